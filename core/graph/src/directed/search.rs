//! The geodesics from one source, in time that depends only on what it reaches.

use super::dijkstra::{Dijkstra, ExactSearch, exact_search};
use crate::index::{Slot, TiVec};
use crate::paths::adjacency::Adjacency;
use crate::paths::dag::{Dag, DagArc};
use crate::paths::length::{Exact, FLOAT_RANGE, Shifted, float_lengths};
use crate::paths::queue::RadixQueue;
use std::sync::OnceLock;

/// As a float, no arc is longer than this many of the shortest. Paths that long are compared exactly.
const LONGEST_ARC: f64 = 1e100;

/// Arcs with their lengths, which all threads share.
pub(super) struct MeasuredArcs {
    pub adjacency: Adjacency,
    /// Empty if paths count hops, as they also do when all weights are equal.
    weights: TiVec<Slot, f64>,
    /// The shortest is 1.
    lengths: TiVec<Slot, f64>,
    exact_lengths: OnceLock<TiVec<Slot, Shifted>>,
}

impl MeasuredArcs {
    pub fn new(adjacency: Adjacency, weights: Option<&[f64]>) -> Self {
        let by_slot = |all: &[f64]| adjacency.uneven_weights(|arc| all[arc]);
        let weights = weights.and_then(by_slot).unwrap_or_default();
        let lengths = float_lengths(&weights, LONGEST_ARC);
        Self { adjacency, weights, lengths, exact_lengths: OnceLock::new() }
    }
}

/// The working memory of one thread.
pub(super) struct GeodesicSearch<'a> {
    arcs: &'a MeasuredArcs,
    /// The source, and then the nodes that it reaches.
    nodes: Vec<u32>,
    /// All steps into a node come before all steps out of it.
    steps: Vec<DagArc>,
    /// By node: infinite unless it is among `nodes`.
    distances: Vec<f64>,
    with_floats: Dijkstra<RadixQueue>,
    /// Set once a search has met a distance that floats cannot add accurately, and used from then on.
    exact: Option<ExactSearch<'a>>,
}

impl<'a> GeodesicSearch<'a> {
    pub fn new(arcs: &'a MeasuredArcs) -> Self {
        let node_count = arcs.adjacency.node_count();
        Self {
            arcs,
            nodes: Vec::new(),
            steps: Vec::new(),
            distances: vec![f64::INFINITY; node_count],
            with_floats: Dijkstra::new(node_count, RadixQueue::new()),
            exact: None,
        }
    }

    pub fn dag_from(&mut self, source: u32) -> Dag<'_> {
        self.clear();
        if self.arcs.weights.is_empty() {
            self.breadth_first(source);
        } else if self.exact.is_some() || !self.try_with_floats(source) {
            self.exactly(source);
        }
        Dag { source, reached: &self.nodes, arcs: &self.steps, distances: &self.distances }
    }

    fn clear(&mut self) {
        for node in self.nodes.drain(..) {
            self.distances[node as usize] = f64::INFINITY;
        }
        self.steps.clear();
    }

    fn breadth_first(&mut self, source: u32) {
        let Self { arcs, nodes, steps, distances, .. } = self;
        distances[source as usize] = 0.0;
        nodes.push(source);
        let mut level = 0..1;
        let mut hops = 0.0;
        while !level.is_empty() {
            hops += 1.0;
            // In this order, arcs are read as they lie in memory.
            nodes[level.clone()].sort_unstable();
            for position in level.clone() {
                let from = nodes[position];
                for (slot, &to) in arcs.adjacency.links(from) {
                    let known = distances[to as usize];
                    if known >= hops {
                        steps.push(DagArc { from, to, slot });
                        if known > hops {
                            distances[to as usize] = hops;
                            nodes.push(to);
                        }
                    }
                }
            }
            level = level.end..nodes.len();
        }
    }

    /// Says whether floats were accurate enough.
    fn try_with_floats(&mut self, source: u32) -> bool {
        let MeasuredArcs { adjacency, lengths, .. } = self.arcs;
        let Self { nodes, steps, distances, with_floats, .. } = self;
        with_floats.search(adjacency, lengths, source, distances, nodes, steps);
        nodes.last().is_some_and(|&farthest| distances[farthest as usize] <= FLOAT_RANGE)
    }

    fn exactly(&mut self, source: u32) {
        self.clear();
        let MeasuredArcs { adjacency, weights, lengths, exact_lengths } = self.arcs;
        let Self { nodes, steps, distances, exact, .. } = self;
        let exact_lengths = exact_lengths.get_or_init(|| Shifted::reciprocals(weights));
        let search = exact.get_or_insert_with(|| match Exact::<4>::can_add(exact_lengths) {
            true => exact_search::<4>(adjacency, exact_lengths),
            // Wide enough for any two floats.
            false => exact_search::<35>(adjacency, exact_lengths),
        });
        search(source, nodes, steps);
        distances[source as usize] = 0.0;
        for step in steps {
            distances[step.to as usize] = distances[step.from as usize] + lengths[step.slot];
        }
    }
}
