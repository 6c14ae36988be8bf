//! A tree of cliques as a rooted forest in which nodes and cliques alternate.
//!
//! A node that joins a clique closes one cycle of that forest, and some node must then leave some
//! clique on the cycle. Such exchanges keep every component connected, and can be undone.

use crate::problem::Problem;
use backbone_api::Graph;
use netspine_graph::{blocks::Blocks, subgraph};

const NONE: u32 = u32::MAX;

/// Cycles that climb further than this on either side are left alone.
const LONGEST_CLIMB: usize = 64;

/// A node, or from the number of nodes on, a clique.
#[derive(Clone, Copy)]
struct Vertex {
    /// A clique for a node and a node for a clique, or [`NONE`] for a root. Roots are nodes.
    parent: u32,
    /// A clique's number of nodes.
    size: u32,
    /// When a climb last passed it, on the clock of [`Forest::visits`].
    visit: u64,
}

/// A way to add a node to the open clique, as found by the last call of [`Forest::cheapest`].
#[derive(Clone, Copy)]
pub(crate) struct Exchange {
    pub gain: f64,
    node: u32,
    /// The vertex to part from its parent: on which side of the cycle it is, and how far up.
    side: usize,
    height: usize,
}

/// A node's place in a clique, which is one link of the forest.
#[derive(Clone, Copy)]
struct Membership {
    node: u32,
    clique: u32,
}

/// What it takes to undo an exchange.
struct Undo {
    ended: Membership,
    /// How many entries [`Forest::old_parents`] had before it.
    old_parents: usize,
}

struct OldParent {
    vertex: u32,
    parent: u32,
}

pub(crate) struct Forest<'a> {
    graph: &'a Graph,
    weights: Option<&'a [f64]>,
    vertices: Vec<Vertex>,
    /// By clique, from 0: its parent and its children.
    members: Vec<Vec<u32>>,
    /// The cliques without members.
    unused: Vec<u32>,
    /// The clique being built.
    open: u32,
    /// The last cycle: the paths up from the new node and from the open clique, to where they meet.
    climbs: [Vec<u32>; 2],
    /// At least the `visit` of every vertex.
    visits: u64,
    /// For each exchange since the clique was opened.
    history: Vec<Undo>,
    old_parents: Vec<OldParent>,
    /// The number of elementary steps so far, which stands in for time.
    pub work: u64,
}

impl<'a> Forest<'a> {
    /// Every block of the `kept` edges must be a clique.
    pub fn new(problem: &'a Problem, kept: &[bool]) -> Self {
        let graph = problem.graph;
        let weights = problem.weights.as_deref();
        let count = graph.node_count();
        let mut forest = Self {
            graph,
            weights,
            vertices: vec![Vertex { parent: NONE, size: 0, visit: 0 }; count],
            members: Vec::new(),
            unused: Vec::new(),
            open: NONE,
            climbs: Default::default(),
            visits: 0,
            history: Vec::new(),
            old_parents: Vec::new(),
            work: 0,
        };
        for block in Blocks::of(&subgraph::with_edges(graph, |edge| kept[edge])).iter() {
            debug_assert!(block.is_clique());
            forest.open_at(block.nodes[0]);
            for &node in &block.nodes[1..] {
                forest.vertices[node as usize].parent = forest.open;
                forest.enter(node, forest.open);
            }
        }
        forest
    }

    /// Which edges lie in the cliques.
    pub fn kept(&self) -> Vec<bool> {
        self.graph.edges().iter().map(|&[u, v]| self.clique_of(u, v).is_some()).collect()
    }

    #[inline]
    fn parent(&self, vertex: u32) -> u32 {
        self.vertices[vertex as usize].parent
    }

    #[inline]
    pub fn holds(&self, clique: u32, node: u32) -> bool {
        self.parent(node) == clique || self.parent(clique) == node
    }

    /// The clique that `u` and `v` share.
    #[inline]
    pub fn clique_of(&self, u: u32, v: u32) -> Option<u32> {
        let above =
            |node, other| Some(self.parent(node)).filter(|&c| c != NONE && self.holds(c, other));
        above(u, v).or_else(|| above(v, u))
    }

    fn members(&mut self, clique: u32) -> &mut Vec<u32> {
        &mut self.members[clique as usize - self.graph.node_count()]
    }

    fn enter(&mut self, node: u32, clique: u32) {
        self.members(clique).push(node);
        self.vertices[clique as usize].size += 1;
    }

    fn leave(&mut self, node: u32, clique: u32) {
        self.members(clique).retain(|&member| member != node);
        self.vertices[clique as usize].size -= 1;
        debug_assert!(self.members(clique).len() as u32 == self.vertices[clique as usize].size);
    }

    /// What the edges from a node to the others of a clique are worth.
    #[inline]
    fn worth(&mut self, node: u32, clique: u32, is_member: bool) -> f64 {
        let size = self.vertices[clique as usize].size;
        let Some(weights) = self.weights else { return f64::from(size - u32::from(is_member)) };
        self.work += 2 * u64::from(size);
        let graph = self.graph;
        let edges =
            self.members(clique).iter().filter_map(|&other| graph.edge_between(node, other));
        edges.map(|edge| weights[edge]).sum()
    }

    /// Opens a new clique of one node.
    pub fn open_at(&mut self, node: u32) {
        self.open = self.unused.pop().unwrap_or_else(|| {
            self.members.push(Vec::new());
            self.vertices.push(Vertex { parent: NONE, size: 0, visit: 0 });
            self.vertices.len() as u32 - 1
        });
        self.vertices[self.open as usize].parent = node;
        self.enter(node, self.open);
    }

    /// The best way to add to the open clique a node that is adjacent to all of it. Each loss is
    /// misjudged by a random fraction up to `noise`, drawn from the bits of `random_bits`.
    pub fn cheapest(&mut self, node: u32, noise: f64, mut random_bits: u64) -> Option<Exchange> {
        self.trace_cycle(node)?;
        let worth = self.worth(node, self.open, false);
        let mut least = f64::INFINITY;
        let mut best = None;
        for side in 0..2 {
            for height in 0..self.climbs[side].len() - 1 {
                let Membership { node: member, clique } = self.link(side, height);
                if clique != self.open {
                    random_bits = random_bits.wrapping_mul(0xd134_2543_de82_ef95).wrapping_add(1);
                    let error = noise * f64::from((random_bits >> 32) as u32) / f64::from(u32::MAX);
                    let loss = self.worth(member, clique, true);
                    if loss * (1.0 + error) < least {
                        least = loss * (1.0 + error);
                        best = Some(Exchange { gain: worth - loss, node, side, height });
                    }
                }
            }
        }
        best
    }

    /// One link of the cycle. Nodes have lower numbers than cliques.
    #[inline]
    fn link(&self, side: usize, height: usize) -> Membership {
        let child = self.climbs[side][height];
        let parent = self.climbs[side][height + 1];
        Membership { node: child.min(parent), clique: child.max(parent) }
    }

    /// Climbs from a node and from the open clique in turn, to where the two paths meet.
    fn trace_cycle(&mut self, node: u32) -> Option<()> {
        let start = self.visits + 1;
        self.visits += 2 * LONGEST_CLIMB as u64;
        for climb in &mut self.climbs {
            climb.clear();
        }
        let mut tops = [node, self.open];
        for step in 0..2 * LONGEST_CLIMB {
            let side = step % 2;
            let Some(vertex) = self.vertices.get_mut(tops[side] as usize) else { continue };
            self.work += 1;
            self.climbs[side].push(tops[side]);
            if let Some(earlier) = vertex.visit.checked_sub(start) {
                self.climbs[1 - side].truncate(earlier as usize / 2 + 1);
                return Some(());
            }
            vertex.visit = start + step as u64;
            tops[side] = vertex.parent;
        }
        None
    }

    pub fn apply(&mut self, Exchange { node, side, height, .. }: Exchange) {
        let ended = self.link(side, height);
        self.history.push(Undo { ended, old_parents: self.old_parents.len() });
        self.leave(ended.node, ended.clique);
        self.enter(node, self.open);
        // The part that is cut off now hangs from the other end of the new link.
        let mut above = [self.open, node][side];
        for &vertex in &self.climbs[side][..=height] {
            let parent = std::mem::replace(&mut self.vertices[vertex as usize].parent, above);
            self.old_parents.push(OldParent { vertex, parent });
            above = vertex;
        }
        self.work += 8;
    }

    /// Finishes the open clique with its first `exchanges` exchanges, and undoes the rest.
    pub fn close(&mut self, exchanges: usize) {
        while self.history.len() > exchanges
            && let Some(Undo { ended, old_parents }) = self.history.pop()
        {
            for OldParent { vertex, parent } in self.old_parents.drain(old_parents..).rev() {
                self.vertices[vertex as usize].parent = parent;
            }
            self.members(self.open).pop();
            self.vertices[self.open as usize].size -= 1;
            self.enter(ended.node, ended.clique);
        }
        self.old_parents.clear();
        self.discard_if_single(self.open);
        while let Some(Undo { ended, .. }) = self.history.pop() {
            self.discard_if_single(ended.clique);
        }
    }

    /// Roots are always nodes, so a clique of one node is a leaf and can simply go.
    fn discard_if_single(&mut self, clique: u32) {
        if self.vertices[clique as usize].size == 1 {
            self.leave(self.parent(clique), clique);
            self.unused.push(clique);
        }
    }
}
