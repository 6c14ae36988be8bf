//! One threshold on the weights for the whole network.

use backbone_api::{Backbone, Cut, Digraph, Graph, Info, Result, Run};

pub struct Threshold;

impl Backbone for Threshold {
    fn info(&self) -> Info {
        Info::new("threshold", "The heaviest edges; by default those above the median weight")
            .with_score_meaning("the weight")
            .with_cut_rule("above the median weight")
            .needing_weights()
            .ignoring_seed()
            .accepting_arcs()
    }

    fn score(&self, graph: &Graph, run: &Run) -> Result<Vec<f64>> {
        scores((0..graph.edge_count()).map(|edge| graph.weight(edge)).collect(), run)
    }

    fn score_arcs(&self, digraph: &Digraph, run: &Run) -> Result<Vec<f64>> {
        scores((0..digraph.arc_count()).map(|arc| digraph.weight(arc)).collect(), run)
    }
}

/// The score is the weight.
fn scores(weights: Vec<f64>, run: &Run) -> Result<Vec<f64>> {
    run.progress().check()?;
    if let Some(last) = weights.len().checked_sub(1) {
        let median = *weights.clone().select_nth_unstable_by(last / 2, f64::total_cmp).1;
        run.set_cut(Cut::Threshold(median));
    }
    Ok(weights)
}
