//! Betweenness of edges and nodes (Brandes, J. Math. Sociol. 25, 163, 2001).
//!
//! | Brandes | Here |
//! |---|---|
//! | s, and an arc v → w with v ∈ Pₛ(w) | `source`, and `arc.from` → `arc.to` |
//! | σₛᵥ, the geodesics from s to v | `geodesics[v]` |
//! | δₛ•(v), the dependency of s on v | `geodesics[v] * loads[v] - 1`, if all masses are 1 |
//! | σₛᵥ/σₛw · (1 + δₛ•(w)), what an arc adds to δₛ•(v) | `geodesics[v] * loads[w]` |
//! | That, summed over s | `traffic[arc.slot]` |
//!
//! So a node's load is (1 + δ)/σ: what each geodesic to it carries, for that node and all beyond. It
//! is the node's own 1/σ plus the loads of its children, which takes no division for each arc. With
//! masses, the 1 becomes the weight of s times the mass of the node.

use super::count::{Count, SAFE, WideFloat};
use super::estimate::{Estimate, fractions};
use super::summation::{Measure, by_original, sum_over_sources};
use super::{dag::Dag, lane_bfs::LaneBfs, lanes::LANES, single_source::SingleSource, task::Task};
use super::{decomposition::Decomposition, edges::shares, ring::Ring};
use super::{rounding::rounded, search_graph::NodeOrder, sources::Sources};
use crate::index::{Slot, TiSlice, TiVec};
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

/// Who is credited with the traffic on an arc.
#[derive(Clone, Copy, PartialEq)]
enum Credit {
    ToEdge,
    /// To the node that the arc leaves, unless the path starts there.
    ToStart,
}

impl Credit {
    /// How often a path counts when all sources are searched.
    fn plain(self, leaves_source: bool) -> f64 {
        f64::from(self == Self::ToEdge || !leaves_source)
    }

    /// Twice the distance from the source to the node, or to the middle of the edge, given those of
    /// the arc's ends. The loads divide it by the length of the path.
    ///
    /// A sample would overrate whatever lies near its sources, so there a path counts in proportion
    /// to how far along it the arc is; its two directions still add up to two (Geisberger, Sanders
    /// and Schultes, ALENEX 2008).
    fn scaled(self, start: f64, end: f64) -> f64 {
        start + if self == Self::ToEdge { end } else { start }
    }
}

/// The paths from the task's sources through each slot.
fn traffic(task: &Task, credit: Credit) -> Result<TiVec<Slot, f64>, Cancelled> {
    let graph = task.graph;
    let mut traffic = graph.adjacency.zero_by_slot();
    let mut in_lanes = LaneBfs::new(graph);
    let mut singly = SingleSource::new(graph);
    let mut narrow = Brandes::<f64>::new();
    let mut wide = Brandes::<WideFloat>::new();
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
            if narrow.count(task, dag).iter().all(|&count| count <= SAFE) {
                narrow.add_traffic(task, dag, source.weight, credit, &mut traffic);
            } else {
                wide.count(task, dag);
                wide.add_traffic(task, dag, source.weight, credit, &mut traffic);
            }
            task.searched(1)?;
        }
    }
    debug_assert!(traffic.iter().all(|paths| paths.is_finite() && *paths >= 0.0));
    Ok(traffic)
}

/// The two passes for one source, whatever search found its arcs.
struct Brandes<C> {
    /// By node: σ.
    geodesics: Vec<C>,
    /// By node: its load, which is complete once all arcs out of it have been passed.
    loads: Vec<C>,
}

impl<C: Count> Brandes<C> {
    fn new() -> Self {
        Self { geodesics: Vec::new(), loads: Vec::new() }
    }

    /// The pass away from the source.
    fn count(&mut self, task: &Task, dag: Dag) -> &[C] {
        self.geodesics.resize(task.graph.node_count(), C::of(0.0));
        dag.count_geodesics(1.0, &mut self.geodesics);
        &self.geodesics
    }

    /// The pass back, for a source of this `weight`.
    fn add_traffic(
        &mut self,
        task: &Task,
        dag: Dag,
        weight: f64,
        credit: Credit,
        traffic: &mut TiSlice<Slot, f64>,
    ) {
        let distances = dag.distances;
        let is_scaled = task.sampled && !distances.is_empty();
        let own_load = |(node, (count, mass)): (usize, (&C, &f64))| {
            let pairs = weight * mass;
            // No edge is shorter than 1, so only the source's unused load is changed by the floor.
            count.dividing(if is_scaled { pairs / distances[node].max(1.0) } else { pairs })
        };
        self.loads.clear();
        self.loads.extend(self.geodesics.iter().zip(&task.graph.masses).enumerate().map(own_load));
        let geodesics = &self.geodesics[..];
        let loads = &mut self.loads[..];
        for arc in dag.arcs.iter().rev() {
            let from = arc.from as usize;
            let to = arc.to as usize;
            let credit = match is_scaled {
                true => credit.scaled(distances[from], distances[to]),
                false => credit.plain(arc.from == dag.source),
            };
            traffic[arc.slot] += credit * geodesics[from].times(loads[to]);
            loads[from] = loads[from].plus(loads[to]);
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn instruction_sets_change_no_bit() {
        crate::paths::summation::assert_same_on_every_instruction_set(&super::OnEdges);
    }
}
