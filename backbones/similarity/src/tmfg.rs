//! The triangulated maximally filtered graph: a heavy planar graph, grown a node at a time.

use crate::triangulation::triangulate;
use backbone_api::{Backbone, Cut, Graph, Info, Result, Run};

pub struct Tmfg;

impl Backbone for Tmfg {
    fn info(&self) -> Info {
        Info::new("tmfg", "A heavy planar network of triangles, with at most 3n - 6 edges")
            .with_score_meaning(
                "the weight over the greatest weight, plus 2 if it is in the planar network",
            )
            .with_citation(
                "G. P. Massara, T. Di Matteo and T. Aste, J. Complex Netw. 5, 161 (2017)",
            )
            .with_cut(Cut::Threshold(1.0))
            .needing_weights()
            .ignoring_seed()
    }

    /// The score is the weight over the greatest weight, plus 2 in the triangulation.
    fn score(&self, graph: &Graph, run: &Run) -> Result<Vec<f64>> {
        let weights = || (0..graph.edge_count()).map(|edge| graph.weight(edge));
        let heaviest = weights().fold(0.0, f64::max);
        // No sum of these overflows, and dividing by a power of two leaves equal sums equal.
        let unit = libm::scalbn(1.0, libm::ilogb(heaviest));
        let similarities: Vec<f64> = weights().map(|weight| weight / unit).collect();
        let mut scores: Vec<f64> = weights().map(|weight| weight / heaviest).collect();
        // As on the diagonal of a table of correlations.
        let self_similarity = heaviest.max(1.0) / unit;
        for [u, v] in triangulate(graph, &similarities, self_similarity, run.progress())? {
            if let Some(edge) = graph.edge_between(u, v) {
                scores[edge] += 2.0;
            }
        }
        Ok(scores)
    }
}
