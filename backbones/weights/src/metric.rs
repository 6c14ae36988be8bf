//! The metric backbone: the edges that are shortest paths, which keep every distance as it was.

use crate::TIE;
use crate::distances::{self, Sum};
use backbone_api::{Backbone, Cancelled, Cut, Digraph, Error, Graph, Info, Parameter, Result, Run};

/// A sum of reciprocals of smaller weights could overflow.
const SMALLEST_WEIGHT: f64 = 1e-290;

pub struct Metric;

impl Backbone for Metric {
    fn info(&self) -> Info {
        let length = "An edge's length: 1/w, or the authors' 1/w - 1 for weights of at most 1";
        Info::new(
            "metric",
            "Edges that no detour beats; all of them together keep every weighted distance",
        )
.with_score_meaning("the shortest distance between its ends over its own length, so 1 if no detour is shorter")
        .with_citation(
            "T. Simas, R. B. Correia and L. M. Rocha, J. Complex Netw. 9, cnab021 (2021)",
        )
        .with_parameter(Parameter::choice("length", length, &["reciprocal", "authors"]))
        .with_cut(Cut::Threshold(TIE))
        .needing_weights()
        .ignoring_seed()
        .accepting_arcs()
    }

    /// The score is the distance between an edge's ends over its own length.
    fn score(&self, graph: &Graph, run: &Run) -> Result<Vec<f64>> {
        let weights = (0..graph.edge_count()).map(|edge| graph.weight(edge)).collect();
        scores(weights, run, |lengths| distances::between_ends(graph, lengths, run.progress()))
    }

    /// Detours follow arcs (Costa, Correia and Rocha, 2023).
    fn score_arcs(&self, digraph: &Digraph, run: &Run) -> Result<Vec<f64>> {
        let weights = (0..digraph.arc_count()).map(|arc| digraph.weight(arc)).collect();
        scores(weights, run, |lengths| {
            distances::along_arcs::<Sum>(digraph, lengths, run.progress())
        })
    }
}

fn scores(
    weights: Vec<f64>,
    run: &Run,
    distances: impl FnOnce(&[f64]) -> std::result::Result<Vec<f64>, Cancelled>,
) -> Result<Vec<f64>> {
    let is_proximity = run.params().choice("length") == "authors";
    check(&weights, is_proximity)?;
    // A length is this over the weight. Near 1, (1 − p)/p keeps the digits that 1/p − 1 loses.
    let numerator = |weight: f64| if is_proximity { 1.0 - weight } else { 1.0 };
    let lengths: Vec<f64> = weights.iter().map(|&weight| numerator(weight) / weight).collect();
    let score = |(distance, weight): (f64, f64)| {
        // Nothing beats an edge of no length.
        if numerator(weight) == 0.0 {
            return 1.0;
        }
        let ratio = distance * weight / numerator(weight);
        if ratio > TIE { 1.0 } else { ratio }
    };
    Ok(distances(&lengths)?.into_iter().zip(weights).map(score).collect())
}

fn check(weights: &[f64], is_proximity: bool) -> Result<()> {
    if let Some(weight) = weights.iter().find(|&&weight| weight < SMALLEST_WEIGHT) {
        return Err(Error::new(format!(
            "a weight of {weight:e} is too small for its length 1/w to be added up; \
             rescale the weights so that none is below {SMALLEST_WEIGHT:e}"
        )));
    }
    let heaviest = weights.iter().copied().fold(0.0, f64::max);
    if is_proximity && heaviest > 1.0 {
        return Err(Error::new(format!(
            "length=authors takes weights as proximities of at most 1, but they reach {heaviest}; \
             rescale them, or use length=reciprocal"
        )));
    }
    Ok(())
}
