//! The edges that leave a set, from which convex expansion draws its next node.
//!
//! ```text
//!   a ─ b ─ s       s is simplicial. Once b and c are members, drawing s takes in nothing, and no hull
//!   │   │ ╱         can take in s. It costs one step whenever it comes, and loses none.
//!   d ─ c
//! ```
//!
//! An outside node is *live* while it or a neighbour is outside and not simplicial. A node that is
//! not live lies inside no geodesic, has no exit outside, and has no edge to a live node. So it is
//! never drawn: the chances among the live nodes stay as they were, and so do the lost steps. In a
//! skeleton, most nodes are of this kind.

use super::prepared::PreparedBlock;
use crate::random::Generator;
use rand::RngExt;

/// Takes a uniformly random entry that `is_live` out of `choices`, and drops the dead ones that it
/// comes across.
pub(super) fn draw<T>(
    choices: &mut Vec<T>,
    generator: &mut Generator,
    is_live: impl Fn(&T) -> bool,
) -> Option<T> {
    while !choices.is_empty() {
        let choice = choices.swap_remove(generator.random_range(0..choices.len() as u32) as usize);
        if is_live(&choice) {
            return Some(choice);
        }
    }
    None
}

/// The edges from a convex set to the live nodes of its block.
///
/// An outside node is live while it or one of its neighbours is outside and not simplicial. Any
/// other lies inside no geodesic, so no hull takes it in, and has no exit outside, so it brings no
/// node along. It loses no step whenever it is drawn, and its edges lead to no live node. Leaving it
/// out therefore changes no chance among the rest, and spares most of the work in a skeleton.
pub(super) struct Frontier<'a> {
    block: &'a PreparedBlock,
    /// By node: the outside, non-simplicial nodes that keep it live. None keeps a member live.
    keeping_live: Vec<u32>,
    /// The far end of each edge from a member to a live node, so that node i is listed |Γᵢ ∩ S|
    /// times, and some nodes that are no longer live.
    ends: Vec<u32>,
}

impl<'a> Frontier<'a> {
    /// The frontier of the empty set.
    pub fn new(block: &'a PreparedBlock) -> Self {
        Self { block, keeping_live: block.non_simplicial_near.clone(), ends: Vec::new() }
    }

    /// Takes account of all the nodes that have `joined` the set in one step.
    #[inline]
    pub fn extend(&mut self, joined: &[u32]) {
        let Self { block, keeping_live, ends } = self;
        for &member in joined {
            keeping_live[member as usize] = 0;
        }
        let first_new = ends.len();
        let mut count = first_new;
        for &member in joined {
            let was_counted = u32::from(!block.is_simplicial[member as usize]);
            let neighbours = block.graph.neighbours(member);
            ends.resize(ends.len().max(count + neighbours.len()), 0);
            for &next in neighbours {
                let keeping = &mut keeping_live[next as usize];
                *keeping = keeping.saturating_sub(was_counted);
                // Always writing, and only sometimes advancing, avoids an unpredictable branch.
                ends[count] = next;
                count += usize::from(*keeping != 0);
            }
        }
        ends.truncate(count);
        if joined.len() > 1 {
            self.normalise(first_new);
        }
    }

    /// The order in which a hull took its nodes depends on the method, and the draws must not. So
    /// the ends from `first_new` on are sorted, without those that died while they were listed.
    #[inline]
    fn normalise(&mut self, first_new: usize) {
        let mut count = first_new;
        for position in first_new..self.ends.len() {
            let node = self.ends[position];
            self.ends[count] = node;
            count += usize::from(self.keeping_live[node as usize] != 0);
        }
        self.ends.truncate(count);
        self.ends[first_new..].sort_unstable();
    }

    /// Follows a random edge to a live node, if any is left.
    #[inline]
    pub fn draw(&mut self, generator: &mut Generator) -> Option<u32> {
        let node = draw(&mut self.ends, generator, |&node| self.keeping_live[node as usize] != 0);
        debug_assert!(node.is_some() || self.keeping_live.iter().all(|&count| count == 0));
        node
    }
}
