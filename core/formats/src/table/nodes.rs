//! Matches the rows of a table to the nodes of a network.

use super::layout::{Table, width};
use super::records::Row;
use super::vocabulary::{is_column_name, is_id_column};
use crate::draft::Nodes;
use crate::error::{Problem, Result, quoted};
use crate::number::is_number;
use crate::text::make_unique;
use crate::{Network, ReadOptions};
use foldhash::{HashMap, HashSet};

#[derive(Default)]
pub(crate) struct NodeTable {
    /// The name of the column that identifies nodes, if there is a header.
    pub key: Option<String>,
    /// The names of the other columns.
    pub columns: Vec<String>,
    /// Each row's node and values. Nodes beyond the network's are those of `unknown`.
    pub rows: Vec<(u32, Vec<String>)>,
    pub unknown: Vec<String>,
    pub decimal_comma: bool,
}

impl NodeTable {
    pub fn read(text: &str, network: &Network) -> Result<Self> {
        let table = Table::new(text, &ReadOptions::default())?;
        let mut nodes = Nodes::new(text.len());
        for name in &network.names {
            nodes.get(name);
        }
        let Some(first) = table.sample.first() else {
            // A first row that cannot be split has the better message.
            table.body(true)?;
            return Err(Problem::new("there are no rows; list a node on each line"));
        };
        let key = key_column(&table, &nodes)?;
        let has_header = has_header(&table.sample, key, &nodes);
        let name = |column: usize| match first.len() {
            _ if has_header && !first[column].is_empty() => first[column].to_string(),
            2 => "class".into(),
            _ => format!("column{}", column + 1),
        };
        let mut columns: Vec<_> =
            (0..first.len()).filter(|&column| column != key).map(name).collect();
        make_unique(&mut columns, |name, number| format!("{name}_{number}"));

        let (mut records, mut fields) = (table.body(has_header)?, Vec::new());
        let (mut rows, mut row_of_node) = (Vec::new(), HashMap::default());
        while let Some(line) = records.next(&mut fields)? {
            if fields.get(key).is_none_or(|id| id.is_empty()) || width(&fields) > first.len() {
                let expected = format!("expected a node in column {} of {}", key + 1, first.len());
                let advice = "correct the row, and put values that hold the delimiter in quotes";
                return Err(Problem::at(line, format!("{expected}; {advice}")));
            }
            let id = fields.remove(key);
            // Databases write this for a missing value, so the row is about no node, unless the edges have one.
            if id == r"\N" && nodes.find(&id).is_none() {
                continue;
            }
            let row = (nodes.get(&id), fields.drain(..).map(String::from).collect());
            let earlier = *row_of_node.entry(row.0).or_insert(rows.len());
            if earlier == rows.len() {
                rows.push(row);
            } else if rows[earlier] != row {
                let message =
                    format!("{} has a second row with other values; keep one", quoted(&id));
                return Err(Problem::at(line, message));
            }
        }
        let unknown = nodes.ids().iter().skip(network.names.len()).map(String::from).collect();
        let key = has_header.then(|| first[key].to_string());
        Ok(Self { key, columns, rows, unknown, decimal_comma: table.delimiter == b';' })
    }
}

/// The column with the most nodes in it. One that comes first, or is named like ids, needs only half as many.
fn key_column(table: &Table, nodes: &Nodes) -> Result<usize> {
    let first = &table.sample[0];
    let mut found = vec![HashSet::default(); first.len().min(100)];
    let (mut records, mut fields) = (table.body(false)?, Vec::new());
    while records.next(&mut fields)?.is_some() {
        for (found, field) in found.iter_mut().zip(&fields) {
            found.extend(nodes.find(field));
        }
    }
    let any_named = first.iter().any(|name| is_id_column(name));
    let merit = |column: usize| {
        let favoured = if any_named {
            is_id_column(&first[column])
        } else {
            column == 0 && !first[0].is_empty()
        };
        (found[column].len() * if favoured { 2 } else { 1 }, favoured)
    };
    let key = (0..found.len()).rev().max_by_key(|&column| merit(column)).unwrap_or(0);
    match nodes.ids().iter().next() {
        Some(name) if found[key].is_empty() => Err(Problem::new(format!(
            "no column names nodes of the network, such as {}; check that the two files belong together",
            quoted(name)
        ))),
        _ => Ok(key),
    }
}

fn has_header(rows: &[Row], key: usize, nodes: &Nodes) -> bool {
    let (first, body) = (&rows[0], &rows[1..]);
    if nodes.find(&first[key]).is_some() {
        return is_column_name(&first[key])
            && body.iter().any(|row| row.get(key) == first.get(key));
    }
    let shares_a_value = |row: &Row| row.iter().zip(first).any(|(a, b)| a == b && !a.is_empty());
    let like_data = first.iter().any(|field| is_number(field)) || body.iter().any(shares_a_value);
    !like_data || first[key].is_empty() || first.iter().any(|field| is_column_name(field))
}
