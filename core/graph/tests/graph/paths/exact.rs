//! Exact results equal their naive twins.

use super::graphs::*;
use super::naive::AllPairs;
use netspine_graph::{Graph, generate, random};
use proptest::prelude::*;

const WEIGHTED: [&str; 2] = ["edge_betweenness", "salience"];

fn assert_all_equal_twins(graph: &Graph) {
    let twin = AllPairs::by_hops(graph);
    for (name, _) in MEASURES {
        assert_close(name, &exactly(name, graph), &twin.measure(name));
    }
}

fn with_choices(choices: usize) -> impl Strategy<Value = (Graph, Vec<usize>)> {
    any_graph(40).prop_flat_map(move |graph| {
        let picks = prop::collection::vec(0..choices, graph.edge_count());
        (Just(graph), picks)
    })
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn measures_by_hops_equal_their_twins(graph in any_graph(60)) {
        assert_all_equal_twins(&graph);
    }

    /// Reciprocals of these lengths round, so their ties need the tolerance. With the longer set,
    /// there would be too many buckets.
    #[test]
    fn weighted_measures_equal_their_twins(
        (graph, picks) in with_choices(5),
        lengths in prop::sample::select(vec![[3, 4, 7, 10, 14], [1, 3, 7000, 7001, 7003], [6, 6, 6, 6, 7]]),
        unit in prop::sample::select(vec![1.0, 0.7, 1e-23, 1e300]),
    ) {
        let twin = AllPairs::new(&graph, picks.iter().map(|&pick| lengths[pick]).collect());
        let graph = weighted(&graph, |edge| unit / lengths[picks[edge]] as f64);
        for name in WEIGHTED {
            assert_close(name, &exactly(name, &graph), &twin.measure(name));
        }
    }

    /// Once three scales of length are far apart, it cannot matter how far.
    #[test]
    fn weights_may_differ_by_any_factor((graph, picks) in with_choices(6)) {
        let twin = AllPairs::new(&graph, picks.iter().map(|pick| 1 << (pick / 2 * 45 + pick % 2)).collect());
        for scales in [[1.0, 1e-15, 1e-30], [1.0, 1e-23, 1e-46], [1e308, 1.0, f64::from_bits(2)]] {
            let graph = weighted(&graph, |edge| scales[picks[edge] / 2] / (1 + picks[edge] % 2) as f64);
            for name in WEIGHTED {
                assert_close(name, &exactly(name, &graph), &twin.measure(name));
            }
        }
    }

    #[test]
    fn the_order_of_nodes_and_edges_changes_nothing((graph, picks) in with_choices(40), seed: u64) {
        let graph = weighted(&graph, |edge| 0.3f64.powi(picks[edge] as i32));
        let mut generator = random::stream(seed, "order", 0);
        let names = random::permutation(graph.node_count(), &mut generator);
        let rows = random::permutation(graph.edge_count(), &mut generator);
        let edges = rows.iter().map(|&row| graph.edges()[row as usize].map(|end| names[end as usize]));
        let shuffled = Graph::new(graph.node_count(), edges.collect(), None).unwrap();
        let shuffled = weighted(&shuffled, |edge| graph.weight(rows[edge] as usize));
        for name in WEIGHTED {
            let scores = exactly(name, &graph);
            let expected: Vec<f64> = rows.iter().map(|&row| scores[row as usize]).collect();
            assert_close(name, &exactly(name, &shuffled), &expected);
        }
    }
}

#[test]
fn measures_by_hops_ignore_weights() {
    let plain = generate::erdos_renyi(40, 90, 1).unwrap();
    let graph = weighted(&plain, |edge| 1.0 + edge as f64);
    for (name, _) in MEASURES.iter().filter(|(name, _)| !WEIGHTED.contains(name)) {
        assert_eq!(exactly(name, &graph), exactly(name, &plain), "{name}");
    }
}

#[test]
fn blocks_that_take_several_tasks_equal_their_twins() {
    assert_all_equal_twins(&generate::erdos_renyi(420, 700, 1).unwrap());
    assert_all_equal_twins(&generate::triangular_lattice(17).unwrap());
}

/// Its sources share too little for lanes, and its last task is too small for bits.
#[test]
fn a_long_thin_block_equals_its_twins() {
    assert_all_equal_twins(&simple(270, ring(270).edges().iter().copied().chain([[0, 5]])));
}

#[test]
fn graphs_without_edges_have_no_paths() {
    for nodes in 0..4 {
        assert_all_equal_twins(&simple(nodes, []));
    }
}

#[test]
fn symmetric_edges_get_equal_scores() {
    let side = 21;
    let onward = |node: u32| {
        [[node, node / side * side + (node + 1) % side], [node, (node + side) % (side * side)]]
    };
    let torus = simple(side * side, (0..side * side).flat_map(onward));
    for (name, _) in &MEASURES[3..] {
        let scores = exactly(name, &torus);
        assert!(scores.iter().all(|&score| score == scores[0]), "{name}");
    }
}
