//! The disparity filter: a node's strength is split among its k edges uniformly at random.

use crate::filter::{self, NEARLY_ALL};
use backbone_api::{Backbone, Digraph, Graph, Info, Result, Run};
use libm::{log, log1p};
use netspine_graph::significance;
use netspine_graph::stars::{Ends, Star, Stars};

pub struct Disparity;

impl Backbone for Disparity {
    fn info(&self) -> Info {
        filter::info(
            "disparity",
            "Edges that carry a surprising share of a node's strength",
            "M. Á. Serrano, M. Boguñá and A. Vespignani, PNAS 106, 6483 (2009)",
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

/// p = (1 − w/s)^(k−1), which is 1 at a leaf.
fn log_p(star: &Star) -> Vec<f64> {
    let shares = star.shares();
    let others = shares.len() - 1;
    let log_rest = |position: usize| match shares[position] {
        _ if others == 0 => 0.0,
        NEARLY_ALL.. => log(filter::rest(&shares, position)),
        share => log1p(-share),
    };
    (0..shares.len()).map(|position| others as f64 * log_rest(position)).collect()
}
