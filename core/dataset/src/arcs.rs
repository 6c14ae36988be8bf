//! The arcs of a directed network, and the pairs that they join.

use backbone_api::{Digraph, Graph};
use netspine_graph::directed::Merged;
use netspine_jobs::{HeapBytes, digraph_bytes};
use std::sync::Arc;

/// What a directed network has beside its merged graph.
#[derive(Debug)]
pub(crate) struct Arcs {
    pub digraph: Arc<Digraph>,
    pub pair_of_arc: Vec<u32>,
}

impl Arcs {
    /// The arcs, and the graph that has an edge for each pair that they join.
    pub(super) fn with_merged(digraph: Digraph) -> (Self, Graph) {
        let Merged { graph, pair_of_arc, .. } = Merged::of(&digraph);
        (Self { digraph: Arc::new(digraph), pair_of_arc }, graph)
    }
}

impl HeapBytes for Arcs {
    fn heap_bytes(&self) -> usize {
        digraph_bytes(&self.digraph) + self.pair_of_arc.heap_bytes()
    }
}
