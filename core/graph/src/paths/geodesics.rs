//! The number of shortest paths between nodes.
//!
//! Counts multiply from block to block. So here a node's mass is the number of shortest paths that
//! reach it from below in the block tree, and a pair is counted in the highest block on its way.

use super::contraction::Sweep;
use super::decomposition::{Decomposition, Mass};
use super::{count::UNIT, distance::mean_over_pairs, estimate::Estimate, sources::Sources};
use super::{lane_bfs::LaneBfs, lanes::LANES, single_source::SingleSource};
use super::{ring::Ring, search_graph::SearchGraph, summation::Measure, task::Task};
use crate::{Cancelled, Graph, Progress, components::largest_component};

/// The searches that find out where most paths end, before sampling.
const PILOTS: usize = 16;

/// The mean number of shortest paths, by hops, between two nodes of the largest component; `None`
/// if it has no pair. A mean beyond the range of `f64` is infinite.
///
/// ```
/// use netspine_graph::{Graph, Progress, paths::{Sources, mean_geodesics}};
/// let square = Graph::new(4, vec![[0, 1], [1, 2], [2, 3], [0, 3]], None).unwrap();
/// let mean = mean_geodesics(&square, Sources::all(), Progress::none()).unwrap().unwrap();
/// assert_eq!(mean.value, 8.0 / 6.0);
/// ```
pub fn mean_geodesics(
    graph: &Graph,
    sources: Sources,
    progress: Progress,
) -> Result<Option<Estimate<f64>>, Cancelled> {
    let graph = largest_component(graph);
    let blocks = Decomposition::new(&graph, progress)?.with_masses(&PathsFromBelow);
    if blocks.searched.iter().any(|block| block.masses.iter().sum::<f64>().is_infinite()) {
        return Ok(Some(Estimate { value: f64::INFINITY, std_error: None }));
    }
    mean_over_pairs(&TotalGeodesics, &graph, &blocks, UNIT, sources, progress)
}

struct PathsFromBelow;

impl Mass for PathsFromBelow {
    const UNIT: f64 = UNIT;

    fn passed_up(&self, block: &SearchGraph, top: u32) -> Option<f64> {
        Some(Counter::new(block).paths_from(top, UNIT).iter().sum::<f64>() / UNIT)
    }

    /// Of two blocks that hang from one node, the later counts the pairs between them. Paths that
    /// go on upwards are left to the block above.
    fn of_top(&self, _top: u32, so_far: f64, _passed_up: f64) -> f64 {
        so_far
    }
}

struct Counter<'a> {
    masses: &'a [f64],
    search: SingleSource<'a>,
    counts: Vec<f64>,
}

impl<'a> Counter<'a> {
    fn new(graph: &'a SearchGraph) -> Self {
        Self {
            masses: &graph.masses,
            search: SingleSource::new(graph),
            counts: vec![0.0; graph.node_count()],
        }
    }

    /// The number of paths to each other node, times its mass and `weight`.
    fn paths_from(&mut self, source: u32, weight: f64) -> &[f64] {
        self.search.dag_from(source).count_geodesics(weight, &mut self.counts);
        for (count, mass) in self.counts.iter_mut().zip(self.masses) {
            *count *= mass;
        }
        self.counts[source as usize] = 0.0;
        &self.counts
    }
}

struct TotalGeodesics;

impl Measure for TotalGeodesics {
    const IS_BIT_PARALLEL: bool = false;
    const CAN_SWEEP: bool = true;
    const IS_SMOOTH: bool = true;
    const ON_RING: Option<fn(&Ring) -> Vec<f64>> = Some(Ring::geodesics);

    fn sum(&self, task: &Task) -> Result<Vec<f64>, Cancelled> {
        let mut sweep = Sweep::of(task);
        let mut in_lanes = LaneBfs::new(task.graph);
        let mut counter = Counter::new(task.graph);
        let mut total: f64 = 0.0;
        for sources in task.sources.chunks(LANES) {
            if total.is_infinite() {
                break;
            }
            if let Some(sweep) = &mut sweep
                && sweep.count(task, sources)?
            {
                total += sweep.take_total();
                task.searched(sources.len())?;
                continue;
            }
            if in_lanes.count(task, sources, |source| source.weight)? {
                total += in_lanes.total(sources);
                task.searched(sources.len())?;
                continue;
            }
            for source in sources {
                total += counter.paths_from(source.node, source.weight).iter().sum::<f64>();
                task.searched(1)?;
            }
        }
        Ok(vec![total])
    }

    /// A few nodes, such as a lattice's corners, may end almost all paths. Half of the sample goes
    /// by mass, and half to where the paths from some pilot sources end.
    fn importance(&self, graph: &SearchGraph, progress: Progress) -> Result<Vec<f64>, Cancelled> {
        // A share may underflow, but every node needs a chance.
        let mut importance = vec![f64::EPSILON; graph.node_count()];
        let mut add = |shares: &[f64], part: f64| {
            let total: f64 = shares.iter().sum();
            if total.is_finite() {
                for (sum, share) in importance.iter_mut().zip(shares) {
                    *sum += share / total * part;
                }
            }
        };
        add(&graph.masses, PILOTS as f64);
        let mut counter = Counter::new(graph);
        for pilot in 1..=PILOTS {
            progress.check()?;
            let source = graph.node_at(pilot * (graph.node_count() - 1) / PILOTS);
            add(counter.paths_from(source, UNIT), 1.0);
        }
        Ok(importance)
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn instruction_sets_change_no_bit() {
        crate::paths::summation::assert_same_on_every_instruction_set(&super::TotalGeodesics);
    }
}
