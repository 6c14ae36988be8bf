//! Writes GML, in ASCII as its specification and networkx demand.

use crate::Value;
use crate::attribute::Values;
use crate::export::{Column, Export};
use crate::text::Escaped;
use std::borrow::Cow;
use std::io::{self, Write};

fn key(name: &str) -> Cow<'_, str> {
    let key = name.replace(|letter: char| !letter.is_ascii_alphanumeric(), "_");
    if key.starts_with(|first: char| first.is_ascii_alphabetic()) { key } else { format!("x{key}") }
        .into()
}

pub(crate) fn write(export: &mut Export, out: &mut impl Write) -> io::Result<()> {
    let network = export.network;
    let node_columns = export.node_columns(&["id", "label"], key);
    let edge_columns = export.edge_columns(&["source", "target", "directed"], key);
    let mut all = node_columns.iter().chain(&edge_columns);
    if all.any(|column| matches!(column.attribute.values, Values::Boolean(_))) {
        export.note("GML has no true and false, so those are written as 1 and 0");
    }
    writeln!(out, "graph [\n  directed {}", u8::from(network.is_directed))?;
    for (node, name) in network.names.iter().enumerate() {
        writeln!(out, "  node [\n    id {node}")?;
        write_pair("label", Value::Text(name.clone()), out)?;
        write_values(&node_columns, node, out)?;
        writeln!(out, "  ]")?;
    }
    // Of `value` and `weight`, Gephi takes the later one as the weight.
    let (before_weight, after_weight): (Vec<_>, Vec<_>) =
        edge_columns.into_iter().partition(|column| column.name == "value");
    for (edge, [source, target]) in network.edges.iter().enumerate() {
        writeln!(out, "  edge [\n    source {source}\n    target {target}")?;
        write_values(&before_weight, edge, out)?;
        if let Some(weight) = export.weight(edge) {
            write_pair("weight", Value::Float(weight.0), out)?;
        }
        write_values(&after_weight, edge, out)?;
        writeln!(out, "  ]")?;
    }
    writeln!(out, "]")
}

fn write_values(columns: &[Column], index: usize, out: &mut impl Write) -> io::Result<()> {
    for (key, value) in Column::values(columns, index) {
        write_pair(key, value, out)?;
    }
    Ok(())
}

fn write_pair(key: &str, value: Value, out: &mut impl Write) -> io::Result<()> {
    let text = match value {
        Value::Text(text) => {
            format!(
                "\"{}\"",
                Escaped(&text, |letter| !matches!(letter, ' '..='~') || "&\"".contains(letter))
            )
        }
        Value::Boolean(truth) => u8::from(truth).to_string(),
        Value::Integer(number) => number.to_string(),
        Value::Float(number) if number.is_nan() => "NAN".into(),
        Value::Float(number) if number.is_infinite() => format!("{number:+}").to_uppercase(),
        // A real needs its point even with an exponent.
        Value::Float(number) => match format!("{number:?}") {
            digits if digits.contains('.') => digits,
            digits => digits.replace('e', ".0e"),
        },
    };
    writeln!(out, "    {key} {text}")
}
