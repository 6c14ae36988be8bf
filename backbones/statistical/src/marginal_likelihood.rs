//! The marginal likelihood filter: each unit of weight picks its two ends by their strengths.

use crate::counts::{Cell, Counts};
use crate::filter;
use backbone_api::{Backbone, Digraph, Graph, Info, Result, Run};
use netspine_graph::significance::{self, tails};

pub struct MarginalLikelihood;

impl Backbone for MarginalLikelihood {
    fn info(&self) -> Info {
        filter::info(
            "marginal-likelihood",
            "Counts too high for a random network with the same strengths",
            "N. Dianati, Phys. Rev. E 93, 012304 (2016)",
        )
    }

    fn score(&self, graph: &Graph, run: &Run) -> Result<Vec<f64>> {
        filter::edge_scores(graph, run, Counts::of(graph, run)?.test(run, log_p)?)
    }

    fn score_arcs(&self, digraph: &Digraph, run: &Run) -> Result<Vec<f64>> {
        significance::scores(run, Counts::of_arcs(digraph, run)?.test(run, log_p)?)
    }
}

/// p = P(X ≥ w), where X is binomial with T trials, the total weight, and chance sᵢsⱼ/2T² for an edge
/// or sᵢsⱼ/T² for an arc.
fn log_p(counts: &Counts, cell: Cell) -> f64 {
    let chance = cell.row_sum * cell.column_sum / (counts.table_total * counts.total);
    tails::log_binomial(cell.weight, counts.total, chance.min(1.0))
}
