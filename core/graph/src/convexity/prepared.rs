//! A block that is not a clique, prepared for growing convex sets in it.

use super::{ball::Ball, hubs::labels::HubLabels, modular::is_weakly_modular, table::Table};
use crate::{Graph, Progress, blocks::Block, locality};
use backbone_api::csr::Rows;
use rayon::prelude::*;

/// How to find the shortcuts of three or more edges. The choice never changes a hull.
pub(super) enum Method {
    /// A connected set has none once it has none of two edges.
    WeaklyModular,
    /// The block is a cycle, so a set has one when it reaches half way round.
    Ring,
    Table(Table),
    Labels(HubLabels),
    Search,
}

/// A block with its nodes numbered from 0.
pub(super) struct PreparedBlock {
    pub graph: Graph,
    /// By node: its number in the whole graph.
    pub originals: Vec<u32>,
    pub method: Method,
    /// By node: whether all its neighbours are adjacent, so that no geodesic passes through it.
    /// These are the nodes that are no node's exit.
    pub is_simplicial: Vec<bool>,
    /// By node: how many of it and its neighbours are not simplicial. It is at least 1, because the
    /// block is connected and no clique.
    pub non_simplicial_near: Vec<u32>,
    /// The number of levels of a breadth-first search from node 0, a measure of the paths' length.
    pub depth: usize,
    /// A mean length that hub labels were found to exceed, so that it is not tried again.
    pub labels_exceed: usize,
    exits: Rows<u32>,
}

impl PreparedBlock {
    /// Prepares each block, whose `nodes[i]` becomes node `i` and whose `edges[i]` becomes edge `i`.
    pub fn all(graph: &Graph, blocks: &[Block], progress: Progress) -> Vec<Self> {
        let mut local = vec![0; graph.node_count()];
        let mut edges: Vec<Vec<[u32; 2]>> = Vec::with_capacity(blocks.len());
        for block in blocks {
            for (new, &old) in (0..).zip(block.nodes) {
                local[old as usize] = new;
            }
            let ends = |&edge: &u32| graph.edges()[edge as usize].map(|end| local[end as usize]);
            edges.push(block.edges.iter().map(ends).collect());
        }
        edges
            .into_par_iter()
            .zip(blocks)
            .map(|(edges, block)| Self::new(block, edges, progress))
            .collect()
    }

    fn new(block: &Block, edges: Vec<[u32; 2]>, progress: Progress) -> Self {
        let graph = Graph::new(block.nodes.len(), edges, None).expect("a block is simple");
        let exits = find_exits(&graph);
        let mut is_simplicial = vec![true; graph.node_count()];
        for &exit in exits.items() {
            is_simplicial[exit as usize] = false;
        }
        let count_near = |node: u32| {
            let counts = |node: u32| u32::from(!is_simplicial[node as usize]);
            counts(node) + graph.neighbours(node).iter().map(|&next| counts(next)).sum::<u32>()
        };
        let non_simplicial_near: Vec<u32> = graph.nodes().map(count_near).collect();
        debug_assert!(block.is_clique() || !non_simplicial_near.contains(&0));

        let mut ball = Ball::default();
        ball.restart(&graph, 0);
        ball.fill(&graph);
        let depth = ball.radius() as usize;
        let method = if graph.edge_count() == graph.node_count() {
            Method::Ring
        } else if is_weakly_modular(&graph, ball, progress) {
            Method::WeaklyModular
        } else {
            Method::Search
        };
        Self {
            graph,
            originals: block.nodes.to_vec(),
            method,
            is_simplicial,
            non_simplicial_near,
            depth,
            labels_exceed: 0,
            exits,
        }
    }

    pub fn node_count(&self) -> usize {
        self.originals.len()
    }

    /// Whether it is like a map. Searches then cover much and find little.
    pub fn has_long_paths(&self) -> bool {
        locality::has_long_paths(self.node_count(), self.depth)
    }

    /// The neighbours through which a geodesic from `node` can continue: those that have a
    /// neighbour two hops from `node`. Every shortcut leaves each of its ends by an exit.
    #[inline]
    pub fn exits(&self, node: u32) -> &[u32] {
        self.exits.row(node)
    }
}

fn find_exits(graph: &Graph) -> Rows<u32> {
    let mut exits = Rows::default();
    // `near[w] == u` says that w is u or one of its neighbours.
    let mut near = vec![u32::MAX; graph.node_count()];
    for u in graph.nodes() {
        near[u as usize] = u;
        for &v in graph.neighbours(u) {
            near[v as usize] = u;
        }
        // A node with more neighbours than u must have one that u lacks.
        let is_exit = |&v: &u32| {
            graph.degree(v) > graph.degree(u)
                || graph.neighbours(v).iter().any(|&w| near[w as usize] != u)
        };
        exits.push(graph.neighbours(u).iter().copied().filter(is_exit));
    }
    exits
}
