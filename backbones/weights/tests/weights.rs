//! The backbones against closed forms and tables of all distances.

#[path = "../../contract.rs"]
mod contract;

use backbone_api::Graph;
use backbone_weights::backbones;
use contract::{assert_close, random_graphs, run, star, weighted};
use netspine_graph::{components::Components, generate::erdos_renyi, subgraph};

/// Each edge's distance over its length, by Floyd and Warshall, where `chain` joins two lengths.
fn closure_ratios(graph: &Graph, chain: fn(f64, f64) -> f64) -> Vec<f64> {
    let length = |u, v| graph.edge_between(u, v).map_or(f64::INFINITY, |e| 1.0 / graph.weight(e));
    let mut table: Vec<Vec<f64>> =
        graph.nodes().map(|u| graph.nodes().map(|v| length(u, v)).collect()).collect();
    for via in 0..table.len() {
        let onward = table[via].clone();
        for row in &mut table {
            let first = row[via];
            for (d, &rest) in row.iter_mut().zip(&onward) {
                *d = d.min(chain(first, rest));
            }
        }
    }
    graph.edges().iter().map(|&[u, v]| table[u as usize][v as usize] / length(u, v)).collect()
}

#[test]
fn distance_backbones_agree_with_the_closure() {
    let larger = weighted(&erdos_renyi(200, 700, 0).unwrap(), |edge| (1 + edge % 97).pow(2) as f64);
    for graph in random_graphs().chain([larger]) {
        let sum: fn(f64, f64) -> f64 = |a, b| a + b;
        for (name, chain) in [("metric", sum), ("ultrametric", f64::max)] {
            let (found, expected) = (run(name, &graph).unwrap(), closure_ratios(&graph, chain));
            assert_close(&found.scores, &expected, 1e-12);
            let unbeaten = (0..expected.len()).filter(|&edge| expected[edge] > 1.0 - 1e-12);
            assert_eq!(found.kept, unbeaten.collect::<Vec<_>>());
        }
    }
}

#[test]
fn a_detour_as_long_as_the_edge_does_not_beat_it() {
    // In floating point, 1/2 + 1/3 is less than 1/1.2.
    let triangle = weighted(&erdos_renyi(3, 3, 0).unwrap(), |edge| [2.0, 3.0, 1.2][edge]);
    assert_eq!(run("metric", &triangle).unwrap().scores, [1.0; 3]);
}

#[test]
fn threshold_keeps_what_is_above_the_median() {
    let outcome = run("threshold", &star(&[5.0, 1.0, 2.0, 90.0, 2.0])).unwrap();
    assert_eq!((outcome.scores, outcome.kept), (vec![5.0, 1.0, 2.0, 90.0, 2.0], vec![0, 3]));
    assert_eq!(run("threshold", &star(&[1.0, 2.0])).unwrap().kept, [1]);
}

#[test]
fn doubly_stochastic_undoes_any_scaling_of_the_nodes() {
    // Three perfect matchings of four nodes, with weights that add up to 1.
    let clique = Graph::new(4, vec![[0, 1], [2, 3], [0, 2], [1, 3], [0, 3], [1, 2]], None).unwrap();
    let balanced = [0.5, 0.5, 0.3, 0.3, 0.2, 0.2];
    let scale = |edge: usize| clique.edges()[edge].map(|u| [1.0, 70.0, 0.2, 5.0][u as usize]);
    let scaled = weighted(&clique, |edge| balanced[edge] * scale(edge)[0] * scale(edge)[1]);
    let outcome = run("doubly-stochastic", &scaled).unwrap();
    assert_close(&outcome.scores, &balanced, 1e-8);
    assert_eq!((outcome.kept, outcome.log), (vec![0, 1, 2, 3], String::new()));
    assert!(run("doubly-stochastic:iterations=2", &scaled).unwrap().log.contains("after 2"));
}

#[test]
fn doubly_stochastic_says_when_there_is_no_scaling() {
    let outcome = run("doubly-stochastic", &star(&[1.0, 2.0, 3.0, 4.0])).unwrap();
    assert_close(&outcome.scores, &[0.5; 4], 1e-9);
    assert!(outcome.log.contains("no convergence"));
}

#[test]
fn doubly_stochastic_keeps_each_component_together() {
    for graph in random_graphs() {
        let kept = run("doubly-stochastic:iterations=50", &graph).unwrap().kept;
        let backbone = subgraph::with_edges(&graph, |edge| kept.contains(&edge));
        assert_eq!(Components::of(&backbone).sizes, Components::of(&graph).sizes);
    }
}
