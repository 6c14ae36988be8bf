//! The noise-corrected filter: a count's lift over its expectation, against the count's own noise.

use crate::counts::{Cell, Counts};
use crate::filter;
use backbone_api::{Backbone, Digraph, Graph, Info, Result, Run};
use netspine_graph::significance::{self, tails};

pub struct NoiseCorrected;

impl Backbone for NoiseCorrected {
    fn info(&self) -> Info {
        filter::info(
            "noise-corrected",
            "Counts above what both ends lead one to expect, by more than their noise",
            "M. Coscia and F. M. H. Neffke, Proc. IEEE ICDE, 425 (2017)",
        )
        .with_score_meaning(
            "a p-value from a normal approximation, which can be far too small for a count of 1 or 2",
        )
    }

    fn score(&self, graph: &Graph, run: &Run) -> Result<Vec<f64>> {
        filter::edge_scores(graph, run, Counts::of(graph, run)?.test(run, log_p)?)
    }

    fn score_arcs(&self, digraph: &Digraph, run: &Run) -> Result<Vec<f64>> {
        significance::scores(run, Counts::of_arcs(digraph, run)?.test(run, log_p)?)
    }
}

/// p is the normal tail beyond the symmetric lift (κw − 1)/(κw + 1) over its standard deviation.
fn log_p(counts: &Counts, cell: Cell) -> f64 {
    let Cell { weight: w, row_sum: s_i, column_sum: s_j } = cell;
    let n = counts.table_total;
    // If one node sends or receives everything, every count is just what is expected.
    if s_i.max(s_j) >= n {
        return tails::log_normal(0.0);
    }
    let kappa = n / (s_i * s_j);
    let lift = (kappa * w - 1.0) / (kappa * w + 1.0);

    // A beta prior, with hypergeometric moments, for the chance that an event falls here. With
    // fewer than two events in all, those moments may fit no beta, and the prior weighs nothing.
    let mean = s_i * s_j / (n * n);
    let variance = mean * (1.0 - s_i / n) * (1.0 - s_j / n) / (n - 1.0);
    let prior_events = (mean * (1.0 - mean) / variance - 1.0).max(0.0);
    let chance = (w + mean * prior_events) / (n + prior_events);

    // The delta method carries the count's variance over to the lift.
    let damping = (kappa * w + 1.0) * (kappa * w + 1.0);
    let slope = 2.0 * kappa * (1.0 + w / n - w / s_i - w / s_j) / damping;
    let deviation = slope.abs() * (n * chance * (1.0 - chance)).sqrt();
    tails::log_normal(if lift == 0.0 { 0.0 } else { lift / deviation })
}
