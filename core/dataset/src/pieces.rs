//! How a network falls into components.

use backbone_api::Graph;
use netspine_graph::components::Components;
use serde::{Deserialize, Serialize};

/// The counts that say whether a network or a backbone hangs together, with direction ignored.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Pieces {
    /// The components, of which a node without edges is one.
    pub count: usize,
    /// The nodes without edges.
    pub isolated: usize,
    /// The nodes of the largest component.
    pub largest: usize,
    /// Whether every two of those are tied.
    pub is_largest_a_clique: bool,
    /// Whether no component has more than half of the nodes.
    pub are_many: bool,
    /// Whether there is no cycle.
    pub are_trees: bool,
}

impl Pieces {
    /// Counts them in almost linear time.
    pub fn of(graph: &Graph) -> Self {
        let components = Components::of(graph);
        let sizes = &components.sizes;
        let largest = components.largest();
        let is_tied_to_all = |&node: &u32| graph.degree(node) + 1 == largest.len();
        Self {
            count: sizes.len(),
            isolated: sizes.iter().filter(|&&size| size == 1).count(),
            largest: largest.len(),
            is_largest_a_clique: largest.iter().all(is_tied_to_all),
            are_many: components.are_many(),
            are_trees: graph.edge_count() + sizes.len() == graph.node_count(),
        }
    }
}
