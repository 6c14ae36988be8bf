//! The order of [`greedy`](super::greedy) for a dense graph, from a table of all pairs.
//!
//! A removal can raise gains only at its own two ends, and those two rows are scanned at once. So
//! every edge's gain is at most the queue's entry for one of its ends, and a winner that is still
//! its row's best is the best of all.

use super::tournament::{Candidate, Tournament};
use super::{Thinning, gain::Clustering};
use crate::bit_rows::{self, BitRows};
use crate::index::Edge;
use crate::vector::{Instructions, vectorised};
use crate::{Graph, triangles};

/// The most nodes whose counts of triangles fit the table.
pub(super) const MOST_NODES: usize = i16::MAX as usize / 2;

/// In place of the triangles of a pair without an edge that may be removed. It loses a triangle as
/// an edge does, which spares a test, and stays negative however often it does.
const CLOSED: i16 = -1;

/// Gains are compared in so many independent lanes, so that the loop is one of whole vectors.
const LANES: usize = 8;

/// The terms of [`Clustering::gain`] for each node, each in an array that vectors can read.
struct AllTerms {
    twice_triangles: Vec<f64>,
    degrees: Vec<f64>,
    scales: Vec<f64>,
}

pub(super) struct DenseGreedy<'a> {
    graph: &'a Graph,
    has_protected: bool,
    /// The edges that are still there, bridges included.
    present: BitRows,
    /// The length of a row of the two tables, which is a multiple of [`LANES`].
    width: usize,
    /// By pair, both ways round: the triangles on its edge, or below 0 if it is closed.
    triangles: Vec<i16>,
    /// By pair, both ways round.
    edges: Vec<Edge>,
    clustering: Vec<Clustering>,
    terms: AllTerms,
    queue: Tournament,
    instructions: Instructions,
    /// Room for one row's gains.
    gains: Vec<f64>,
    /// Room for a list of nodes.
    nodes: Vec<u32>,
}

impl<'a> DenseGreedy<'a> {
    pub fn new(graph: &'a Graph, protected: usize) -> Self {
        let count = graph.node_count();
        debug_assert!(count <= MOST_NODES);
        let width = count.next_multiple_of(LANES);
        let per_edge = triangles::per_edge(graph);
        let zeros = || vec![0.0; width];
        let mut greedy = Self {
            graph,
            has_protected: protected > 0,
            present: BitRows::of(graph),
            width,
            triangles: vec![CLOSED; count * width],
            edges: vec![Edge::default(); count * width],
            clustering: Clustering::of_nodes(graph, &per_edge),
            terms: AllTerms { twice_triangles: zeros(), degrees: zeros(), scales: zeros() },
            queue: Tournament::new(count),
            instructions: Instructions::best(),
            gains: zeros(),
            nodes: Vec::new(),
        };
        for (edge, &ends) in graph.edges().iter().enumerate().skip(protected) {
            for cell in greedy.cells(ends) {
                greedy.triangles[cell] = per_edge[edge] as i16;
                greedy.edges[cell] = Edge::from(edge);
            }
        }
        for node in graph.nodes() {
            greedy.copy_terms(node);
        }
        for node in graph.nodes() {
            greedy.requeue(node);
        }
        greedy
    }

    #[inline(always)]
    fn cells(&self, [u, v]: [u32; 2]) -> [usize; 2] {
        [u as usize * self.width + v as usize, v as usize * self.width + u as usize]
    }

    #[inline(always)]
    fn copy_terms(&mut self, node: u32) {
        let node = node as usize;
        let terms = self.clustering[node].terms();
        self.terms.twice_triangles[node] = terms.twice_triangles;
        self.terms.degrees[node] = terms.degree;
        self.terms.scales[node] = terms.scale;
    }

    fn account_for(&mut self, ends: [u32; 2]) {
        let mut apexes = std::mem::take(&mut self.nodes);
        apexes.clear();
        bit_rows::list(self.present.common(ends), &mut apexes);
        for &apex in &apexes {
            self.clustering[apex as usize].lose_triangle();
            self.terms.twice_triangles[apex as usize] =
                self.clustering[apex as usize].terms().twice_triangles;
            for end in ends {
                for cell in self.cells([end, apex]) {
                    self.triangles[cell] -= 1;
                }
            }
        }
        for end in ends {
            self.clustering[end as usize].lose_edge(apexes.len() as u32);
            self.copy_terms(end);
        }
        self.nodes = apexes;
    }

    fn are_connected(&mut self, [source, target]: [u32; 2]) -> bool {
        let mut unseen = vec![u64::MAX; self.present.row(source).len()];
        unseen[source as usize / 64] ^= 1 << (source % 64);
        self.nodes.clear();
        self.nodes.push(source);
        let mut position = 0;
        while let Some(&node) = self.nodes.get(position) {
            if self.present.common([node, target]).any(|shared| shared != 0) {
                return true;
            }
            let row = self.present.row(node);
            bit_rows::list(row.iter().zip(&unseen).map(|(near, new)| near & new), &mut self.nodes);
            for (new, near) in unseen.iter_mut().zip(row) {
                *new &= !near;
            }
            position += 1;
        }
        false
    }

    /// Queues a node's best edge, with its exact gain.
    fn requeue(&mut self, node: u32) {
        let row = node as usize * self.width..(node as usize + 1) * self.width;
        let best = best_in_row(
            self.instructions,
            &self.terms,
            node as usize,
            &self.triangles[row.clone()],
            &self.edges[row],
            &mut self.gains,
        );
        self.queue.set(node, best);
    }
}

impl Thinning for DenseGreedy<'_> {
    fn is_done(&self) -> bool {
        self.queue.winner() == Candidate::NONE
    }

    fn step(&mut self) -> Option<Edge> {
        let winner = self.queue.winner();
        let ends = self.graph.edges()[usize::from(winner.edge)];
        let triangles = self.triangles[self.cells(ends)[0]];
        let gain = |end: u32| self.clustering[end as usize].gain(triangles as u32);
        if triangles < 0 || gain(ends[0]) + gain(ends[1]) != winner.gain {
            let holder = ends[usize::from(self.queue.of_node(ends[0]) != winner)];
            self.requeue(holder);
            return None;
        }
        // A bridge stays one, and so is closed too.
        for cell in self.cells(ends) {
            self.triangles[cell] = CLOSED;
        }
        self.present.toggle(ends);
        let can_spare = triangles > 0 || self.has_protected || self.are_connected(ends);
        if can_spare {
            self.account_for(ends);
        } else {
            self.present.toggle(ends);
        }
        for end in ends {
            self.requeue(end);
        }
        can_spare.then_some(winner.edge)
    }
}

vectorised! {
    fn best_in_row(
        terms: &AllTerms,
        node: usize,
        triangles: &[i16],
        edges: &[Edge],
        gains: &mut [f64],
    ) -> Candidate {
        let width = gains.len();
        let twice = &terms.twice_triangles[..width];
        let degrees = &terms.degrees[..width];
        let scales = &terms.scales[..width];
        let triangles = &triangles[..width];
        let [own_twice, own_degree, own_scale] = [twice[node], degrees[node], scales[node]];
        for other in 0..width {
            let count = f64::from(triangles[other]);
            let own = (own_twice - count * own_degree) * own_scale;
            let far = (twice[other] - count * degrees[other]) * scales[other];
            gains[other] = if count < 0.0 { f64::NEG_INFINITY } else { own + far };
        }
        let chunks = gains.as_chunks::<LANES>().0;
        let mut highest = [f64::NEG_INFINITY; LANES];
        for chunk in chunks {
            highest = std::array::from_fn(|lane| {
                if chunk[lane] > highest[lane] { chunk[lane] } else { highest[lane] }
            });
        }
        let gain = highest.into_iter().fold(f64::NEG_INFINITY, f64::max);
        if gain == f64::NEG_INFINITY {
            return Candidate::NONE;
        }
        let mut edge = Edge(0);
        for lane in (0..LANES).filter(|&lane| highest[lane] == gain) {
            for other in (lane..width).step_by(LANES).filter(|&other| gains[other] == gain) {
                edge = edge.max(edges[other]);
            }
        }
        Candidate { gain, edge }
    }
}
