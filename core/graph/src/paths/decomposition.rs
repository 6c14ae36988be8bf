//! Splitting a sum over pairs of nodes into one for each block (Puzis and others, SocialCom 2012).
//!
//! A shortest path crosses a block between two of its nodes, whichever nodes beyond them it
//! joins. So a block is searched alone, and a node's mass counts what lies beyond it.
//!
//! ```text
//!   e ─ a ─ b ─ f ─ g      In the square, the masses are a: 2, b: 3, c: 1 and d: 1, so its
//!       │   │              path from a to b stands for 2·3 paths. In the bridge b ─ f they are
//!       d ─ c              b: 5 and f: 2.
//! ```
//!
//! The blocks of a component form a rooted tree. A block's top is its node nearest to the root, and
//! every node but the root is a lower node of exactly one block.
//!
//! | Measure | Across blocks |
//! |---|---|
//! | Mean distance | Hops add up, so the total is the sum of the blocks' totals. |
//! | Edge betweenness, salience | An edge is in one block, and gets all of its value there. |
//! | Node betweenness | The sum over the node's blocks, plus the pairs that it separates. |
//! | Mean σ | Counts multiply, so a mass is the number of geodesics that arrive from below, and a pair is counted in the highest block on its way. |
//! | Closeness, the distribution of distances | They do not split, and search whole components. |
//!
//! In a clique each edge is the only geodesic between its ends, so it carries just the pairs of
//! their two masses. With weights that holds while the heaviest edge is less than twice the
//! lightest, because two edges are then longer than any one.

use super::search_graph::SearchGraph;
use crate::blocks::{Block, Blocks};
use crate::components::Components;
use crate::{Cancelled, Graph, Progress};
use rayon::prelude::*;

/// In a clique whose weights differ by less than this factor, two edges are longer than one by far
/// more than the tolerance for ties.
const EVEN_WEIGHTS: f64 = 1.99;

/// What a node's mass counts.
pub(super) trait Mass {
    /// The mass of a node from which nothing hangs.
    const UNIT: f64;

    /// What a searched block adds to its `top`, if not the sum of its lower nodes' masses. Those
    /// are set in `block`, and `top` is in the block's own numbers.
    fn passed_up(&self, _block: &SearchGraph, _top: u32) -> Option<f64> {
        None
    }

    /// The mass in a block of its `top`, which has gathered `so_far` from itself and from earlier
    /// blocks, and to which this one adds `passed_up`.
    fn of_top(&self, top: u32, so_far: f64, passed_up: f64) -> f64;
}

/// The number of nodes that reach a block through a node, itself included.
struct NodeCount(Components);

impl Mass for NodeCount {
    const UNIT: f64 = 1.0;

    fn of_top(&self, top: u32, _so_far: f64, passed_up: f64) -> f64 {
        self.0.sizes[self.0.of_node[top as usize] as usize] as f64 - passed_up
    }
}

/// An edge that is the one geodesic between its ends, and lies on no other within its block.
pub(super) struct DirectEdge {
    pub edge: usize,
    /// The masses of its two ends.
    pub masses: [f64; 2],
}

pub(super) struct Decomposition<'a> {
    graph: &'a Graph,
    /// Each is listed after all that hang from it, and has its top as its first node.
    blocks: Blocks,
    /// By block: whether it needs a search. In the others, every edge is direct.
    is_searched: Vec<bool>,
    /// Those that do, in the same order.
    pub searched: Vec<SearchGraph>,
    /// By node: its mass in the block where it is a lower node. Empty until masses are set.
    lower_masses: Vec<f64>,
    /// By block: the mass of its top. Empty until masses are set.
    top_masses: Vec<f64>,
}

impl<'a> Decomposition<'a> {
    /// The blocks, without masses, for paths that count hops.
    pub fn new(graph: &'a Graph, progress: Progress) -> Result<Self, Cancelled> {
        Self::with_weights(graph, None, progress)
    }

    /// The same for paths of length 1/w, if there are `weights`.
    pub fn with_weights(
        graph: &'a Graph,
        weights: Option<&[f64]>,
        progress: Progress,
    ) -> Result<Self, Cancelled> {
        progress.check()?;
        let blocks = Blocks::of(graph);
        progress.check()?;
        // By node: its position in the block where it is a lower node.
        let mut positions = vec![0; graph.node_count()];
        for block in blocks.iter() {
            for (position, &node) in (1..).zip(&block.nodes[1..]) {
                positions[node as usize] = position;
            }
        }
        let is_searched: Vec<bool> =
            blocks.iter().map(|block| !is_direct(block, weights)).collect();
        let prepare = |index| {
            progress.check()?;
            let block = blocks.get(index);
            let position = |node| if node == block.nodes[0] { 0 } else { positions[node as usize] };
            let ends = block.edges.iter().map(|&edge| graph.edges()[edge as usize].map(position));
            Ok(SearchGraph::new(block.nodes, block.edges, ends.collect(), weights))
        };
        let indices = (0..blocks.count()).into_par_iter().filter(|&index| is_searched[index]);
        let searched = indices.map(prepare).collect::<Result<_, _>>()?;
        Ok(Self {
            graph,
            blocks,
            is_searched,
            searched,
            lower_masses: Vec::new(),
            top_masses: Vec::new(),
        })
    }

    /// Gives each node of a block, as its mass, the number of nodes that reach the block through it.
    /// The masses of every block then add up to the size of its component.
    pub fn with_node_counts(self) -> Self {
        let counts = NodeCount(Components::of(self.graph));
        let blocks = self.with_masses(&counts);
        debug_assert!(blocks.searched.iter().all(|block| {
            let component = counts.0.of_node[block.original_nodes[0] as usize];
            block.masses.iter().sum::<f64>() == counts.0.sizes[component as usize] as f64
        }));
        blocks
    }

    /// Sets the masses from the leaves of the block tree up. A lower node's mass is complete when
    /// its block is reached, because all that hangs from it comes earlier.
    pub fn with_masses<M: Mass>(mut self, mass: &M) -> Self {
        debug_assert!(self.top_masses.is_empty(), "masses are set once");
        let mut masses = vec![M::UNIT; self.graph.node_count()];
        let mut searched = self.searched.iter_mut();
        for (block, &is_searched) in self.blocks.iter().zip(&self.is_searched) {
            let top = block.nodes[0];
            let so_far = masses[top as usize];
            let mut passed_up = block.nodes[1..].iter().map(|&node| masses[node as usize]).sum();
            let top_mass;
            if is_searched {
                let block = searched.next().expect("each searched block is listed");
                let nodes = &block.original_nodes;
                let own_top = nodes.iter().position(|&node| node == top).expect("it has its top");
                block.masses = nodes.iter().map(|&node| masses[node as usize]).collect();
                passed_up = mass.passed_up(block, own_top as u32).unwrap_or(passed_up);
                top_mass = mass.of_top(top, so_far, passed_up);
                block.masses[own_top] = top_mass;
            } else {
                top_mass = mass.of_top(top, so_far, passed_up);
            }
            self.top_masses.push(top_mass);
            masses[top as usize] += passed_up;
        }
        Self { lower_masses: masses, ..self }
    }

    /// The mass of a node in `block`, which is the one at `index`.
    fn mass(&self, index: usize, block: Block, node: u32) -> f64 {
        if node == block.nodes[0] {
            self.top_masses[index]
        } else {
            self.lower_masses[node as usize]
        }
    }

    /// The edges of the blocks that need no search.
    pub fn direct_edges(&self) -> impl Iterator<Item = DirectEdge> {
        let direct = self.blocks.iter().enumerate().filter(|&(index, _)| !self.is_searched[index]);
        direct.flat_map(move |(index, block)| {
            block.edges.iter().map(move |&edge| {
                let edge = edge as usize;
                let masses = self.graph.edges()[edge].map(|end| self.mass(index, block, end));
                DirectEdge { edge, masses }
            })
        })
    }

    /// For each node, the ordered pairs of other nodes that have no path but through it. Each block
    /// adds the pairs that come to the node through that block, and go on through another.
    pub fn separated_pairs(&self) -> Vec<f64> {
        let mut pairs = vec![0.0; self.graph.node_count()];
        for (index, block) in self.blocks.iter().enumerate() {
            let masses = block.nodes.iter().map(|&node| self.mass(index, block, node));
            let total: f64 = masses.clone().sum();
            for (&node, mass) in block.nodes.iter().zip(masses) {
                pairs[node as usize] += (total - mass) * (mass - 1.0);
            }
        }
        pairs
    }
}

/// Whether the block is a clique in which any two edges are clearly longer than one.
fn is_direct(block: Block, weights: Option<&[f64]>) -> bool {
    let is_even = |all: &[f64]| {
        let own = block.edges.iter().map(|&edge| all[edge as usize]);
        let heaviest = own.clone().fold(0.0, f64::max);
        let lightest = own.fold(f64::INFINITY, f64::min);
        heaviest / lightest < EVEN_WEIGHTS
    };
    block.is_clique() && weights.is_none_or(is_even)
}

/// The components that have an edge, with unit masses and paths that count hops.
pub(super) fn components(graph: &Graph) -> Vec<SearchGraph> {
    #[derive(Clone, Default)]
    struct Component {
        nodes: Vec<u32>,
        edges: Vec<u32>,
        /// Of each edge, by positions in `nodes`.
        ends: Vec<[u32; 2]>,
    }

    let Components { of_node, sizes } = Components::of(graph);
    let mut components = vec![Component::default(); sizes.len()];
    let mut positions = Vec::with_capacity(graph.node_count());
    for node in graph.nodes() {
        let component = &mut components[of_node[node as usize] as usize];
        positions.push(component.nodes.len() as u32);
        component.nodes.push(node);
    }
    for (edge, ends) in (0..).zip(graph.edges()) {
        let component = &mut components[of_node[ends[0] as usize] as usize];
        component.edges.push(edge);
        component.ends.push(ends.map(|end| positions[end as usize]));
    }
    components
        .into_par_iter()
        .filter(|component| !component.edges.is_empty())
        .map(|Component { nodes, edges, ends }| SearchGraph::new(&nodes, &edges, ends, None))
        .collect()
}
