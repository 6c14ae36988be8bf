//! Generators, rewiring, statistics, PageRank, layout, and what backbones keep.

mod backbone_layout;
mod generate;
mod layout;
mod outline;
mod pagerank;
mod power_law;
mod preservation;
mod rewire;
mod statistics;

use netspine_graph::Graph;

struct Cancelling;

impl backbone_api::Monitor for Cancelling {
    fn is_cancelled(&self) -> bool {
        true
    }
}

fn star(leaves: u32) -> Graph {
    Graph::new(leaves as usize + 1, (1..=leaves).map(|leaf| [0, leaf]).collect(), None).unwrap()
}

#[track_caller]
fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found} is not {expected} ± {tolerance}");
}
