//! Recognising the graphs in which convexity is a local matter.
//!
//! In a weakly modular graph a connected set is convex once it holds the common neighbours of all
//! its non-adjacent pairs (Chepoi, 1989). Lattices and chordal graphs are such graphs. A graph is
//! weakly modular if it is so within three hops of every node, and its triangles and squares
//! generate all its cycles (Chalopin, Chepoi, Hirai and Osajda, 2020), for which it is enough to be
//! weakly modular as seen from one node.

use super::ball::Ball;
use crate::{Graph, Progress};

/// The test gives up after this much work for each edge, as it would around hubs.
const WORK_PER_EDGE: usize = 400;

/// Whether a connected graph is weakly modular. It may answer no where finding out is costly
/// or the work is cancelled. `ball` holds a search of the whole graph.
pub(super) fn is_weakly_modular(graph: &Graph, mut ball: Ball, progress: Progress) -> bool {
    let mut allowance = Allowance(WORK_PER_EDGE * graph.edge_count());
    if !meets_conditions(graph, &ball, u32::MAX, &mut allowance) {
        return false;
    }
    for centre in graph.nodes() {
        ball.restart(graph, centre);
        while ball.radius() < 3 {
            ball.grow(graph);
        }
        if progress.check().is_err() || !meets_conditions(graph, &ball, 2, &mut allowance) {
            return false;
        }
    }
    true
}

/// The work that the test may still do.
struct Allowance(usize);

impl Allowance {
    /// Takes some work out of it, if that much is left.
    fn spend(&mut self, work: usize) -> bool {
        let Some(left) = self.0.checked_sub(work) else { return false };
        self.0 = left;
        true
    }
}

/// Whether two nodes of one level, down to `deepest`, share a parent whenever they are adjacent
/// (the triangle condition) or share a child (the quadrangle condition). Two nodes of level 1
/// always do. The answer is also no once the allowance is spent.
fn meets_conditions(graph: &Graph, ball: &Ball, deepest: u32, allowance: &mut Allowance) -> bool {
    let share_parent = |v: u32, w: u32, allowance: &mut Allowance| {
        allowance.spend(graph.degree(v).min(graph.degree(w)))
            && graph.common_neighbours(v, w).any(|common| ball.depth(common) < ball.depth(v))
    };
    let mut parents = Vec::new();
    for &v in ball.nodes() {
        let depth = ball.depth(v);
        if !allowance.spend(graph.degree(v)) {
            return false;
        }
        if (2..=deepest).contains(&depth) {
            for &w in graph.neighbours(v) {
                if w > v && ball.depth(w) == depth && !share_parent(v, w, allowance) {
                    return false;
                }
            }
        }
        if depth >= 3 {
            parents.clear();
            parents.extend(ball.parents(graph, v));
            for (position, &parent) in parents.iter().enumerate() {
                if !parents[..position].iter().all(|&other| share_parent(parent, other, allowance))
                {
                    return false;
                }
            }
        }
    }
    true
}
