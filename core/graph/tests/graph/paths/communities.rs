//! The map equation and its optimiser.

use super::graphs::*;
use netspine_graph::communities::{Partition, codelength, detect, modularity, nmi, nvi};
use netspine_graph::generate::{self, Coauthorship};
use netspine_graph::{Graph, Progress};
use proptest::prelude::*;
use std::collections::BTreeSet;

fn found(graph: &Graph) -> Partition {
    detect(graph, 10, 0, Progress::none()).unwrap()
}

/// The rate at which a codebook is used, times its entropy.
fn codebook(rates: &[f64]) -> f64 {
    let total: f64 = rates.iter().sum();
    rates.iter().filter(|&&rate| rate > 0.0).map(|rate| -rate * (rate / total).log2()).sum()
}

fn naive_codelength(graph: &Graph, membership: &[u32]) -> f64 {
    let total: f64 = graph.nodes().map(|node| graph.strength(node)).sum();
    let mut exits = Vec::new();
    let mut bits = 0.0;
    for &community in membership.iter().collect::<BTreeSet<_>>() {
        let members = graph.nodes().filter(|&node| membership[node as usize] == community);
        let links = members.clone().flat_map(|node| graph.links(node));
        let outward = links.filter(|&(node, _)| membership[node as usize] != community);
        let exit = outward.map(|(_, edge)| graph.weight(edge) / total).sum();
        let visits = members.map(|node| graph.strength(node) / total);
        bits += codebook(&visits.chain([exit]).collect::<Vec<_>>());
        exits.push(exit);
    }
    bits + codebook(&exits)
}

fn naive_modularity(graph: &Graph, membership: &[u32]) -> f64 {
    let total: f64 = graph.nodes().map(|node| graph.strength(node)).sum();
    let pairs = graph.nodes().flat_map(|u| graph.nodes().map(move |v| (u, v)));
    let excess = |(u, v)| {
        let tie = graph.edge_between(u, v).map_or(0.0, |edge| graph.weight(edge));
        (tie - graph.strength(u) * graph.strength(v) / total) / total
    };
    pairs.filter(|&(u, v)| membership[u as usize] == membership[v as usize]).map(excess).sum()
}

/// The least codelength among all partitions that begin with `membership`.
fn optimum(graph: &Graph, membership: &mut Vec<u32>) -> f64 {
    if membership.len() == graph.node_count() {
        return codelength(graph, membership);
    }
    let fresh = membership.iter().max().map_or(0, |last| last + 1);
    let best_with = |community| {
        membership.push(community);
        let best = optimum(graph, membership);
        membership.pop();
        best
    };
    (0..=fresh).map(best_with).fold(f64::INFINITY, f64::min)
}

fn uneven(graph: &Graph) -> Graph {
    weighted(graph, |edge| 0.5 + (edge * edge % 7) as f64)
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn measures_equal_their_definitions(graph in any_graph(30), labels in prop::collection::vec(0..4u32, 30)) {
        let graph = uneven(&graph);
        let membership: Vec<u32> = labels[..graph.node_count()].iter().map(|label| !(label << 20)).collect();
        prop_assert!((codelength(&graph, &membership) - naive_codelength(&graph, &membership)).abs() < 1e-12);
        match modularity(&graph, &membership) {
            Some(value) => prop_assert!((value - naive_modularity(&graph, &membership)).abs() < 1e-12),
            None => prop_assert_eq!(graph.edge_count(), 0),
        }
    }

    #[test]
    fn small_graphs_get_their_best_partition(graph in any_graph(8)) {
        for graph in [uneven(&graph), graph] {
            prop_assert!(found(&graph).codelength <= optimum(&graph, &mut Vec::new()) + 1e-9);
        }
    }

    #[test]
    fn a_partition_describes_itself(graph in any_graph(60)) {
        let Partition { membership, count, codelength, .. } = found(&graph);
        let size = |community: u32| membership.iter().filter(|&&own| own == community).count();
        let sizes: Vec<usize> = (0..count as u32).map(size).collect();
        prop_assert!(sizes.is_sorted_by(|a, b| a >= b) && !sizes.contains(&0));
        prop_assert_eq!(sizes.iter().sum::<usize>(), graph.node_count());
        prop_assert!((codelength - naive_codelength(&graph, &membership)).abs() < 1e-12);
        for isolated in graph.nodes().filter(|&node| graph.degree(node) == 0) {
            prop_assert_eq!(size(membership[isolated as usize]), 1);
        }
    }
}

#[test]
fn a_ring_of_cliques_falls_into_its_cliques_at_any_scale_of_weights() {
    let within = (0..180).flat_map(|u| (u / 6 * 6..u).map(move |v| [u, v]));
    let graph = simple(180, within.chain(ring(180).edges().iter().copied()));
    let cliques: Vec<u32> = (0..180).map(|node| node / 6).collect();
    for weight in [1.0, 1e-300, 1e308] {
        assert_eq!(found(&weighted(&graph, |_| weight)).membership, cliques);
    }
}

#[test]
fn a_node_of_negligible_flow_joins_its_strongest_tie() {
    let edges = vec![[0, 1], [1, 2], [0, 2], [3, 4], [4, 5], [3, 5], [0, 6], [3, 6]];
    let weights = vec![1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1e-30, 1e-23];
    assert_eq!(
        found(&Graph::new(7, edges, Some(weights)).unwrap()).membership,
        [1, 1, 1, 0, 0, 0, 0]
    );
}

#[test]
fn nothing_has_no_communities() {
    let Partition { membership, count, codelength, .. } = found(&simple(0, []));
    assert_eq!((membership.len(), count, codelength), (0, 0, 0.0));
}

#[test]
fn threads_change_no_bit() {
    let (graph, _) = generate::coauthorship(&Coauthorship::new(3_000), 1).unwrap();
    assert_eq!(with_threads(1, || found(&graph)), with_threads(5, || found(&graph)));
}

#[test]
fn similarities_equal_a_worked_example() {
    let halves = [0, 0, 0, 1, 1, 1];
    let thirds = [0, 0, 1, 1, 2, 2];
    // The entropies are 1 and log 3, and the mutual information is 2/3.
    let separate = 1.0 + 3f64.log2();
    let expected = [4.0 / 3.0 / separate, (separate - 4.0 / 3.0) / 6f64.log2()];
    assert_close("similarity", &[nmi(&halves, &thirds), nvi(&halves, &thirds)], &expected);
    for same in [&[][..], &[4], &[4, 4], &thirds] {
        assert_eq!((nmi(same, same), nvi(same, same)), (1.0, 0.0));
    }
}

#[test]
fn a_large_ring_of_cliques_falls_into_its_cliques() {
    const SIZE: u32 = 12;
    const NODES: u32 = 1400 * SIZE;
    let within = (0..NODES).flat_map(|u| (u / SIZE * SIZE..u).map(move |v| [u, v]));
    let between = (0..NODES).step_by(SIZE as usize).map(|u| [u + 1, (u + SIZE) % NODES]);
    let graph = simple(NODES, within.chain(between));
    assert!(netspine_graph::communities::combines_trials(&graph, 10));
    let planted: Vec<u32> = (0..NODES).map(|node| node / SIZE).collect();
    assert_eq!(found(&graph).membership, planted);
}

#[test]
fn combining_trials_beats_the_best_of_ten_whatever_the_threads() {
    let (graph, _) = generate::coauthorship(&Coauthorship::new(70_000), 1).unwrap();
    assert!(netspine_graph::communities::combines_trials(&graph, 10));
    let combined = crate::checks::with_threads(1, || found(&graph));
    assert_eq!(combined, crate::checks::with_threads(3, || found(&graph)));
    for seed in 0..10 {
        let single = detect(&graph, 1, seed, Progress::none()).unwrap();
        assert!(combined.codelength < single.codelength, "seed {seed}");
    }
}

#[test]
fn combining_trials_is_no_worse_than_a_usual_trial_on_blurred_groups() {
    use rand::RngExt;
    const NODES: u32 = 17_000;
    let mut generator = netspine_graph::random::stream(1, "test groups", 0);
    // Groups of 100, which four ties in ten leave.
    let tie = |_| {
        let u = generator.random_range(0..NODES);
        let group = u / 100 * 100;
        let others = if generator.random_bool(0.4) { 0..NODES } else { group..group + 100 };
        [u, generator.random_range(others)]
    };
    let graph = simple(NODES, (0..6 * NODES).map(tie));
    let single = |seed| detect(&graph, 1, seed, Progress::none()).unwrap().codelength;
    let usual = (0..6).map(single).sum::<f64>() / 6.0;
    assert!(found(&graph).codelength <= usual);
}
