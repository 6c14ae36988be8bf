//! Minimum description length: the heavy ties are those that it pays to describe apart.

use crate::counts::{LARGEST_TOTAL, are_whole};
use backbone_api::{Backbone, Cut, Digraph, Error, Graph, Info, Parameter, Result, Run};
use netspine_graph::significance::tails::log_choose;
use netspine_graph::stars::{Ends, Star, Stars};

/// Descriptions that differ by less than this fraction are equally long but for rounding.
const ROUNDING: f64 = 1e-12;

pub struct Mdl;

impl Backbone for Mdl {
    fn info(&self) -> Info {
        let help = "Split all edges at once, or those of each node";
        Info::new("mdl", "The heavy edges that give the shortest description of the weights")
            .with_score_meaning(
                "the weight, or with scope=local a standing that is above 1 if an end keeps it",
            )
            .with_citation("A. Kirkley, Phys. Rev. X 15, 031013 (2025)")
            .with_parameter(Parameter::choice("scope", help, &["global", "local"]))
            .with_cut_rule("where the description is shortest")
            .needing_whole_weights()
            .accepting_arcs()
    }

    fn score(&self, graph: &Graph, run: &Run) -> Result<Vec<f64>> {
        let weights = (0..graph.edge_count()).map(|edge| graph.weight(edge));
        scores(weights.collect(), &Stars::of(graph), run)
    }

    fn score_arcs(&self, digraph: &Digraph, run: &Run) -> Result<Vec<f64>> {
        let weights = (0..digraph.arc_count()).map(|arc| digraph.weight(arc));
        scores(weights.collect(), &Stars::of_arcs(digraph, Ends::Out), run)
    }
}

/// Globally the score is the weight. Locally it is above 1 for the ties that some node keeps.
fn scores(weights: Vec<f64>, stars: &Stars, run: &Run) -> Result<Vec<f64>> {
    run.progress().check()?;
    if !are_whole(&weights) || weights.iter().sum::<f64>() > LARGEST_TOTAL {
        return Err(Error::new(format!(
            "needs weights that are whole numbers and total at most {LARGEST_TOTAL:.0e}; rescale \
             and round them, or use disparity, which takes any unit"
        )));
    }
    if run.params().choice("scope") == "local" {
        run.set_cut(Cut::Threshold(1.0));
        return Ok(stars.greatest(run.progress(), |star| local_scores(star, run))?);
    }
    let kept = heavy_count(&weights);
    if kept == 0 && !weights.is_empty() {
        run.log("the weights are too even for any edge to stand out, so none is kept");
    }
    run.set_cut(Cut::Edges(kept));
    Ok(weights)
}

/// (e + ½)/rank, where the node keeps e ties.
fn local_scores(star: &Star, run: &Run) -> Vec<f64> {
    let kept = heavy_count(star.weights) as f64;
    star.ranks(run).into_iter().map(|rank| (kept + 0.5) / rank as f64).collect()
}

/// The least number e of the heaviest weights that minimises the length of saying which ties they
/// are, and how each of the two parts divides its weight.
fn heavy_count(weights: &[f64]) -> usize {
    let mut descending = weights.to_vec();
    descending.sort_unstable_by(|a, b| b.total_cmp(a));
    let total: f64 = weights.iter().sum();
    let division = |weight: f64, ties: usize| match ties {
        0 => 0.0,
        _ => log_choose(weight - 1.0, ties as f64 - 1.0),
    };
    let mut best_count = 0;
    let mut shortest = division(total, weights.len());
    let mut heavy_weight = 0.0;
    for (count, weight) in (1..).zip(descending) {
        heavy_weight += weight;
        let length = log_choose(weights.len() as f64, count as f64)
            + division(heavy_weight, count)
            + division(total - heavy_weight, weights.len() - count);
        if length < shortest * (1.0 - ROUNDING) {
            best_count = count;
            shortest = length;
        }
    }
    best_count
}
