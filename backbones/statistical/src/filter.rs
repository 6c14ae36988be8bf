//! What the filters on weights declare, and the pairs that they do not test.

use backbone_api::{Graph, Info, Result, Run};
use netspine_graph::significance;

pub fn info(name: &str, summary: &str, citation: &str) -> Info {
    significance::info(name, summary, citation).needing_weights().ignoring_seed().accepting_arcs()
}

/// The adjusted p-value of each edge of an undirected network, given its ln p.
pub fn edge_scores(graph: &Graph, run: &Run, mut logs: Vec<f64>) -> Result<Vec<f64>> {
    for (ends, log_p) in graph.edges().iter().zip(&mut logs) {
        // Two nodes that know only each other have no choice of tie to test.
        if ends.iter().all(|&node| graph.degree(node) == 1) {
            *log_p = 0.0;
        }
    }
    significance::scores(run, logs)
}

/// What the other ties of a star share, given the share of each tie.
pub fn rest(shares: &[f64], position: usize) -> f64 {
    if shares[position] < NEARLY_ALL {
        return 1.0 - shares[position];
    }
    shares[..position].iter().chain(&shares[position + 1..]).sum()
}

/// Subtracting a share this close to 1 would lose the digits of the rest.
pub const NEARLY_ALL: f64 = 0.9;
