//! What a plugin must withstand. A crate's tests include this file as a module, beside their own
//! `use CRATE::backbones`.
#![allow(dead_code, reason = "each crate uses the part that suits its backbones")]

use crate::backbones;
use backbone_api::{Backbone, Cut, Digraph, Error, Graph, Hints, Memberships, Monitor};
use backbone_api::{NetworkData, Order, Result, Run};
use netspine_graph::generate::erdos_renyi;
use std::sync::{Arc, Mutex};

pub struct Outcome {
    pub scores: Vec<f64>,
    /// The edges that the default cut keeps.
    pub kept: Vec<usize>,
    pub log: String,
}

#[derive(Default)]
struct Host {
    cancelled: bool,
    log: Mutex<String>,
}

impl Monitor for Host {
    fn is_cancelled(&self) -> bool {
        self.cancelled
    }

    fn log(&self, line: &str) {
        self.log.lock().unwrap().push_str(line);
    }
}

/// Runs `NAME` or `NAME:key=value,key=value`. Each edge counts as an artifact of its two ends.
pub fn run(spec: &str, graph: &Graph) -> Result<Outcome> {
    run_projection(spec, graph, &Memberships::new(graph.node_count(), graph.edges())?)
}

pub fn run_projection(spec: &str, graph: &Graph, memberships: &Memberships) -> Result<Outcome> {
    outcome(spec, |backbone, run| backbone.score(graph, run), data_of(memberships))
}

pub fn run_arcs(spec: &str, digraph: &Digraph) -> Result<Outcome> {
    outcome(spec, |backbone, run| backbone.score_arcs(digraph, run), NetworkData::default())
}

pub fn data_of(memberships: &Memberships) -> NetworkData {
    let mut data = NetworkData::default();
    data.memberships = Some(Arc::new(memberships.clone()));
    data
}

fn outcome(
    spec: &str,
    score: impl Fn(&dyn Backbone, &Run) -> Result<Vec<f64>>,
    data: NetworkData,
) -> Result<Outcome> {
    let (name, settings) = spec.split_once(':').unwrap_or((spec, ""));
    let backbone = backbones().into_iter().find(|backbone| backbone.info().name == name).unwrap();
    let (host, info) = (Host::default(), backbone.info());
    let mut run = Run::of(&*backbone).with_monitor(&host).with_data(data);
    for (key, value) in settings.split(',').filter_map(|setting| setting.split_once('=')) {
        run = run.with(key, value)?;
    }
    let scores = score(&*backbone, &run)?;
    let Hints { cut, .. } = run.hints();
    let cut = cut.unwrap_or(info.cut);
    cut.validate()?;
    let better = |a: f64, b: f64| if info.order == Order::Low { a < b } else { a > b };
    let is_kept = |&edge: &usize| match cut {
        Cut::Threshold(threshold) => better(scores[edge], threshold),
        Cut::Edges(count) => scores.iter().filter(|&&s| better(s, scores[edge])).count() < count,
        _ => unreachable!("these backbones cut by a threshold or a count"),
    };
    let kept = (0..scores.len()).filter(is_kept).collect();
    Ok(Outcome { scores, kept, log: host.log.into_inner().unwrap() })
}

pub fn weighted(graph: &Graph, weight: impl FnMut(usize) -> f64) -> Graph {
    let weights = (0..graph.edge_count()).map(weight).collect();
    Graph::new(graph.node_count(), graph.edges().to_vec(), Some(weights)).unwrap()
}

pub fn star(weights: &[f64]) -> Graph {
    let edges = (1..=weights.len() as u32).map(|leaf| [0, leaf]).collect();
    Graph::new(weights.len() + 1, edges, Some(weights.to_vec())).unwrap()
}

/// Sparse to complete graphs, with whole weights that often tie or with widely spread ones.
pub fn random_graphs() -> impl Iterator<Item = Graph> {
    (0..200).map(|seed| {
        let chance = Run::new(Default::default()).with_seed(seed);
        let nodes = 2 + seed as usize % 29;
        let edges = chance.random(999).powi(2) * (nodes * (nodes - 1) / 2) as f64;
        weighted(&erdos_renyi(nodes, edges.ceil() as usize, seed).unwrap(), |edge| {
            let uniform = chance.random(edge);
            if seed % 2 == 0 { (6.0 * uniform).ceil() } else { (8.0 * uniform).exp() }
        })
    })
}

/// Turns the edges in turn into an arc, the opposite arc, and both with different weights.
pub fn directed(graph: &Graph) -> Digraph {
    let mut arcs = Vec::new();
    let mut weights = Vec::new();
    for (edge, &[u, v]) in graph.edges().iter().enumerate() {
        if edge % 3 != 1 {
            arcs.push([u, v]);
            weights.push(graph.weight(edge));
        }
        if edge % 3 != 0 {
            arcs.push([v, u]);
            weights.push(graph.weight(edge - 1));
        }
    }
    Digraph::new(graph.node_count(), arcs, Some(weights)).unwrap()
}

/// Each value within a relative tolerance.
#[track_caller]
pub fn assert_close(found: &[f64], expected: &[f64], tolerance: f64) {
    let close = |(a, b): (&f64, &f64)| (a - b).abs() <= tolerance * b.abs();
    let agree = found.len() == expected.len() && found.iter().zip(expected).all(close);
    assert!(agree, "{found:?} is not {expected:?}");
}

#[test]
fn awkward_graphs_get_finite_scores_or_advice() {
    let sizes = [(1, 0), (5, 0), (2, 1), (3, 3), (12, 66), (30, 20)];
    let mut shapes = sizes.map(|(nodes, edges)| erdos_renyi(nodes, edges, 0).unwrap()).to_vec();
    shapes.extend([Graph::new(0, vec![], None).unwrap(), star(&[1.0; 200])]);
    let ordinary: [&[f64]; 4] = [&[1.0], &[1.0, 2.5, 0.1], &[1e13, 1.0], &[2.0, 1e-29]];
    let extreme: [&[f64]; 5] =
        [&[f64::MAX], &[5e-324], &[f64::MAX, 5e-324, 1.0], &[1e-200, 1e200], &[0.01]];
    for info in backbones().iter().map(|backbone| backbone.info()) {
        info.validate().unwrap();
        for (shape, weights) in shapes
            .iter()
            .flat_map(|shape| ordinary.iter().chain(&extreme).map(move |weights| (shape, weights)))
        {
            let case = format!("{} on {} edges of {weights:?}", info.name, shape.edge_count());
            let graph = weighted(shape, |edge| weights[edge % weights.len()]);
            let mut outcomes = vec![(run(&info.name, &graph), graph.edge_count())];
            if info.accepts_arcs {
                let digraph = directed(&graph);
                outcomes.push((run_arcs(&info.name, &digraph), digraph.arc_count()));
            }
            let is_fractional = weights.iter().any(|weight| weight.fract() != 0.0);
            let may_refuse = extreme.contains(weights) || info.needs_whole_weights && is_fractional;
            for (outcome, tie_count) in outcomes {
                match outcome {
                    Ok(Outcome { scores, .. }) => {
                        assert_eq!(scores.len(), tie_count, "{case}");
                        assert!(scores.iter().all(|score| score.is_finite()), "{case}");
                    }
                    Err(error) => {
                        assert!(
                            error.to_string().contains("rescale") && may_refuse,
                            "{case}: {error}"
                        );
                    }
                }
            }
        }
    }
}

#[test]
fn every_backbone_can_be_cancelled() {
    let host = Host { cancelled: true, ..Host::default() };
    let graph = star(&[1.0, 2.0]);
    let data = data_of(&Memberships::new(3, graph.edges()).unwrap());
    for backbone in backbones() {
        let run = Run::of(&*backbone).with_monitor(&host).with_data(data.clone());
        assert_eq!(backbone.score(&graph, &run), Err(Error::Cancelled));
        if backbone.info().accepts_arcs {
            assert_eq!(backbone.score_arcs(&directed(&graph), &run), Err(Error::Cancelled));
        }
    }
}
