//! Betweenness of edges and nodes. `brandes.rs` explains the counts and loads.

use super::brandes::{Brandes, Credit, Rule};
use super::count::{SAFE, WideFloat};
use super::edges::{Share, shares};
use super::estimate::{Estimate, fractions};
use super::summation::{Measure, by_original, sum_over_sources};
use super::{EdgeShares, contraction::Sweep, dag::Dag, decomposition::Decomposition, ring::Ring};
use super::{lane_bfs::LaneBfs, lanes::LANES, single_source::SingleSource, task::Task};
use super::{rounding::rounded, sample::Source, search_graph::SearchGraph, sources::Sources};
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
    if graph.weights().is_some() {
        return EdgeShares::of(graph, sources, progress).map(|both| both.betweenness);
    }
    shares(&OnEdges, graph, [SHARE], sources, progress).map(|[shares]| shares)
}

pub(super) const SHARE: Share =
    Share { direct: |[a, b]| 2.0 * a * b, whole: |nodes| nodes * (nodes - 1.0) };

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

pub(super) struct OnEdges;

impl Measure for OnEdges {
    const IS_BIT_PARALLEL: bool = false;
    const CAN_SWEEP: bool = true;
    const ON_RING: Option<fn(&Ring) -> Vec<f64>> = Some(Ring::edge_betweenness);

    fn sum(&self, task: &Task) -> Result<Vec<f64>, Cancelled> {
        let mut sweep = Sweep::of(task);
        Ok(traffic(task, Credit::ToEdge, sweep.as_mut())?.by_edge(sweep))
    }
}

struct OnNodes;

impl Measure for OnNodes {
    const IS_BIT_PARALLEL: bool = false;
    const ON_RING: Option<fn(&Ring) -> Vec<f64>> = Some(Ring::node_betweenness);

    fn sum(&self, task: &Task) -> Result<Vec<f64>, Cancelled> {
        let traffic = traffic(task, Credit::ToStart, None)?.by_slot;
        let onward = |node| traffic[task.graph.adjacency.slots(node)].iter().sum();
        Ok(task.graph.nodes().map(onward).collect())
    }
}

/// The paths from a task's sources through each slot.
pub(super) struct Traffic<'a> {
    graph: &'a SearchGraph,
    rule: Rule,
    by_slot: TiVec<Slot, f64>,
    narrow: Brandes<f64>,
    wide: Brandes<WideFloat>,
}

impl<'a> Traffic<'a> {
    pub fn new(task: &Task<'a>, credit: Credit) -> Self {
        let graph = task.graph;
        Self {
            graph,
            rule: Rule { credit, scale: task.sampled.then_some(1.0) },
            by_slot: graph.adjacency.zero_by_slot(),
            narrow: Brandes::new(graph.node_count()),
            wide: Brandes::new(graph.node_count()),
        }
    }

    /// Adds the paths from one source.
    pub fn add(&mut self, source: &Source, dag: Dag) {
        let targets = self.graph.masses.iter().map(|mass| source.weight * mass).enumerate();
        if self.narrow.count(dag).iter().all(|&count| count <= SAFE) {
            self.narrow.add_traffic(dag, targets, self.rule, &mut self.by_slot);
        } else {
            self.wide.count(dag);
            self.wide.add_traffic(dag, targets, self.rule, &mut self.by_slot);
        }
    }

    /// The sum for each edge, with what a sweep has gathered.
    pub fn by_edge(self, sweep: Option<Sweep>) -> Vec<f64> {
        let mut sums = self.graph.sum_by_edge(&self.by_slot);
        if let Some(sweep) = sweep {
            sweep.collect_traffic(&mut sums);
        }
        debug_assert!(sums.iter().all(|paths| paths.is_finite() && *paths >= 0.0));
        sums
    }
}

/// The traffic by hops, each group of sources by the quickest search that serves it.
fn traffic<'a>(
    task: &Task<'a>,
    credit: Credit,
    mut sweep: Option<&mut Sweep>,
) -> Result<Traffic<'a>, Cancelled> {
    let mut traffic = Traffic::new(task, credit);
    let mut in_lanes = LaneBfs::new(task.graph);
    let mut singly = SingleSource::new(task.graph);
    for sources in task.sources.chunks(LANES) {
        if let Some(sweep) = &mut sweep
            && sweep.count(task, sources)?
        {
            sweep.add_traffic();
        } else if in_lanes.count(task, sources, |_| 1.0)? {
            let credit = |hops| match task.sampled {
                true => credit.scaled(hops, hops + 1.0),
                false => credit.plain(hops == 0.0),
            };
            in_lanes.add_traffic(task, sources, credit, &mut traffic.by_slot)?;
        } else {
            for source in sources {
                task.progress.check()?;
                traffic.add(source, singly.dag_from(source.node));
            }
        }
        task.searched(sources.len())?;
    }
    Ok(traffic)
}

#[cfg(test)]
mod tests {
    #[test]
    fn instruction_sets_change_no_bit() {
        crate::paths::summation::assert_same_on_every_instruction_set(&super::OnEdges);
    }
}
