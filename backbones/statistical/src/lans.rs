//! Locally adaptive network sparsification: a node's own weights are its null distribution.

use crate::filter;
use backbone_api::{Backbone, Digraph, Graph, Info, Result, Run};
use netspine_graph::significance;
use netspine_graph::stars::{Ends, Star, Stars};

pub struct Lans;

impl Backbone for Lans {
    fn info(&self) -> Info {
        filter::info(
            "lans",
            "The heaviest edges of each node, with no model of the weights",
            "N. J. Foti, J. M. Hughes and D. N. Rockmore, PLoS ONE 6, e16431 (2011)",
        )
        .with_parameter(Ends::parameter())
    }

    fn score(&self, graph: &Graph, run: &Run) -> Result<Vec<f64>> {
        filter::edge_scores(graph, run, Stars::of(graph).least(run.progress(), log_p)?)
    }

    fn score_arcs(&self, digraph: &Digraph, run: &Run) -> Result<Vec<f64>> {
        let stars = Stars::of_arcs(digraph, Ends::chosen(run.params()));
        significance::scores(run, stars.least(run.progress(), log_p)?)
    }
}

/// p is the fraction of a node's ties that are heavier.
fn log_p(star: &Star) -> Vec<f64> {
    let degree = star.ties.len() as f64;
    star.heavier_counts().into_iter().map(|heavier| libm::log(heavier as f64 / degree)).collect()
}
