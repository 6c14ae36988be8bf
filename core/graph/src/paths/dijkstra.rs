//! All shortest paths from one node of a connected graph, with lengths 1/w (Dijkstra, 1959).

use super::adjacency::Adjacency;
use super::dag::{Dag, DagArc, DagSearch};
use super::length::{Exact, Extended, FLOAT_RANGE, Length, Shifted, float_lengths};
use super::queue::{BucketQueue, Heap, Queue};
use super::search_graph::SearchGraph;
use crate::index::{Slot, TiSlice, TiVec};
use crate::vector::prefetch;

/// Fetching several nodes' lists before scanning any lets the cache misses overlap.
const FETCHED_TOGETHER: usize = 32;

/// About the size of a core's own cache.
const CACHE_BYTES: usize = 256 << 10;

/// Each slot's length, with the shortest as 1, and more than any distance.
pub(super) fn lengths_and_bound(
    graph: &SearchGraph,
    weights: &TiSlice<Slot, f64>,
) -> (TiVec<Slot, f64>, f64) {
    // A path with a capped edge is out of range, capped or not.
    let lengths = float_lengths(weights, 2.0 * FLOAT_RANGE);
    // Any two nodes are joined through node 0. The 0.01 leaves room for rounding.
    let bound = *graph.distance_bound.get_or_init(|| {
        let mut probe =
            Dijkstra::new(&graph.adjacency, lengths.clone(), f64::INFINITY, Heap::new());
        2.01 * probe.dag_from(0).distances.iter().copied().fold(0.0, f64::max)
    });
    (lengths, bound)
}

/// Each search passes every bucket, so there may be only a few for each edge.
fn suits_buckets(graph: &Adjacency, bound: f64) -> bool {
    bound <= FLOAT_RANGE.min(4.0 * graph.heads.len() as f64 + 64.0)
}

/// A search that starts from several nodes, each at some distance.
pub(super) trait SeededSearch {
    /// The source of the result is the first seed, which means nothing.
    fn dag_from_seeds(&mut self, seeds: &[(u32, f64)]) -> Dag<'_>;
}

/// The quickest such search for lengths from 1, and distances below a `bound` that floats can hold.
pub(super) fn with_seeds(
    graph: &Adjacency,
    lengths: TiVec<Slot, f64>,
    bound: f64,
) -> Box<dyn SeededSearch + '_> {
    match suits_buckets(graph, bound) {
        true => Box::new(Dijkstra::new(graph, lengths, bound, BucketQueue::up_to(bound))),
        false => Box::new(Dijkstra::new(graph, lengths, bound, Heap::new())),
    }
}

/// The quickest search that is accurate for these weights.
pub(super) fn for_weights<'a>(
    graph: &'a SearchGraph,
    weights: &TiSlice<Slot, f64>,
) -> Box<dyn DagSearch + 'a> {
    let (lengths, bound) = lengths_and_bound(graph, weights);
    let graph = &graph.adjacency;
    if suits_buckets(graph, bound) {
        return Box::new(Dijkstra::new(graph, lengths, bound, BucketQueue::up_to(bound)));
    }
    if bound <= FLOAT_RANGE {
        return Box::new(Dijkstra::new(graph, lengths, bound, Heap::new()));
    }
    let lengths = Shifted::reciprocals(weights);
    if Exact::<4>::can_add(&lengths) {
        return Box::new(Dijkstra::new(graph, lengths, Exact::<4>::MAX, Heap::new()));
    }
    // Wide enough for any two floats.
    Box::new(Dijkstra::new(graph, lengths, Exact::<35>::MAX, Heap::new()))
}

struct Dijkstra<'a, L: Length, Q> {
    graph: &'a Adjacency,
    lengths: TiVec<Slot, L::Edge>,
    /// More than any distance.
    bound: L,
    queue: Q,
    /// The nodes just taken from the queue.
    nearest: Vec<u32>,
    /// By node: the shortest length found so far, or `bound`. It is final once the node is settled.
    distances: Vec<L>,
    settled: Vec<bool>,
    /// The arcs that tied with or beat the best of their time, in the order in which their starts
    /// were settled. There is room for every edge, and for one arc that is written but not kept.
    arcs: Vec<DagArc>,
}

impl<'a, L: Length, Q> Dijkstra<'a, L, Q> {
    fn new(graph: &'a Adjacency, lengths: TiVec<Slot, L::Edge>, bound: L, queue: Q) -> Self {
        Self {
            graph,
            lengths,
            bound,
            queue,
            nearest: Vec::new(),
            distances: vec![bound; graph.node_count()],
            settled: vec![false; graph.node_count()],
            arcs: vec![DagArc::default(); graph.heads.len() / 2 + 1],
        }
    }
}

impl<L: Length, Q: Queue<L>> DagSearch for Dijkstra<'_, L, Q> {
    fn dag_from(&mut self, source: u32) -> Dag<'_> {
        self.search(&[(source, L::ZERO)])
    }
}

impl<Q: Queue<f64>> SeededSearch for Dijkstra<'_, f64, Q> {
    fn dag_from_seeds(&mut self, seeds: &[(u32, f64)]) -> Dag<'_> {
        self.search(seeds)
    }
}

impl<L: Length, Q: Queue<L>> Dijkstra<'_, L, Q> {
    fn search(&mut self, seeds: &[(u32, L)]) -> Dag<'_> {
        let adjacency = self.graph;
        let lengths = self.lengths.as_slice();
        let distances = &mut self.distances[..];
        let settled = &mut self.settled[..];
        let arcs = &mut self.arcs[..];
        let is_beyond_cache = size_of_val(distances) > CACHE_BYTES;
        distances.fill(self.bound);
        settled.fill(false);
        for &(node, distance) in seeds {
            distances[node as usize] = distance;
            self.queue.push(node, distance);
        }
        self.queue.take_nearest(&mut self.nearest);
        let mut arc_count = 0;
        while !self.nearest.is_empty() {
            let first_new = arc_count;
            let settle = |node: u32| !std::mem::replace(&mut settled[node as usize], true);
            let newly_settled = move_to_front(&mut self.nearest, settle);
            for nodes in self.nearest[..newly_settled].chunks(FETCHED_TOGETHER) {
                for &from in nodes {
                    let slots = adjacency.slots(from);
                    for slot in [slots.start, Slot(slots.end.0 - 1)] {
                        prefetch(&adjacency.heads[slot]);
                        prefetch(&lengths[slot]);
                    }
                    prefetch(&distances[from as usize]);
                }
                if is_beyond_cache {
                    for &to in nodes.iter().flat_map(|&from| adjacency.neighbours(from)) {
                        prefetch(&distances[to as usize]);
                    }
                }
                for &from in nodes {
                    let start = distances[from as usize];
                    let edges = &lengths[adjacency.slots(from)];
                    for ((slot, &to), &edge) in adjacency.links(from).zip(edges) {
                        let Extended { length, ties_from } = start.extended(edge);
                        let known = distances[to as usize];
                        distances[to as usize] = if length < known { length } else { known };
                        // Always writing, and only sometimes advancing, avoids a branch.
                        arcs[arc_count] = DagArc { from, to, slot };
                        arc_count += usize::from(ties_from <= known);
                    }
                }
            }
            self.nearest.clear();
            for arc in &arcs[first_new..arc_count] {
                self.queue.push(arc.to, distances[arc.to as usize]);
            }
            self.queue.take_nearest(&mut self.nearest);
        }
        // Some arcs were the best so far, but were beaten later.
        let arc_count = move_to_front(&mut arcs[..arc_count], |arc| {
            let path = distances[arc.from as usize].extended(lengths[arc.slot]);
            path.ties_from <= distances[arc.to as usize]
        });
        let source = seeds.first().map_or(0, |&(node, _)| node);
        Dag { source, reached: &[], arcs: &arcs[..arc_count], distances: L::floats(distances) }
    }
}

/// Moves the wanted items to the front and counts them, with no branch to mispredict.
#[inline(always)]
fn move_to_front<T: Copy>(items: &mut [T], mut wanted: impl FnMut(T) -> bool) -> usize {
    let mut count = 0;
    for position in 0..items.len() {
        let item = items[position];
        items[count] = item;
        count += usize::from(wanted(item));
    }
    count
}
