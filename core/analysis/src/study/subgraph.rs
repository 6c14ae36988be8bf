//! Some of a network's edges, with all its nodes.

use super::resources::fitted;
use backbone_api::{Digraph, Graph};
use netspine_dataset::Structure;
use netspine_graph::directed::{self, Merged};
use netspine_graph::{communities::Partition, scratch::Workload, subgraph};
use netspine_jobs::{HeapBytes, Key, KeyPart, Task, digraph_bytes};
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// The whole network or one backbone of it: all the nodes, and some of the edges.
#[derive(Clone, Debug)]
pub struct Subgraph {
    /// Made from the content, so that equal backbones share their measurements.
    key: String,
    /// For the labels of tasks alone.
    name: String,
    graph: Arc<Graph>,
    digraph: Option<Arc<Digraph>>,
    kept: Option<Arc<[bool]>>,
}

/// The earlier name of [`Subgraph`].
#[deprecated(note = "renamed to `Subgraph`")]
pub type Part = Subgraph;

impl Hash for Subgraph {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.key.hash(hasher);
    }
}

impl KeyPart for Subgraph {
    fn add_to(&self, key: Key) -> Key {
        key.with(&self.key)
    }
}

impl HeapBytes for Subgraph {
    fn heap_bytes(&self) -> usize {
        // The whole network's graph is the dataset's.
        let arcs = self.digraph().map_or(0, digraph_bytes);
        self.kept.as_ref().map_or(0, |kept| kept.len() + self.graph.heap_bytes() + arcs)
    }
}

impl Subgraph {
    /// The kept edges as a graph. Its nodes are the dataset's; its edges are numbered anew.
    /// Opposite arcs are merged, as in [`Dataset::graph`](netspine_dataset::Dataset::graph).
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The kept arcs, if the network is directed.
    pub fn digraph(&self) -> Option<&Digraph> {
        self.digraph.as_deref()
    }

    /// How many of the dataset's edges are kept.
    pub fn edge_count(&self) -> usize {
        self.digraph().map_or(self.graph.edge_count(), Digraph::arc_count)
    }

    /// Whether one of the dataset's edges is kept.
    #[inline]
    pub fn keeps(&self, edge: usize) -> bool {
        self.kept.as_ref().is_none_or(|kept| kept[edge])
    }

    /// The nodes of each community, those with the most neighbours in this subgraph first, and
    /// among equals the strongest.
    pub fn members(&self, partition: &Partition) -> Vec<Vec<u32>> {
        let mut nodes: Vec<u32> = self.graph.nodes().collect();
        // In a complete network only the strengths differ. Positive floats are ordered like their bits.
        nodes.sort_by_cached_key(|&node| {
            std::cmp::Reverse((self.graph.degree(node), self.graph.strength(node).to_bits()))
        });
        let mut members = vec![Vec::new(); partition.count];
        for node in nodes {
            members[partition.membership[node as usize] as usize].push(node);
        }
        members
    }

    /// A text that is equal for equal subgraphs, for the keys of derived tasks.
    pub fn key(&self) -> &str {
        &self.key
    }

    /// The task of working out `what` of it.
    pub fn task(&self, what: &str) -> Task {
        Task::called(format!("{what} of {}", self.name))
    }

    /// Like [`Subgraph::task`], with the memory and the threads that a kind of work needs.
    pub(crate) fn fitted_task(&self, what: &str, workload: Workload) -> Task {
        fitted(self.task(what), workload, &self.graph)
    }

    /// The network itself.
    pub(crate) fn whole(network: &Structure) -> Self {
        let (graph, digraph) = network.shared_graphs();
        let key = network.key().to_owned();
        Self { key, name: "the network".to_owned(), graph, digraph, kept: None }
    }

    /// The edges of the network that are marked in `kept`.
    pub(crate) fn of(network: &Structure, name: &str, kept: Vec<bool>) -> Self {
        let mut bits = vec![0u8; kept.len().div_ceil(8)];
        for (edge, &is_kept) in kept.iter().enumerate() {
            bits[edge / 8] |= u8::from(is_kept) << (edge % 8);
        }
        let digraph = network.digraph().map(|all| directed::with_arcs(all, |arc| kept[arc]));
        let graph = match &digraph {
            Some(digraph) => Merged::of(digraph).graph,
            None => subgraph::with_edges(network.graph(), |edge| kept[edge]),
        };
        Self {
            key: Key::new("part").with(network.key()).with_bytes(&bits).to_string(),
            name: name.to_owned(),
            graph: Arc::new(graph),
            digraph: digraph.map(Arc::new),
            kept: Some(kept.into()),
        }
    }

    /// The edges of the network that it removes.
    pub(super) fn complement(&self, network: &Structure) -> Self {
        let removed = (0..network.edges().len()).map(|edge| !self.keeps(edge));
        Self::of(network, &format!("what {} removes", self.name), removed.collect())
    }
}
