//! Writes GraphML.

use crate::export::{Column, Export};
use crate::xml::{self, escaped, escaped_value, type_name};
use std::io::{self, Write};

pub(crate) fn write(export: &mut Export, out: &mut impl Write) -> io::Result<()> {
    export.note_replaced(xml::is_forbidden);
    let names = export.names(xml::legal);
    // igraph looks for names in this attribute, and other tools in the ids.
    let has_own_names =
        export.network.node_attribute("name").is_some() && !export.needs_name_attribute();
    let node_columns = export.node_columns(if has_own_names { &[] } else { &["name"] }, xml::legal);
    let edge_columns = export.edge_columns(&[], xml::legal);

    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
    let mut key = |id: &str, domain: &str, name: &str, kind: &str| {
        let name = escaped(name);
        writeln!(out, r#"  <key id="{id}" for="{domain}" attr.name="{name}" attr.type="{kind}"/>"#)
    };
    if !has_own_names {
        key("name", "node", "name", "string")?;
    }
    if export.weighted {
        key("weight", "edge", "weight", "double")?;
    }
    for (domain, columns) in [("node", &node_columns), ("edge", &edge_columns)] {
        for (number, column) in columns.iter().enumerate() {
            key(&format!("{domain}{number}"), domain, &column.name, type_name(column.attribute))?;
        }
    }
    writeln!(out, r#"  <graph edgedefault="{}">"#, export.direction_word())?;
    for (node, name) in names.iter().enumerate() {
        let name = escaped(name);
        write!(out, r#"    <node id="{name}">"#)?;
        if !has_own_names {
            write!(out, r#"<data key="name">{name}</data>"#)?;
        }
        finish_element("node", &node_columns, node, out)?;
    }
    for (edge, ends) in export.network.edges.iter().enumerate() {
        let [source, target] = ends.map(|node| escaped(&names[node as usize]));
        write!(out, r#"    <edge source="{source}" target="{target}">"#)?;
        if let Some(weight) = export.weight(edge) {
            write!(out, r#"<data key="weight">{weight}</data>"#)?;
        }
        finish_element("edge", &edge_columns, edge, out)?;
    }
    writeln!(out, "  </graph>\n</graphml>")
}

fn finish_element(
    domain: &str,
    columns: &[Column],
    index: usize,
    out: &mut impl Write,
) -> io::Result<()> {
    for (number, column) in columns.iter().enumerate() {
        if let Some(value) = column.attribute.get(index) {
            write!(out, r#"<data key="{domain}{number}">{}</data>"#, escaped_value(&value))?;
        }
    }
    writeln!(out, "</{domain}>")
}
