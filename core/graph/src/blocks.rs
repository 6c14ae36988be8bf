//! Biconnected blocks (Hopcroft and Tarjan, 1973).

use crate::Graph;
use backbone_api::csr::Rows;

/// One maximal part that no single node separates. A bridge is a block of two nodes.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Block<'a> {
    /// Its nodes. The first is the one nearest to the root of the component's block tree.
    pub nodes: &'a [u32],
    /// Its edges.
    pub edges: &'a [u32],
}

impl Block<'_> {
    /// Whether every two of its nodes are adjacent.
    pub fn is_clique(&self) -> bool {
        2 * self.edges.len() == self.nodes.len() * (self.nodes.len() - 1)
    }
}

/// Every edge in exactly one block. A block is listed after all blocks that hang from it.
///
/// ```
/// use netspine_graph::{Graph, blocks::Blocks};
/// let triangle_with_tail = Graph::new(4, vec![[0, 1], [1, 2], [0, 2], [2, 3]], None).unwrap();
/// let sizes: Vec<_> = Blocks::of(&triangle_with_tail).iter().map(|b| b.nodes.len()).collect();
/// assert_eq!(sizes, [2, 3]);
/// ```
#[derive(Clone, Debug)]
pub struct Blocks {
    nodes: Rows<u32>,
    edges: Rows<u32>,
}

/// A node on the depth-first path.
#[derive(Clone, Copy, Default)]
struct Visit {
    node: u32,
    /// The edge from its parent. For a root it is never compared.
    entered_by: u32,
    /// How many of its links have been followed.
    next_link: usize,
    /// The least depth that an edge from its subtree reaches: the paper's lowpoint.
    low: u32,
    /// The heights of the two stacks before it was entered.
    nodes_before: usize,
    edges_before: usize,
}

impl Blocks {
    /// Finds the blocks in linear time and memory, without recursion.
    pub fn of(graph: &Graph) -> Self {
        const UNSEEN: u32 = u32::MAX;
        let mut blocks = Self { nodes: Rows::default(), edges: Rows::default() };
        let mut depth = vec![UNSEEN; graph.node_count()];
        // What has been visited, but is in no block yet.
        let mut node_stack = Vec::new();
        let mut edge_stack = Vec::new();
        let mut path = Vec::new();
        for root in graph.nodes() {
            if depth[root as usize] != UNSEEN {
                continue;
            }
            depth[root as usize] = 0;
            path.push(Visit { node: root, ..Visit::default() });
            while let Some(visit) = path.last_mut() {
                let level = depth[visit.node as usize];
                if let Some(&node) = graph.neighbours(visit.node).get(visit.next_link) {
                    let edge = graph.incident_edges(visit.node)[visit.next_link];
                    visit.next_link += 1;
                    if depth[node as usize] == UNSEEN {
                        depth[node as usize] = level + 1;
                        path.push(Visit {
                            node,
                            entered_by: edge,
                            next_link: 0,
                            low: level,
                            nodes_before: node_stack.len(),
                            edges_before: edge_stack.len(),
                        });
                        node_stack.push(node);
                        edge_stack.push(edge);
                    } else if depth[node as usize] < level && edge != visit.entered_by {
                        visit.low = visit.low.min(depth[node as usize]);
                        edge_stack.push(edge);
                    }
                    continue;
                }
                let Visit { low, nodes_before, edges_before, .. } = *visit;
                path.pop();
                let Some(parent) = path.last_mut() else { break };
                parent.low = parent.low.min(low);
                // No edge from this subtree passes above the parent, which therefore separates it.
                if low + 1 >= level {
                    let lower_nodes = node_stack.drain(nodes_before..);
                    blocks.nodes.push(std::iter::once(parent.node).chain(lower_nodes));
                    blocks.edges.push(edge_stack.drain(edges_before..));
                }
            }
        }
        debug_assert_eq!(blocks.edges.items().len(), graph.edge_count());
        blocks
    }

    /// The number of blocks. An isolated node is in none.
    pub fn count(&self) -> usize {
        self.nodes.row_count()
    }

    /// The block at a position below [`Blocks::count`].
    pub(crate) fn get(&self, index: usize) -> Block<'_> {
        Block { nodes: self.nodes.row(index as u32), edges: self.edges.row(index as u32) }
    }

    /// Every block, leaves of the block tree first.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Block<'_>> + ExactSizeIterator {
        (0..self.count()).map(|index| self.get(index))
    }
}
