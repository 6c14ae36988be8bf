//! Data on nodes from a second file: a table, or a Pajek partition.

use crate::cancel::Cancel;
use crate::container::{Wanted, unpack};
use crate::decode;
use crate::draft::{Columns, Kind};
use crate::error::{ErrorKind, Problem, Result, counted, listed, quoted};
use crate::number::is_digits;
use crate::table::NodeTable;
use crate::text::lines;
use crate::{Error, Network, ReadOptions, pajek};
use netspine_messages::flag::{LABELS, NODES};
use netspine_messages::{Code, Diagnostic, Place, Text, text};

/// Adds the columns of a table of nodes, or a Pajek partition as `class`, to a network's node attributes.
///
/// Nodes that only the table lists join the network without edges. Of `options`, only the encoding and the
/// decimal mark apply, since the rest describe the network's own file. Returns notices.
pub fn attach_nodes(
    network: &mut Network,
    bytes: &[u8],
    file_name: &str,
    options: &ReadOptions,
) -> std::result::Result<Vec<String>, Error> {
    nodes_from(network, bytes, file_name, options).map(|notice| vec![notice.line()])
}

/// Like [`attach_nodes`], with the notice as data.
pub fn nodes_from(
    network: &mut Network,
    bytes: &[u8],
    file_name: &str,
    options: &ReadOptions,
) -> std::result::Result<Diagnostic, Error> {
    with_text(bytes, file_name, options.encoding.as_deref(), |text, assumed| {
        let table = node_table(text, network)?;
        let mut columns = Columns::new(text.len());
        columns.decimal_comma = options.decimal.map_or(table.decimal_comma, |mark| mark == ',');
        for (column, name) in table.columns.iter().enumerate() {
            let position = columns.position(name, Kind::Unknown)?;
            for (node, values) in &table.rows {
                if let Some(value) = values.get(column).filter(|value| !value.is_empty()) {
                    columns.push(position, *node, value)?;
                }
            }
        }
        let attributes = columns.finish();
        let mut notes = vec![text!("added {}", counted(attributes.len(), "node attribute"))];
        notes
            .extend(table.key.iter().map(|key| text!("matched by {}", quoted(key))).chain(assumed));
        let missing = network.names.len() + table.unknown.len() - table.rows.len();
        if missing > 0 {
            notes.push(text!("no row for {}", counted(missing, "node")));
        }
        if let Some(first) = table.unknown.first() {
            let count = counted(table.unknown.len(), "node");
            notes.push(text!("added {count} without edges, such as {}", quoted(first)));
        }
        network.names.extend(table.unknown);
        for attribute in attributes {
            network.add_node_attribute(attribute);
        }
        Ok(notice_of(file_name, notes))
    })
}

/// Reads a label for each node from a table of nodes and labels, or from a Pajek partition.
///
/// Of `options`, only the encoding applies. Returns the labels, with `None` for nodes that have none, and notices.
pub fn read_labels(
    network: &Network,
    bytes: &[u8],
    file_name: &str,
    options: &ReadOptions,
) -> std::result::Result<(Vec<Option<String>>, Vec<String>), Error> {
    let (labels, notice) = labels_from(network, bytes, file_name, options)?;
    Ok((labels, Diagnostic::lines(notice.as_slice())))
}

/// Like [`read_labels`], with the notice as data.
pub fn labels_from(
    network: &Network,
    bytes: &[u8],
    file_name: &str,
    options: &ReadOptions,
) -> std::result::Result<(Vec<Option<String>>, Option<Diagnostic>), Error> {
    with_text(bytes, file_name, options.encoding.as_deref(), |text, assumed| {
        let NodeTable { columns, rows, unknown, .. } = node_table(text, network)?;
        let usual = [
            "class",
            "community",
            "group",
            "cluster",
            "module",
            "partition",
            "category",
            "modularity_class",
        ];
        let named = usual
            .iter()
            .find_map(|word| columns.iter().position(|name| name.eq_ignore_ascii_case(word)));
        let column = named.or((columns.len() == 1).then_some(0)).ok_or_else(|| {
            Problem::new(match columns.len() {
                0 => "there is no column of labels; add one beside the nodes".into(),
                _ => text!(
                    "any of {} may hold the labels; add the file with {} and give {} the \
                     column's name",
                    listed(&columns),
                    NODES,
                    LABELS,
                ),
            })
            .of_kind(ErrorKind::Ambiguous)
        })?;
        let mut labels = vec![None; network.names.len()];
        for (node, values) in rows {
            if let Some(label) = labels.get_mut(node as usize) {
                *label = values.into_iter().nth(column).filter(|value| !value.is_empty());
            }
        }
        let mut notes = Vec::from_iter(assumed);
        if columns.len() > 1 {
            notes.push(text!("labels from {}", quoted(&columns[column])));
        }
        match labels.iter().filter(|label| label.is_none()).count() {
            0 => {}
            missing => notes.push(text!("no label for {}", counted(missing, "node"))),
        }
        if let Some(first) = unknown.first() {
            let count = counted(unknown.len(), "node");
            notes.push(text!("skipped {count} not in the network, such as {}", quoted(first)));
        }
        Ok((labels, (!notes.is_empty()).then(|| notice_of(file_name, notes))))
    })
}

fn notice_of(file_name: &str, notes: Vec<Text>) -> Diagnostic {
    Diagnostic::new(Code::NodeData, Text::join(notes, "; ")).about(Place::file(file_name))
}

/// Of a workbook or an archive, this takes the sheet or member that is named like a table of nodes.
fn with_text<T>(
    bytes: &[u8],
    file_name: &str,
    encoding: Option<&str>,
    parse: impl FnOnce(&str, Option<Text>) -> Result<T>,
) -> std::result::Result<T, Error> {
    let unpacked = unpack(bytes, file_name, Wanted::NodeTable, Cancel::NEVER)?;
    let [content] = &unpacked.contents[..] else {
        let members = listed(&unpacked.choices);
        let message = format!("any of {members} may describe the nodes; unpack the one that does");
        return Err(Problem::new(message).of_kind(ErrorKind::Ambiguous).in_file(file_name, ""));
    };
    decode::with_text(content, encoding, |text, assumed| {
        let assumed: Vec<_> = unpacked.assumed.iter().map(Text::from).chain(assumed).collect();
        parse(text, (!assumed.is_empty()).then(|| Text::join(assumed, ", ")))
    })
}

fn node_table(text: &str, network: &Network) -> Result<NodeTable> {
    let bare_numbers = lines(text, &['%', '#']).all(|line| line.is_ok_and(is_digits));
    if !pajek::begins(text) && !bare_numbers {
        return NodeTable::read(text, network)
            .or_else(|problem| list_of_labels(text, network).ok_or(problem));
    }
    let values = pajek::read_partition(text, network.names.len())?;
    // A partition goes by the numbers of the nodes, which an edge list mentions in any order.
    let positions = positions_by_name(network).filter(|_| !network.ordered_by_file);
    let positions = positions.unwrap_or_else(|| (0..values.len()).collect());
    let rows = (0..).zip(positions).map(|(node, at)| (node, vec![values[at].into()])).collect();
    Ok(NodeTable { columns: vec!["class".into()], rows, ..NodeTable::default() })
}

/// A line for each of a network's numbered nodes, as comes with a bare matrix of brain regions.
fn list_of_labels(text: &str, network: &Network) -> Option<NodeTable> {
    let labels: Vec<&str> = text.trim_end().lines().map(str::trim).collect();
    let is_list = labels.len() == network.names.len() && !text.contains(['\t', ',', ';']);
    // With a bare number in it, the file is a table of the nodes, whose faults must be told.
    let has_ids = text.split_whitespace().any(is_digits);
    let positions = positions_by_name(network).filter(|_| is_list && !has_ids)?;
    let rows = (0..).zip(positions).map(|(node, at)| (node, vec![labels[at].into()])).collect();
    let key = Some("line number".to_owned());
    Some(NodeTable { key, columns: vec!["label".into()], rows, ..NodeTable::default() })
}

/// Each node's place in a list, if the nodes are numbered from 0 or 1.
fn positions_by_name(network: &Network) -> Option<Vec<usize>> {
    let first = usize::from(!network.names.iter().any(|name| name == "0"));
    let position = |name: &String| {
        let number = name.parse::<usize>().ok().filter(|number| number.to_string() == *name)?;
        Some(number - first).filter(|&position| position < network.names.len())
    };
    network.names.iter().map(position).collect()
}
