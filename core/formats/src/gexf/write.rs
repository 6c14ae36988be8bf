//! Writes GEXF 1.2, which both Gephi and networkx read.

use super::viz::Drawing;
use crate::attribute::Values;
use crate::export::{Column, Export};
use crate::xml::{self, escaped, escaped_value, type_name};
use crate::{Attribute, Value};
use std::io::{self, Write};

pub(crate) fn write(export: &mut Export, out: &mut impl Write) -> io::Result<()> {
    let network = export.network;
    export.note_replaced(xml::is_forbidden);
    let names = export.names(xml::legal);
    let labels =
        network.node_attribute("label").filter(|labels| matches!(labels.values, Values::Text(_)));
    let reserved = [("label", labels.is_none()), ("name", export.needs_name_attribute())];
    let reserved: Vec<_> = reserved.iter().filter(|entry| entry.1).map(|entry| entry.0).collect();
    let mut node_columns = export.node_columns(&reserved, xml::legal);
    node_columns
        .retain(|column| labels.is_none_or(|labels| labels.name() != column.attribute.name()));
    let name_attribute = export
        .needs_name_attribute()
        .then(|| Attribute::new("name", names.iter().map(|name| Some(Value::Text(name.clone())))));
    node_columns
        .extend(name_attribute.iter().map(|attribute| Column { name: "name".into(), attribute }));
    // networkx fails on an edge attribute called `key`.
    let mut edge_columns = export.edge_columns(&["id", "key"], xml::legal);
    let is_label = |column: &Column| {
        column.name == "label" && matches!(column.attribute.values, Values::Text(_))
    };
    let edge_labels = edge_columns.iter().position(is_label).map(|at| edge_columns.remove(at));

    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    let namespace = "http://www.gexf.net/1.2draft";
    writeln!(out, r#"<gexf xmlns="{namespace}" xmlns:viz="{namespace}/viz" version="1.2">"#)?;
    writeln!(out, r#"  <graph mode="static" defaultedgetype="{}">"#, export.direction_word())?;
    declare("node", &node_columns, out)?;
    declare("edge", &edge_columns, out)?;
    writeln!(out, "    <nodes>")?;
    let drawing = Drawing::of_nodes(&network.node_attributes);
    for (node, name) in names.iter().enumerate() {
        write!(out, r#"      <node id="{}""#, escaped(name))?;
        if let Some(label) =
            labels.map_or(Some(Value::Text(name.clone())), |labels| labels.get(node))
        {
            write!(out, r#" label="{}""#, escaped_value(&label))?;
        }
        write!(out, ">")?;
        write_values(&node_columns, node, out)?;
        drawing.write(node, out)?;
        writeln!(out, "</node>")?;
    }
    writeln!(out, "    </nodes>\n    <edges>")?;
    let drawing = Drawing::of_edges(&network.edge_attributes);
    for (edge, ends) in network.edges.iter().enumerate() {
        let [source, target] = ends.map(|node| escaped(&names[node as usize]));
        write!(out, r#"      <edge id="{edge}" source="{source}" target="{target}""#)?;
        if let Some(label) = edge_labels.as_ref().and_then(|labels| labels.attribute.get(edge)) {
            write!(out, r#" label="{}""#, escaped_value(&label))?;
        }
        if let Some(weight) = export.weight(edge) {
            write!(out, r#" weight="{weight}""#)?;
        }
        write!(out, ">")?;
        write_values(&edge_columns, edge, out)?;
        drawing.write(edge, out)?;
        writeln!(out, "</edge>")?;
    }
    writeln!(out, "    </edges>\n  </graph>\n</gexf>")
}

fn declare(class: &str, columns: &[Column], out: &mut impl Write) -> io::Result<()> {
    if columns.is_empty() {
        return Ok(());
    }
    writeln!(out, r#"    <attributes class="{class}" mode="static">"#)?;
    for (id, column) in columns.iter().enumerate() {
        let (title, kind) = (escaped(&column.name), type_name(column.attribute));
        writeln!(out, r#"      <attribute id="{id}" title="{title}" type="{kind}"/>"#)?;
    }
    writeln!(out, "    </attributes>")
}

fn write_values(columns: &[Column], index: usize, out: &mut impl Write) -> io::Result<()> {
    let values = columns
        .iter()
        .enumerate()
        .filter_map(|(id, column)| Some((id, column.attribute.get(index)?)));
    let mut values = values.peekable();
    if values.peek().is_none() {
        return Ok(());
    }
    write!(out, "<attvalues>")?;
    for (id, value) in values {
        write!(out, r#"<attvalue for="{id}" value="{}"/>"#, escaped_value(&value))?;
    }
    write!(out, "</attvalues>")
}
