//! Measures of the number of hops between nodes.

use super::decomposition::{self, Decomposition, DirectEdge};
use super::estimate::{Estimate, fractions, joint_error};
use super::summation::{Measure, by_original, sum_over_sources};
use super::{
    bit_bfs::visit_distances, ring::Ring, rounding::rounded, sources::Sources, task::Task,
};
use crate::{Cancelled, Graph, Progress, components::largest_component};

/// The mean number of hops between two nodes of the largest component; `None` if it has no pair.
///
/// ```
/// use netspine_graph::{Graph, Progress, paths::{Sources, mean_distance}};
/// let star = Graph::new(4, vec![[0, 1], [0, 2], [0, 3]], None).unwrap();
/// assert_eq!(mean_distance(&star, Sources::all(), Progress::none()).unwrap().unwrap().value, 1.5);
/// ```
pub fn mean_distance(
    graph: &Graph,
    sources: Sources,
    progress: Progress,
) -> Result<Option<Estimate<f64>>, Cancelled> {
    let graph = largest_component(graph);
    let blocks = Decomposition::new(&graph, progress)?.with_node_counts();
    mean_over_pairs(&TotalDistance, &graph, &blocks, 1.0, sources, progress)
}

/// The mean of a measure that is 1 for adjacent nodes and adds up over blocks, in a connected graph
/// where each node has brought a mass of `unit`.
pub(super) fn mean_over_pairs(
    measure: &impl Measure,
    graph: &Graph,
    blocks: &Decomposition,
    unit: f64,
    sources: Sources,
    progress: Progress,
) -> Result<Option<Estimate<f64>>, Cancelled> {
    let estimates =
        sum_over_sources(measure, &blocks.searched, graph.edge_count(), sources, progress)?;
    let direct = blocks.direct_edges().map(|DirectEdge { masses: [a, b], .. }| 2.0 * a * b);
    let total: f64 = direct.chain(estimates.iter().map(|estimate| estimate.value[0])).sum();
    let nodes = graph.node_count() as f64;
    let pairs = nodes * (nodes - 1.0) * unit * unit;
    let std_error = joint_error(&estimates).map(|error| error / pairs);
    Ok((nodes > 1.0).then_some(Estimate { value: total / pairs, std_error }))
}

/// The fraction of the largest component's pairs at each number of hops, from 0 to the largest
/// found. It is empty if there is no pair.
pub fn distance_distribution(
    graph: &Graph,
    sources: Sources,
    progress: Progress,
) -> Result<Estimate<Vec<f64>>, Cancelled> {
    let graph = largest_component(graph);
    let components = decomposition::components(&graph);
    let estimates =
        sum_over_sources(&Histogram, &components, graph.edge_count(), sources, progress)?;
    let mut counts = estimates.first().map_or(Vec::new(), |estimate| estimate.value.clone());
    counts.truncate(counts.iter().rposition(|&count| count > 0.0).map_or(0, |last| last + 1));
    let nodes = graph.node_count() as f64;
    Ok(fractions(counts, nodes * (nodes - 1.0), &estimates))
}

/// Each node's mean reciprocal number of hops to all other nodes, where one out of reach counts 0.
/// Values are rounded as in [`edge_betweenness`](super::edge_betweenness).
pub fn closeness(
    graph: &Graph,
    sources: Sources,
    progress: Progress,
) -> Result<Estimate<Vec<f64>>, Cancelled> {
    let components = decomposition::components(graph);
    let estimates =
        sum_over_sources(&Reciprocals, &components, graph.edge_count(), sources, progress)?;
    let mut sums = vec![0.0; graph.node_count()];
    for (node, sum) in by_original(&components, &estimates, |graph| &graph.original_nodes) {
        sums[node] = sum;
    }
    Ok(rounded(fractions(sums, graph.node_count() as f64 - 1.0, &estimates)))
}

struct TotalDistance;

impl Measure for TotalDistance {
    const IS_BIT_PARALLEL: bool = true;
    const IS_SMOOTH: bool = true;
    const ON_RING: Option<fn(&Ring) -> Vec<f64>> = Some(Ring::distances);

    fn sum(&self, task: &Task) -> Result<Vec<f64>, Cancelled> {
        let mut total = 0.0;
        visit_distances(task, |node, hops, weight| {
            total += weight * task.graph.masses[node] * hops as f64
        })?;
        Ok(vec![total])
    }
}

struct Histogram;

impl Measure for Histogram {
    const IS_BIT_PARALLEL: bool = true;

    fn sum(&self, task: &Task) -> Result<Vec<f64>, Cancelled> {
        let mut counts = vec![0.0; 2 * task.graph.eccentricity + 1];
        visit_distances(task, |_, hops, weight| counts[hops] += weight)?;
        Ok(counts)
    }
}

struct Reciprocals;

impl Measure for Reciprocals {
    const IS_BIT_PARALLEL: bool = true;

    fn sum(&self, task: &Task) -> Result<Vec<f64>, Cancelled> {
        let mut sums = vec![0.0; task.graph.node_count()];
        visit_distances(task, |node, hops, weight| sums[node] += weight / hops as f64)?;
        Ok(sums)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn instruction_sets_change_no_bit() {
        crate::paths::summation::assert_same_on_every_instruction_set(&super::Reciprocals);
    }
}
