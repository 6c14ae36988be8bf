//! Closed forms for a block that is one cycle, which would be the slowest kind to search.
//!
//! Sums are over ordered pairs, each counting as the product of its masses. Positions number the
//! nodes clockwise, and go on for further laps, so that an arc of the ring is always a range.
//!
//! ```text
//!     0 ─ 1        From 0, the geodesics to 1 and 2 run clockwise, and those to 5 and 4 do not.
//!   5       2      The two to 3 carry half each. In an odd ring no node has such an opposite.
//!     4 ─ 3
//! ```
//!
//! The clockwise traffic that leaves a node is what enters it, plus the paths that start there,
//! less those that end there. Running sums of the masses give both, so one lap finds the traffic of
//! every edge.

use super::search_graph::SearchGraph;
use crate::index::{Edge, Slot};

pub(super) struct Ring {
    /// By position: its node.
    nodes: Vec<u32>,
    /// By position: the edge to the next one.
    edges: Vec<Edge>,
    /// By position: its node's mass.
    masses: Vec<f64>,
}

impl Ring {
    /// Whether a block is a cycle whose paths count hops.
    pub fn is(block: &SearchGraph) -> bool {
        block.edge_count() == block.node_count() && block.weights.is_none()
    }

    pub fn of(block: &SearchGraph) -> Self {
        let adjacency = &block.adjacency;
        let mut ring = Self { nodes: Vec::new(), edges: Vec::new(), masses: Vec::new() };
        let mut previous = 0;
        let mut node = 0;
        for _ in block.nodes() {
            debug_assert_eq!(adjacency.degree(node), 2);
            let first = adjacency.slots(node).start;
            let onward = if adjacency.heads[first] == previous { Slot(first.0 + 1) } else { first };
            ring.nodes.push(node);
            ring.edges.push(adjacency.edges[onward]);
            ring.masses.push(block.masses[node as usize]);
            previous = node;
            node = adjacency.heads[onward];
        }
        debug_assert_eq!(node, 0, "one lap leads back to the start");
        ring
    }

    fn size(&self) -> usize {
        self.masses.len()
    }

    fn mass(&self, position: usize) -> f64 {
        self.masses[position % self.size()]
    }

    fn total_mass(&self) -> f64 {
        self.masses.iter().sum()
    }

    /// By position: the traffic on the edge to the next one, in both directions.
    ///
    /// The clockwise traffic that leaves a node is what enters it, plus the paths that start there,
    /// less those that end there. So one edge's traffic gives all others in one lap. All terms are
    /// multiples of a half, so the running sums are exact.
    fn traffic(&self) -> Vec<f64> {
        let size = self.size();
        // Up to this many hops, only one way round is a geodesic.
        let near = (size - 1) / 2;
        let opposite_share = if size.is_multiple_of(2) { 0.5 } else { 0.0 };
        // Over three laps, so that half a lap to either side of the second is in range.
        let mut mass_before = vec![0.0];
        for position in 0..3 * size {
            mass_before.push(mass_before[position] + self.mass(position));
        }
        let mass_of = |arc: std::ops::Range<usize>| mass_before[arc.end] - mass_before[arc.start];
        // The mass that a position reaches clockwise, and the mass that reaches it so.
        let targets =
            |at: usize| mass_of(at + 1..at + near + 1) + opposite_share * self.mass(at + near + 1);
        let sources =
            |at: usize| mass_of(at - near..at) + opposite_share * self.mass(at - near - 1);

        // The edge into the second lap carries the paths from the half lap before it that go so far.
        let mut clockwise = 0.0;
        for at in size - size / 2..size {
            clockwise += self.mass(at) * (targets(at) - mass_of(at + 1..size));
        }
        let mut traffic = Vec::with_capacity(size);
        for at in size..2 * size {
            clockwise += self.mass(at) * (targets(at) - sources(at));
            debug_assert!(clockwise > 0.0);
            traffic.push(2.0 * clockwise);
        }
        traffic
    }

    /// By edge of the block.
    pub fn edge_betweenness(&self) -> Vec<f64> {
        let mut sums = vec![0.0; self.size()];
        for (&edge, traffic) in self.edges.iter().zip(self.traffic()) {
            sums[usize::from(edge)] = traffic;
        }
        sums
    }

    /// By node of the block. A path through a node takes both of its edges, and one that starts or
    /// ends there takes one.
    pub fn node_betweenness(&self) -> Vec<f64> {
        let size = self.size();
        let total = self.total_mass();
        let traffic = self.traffic();
        let mut sums = vec![0.0; size];
        for (at, &node) in self.nodes.iter().enumerate() {
            let on_both_edges = traffic[at] + traffic[(at + size - 1) % size];
            let starting_here = self.mass(at) * (total - self.mass(at));
            sums[node as usize] = on_both_edges / 2.0 - starting_here;
        }
        sums
    }

    /// One number, the total distance. A path adds to the traffic once for each of its hops.
    pub fn distances(&self) -> Vec<f64> {
        vec![self.traffic().iter().sum()]
    }

    /// By edge of the block. Only the node opposite an edge, in an odd ring, has no use for it.
    pub fn salience(&self) -> Vec<f64> {
        let size = self.size();
        let total = self.total_mass();
        let mut sums = vec![0.0; size];
        for (at, &edge) in self.edges.iter().enumerate() {
            let opposite = if size.is_multiple_of(2) { 0.0 } else { self.mass(at + size / 2 + 1) };
            sums[usize::from(edge)] = total - opposite;
        }
        sums
    }

    /// One number, the total of geodesics: one for each pair, and a second for opposite nodes. These
    /// masses may differ by any factor, so nothing is subtracted.
    pub fn geodesics(&self) -> Vec<f64> {
        let half = self.size() / 2;
        let is_even = self.size().is_multiple_of(2);
        let mut earlier = self.mass(0);
        let mut paths = 0.0;
        for (at, mass) in self.masses.iter().enumerate().skip(1) {
            let opposite = if is_even && at >= half { self.mass(at - half) } else { 0.0 };
            paths += mass * (earlier + opposite);
            earlier += mass;
        }
        vec![2.0 * paths]
    }
}
