//! Steps that every run must lose, which can rule out a prefix without any run.
//!
//! A shortest cycle through an edge is isometric: the shorter way round it is always a geodesic. A
//! convex set that holds half of such a cycle holds all of it. So of its k nodes, hulls take in
//! ⌊k/2⌋ − 1 or more, just as in a ring. A square without a chord is isometric too.

use super::{ball::Ball, prepared::PreparedBlock};
use crate::Graph;

/// Nodes of higher degree start no cycle, which keeps the time linear.
const MAX_DEGREE: usize = 16;
/// The search for one cycle gives up after reaching this many nodes.
const MAX_BALL: usize = 500;

/// A number of steps that every run loses in a block, counted to somewhere above `limit`. Cycles are
/// only sought where runs are costly.
pub(super) fn certain_loss(block: &PreparedBlock, limit: usize) -> usize {
    if !block.has_long_paths() {
        return 0;
    }
    let graph = &block.graph;
    let mut packing = Packing { is_counted: vec![false; graph.node_count()], loss: 0 };
    let starts = || graph.nodes().filter(|&node| (3..=MAX_DEGREE).contains(&graph.degree(node)));
    for node in starts() {
        if let Some(square) = packing.free_square(graph, node) {
            packing.add(&square);
        }
    }
    let mut ball = Ball::default();
    for node in starts() {
        for &next in graph.neighbours(node) {
            if packing.loss > limit {
                return packing.loss;
            }
            if packing.is_free(node) && packing.is_free(next) {
                packing.add(&shortest_cycle(graph, [node, next], &mut ball));
            }
        }
    }
    packing.loss
}

/// Isometric cycles, with each node's loss counted for one of them at most.
struct Packing {
    /// By node: whether it is in a cycle so far.
    is_counted: Vec<bool>,
    loss: usize,
}

impl Packing {
    fn is_free(&self, node: u32) -> bool {
        !self.is_counted[node as usize]
    }

    /// Adds a cycle if it must lose more nodes than it shares with earlier ones.
    fn add(&mut self, cycle: &[u32]) {
        let shared = cycle.iter().filter(|&&node| !self.is_free(node)).count();
        let loss = (cycle.len() / 2).saturating_sub(1 + shared);
        if loss > 0 {
            self.loss += loss;
            for &node in cycle {
                self.is_counted[node as usize] = true;
            }
        }
    }

    /// A cycle u-v-w-x of free nodes that has neither of its chords.
    fn free_square(&self, graph: &Graph, u: u32) -> Option<[u32; 4]> {
        let free = |&node: &u32| self.is_free(node) && graph.degree(node) <= MAX_DEGREE;
        let apart = |a, b| a != b && graph.edge_between(a, b).is_none();
        if !free(&u) {
            return None;
        }
        for v in graph.neighbours(u).iter().copied().filter(free) {
            for w in graph.neighbours(v).iter().copied().filter(free).filter(|&w| apart(u, w)) {
                if let Some(x) = graph.common_neighbours(u, w).filter(free).find(|&x| apart(v, x)) {
                    return Some([u, v, w, x]);
                }
            }
        }
        None
    }
}

/// The nodes of a shortest cycle through an edge of a block, or none if it is far to seek.
fn shortest_cycle(graph: &Graph, [start, end]: [u32; 2], ball: &mut Ball) -> Vec<u32> {
    ball.restart(graph, start);
    ball.grow_through(|node| graph.neighbours(node), |node| node != end);
    while !ball.contains(end) {
        if ball.nodes().len() + ball.sphere_volume(graph) > MAX_BALL {
            return Vec::new();
        }
        debug_assert!(!ball.sphere().is_empty(), "no edge of a block is a bridge");
        ball.grow(graph);
    }
    std::iter::successors(Some(end), |&node| ball.parents(graph, node).next()).collect()
}
