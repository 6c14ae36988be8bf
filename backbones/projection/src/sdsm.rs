//! The stochastic degree sequence model: memberships are independent, with the right mean degrees.

use crate::coins::Coins;
use crate::configuration::Chances;
use crate::overlaps::{self, Overlaps, Tail};
use backbone_api::{Backbone, Graph, Info, Parameter, Result, Run};

pub struct Sdsm;

impl Backbone for Sdsm {
    fn info(&self) -> Info {
        let help = "The exact tail, or the approximation of R's backbone";
        overlaps::info(
            "sdsm",
            "Pairs that share more artifacts than the degrees of agents and artifacts explain",
            "Z. P. Neal, Soc. Netw. 39, 84 (2014); \
             Z. P. Neal, R. Domagalski and B. Sagan, Sci. Rep. 11, 23929 (2021)",
        )
        .with_parameter(Parameter::choice("approximation", help, &["none", "refined-normal"]))
        .ignoring_seed()
    }

    /// Each artifact is a coin, which falls heads if both agents belong to it.
    fn score(&self, graph: &Graph, run: &Run) -> Result<Vec<f64>> {
        let tests = Overlaps::of(graph, run)?;
        let memberships = tests.memberships;
        let sizes = memberships.artifacts().map(|artifact| memberships.agents_of(artifact).len());
        let artifacts = overlaps::classes(sizes);
        let chances = Chances::fit(&tests.classes, &artifacts, run)?;
        let tail = Tail::chosen(run);
        let is_exact = run.params().choice("approximation") == "none";
        let logs = tests.test(run, |pair| {
            let [first, second] = pair.classes.map(|class| chances.of_agent(class));
            let both = first.iter().zip(second).map(|(p, q)| p * q);
            let coins = Coins::new(both.zip(artifacts.iter().map(|class| class.size)));
            if is_exact {
                coins.log_tails(&pair.overlaps, tail)
            } else {
                coins.refined_normal_log_tails(&pair.overlaps, tail)
            }
        })?;
        tests.scores(run, logs)
    }
}
