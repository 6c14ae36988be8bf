//! Adjacency lists: on each line a node, and then its neighbours.

use crate::draft::Draft;
use crate::error::{Problem, Result};
use crate::number::is_digits;
use crate::table::Records;
use crate::text::lines;

pub(crate) fn read(text: &str, draft: &mut Draft) -> Result<()> {
    draft.check_no_weight_chosen()?;
    let delimiter = draft.options.delimiter.map_or_else(|| delimiter(text), |mark| mark as u8);
    let mut records = Records::new(text, delimiter);
    let mut fields = Vec::new();
    if draft.options.header == Some(true) {
        records.next(&mut fields)?;
    }
    while let Some(line) = records.next(&mut fields)? {
        draft.cancel.check()?;
        // Textbooks write `a: b c` and `a: b, c`.
        let (node, first_neighbour) = match fields[0].split_once(": ") {
            Some((node, neighbour)) => (node, neighbour.trim()),
            None => (fields[0].strip_suffix(':').unwrap_or(&fields[0]), ""),
        };
        if node.is_empty() {
            return Err(Problem::at(line, "this line starts with no node; fill it in"));
        }
        if line.contains(" {'") || line.trim_end().ends_with(" {}") {
            return Err(Problem::at(
                line,
                "this line holds the data of an edge, not neighbours; write the network as an edge list",
            ));
        }
        let node = draft.nodes.get(node);
        // A table may hold all the neighbours in its second column.
        let inner_marks: &[char] = match &fields[1..] {
            [list] if list.contains(';') => &[';'],
            [list] if list.split(',').all(|part| is_digits(part.trim())) => &[','],
            _ => &[],
        };
        let others = fields[1..].iter().flat_map(|field| field.split(inner_marks)).map(str::trim);
        for neighbour in std::iter::once(first_neighbour).chain(others) {
            if !matches!(neighbour, "" | ":" | "->") {
                draft.edges.push([node, draft.nodes.get(neighbour)]);
            }
        }
    }
    Ok(())
}

/// Rows differ in length, so the delimiter is the usual one that most of them have.
fn delimiter(text: &str) -> u8 {
    let rows: Vec<_> = lines(text, &['#', '%']).flatten().take(1000).collect();
    let rows_with = |mark: &u8| {
        // networkx writes a tuple as `(0, 1)`, and a quoted name may hold anything.
        let is_bare = |row: &str| !row.contains(['(', '"']) || *mark == b'\t';
        let is_quoted_list = |row: &str| row.contains(&format!("\"{}", char::from(*mark)));
        rows.iter()
            .filter(|row| row.contains(char::from(*mark)) && (is_bare(row) || is_quoted_list(row)))
            .count()
    };
    // Among equals the last wins.
    b",;\t".iter().copied().max_by_key(rows_with).filter(|mark| rows_with(mark) > 0).unwrap_or(b' ')
}
