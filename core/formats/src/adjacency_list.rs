//! Adjacency lists: on each line a node, and then its neighbours.

use crate::draft::Draft;
use crate::error::{Problem, Result};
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
        let others = fields[1..].iter().map(|field| field.as_ref());
        for neighbour in std::iter::once(first_neighbour).chain(others) {
            if !matches!(neighbour, "" | ":" | "->") {
                draft.edges.push([node, draft.nodes.get(neighbour)]);
            }
        }
    }
    Ok(())
}

/// Rows differ in length, so the delimiter is simply the first of the usual ones that occurs.
fn delimiter(text: &str) -> u8 {
    let rows: Vec<_> = lines(text, &['#', '%']).flatten().take(1000).collect();
    let divides = |mark: &u8| {
        // networkx writes a tuple as `(0, 1)`, and a quoted name may hold anything.
        let is_bare = |row: &&str| !row.contains(['(', '"']) || *mark == b'\t';
        let is_quoted_list = |row: &&str| row.contains(&format!("\"{}", char::from(*mark)));
        rows.iter()
            .any(|row| row.contains(char::from(*mark)) && (is_bare(row) || is_quoted_list(row)))
    };
    b"\t;,".iter().copied().find(divides).unwrap_or(b' ')
}
