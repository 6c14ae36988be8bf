//! Shortest paths along arcs with lengths, which tie as in `paths/length.rs`.
//!
//! Unlike `paths/dijkstra.rs`, it touches only the nodes that it reaches, and needs no bound
//! on distances.

use crate::index::{Slot, TiSlice};
use crate::paths::adjacency::Adjacency;
use crate::paths::dag::DagArc;
use crate::paths::length::{Exact, Extended, Length, Shifted};
use crate::paths::queue::{Heap, Queue};
use crate::vector::prefetch;

/// Fetching several nodes' lists before scanning any lets the cache misses overlap.
const FETCHED_TOGETHER: usize = 32;

pub(super) struct Dijkstra<Q> {
    queue: Q,
    /// By node. Between searches, none is.
    is_settled: Vec<bool>,
}

impl<Q> Dijkstra<Q> {
    pub fn new(node_count: usize, queue: Q) -> Self {
        Self { queue, is_settled: vec![false; node_count] }
    }

    /// Fills two empty lists, that of nodes from the nearest on. `distances` must start above the
    /// length of any path.
    pub fn search<L: Length>(
        &mut self,
        adjacency: &Adjacency,
        lengths: &TiSlice<Slot, L::Edge>,
        source: u32,
        distances: &mut [L],
        nodes: &mut Vec<u32>,
        steps: &mut Vec<DagArc>,
    ) where
        Q: Queue<L>,
    {
        distances[source as usize] = L::ZERO;
        let mut nearest = vec![source];
        while !nearest.is_empty() {
            nearest.retain(|&node| !std::mem::replace(&mut self.is_settled[node as usize], true));
            for together in nearest.chunks(FETCHED_TOGETHER) {
                for &from in together {
                    if let Some(head) = adjacency.neighbours(from).first() {
                        prefetch(head);
                        prefetch(&lengths[adjacency.slots(from).start]);
                    }
                }
                for &from in together {
                    let start = distances[from as usize];
                    for (slot, &to) in adjacency.links(from) {
                        let Extended { length, ties_from } = start.extended(lengths[slot]);
                        let known = distances[to as usize];
                        if ties_from <= known {
                            steps.push(DagArc { from, to, slot });
                            if length < known {
                                distances[to as usize] = length;
                                self.queue.push(to, length);
                            }
                        }
                    }
                }
            }
            nodes.append(&mut nearest);
            self.queue.take_nearest(&mut nearest);
        }
        for &node in nodes.iter() {
            self.is_settled[node as usize] = false;
        }
        // Some steps were the best so far, but were beaten later.
        steps.retain(|step| {
            let path = distances[step.from as usize].extended(lengths[step.slot]);
            path.ties_from <= distances[step.to as usize]
        });
    }
}

/// A search with long integers, whose distances it keeps to itself. It fills the two lists of
/// [`Dijkstra::search`] for a source.
pub(super) type ExactSearch<'a> = Box<dyn FnMut(u32, &mut Vec<u32>, &mut Vec<DagArc>) + 'a>;

pub(super) fn exact_search<'a, const WORDS: usize>(
    adjacency: &'a Adjacency,
    lengths: &'a TiSlice<Slot, Shifted>,
) -> ExactSearch<'a> {
    let mut dijkstra = Dijkstra::new(adjacency.node_count(), Heap::new());
    // By node. Between searches, all are at their maximum.
    let mut distances = vec![Exact::<WORDS>::MAX; adjacency.node_count()];
    Box::new(move |source, nodes, steps| {
        dijkstra.search(adjacency, lengths, source, &mut distances, nodes, steps);
        for &node in nodes.iter() {
            distances[node as usize] = Exact::MAX;
        }
    })
}
