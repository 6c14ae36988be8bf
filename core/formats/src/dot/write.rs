//! Writes DOT.

use super::escapes::LABEL_KEYS;
use super::weights::{shared_exponent, with_exponent};
use crate::draft::NAME_KEYS;
use crate::export::{Column, Export, unchanged};
use crate::text::unescape;
use std::io::{self, Write};

/// Graphviz refuses a string of over 16 KiB, so a long one is written as a sum of several.
fn quoted(text: &str) -> String {
    const LETTERS_IN_A_STRING: usize = 4000;
    let mut quoted = String::from('"');
    for (position, letter) in text.chars().enumerate() {
        if position > 0 && position % LETTERS_IN_A_STRING == 0 {
            quoted += "\" + \"";
        }
        if matches!(letter, '\\' | '"') {
            quoted.push('\\');
        }
        quoted.push(letter);
    }
    quoted + "\""
}

pub(crate) fn write(export: &mut Export, out: &mut impl Write) -> io::Result<()> {
    let network = export.network;
    let repeat_names = export.needs_name_attribute();
    let node_columns = export.node_columns(if repeat_names { &["name"] } else { &[] }, unchanged);
    let edge_columns = export.edge_columns(&[], unchanged);
    export.lose_types(
        node_columns
            .iter()
            .chain(&edge_columns)
            .filter(|column| !NAME_KEYS.contains(&&*column.name)),
    );
    let keyword = if network.is_directed { "digraph" } else { "graph" };
    let operator = if network.is_directed { "->" } else { "--" };
    writeln!(out, "{keyword} {{")?;
    for (node, name) in network.names.iter().enumerate() {
        write!(out, "  {}", quoted(name))?;
        let name = repeat_names.then(|| format!("name={}", quoted(name)));
        finish_statement(name, &node_columns, node, out)?;
    }
    let exponent = network.weights.as_deref().and_then(shared_exponent);
    for (edge, ends) in network.edges.iter().enumerate() {
        let [source, target] = ends.map(|node| quoted(&network.names[node as usize]));
        write!(out, "  {source} {operator} {target}")?;
        let weight = export.weight(edge).map(|weight| {
            let scaled = exponent.and_then(|exponent| with_exponent(weight.0, exponent));
            format!("weight=\"{}\"", scaled.unwrap_or_else(|| weight.to_string()))
        });
        finish_statement(weight, &edge_columns, edge, out)?;
    }
    writeln!(out, "}}")
}

fn finish_statement(
    first: Option<String>,
    columns: &[Column],
    index: usize,
    out: &mut impl Write,
) -> io::Result<()> {
    let setting = |(name, value): (&str, crate::Value)| {
        let mut text = value.to_string();
        if LABEL_KEYS.contains(&name) && unescape(&text) != text {
            text = text.replace('&', "&amp;");
        }
        format!("{}={}", quoted(name), quoted(&text))
    };
    let settings: Vec<_> =
        first.into_iter().chain(Column::values(columns, index).map(setting)).collect();
    if settings.is_empty() {
        writeln!(out, ";")
    } else {
        writeln!(out, " [{}];", settings.join(", "))
    }
}
