//! Measures with a value for each edge, which follow lengths 1/w if the graph has weights.

use super::decomposition::{Decomposition, DirectEdge};
use super::detours::{Pruned, without_beaten_edges};
use super::estimate::{Estimate, fractions};
use super::summation::{Measure, by_original, sum_over_sources};
use super::{rounding::rounded, sources::Sources};
use crate::{Cancelled, Graph, Progress};

/// How the sums of one part of a measure become shares.
pub(super) struct Share {
    /// The sum in a block that needs no search, from the masses of the edge's ends.
    pub direct: fn([f64; 2]) -> f64,
    /// What it is a fraction of, from the number of nodes.
    pub whole: fn(f64) -> f64,
}

/// For each part of the measure, the share of each edge.
pub(super) fn shares<M: Measure, const PARTS: usize>(
    measure: &M,
    graph: &Graph,
    parts: [Share; PARTS],
    sources: Sources,
    progress: Progress,
) -> Result<[Estimate<Vec<f64>>; PARTS], Cancelled> {
    debug_assert_eq!(M::PARTS, PARTS);
    let Pruned { graph: pruned, original_edges } = without_beaten_edges(graph, progress)?;
    let blocks =
        Decomposition::with_weights(&pruned, pruned.weights(), progress)?.with_node_counts();
    let all = sum_over_sources(measure, &blocks.searched, pruned.edge_count(), sources, progress)?;
    let mut by_part: [Vec<_>; PARTS] = std::array::from_fn(|_| Vec::new());
    for (position, estimate) in all.into_iter().enumerate() {
        by_part[position % PARTS].push(estimate);
    }
    Ok(std::array::from_fn(|part| {
        let (Share { direct, whole }, estimates) = (&parts[part], &by_part[part]);
        let mut sums = vec![0.0; graph.edge_count()];
        for DirectEdge { edge, masses } in blocks.direct_edges() {
            sums[original_edges[edge]] = direct(masses);
        }
        for (edge, sum) in by_original(&blocks.searched, estimates, |block| &block.original_edges) {
            sums[original_edges[edge]] = sum;
        }
        rounded(fractions(sums, whole(graph.node_count() as f64), estimates))
    }))
}
