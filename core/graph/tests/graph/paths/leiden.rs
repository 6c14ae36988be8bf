//! Modularity, and the Leiden algorithm.

use super::graphs::*;
use netspine_graph::communities::{LeidenSearch, directed_modularity, modularity_at};
use netspine_graph::components::Components;
use netspine_graph::{Digraph, Graph, Progress, subgraph};
use proptest::prelude::*;

/// The definition, as a sum over all ordered pairs of nodes.
fn naive_modularity(arcs: &[([u32; 2], f64)], membership: &[u32], resolution: f64) -> f64 {
    let total: f64 = arcs.iter().map(|arc| arc.1).sum();
    let weight = |passes: &dyn Fn([u32; 2]) -> bool| -> f64 {
        arcs.iter().filter(|arc| passes(arc.0)).map(|arc| arc.1 / total).sum()
    };
    let mut sum = 0.0;
    for (source, one) in (0..).zip(membership) {
        for (target, _) in (0..).zip(membership).filter(|(_, other)| one == *other) {
            let expected = weight(&|ends| ends[0] == source) * weight(&|ends| ends[1] == target);
            sum += weight(&|ends| ends == [source, target]) - resolution * expected;
        }
    }
    sum
}

/// The highest modularity of any partition of the nodes that begins with `membership`.
fn optimum(graph: &Graph, membership: &mut Vec<u32>, resolution: f64) -> f64 {
    if membership.len() == graph.node_count() {
        return modularity_at(graph, membership, resolution).unwrap();
    }
    let mut best = f64::NEG_INFINITY;
    for community in 0..=membership.iter().max().map_or(0, |last| last + 1) {
        membership.push(community);
        best = best.max(optimum(graph, membership, resolution));
        membership.pop();
    }
    best
}

fn found(graph: &Graph, resolution: f64) -> Vec<u32> {
    LeidenSearch::new(resolution, 10, 0).of_graph(graph, Progress::none()).unwrap().membership
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn modularity_is_as_defined(graph in any_graph(10), resolution in 0.2..3.0) {
        prop_assume!(graph.edge_count() > 0);
        let membership: Vec<u32> = graph.nodes().map(|node| node * node % 3).collect();
        let weights = (0..graph.edge_count()).map(|edge| graph.weight(edge));
        let arcs: Vec<_> = graph.edges().iter().copied().zip(weights.clone()).collect();
        let both_ways: Vec<_> = arcs.iter().flat_map(|&([u, v], w)| [([u, v], w), ([v, u], w)]).collect();
        let undirected = modularity_at(&graph, &membership, resolution).unwrap();
        prop_assert!((undirected - naive_modularity(&both_ways, &membership, resolution)).abs() < 1e-12);

        let digraph = Digraph::new(graph.node_count(), graph.edges().to_vec(), Some(weights.collect())).unwrap();
        let directed = directed_modularity(&digraph, &membership, resolution).unwrap();
        prop_assert!((directed - naive_modularity(&arcs, &membership, resolution)).abs() < 1e-12);
    }

    #[test]
    fn a_tiny_graph_gets_the_best_partition_there_is(graph in any_graph(8), resolution in 0.3..2.5) {
        prop_assume!(graph.edge_count() > 0);
        let reached = modularity_at(&graph, &found(&graph, resolution), resolution).unwrap();
        prop_assert!(reached >= optimum(&graph, &mut Vec::new(), resolution) - 0.002);
    }

    #[test]
    fn every_community_is_connected(graph in any_graph(60), resolution in 0.05..3.0) {
        let membership = found(&graph, resolution);
        let is_inside = |edge: usize| {
            let [u, v] = graph.edges()[edge];
            membership[u as usize] == membership[v as usize]
        };
        let pieces = Components::of(&subgraph::with_edges(&graph, is_inside)).sizes.len();
        prop_assert_eq!(pieces, membership.iter().max().map_or(0, |&last| last as usize + 1));
    }
}

/// In a ring of 30 cliques, modularity joins neighbours (Fortunato and Barthélemy 2007).
#[test]
fn a_higher_resolution_parts_the_cliques_of_a_ring() {
    let mut pairs = Vec::new();
    for first in (0..150).step_by(5) {
        pairs.extend((0..5).flat_map(|u| (0..u).map(move |v| [first + v, first + u])));
        pairs.push([first + 4, (first + 5) % 150]);
    }
    let ring = simple(150, pairs);
    let count = |resolution| found(&ring, resolution).into_iter().max().unwrap() + 1;
    assert!((15..20).contains(&count(1.0)));
    assert_eq!(count(2.0), 30);
}
