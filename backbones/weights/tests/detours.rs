//! The metric and ultrametric backbones of arcs, and the authors' lengths, against all-pairs tables.

use backbone_api::{Backbone, Digraph, Graph, Run};
use std::collections::{BTreeMap, HashMap};

fn backbone(name: &str) -> Box<dyn Backbone> {
    backbone_weights::backbones().into_iter().find(|own| own.info().name == name).unwrap()
}

/// From nearly no arcs to dense, with weights in (0, 1] that tie often for even seeds.
fn random_digraph(seed: u64) -> Digraph {
    let run = Run::new(Default::default()).with_seed(seed);
    let mut draws = (0..).map(|index| run.random(index));
    let mut draw = || draws.next().unwrap();
    let nodes = 2.0 + (30.0 * draw()).floor();
    let mut arcs = BTreeMap::new();
    for _ in 0..(nodes * 8.0 * draw() * draw()) as usize {
        let ends = [(nodes * draw()) as u32, (nodes * draw() * draw()) as u32];
        let weight = (1.0 - draw()).powi(3);
        arcs.insert(
            ends,
            if seed.is_multiple_of(2) { (weight * 4.0).ceil() / 4.0 } else { weight },
        );
    }
    let (arcs, weights) = arcs.into_iter().filter(|([u, v], _)| u != v).unzip();
    Digraph::new(nodes as usize, arcs, Some(weights)).unwrap()
}

/// Each arc's distance over its length, by Floyd and Warshall.
fn naive_scores(
    digraph: &Digraph,
    length: fn(f64) -> f64,
    joined: fn(f64, f64) -> f64,
) -> Vec<f64> {
    let count = digraph.node_count();
    let mut table = vec![vec![f64::INFINITY; count]; count];
    for (arc, &[u, v]) in digraph.arcs().iter().enumerate() {
        table[u as usize][v as usize] = length(digraph.weight(arc));
    }
    for via in 0..count {
        for u in 0..count {
            for v in 0..count {
                table[u][v] = table[u][v].min(joined(table[u][via], table[via][v]));
            }
        }
    }
    let score = |(arc, &[u, v]): (usize, &[u32; 2])| match length(digraph.weight(arc)) {
        0.0 => 1.0,
        own => table[u as usize][v as usize] / own,
    };
    digraph.arcs().iter().enumerate().map(score).collect()
}

#[track_caller]
fn assert_close(found: &[f64], expected: &[f64], seed: u64) {
    assert_eq!(found.len(), expected.len());
    for (found, expected) in found.iter().zip(expected) {
        assert!(
            (found - expected).abs() <= 1e-9 * expected,
            "seed {seed}: {found}, not {expected}"
        );
    }
}

#[test]
fn arcs_score_as_in_a_table_of_all_distances() {
    let metric = backbone("metric");
    let ultrametric = backbone("ultrametric");
    for seed in 0..300 {
        let digraph = random_digraph(seed);
        let scores = metric.score_arcs(&digraph, &Run::of(&*metric)).unwrap();
        assert_close(&scores, &naive_scores(&digraph, f64::recip, |a, b| a + b), seed);
        let authors = Run::of(&*metric).with("length", "authors").unwrap();
        let scores = metric.score_arcs(&digraph, &authors).unwrap();
        assert_close(&scores, &naive_scores(&digraph, |p| 1.0 / p - 1.0, |a, b| a + b), seed);
        let scores = ultrametric.score_arcs(&digraph, &Run::of(&*ultrametric)).unwrap();
        assert_close(&scores, &naive_scores(&digraph, f64::recip, f64::max), seed);
    }
}

#[test]
fn the_authors_length_serves_edges_too() {
    let metric = backbone("metric");
    let authors = Run::of(&*metric).with("length", "authors").unwrap();
    for seed in 0..100 {
        let digraph = random_digraph(seed);
        let all = digraph.arcs().iter().copied().zip(digraph.weights().unwrap().iter().copied());
        let (edges, weights): (Vec<_>, Vec<_>) = all.filter(|([u, v], _)| u > v).unzip();
        let arcs = edges.iter().copied().chain(edges.iter().map(|&[u, v]| [v, u])).collect();
        let both_ways = Digraph::new(digraph.node_count(), arcs, Some(weights.repeat(2))).unwrap();
        let graph = Graph::new(digraph.node_count(), edges, Some(weights)).unwrap();
        let expected = naive_scores(&both_ways, |p| 1.0 / p - 1.0, |a, b| a + b);
        assert_close(
            &metric.score(&graph, &authors).unwrap(),
            &expected[..graph.edge_count()],
            seed,
        );
    }
}

#[test]
fn the_authors_length_refuses_weights_above_one() {
    let metric = backbone("metric");
    let authors = Run::of(&*metric).with("length", "authors").unwrap();
    let graph = Graph::new(3, vec![[0, 1], [1, 2]], Some(vec![0.5, 3.0])).unwrap();
    let message = metric.score(&graph, &authors).unwrap_err().to_string();
    assert!(message.contains("reach 3") && message.contains("length=reciprocal"), "{message}");
}

#[test]
#[ignore = "needs ../shared"]
fn the_airports_match_their_references() {
    let file = concat!(env!("CARGO_MANIFEST_DIR"), "/../../../shared/kinds/usairports-2010-12.csv");
    let text = std::fs::read_to_string(file).unwrap();
    let mut numbers = HashMap::new();
    let mut arcs = Vec::new();
    let mut weights = Vec::new();
    for line in text.lines().skip(1) {
        let fields: Vec<&str> = line.split(',').collect();
        arcs.push([fields[0], fields[1]].map(|name| {
            let next = numbers.len() as u32;
            *numbers.entry(name).or_insert(next)
        }));
        weights.push(fields[2].parse().unwrap());
    }
    let airports = Digraph::new(numbers.len(), arcs, Some(weights)).unwrap();
    let metric = backbone("metric");
    let run = Run::of(&*metric);
    let scores = metric.score_arcs(&airports, &run).unwrap();
    assert_eq!(scores.iter().filter(|&&score| score == 1.0).count(), 2197);
    let ultrametric = backbone("ultrametric").score_arcs(&airports, &run).unwrap();
    assert_close(&ultrametric, &naive_scores(&airports, f64::recip, f64::max), 0);
}
