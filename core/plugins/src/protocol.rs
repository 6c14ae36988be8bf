//! What the host and its worker say to each other over a socket: lines of JSON, some followed by
//! flat little-endian arrays without padding. All ends are of one release, so there is no version.
//!
//! The host sends one [`Command`]. After `{"Score": ...}` comes the network, as one more line:
//!
//! ```text
//! {"node_count": 3, "edge_count": 2, "directed": false, "weighted": true, "signed": false,
//!  "artifact_count": null, "named": true,
//!  "node_attributes": [{"name": "year", "numeric": true}], "edge_attributes": []}
//! ```
//!
//! and then these arrays, for n nodes and m edges:
//!
//! | Array | Sent if | Items |
//! |---|---|---|
//! | Ends | always | 2m `u32`: each edge's two nodes, or each arc's source and target |
//! | Weights | `weighted` | m `f64` |
//! | Signed weights | `signed` | m `f64` |
//! | Sizes of the artifacts | `artifact_count` is not null | `artifact_count` `u32` |
//! | Agents of the artifacts | likewise | as many `u32` as the sizes add up to |
//! | Names | `named` | n texts |
//! | Each node attribute | it is listed | n `f64` with NaN for missing if `numeric`, or else n texts |
//! | Each edge attribute | it is listed | m of the same |
//!
//! Texts are an `i64` for each, its length in bytes or −1 if it is missing, and then all their UTF-8.
//!
//! Any further byte from the host cancels the run. The worker answers with [`Reply`] lines: any number
//! of `Progress` and `Log`, and then one of the others. `Scored` is followed by m `f64`.

use super::{Usage, declaration::Declaration};
use backbone_api::{NetworkData, Params};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use std::io::{self, BufRead, Read, Write};
use std::time::Duration;

/// One request for scores.
#[derive(Clone, Debug)]
pub struct Request {
    /// The values of its parameters.
    pub params: Params,
    /// At least what the backbone declares and the network has; the rest never reaches it. It has a
    /// row for each of the very nodes and ties that are scored.
    pub data: NetworkData,
    /// The source of all its randomness.
    pub seed: u64,
    /// How many sources all-pairs work may sample, or `None` if it is to be exact.
    pub source_budget: Option<usize>,
    /// The bytes that it may spend on speed.
    pub memory_budget: usize,
    /// How long a library may go without reporting progress.
    pub patience: Duration,
}

#[derive(Serialize, Deserialize)]
pub(super) enum Command {
    Describe,
    /// Followed by the network.
    Score(Scoring),
}

#[derive(Serialize, Deserialize)]
pub(super) struct Scoring {
    pub backbone: String,
    pub values: Vec<(String, String)>,
    pub seed: u64,
    pub source_budget: Option<usize>,
    pub memory_budget: usize,
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct RawHints {
    pub order: Option<u32>,
    pub cut: Option<String>,
    pub stops: Vec<u64>,
    pub std_error: Option<f64>,
    /// Known only of a Python plugin, whose worker sees all that it asks for.
    pub usage: Option<Usage>,
}

#[derive(Debug, Serialize, Deserialize)]
pub(super) enum Reply {
    Progress(f64),
    Log(String),
    Described(Vec<Declaration>),
    /// Followed by the scores, which the reader puts in the second field.
    Scored(RawHints, #[serde(skip)] Vec<f64>),
    Failed(String),
    /// On a line of a Python file.
    FailedAt {
        line: usize,
        message: String,
    },
    Cancelled,
}

pub(super) fn send(out: &mut impl Write, message: &impl Serialize) -> io::Result<()> {
    let mut line = serde_json::to_vec(message)?;
    line.push(b'\n');
    out.write_all(&line)
}

pub(super) fn receive<T: DeserializeOwned>(input: &mut impl BufRead) -> io::Result<T> {
    let mut line = String::new();
    input.read_line(&mut line)?;
    Ok(serde_json::from_str(&line)?)
}

pub(super) fn send_numbers(out: &mut impl Write, numbers: &[f64]) -> io::Result<()> {
    send_array(out, numbers.iter().copied(), f64::to_le_bytes)
}

pub(super) fn receive_numbers(input: &mut impl Read, count: usize) -> io::Result<Vec<f64>> {
    receive_array(input, count, f64::from_le_bytes)
}

pub(super) fn send_array<T, const WIDTH: usize>(
    out: &mut impl Write,
    items: impl Iterator<Item = T>,
    encode: impl Fn(T) -> [u8; WIDTH],
) -> io::Result<()> {
    out.write_all(&items.flat_map(encode).collect::<Vec<u8>>())
}

pub(super) fn receive_array<T, const WIDTH: usize>(
    input: &mut impl Read,
    count: usize,
    decode: fn([u8; WIDTH]) -> T,
) -> io::Result<Vec<T>> {
    let mut bytes = vec![0; count * WIDTH];
    input.read_exact(&mut bytes)?;
    Ok(bytes.as_chunks().0.iter().copied().map(decode).collect())
}
