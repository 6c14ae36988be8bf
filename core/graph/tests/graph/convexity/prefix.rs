use super::{cases, graphs, measure_prefix};
use netspine_graph::components::{Components, largest_component};
use netspine_graph::convexity::{Settings, longest_convex_prefix, most_convex_prefix, thinning};
use netspine_graph::{Graph, Progress, generate, random};
use proptest::prelude::*;

/// The longest of the prefixes with the highest value.
fn peak(values: &[f64], among: impl Iterator<Item = usize>) -> usize {
    among.max_by(|&a, &b| values[a].total_cmp(&values[b]).then(a.cmp(&b))).unwrap()
}

proptest! {
    #![proptest_config(cases(150))]

    #[test]
    fn searches_equal_measuring_every_prefix(graph in graphs(30), target in 0.3..1.1f64, seed: u64) {
        let count = graph.edge_count();
        let target = target.min(1.0);
        let ranking = random::permutation(count, &mut random::stream(seed, "ranking", 0));
        let settings = Settings::new(seed).with_runs(30);
        let progress = Progress::none();
        let all: Vec<_> = (0..=count).map(|k| measure_prefix(&graph, &ranking[..k], settings)).collect();
        let corrected: Vec<f64> = all.iter().map(|found| found.corrected()).collect();

        let connected = Components::of(&graph).sizes.len() == 1;
        let values = if connected { corrected.clone() } else { all.iter().map(|c| c.x).collect() };
        let crossing = values.iter().rposition(|&value| value >= target);
        let edges = crossing.unwrap_or(peak(&values, 0..=count));
        let found = longest_convex_prefix(&graph, &ranking, target, settings, progress)?;
        prop_assert_eq!((found.edges, found.convexity), (edges, values[edges]));
        prop_assert_eq!(found.reached, crossing.is_some());

        let found = most_convex_prefix(&graph, &ranking, &[], settings, progress)?;
        let edges = peak(&corrected, 0..=count);
        prop_assert_eq!((found.edges, found.convexity), (edges, corrected[edges]));
        let stops: Vec<usize> = (0..=count).step_by(3).collect();
        let found = most_convex_prefix(&graph, &ranking, &stops, settings, progress)?;
        prop_assert_eq!(found.edges, peak(&corrected, stops.into_iter()));
    }
}

#[test]
fn a_single_convex_prefix_is_found_in_a_long_ranking() {
    let cliques = generate::convex(3000, 0.25, 1).unwrap();
    let noise = generate::erdos_renyi(cliques.node_count(), 3000, 1).unwrap();
    let mut edges = cliques.edges().to_vec();
    edges.extend(noise.edges().iter().filter(|&&[u, v]| cliques.edge_between(u, v).is_none()));
    let ranking: Vec<u32> = (0..edges.len() as u32).collect();
    let graph = Graph::new(cliques.node_count(), edges, None).unwrap();
    let found = longest_convex_prefix(&graph, &ranking, 1.0, Settings::new(1), Progress::none());
    assert_eq!(found.unwrap().edges, cliques.edge_count());
}

#[test]
fn a_graph_without_nodes_keeps_nothing() {
    let graph = Graph::new(0, Vec::new(), None).unwrap();
    let settings = Settings::new(1);
    assert_eq!(
        longest_convex_prefix(&graph, &[], 0.9, settings, Progress::none()).unwrap().edges,
        0
    );
    assert_eq!(most_convex_prefix(&graph, &[], &[], settings, Progress::none()).unwrap().edges, 0);
}

#[test]
fn the_cut_of_a_large_network_is_at_its_crossing() {
    let (teams, _) = generate::coauthorship(&generate::Coauthorship::new(25_000), 1).unwrap();
    for graph in
        [largest_component(&teams).into_owned(), generate::rectangular_lattice(75).unwrap()]
    {
        assert!(graph.node_count() > 5000, "too small for the shortcuts of large networks");
        let settings = Settings::new(1).with_runs(20);
        let progress = Progress::none();
        let shuffled = thinning::strongest_first(&graph, &mut random::stream(1, "ties", 0));
        let graph = thinning::in_order(&graph, &shuffled);
        let removed = thinning::removal_order(&graph, 0, progress).unwrap();
        let mut ranking: Vec<u32> = (0..graph.edge_count() as u32).collect();
        let mut lateness = vec![usize::MAX; ranking.len()];
        for (place, &edge) in removed.iter().enumerate() {
            lateness[edge as usize] = place;
        }
        ranking.sort_by_key(|&edge| std::cmp::Reverse(lateness[edge as usize]));

        let found = longest_convex_prefix(&graph, &ranking, 0.95, settings, progress).unwrap();
        let at = |edges| measure_prefix(&graph, &ranking[..edges], settings).corrected();
        assert!(found.reached && found.convexity >= 0.95);
        assert_eq!(at(found.edges), found.convexity);
        assert!(at(found.edges + ranking.len() / 200) < 0.95);
    }
}
