//! A graph as a tree of blocks, with the cliques within them.

use crate::blocks::{Block, Blocks};
use crate::{Cancelled, Graph, Progress, cliques};
use backbone_api::csr::Rows;
use std::cmp::Reverse;

/// The blocks of a graph, and how they hang together.
///
/// ```
/// use netspine_graph::{Graph, Progress, outline::Outline};
/// let triangle_with_tail = Graph::new(4, vec![[0, 1], [1, 2], [0, 2], [2, 3]], None)?;
/// let outline = Outline::of(&triangle_with_tail, Progress::none())?;
/// assert_eq!(outline.blocks[0].nodes, [2, 0, 1]);
/// assert_eq!(outline.blocks[1].joint.map(|joint| (joint.parent, joint.node)), Some((0, 2)));
/// # Ok::<(), backbone_api::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Outline {
    /// Those with the most nodes first, and among equals those with the most edges.
    pub blocks: Vec<OutlineBlock>,
    /// The largest block of each component, the largest component's first.
    pub roots: Vec<u32>,
}

/// A block in its place.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct OutlineBlock {
    /// Its nodes, those with the most neighbours in the graph first.
    pub nodes: Vec<u32>,
    /// The number of its edges.
    pub edge_count: usize,
    /// Where it hangs, unless it is a root.
    pub joint: Option<Joint>,
    /// The blocks that hang from it, the largest branch first.
    pub children: Vec<u32>,
    /// The number of its nodes and of all those further from the root.
    pub branch_size: usize,
    /// If it is no clique, its [largest cliques](cliques::largest), with their nodes ordered like its own.
    pub cliques: cliques::Cliques,
}

/// The node that a block shares with the next one towards the root.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Joint {
    /// That block.
    pub parent: u32,
    /// The node, without which the two would fall apart.
    pub node: u32,
}

impl OutlineBlock {
    /// The share of its pairs of nodes that are linked.
    pub fn density(&self) -> f64 {
        2.0 * self.edge_count as f64 / (self.nodes.len() * (self.nodes.len() - 1)) as f64
    }

    /// Whether every two of its nodes are linked.
    pub fn is_clique(&self) -> bool {
        2 * self.edge_count == self.nodes.len() * (self.nodes.len() - 1)
    }
}

impl Outline {
    /// Takes linear time, and that of the search for cliques.
    pub fn of(graph: &Graph, progress: Progress) -> Result<Self, Cancelled> {
        let found = Blocks::of(graph);
        let mut blocks = Vec::new();
        let mut done = 0.0;
        for block in by_size(&found) {
            let share = block.edges.len() as f64 / graph.edge_count() as f64;
            blocks.push(describe(graph, block, progress.part(done, done + share))?);
            done += share;
        }
        let mut outline = Self { blocks, roots: Vec::new() };
        let order = outline.hang_from_roots(graph.node_count());
        outline.measure_branches(&order);
        Ok(outline)
    }

    /// Sets the joints and the roots, and returns the blocks with each after its parent.
    fn hang_from_roots(&mut self, node_count: usize) -> Vec<u32> {
        let memberships = (0..)
            .zip(&self.blocks)
            .flat_map(|(number, block)| block.nodes.iter().map(move |&node| (node, number)));
        let blocks_of: Rows<u32> = Rows::grouped(node_count, memberships);
        let mut order = Vec::new();
        let mut visited = 0;
        for root in 0..self.blocks.len() as u32 {
            if self.blocks[root as usize].joint.is_some() {
                continue;
            }
            self.roots.push(root);
            order.push(root);
            while let Some(&parent) = order.get(visited) {
                visited += 1;
                let own_joint = self.blocks[parent as usize].joint.map(|joint| joint.node);
                let mut nodes = self.blocks[parent as usize].nodes.clone();
                // The other blocks at its own joint are its parent's children.
                nodes.retain(|&node| Some(node) != own_joint);
                for node in nodes {
                    for &child in blocks_of.row(node).iter().filter(|&&child| child != parent) {
                        self.blocks[child as usize].joint = Some(Joint { parent, node });
                        self.blocks[parent as usize].children.push(child);
                        order.push(child);
                    }
                }
            }
        }
        order
    }

    fn measure_branches(&mut self, parents_first: &[u32]) {
        let mut sizes: Vec<usize> = self.blocks.iter().map(|block| block.nodes.len()).collect();
        for &block in parents_first.iter().rev() {
            if let Some(joint) = self.blocks[block as usize].joint {
                sizes[joint.parent as usize] += sizes[block as usize] - 1;
            }
        }
        let largest_first = |&block: &u32| (Reverse(sizes[block as usize]), block);
        for (block, &size) in self.blocks.iter_mut().zip(&sizes) {
            block.branch_size = size;
            block.children.sort_by_key(largest_first);
        }
        self.roots.sort_by_key(largest_first);
    }
}

/// The blocks in the order of [`Outline::blocks`].
#[doc(hidden)]
pub fn by_size(blocks: &Blocks) -> Vec<Block<'_>> {
    let mut sorted: Vec<Block> = blocks.iter().collect();
    // No two blocks share an edge, so the first edge settles the rest.
    sorted.sort_by_cached_key(|block| {
        (Reverse((block.nodes.len(), block.edges.len())), block.edges.iter().min().copied())
    });
    sorted
}

fn describe(graph: &Graph, block: Block, progress: Progress) -> Result<OutlineBlock, Cancelled> {
    let hubs_first = |&node: &u32| (Reverse(graph.degree(node)), node);
    let mut nodes = block.nodes.to_vec();
    nodes.sort_unstable();
    let mut cliques = cliques::Cliques { members: Vec::new(), is_exhaustive: true };
    if !block.is_clique() {
        let within = |node: u32| nodes.partition_point(|&other| other < node) as u32;
        let edges = block.edges.iter().map(|&edge| graph.edges()[edge as usize].map(within));
        let alone = Graph::new(nodes.len(), edges.collect(), None).expect("a block is simple");
        cliques = cliques::largest(&alone, progress)?;
        for clique in &mut cliques.members {
            for member in clique.iter_mut() {
                *member = nodes[*member as usize];
            }
            clique.sort_by_key(hubs_first);
        }
    }
    nodes.sort_by_key(hubs_first);
    Ok(OutlineBlock { nodes, edge_count: block.edges.len(), cliques, ..OutlineBlock::default() })
}
