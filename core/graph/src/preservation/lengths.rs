//! Edges or arcs with their lengths, laid out for plain searches.

use crate::plain_search::{self, Steps};
use crate::{Digraph, Graph};
use backbone_api::csr::Rows;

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
        if self.is_weighted {
            plain_search::distances(self, source)
        } else {
            plain_search::breadth_first(self, source).hops
        }
    }
}

impl Steps for Lengths {
    fn node_count(&self) -> usize {
        self.links.row_count()
    }

    fn steps_from(&self, node: u32) -> impl Iterator<Item = (u32, f64)> {
        self.links.row(node).iter().map(|link| (link.to, link.length))
    }

    fn is_dead_end(&self, node: u32) -> bool {
        self.links.row(node).len() <= self.dead_end_links
    }
}
