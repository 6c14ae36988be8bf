//! The network as backbones and algorithms see it.

use crate::{Error, Result, csr::Offsets};
use std::ops::Range;

/// A simple undirected graph, with or without weights.
///
/// Nodes are the numbers `0..node_count()`, and an edge is its position in [`Graph::edges`].
#[derive(Clone, Debug, PartialEq)]
pub struct Graph {
    edges: Vec<[u32; 2]>,
    weights: Option<Vec<f64>>,
    /// The slots of each node in the next two lists.
    pub(crate) offsets: Offsets,
    /// By slot: the node at the far end. They increase within each node's slots.
    pub(crate) neighbours: Vec<u32>,
    /// By slot: its edge.
    pub(crate) incident: Vec<u32>,
}

impl Graph {
    /// Builds a graph in linear time.
    ///
    /// Fails on a loop, a repeated pair, an unknown node, or a weight that is not positive and finite.
    pub fn new(node_count: usize, edges: Vec<[u32; 2]>, weights: Option<Vec<f64>>) -> Result<Self> {
        validate(node_count, &edges, weights.as_deref())?;
        if edges.iter().all(|[u, v]| u < v) && edges.is_sorted_by(|a, b| a < b) {
            return Ok(Self::of_sorted_edges(node_count, edges, weights));
        }
        let graph = Self::with_sorted_adjacency(node_count, edges, weights);
        for u in graph.nodes() {
            if let Some(pair) = graph.neighbours(u).windows(2).find(|pair| pair[0] == pair[1]) {
                return Err(Error::new(format!("edge {u}-{} is listed twice", pair[0])));
            }
        }
        Ok(graph)
    }

    /// Each node meets its lesser neighbours in order, and then its greater ones.
    fn of_sorted_edges(node_count: usize, edges: Vec<[u32; 2]>, weights: Option<Vec<f64>>) -> Self {
        let offsets = Offsets::counting(node_count, edges.as_flattened().iter().copied());
        let mut neighbours = vec![0; offsets.slot_count()];
        let mut incident = vec![0; offsets.slot_count()];
        let mut free = offsets.free_slots();
        for (edge, &[u, v]) in (0..).zip(&edges) {
            for [from, to] in [[u, v], [v, u]] {
                let slot = free.take(from);
                neighbours[slot] = to;
                incident[slot] = edge;
            }
        }
        Self { edges, weights, offsets, neighbours, incident }
    }

    /// Transposing the unsorted rows of a symmetric matrix sorts them without comparisons.
    fn with_sorted_adjacency(
        node_count: usize,
        edges: Vec<[u32; 2]>,
        weights: Option<Vec<f64>>,
    ) -> Self {
        let offsets = Offsets::counting(node_count, edges.as_flattened().iter().copied());
        let mut unsorted = vec![Link::default(); offsets.slot_count()];
        let mut free = offsets.free_slots();
        for (edge, &[u, v]) in (0..).zip(&edges) {
            unsorted[free.take(u)] = Link { neighbour: v, edge };
            unsorted[free.take(v)] = Link { neighbour: u, edge };
        }
        drop(free);
        let mut neighbours = vec![0; unsorted.len()];
        let mut incident = vec![0; unsorted.len()];
        let mut free = offsets.free_slots();
        for (node, slots) in (0..).zip(offsets.rows()) {
            for link in &unsorted[slots] {
                let slot = free.take(link.neighbour);
                neighbours[slot] = node;
                incident[slot] = link.edge;
            }
        }
        Self { edges, weights, offsets, neighbours, incident }
    }

    /// The number of nodes.
    #[inline]
    pub fn node_count(&self) -> usize {
        self.offsets.row_count()
    }

    /// The number of edges.
    #[inline]
    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    /// Every node.
    #[inline]
    pub fn nodes(&self) -> Range<u32> {
        0..self.node_count() as u32
    }

    /// The two ends of every edge.
    #[inline]
    pub fn edges(&self) -> &[[u32; 2]] {
        &self.edges
    }

    /// The strength of every edge, or `None` in an unweighted graph.
    #[inline]
    pub fn weights(&self) -> Option<&[f64]> {
        self.weights.as_deref()
    }

    /// The strength of an edge: 1 in an unweighted graph. Its length is the reciprocal.
    #[inline]
    pub fn weight(&self, edge: usize) -> f64 {
        self.weights.as_ref().map_or(1.0, |weights| weights[edge])
    }

    /// The number of a node's neighbours.
    #[inline]
    pub fn degree(&self, node: u32) -> usize {
        self.slots(node).len()
    }

    /// The total weight of a node's edges, in time proportional to its degree.
    pub fn strength(&self, node: u32) -> f64 {
        self.links(node).map(|(_, edge)| self.weight(edge)).sum()
    }

    /// A node's neighbours, in increasing order.
    #[inline]
    pub fn neighbours(&self, node: u32) -> &[u32] {
        &self.neighbours[self.slots(node)]
    }

    /// The edge to each of [`Graph::neighbours`].
    #[inline]
    pub fn incident_edges(&self, node: u32) -> &[u32] {
        &self.incident[self.slots(node)]
    }

    /// Each neighbour of a node, with the edge that leads there.
    #[inline]
    pub fn links(&self, node: u32) -> impl Iterator<Item = (u32, usize)> + '_ {
        let edges = self.incident_edges(node).iter().map(|&edge| edge as usize);
        self.neighbours(node).iter().copied().zip(edges)
    }

    /// The edge that joins two nodes, if there is one.
    #[inline]
    pub fn edge_between(&self, u: u32, v: u32) -> Option<usize> {
        let position = self.neighbours(u).binary_search(&v).ok()?;
        Some(self.incident_edges(u)[position] as usize)
    }

    /// The nodes adjacent to both `u` and `v`, in increasing order. Quick even if one is a hub.
    pub fn common_neighbours(&self, u: u32, v: u32) -> impl Iterator<Item = u32> + '_ {
        let (few, many) = if self.degree(u) <= self.degree(v) { (u, v) } else { (v, u) };
        let shared = move |node: &u32| self.neighbours(many).binary_search(node).is_ok();
        self.neighbours(few).iter().copied().filter(shared)
    }

    #[inline]
    fn slots(&self, node: u32) -> Range<usize> {
        self.offsets.slots(node)
    }
}

/// Fails on a loop, an unknown node, or a weight that is not positive and finite.
pub(crate) fn validate(
    node_count: usize,
    edges: &[[u32; 2]],
    weights: Option<&[f64]>,
) -> Result<()> {
    if node_count.max(2 * edges.len()) >= u32::MAX as usize {
        return Err(Error::new("the graph is too large for 32-bit indices"));
    }
    if let Some(weights) = weights {
        let usable = |weight: &f64| *weight > 0.0 && weight.is_finite();
        if weights.len() != edges.len() || !weights.iter().all(usable) {
            return Err(Error::new("each edge needs one positive, finite weight"));
        }
    }
    for &[u, v] in edges {
        if u == v || u.max(v) as usize >= node_count {
            return Err(Error::new(format!(
                "edge {u}-{v} does not join two of the {node_count} nodes"
            )));
        }
    }
    Ok(())
}

/// One end's view of an edge.
#[derive(Clone, Copy, Default)]
struct Link {
    neighbour: u32,
    edge: u32,
}
