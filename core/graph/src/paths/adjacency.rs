//! Edges or arcs, laid out for searching.

use crate::Digraph;
use crate::index::{Edge, Slot, TiSlice, TiVec, ti_vec};
use backbone_api::csr::Offsets;
use std::ops::Range;

/// Adjacency lists, stored end to end. The order of a node's slots decides how sums round.
pub(crate) struct Adjacency {
    /// Stored, because inner loops would otherwise derive it from the offsets at each bounds check.
    node_count: usize,
    offsets: Offsets,
    /// The node that each slot leads to.
    pub heads: TiVec<Slot, u32>,
    /// The edge or arc that each slot belongs to.
    pub edges: TiVec<Slot, Edge>,
}

impl Adjacency {
    /// Each edge gets a slot at both of its ends. A node's slots are in the order of its edges.
    pub fn both_ways(node_count: usize, ends: &[[u32; 2]]) -> Self {
        let offsets = Offsets::counting(node_count, ends.as_flattened().iter().copied());
        let mut heads = ti_vec![0; offsets.slot_count()];
        let mut edges = ti_vec![Edge::default(); offsets.slot_count()];
        let mut free = offsets.free_slots();
        for (edge, &[u, v]) in ends.iter().enumerate() {
            for [from, to] in [[u, v], [v, u]] {
                let slot = Slot::from(free.take(from));
                heads[slot] = to;
                edges[slot] = Edge::from(edge);
            }
        }
        Self { node_count, offsets, heads, edges }
    }

    /// Each arc gets a slot at its source. A node's slots are in the order of their heads.
    pub fn forwards(digraph: &Digraph) -> Self {
        Self::one_way(digraph, |node| digraph.out_links(node))
    }

    /// With every arc turned around, so that a search finds the paths that end at its source.
    pub fn backwards(digraph: &Digraph) -> Self {
        Self::one_way(digraph, |node| digraph.in_links(node))
    }

    fn one_way<L>(digraph: &Digraph, links: impl Fn(u32) -> L) -> Self
    where
        L: Iterator<Item = (u32, usize)>,
    {
        let mut offsets = Offsets::default();
        let mut heads = TiVec::with_capacity(digraph.arc_count());
        let mut edges = TiVec::with_capacity(digraph.arc_count());
        for node in digraph.nodes() {
            heads.extend(links(node).map(|(head, _)| head));
            edges.extend(links(node).map(|(_, arc)| Edge::from(arc)));
            offsets.end_row(heads.len());
        }
        Self { node_count: digraph.node_count(), offsets, heads, edges }
    }

    pub fn node_count(&self) -> usize {
        self.node_count
    }

    #[inline(always)]
    pub fn slots(&self, node: u32) -> Range<Slot> {
        let slots = self.offsets.slots(node);
        slots.start.into()..slots.end.into()
    }

    #[inline(always)]
    pub fn degree(&self, node: u32) -> usize {
        self.offsets.slots(node).len()
    }

    #[inline(always)]
    pub fn neighbours(&self, node: u32) -> &[u32] {
        &self.heads[self.slots(node)].raw
    }

    /// Each slot of a node, with the neighbour that it leads to.
    #[inline(always)]
    pub fn links(&self, node: u32) -> impl Iterator<Item = (Slot, &u32)> {
        self.offsets.slots(node).map(Slot::from).zip(self.neighbours(node))
    }

    /// The nodes from which a search gets anywhere.
    pub fn starts(&self) -> Vec<u32> {
        (0..self.node_count() as u32).filter(|&node| self.degree(node) > 0).collect()
    }

    /// The weight of each slot's edge. `None` if all are equal, so that paths can count hops.
    pub fn uneven_weights(&self, weight: impl Fn(usize) -> f64) -> Option<TiVec<Slot, f64>> {
        let weights = self.edges.iter().map(|&edge| weight(edge.into()));
        let first = weights.clone().next()?;
        weights.clone().any(|other| other != first).then(|| weights.collect())
    }

    pub fn zero_by_slot(&self) -> TiVec<Slot, f64> {
        ti_vec![0.0; self.heads.len()]
    }

    /// Adds the value of each slot to that of its edge.
    pub fn add_by_edge(&self, by_slot: &TiSlice<Slot, f64>, by_edge: &mut [f64]) {
        for (&edge, value) in self.edges.iter().zip(by_slot) {
            by_edge[usize::from(edge)] += value;
        }
    }
}
