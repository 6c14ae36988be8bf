//! The Pólya filter: a node's strength grows a unit at a time, and a heavy tie attracts more.

use crate::{counts::are_whole, filter};
use backbone_api::{Backbone, Digraph, Graph, Info, Parameter, Result, Run};
use libm::log;
use netspine_graph::significance::{self, tails};
use netspine_graph::stars::{Ends, Star, Stars};

/// The exact tails take a step for each unit of weight at each end, and this many about a second.
const LARGEST_EXACT_TOTAL: f64 = 1e8;
/// Sums are scaled down by this before they overflow.
const HUGE: f64 = 1e200;

pub struct Polya;

impl Backbone for Polya {
    fn info(&self) -> Info {
        let help = "How strongly an edge reinforces itself; a higher value keeps fewer edges";
        filter::info(
            "polya",
            "Edges too heavy even for a node whose heavy edges attract more weight",
            "R. Marcaccioli and G. Livan, Nat. Commun. 10, 745 (2019)",
        )
        .with_parameter(Parameter::float("a", help, 1.0, 1e-6..=1e6))
        .with_parameter(Ends::parameter())
    }

    fn score(&self, graph: &Graph, run: &Run) -> Result<Vec<f64>> {
        filter::edge_scores(graph, run, log_p(&Stars::of(graph), graph.weights(), run)?)
    }

    fn score_arcs(&self, digraph: &Digraph, run: &Run) -> Result<Vec<f64>> {
        let stars = Stars::of_arcs(digraph, Ends::chosen(run.params()));
        significance::scores(run, log_p(&stars, digraph.weights(), run)?)
    }
}

fn log_p(stars: &Stars, weights: Option<&[f64]>, run: &Run) -> Result<Vec<f64>> {
    let weights = weights.unwrap_or_default();
    let is_exact = are_whole(weights) && weights.iter().sum::<f64>() <= LARGEST_EXACT_TOTAL;
    if !is_exact {
        run.log(&format!(
            "the weights are fractional or total over {LARGEST_EXACT_TOTAL:e}, so p is the limit \
             for large weights, which does not depend on their unit"
        ));
    }
    let a = run.params().float("a");
    let judge = |star: &Star| {
        let urn = Urn { own: 1.0 / a, others: (star.ties.len() - 1) as f64 / a };
        match star.ties {
            [_] => vec![0.0],
            _ if is_exact => urn.exact_tails(star.weights),
            _ => urn.limit_tails(&star.shares()),
        }
    };
    Ok(stars.least(run.progress(), judge)?)
}

/// The two shapes of the beta-binomial law of one tie's weight.
struct Urn {
    own: f64,
    others: f64,
}

impl Urn {
    /// ln P(X ≥ w) for each weight, from one pass over the probabilities from X = s down to 0.
    fn exact_tails(&self, weights: &[f64]) -> Vec<f64> {
        let strength: f64 = weights.iter().sum();
        // P(X = x) and P(X ≥ x), each over exp(log_scale) · P(X = s).
        let mut x = strength;
        let mut mass = 1.0;
        let mut tail = 1.0;
        let mut log_scale = 0.0;
        let mut descend_to = |weight: f64| {
            while x > weight {
                let rest = strength - x;
                mass *= x * (rest + self.others) / ((rest + 1.0) * (x - 1.0 + self.own));
                x -= 1.0;
                tail += mass;
                if tail > HUGE {
                    mass /= HUGE;
                    tail /= HUGE;
                    log_scale += log(HUGE);
                } else if mass < 1.0 / HUGE {
                    // It no longer adds to the tail, and subnormal numbers are slow.
                    x = weight;
                }
            }
            [log_scale, log(tail)]
        };
        let mut descending: Vec<usize> = (0..weights.len()).collect();
        descending.sort_by(|&a, &b| weights[b].total_cmp(&weights[a]));
        let mut tails = vec![[0.0; 2]; weights.len()];
        for position in descending {
            tails[position] = descend_to(weights[position]);
        }
        let [whole_scale, whole] = descend_to(0.0);
        tails.into_iter().map(|[scale, tail]| (scale - whole_scale) + (tail - whole)).collect()
    }

    /// ln I(1 − w/s; others, own) for each share w/s.
    fn limit_tails(&self, shares: &[f64]) -> Vec<f64> {
        let tail =
            |at| tails::log_beta(self.others, self.own, filter::rest(shares, at), shares[at]);
        (0..shares.len()).map(tail).collect()
    }
}
