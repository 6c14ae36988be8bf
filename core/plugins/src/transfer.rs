//! A network on its way to a worker, in the format that [`protocol`] describes.

use super::protocol::{self, receive_array, receive_numbers, send_array, send_numbers};
use super::ties::{OwnedTies, Ties};
use backbone_api::{Attribute, Memberships, NetworkData};
use serde::{Deserialize, Serialize};
use std::io::{self, BufRead, Read, Write};
use std::sync::Arc;

/// Which arrays follow.
#[derive(Serialize, Deserialize)]
struct Header {
    node_count: usize,
    edge_count: usize,
    directed: bool,
    weighted: bool,
    signed: bool,
    artifact_count: Option<usize>,
    named: bool,
    node_attributes: Vec<Column>,
    edge_attributes: Vec<Column>,
}

#[derive(Serialize, Deserialize)]
struct Column {
    name: String,
    numeric: bool,
}

/// In place of the length of a text that is missing.
const MISSING: i64 = -1;

pub(super) fn send_network(out: &mut impl Write, ties: Ties, data: &NetworkData) -> io::Result<()> {
    let column = |attribute: &Arc<Attribute>| Column {
        name: attribute.name().to_owned(),
        numeric: attribute.numbers().is_some(),
    };
    let header = Header {
        node_count: ties.node_count(),
        edge_count: ties.ends().len(),
        directed: ties.are_directed(),
        weighted: ties.weights().is_some(),
        signed: data.signed_weights.is_some(),
        artifact_count: data.memberships.as_deref().map(Memberships::artifact_count),
        named: data.names.is_some(),
        node_attributes: data.node_attributes.iter().map(column).collect(),
        edge_attributes: data.edge_attributes.iter().map(column).collect(),
    };
    protocol::send(out, &header)?;
    send_array(out, ties.ends().as_flattened().iter().copied(), u32::to_le_bytes)?;
    send_numbers(out, ties.weights().unwrap_or_default())?;
    send_numbers(out, data.signed_weights.as_deref().unwrap_or_default())?;
    if let Some(memberships) = &data.memberships {
        let artifacts = || memberships.artifacts().map(|artifact| memberships.agents_of(artifact));
        send_array(out, artifacts().map(|agents| agents.len() as u32), u32::to_le_bytes)?;
        send_array(out, artifacts().flatten().copied(), u32::to_le_bytes)?;
    }
    if let Some(names) = &data.names {
        send_texts(out, names.iter().map(Some))?;
    }
    for attribute in data.node_attributes.iter().chain(&data.edge_attributes) {
        send_numbers(out, attribute.numbers().unwrap_or_default())?;
        send_texts(out, attribute.texts().unwrap_or_default().iter().map(Option::as_ref))?;
    }
    Ok(())
}

fn send_texts<'a>(
    out: &mut impl Write,
    texts: impl Iterator<Item = Option<&'a String>> + Clone,
) -> io::Result<()> {
    let lengths = texts.clone().map(|text| text.map_or(MISSING, |text| text.len() as i64));
    send_array(out, lengths, i64::to_le_bytes)?;
    send_array(out, texts.flatten().flat_map(|text| text.bytes()), u8::to_le_bytes)
}

pub(super) fn receive_network(input: &mut impl BufRead) -> io::Result<(OwnedTies, NetworkData)> {
    let header: Header = protocol::receive(input)?;
    let Header { node_count, edge_count, .. } = header;
    let ends = receive_array(input, 2 * edge_count, u32::from_le_bytes)?.as_chunks().0.to_vec();
    let weights = header.weighted.then(|| receive_numbers(input, edge_count)).transpose()?;
    let ties = OwnedTies::new(header.directed, node_count, ends, weights);
    let mut data = NetworkData::default();
    if header.signed {
        data.signed_weights = Some(receive_numbers(input, edge_count)?.into());
    }
    if let Some(artifact_count) = header.artifact_count {
        let mut artifacts = Vec::with_capacity(artifact_count);
        for size in receive_array(input, artifact_count, u32::from_le_bytes)? {
            artifacts.push(receive_array(input, size as usize, u32::from_le_bytes)?);
        }
        let memberships = Memberships::new(node_count, artifacts).map_err(io::Error::other)?;
        data.memberships = Some(Arc::new(memberships));
    }
    if header.named {
        data.names = Some(receive_texts(input, node_count)?.into_iter().flatten().collect());
    }
    for column in &header.node_attributes {
        data.node_attributes.push(Arc::new(receive_attribute(input, column, node_count)?));
    }
    for column in &header.edge_attributes {
        data.edge_attributes.push(Arc::new(receive_attribute(input, column, edge_count)?));
    }
    Ok((ties.map_err(io::Error::other)?, data))
}

fn receive_attribute(input: &mut impl Read, column: &Column, rows: usize) -> io::Result<Attribute> {
    Ok(if column.numeric {
        Attribute::of_numbers(&column.name, receive_numbers(input, rows)?.into_iter().map(Some))
    } else {
        Attribute::of_texts(&column.name, receive_texts(input, rows)?)
    })
}

fn receive_texts(input: &mut impl Read, count: usize) -> io::Result<Vec<Option<String>>> {
    let mut texts = Vec::with_capacity(count);
    for length in receive_array(input, count, i64::from_le_bytes)? {
        let read = || io::read_to_string(input.by_ref().take(length as u64));
        texts.push((length != MISSING).then(read).transpose()?);
    }
    Ok(texts)
}

#[cfg(test)]
mod tests {
    use super::*;
    use backbone_api::Digraph;

    #[test]
    fn a_network_travels_as_documented_and_arrives_whole() {
        let digraph = Digraph::new(2, vec![[1, 0]], Some(vec![0.5])).unwrap();
        let mut data = NetworkData::default();
        data.signed_weights = Some([-0.5].into());
        data.memberships = Some(Arc::new(Memberships::new(2, [vec![0, 1], vec![]]).unwrap()));
        data.names = Some(["Š".to_owned(), String::new()].into());
        data.node_attributes.push(Attribute::of_texts("party", [None, Some("D".into())]).into());
        data.edge_attributes.push(Attribute::of_numbers("year", [None]).into());
        let mut sent = Vec::new();
        send_network(&mut sent, Ties::Arcs(&digraph), &data).unwrap();

        let header = concat!(
            r#"{"node_count":2,"edge_count":1,"directed":true,"weighted":true,"signed":true,"#,
            r#""artifact_count":2,"named":true,"#,
            r#""node_attributes":[{"name":"party","numeric":false}],"#,
            r#""edge_attributes":[{"name":"year","numeric":true}]}"#,
            "\n"
        );
        let expected = [
            header.as_bytes(),
            [1, 0].map(u32::to_le_bytes).as_flattened(),
            [0.5, -0.5].map(f64::to_le_bytes).as_flattened(),
            [2, 0, 0, 1].map(u32::to_le_bytes).as_flattened(),
            [2, 0].map(i64::to_le_bytes).as_flattened(),
            "Š".as_bytes(),
            [-1, 1].map(i64::to_le_bytes).as_flattened(),
            b"D",
            &f64::NAN.to_le_bytes(),
        ]
        .concat();
        assert_eq!(sent, expected);

        let mut unread = &sent[..];
        let (ties, received) = receive_network(&mut unread).unwrap();
        assert!(matches!(ties, OwnedTies::Arcs(arcs) if arcs == digraph) && unread.is_empty());
        assert_eq!(format!("{received:?}"), format!("{data:?}"));
    }
}
