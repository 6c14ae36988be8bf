//! Tests of reading and writing, through the public interface.

mod cases;
mod containers;
mod damaged_rows;
mod direction;
mod encodings;
mod files;
mod fuzz;
mod guesses;
mod handover;
mod limits;
mod links;
mod lists;
mod literature;
mod matrices;
mod merged_rows;
mod names;
mod node_data;
mod other_tools;
mod pajek;
mod producers;
mod projection;
mod round_trips;
mod samples;
mod similarities;
mod structured;
mod tables;
mod ucinet;
mod weights;
mod writing;

use netspine_formats::{Attribute, Format, Network, ReadOptions, Reading, read, write};

fn options(change: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    change(&mut options);
    options
}

/// Reads a file that has no extension, so that only its content tells the format.
#[track_caller]
fn reading_with(file: impl AsRef<[u8]>, options: &ReadOptions) -> Reading {
    let file = file.as_ref();
    match read(file, "input", options) {
        Ok(reading) => reading,
        Err(error) => panic!("{error}\n{}", String::from_utf8_lossy(file)),
    }
}

#[track_caller]
fn network(file: impl AsRef<[u8]>) -> Network {
    reading_with(file, &ReadOptions::default()).network
}

#[track_caller]
fn notices(file: impl AsRef<[u8]>) -> String {
    reading_with(file, &ReadOptions::default()).notices.join("\n")
}

/// The edges of a network in one line: `a~b:2 b~c:3`.
fn outline(network: &Network) -> String {
    let edge = |(edge, ends): (usize, &[u32; 2])| {
        let [u, v] = ends.map(|node| &network.names[node as usize]);
        let weight = network.weights.as_ref().map(|weights| format!(":{}", weights[edge]));
        format!("{u}~{v}{}", weight.unwrap_or_default())
    };
    network.edges.iter().enumerate().map(edge).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn edges(file: impl AsRef<[u8]>) -> String {
    outline(&network(file))
}

#[track_caller]
fn edges_with(file: impl AsRef<[u8]>, change: impl FnOnce(&mut ReadOptions)) -> String {
    outline(&reading_with(file, &options(change)).network)
}

/// The first values of an attribute in one line, with `-` for a missing one.
#[track_caller]
fn values(attribute: Option<&Attribute>, count: usize) -> String {
    let attribute = attribute.expect("the attribute is missing");
    let value = |index| attribute.get(index).map_or("-".into(), |value| value.to_string());
    (0..count).map(value).collect::<Vec<_>>().join("|")
}

#[track_caller]
fn assert_mentions(message: &str, parts: &[&str]) {
    for part in parts {
        assert!(message.contains(part), "{part:?} is not in {message:?}");
    }
}

#[track_caller]
fn assert_refused_with(file: impl AsRef<[u8]>, options: &ReadOptions, parts: &[&str]) {
    match read(file.as_ref(), "input", options) {
        Ok(reading) => panic!("read as {} with {:?}", outline(&reading.network), reading.notices),
        Err(error) => assert_mentions(&error.to_string(), parts),
    }
}

#[track_caller]
fn assert_refused(file: impl AsRef<[u8]>, parts: &[&str]) {
    assert_refused_with(file, &ReadOptions::default(), parts);
}

fn written(network: &Network, format: Format) -> (String, Vec<String>) {
    let mut out = Vec::new();
    let notices = write(network, format, &mut out).unwrap();
    (String::from_utf8(out).unwrap(), notices)
}

/// The formats that are written as text.
fn writable() -> impl Iterator<Item = Format> {
    Format::ALL.iter().copied().filter(|&format| format.can_write() && format != Format::Xlsx)
}

fn case_bytes(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/cases/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn gzipped(content: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    std::io::Write::write_all(&mut encoder, content).unwrap();
    encoder.finish().unwrap()
}
