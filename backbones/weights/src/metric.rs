//! The metric backbone: the edges that are shortest paths, which keep every distance as it was.

use crate::{TIE, distances};
use backbone_api::{Backbone, Cut, Error, Graph, Info, Result, Run};

/// A sum of reciprocals of smaller weights could overflow.
const SMALLEST_WEIGHT: f64 = 1e-290;

pub struct Metric;

impl Backbone for Metric {
    fn info(&self) -> Info {
        Info::new(
            "metric",
            "Ties that no detour beats; all of them together keep every weighted distance",
        )
        .with_citation(
            "T. Simas, R. B. Correia and L. M. Rocha, J. Complex Netw. 9, cnab021 (2021)",
        )
        .with_cut(Cut::Threshold(TIE))
        .needing_weights()
        .ignoring_seed()
    }

    /// The score is the distance between an edge's ends over its own length 1/w.
    fn score(&self, graph: &Graph, run: &Run) -> Result<Vec<f64>> {
        if let Some(weight) = graph.weights().into_iter().flatten().find(|&&w| w < SMALLEST_WEIGHT)
        {
            return Err(Error::new(format!(
                "a weight of {weight:e} is too small for its length 1/w to be added up; \
                 rescale the weights so that none is below {SMALLEST_WEIGHT:e}"
            )));
        }
        let distances = distances::between_ends(graph, run.progress())?;
        let ratios = distances.iter().enumerate().map(|(edge, d)| d * graph.weight(edge));
        Ok(ratios.map(|ratio| if ratio > TIE { 1.0 } else { ratio }).collect())
    }
}
