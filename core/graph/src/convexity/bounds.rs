//! Bounds on the convexity of every prefix of a ranking, from one pass over it.
//!
//! A run loses no step in a clique. Any other block of k nodes takes from 2 to k − 1 steps, and so
//! loses at most k − 3. Adding that up over the blocks needs no run at all.
//!
//! Xs therefore lies between a floor, where every block loses all it can, and a ceiling, which is
//! the share of the nodes in the largest component. A ceiling below the mark rules a prefix out,
//! and a floor at the mark lets it pass. In a tree of cliques the two are equal. None of these
//! cases needs a run.

use super::ball::Ball;
use crate::{Graph, components::UnionFind};

/// What the blocks of a prefix say about its largest component.
#[derive(Clone, Copy)]
pub(super) struct Bounds {
    /// Its number of nodes n, which is also the most that t′ + 1 can be.
    pub size: u32,
    /// The least that t′ + 1 can be.
    pub least: u32,
}

/// The bounds for each length of prefix from 0, in almost linear time. The graph must have a node.
pub(super) fn along(graph: &Graph, ranking: &[u32]) -> Vec<Bounds> {
    let count = graph.node_count();
    let ends = || ranking.iter().map(|&edge| graph.edges()[edge as usize]);
    let mut components = UnionFind::new(count);
    let forest = ends().filter(|&[u, v]| components.union(u, v)).collect();
    let forest = Graph::new(count, forest, None).expect("a forest is simple");
    let mut blocks = IncrementalBlocks::new(&forest);

    let mut components = UnionFind::new(count);
    // By the root of a component: its first node, which settles ties of size as `Components` does.
    let mut first: Vec<u32> = graph.nodes().collect();
    // By the root of a component: the most steps that its blocks can lose.
    let mut max_loss = vec![0; count];
    // The root of the largest component.
    let mut largest = 0;
    let mut bounds = vec![Bounds { size: 1, least: 1 }];
    for [u, v] in ends() {
        let of_u = components.find(u) as usize;
        let of_v = components.find(v) as usize;
        if components.union(u, v) {
            let joined = components.find(u) as usize;
            first[joined] = first[of_u].min(first[of_v]);
            max_loss[joined] = max_loss[of_u] + max_loss[of_v];
            largest = components.find(largest);
            let size = components.size(u);
            let record = components.size(largest);
            if size > record || (size == record && first[joined] < first[largest as usize]) {
                largest = joined as u32;
            }
        } else {
            let change = blocks.close_cycle(u, v);
            max_loss[of_u] = max_loss[of_u] - change.before + change.after;
        }
        let size = components.size(largest) as u32;
        debug_assert!(max_loss[largest as usize] < size);
        bounds.push(Bounds { size, least: size - max_loss[largest as usize] });
    }
    bounds
}

/// The most steps that some blocks can lose, before and after an edge merges them.
struct LossChange {
    before: u32,
    after: u32,
}

/// The blocks of a rooted forest to which edges are added.
///
/// A node stands for the edge to its parent. So a block is a set of nodes in `blocks`, which has all
/// of its nodes but the highest, and is known by the root of that set.
struct IncrementalBlocks {
    /// A search of the forest, in which a child is one deeper than its parent.
    forest: Ball,
    blocks: UnionFind,
    /// By block: the node that it hangs from.
    top: Vec<u32>,
    /// By block: its number of edges.
    edge_counts: Vec<usize>,
}

impl IncrementalBlocks {
    fn new(forest: &Graph) -> Self {
        let mut ball = Ball::default();
        ball.clear(forest);
        for root in forest.nodes() {
            if !ball.contains(root) {
                ball.reach(root);
                ball.fill(forest);
            }
        }
        let parent = |node| ball.parents(forest, node).next().unwrap_or(node);
        let top = forest.nodes().map(parent).collect();
        let count = forest.node_count();
        Self { forest: ball, blocks: UnionFind::new(count), top, edge_counts: vec![1; count] }
    }

    /// Adds an edge within a tree, which merges the blocks on the path between its ends.
    fn close_cycle(&mut self, mut u: u32, mut v: u32) -> LossChange {
        let mut merged = Vec::new();
        while u != v {
            if self.forest.depth(u) < self.forest.depth(v) {
                std::mem::swap(&mut u, &mut v);
            }
            let block = self.blocks.find(u);
            merged.push(block);
            u = self.top[block as usize];
        }
        // The two sides may meet inside a block, which both then pass through.
        merged.sort_unstable();
        merged.dedup();
        let before = merged.iter().map(|&block| self.max_loss(block)).sum();
        let edges: usize = merged.iter().map(|&block| self.edge_counts[block as usize]).sum();
        for &block in &merged {
            self.blocks.union(block, merged[0]);
        }
        let block = self.blocks.find(merged[0]);
        self.top[block as usize] = u;
        self.edge_counts[block as usize] = edges + 1;
        LossChange { before, after: self.max_loss(block) }
    }

    fn max_loss(&mut self, block: u32) -> u32 {
        let nodes = self.blocks.size(block) + 1;
        let is_clique = 2 * self.edge_counts[block as usize] == nodes * (nodes - 1);
        if is_clique { 0 } else { nodes as u32 - 3 }
    }
}
