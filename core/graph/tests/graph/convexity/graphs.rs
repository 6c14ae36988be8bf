//! Seeded graphs for property tests.

use netspine_graph::{Graph, generate, random};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::RngExt;

pub fn cases(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(1);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

/// Graphs that between them call for every way of taking a hull, connected or not.
pub fn graphs(size: usize) -> impl Strategy<Value = Graph> {
    (0..9, 4..=size, any::<u64>()).prop_map(|(kind, nodes, seed)| {
        let mut generator = random::stream(seed, "test graph", 0);
        let mut up_to = |most: usize| generator.random_range(0..=most);
        let ring = (0..nodes as u32).map(|u| [u, (u + 1) % nodes as u32]).collect();
        let (base, holes, chords) = match kind {
            0 => (Graph::new(nodes, Vec::new(), None), 0, up_to(3 * nodes)),
            1 => (Graph::new(nodes, ring, None), 0, up_to(4)),
            2 => (generate::rectangular_lattice(nodes.isqrt()), up_to(3), up_to(1)),
            3 => (generate::triangular_lattice(nodes.isqrt()), up_to(3), up_to(1)),
            4 => (generate::convex(nodes, 0.5, seed), up_to(nodes / 4), up_to(nodes / 8)),
            5 => (Graph::new(nodes, ring, None), 0, up_to(nodes / 8)),
            6 => (Ok(thick_ring(nodes + 1)), up_to(nodes / 8), up_to(4)),
            7 => (generate::rectangular_lattice(nodes.isqrt()), up_to(nodes / 2).min(nodes - 4), 0),
            _ => (generate::convex(nodes, 1.0, seed), 0, up_to(nodes / 2)),
        };
        let base = base.unwrap();
        let nodes = base.node_count();
        let mut edges = base.edges().to_vec();
        for _ in 0..holes {
            edges.swap_remove(up_to(edges.len() - 1));
        }
        edges.extend((0..chords).map(|_| [up_to(nodes - 1) as u32, up_to(nodes - 1) as u32]));
        let mut edges: Vec<_> = edges.iter().map(|&[u, v]| [u.min(v), u.max(v)]).collect();
        edges.retain(|[u, v]| u != v);
        edges.sort_unstable();
        edges.dedup();
        Graph::new(nodes, edges, None).unwrap()
    })
}

/// Five or more nodes in a ring, each joined to the next two, as Watts and Strogatz begin.
fn thick_ring(nodes: usize) -> Graph {
    let onward = |u| [1, 2].map(|step| [u, (u + step) % nodes as u32]);
    Graph::new(nodes, (0..nodes as u32).flat_map(onward).collect(), None).unwrap()
}
