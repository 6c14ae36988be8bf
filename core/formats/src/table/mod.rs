//! Delimited text: CSV, TSV, edge lists, adjacency matrices and tables of nodes.

mod delimiter;
mod dictionary;
mod edge_list;
mod edges;
mod ends;
mod gaps;
mod header;
mod layout;
mod matrix;
mod nodes;
mod records;
mod roles;
mod scores;
mod vocabulary;
mod write;

pub(crate) use edge_list::write_edge_list;
pub(crate) use layout::Table;
pub(crate) use nodes::NodeTable;
pub(crate) use records::Records;
pub(crate) use roles::column;
pub use scores::write_edge_numbers;
pub(crate) use vocabulary::{is_column_name, is_total, normalised};
pub use write::write_table;
pub(crate) use write::{write_edges, write_text};

use crate::draft::{Draft, Kind};
use crate::error::Result;
use crate::{Format, Preview, ReadOptions, Role};
use netspine_messages::flag::{NODES, SOURCE, TARGET};
use netspine_messages::text;
use roles::Roles;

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
        matrix::read(table, shape, draft)?;
        return Ok(Format::Matrix);
    }
    let format = match table.delimiter {
        b' ' => Format::EdgeList,
        b'\t' => Format::Tsv,
        _ => Format::Csv,
    };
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

/// Whether a header names the two ends of an edge.
pub(crate) fn names_ends(header: &[String]) -> bool {
    vocabulary::named_ends(header).is_some()
}

pub(crate) fn has_header(table: &Table, options: &ReadOptions) -> Result<bool> {
    Ok(header::find(table, options)?.is_some_and(|header| header.is_row))
}

/// The first rows, with the roles that reading would give the columns if it does not refuse to.
pub(crate) fn preview(text: &str, options: &ReadOptions) -> Result<Preview> {
    let table = Table::new(text, options)?;
    let is_matrix = matches!(matrix::shape(&table, options), Ok(Some(_)));
    let header = header::find(&table, options).ok().flatten().filter(|_| !is_matrix);
    let body = &table.sample[usize::from(header.as_ref().is_some_and(|header| header.is_row))..];
    let rows = body.iter().map(|row| row.iter().map(|field| field.to_string()).collect()).collect();
    let mut names = header.as_ref().map_or(Vec::new(), |header| header.names.clone());
    let widest = body.iter().map(layout::width).max().unwrap_or(0);
    names.resize(names.len().max(widest), String::new());
    let mut preview = Preview::of(&names, header.is_some(), rows);
    preview.is_matrix = is_matrix;
    // Numbers count the empty columns that the rows leave out.
    for column in &mut preview.columns {
        if let Ok(number) = column.key.parse::<usize>() {
            column.key = (number + table.margin()).to_string();
        }
    }
    if let Ok(roles) =
        Roles::new(&table, header.as_ref(), options).map(|roles| (!is_matrix).then_some(roles))
    {
        let columns = roles.map(|roles| [Some(roles.ends[1]), Some(roles.ends[0]), roles.weight]);
        for (at, role) in
            columns.into_iter().flatten().zip([Role::Target, Role::Source, Role::Weight])
        {
            if let Some(column) = at.and_then(|at| preview.columns.get_mut(at)) {
                column.role = role;
            }
        }
    }
    Ok(preview)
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
