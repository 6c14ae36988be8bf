//! The graph of nearest neighbours: each node's k heaviest ties.

use backbone_api::{Backbone, Cut, Digraph, Error, Graph, Info, Order, Parameter, Result, Run};
use netspine_graph::stars::{Ends, Star, Stars};

const K: i64 = 3;

pub struct Nearest;

impl Backbone for Nearest {
    fn info(&self) -> Info {
        let ties = "Whether the seed orders equal weights, or they share the best rank";
        Info::new("nearest", "The k heaviest edges of each node")
            .with_score_meaning("the least k for which an end counts it among its k heaviest edges")
            .with_citation(
                "M. R. Brito, E. L. Chávez, A. J. Quiroz and J. E. Yukich, \
                 Stat. Probab. Lett. 35, 33 (1997)",
            )
            .with_parameter(Parameter::integer(
                "k",
                "The edges that a node chooses",
                K,
                1..=1_000_000,
            ))
            .with_parameter(Parameter::flag("mutual", "Keep only what both ends choose", false))
            .with_parameter(Parameter::choice("ties", ties, &["random", "shared"]))
            .with_parameter(Ends::parameter())
            .with_order(Order::Low)
            .with_cut(cut(K))
            .needing_weights()
            .accepting_arcs()
    }

    fn score(&self, graph: &Graph, run: &Run) -> Result<Vec<f64>> {
        scores(&Stars::of(graph), run)
    }

    fn score_arcs(&self, digraph: &Digraph, run: &Run) -> Result<Vec<f64>> {
        let ends = Ends::chosen(run.params());
        if run.params().flag("mutual") && ends != Ends::Either {
            return Err(Error::new("mutual=true asks both ends of an arc, so leave out 'ends'"));
        }
        scores(&Stars::of_arcs(digraph, ends), run)
    }
}

fn cut(k: i64) -> Cut {
    Cut::Threshold(k as f64 + 0.5)
}

/// The score is the least k that keeps the tie.
fn scores(stars: &Stars, run: &Run) -> Result<Vec<f64>> {
    run.set_cut(cut(run.params().integer("k")));
    let judge = |star: &Star| ranks(star, run);
    Ok(if run.params().flag("mutual") {
        stars.greatest(run.progress(), judge)?
    } else {
        stars.least(run.progress(), judge)?
    })
}

/// Each tie's rank, from 1 for the heaviest.
fn ranks(star: &Star, run: &Run) -> Vec<f64> {
    if run.params().choice("ties") == "shared" {
        return star.heavier_counts().into_iter().map(|heavier| (heavier + 1) as f64).collect();
    }
    star.ranks(run).into_iter().map(|rank| rank as f64).collect()
}
