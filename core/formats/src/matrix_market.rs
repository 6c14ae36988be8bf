//! Matrix Market, in coordinate and array form.

use crate::draft::{Direction, Draft};
use crate::error::{Problem, Result, quoted};
use crate::limits::declared_nodes;
use crate::text::{lines, split_line};
use netspine_messages::flag::FORMAT;
use netspine_messages::text;

pub(crate) fn read(text: &str, draft: &mut Draft) -> Result<()> {
    draft.check_no_weight_chosen()?;
    let first_line = split_line(text.trim_start()).0;
    let banner = first_line.to_lowercase();
    let says = |word| banner.contains("matrixmarket") && banner.contains(word);
    if says("complex") {
        return Err(Problem::at(
            first_line,
            "complex entries cannot be weights; save their moduli",
        ));
    }
    let (dense, symmetric) = (says("array"), says("symmetric") || says("hermitian"));
    let mut lines = lines(text, &['%', '#']);
    let size_line = lines.next().unwrap_or(Ok(&text[text.len()..]))?;
    let sizes: Vec<_> = size_line.split_ascii_whitespace().collect();
    if sizes.len() != if dense { 2 } else { 3 } {
        return Err(Problem::expected("the numbers of rows, columns and entries", size_line));
    }
    let rows = declared_nodes(sizes[0], text.len())?;
    let columns = declared_nodes(sizes[1], text.len())?;
    let two_modes = rows != columns || (draft.options.project && !symmetric);
    let offset = if two_modes { rows } else { 0 };
    draft.nodes.append_numbered(offset + columns, rows);

    let is_skew = says("skew");
    let first_row = |column| if symmetric { column + usize::from(is_skew) } else { 0 };
    let mut cells =
        (0..columns).flat_map(|column| (first_row(column)..rows).map(move |row| [row, column]));
    let mut weighted = None;
    let mut entries = 0u64;
    for line in lines {
        draft.cancel.check()?;
        let line = line?;
        let mut words = line.split_ascii_whitespace();
        entries += 1;
        let [row, column] = if dense {
            cells.next().ok_or_else(|| Problem::expected("the end of the matrix", line))?
        } else {
            [position(words.next(), rows, line)?, position(words.next(), columns, line)?]
        };
        let value = words.next();
        let valued = *weighted.get_or_insert(value.is_some() || says("real") || says("integer"));
        if let Some(extra) = words.next().or(value.filter(|_| !valued)) {
            return Err(Problem::expected("the end of the line", extra));
        }
        if dense && line.parse() == Ok(0.0) {
            continue;
        }
        draft.edges.push([row as u32, (offset + column) as u32]);
        if valued {
            draft.weights.push(value.unwrap_or(""), line)?;
        }
        // The half that is left out has the opposite signs, which only arcs can hold.
        if let Some(value) = value.filter(|_| is_skew && draft.options.directed && !two_modes) {
            draft.edges.push([column as u32, row as u32]);
            draft.weights.push(&negated(value), line)?;
        }
    }
    if if dense { cells.next().is_some() } else { sizes[2].parse() != Ok(entries) } {
        let message = text!(
            "the sizes {} do not fit the {entries} entries that follow; check that the file is \
             complete, or read a plain list with {}",
            quoted(size_line),
            FORMAT.to("edgelist")
        );
        return Err(Problem::at(size_line, message));
    }
    if !two_modes {
        draft.direct_all_edges(Direction::stated(!symmetric));
    }
    Ok(())
}

fn negated(number: &str) -> String {
    match number.strip_prefix('-') {
        Some(size) => size.into(),
        None => format!("-{}", number.trim_start_matches('+')),
    }
}

/// Parses the 1-based number of one of `count` nodes.
pub(crate) fn position(word: Option<&str>, count: usize, line: &str) -> Result<usize> {
    let word = word.unwrap_or(&line[line.len()..]);
    let number = word.parse::<usize>().ok().filter(|number| (1..=count).contains(number));
    let expected = || Problem::expected(&format!("a node number from 1 to {count}"), word);
    Ok(number.ok_or_else(expected)? - 1)
}

pub(crate) fn begins(head: &str) -> bool {
    let starts = |banner| crate::text::strip_prefix_any_case(head, banner).is_some();
    starts("%%matrixmarket") || starts("%matrixmarket")
}
