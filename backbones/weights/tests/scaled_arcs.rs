//! The threshold and the doubly stochastic scaling on directed networks.

#[path = "../../contract.rs"]
mod contract;

use backbone_api::Digraph;
use backbone_weights::backbones;
use contract::{assert_close, directed, random_graphs, run_arcs};
use netspine_graph::components::UnionFind;

#[test]
fn threshold_tells_opposite_arcs_apart() {
    let digraph = Digraph::new(3, vec![[0, 1], [1, 0], [1, 2]], Some(vec![1.0, 9.0, 2.0])).unwrap();
    assert_eq!(run_arcs("threshold", &digraph).unwrap().kept, [1]);
}

#[test]
fn doubly_stochastic_undoes_any_scaling_of_sources_and_targets() {
    // Three permutations of four nodes, with weights that add up to 1.
    let arcs: Vec<[u32; 2]> =
        (1..4).flat_map(|shift| (0..4).map(move |u| [u, (u + shift) % 4])).collect();
    let balanced: Vec<f64> = [0.6, 0.3, 0.1].into_iter().flat_map(|weight| [weight; 4]).collect();
    let scale =
        |[u, v]: [u32; 2]| [1.0, 70.0, 0.2, 5.0][u as usize] * [9.0, 0.01, 3.0, 1.0][v as usize];
    let weights = arcs.iter().zip(&balanced).map(|(&ends, weight)| weight * scale(ends)).collect();
    let digraph = Digraph::new(4, arcs, Some(weights)).unwrap();
    let outcome = run_arcs("doubly-stochastic", &digraph).unwrap();
    assert_close(&outcome.scores, &balanced, 1e-8);
    assert_eq!(outcome.kept, [0, 1, 2, 3]);
    assert_eq!(outcome.log, "");
}

#[test]
fn doubly_stochastic_says_when_arcs_have_no_scaling() {
    let fan = Digraph::new(3, vec![[0, 1], [0, 2]], Some(vec![1.0, 5.0])).unwrap();
    assert!(run_arcs("doubly-stochastic", &fan).unwrap().log.contains("no convergence"));
}

#[test]
fn doubly_stochastic_keeps_each_weak_component_together() {
    for digraph in random_graphs().map(|graph| directed(&graph)) {
        let mut components = UnionFind::new(digraph.node_count());
        for arc in run_arcs("doubly-stochastic:iterations=50", &digraph).unwrap().kept {
            let [u, v] = digraph.arcs()[arc];
            components.union(u, v);
        }
        assert!(digraph.arcs().iter().all(|&[u, v]| components.find(u) == components.find(v)));
    }
}
