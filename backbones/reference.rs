//! The reference networks in `../shared`, for tests that are ignored without them. A crate's tests
//! include this file as a module.
#![allow(dead_code, reason = "each crate uses the part that suits its backbones")]

use backbone_api::Digraph;
use std::collections::HashMap;

/// The rows of a table after its header.
pub fn rows(file: &str) -> Vec<csv::StringRecord> {
    let path = format!("{}/../../../shared/kinds/{file}", env!("CARGO_MANIFEST_DIR"));
    csv::Reader::from_path(path).unwrap().records().map(Result::unwrap).collect()
}

/// Numbers names in the order in which they are met.
#[derive(Default)]
pub struct Numbering(HashMap<String, u32>);

impl Numbering {
    pub fn of(&mut self, name: &str) -> u32 {
        let next = self.0.len() as u32;
        *self.0.entry(name.to_owned()).or_insert(next)
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }
}

/// A table of sources, targets and weights.
pub fn digraph(file: &str) -> Digraph {
    let rows = rows(file);
    let mut nodes = Numbering::default();
    let arcs = rows.iter().map(|row| [nodes.of(&row[0]), nodes.of(&row[1])]).collect();
    let weights = rows.iter().map(|row| row[2].parse().unwrap()).collect();
    Digraph::new(nodes.count(), arcs, Some(weights)).unwrap()
}
