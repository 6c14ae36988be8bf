//! Writes node-link JSON with the keys that networkx expects.

use crate::Value;
use crate::export::{Column, Export, unchanged};
use std::io::{self, Write};

pub(crate) fn write(export: &mut Export, out: &mut impl Write) -> io::Result<()> {
    let network = export.network;
    let repeat_names = export.needs_name_attribute();
    let node_columns =
        export.node_columns(if repeat_names { &["id", "name"] } else { &["id"] }, unchanged);
    let edge_columns = export.edge_columns(&["source", "target"], unchanged);
    let mut writer = Writer { out, nulls: 0 };

    write!(
        writer.out,
        "{{\n  \"directed\": {},\n  \"multigraph\": false,\n  \"graph\": {{}},\n  \"nodes\": [",
        network.is_directed
    )?;
    for (node, name) in network.names.iter().enumerate() {
        writer.begin(node, "id", name)?;
        if repeat_names {
            writer.member("name", Value::Text(name.clone()))?;
        }
        writer.finish(&node_columns, node)?;
    }
    write!(writer.out, "\n  ],\n  \"edges\": [")?;
    for (edge, &[source, target]) in network.edges.iter().enumerate() {
        writer.begin(edge, "source", &network.names[source as usize])?;
        writer.member("target", Value::Text(network.names[target as usize].clone()))?;
        if let Some(weight) = export.weight(edge) {
            writer.member("weight", Value::Float(weight.0))?;
        }
        writer.finish(&edge_columns, edge)?;
    }
    if writer.nulls > 0 {
        export.note("JSON cannot hold NaN or infinity, so those are written as null");
    }
    writeln!(writer.out, "\n  ]\n}}")
}

struct Writer<W> {
    out: W,
    nulls: usize,
}

impl<W: Write> Writer<W> {
    fn text(&mut self, text: &str) -> io::Result<()> {
        Ok(serde_json::to_writer(&mut self.out, text)?)
    }

    fn begin(&mut self, index: usize, key: &str, name: &str) -> io::Result<()> {
        write!(self.out, "{}\n    {{\"{key}\": ", if index == 0 { "" } else { "," })?;
        self.text(name)
    }

    fn member(&mut self, key: &str, value: Value) -> io::Result<()> {
        self.out.write_all(b", ")?;
        self.text(key)?;
        self.out.write_all(b": ")?;
        match value {
            Value::Text(text) => self.text(&text),
            Value::Float(number) if !number.is_finite() => {
                self.nulls += 1;
                self.out.write_all(b"null")
            }
            other => write!(self.out, "{other}"),
        }
    }

    fn finish(&mut self, columns: &[Column], index: usize) -> io::Result<()> {
        for (name, value) in Column::values(columns, index) {
            self.member(name, value)?;
        }
        self.out.write_all(b"}")
    }
}
