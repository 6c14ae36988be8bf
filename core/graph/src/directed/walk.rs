//! A random walk along arcs.

use crate::Digraph;
use crate::pagerank::{DAMPING, steady_state};

/// Like [`pagerank`](crate::pagerank::pagerank), for a walker who follows arcs, and always jumps
/// from a node that none leaves.
pub fn pagerank(digraph: &Digraph) -> Vec<f64> {
    let shares = out_shares(digraph);
    let dead_ends: Vec<u32> =
        digraph.nodes().filter(|&node| digraph.out_degree(node) == 0).collect();
    steady_state(digraph.node_count(), &dead_ends, |ranks, next| {
        for (&[source, target], share) in digraph.arcs().iter().zip(&shares) {
            next[target as usize] += DAMPING * share * ranks[source as usize];
        }
    })
}

/// Each arc's weight as a fraction of its source's out-strength, even where that would overflow.
pub(crate) fn out_shares(digraph: &Digraph) -> Vec<f64> {
    let mut shares = vec![0.0; digraph.arc_count()];
    for node in digraph.nodes() {
        let weights = || digraph.out_links(node).map(|(_, arc)| digraph.weight(arc));
        let heaviest = weights().fold(0.0, f64::max);
        let strength: f64 = weights().map(|weight| weight / heaviest).sum();
        for (_, arc) in digraph.out_links(node) {
            shares[arc] = digraph.weight(arc) / heaviest / strength;
        }
    }
    shares
}
