//! The orders of removal against their definitions, recomputed from nothing at every step.

use backbone_api::{Cut, Graph, Hints, Run};
use netspine_graph::components::{Components, UnionFind};
use netspine_graph::convexity::{self, Settings};
use netspine_graph::{Progress, generate, random, subgraph, triangles};

/// The edges from first removed to last, how many of them are removed, and the hints.
fn removal(graph: &Graph, strategy: &str, batch: &str, seed: u64) -> (Vec<usize>, usize, Hints) {
    let convex = backbone_convex::backbones().remove(0);
    let run = Run::of(&*convex).with_seed(seed);
    let run = run.with("strategy", strategy).unwrap().with("batch", batch).unwrap();
    let scores = convex.score(graph, &run).unwrap();
    let mut order: Vec<usize> = (0..graph.edge_count()).collect();
    order.sort_by(|&a, &b| scores[a].total_cmp(&scores[b]));
    (order, scores.iter().filter(|&&score| score < 1.0).count(), run.hints())
}

fn without(graph: &Graph, removed: &[usize]) -> Graph {
    subgraph::with_edges(graph, |edge| !removed.contains(&edge))
}

/// ΔCᵢ + ΔCⱼ of each edge after `removed` are gone; −∞ for those and for bridges.
fn gains(graph: &Graph, removed: &[usize]) -> Vec<f64> {
    let before = without(graph, removed);
    let parts = Components::of(&before).sizes.len();
    let clustering = triangles::clustering(&before);
    let gain = |edge: usize| {
        let after = without(graph, &[removed, &[edge]].concat());
        if removed.contains(&edge) || Components::of(&after).sizes.len() > parts {
            return f64::NEG_INFINITY;
        }
        let changed = triangles::clustering(&after);
        graph.edges()[edge].iter().map(|&u| changed[u as usize] - clustering[u as usize]).sum()
    };
    (0..graph.edge_count()).map(gain).collect()
}

/// Asserts that `batch` holds the highest of `values`, best first.
fn assert_best(batch: &[usize], values: &[f64]) {
    let mut sorted = values.to_vec();
    sorted.sort_by(|a, b| b.total_cmp(a));
    for (&edge, best) in batch.iter().zip(sorted) {
        assert!((values[edge] - best).abs() < 1e-12, "{} is not {best}", values[edge]);
    }
}

fn graphs() -> impl Iterator<Item = Graph> {
    let random = (0..30).map(|seed| generate::erdos_renyi(14, 10 + 2 * seed, seed as u64).unwrap());
    let teams = |seed| generate::coauthorship(&generate::Coauthorship::new(80), seed).unwrap().0;
    let wheel = (1..=60).flat_map(|u| [[0, u], [u, u % 60 + 1]]).collect();
    let special = [(61, wheel), (0, Vec::new()), (1, Vec::new())];
    let special = special.map(|(nodes, edges)| Graph::new(nodes, edges, None).unwrap());
    random.chain((0..6).map(teams)).chain(special)
}

#[test]
fn greedy_removes_the_best_edge_until_a_spanning_forest_is_left() {
    for (seed, graph) in (0..).zip(graphs()) {
        let (order, removed, hints) = removal(&graph, "greedy", "0.01", seed);
        for step in 0..removed {
            assert_best(&order[step..=step], &gains(&graph, &order[..step]));
        }
        let parts = Components::of(&graph).sizes.len();
        assert_eq!(graph.edge_count() - removed, graph.node_count() - parts);
        assert_eq!(hints.cut, None);
    }
}

#[test]
fn the_other_strategies_remove_the_best_batch_until_a_forest_is_left() {
    for strategy in ["paper", "c-centrality"] {
        for (seed, graph) in (0..).zip(graphs()) {
            let count = graph.edge_count();
            let (order, removed, hints) = removal(&graph, strategy, "0.1", seed);
            assert_eq!(hints.cut, Some(Cut::PeakConvexity));
            assert_eq!((hints.stops[0], hints.stops.last()), (count, Some(&(count - removed))));
            for stops in hints.stops.windows(2) {
                let (gone, batch) = order[..count - stops[1]].split_at(count - stops[0]);
                let values = if strategy == "paper" {
                    gains(&graph, gone)
                } else {
                    centralities(&graph, gone, seed)
                };
                let removable = values.iter().filter(|value| value.is_finite()).count();
                assert_eq!(batch.len(), (count / 10).clamp(1, removable));
                assert_best(batch, &values);
            }
            let parts = Components::of(&without(&graph, &order[..removed])).sizes.len();
            assert_eq!(count - removed, graph.node_count() - parts);
        }
    }
}

/// cᵢ + cⱼ of each edge after `removed` are gone; −∞ for those.
fn centralities(graph: &Graph, removed: &[usize], seed: u64) -> Vec<f64> {
    let p = convexity::core(graph, Settings::new(seed), Progress::none()).unwrap().probability;
    let left = without(graph, removed);
    let around = |node| left.neighbours(node).iter().map(|&v| 2.0 * p[v as usize] - 1.0).sum();
    let centrality: Vec<f64> = left.nodes().map(around).collect();
    let sum = |&[u, v]: &[u32; 2]| centrality[u as usize] + centrality[v as usize];
    let mut sums: Vec<f64> = graph.edges().iter().map(sum).collect();
    for &edge in removed {
        sums[edge] = f64::NEG_INFINITY;
    }
    sums
}

#[test]
fn ties_go_to_the_weakest_edge_or_else_by_the_seed() {
    let edges = vec![[0, 1], [1, 2], [2, 3], [0, 3]];
    let first_removed = |weights| {
        let ring = Graph::new(4, edges.clone(), weights).unwrap();
        let firsts = (0..64).map(|seed| removal(&ring, "greedy", "0.01", seed).0[0]);
        Vec::from_iter(firsts.collect::<std::collections::BTreeSet<_>>())
    };
    assert_eq!(first_removed(None), [0, 1, 2, 3]);
    assert_eq!(first_removed(Some(vec![2.0, 3.0, 1.0, 2.0])), [2]);
}

#[test]
fn without_triangles_greedy_leaves_the_heaviest_spanning_forest() {
    let random = generate::erdos_renyi(3000, 12_000, 1).unwrap();
    let edges: Vec<_> = random.edges().iter().copied().filter(|[u, v]| (u + v) % 2 == 1).collect();
    let order = random::permutation(edges.len(), &mut random::stream(1, "weights", 0));
    let weights = order.iter().map(|&rank| f64::from(rank + 1)).collect();
    let graph = Graph::new(3000, edges, Some(weights)).unwrap();

    let mut expected: Vec<usize> = (0..graph.edge_count()).collect();
    expected.sort_by_key(|&edge| std::cmp::Reverse(order[edge]));
    let mut trees = UnionFind::new(graph.node_count());
    expected.retain(|&edge| !trees.union(graph.edges()[edge][0], graph.edges()[edge][1]));
    expected.reverse();
    let (order, removed, _) = removal(&graph, "greedy", "0.01", 1);
    assert_eq!(order[..removed], expected);
}
