use super::assert_near;
use netspine_graph::generate::*;
use netspine_graph::paths::{Sources, mean_distance};
use netspine_graph::{Graph, Progress, blocks::Blocks, components::Components, triangles};
use std::collections::BTreeMap;

/// Means of the nodes, degree, distance and clustering, as in the paper's appendix table.
fn row(realisations: u64, graph: impl Fn(u64) -> Graph) -> [f64; 4] {
    let mut means = [0.0; 4];
    for graph in (0..realisations).map(graph) {
        let nodes = graph.node_count() as f64;
        let distance = mean_distance(&graph, Sources::all(), Progress::none()).unwrap().unwrap();
        let clustering = triangles::clustering(&graph).iter().sum::<f64>() / nodes;
        let values = [nodes, 2.0 * graph.edge_count() as f64 / nodes, distance.value, clustering];
        means = std::array::from_fn(|i| means[i] + values[i] / realisations as f64);
    }
    means
}

#[track_caller]
fn assert_row(found: [f64; 4], expected: [f64; 4], tolerances: [f64; 4]) {
    for i in 0..4 {
        assert_near(found[i], expected[i], tolerances[i]);
    }
}

fn degrees_descending(graph: &Graph) -> Vec<usize> {
    let mut degrees: Vec<usize> = graph.nodes().map(|node| graph.degree(node)).collect();
    degrees.sort_unstable_by(|a, b| b.cmp(a));
    degrees
}

#[test]
fn lattices_match_the_paper() {
    let rounding = [0.0, 0.005, 0.005, 0.005];
    assert_row(row(1, |_| rectangular_lattice(15).unwrap()), [225.0, 3.73, 10.0, 0.0], rounding);
    assert_row(row(1, |_| triangular_lattice(15).unwrap()), [225.0, 5.48, 8.07, 0.43], rounding);
}

#[test]
fn random_graphs_match_the_paper() {
    let found = row(25, |seed| erdos_renyi(225, 1125, seed).unwrap());
    assert_row(found, [225.0, 10.0, 2.60, 0.05], [1e-9, 1e-9, 0.01, 0.01]);
}

#[test]
fn convex_graphs_match_the_paper() {
    // Three standard errors of the difference between two means of 25.
    let found = row(25, |seed| convex(1000, 0.25, seed).unwrap());
    assert_row(found, [1000.0, 5.97, 8.40, 0.90], [27.0, 0.1, 0.5, 0.01]);
}

#[test]
fn convex_graphs_are_trees_of_cliques_for_any_tree_fraction() {
    for (nodes, fraction) in [(2, 1.0), (49, 2.0 / 49.0), (200, 0.3), (200, 0.8), (200, 1.0)] {
        let graph = convex(nodes, fraction, 0).unwrap();
        let blocks = Blocks::of(&graph);
        assert_eq!(Components::of(&graph).sizes.len(), 1);
        assert_eq!(blocks.count(), (nodes as f64 * fraction).round() as usize - 1);
        assert!(blocks.iter().all(|block| block.is_clique()));
    }
    assert_near(convex(100_000, 0.8, 0).unwrap().node_count() as f64, 100_000.0, 500.0);
}

#[test]
fn every_random_graph_is_equally_likely() {
    let mut counts = BTreeMap::new();
    for seed in 0..6000 {
        *counts.entry(erdos_renyi(4, 2, seed).unwrap().edges().to_vec()).or_insert(0.0) += 1.0;
    }
    assert_eq!(counts.len(), 15);
    for &count in counts.values() {
        assert_near(count, 400.0, 80.0);
    }
    assert_eq!(erdos_renyi(50, 1225, 0).unwrap().edge_count(), 1225);
    assert_eq!(erdos_renyi(1, 0, 0).unwrap().node_count(), 1);
}

#[test]
fn core_periphery_graphs_keep_the_densities_and_isolate_nobody() {
    // A clique of 40 as the core, each of its nodes with 100 leaves.
    let mut edges = erdos_renyi(40, 780, 0).unwrap().edges().to_vec();
    edges.extend((40..4040).map(|leaf| [leaf % 40, leaf]));
    let in_core: Vec<bool> = (0..4040).map(|node| node < 40).collect();
    let graph = core_periphery(&Graph::new(4040, edges, None).unwrap(), &in_core, 0).unwrap();
    let with_core_ends = |count| {
        let ends = graph.edges().iter().map(|ends| ends.iter().filter(|&&end| end < 40).count());
        ends.filter(|&found| found == count).count() as f64
    };
    // Nearly all of the nodes left isolated are reattached within the periphery.
    let isolated = 4000.0 * (39.0f64 / 40.0).powi(40);
    assert_eq!(with_core_ends(2), 780.0);
    assert_near(with_core_ends(1), 4000.0, 250.0);
    assert_near(with_core_ends(0), isolated, 130.0);
    assert!(graph.nodes().all(|node| graph.degree(node) > 0));
    for nodes in 0..3 {
        let edgeless = Graph::new(nodes, vec![], None).unwrap();
        assert_eq!(core_periphery(&edgeless, &in_core[..nodes], 0).unwrap(), edgeless);
    }
}

#[test]
fn small_coauthorship_networks_resemble_netscience() {
    let found = row(25, |seed| coauthorship(&Coauthorship::new(1000), seed).unwrap().0);
    assert_row(found, [379.0, 4.82, 6.04, 0.74], [50.0, 0.5, 0.6, 0.05]);
}

#[test]
fn large_coauthorship_networks_resemble_condensed_matter() {
    let (graph, fields) = coauthorship(&Coauthorship::new(100_000), 0).unwrap();
    let nodes = graph.node_count() as f64;
    let degrees = degrees_descending(&graph);
    assert_near(200_000.0 / nodes, 8.55, 1.0);
    assert_near(triangles::clustering(&graph).iter().sum::<f64>() / nodes, 0.64, 0.05);
    assert!(degrees[0] > 25 * degrees[degrees.len() / 2]);
    let within = |[u, v]: &&[u32; 2]| fields[*u as usize] == fields[*v as usize];
    assert!((80_000..98_000).contains(&graph.edges().iter().filter(within).count()));
    assert!(graph.weights().unwrap().iter().any(|&papers| papers >= 10.0));
}

#[test]
fn coauthorship_networks_have_the_size_and_fields_asked_for() {
    for edges in 1..40 {
        for (fields, hub_degree) in [(1, 0), (edges, 0), (1, edges / 4), (1, edges / 12)] {
            let mut settings = Coauthorship::new(edges);
            settings.fields = fields;
            settings.hub_degree = hub_degree;
            let (graph, mut field_of) = coauthorship(&settings, edges as u64).unwrap();
            assert_eq!(graph.edge_count(), edges);
            assert_eq!(Components::of(&graph).sizes, [field_of.len()]);
            field_of.sort_unstable();
            field_of.dedup();
            assert_eq!(field_of.len(), fields);
        }
    }
}

#[test]
fn hubs_reach_their_degree() {
    for (hub_degree, hubs) in [(500, 3), (1600, 3), (4900, 1)] {
        let mut settings = Coauthorship::new(20_000);
        settings.hub_degree = hub_degree;
        for degree in &degrees_descending(&coauthorship(&settings, 0).unwrap().0)[..hubs] {
            assert_near(*degree as f64 / hub_degree as f64, 1.0, 0.05);
        }
    }
}

#[test]
fn the_seed_decides_the_graph() {
    let generators: [fn(u64) -> Graph; 4] = [
        |seed| erdos_renyi(99, 200, seed).unwrap(),
        |seed| convex(99, 0.25, seed).unwrap(),
        |seed| core_periphery(&super::star(99), &[true; 100], seed).unwrap(),
        |seed| coauthorship(&Coauthorship::new(200), seed).unwrap().0,
    ];
    assert!(generators.iter().all(|graph| graph(1) == graph(1) && graph(1) != graph(2)));
}

#[test]
fn impossible_requests_are_explained() {
    let authors = |edges, fields, hub_degree| {
        let mut settings = Coauthorship::new(edges);
        settings.fields = fields;
        settings.hub_degree = hub_degree;
        coauthorship(&settings, 0).map(|(graph, _)| graph)
    };
    for (result, phrase) in [
        (erdos_renyi(0, 0, 0), "at least 1 node"),
        (erdos_renyi(4, 7, 0), "room for 6 edges"),
        (erdos_renyi(usize::MAX, 1, 0), "at most"),
        (rectangular_lattice(0), "at least 1"),
        (triangular_lattice(usize::MAX), "at most"),
        (convex(1, 1.0, 0), "at least 2"),
        (convex(100, 0.01, 0), "from 0.02 to 1"),
        (convex(100, f64::NAN, 0), "from 0.02 to 1"),
        (convex(10_000_000, 1e-5, 0), "at most"),
        (core_periphery(&super::star(2), &[true], 0), "each node"),
        (authors(0, 1, 0), "at least 1 edge"),
        (authors(usize::MAX, 1, 0), "at most"),
        (authors(10, 0, 0), "1 to 10 fields"),
        (authors(100, 1, usize::MAX), "hub of degree 25"),
    ] {
        let message = result.unwrap_err().to_string();
        assert!(message.contains(phrase), "{message}");
    }
}
