//! The map equation with directed flow, and with many levels.

use super::digraphs::*;
use netspine_graph::communities::{self, Hierarchy};
use netspine_graph::directed::{self, Merged};
use netspine_graph::{Digraph, Progress};
use proptest::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

/// The share of the recorded steps on each arc.
fn naive_flows(digraph: &Digraph) -> Vec<f64> {
    let total: f64 = digraph.nodes().map(|node| digraph.out_strength(node)).sum();
    let step = |visits: &[f64], arc: usize| {
        let source = digraph.arcs()[arc][0];
        visits[source as usize] * digraph.weight(arc) / digraph.out_strength(source)
    };
    let mut visits = vec![1.0 / digraph.node_count() as f64; digraph.node_count()];
    for _ in 0..250 {
        let chance = |node| if digraph.out_degree(node) == 0 { 1.0 } else { 0.15 };
        let jumping: f64 = digraph.nodes().map(|node| chance(node) * visits[node as usize]).sum();
        let arriving = |node| {
            let walking: f64 = digraph.in_links(node).map(|(_, arc)| step(&visits, arc)).sum();
            0.85 * walking + jumping * digraph.out_strength(node) / total
        };
        visits = digraph.nodes().map(arriving).collect();
    }
    let steps = (0..digraph.arc_count()).map(|arc| step(&visits, arc));
    let total: f64 = steps.clone().sum();
    steps.map(|flow| flow / total).collect()
}

/// Follows each step, and counts the words that describe it in each codebook.
fn naive_codelength(digraph: &Digraph, flows: &[f64], paths: &[Vec<u32>]) -> f64 {
    const EXIT: Option<u32> = None;
    let mut codebooks: BTreeMap<&[u32], BTreeMap<Option<u32>, f64>> = BTreeMap::new();
    for (&[source, target], flow) in digraph.arcs().iter().zip(flows) {
        let from = &paths[source as usize];
        let to = &paths[target as usize];
        let shared = from.iter().zip(to).take_while(|(a, b)| a == b).count();
        let exits = (shared..from.len()).map(|depth| (&from[..=depth], EXIT));
        let entries = (shared..to.len()).map(|depth| (&to[..depth], Some(to[depth])));
        for (module, word) in exits.chain(entries).chain([(&to[..], Some(target))]) {
            *codebooks.entry(module).or_default().entry(word).or_default() += flow;
        }
    }
    let bits = |words: &BTreeMap<_, f64>| {
        let total: f64 = words.values().sum();
        words.values().map(|rate| -rate * (rate / total).log2()).sum::<f64>()
    };
    codebooks.values().map(bits).sum()
}

/// The least codelength among all partitions that begin with `membership`.
fn optimum(digraph: &Digraph, flows: &[f64], membership: &mut Vec<Vec<u32>>) -> f64 {
    if membership.len() == digraph.node_count() {
        return naive_codelength(digraph, flows, membership);
    }
    let fresh = membership.iter().map(|path| path[0] + 1).max().unwrap_or(0);
    let best_with = |community| {
        membership.push(vec![community]);
        let best = optimum(digraph, flows, membership);
        membership.pop();
        best
    };
    (0..=fresh).map(best_with).fold(f64::INFINITY, f64::min)
}

fn assert_well_numbered(hierarchy: &Hierarchy) {
    let paths = &hierarchy.paths;
    assert_eq!(hierarchy.levels, paths.iter().map(Vec::len).max().unwrap() + 1);
    let size = |module: &[u32]| paths.iter().filter(|path| path.starts_with(module)).count();
    let modules: BTreeSet<_> =
        paths.iter().flat_map(|path| (1..=path.len()).map(|depth| &path[..depth])).collect();
    for module in modules {
        if let [parent @ .., number @ (1..)] = module {
            assert!(size(&[parent, &[number - 1]].concat()) >= size(module), "{module:?}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn codelengths_equal_their_definitions(
        digraph in any_digraph(30),
        labels in prop::collection::vec([0..3u32, 0..3u32, 0..2u32], 30),
    ) {
        let digraph = uneven(&digraph);
        let flows = naive_flows(&digraph);
        // The top modules have one, two and three levels.
        let labels = &labels[..digraph.node_count()];
        let paths: Vec<_> = labels.iter().map(|path| path[..=path[0] as usize].to_vec()).collect();
        let bits = directed::hierarchy_codelength(&digraph, &paths);
        prop_assert!((bits - naive_codelength(&digraph, &flows, &paths)).abs() < 1e-12);

        let top: Vec<_> = paths.iter().map(|path| vec![!path[0]]).collect();
        let bits = directed::codelength(&digraph, &top.concat());
        prop_assert!((bits - naive_codelength(&digraph, &flows, &top)).abs() < 1e-12);

        let graph = Merged::of(&digraph).graph;
        let arcs = both_ways(&graph);
        let total: f64 = arcs.weights().unwrap().iter().sum();
        let flows: Vec<f64> = arcs.weights().unwrap().iter().map(|weight| weight / total).collect();
        let bits = communities::hierarchy_codelength(&graph, &paths);
        prop_assert!((bits - naive_codelength(&arcs, &flows, &paths)).abs() < 1e-12);
    }

    #[test]
    fn small_digraphs_get_their_best_partition(digraph in any_digraph(7)) {
        for digraph in [uneven(&digraph), digraph] {
            let found = directed::detect(&digraph, 10, 0, Progress::none()).unwrap();
            let best = optimum(&digraph, &naive_flows(&digraph), &mut Vec::new());
            prop_assert!((found.codelength - best).abs() < 1e-9, "{} for {}", found.codelength, best);
        }
    }

    #[test]
    fn a_hierarchy_describes_itself_and_is_no_worse_than_a_partition(digraph in any_digraph(150)) {
        let digraph = uneven(&digraph);
        let found = directed::detect_hierarchy(&digraph, 3, 0, Progress::none()).unwrap();
        assert_well_numbered(&found);
        let bits = naive_codelength(&digraph, &naive_flows(&digraph), &found.paths);
        prop_assert!((found.codelength - bits).abs() < 1e-11);
        prop_assert!(bits < directed::detect(&digraph, 3, 0, Progress::none()).unwrap().codelength + 1e-9);
        for isolated in digraph.nodes().filter(|&u| digraph.out_degree(u) + digraph.in_degree(u) == 0) {
            let path = &found.paths[isolated as usize];
            prop_assert_eq!((path.len(), found.paths.iter().filter(|own| *own == path).count()), (1, 1));
        }
    }
}

#[test]
fn cliques_within_groups_within_regions_are_found_at_any_scale_of_weights() {
    let all = simple(320, (0..320).flat_map(|u| (0..320).map(move |v| [u, v])));
    let planted: Vec<Vec<u32>> =
        (0..320).map(|node| vec![node / 80, node / 20 % 4, node / 5 % 4]).collect();
    for scale in [1.0, 1e-290, 1e308] {
        let digraph = weighted(&all, |arc| {
            let [from, to] = all.arcs()[arc].map(|end| &planted[end as usize]);
            scale * [1e-6, 1e-4, 2e-2, 1.0][from.iter().zip(to).take_while(|(a, b)| a == b).count()]
        });
        let found = directed::detect_hierarchy(&digraph, 2, 0, Progress::none()).unwrap();
        assert_eq!((found.levels, &found.paths), (4, &planted));
        let graph = Merged::of(&digraph).graph;
        assert_eq!(
            communities::detect_hierarchy(&graph, 2, 0, Progress::none()).unwrap().paths,
            planted
        );
    }
}

#[test]
fn nothing_has_no_modules() {
    let found = directed::detect_hierarchy(&simple(0, []), 1, 0, Progress::none()).unwrap();
    assert_eq!((found.paths.len(), found.codelength), (0, 0.0));
    assert_eq!(
        directed::detect(&simple(2, []), 1, 0, Progress::none()).unwrap().membership,
        [0, 1]
    );
}

#[test]
#[ignore = "needs ../shared"]
fn the_airports_take_as_few_bits_as_with_infomap() {
    let found = directed::detect(&airports(), 10, 0, Progress::none()).unwrap();
    assert!((found.codelength / 6.2988 - 1.0).abs() < 0.003, "{}", found.codelength);
}
