//! Reads a graph or a matrix that was handed over.

use super::column::{Column, Type};
use super::{Graph, damaged};
use crate::cancel::Cancel;
use crate::draft::{Columns, Direction, Draft, Kind, NAME_KEYS};
use crate::error::{Place, Result};

/// The place of a problem is the number of its edge, from 1.
pub(crate) fn read(graph: &Graph, draft: &mut Draft) -> Result<()> {
    let Graph { nodes, edges, is_directed } = graph;
    let ([names, node_attributes @ ..], [sources, targets, edge_attributes @ ..]) =
        (&nodes.columns[..], &edges.columns[..])
    else {
        return Err(damaged());
    };
    if sources.kind != Type::Position || targets.kind != Type::Position {
        return Err(damaged());
    }

    let mut name = String::new();
    for node in 0..nodes.rows {
        name.clear();
        names.print(node, &mut name);
        draft.nodes.declare(&name, Place::NOWHERE)?;
    }
    for attribute in node_attributes {
        copy(attribute, nodes.rows, &mut draft.node_columns, draft.cancel)?;
    }
    for key in NAME_KEYS {
        draft.node_columns.remove_if_same(key, draft.nodes.ids());
    }

    for edge in 0..edges.rows {
        let end = |column: &Column| column.position(edge).filter(|&node| node < nodes.rows);
        let (source, target) = end(sources).zip(end(targets)).ok_or_else(damaged)?;
        let ends = [source as u32, target as u32];
        draft.edge(ends, Direction::stated(*is_directed), Place::of_row(edge + 1));
    }
    draft.origins = Some((0..edges.rows as u32).collect());

    // Plain weights skip the way through text, which the other attributes take.
    let is_usual = draft.options.weight.as_deref().is_none_or(|name| name == "weight");
    let is_plain = |column: &Column| is_usual && column.name == "weight" && column.holds_numbers();
    for attribute in edge_attributes.iter().filter(|column| !is_plain(column)) {
        copy(attribute, edges.rows, &mut draft.edge_columns, draft.cancel)?;
    }
    let Some(weights) = edge_attributes.iter().find(|column| is_plain(column)) else {
        return draft.weigh_by_attribute(None);
    };
    draft.check_no_columns_chosen()?;
    for edge in 0..edges.rows {
        draft.weights.push_number(weights.number(edge), Place::of_row(edge + 1))?;
    }
    draft.note_weight_column("weight");
    Ok(())
}

fn copy(attribute: &Column, rows: usize, columns: &mut Columns, cancel: Cancel) -> Result<()> {
    let kind = if matches!(attribute.kind, Type::Text | Type::Strings) {
        Kind::Text
    } else {
        Kind::Unknown
    };
    let position = columns.position(&attribute.name, kind)?;
    let mut text = String::new();
    for row in 0..rows {
        cancel.check()?;
        text.clear();
        attribute.print(row, &mut text);
        if !text.is_empty() {
            columns.push(position, row as u32, &text)?;
        }
    }
    Ok(())
}
