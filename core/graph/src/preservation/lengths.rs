//! Edges or arcs with their lengths, laid out for plain searches.

use crate::plain_search::{breadth_first, dijkstra};
use crate::{Digraph, Graph};
use backbone_api::csr::Rows;

/// No path of fewer than 2³² such edges overflows.
const LONGEST_EDGE: f64 = 1e290;

pub(crate) struct Lengths {
    links: Rows<Link>,
    is_weighted: bool,
    /// The weight of an edge of length 1.
    pub heaviest: f64,
    /// No path goes on from a node with so few links. An undirected leaf's only link leads back.
    dead_end_links: usize,
}

#[derive(Clone, Copy)]
struct Link {
    to: u32,
    length: f64,
}

impl Lengths {
    /// A backbone is given the `heaviest` of its network. With `None`, the graph's own is taken.
    pub fn of(graph: &Graph, heaviest: Option<f64>) -> Self {
        let rows = graph.nodes().map(|node| graph.links(node));
        Self { dead_end_links: 1, ..Self::new(rows, graph.weights(), heaviest) }
    }

    pub fn of_arcs(digraph: &Digraph, heaviest: Option<f64>) -> Self {
        let rows = digraph.nodes().map(|node| digraph.out_links(node));
        Self::new(rows, digraph.weights(), heaviest)
    }

    fn new(
        rows: impl Iterator<Item = impl Iterator<Item = (u32, usize)>>,
        weights: Option<&[f64]>,
        heaviest: Option<f64>,
    ) -> Self {
        let own_heaviest = || weights.unwrap_or(&[]).iter().copied().fold(0.0, f64::max);
        let heaviest = heaviest.unwrap_or_else(own_heaviest);
        let length =
            |edge: usize| weights.map_or(1.0, |all| (heaviest / all[edge]).min(LONGEST_EDGE));
        let mut links = Rows::default();
        for row in rows {
            links.push(row.map(|(to, edge)| Link { to, length: length(edge) }));
        }
        Self { links, is_weighted: weights.is_some(), heaviest, dead_end_links: 0 }
    }

    pub fn node_count(&self) -> usize {
        self.links.row_count()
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
        let links = |node| self.links.row(node).iter();
        if !self.is_weighted {
            let neighbours = |node| links(node).map(|link| link.to);
            let (_, hops) = breadth_first(self.node_count(), source, neighbours);
            return hops;
        }
        let steps =
            |node, distance: f64| links(node).map(move |link| (link.to, distance + link.length));
        let leads_on = |_, to| links(to).len() > self.dead_end_links;
        dijkstra(self.node_count(), source, None, steps, leads_on)
    }
}
