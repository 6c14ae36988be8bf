//! The geodesics from one source, as a directed acyclic graph.

use super::count::Count;
use crate::index::Slot;

/// An arc, or an edge in the direction in which a geodesic from the source takes it.
#[derive(Clone, Copy, Default)]
pub(crate) struct DagArc {
    pub from: u32,
    pub to: u32,
    pub slot: Slot,
}

#[derive(Clone, Copy)]
pub(crate) struct Dag<'a> {
    pub source: u32,
    /// The source, and then the nodes that it reaches. Empty if the search always reaches all.
    pub reached: &'a [u32],
    /// All arcs into a node come before all arcs out of it.
    pub arcs: &'a [DagArc],
    /// Each node's distance. Empty if lengths are too unequal for an `f64` to hold their sums.
    pub distances: &'a [f64],
}

impl Dag<'_> {
    /// Sets the entry of each node in reach to its number of geodesics σ, times `unit`.
    pub fn count_geodesics<C: Count>(&self, unit: f64, counts: &mut [C]) {
        if self.reached.is_empty() {
            counts.fill(C::of(0.0));
        }
        for &node in self.reached {
            counts[node as usize] = C::of(0.0);
        }
        counts[self.source as usize] = C::of(unit);
        for arc in self.arcs {
            counts[arc.to as usize] = counts[arc.to as usize].plus(counts[arc.from as usize]);
        }
    }

    /// Whether the arcs are in the order promised, and lead to every other node.
    pub fn is_sorted_and_spanning(&self, node_count: usize) -> bool {
        let mut is_reached = vec![false; node_count];
        let mut is_left = vec![false; node_count];
        is_reached[self.source as usize] = true;
        for arc in self.arcs {
            if !is_reached[arc.from as usize] || is_left[arc.to as usize] {
                return false;
            }
            is_left[arc.from as usize] = true;
            is_reached[arc.to as usize] = true;
        }
        !is_reached.contains(&false)
    }
}

/// A search from one source at a time, with its working memory.
pub(super) trait DagSearch {
    fn dag_from(&mut self, source: u32) -> Dag<'_>;
}
