//! A connected part of a graph, renumbered for searching.

use super::{adjacency::Adjacency, bit_width, lanes::LANES};
use crate::index::{Slot, TiSlice, TiVec};
use crate::{locality, plain_search, vector::Instructions};
use std::{ops::Range, sync::OnceLock};

/// A block or a component. Its nodes are numbered breadth first from the best connected one, which
/// keeps neighbours close in memory, and gives nodes with close numbers similar distances to the rest.
/// Where paths are long, a level is a thin ring, so the nodes are numbered in compact patches instead.
pub(super) struct SearchGraph {
    pub adjacency: Adjacency,
    /// By edge: its two ends.
    pub ends: Vec<[u32; 2]>,
    /// By node: its number in the whole graph.
    pub original_nodes: Vec<u32>,
    /// By edge: its number in the whole graph.
    pub original_edges: Vec<u32>,
    /// By node: how much it counts as the end of a path. All start as 1.
    pub masses: Vec<f64>,
    /// `None` if paths count hops, as they also do when all weights are equal.
    pub weights: Option<TiVec<Slot, f64>>,
    /// More than any weighted distance, found by the first search that needs it.
    pub distance_bound: OnceLock<f64>,
    /// The nodes breadth first, if they are numbered in patches. Samples are drawn in this order.
    pub breadth_first: Option<Vec<u32>>,
    /// Whether it is large and like a map.
    pub is_long: bool,
    /// The most hops from node 0. No two nodes are more than twice that apart.
    pub eccentricity: usize,
    pub instructions: Instructions,
}

impl SearchGraph {
    /// `ends` gives each of `edges` by positions in `nodes`; `weights` is indexed by originals.
    pub fn new(
        nodes: &[u32],
        edges: &[u32],
        mut ends: Vec<[u32; 2]>,
        weights: Option<&[f64]>,
    ) -> Self {
        let numbering = Numbering::new(nodes.len(), &ends);
        for end in ends.as_flattened_mut() {
            *end = numbering.new_of_old[*end as usize];
        }
        let adjacency = Adjacency::both_ways(nodes.len(), &ends);
        let by_slot = |all: &[f64]| adjacency.uneven_weights(|edge| all[edges[edge] as usize]);
        Self {
            original_nodes: numbering.old_of_new.iter().map(|&old| nodes[old as usize]).collect(),
            original_edges: edges.to_vec(),
            masses: vec![1.0; nodes.len()],
            weights: weights.and_then(by_slot),
            distance_bound: OnceLock::new(),
            is_long: locality::is_worthwhile(nodes.len(), numbering.eccentricity),
            breadth_first: numbering.breadth_first,
            eccentricity: numbering.eccentricity,
            instructions: Instructions::best(),
            adjacency,
            ends,
        }
    }

    pub fn node_count(&self) -> usize {
        self.original_nodes.len()
    }

    pub fn edge_count(&self) -> usize {
        self.original_edges.len()
    }

    pub fn nodes(&self) -> Range<u32> {
        0..self.node_count() as u32
    }

    /// The node at a position of the breadth-first order.
    pub fn node_at(&self, position: usize) -> u32 {
        self.breadth_first.as_ref().map_or(position as u32, |order| order[position])
    }

    /// Adds up each edge's two slots.
    pub fn sum_by_edge(&self, by_slot: &TiSlice<Slot, f64>) -> Vec<f64> {
        let mut sums = vec![0.0; self.edge_count()];
        self.adjacency.add_by_edge(by_slot, &mut sums);
        sums
    }
}

/// New numbers for the nodes of a connected graph. Each list is the inverse of the other.
struct Numbering {
    old_of_new: Vec<u32>,
    new_of_old: Vec<u32>,
    breadth_first: Option<Vec<u32>>,
    eccentricity: usize,
}

impl Numbering {
    fn new(node_count: usize, ends: &[[u32; 2]]) -> Self {
        let mut adjacency = Adjacency::both_ways(node_count, ends);
        let levels = Self::breadth_first(node_count, &adjacency);
        if !locality::is_worthwhile(node_count, levels.eccentricity) {
            return levels;
        }
        // Patches that grow in the order of the levels leave few gaps, and node 0 stays the same.
        for head in &mut adjacency.heads {
            *head = levels.new_of_old[*head as usize];
        }
        let neighbours = |position: u32| adjacency.neighbours(levels.old_of_new[position as usize]);
        let positions = locality::compact_order(node_count, neighbours, &[bit_width::WIDTH, LANES]);
        let old_of_new: Vec<u32> =
            positions.into_iter().map(|position| levels.old_of_new[position as usize]).collect();
        let new_of_old = inverse(&old_of_new);
        let breadth_first = levels.old_of_new.iter().map(|&old| new_of_old[old as usize]).collect();
        Self { old_of_new, new_of_old, breadth_first: Some(breadth_first), ..levels }
    }

    fn breadth_first(node_count: usize, adjacency: &Adjacency) -> Self {
        let root = (0..node_count as u32).max_by_key(|&node| adjacency.degree(node)).unwrap_or(0);
        let neighbours = |node| adjacency.neighbours(node).iter().copied();
        let (nodes, hops) = plain_search::breadth_first(node_count, root, neighbours);
        let farthest = nodes[node_count - 1];
        let eccentricity = hops[farthest as usize] as usize;
        Self { new_of_old: inverse(&nodes), old_of_new: nodes, breadth_first: None, eccentricity }
    }
}

/// By node: its position in an order of all nodes.
fn inverse(order: &[u32]) -> Vec<u32> {
    let mut positions = vec![0; order.len()];
    for (position, &node) in (0..).zip(order) {
        positions[node as usize] = position;
    }
    positions
}
