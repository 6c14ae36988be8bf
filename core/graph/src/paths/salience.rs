//! Link salience (Grady, Thiemann and Brockmann, Nat. Commun. 3, 864, 2012).

use super::edges::{Share, shares};
use super::{EdgeShares, estimate::Estimate, sources::Sources};
use super::{bit_bfs, ring::Ring, single_source::SingleSource, summation::Measure, task::Task};
use crate::{Cancelled, Graph, Progress};

/// The fraction of all nodes from which each edge lies on some shortest path. Lengths, ties and
/// rounding are as in [`edge_betweenness`](super::edge_betweenness).
///
/// ```
/// use netspine_graph::{Graph, Progress, paths::{Sources, salience}};
/// let triangle_with_tail = Graph::new(4, vec![[0, 1], [1, 2], [0, 2], [2, 3]], None).unwrap();
/// let shares = salience(&triangle_with_tail, Sources::all(), Progress::none()).unwrap();
/// assert_eq!(shares.value, [0.5, 0.75, 0.75, 1.0]);
/// ```
pub fn salience(
    graph: &Graph,
    sources: Sources,
    progress: Progress,
) -> Result<Estimate<Vec<f64>>, Cancelled> {
    if graph.weights().is_some() {
        return EdgeShares::of(graph, sources, progress).map(|both| both.salience);
    }
    shares(&Salience, graph, [SHARE], sources, progress).map(|[shares]| shares)
}

pub(super) const SHARE: Share = Share { direct: |[a, b]| a + b, whole: |nodes| nodes };

pub(super) struct Salience;

impl Measure for Salience {
    const IS_BIT_PARALLEL: bool = true;
    const ON_RING: Option<fn(&Ring) -> Vec<f64>> = Some(Ring::salience);

    fn sum(&self, task: &Task) -> Result<Vec<f64>, Cancelled> {
        if bit_bfs::suits(task) {
            return bit_bfs::unequal_ends(task);
        }
        let mut search = SingleSource::new(task.graph);
        let mut uses = task.graph.adjacency.zero_by_slot();
        for source in task.sources {
            for arc in search.dag_from(source.node).arcs {
                uses[arc.slot] += source.weight;
            }
            task.searched(1)?;
        }
        Ok(task.graph.sum_by_edge(&uses))
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn instruction_sets_change_no_bit() {
        crate::paths::summation::assert_same_on_every_instruction_set(&super::Salience);
    }
}
