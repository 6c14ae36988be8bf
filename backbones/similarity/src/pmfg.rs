//! The planar maximally filtered graph: the heaviest ties, as long as they can be drawn without crossing.

use crate::planarity::PlanarGraph;
use backbone_api::{Backbone, Cut, Graph, Info, Result, Run};

pub struct Pmfg;

impl Backbone for Pmfg {
    fn info(&self) -> Info {
        Info::new("pmfg", "The heaviest edges that stay planar; slower than tmfg")
            .with_score_meaning(
                "the weight over the greatest weight, plus 2 if it is in the planar network",
            )
            .with_citation(
                "M. Tumminello, T. Aste, T. Di Matteo and R. N. Mantegna, PNAS 102, 10421 (2005)",
            )
            .with_cut(Cut::Threshold(1.0))
            .needing_weights()
    }

    /// Each tie takes a test of planarity, so the time is O(mn). The seed orders equal weights.
    fn score(&self, graph: &Graph, run: &Run) -> Result<Vec<f64>> {
        let weights: Vec<f64> = (0..graph.edge_count()).map(|edge| graph.weight(edge)).collect();
        let lots: Vec<f64> = (0..weights.len()).map(|edge| run.random(edge)).collect();
        let mut order: Vec<usize> = (0..weights.len()).collect();
        order.sort_by(|&a, &b| weights[b].total_cmp(&weights[a]).then(lots[a].total_cmp(&lots[b])));
        let heaviest = weights.iter().copied().fold(0.0, f64::max);
        let mut scores: Vec<f64> = weights.iter().map(|weight| weight / heaviest).collect();

        let mut planar = PlanarGraph::new(graph.node_count());
        // No planar graph has more edges, by Euler's formula.
        let mut room = (3 * graph.node_count()).saturating_sub(6).max(1);
        for (tested, &edge) in order.iter().enumerate() {
            run.progress().report(tested, order.len())?;
            if planar.try_add(graph.edges()[edge]) {
                scores[edge] += 2.0;
                room -= 1;
            }
            if room == 0 {
                break;
            }
        }
        Ok(scores)
    }
}
