//! Telling whether an edge is a bridge, in a graph that only loses edges.
//!
//! The certificate is a set of edges that connects all that is connected. An edge outside it is no
//! bridge. One inside it is no bridge just if there is a detour, which then takes its place.

use super::remaining::{Link, Remaining, Triangle};
use crate::index::{Edge, TiVec, ti_vec};
use crate::{Graph, components::UnionFind};

/// Choosing a certificate costs about as much as scanning each edge this many times.
const RENEWAL_COST: usize = 16;

/// How a search reached a node.
#[derive(Clone, Copy, Default)]
struct Visit {
    /// Twice the number of the search, plus its side. Lower stamps are from earlier searches.
    stamp: u32,
    edge: Edge,
}

pub(super) struct Connectivity {
    in_certificate: TiVec<Edge, bool>,
    /// The links that searches have scanned since the certificate was chosen.
    scanned: usize,
    /// By node.
    visits: Vec<Visit>,
    searches: u32,
    /// The nodes that the present search has reached from each side.
    queues: [Vec<u32>; 2],
}

impl Connectivity {
    /// Starts with every edge in the certificate.
    pub fn new(graph: &Graph) -> Self {
        Self {
            in_certificate: ti_vec![true; graph.edge_count()],
            scanned: 0,
            visits: vec![Visit::default(); graph.node_count()],
            searches: 0,
            queues: Default::default(),
        }
    }

    /// Whether searches have cost more by now than choosing a new certificate would.
    pub fn needs_renewal(&self) -> bool {
        self.scanned > RENEWAL_COST * self.in_certificate.len()
    }

    /// Makes a spanning forest the certificate, given all remaining edges, the preferred first.
    pub fn renew(&mut self, remaining: &Remaining, edges: impl Iterator<Item = Edge>) {
        let mut trees = UnionFind::new(self.visits.len());
        for edge in edges {
            let [u, v] = remaining.ends(edge);
            self.in_certificate[edge] = trees.union(u, v);
        }
        self.scanned = 0;
    }

    /// Whether the ends of an edge just dropped are still connected, given its `triangles`.
    pub fn can_spare(&mut self, remaining: &Remaining, edge: Edge, triangles: &[Triangle]) -> bool {
        debug_assert!(!remaining.contains(edge));
        if !self.in_certificate[edge] {
            return true;
        }
        let Some(triangle) = triangles.first() else {
            return self.find_detour(remaining, remaining.ends(edge));
        };
        for side in triangle.sides {
            self.in_certificate[side] = true;
        }
        true
    }

    /// Looks for a path between two nodes, and adds it to the certificate. The search advances on
    /// the side that has done less, so it costs about as much as the smaller side if there is none.
    fn find_detour(&mut self, remaining: &Remaining, ends: [u32; 2]) -> bool {
        self.searches += 1;
        let stamps = [2 * self.searches, 2 * self.searches + 1];
        for side in 0..2 {
            self.queues[side].clear();
            self.queues[side].push(ends[side]);
            self.visits[ends[side] as usize].stamp = stamps[side];
        }
        let mut heads = [0; 2];
        let mut work = [0; 2];
        while let Some(&u) = self.queues[0].get(heads[0])
            && let Some(&v) = self.queues[1].get(heads[1])
        {
            let side = usize::from(work[0] + remaining.degree(u) > work[1] + remaining.degree(v));
            let node = [u, v][side];
            heads[side] += 1;
            work[side] += remaining.degree(node);
            self.scanned += remaining.degree(node);
            for &Link { neighbour, edge } in remaining.links(node) {
                let visit = &mut self.visits[neighbour as usize];
                if visit.stamp < stamps[0] {
                    *visit = Visit { stamp: stamps[side], edge };
                    self.queues[side].push(neighbour);
                } else if visit.stamp != stamps[side] {
                    self.in_certificate[edge] = true;
                    self.certify_path(remaining, node, ends[side]);
                    self.certify_path(remaining, neighbour, ends[1 - side]);
                    return true;
                }
            }
        }
        false
    }

    fn certify_path(&mut self, remaining: &Remaining, mut node: u32, source: u32) {
        while node != source {
            let edge = self.visits[node as usize].edge;
            self.in_certificate[edge] = true;
            let [u, v] = remaining.ends(edge);
            node = if node == u { v } else { u };
        }
    }
}
