//! Plain searches for the distances from one node, which need not reach all others.

use crate::{Digraph, Graph};
use backbone_api::csr::Rows;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

/// No path of fewer than 2³² such edges overflows.
const LONGEST_EDGE: f64 = 1e290;

/// A graph as the searches need it.
pub(crate) struct Lengths {
    links: Rows<Link>,
    is_weighted: bool,
    /// No path goes on from a node with so few links. An undirected leaf's only link leads back.
    dead_end_links: usize,
}

#[derive(Clone, Copy)]
struct Link {
    to: u32,
    length: f64,
}

fn length(weights: Option<&[f64]>, heaviest: f64, edge: usize) -> f64 {
    weights.map_or(1.0, |weights| (heaviest / weights[edge]).min(LONGEST_EDGE))
}

impl Lengths {
    pub fn of(graph: &Graph, heaviest: f64) -> Self {
        let length = |edge| length(graph.weights(), heaviest, edge);
        let mut links = Rows::default();
        for node in graph.nodes() {
            links.push(graph.links(node).map(|(to, edge)| Link { to, length: length(edge) }));
        }
        Self { links, is_weighted: graph.weights().is_some(), dead_end_links: 1 }
    }

    pub fn of_arcs(digraph: &Digraph, heaviest: f64) -> Self {
        let length = |arc| length(digraph.weights(), heaviest, arc);
        let mut links = Rows::default();
        for node in digraph.nodes() {
            links.push(digraph.out_links(node).map(|(to, arc)| Link { to, length: length(arc) }));
        }
        Self { links, is_weighted: digraph.weights().is_some(), dead_end_links: 0 }
    }

    pub fn heap_bytes(&self) -> usize {
        size_of_val(self.links.items())
    }

    /// An edge that is longer than the way through `hub` is on no shortest path. In a dense network
    /// with widely spread weights, that is most of them. It is not for arcs.
    pub fn drop_edges_beaten_through(&mut self, hub: u32) {
        /// Leaves the edges that only rounding could beat.
        const MARGIN: f64 = 1.000_001;
        let from_hub = self.distances_from(hub);
        let mut kept = Rows::default();
        for (links, &to_node) in self.links.iter().zip(&from_hub) {
            let is_useful =
                |link: &&Link| link.length <= MARGIN * (to_node + from_hub[link.to as usize]);
            kept.push(links.iter().filter(is_useful).copied());
        }
        self.links = kept;
    }

    /// Infinite for the nodes that it cannot reach.
    pub fn distances_from(&self, source: u32) -> Vec<f64> {
        let mut distances = vec![f64::INFINITY; self.links.row_count()];
        distances[source as usize] = 0.0;
        if self.is_weighted {
            self.dijkstra(source, &mut distances);
        } else {
            self.breadth_first(source, &mut distances);
        }
        distances
    }

    fn breadth_first(&self, source: u32, distances: &mut [f64]) {
        let mut queue = VecDeque::from([source]);
        while let Some(node) = queue.pop_front() {
            for link in self.links.row(node) {
                if distances[link.to as usize].is_infinite() {
                    distances[link.to as usize] = distances[node as usize] + 1.0;
                    queue.push_back(link.to);
                }
            }
        }
    }

    fn dijkstra(&self, source: u32, distances: &mut [f64]) {
        // Floats that are not negative are in the order of their bits.
        let mut queue = BinaryHeap::from([Reverse((0, source))]);
        while let Some(Reverse((bits, node))) = queue.pop() {
            let distance = f64::from_bits(bits);
            if distance > distances[node as usize] {
                continue;
            }
            for link in self.links.row(node) {
                let through_node = distance + link.length;
                if through_node < distances[link.to as usize] {
                    distances[link.to as usize] = through_node;
                    if self.links.row(link.to).len() > self.dead_end_links {
                        queue.push(Reverse((through_node.to_bits(), link.to)));
                    }
                }
            }
        }
    }
}
