//! Writes plain edge lists, which know no quotes.

use super::{Table, header, roles::Roles};
use crate::ReadOptions;
use crate::export::Export;
use std::borrow::Cow;
use std::io::{self, Write};

/// A name as one word that no reader splits, skips or takes for the start of another format.
fn word(name: &str) -> Cow<'_, str> {
    let splits = |letter: char| {
        letter.is_whitespace() || letter.is_control() || ",;|{\"\u{feff}".contains(letter)
    };
    let misleads = name.is_empty()
        || name.starts_with(['#', '%', '*', '<', '['])
        || crate::text::strip_prefix_any_case(name, "graph[").is_some();
    if !misleads && !name.contains(splits) {
        return name.into();
    }
    let words: Vec<_> = name.split(splits).filter(|word| !word.is_empty()).collect();
    let starts_badly = misleads || name.starts_with(splits);
    format!("{}{}", if starts_badly { "_" } else { "" }, words.join("_")).into()
}

pub(crate) fn write_edge_list(export: &mut Export, out: &mut impl Write) -> io::Result<()> {
    export.note_unstated_direction();
    export.lose_isolated_nodes();
    export.lose_node_attributes(&[]);
    export.lose_edge_attributes();
    let names = export.names(word);
    let edges = &export.network.edges;
    let write_edges = |count: usize, mut out: &mut dyn Write| -> io::Result<()> {
        for (edge, &[source, target]) in edges.iter().enumerate().take(count) {
            write!(out, "{} {}", names[source as usize], names[target as usize])?;
            export.end_line_with_weight(edge, &mut out)?;
        }
        Ok(())
    };
    // igraph takes no comments, so a header is only written where the list would be misread without one.
    let mut start = Vec::new();
    write_edges(super::layout::SAMPLE_ROWS, &mut start)?;
    let (start, options) = (String::from_utf8_lossy(&start), ReadOptions::default());
    let weight = export.weighted.then_some(2);
    let plain = |table: Table| {
        table.sample.len() == start.lines().count()
            && matches!(header::find(&table, &options), Ok(None))
            && Roles::new(&table, None, &options).is_ok_and(|roles| roles.weight == weight)
    };
    if edges.is_empty() || !Table::new(&start, &options).is_ok_and(plain) {
        writeln!(out, "# source target{}", if export.weighted { " weight" } else { "" })?;
    }
    write_edges(edges.len(), out)
}
