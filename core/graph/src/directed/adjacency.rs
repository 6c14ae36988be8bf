//! Arcs laid out for searching, forwards or backwards.

use crate::Digraph;
use backbone_api::csr::Rows;

/// A slot is a position in these lists.
pub(super) struct Adjacency {
    /// By node: where its slots lead.
    pub heads: Rows<u32>,
    /// By slot: its arc.
    pub arcs: Vec<u32>,
}

impl Adjacency {
    pub fn forwards(digraph: &Digraph) -> Self {
        Self::of(digraph, |node| digraph.out_links(node))
    }

    /// With every arc turned around, so that a search finds the paths that end at its source.
    pub fn backwards(digraph: &Digraph) -> Self {
        Self::of(digraph, |node| digraph.in_links(node))
    }

    fn of<L: Iterator<Item = (u32, usize)>>(digraph: &Digraph, links: impl Fn(u32) -> L) -> Self {
        let mut heads = Rows::default();
        let mut arcs = Vec::with_capacity(digraph.arc_count());
        for node in digraph.nodes() {
            heads.push(links(node).map(|(head, _)| head));
            arcs.extend(links(node).map(|(_, arc)| arc as u32));
        }
        Self { heads, arcs }
    }

    pub fn node_count(&self) -> usize {
        self.heads.row_count()
    }

    /// Each slot of a node, with the node that it leads to.
    #[inline(always)]
    pub fn links(&self, node: u32) -> impl Iterator<Item = (usize, u32)> {
        self.heads.slots(node).zip(self.heads.row(node).iter().copied())
    }

    /// The nodes from which a search gets anywhere.
    pub fn starts(&self) -> Vec<u32> {
        (0..self.node_count() as u32).filter(|&node| !self.heads.row(node).is_empty()).collect()
    }

    /// Adds the value of each slot to that of its arc.
    pub fn add_by_arc(&self, by_slot: &[f64], by_arc: &mut [f64]) {
        for (&arc, value) in self.arcs.iter().zip(by_slot) {
            by_arc[arc as usize] += value;
        }
    }
}
