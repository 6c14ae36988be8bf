//! Measures of the number of hops along arcs.

use super::hops::visit_distances;
use super::summation::{Searches, Totals};
use crate::paths::adjacency::Adjacency;
use crate::paths::{Estimate, Sources};
use crate::{Cancelled, Digraph, Progress};

/// The mean number of hops, over the ordered pairs of which the first reaches the second; `None`
/// without arcs.
///
/// ```
/// use netspine_graph::{Digraph, Progress, directed::mean_distance, paths::Sources};
/// let path = Digraph::new(3, vec![[0, 1], [1, 2]], None).unwrap();
/// let mean = mean_distance(&path, Sources::all(), Progress::none()).unwrap().unwrap();
/// assert_eq!(mean.value, 4.0 / 3.0);
/// ```
pub fn mean_distance(
    digraph: &Digraph,
    sources: Sources,
    progress: Progress,
) -> Result<Option<Estimate<f64>>, Cancelled> {
    let adjacency = Adjacency::forwards(digraph);
    Searches::among(adjacency.starts(), sources).mean(progress, |group, countdown| {
        let mut totals = Totals { sums: vec![0.0], pairs: 0.0 };
        visit_distances(&adjacency, group, countdown, |_, hops, count| {
            totals.sums[0] += count * hops as f64;
            totals.pairs += count;
        })?;
        Ok(totals)
    })
}

/// The fraction of the reachable ordered pairs at each number of hops, from 0 to the largest found.
/// It is empty without arcs.
pub fn distance_distribution(
    digraph: &Digraph,
    sources: Sources,
    progress: Progress,
) -> Result<Estimate<Vec<f64>>, Cancelled> {
    let adjacency = Adjacency::forwards(digraph);
    let fractions =
        Searches::among(adjacency.starts(), sources).means(progress, |group, countdown| {
            let mut totals = Totals::default();
            visit_distances(&adjacency, group, countdown, |_, hops, count| {
                if hops >= totals.sums.len() {
                    totals.sums.resize(hops + 1, 0.0);
                }
                totals.sums[hops] += count;
                totals.pairs += count;
            })?;
            Ok(totals)
        })?;
    Ok(fractions.unwrap_or(Estimate { value: Vec::new(), std_error: None }))
}

/// The most hops from a node to one that it reaches; `None` without arcs. A sample of sources gives
/// a lower bound.
pub fn diameter(
    digraph: &Digraph,
    sources: Sources,
    progress: Progress,
) -> Result<Option<usize>, Cancelled> {
    Ok(distance_distribution(digraph, sources, progress)?.value.len().checked_sub(1))
}

/// Each node's mean reciprocal number of hops from it to all other nodes, where one out of reach
/// counts 0. Values are rounded as in [`arc_betweenness`](super::arc_betweenness).
pub fn closeness(
    digraph: &Digraph,
    sources: Sources,
    progress: Progress,
) -> Result<Estimate<Vec<f64>>, Cancelled> {
    // Searching back from a sample of targets tells something of every node.
    let adjacency = Adjacency::backwards(digraph);
    let others = digraph.node_count() as f64 - 1.0;
    Searches::among(adjacency.starts(), sources).shares(others, progress, |group, countdown| {
        let mut sums = vec![0.0; digraph.node_count()];
        visit_distances(&adjacency, group, countdown, |node, hops, count| {
            sums[node] += count / hops as f64;
        })?;
        Ok(sums)
    })
}
