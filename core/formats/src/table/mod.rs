//! Delimited text: CSV, TSV, edge lists, adjacency matrices and tables of nodes.

mod delimiter;
mod dictionary;
mod edge_list;
mod edges;
mod ends;
mod gaps;
mod guess;
mod header;
mod layout;
mod matrix;
mod nodes;
mod preview;
mod records;
mod roles;
mod scores;
mod trade;
mod vocabulary;
mod wide;
mod write;

pub(crate) use edge_list::write_edge_list;
pub(crate) use guess::{Plan, Profile, plan};
pub(crate) use layout::Table;
pub(crate) use nodes::NodeTable;
pub(crate) use preview::preview;
pub(crate) use records::{Records, Row};
pub(crate) use roles::column;
pub use scores::write_edge_numbers;
pub use vocabulary::names_a_time;
pub(crate) use vocabulary::{is_column_name, is_made_up, is_total, normalised};
pub(crate) use wide::read as read_wide;
pub use write::write_table;
pub(crate) use write::{is_formula, write_edges, write_text};

use crate::cancel::Cancel;
use crate::draft::{Draft, Kind};
use crate::error::{ErrorKind, Problem, Result};
use crate::{Format, ReadOptions};
use netspine_messages::flag::{IGNORE, LINK, NODES, SOURCE, TARGET};
use netspine_messages::text;

/// Reads any kind of table, and returns the kind it was.
pub(crate) fn read(text: &str, draft: &mut Draft) -> Result<Format> {
    let options = draft.options;
    let table = Table::new(text, options)?;
    if table.delimiter == b';' {
        draft.weights.likely_mark = ',';
    }
    let decimal_comma = options.decimal.map_or(table.delimiter == b';', |mark| mark == ',');
    draft.edge_columns.decimal_comma = decimal_comma;
    draft.node_columns.decimal_comma = decimal_comma;
    for assumption in table.assumptions() {
        draft.notes.assume(assumption);
    }
    if let Some(shape) = matrix::shape(&table, options)? {
        if !options.ignore.is_empty() {
            let advice = text!(
                "leave out {}, or link its columns with {}",
                IGNORE.off(),
                LINK.to("columns")
            );
            let message =
                text!("this table is a matrix, which has no columns to ignore; {}", advice);
            return Err(Problem::new(message).of_kind(ErrorKind::WrongSetting));
        }
        matrix::read(table, shape, draft)?;
        return Ok(Format::Matrix);
    }
    let format = format_with(table.delimiter);
    let header = header::find(&table, options)?;
    if let Some(header) = header.as_ref().filter(|_| options.source.is_none() && !options.project)
        && let Some(key) = vocabulary::key_of_node_table(&header.names)
    {
        read_nodes(table, header, key, draft)?;
    } else {
        edges::read(table, header, draft)?;
    }
    Ok(format)
}

pub(crate) fn format_with(delimiter: u8) -> Format {
    match delimiter {
        b' ' => Format::EdgeList,
        b'\t' => Format::Tsv,
        _ => Format::Csv,
    }
}

/// The profile of a table's columns, from at most so many cells.
pub(crate) fn profile(
    text: &str,
    most_cells: usize,
    options: &ReadOptions,
    cancel: Cancel,
) -> Result<Profile> {
    let table = Table::new(text, options)?;
    let is_wide = !matches!(matrix::shape(&table, options), Ok(None))
        || guess::has_rows_of_measurements(&table);
    guess::profile(&table, is_wide, most_cells, options, cancel)
}

/// Whether a table's rows and columns are the same nodes.
pub(crate) fn is_square_matrix(text: &str, options: &ReadOptions) -> Result<bool> {
    let shape = matrix::shape(&Table::new(text, options)?, options);
    Ok(shape.is_ok_and(|shape| shape.is_some_and(|shape| shape.pairs_up)))
}

/// Whether a header names the two ends of an edge.
pub(crate) fn names_ends(header: &[String]) -> bool {
    vocabulary::named_ends(header).is_some()
}

pub(crate) fn has_header(table: &Table, options: &ReadOptions) -> Result<bool> {
    Ok(header::find(table, options)?.is_some_and(|header| header.is_row))
}

/// Reads a table of nodes that was given in place of a network.
fn read_nodes(table: Table, header: &header::Header, key: usize, draft: &mut Draft) -> Result<()> {
    let mut records = table.body(header.is_row)?;
    let mut fields = Vec::new();
    while let Some(line) = records.next(&mut fields)? {
        let node = draft.nodes.declare(fields.get(key).map_or("", |id| id), line)?;
        for (column, (name, field)) in header.names.iter().zip(&fields).enumerate() {
            if column != key && !field.is_empty() {
                draft.node_columns.set(name, node, field, Kind::Unknown)?;
            }
        }
    }
    draft.notes.assume(text!(
        "nodes without edges (add it to a network with {}, or choose {} and {})",
        NODES,
        SOURCE,
        TARGET
    ));
    Ok(())
}
