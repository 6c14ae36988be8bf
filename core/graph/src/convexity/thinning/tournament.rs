//! A priority queue with one entry for each node.

use crate::index::Edge;

/// An edge with its gain ΔCᵢ + ΔCⱼ. They are compared by gain, and the later edge wins a tie.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) struct Candidate {
    pub gain: f64,
    pub edge: Edge,
}

impl Candidate {
    /// Less than any edge.
    pub const NONE: Self = Self { gain: f64::NEG_INFINITY, edge: Edge(0) };
}

/// A binary tree in which position p holds the greater of 2p and 2p + 1. The second half is the
/// nodes' own entries, and position 1 the winner.
pub(super) struct Tournament(Vec<Candidate>);

impl Tournament {
    pub fn new(node_count: usize) -> Self {
        Self(vec![Candidate::NONE; 2 * node_count])
    }

    pub fn of_node(&self, node: u32) -> Candidate {
        self.0[self.0.len() / 2 + node as usize]
    }

    pub fn winner(&self) -> Candidate {
        self.0.get(1).copied().unwrap_or(Candidate::NONE)
    }

    pub fn set(&mut self, node: u32, mut candidate: Candidate) {
        let mut position = self.0.len() / 2 + node as usize;
        while position > 0 && self.0[position] != candidate {
            self.0[position] = candidate;
            let sibling = self.0[position ^ 1];
            if sibling > candidate {
                candidate = sibling;
            }
            position /= 2;
        }
    }
}
