//! Writes GEXF 1.2, which both Gephi and networkx read.

use super::dynamic::{COMMUNITY, DynamicNetwork, WEIGHT};
use super::viz::Drawing;
use crate::attribute::Values;
use crate::export::{Column, Export};
use crate::xml::{self, escaped, escaped_value, type_name};
use crate::{Attribute, Value};
use std::io::{self, Write};

pub(crate) fn write(export: &mut Export, out: &mut impl Write) -> io::Result<()> {
    write_graph(export, None, out)
}

pub(super) fn write_graph(
    export: &mut Export,
    dynamic: Option<&DynamicNetwork>,
    out: &mut impl Write,
) -> io::Result<()> {
    let network = export.network;
    export.note_replaced(xml::is_forbidden);
    let names = export.names(xml::legal);
    let labels =
        network.node_attribute("label").filter(|labels| matches!(labels.values, Values::Text(_)));
    let reserved = [
        ("label", labels.is_none()),
        ("name", export.needs_name_attribute()),
        (COMMUNITY[1], dynamic.is_some()),
    ];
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
    let mode = match dynamic {
        Some(dynamic) => {
            let description = xml::legal(&dynamic.description);
            writeln!(out, "  <meta><description>{}</description></meta>", escaped(&description))?;
            format!(r#"mode="dynamic" timeformat="{}""#, dynamic.time_format)
        }
        None => r#"mode="static""#.to_owned(),
    };
    writeln!(out, r#"  <graph {mode} defaultedgetype="{}">"#, export.direction_word())?;
    declare("node", &node_columns, out)?;
    declare("edge", &edge_columns, out)?;
    if dynamic.is_some() {
        DynamicNetwork::declare("node", COMMUNITY, out)?;
        DynamicNetwork::declare("edge", WEIGHT, out)?;
    }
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
        let series = dynamic.map(|dynamic| (dynamic, &dynamic.communities[node]));
        let changing = series.map(|(dynamic, series)| dynamic.values(COMMUNITY[0], series));
        write_values(&node_columns, node, changing, out)?;
        if let Some((dynamic, series)) = series {
            write!(out, "{}", dynamic.spells(series))?;
        }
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
        let series = dynamic.map(|dynamic| (dynamic, &dynamic.weights[edge]));
        let changing = series.map(|(dynamic, series)| dynamic.values(WEIGHT[0], series));
        write_values(&edge_columns, edge, changing, out)?;
        if let Some((dynamic, series)) = series {
            write!(out, "{}", dynamic.spells(series))?;
        }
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

/// `changing` is the XML of the values that change with time.
fn write_values(
    columns: &[Column],
    index: usize,
    changing: Option<String>,
    out: &mut impl Write,
) -> io::Result<()> {
    let values = columns
        .iter()
        .enumerate()
        .filter_map(|(id, column)| Some((id, column.attribute.get(index)?)));
    let mut values = values.peekable();
    if values.peek().is_none() && changing.is_none() {
        return Ok(());
    }
    write!(out, "<attvalues>")?;
    for (id, value) in values {
        write!(out, r#"<attvalue for="{id}" value="{}"/>"#, escaped_value(&value))?;
    }
    write!(out, "{}</attvalues>", changing.unwrap_or_default())
}
