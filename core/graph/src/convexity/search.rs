//! Finding shortcuts by breadth-first search, in linear memory.
//!
//! A set is usually either small, or so large that only small pockets are left outside it. Each
//! case has a search that stays local. In between, a few searches of the whole block take the set
//! from the one to the other.
//!
//! Each of three searches adds every shortcut from u. The first that is cheap enough is used.
//!
//! | When | Search | Why it misses nothing |
//! |---|---|---|
//! | The pockets at u are small | Through the pockets, to each member beyond | A shortcut stays in one pocket, and is the shortest way through. It is taken unless a second search finds a shorter path elsewhere. |
//! | S is small | From u and from all members | See below. |
//! | Otherwise | The whole block | It is the definition: every parent of a member joins, from the deepest level up. |
//!
//! For the second, let D(v) be the distance from u to v inside S, which no geodesic exceeds, and R
//! the largest D. The backward search starts from each member v late, at radius R − D(v). So a node
//! on a geodesic from u to a member has a forward and a backward depth that add up to at most R.
//! Both searches grow until their radii add up to R, and the forward one then goes on through such
//! nodes only. Passing over the others can only overstate a depth, and does not for any node on
//! such a geodesic. So each parent that is met on the way back from a member is a true parent.

use super::{ball::Ball, members::Members, prepared::PreparedBlock};
use crate::Graph;

/// A set or a pocket is small while it holds at most one edge end in this many. It is a tuned
/// choice, and never changes a hull.
const SMALL: usize = 16;

/// A member that the source reaches through a pocket.
#[derive(Clone, Copy)]
struct Crossing {
    target: u32,
    /// The fewest edges of such a path, which is at least 3.
    length: u32,
}

/// Reusable space for searches from one member, the source.
#[derive(Default)]
pub(super) struct ShortcutSearch {
    /// From the source, by paths that stay in the set, or by paths that stay out of it.
    confined: Ball,
    /// From the source, by any path, so that its depths are distances.
    forward: Ball,
    /// From the far ends.
    backward: Ball,
    crossings: Vec<Crossing>,
    /// Members on geodesics from the source, whose parents are still to be added.
    to_retrace: Vec<u32>,
}

impl ShortcutSearch {
    /// Adds nodes on geodesics from `source` to other members, among them all on its shortcuts. The
    /// set must be connected, have no shortcut of two edges, and have the total degree `volume`.
    pub fn check(
        &mut self,
        block: &PreparedBlock,
        members: &mut Members,
        volume: usize,
        source: u32,
    ) {
        debug_assert!(members.contains(source) && self.to_retrace.is_empty());
        let graph = &block.graph;
        let small = 2 * graph.edge_count() / SMALL;
        if self.check_pockets(block, members, source, volume.min(small) + graph.degree(source)) {
            return;
        }
        if volume <= small {
            self.search_from_both_ends(graph, members, source);
        } else {
            self.search_whole_block(graph, members, source);
        }
    }

    /// The same, if the pockets at `source` have at most `allowance` edge ends. Tells whether so.
    pub fn check_pockets(
        &mut self,
        block: &PreparedBlock,
        members: &mut Members,
        source: u32,
        allowance: usize,
    ) -> bool {
        self.check_pockets_within(block, members, source, allowance, |_| true)
    }

    /// The same for only some of the pockets: those whose nodes `is_searched` accepts.
    pub fn check_pockets_within(
        &mut self,
        block: &PreparedBlock,
        members: &mut Members,
        source: u32,
        allowance: usize,
        is_searched: impl Fn(u32) -> bool,
    ) -> bool {
        let is_open = |node| !members.contains(node) && is_searched(node);
        let is_local = self.explore_pockets(block, source, allowance, is_open);
        if is_local {
            self.list_crossings(&block.graph, members, source);
            self.add_shortest_crossings(&block.graph, members, source);
        }
        is_local
    }

    /// Fills `confined` with the pockets at `source`, unless that takes too long. A geodesic enters
    /// each of its inner nodes as an exit of the node before, so only exits are followed.
    fn explore_pockets(
        &mut self,
        block: &PreparedBlock,
        source: u32,
        allowance: usize,
        is_open: impl Fn(u32) -> bool,
    ) -> bool {
        let pockets = &mut self.confined;
        pockets.restart(&block.graph, source);
        let mut volume = 0;
        while !pockets.sphere().is_empty() {
            pockets.grow_through(|node| block.exits(node), &is_open);
            volume += pockets.sphere_volume(&block.graph);
            if volume > allowance {
                return false;
            }
        }
        true
    }

    /// Lists the members beyond the pockets. One that is two edges away needs no longer shortcut.
    fn list_crossings(&mut self, graph: &Graph, members: &Members, source: u32) {
        let Self { confined: pockets, backward: met, crossings, .. } = self;
        crossings.clear();
        // The last level is empty, so this says that no pocket is more than one node deep.
        if pockets.radius() <= 2 {
            return;
        }
        met.restart(graph, source);
        for &node in &pockets.nodes()[1..] {
            let length = pockets.depth(node) + 1;
            for &target in graph.neighbours(node) {
                if members.contains(target) && !met.contains(target) {
                    met.reach(target);
                    if length > 2 {
                        crossings.push(Crossing { target, length });
                    }
                }
            }
        }
    }

    /// Adds the paths through the pockets that no other path beats. Those are the shortcuts.
    fn add_shortest_crossings(&mut self, graph: &Graph, members: &mut Members, source: u32) {
        self.forward.restart(graph, source);
        for position in 0..self.crossings.len() {
            let Crossing { target, length } = self.crossings[position];
            let is_within_two = graph.edge_between(source, target).is_some()
                || graph.common_neighbours(source, target).next().is_some();
            let waiting = self.crossings.len() - position;
            if is_within_two || (length > 3 && self.is_within(graph, target, length - 1, waiting)) {
                continue;
            }
            for &last in graph.neighbours(target) {
                if self.confined.depth(last) == length - 1 && !members.contains(last) {
                    members.insert(last);
                    self.to_retrace.push(last);
                }
            }
        }
        retrace(graph, &self.confined, members, &mut self.to_retrace);
    }

    /// Whether `target` is at most `limit` hops from the source. The forward ball is kept for all
    /// the targets `waiting`, so growing it is worth that many times as much. Their limits never
    /// fall, so its radius is never above `limit`.
    fn is_within(&mut self, graph: &Graph, target: u32, limit: u32, waiting: usize) -> bool {
        let Self { forward, backward, .. } = self;
        debug_assert!(forward.radius() <= limit);
        if forward.contains(target) {
            return true;
        }
        backward.restart(graph, target);
        let mut forward_cost = forward.sphere_volume(graph);
        let mut backward_cost = graph.degree(target);
        let meets = |grown: &Ball, other: &Ball| grown.sphere().iter().any(|&v| other.contains(v));
        while forward.radius() + backward.radius() < limit {
            if forward_cost <= backward_cost * waiting {
                forward.grow(graph);
                if meets(forward, backward) {
                    return true;
                }
                forward_cost = forward.sphere_volume(graph);
            } else {
                backward.grow(graph);
                if meets(backward, forward) {
                    return true;
                }
                backward_cost = backward.sphere_volume(graph);
            }
        }
        false
    }

    /// Adds all geodesics from `source` to the members of a small set.
    ///
    /// Let D(v) be the distance to member v inside the set, which no geodesic exceeds, and R the
    /// largest D. The backward search starts from v when its radius is R − D(v). Then each node x
    /// on a geodesic to a member has d(source, x) + backward depth ≤ R, so once the two balls have
    /// radii that add up to R, the forward search need go on through such nodes only.
    fn search_from_both_ends(&mut self, graph: &Graph, members: &mut Members, source: u32) {
        let Self { confined: inside, forward, backward, to_retrace, .. } = self;
        inside.restart(graph, source);
        while inside.nodes().len() < members.count() {
            debug_assert!(!inside.sphere().is_empty(), "the set is connected");
            inside.grow_through(|node| graph.neighbours(node), |node| members.contains(node));
        }
        let farthest = inside.radius();
        let mut waiting = inside.nodes().iter().rev().peekable();
        let mut start_due_members = |backward: &mut Ball| {
            let due = farthest - backward.radius();
            while let Some(&member) = waiting.next_if(|&&member| inside.depth(member) == due) {
                backward.reach(member);
            }
        };
        forward.restart(graph, source);
        backward.clear(graph);
        start_due_members(backward);
        let mut forward_cost = graph.degree(source);
        let mut backward_cost = backward.sphere_volume(graph);
        while forward.radius() + backward.radius() < farthest {
            if forward_cost <= backward_cost {
                forward.grow(graph);
                forward_cost = forward.sphere_volume(graph);
            } else {
                backward.grow(graph);
                start_due_members(backward);
                backward_cost = backward.sphere_volume(graph);
            }
        }
        while forward.radius() < farthest {
            let left = farthest - forward.radius();
            let onward =
                |node| if backward.depth(node) <= left { graph.neighbours(node) } else { &[] };
            forward.grow_through(onward, |node| backward.depth(node) < left);
        }
        to_retrace.extend(members.in_order());
        retrace(graph, forward, members, to_retrace);
    }

    /// Adds all geodesics from `source` to the members. Going from the deepest level up, a node is
    /// on one just if it has a child that is a member by then.
    fn search_whole_block(&mut self, graph: &Graph, members: &mut Members, source: u32) {
        let ball = &mut self.forward;
        ball.restart(graph, source);
        let mut missing = members.count() - 1;
        while missing > 0 {
            ball.grow(graph);
            missing -= ball.sphere().iter().filter(|&&node| members.contains(node)).count();
        }
        for &node in ball.interior().iter().rev() {
            let below = ball.depth(node) + 1;
            let is_child = |&next: &u32| members.contains(next) && ball.depth(next) == below;
            if !members.contains(node) && graph.neighbours(node).iter().any(is_child) {
                members.insert(node);
            }
        }
    }
}

/// Adds the nodes on the ball's shortest paths to those `to_retrace`, back to the nearest members.
fn retrace(graph: &Graph, ball: &Ball, members: &mut Members, to_retrace: &mut Vec<u32>) {
    while let Some(node) = to_retrace.pop() {
        for parent in ball.parents(graph, node) {
            if !members.contains(parent) {
                members.insert(parent);
                to_retrace.push(parent);
            }
        }
    }
}
