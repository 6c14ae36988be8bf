//! Betweenness of edges and nodes. `brandes.rs` explains the counts and loads.

use super::brandes::{Brandes, Credit, Rule};
use super::count::{SAFE, WideFloat};
use super::estimate::{Estimate, fractions};
use super::summation::{Measure, by_original, sum_over_sources};
use super::{decomposition::Decomposition, edges::shares, ring::Ring};
use super::{lane_bfs::LaneBfs, lanes::LANES, single_source::SingleSource, task::Task};
use super::{rounding::rounded, search_graph::NodeOrder, sources::Sources};
use crate::index::{Slot, TiVec};
use crate::{Cancelled, Graph, Progress};

/// The fraction of all pairs' shortest paths that run through each edge, with lengths 1/w if the
/// graph has weights.
///
/// Lengths tie within a relative 10⁻¹⁰ or so, and weights may differ by any factor. Values are rounded to
/// 12 significant digits, so that edges which are equal by symmetry get equal exact values.
///
/// ```
/// use netspine_graph::{Graph, Progress, paths::{Sources, edge_betweenness}};
/// let path = Graph::new(5, vec![[0, 1], [1, 2], [2, 3], [3, 4]], None).unwrap();
/// let shares = edge_betweenness(&path, Sources::all(), Progress::none()).unwrap();
/// assert_eq!(shares.value, [0.4, 0.6, 0.6, 0.4]);
/// ```
pub fn edge_betweenness(
    graph: &Graph,
    sources: Sources,
    progress: Progress,
) -> Result<Estimate<Vec<f64>>, Cancelled> {
    let nodes = graph.node_count() as f64;
    shares(&OnEdges, graph, |[a, b]| 2.0 * a * b, nodes * (nodes - 1.0), sources, progress)
}

/// For each node, the fraction of the shortest paths between other nodes that run through it.
/// Paths count hops, and values are rounded as in [`edge_betweenness`].
pub fn node_betweenness(
    graph: &Graph,
    sources: Sources,
    progress: Progress,
) -> Result<Estimate<Vec<f64>>, Cancelled> {
    let blocks = Decomposition::new(graph, progress)?.with_node_counts();
    let estimates =
        sum_over_sources(&OnNodes, &blocks.searched, graph.edge_count(), sources, progress)?;
    let mut sums = blocks.separated_pairs();
    for (node, sum) in by_original(&blocks.searched, &estimates, |block| &block.original_nodes) {
        sums[node] += sum;
    }
    let others = graph.node_count() as f64 - 1.0;
    Ok(rounded(fractions(sums, others * (others - 1.0), &estimates)))
}

struct OnEdges;

impl Measure for OnEdges {
    const IS_BIT_PARALLEL: bool = false;
    const ORDER: NodeOrder = NodeOrder::BreadthFirst;
    const ON_RING: Option<fn(&Ring) -> Vec<f64>> = Some(Ring::edge_betweenness);

    fn sum(&self, task: &Task) -> Result<Vec<f64>, Cancelled> {
        Ok(task.graph.sum_by_edge(&traffic(task, Credit::ToEdge)?))
    }
}

struct OnNodes;

impl Measure for OnNodes {
    const IS_BIT_PARALLEL: bool = false;
    const ON_RING: Option<fn(&Ring) -> Vec<f64>> = Some(Ring::node_betweenness);

    fn sum(&self, task: &Task) -> Result<Vec<f64>, Cancelled> {
        let traffic = traffic(task, Credit::ToStart)?;
        let onward = |node| traffic[task.graph.adjacency.slots(node)].iter().sum();
        Ok(task.graph.nodes().map(onward).collect())
    }
}

/// The paths from the task's sources through each slot.
fn traffic(task: &Task, credit: Credit) -> Result<TiVec<Slot, f64>, Cancelled> {
    let graph = task.graph;
    let mut traffic = graph.adjacency.zero_by_slot();
    let mut in_lanes = LaneBfs::new(graph);
    let mut singly = SingleSource::new(graph);
    let mut narrow = Brandes::<f64>::new(graph.node_count());
    let mut wide = Brandes::<WideFloat>::new(graph.node_count());
    let rule = Rule { credit, scale: task.sampled.then_some(1.0) };
    for sources in task.sources.chunks(LANES) {
        if in_lanes.count(task, sources, |_| 1.0)? {
            let credit = |hops| match task.sampled {
                true => credit.scaled(hops, hops + 1.0),
                false => credit.plain(hops == 0.0),
            };
            in_lanes.add_traffic(task, sources, credit, &mut traffic)?;
            task.searched(sources.len())?;
            continue;
        }
        for source in sources {
            let dag = singly.dag_from(source.node);
            let targets = graph.masses.iter().map(|mass| source.weight * mass).enumerate();
            if narrow.count(dag).iter().all(|&count| count <= SAFE) {
                narrow.add_traffic(dag, targets, rule, &mut traffic);
            } else {
                wide.count(dag);
                wide.add_traffic(dag, targets, rule, &mut traffic);
            }
            task.searched(1)?;
        }
    }
    debug_assert!(traffic.iter().all(|paths| paths.is_finite() && *paths >= 0.0));
    Ok(traffic)
}

#[cfg(test)]
mod tests {
    #[test]
    fn instruction_sets_change_no_bit() {
        crate::paths::summation::assert_same_on_every_instruction_set(&super::OnEdges);
    }
}
