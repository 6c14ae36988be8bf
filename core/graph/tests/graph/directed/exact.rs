//! Measures from all sources.

use super::digraphs::*;
use super::naive::{self, Table};
use netspine_graph::directed::{self, Merged};
use netspine_graph::paths::{self, Sources};
use netspine_graph::{Digraph, Progress, generate, pagerank::pagerank};
use proptest::prelude::*;

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn path_measures_equal_their_definitions(digraph in any_digraph(24)) {
        for digraph in [uneven(&digraph), digraph] {
            for (name, _) in MEASURES {
                assert_close(name, &exactly(name, &digraph), &naive::measure(name, &digraph));
            }
        }
    }

    #[test]
    fn strong_components_reach_each_other(digraph in any_digraph(40)) {
        let distances = Table::new(&digraph, false).distances;
        let components = directed::strong_components(&digraph);
        for (u, &own) in components.of_node.iter().enumerate() {
            let is_mutual = |v: usize| (distances[u][v] + distances[v][u]).is_finite();
            prop_assert!(components.of_node.iter().enumerate().all(|(v, &other)| is_mutual(v) == (own == other)));
            prop_assert_eq!((0..distances.len()).filter(|&v| is_mutual(v)).count(), components.sizes[own as usize]);
            prop_assert!(own == 0 || components.of_node[..u].contains(&(own - 1)));
        }
        let (largest, _) = directed::induced(&digraph, &components.largest());
        prop_assert_eq!(directed::strong_components(&largest).sizes, [largest.node_count()]);
    }

    #[test]
    fn merging_sums_each_pair(digraph in any_digraph(12)) {
        prop_assert_eq!(Merged::of(&digraph).graph.weights().map(<[_]>::len), None);
        let digraph = uneven(&digraph);
        let Merged { graph, pair_of_arc, .. } = Merged::of(&digraph);
        prop_assert!(graph.edges().is_sorted());
        let weight = |u, v| digraph.arc_between(u, v).map_or(0.0, |arc| digraph.weight(arc));
        for (&[u, v], &pair) in digraph.arcs().iter().zip(&pair_of_arc) {
            prop_assert_eq!(graph.edges()[pair as usize], [u.min(v), u.max(v)]);
            prop_assert_eq!(graph.weight(pair as usize), weight(u, v) + weight(v, u));
        }
        let arcs = digraph.arc_count() as f64;
        let returned = 2.0 * (arcs - graph.edge_count() as f64);
        prop_assert_eq!(directed::reciprocity(&digraph), (arcs > 0.0).then_some(returned / arcs));
    }

    #[test]
    fn pagerank_is_the_fixed_point_of_its_walk(digraph in any_digraph(20)) {
        let digraph = uneven(&digraph);
        let ranks = directed::pagerank(&digraph);
        let uniform = 1.0 / digraph.node_count() as f64;
        let chance = |u, v| match digraph.out_degree(u) {
            0 => uniform,
            _ => {
                let weight = digraph.arc_between(u, v).map_or(0.0, |arc| digraph.weight(arc));
                0.15 * uniform + 0.85 * weight / digraph.out_strength(u)
            }
        };
        let arriving = |v| digraph.nodes().map(|u| ranks[u as usize] * chance(u, v)).sum();
        assert_close("ranks", &ranks, &digraph.nodes().map(arriving).collect::<Vec<f64>>());
        assert_close("total", &[ranks.iter().sum()], &[1.0]);
    }
}

#[test]
fn more_sources_than_a_word_holds_agree_with_the_definitions() {
    let arcs = (0..330).map(|arc| [arc * 7 % 150, (arc * arc / 5 + 3) % 150]);
    let digraph = uneven(&simple(150, arcs));
    for (name, _) in MEASURES {
        assert_close(name, &exactly(name, &digraph), &naive::measure(name, &digraph));
    }
}

#[test]
fn arcs_both_ways_measure_like_edges_whatever_the_range_of_weights() {
    let random = both_ways(&generate::erdos_renyi(60, 150, 1).unwrap());
    for base in [1.0, 3.0, 1e4, 1e60f64] {
        let weights = weighted(&random, |arc| base.powi((arc % 150 % 9) as i32 - 4));
        let graph = Merged::of(&weights).graph;
        let digraph = both_ways(&graph);
        let of_edges = |name| -> Vec<f64> {
            let values = exactly(name, &digraph);
            (0..150).map(|edge| values[edge] + values[edge + 150]).collect()
        };
        let betweenness =
            paths::edge_betweenness(&graph, Sources::all(), Progress::none()).unwrap();
        assert_close("betweenness", &of_edges("arc_betweenness"), &betweenness.value);
        let salience = paths::salience(&graph, Sources::all(), Progress::none()).unwrap();
        assert_close("salience", &of_edges("salience"), &salience.value);
        assert_close("pagerank", &directed::pagerank(&digraph), &pagerank(&graph));
    }
}

#[test]
fn more_geodesics_than_a_float_holds_still_share_their_pairs() {
    // Each node leads to both nodes of the next layer, so 2¹⁰⁹⁸ geodesics join the two ends.
    let layers = 1100;
    let onward = |u: u32| [[u, u / 2 * 2 + 2], [u, u / 2 * 2 + 3]];
    let digraph = simple(2 * layers, (0..2 * layers - 2).flat_map(onward));
    let n = f64::from(2 * layers);
    // The pairs from before a gap to after it spread evenly over its four arcs.
    let share = |&[u, _]: &[u32; 2]| {
        let before = f64::from(u / 2 * 2 + 2);
        before * (n - before) / 4.0 / (n * (n - 1.0))
    };
    let expected: Vec<f64> = digraph.arcs().iter().map(share).collect();
    assert_close("betweenness", &exactly("arc_betweenness", &digraph), &expected);
    assert_eq!(exactly("mean_geodesics", &digraph), [f64::INFINITY]);
}

#[test]
fn a_long_cycle_is_one_component() {
    let cycle = |nodes| simple(nodes, (0..nodes).map(|node| [node, (node + 1) % nodes]));
    assert_eq!(directed::strong_components(&cycle(200_000)).sizes, [200_000]);
    assert_eq!(directed::diameter(&cycle(300), Sources::all(), Progress::none()), Ok(Some(299)));
}

#[test]
fn hubs_are_ranked_as_sources_and_as_targets() {
    let digraph = simple(3, [[0, 1], [0, 2], [1, 2]]);
    assert_eq!(directed::hubs(&digraph, &digraph), Some(1.0));
    assert_eq!(directed::hubs(&digraph, &simple(3, [])), Some(0.0));
    // Out-degrees 2 1 0 against 1 0 0 correlate by √3/2, and in-degrees 0 1 2 against 0 1 0 by 0.
    let kept = directed::hubs(&digraph, &simple(3, [[0, 1]])).unwrap();
    assert_close("hubs", &[kept], &[3f64.sqrt() / 4.0]);
    let cycle = simple(3, [[0, 1], [1, 2], [2, 0]]);
    assert_eq!(directed::hubs(&cycle, &cycle), None);
}

#[test]
fn nothing_and_huge_weights_are_measured_too() {
    for (name, _) in MEASURES {
        assert_eq!(exactly(name, &simple(0, [])), [], "{name}");
    }
    let huge = Digraph::new(3, vec![[0, 1], [1, 0], [0, 2]], Some(vec![f64::MAX; 3])).unwrap();
    assert_eq!(Merged::of(&huge).graph.weights().unwrap(), [f64::MAX; 2]);
    assert_close(
        "ranks",
        &directed::pagerank(&huge),
        &directed::pagerank(&weighted(&huge, |_| 1.0)),
    );
}

#[test]
#[ignore = "needs ../shared"]
fn the_airports_have_their_reference_salience() {
    let salient = exactly("salience", &airports()).into_iter().filter(|&share| share > 0.5);
    assert_eq!(salient.count(), 701);
}
