//! Writes Pajek networks.

use crate::Value;
use crate::error::quoted;
use crate::export::Export;
use crate::text::{Escaped, unescape};
use std::io::{self, Write};

/// Only names, weights and Pajek's own coordinates are written: igraph refuses anything else on a line.
pub(crate) fn write(export: &mut Export, out: &mut impl Write) -> io::Result<()> {
    let network = export.network;
    let coordinates = |axis: &str| {
        let attribute =
            network.node_attributes.iter().find(|attribute| attribute.name() == axis)?;
        let in_frame = |node| match attribute.get(node)? {
            Value::Float(number) => Some(number).filter(|number| (0.0..=1.0).contains(number)),
            _ => None,
        };
        (0..network.names.len()).map(in_frame).collect::<Option<Vec<_>>>()
    };
    let axes: Vec<_> = ["x", "y", "z"].into_iter().map_while(coordinates).collect();
    let axes = if axes.len() > 1 { &axes[..] } else { &[] };
    export.lose_node_attributes(&["x", "y", "z"][..axes.len()]);
    export.lose_edge_attributes();
    // No spelling suits all: networkx fails on a byte-order mark, and leaves references unresolved.
    if let Some(name) = network.names.iter().find(|name| !name.is_ascii()) {
        export.note(format!(
            "names such as {} are in UTF-8, as igraph and networkx expect; for the Pajek program, \
             save the file again as \"UTF-8 with BOM\", or it will garble them",
            quoted(name)
        ));
    }

    writeln!(out, "*Vertices {}", network.names.len())?;
    for (node, name) in network.names.iter().enumerate() {
        // networkx resolves no references, so an ampersand is escaped only where it would be misread.
        let name = if unescape(name) == *name { name.into() } else { name.replace('&', "&#38;") };
        let label = Escaped(&name, |letter| letter.is_control() || letter == '\\');
        write!(out, "{} \"{}\"", node + 1, label.to_string().replace('"', "&#34;"))?;
        for axis in axes.iter() {
            write!(out, " {}", axis[node])?;
        }
        writeln!(out)?;
    }
    writeln!(out, "{}", if network.is_directed { "*Arcs" } else { "*Edges" })?;
    for (edge, [source, target]) in network.edges.iter().enumerate() {
        write!(out, "{} {}", source + 1, target + 1)?;
        export.end_line_with_weight(edge, out)?;
    }
    Ok(())
}
