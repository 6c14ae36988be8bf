//! Setting aside weak edges that no shortest path uses. Searches then have fewer edges to scan, in
//! smaller blocks.

use crate::{Cancelled, Graph, Progress, subgraph};
use rayon::prelude::*;
use std::borrow::Cow;

/// Detours are sought through at most this many of each end's strongest ties.
const STRONGEST: usize = 12;
/// A detour must be shorter by far more than the tolerance for ties.
const CLEARLY_SHORTER: f64 = 0.9999;

/// A graph with the same geodesics as another, and often fewer edges.
pub(super) struct Pruned<'a> {
    pub graph: Cow<'a, Graph>,
    /// By edge: its number in the other graph.
    pub original_edges: Vec<usize>,
}

/// Leaves out edges that a detour of two edges beats. Missing one costs time, never a result.
pub(super) fn without_beaten_edges<'a>(
    graph: &'a Graph,
    progress: Progress,
) -> Result<Pruned<'a>, Cancelled> {
    let edges = 0..graph.edge_count();
    let Some(weights) = graph.weights() else {
        return Ok(Pruned { graph: Cow::Borrowed(graph), original_edges: edges.collect() });
    };
    let beaten_at = |node| progress.check().map(|()| beaten_edges(graph, weights, node));
    let beaten: Vec<Vec<usize>> =
        graph.nodes().into_par_iter().map(beaten_at).collect::<Result<_, _>>()?;
    let mut kept = vec![true; graph.edge_count()];
    for edge in beaten.into_iter().flatten() {
        kept[edge] = false;
    }
    Ok(Pruned {
        graph: Cow::Owned(subgraph::with_edges(graph, |edge| kept[edge])),
        original_edges: edges.filter(|&edge| kept[edge]).collect(),
    })
}

/// The first half of a detour.
struct Tie {
    via: u32,
    weight: f64,
}

/// The edges of a node that are beaten by a detour which starts with one of its strongest ties.
fn beaten_edges(graph: &Graph, weights: &[f64], node: u32) -> Vec<usize> {
    let mut strong: Vec<Tie> =
        graph.links(node).map(|(via, edge)| Tie { via, weight: weights[edge] }).collect();
    if strong.len() > STRONGEST {
        // Equal ties are dropped together, so that their order cannot matter.
        strong.select_nth_unstable_by(STRONGEST, |a, b| b.weight.total_cmp(&a.weight));
        let bar = strong[STRONGEST].weight;
        strong.retain(|tie| tie.weight > bar);
    }
    let is_beaten = |&(target, edge): &(u32, usize)| {
        let direct = weights[edge];
        // The stronger half of a winning detour has over twice the weight, and starts at an end.
        strong.iter().filter(|first| first.weight > 2.0 * direct).any(|first| {
            let wins =
                |second: usize| direct / first.weight + direct / weights[second] < CLEARLY_SHORTER;
            graph.edge_between(target, first.via).is_some_and(wins)
        })
    };
    graph.links(node).filter(is_beaten).map(|(_, edge)| edge).collect()
}
