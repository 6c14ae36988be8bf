//! The geodesics from one source, in time that depends only on what it reaches.

use super::adjacency::Adjacency;
use crate::paths::count::Count;
use crate::paths::length::{Exact, Extended, FLOAT_RANGE, Length, Shifted};
use std::{cmp::Reverse, collections::BinaryHeap, sync::OnceLock};

/// As a float, no arc is longer than this many of the shortest. Paths that long are compared exactly.
const LONGEST_ARC: f64 = 1e100;

/// Arcs with their lengths, which all threads share.
pub(super) struct MeasuredArcs {
    pub adjacency: Adjacency,
    /// By slot. Empty if paths count hops, as they also do when all weights are equal.
    weights: Vec<f64>,
    /// By slot, with 1 for the shortest.
    lengths: Vec<f64>,
    exact_lengths: OnceLock<Vec<Shifted>>,
}

impl MeasuredArcs {
    pub fn new(adjacency: Adjacency, weights: Option<&[f64]>) -> Self {
        let uneven = weights.filter(|all| all.iter().any(|&weight| weight != all[0]));
        let by_slot = |all: &[f64]| adjacency.arcs.iter().map(|&arc| all[arc as usize]).collect();
        let weights: Vec<f64> = uneven.map(by_slot).unwrap_or_default();
        let strongest = weights.iter().copied().fold(0.0, f64::max);
        let lengths = weights.iter().map(|weight| (strongest / weight).min(LONGEST_ARC)).collect();
        Self { adjacency, weights, lengths, exact_lengths: OnceLock::new() }
    }
}

/// An arc on a geodesic from the source.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub from: u32,
    pub to: u32,
    pub slot: u32,
}

/// The geodesics from one source.
#[derive(Default)]
pub(super) struct Geodesics {
    /// The source, and then the nodes that it reaches.
    pub nodes: Vec<u32>,
    /// All steps into a node come before all steps out of it.
    pub steps: Vec<Step>,
    /// By node: infinite if it is out of reach.
    pub distances: Vec<f64>,
}

impl Geodesics {
    /// Sets the entry of each node in reach to its number of geodesics σ, times `unit`.
    pub fn count<C: Count>(&self, unit: f64, counts: &mut [C]) {
        for &node in &self.nodes {
            counts[node as usize] = C::of(0.0);
        }
        counts[self.nodes[0] as usize] = C::of(unit);
        for step in &self.steps {
            counts[step.to as usize] = counts[step.to as usize].plus(counts[step.from as usize]);
        }
    }

    fn clear(&mut self) {
        for node in self.nodes.drain(..) {
            self.distances[node as usize] = f64::INFINITY;
        }
        self.steps.clear();
    }
}

/// The working memory of one thread.
pub(super) struct GeodesicSearch<'a> {
    arcs: &'a MeasuredArcs,
    found: Geodesics,
    /// Set once a search has met a distance that floats cannot add accurately, and used from then on.
    exact: Option<ExactDistances>,
}

/// By node, and all at their maximum between searches.
enum ExactDistances {
    Narrow(Vec<Exact<4>>),
    /// Wide enough for any two floats.
    Wide(Vec<Exact<35>>),
}

impl<'a> GeodesicSearch<'a> {
    pub fn new(arcs: &'a MeasuredArcs) -> Self {
        let distances = vec![f64::INFINITY; arcs.adjacency.node_count()];
        Self { arcs, found: Geodesics { distances, ..Geodesics::default() }, exact: None }
    }

    pub fn geodesics_from(&mut self, source: u32) -> &Geodesics {
        self.found.clear();
        if self.arcs.weights.is_empty() {
            self.breadth_first(source);
        } else if self.exact.is_some() || !self.with_floats(source) {
            self.exactly(source);
        }
        &self.found
    }

    fn breadth_first(&mut self, source: u32) {
        let Geodesics { nodes, steps, distances } = &mut self.found;
        distances[source as usize] = 0.0;
        nodes.push(source);
        let mut scanned = 0;
        while let Some(&from) = nodes.get(scanned) {
            scanned += 1;
            let hops = distances[from as usize] + 1.0;
            for (slot, to) in self.arcs.adjacency.links(from) {
                let known = distances[to as usize];
                if known >= hops {
                    steps.push(Step { from, to, slot: slot as u32 });
                    if known > hops {
                        distances[to as usize] = hops;
                        nodes.push(to);
                    }
                }
            }
        }
    }

    /// Says whether floats were accurate enough.
    fn with_floats(&mut self, source: u32) -> bool {
        let Geodesics { nodes, steps, distances } = &mut self.found;
        dijkstra(&self.arcs.adjacency, &self.arcs.lengths, source, distances, nodes, steps);
        nodes.last().is_some_and(|&farthest| distances[farthest as usize] <= FLOAT_RANGE)
    }

    fn exactly(&mut self, source: u32) {
        let MeasuredArcs { adjacency, weights, lengths, exact_lengths } = self.arcs;
        let exact_lengths = exact_lengths.get_or_init(|| Shifted::reciprocals(weights));
        let exact = self.exact.get_or_insert_with(|| {
            match exact_lengths.iter().all(|length| length.shift <= Exact::<4>::MAX_SHIFT) {
                true => ExactDistances::Narrow(vec![Exact::MAX; adjacency.node_count()]),
                false => ExactDistances::Wide(vec![Exact::MAX; adjacency.node_count()]),
            }
        });
        self.found.clear();
        match exact {
            ExactDistances::Narrow(distances) => {
                exact_dijkstra(adjacency, exact_lengths, source, distances, &mut self.found);
            }
            ExactDistances::Wide(distances) => {
                exact_dijkstra(adjacency, exact_lengths, source, distances, &mut self.found);
            }
        }
        let Geodesics { steps, distances, .. } = &mut self.found;
        distances[source as usize] = 0.0;
        for step in steps {
            distances[step.to as usize] =
                distances[step.from as usize] + lengths[step.slot as usize];
        }
    }
}

/// Finds the nodes and the steps, and leaves the distances as they were.
fn exact_dijkstra<const WORDS: usize>(
    adjacency: &Adjacency,
    lengths: &[Shifted],
    source: u32,
    distances: &mut [Exact<WORDS>],
    found: &mut Geodesics,
) {
    dijkstra(adjacency, lengths, source, distances, &mut found.nodes, &mut found.steps);
    for &node in &found.nodes {
        distances[node as usize] = Exact::MAX;
    }
}

/// Fills two empty lists, the nodes from the nearest on. Distances must start above any path's length.
fn dijkstra<L: Length>(
    adjacency: &Adjacency,
    lengths: &[L::Edge],
    source: u32,
    distances: &mut [L],
    nodes: &mut Vec<u32>,
    steps: &mut Vec<Step>,
) {
    distances[source as usize] = L::ZERO;
    let mut queue = BinaryHeap::from([Reverse((L::ZERO.key(), source))]);
    while let Some(Reverse((key, from))) = queue.pop() {
        let start = distances[from as usize];
        // A node that was reached again by a shorter path had a newer entry.
        if key != start.key() {
            continue;
        }
        nodes.push(from);
        for (slot, to) in adjacency.links(from) {
            let Extended { length, ties_from } = start.extended(lengths[slot]);
            let known = distances[to as usize];
            if ties_from <= known {
                steps.push(Step { from, to, slot: slot as u32 });
                if length < known {
                    distances[to as usize] = length;
                    queue.push(Reverse((length.key(), to)));
                }
            }
        }
    }
    // Some steps were the best so far, but were beaten later.
    steps.retain(|step| {
        let path = distances[step.from as usize].extended(lengths[step.slot as usize]);
        path.ties_from <= distances[step.to as usize]
    });
}
