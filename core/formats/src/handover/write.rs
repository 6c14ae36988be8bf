//! Hands a network back.

use super::column::{EXACT_INTEGERS, Type};
use super::{ColumnHeader, Header, SIGNATURE, TableHeader, VERSION};
use crate::attribute::Values;
use crate::export::{Export, unchanged};
use crate::{Attribute, Format, Network, Value};
use foldhash::HashMap;
use std::io::{self, Write};

/// Writes a network for the Python and R packages. With `scores`, each of which has a number for
/// every edge, the edges have those in place of their weights and attributes.
pub fn write_handover(
    network: &Network,
    scores: Option<&[(&str, Vec<f64>)]>,
    out: &mut dyn Write,
) -> io::Result<()> {
    // The attributes get the names that they have in JSON.
    let mut export = Export::new(network, Format::Json)?;
    let mut file = Writer::default();

    file.begin("nodes", network.names.len());
    file.texts("id", network.names.iter().cloned().map(Some));
    for column in export.node_columns(&["id"], unchanged) {
        file.attribute(&column.name, column.attribute, network.names.len());
    }

    file.begin("edges", network.edges.len());
    file.positions("source", network.edges.iter().map(|ends| ends[0]));
    file.positions("target", network.edges.iter().map(|ends| ends[1]));
    if let Some(scores) = scores {
        for (name, numbers) in scores {
            file.numbers(name, Type::Float, numbers.iter().copied());
        }
        return file.finish(network, out);
    }
    let columns = export.edge_columns(&["source", "target"], unchanged);
    if export.weighted {
        let weights = (0..network.edges.len()).flat_map(|edge| export.weight(edge));
        file.numbers("weight", Type::Float, weights.map(|weight| weight.0));
    }
    for column in columns {
        file.attribute(&column.name, column.attribute, network.edges.len());
    }

    if let Some(origins) = &network.origins {
        file.begin("origins", origins.rows.len());
        file.positions("row", origins.rows.iter().copied());
        file.positions("edge", origins.edges.iter().copied());
    }
    file.finish(network, out)
}

#[derive(Default)]
struct Writer {
    tables: Vec<TableHeader>,
    arrays: Vec<u8>,
}

impl Writer {
    /// Starts the table that the next columns belong to.
    fn begin(&mut self, name: &str, rows: usize) {
        self.tables.push(TableHeader { name: name.into(), rows: rows as u32, columns: Vec::new() });
    }

    fn declare(&mut self, name: &str, kind: Type, texts: Vec<String>) {
        if let Some(table) = self.tables.last_mut() {
            table.columns.push(ColumnHeader { name: name.into(), kind, texts });
        }
    }

    fn positions(&mut self, name: &str, positions: impl Iterator<Item = u32>) {
        self.declare(name, Type::Position, Vec::new());
        self.arrays.extend(positions.flat_map(u32::to_le_bytes));
    }

    fn numbers(&mut self, name: &str, kind: Type, numbers: impl Iterator<Item = f64>) {
        self.declare(name, kind, Vec::new());
        self.arrays.extend(numbers.flat_map(f64::to_le_bytes));
    }

    fn texts(&mut self, name: &str, values: impl Iterator<Item = Option<String>>) {
        let mut texts = Vec::new();
        let mut positions = HashMap::<String, i32>::default();
        for value in values {
            let position = value.map_or(-1, |text| {
                *positions.entry(text).or_insert_with_key(|text| {
                    texts.push(text.clone());
                    texts.len() as i32 - 1
                })
            });
            self.arrays.extend(position.to_le_bytes());
        }
        self.declare(name, Type::Text, texts);
    }

    fn attribute(&mut self, name: &str, attribute: &Attribute, rows: usize) {
        let numbers = (0..rows).map(|row| attribute.number(row).unwrap_or(f64::NAN));
        let is_exact = |integer: &i64| integer.unsigned_abs() <= EXACT_INTEGERS;
        match &attribute.values {
            Values::Float(_) => self.numbers(name, Type::Float, numbers),
            Values::Integer(all) if all.iter().all(is_exact) => {
                self.numbers(name, Type::Number, numbers)
            }
            Values::Boolean(_) => {
                self.declare(name, Type::Truth, Vec::new());
                for row in 0..rows {
                    let truth = attribute.get(row).map(|value| value == Value::Boolean(true));
                    self.arrays.extend(truth.map_or(-1, i32::from).to_le_bytes());
                }
            }
            _ => self.texts(name, (0..rows).map(|row| Some(attribute.get(row)?.to_string()))),
        }
    }

    fn finish(self, network: &Network, out: &mut dyn Write) -> io::Result<()> {
        let header = Header { directed: network.is_directed, tables: self.tables };
        out.write_all(SIGNATURE)?;
        out.write_all(VERSION)?;
        serde_json::to_writer(&mut *out, &header)?;
        out.write_all(b"\n")?;
        out.write_all(&self.arrays)
    }
}
