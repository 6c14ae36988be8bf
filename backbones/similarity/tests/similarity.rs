//! The backbones against naive twins and a peer's value.

#[path = "../../contract.rs"]
mod contract;
#[path = "../../reference.rs"]
mod reference;

use backbone_api::{Graph, Params, Run};
use backbone_similarity::backbones;
use contract::{directed, random_graphs, run, run_arcs, star, weighted};
use netspine_graph::generate::erdos_renyi;

/// Tries every node in every face at every step.
fn naive_tmfg(graph: &Graph) -> Vec<usize> {
    let similarity = |u, v| graph.edge_between(u, v).map_or(0.0, |edge| graph.weight(edge));
    let n = graph.node_count();
    let weights = graph.weights().unwrap();
    let diagonal = n as f64 * weights.iter().copied().fold(1.0, f64::max);
    let mean = (2.0 * weights.iter().sum::<f64>() + diagonal) / (n * n) as f64;
    let strength = |u| graph.nodes().map(|v| similarity(u, v)).filter(|&s| s > mean).sum::<f64>();
    let mut left: Vec<u32> = graph.nodes().collect();
    left.sort_by(|&u, &v| graph.strength(v).total_cmp(&graph.strength(u)));
    left.sort_by(|&u, &v| strength(v).total_cmp(&strength(u)));
    let [a, b, c, d] = [(); 4].map(|()| left.remove(0));
    let mut pairs = vec![[a, b], [a, c], [a, d], [b, c], [b, d], [c, d]];
    let mut faces = vec![[a, b, c], [a, b, d], [a, c, d], [b, c, d]];
    while !left.is_empty() {
        let gain = |&(face, at): &(usize, usize)| {
            faces[face].iter().map(|&corner| similarity(corner, left[at])).sum::<f64>()
        };
        let choices = (0..faces.len()).flat_map(|face| (0..left.len()).map(move |at| (face, at)));
        let (face, at) = choices.max_by(|x, y| gain(x).total_cmp(&gain(y))).unwrap();
        let [a, b, c] = faces.remove(face);
        let node = left.remove(at);
        pairs.extend([[a, node], [b, node], [c, node]]);
        faces.extend([[a, b, node], [a, c, node], [b, c, node]]);
    }
    let mut kept: Vec<usize> =
        pairs.iter().filter_map(|&[u, v]| graph.edge_between(u, v)).collect();
    kept.sort_unstable();
    kept
}

#[test]
fn tmfg_makes_the_best_move_at_every_step() {
    for seed in 0..60 {
        let chance = Run::new(Params::default()).with_seed(seed);
        let n = 4 + seed as usize;
        let complete = erdos_renyi(n, n * (n - 1) / 2, seed).unwrap();
        // A common factor makes all faces want the same nodes.
        let factor = |edge: usize| complete.edges()[edge].map(|u| chance.random(9999 + u as usize));
        let noise = if seed % 2 == 0 { 1.0 } else { 0.01 };
        let graph = weighted(&complete, |e| factor(e)[0] * factor(e)[1] + noise * chance.random(e));
        let kept = run("tmfg", &graph).unwrap().kept;
        assert_eq!(kept.len(), 3 * n - 6);
        assert_eq!(kept, naive_tmfg(&graph));
    }
}

#[test]
fn tmfg_of_a_sparse_network_has_no_more_than_a_planar_one() {
    for graph in random_graphs().filter(|graph| graph.node_count() >= 3) {
        let kept = run("tmfg", &graph).unwrap().kept;
        assert!(!kept.is_empty() && kept.len() <= 3 * graph.node_count() - 6);
    }
    let weights: Vec<f64> = (1..=300).map(f64::from).collect();
    assert_eq!(run("tmfg", &star(&weights)).unwrap().kept.len(), 300);
    let five = erdos_renyi(5, 10, 0).unwrap();
    let twice = five.edges().iter().flat_map(|&[u, v]| [[u, v], [u + 5, v + 5]]).collect();
    let apart = weighted(&Graph::new(10, twice, None).unwrap(), |edge| [9.0, 1.0][edge % 2]);
    assert_eq!(run("tmfg", &apart).unwrap().kept.len(), 18);
}

#[test]
#[ignore = "needs ../shared"]
fn tmfg_of_the_squared_openness_correlations_has_the_reference_weight() {
    let rows = reference::rows("neo-openness-correlation.csv");
    let edges: Vec<_> = (0..48).flat_map(|u| (0..u).map(move |v| [v, u])).collect();
    let correlation = |&[u, v]: &[u32; 2]| rows[u as usize][v as usize + 1].parse::<f64>().unwrap();
    let weights = edges.iter().map(|ends| correlation(ends).powi(2)).collect();
    let graph = Graph::new(48, edges, Some(weights)).unwrap();
    let kept = run("tmfg", &graph).unwrap().kept;
    let weight: f64 = kept.iter().map(|&edge| graph.weight(edge)).sum();
    assert_eq!(format!("{} of {weight:.4}", kept.len()), "138 of 20.8385");
}

#[test]
fn nearest_keeps_what_one_end_or_both_choose() {
    for graph in random_graphs() {
        let chooses = |node: u32, edge| {
            graph.links(node).filter(|&(_, e)| graph.weight(e) > graph.weight(edge)).count() < 2
        };
        for (mutual, needed) in [(false, 1), (true, 2)] {
            let votes =
                |edge: usize| graph.edges()[edge].iter().filter(|&&u| chooses(u, edge)).count();
            let expected: Vec<_> =
                (0..graph.edge_count()).filter(|&e| votes(e) >= needed).collect();
            let spec = format!("nearest:k=2,ties=shared,mutual={mutual}");
            assert_eq!(run(&spec, &graph).unwrap().kept, expected);
        }
    }
}

#[test]
fn nearest_gives_each_source_or_target_exactly_its_k_heaviest_arcs() {
    for digraph in random_graphs().map(|graph| directed(&graph)) {
        let kept = |settings| run_arcs(&format!("nearest:k=2,{settings}"), &digraph).unwrap().kept;
        let chosen = [kept("ends=out"), kept("ends=in")];
        for (end, kept) in chosen.iter().enumerate() {
            for node in digraph.nodes() {
                let heaviest_first = |arcs: Vec<usize>| {
                    let own = arcs.into_iter().filter(|&arc| digraph.arcs()[arc][end] == node);
                    let mut weights: Vec<f64> = own.map(|arc| digraph.weight(arc)).collect();
                    weights.sort_by(|a, b| b.total_cmp(a));
                    weights
                };
                let mut expected = heaviest_first((0..digraph.arc_count()).collect());
                expected.truncate(2);
                assert_eq!(heaviest_first(kept.clone()), expected);
            }
        }
        let votes = |arc: &usize| chosen.iter().filter(|kept| kept.contains(arc)).count();
        let with =
            |least| (0..digraph.arc_count()).filter(|a| votes(a) >= least).collect::<Vec<_>>();
        assert_eq!([kept("ends=either"), kept("mutual=true")], [with(1), with(2)]);
        assert!(run_arcs("nearest:mutual=true,ends=out", &digraph).is_err());
    }
}

/// `tests/peers/similarities.py` compares the kept edges with those that networkx's test allows.
#[test]
fn pmfg_drops_the_lightest_edge_of_each_smallest_graph_that_is_not_planar() {
    let complete = |n: u32| (0..n).flat_map(move |u| (u + 1..n).map(move |v| [u, v]));
    let utilities = (0..3).flat_map(|u| (3..6).map(move |v| [u, v]));
    let falling = |nodes, edges| {
        weighted(&Graph::new(nodes, edges, None).unwrap(), |edge| 100.0 - edge as f64)
    };
    for graph in [falling(5, complete(5).collect()), falling(6, utilities.collect())] {
        assert_eq!(run("pmfg", &graph).unwrap().kept, Vec::from_iter(0..graph.edge_count() - 1));
    }
    // Any greedy choice among all pairs ends in a triangulation.
    for nodes in 3..40 {
        let graph = Graph::new(nodes, complete(nodes as u32).collect(), None).unwrap();
        let graph = weighted(&graph, |edge| 1.0 + (edge * 7919 % 1009) as f64);
        assert_eq!(run("pmfg", &graph).unwrap().kept.len(), 3 * nodes - 6);
    }
}
