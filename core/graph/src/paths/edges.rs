//! Measures with a value for each edge, which follow lengths 1/w if the graph has weights.

use super::decomposition::{Decomposition, DirectEdge};
use super::detours::{Pruned, without_beaten_edges};
use super::estimate::{Estimate, fractions};
use super::summation::{Measure, by_original, sum_over_sources};
use super::{rounding::rounded, sources::Sources};
use crate::{Cancelled, Graph, Progress};

/// Each edge's sum as a fraction of `whole`. In a block that needs no search, `direct` gives the
/// sum from the masses of the edge's ends.
pub(super) fn shares<M: Measure>(
    measure: &M,
    graph: &Graph,
    direct: fn([f64; 2]) -> f64,
    whole: f64,
    sources: Sources,
    progress: Progress,
) -> Result<Estimate<Vec<f64>>, Cancelled> {
    let Pruned { graph: pruned, original_edges } = without_beaten_edges(graph, progress)?;
    let blocks = Decomposition::with_weights(&pruned, pruned.weights(), M::ORDER, progress)?
        .with_node_counts();
    let estimates =
        sum_over_sources(measure, &blocks.searched, pruned.edge_count(), sources, progress)?;
    let mut sums = vec![0.0; graph.edge_count()];
    for DirectEdge { edge, masses } in blocks.direct_edges() {
        sums[original_edges[edge]] = direct(masses);
    }
    for (edge, sum) in by_original(&blocks.searched, &estimates, |block| &block.original_edges) {
        sums[original_edges[edge]] = sum;
    }
    Ok(rounded(fractions(sums, whole, &estimates)))
}
