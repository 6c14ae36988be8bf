//! An exactly convex skeleton: cliques that are joined like a tree and span each component.
//!
//! Finding the one with the most edges is NP-hard. A greedy choice of the largest cliques is
//! improved by simulated annealing, and never made worse.
//!
//! The other edges are ranked by taking them out of the whole network, largest gain in clustering
//! first, and putting them back in reverse: those that thicken cliques return before those that
//! close long cycles.

mod anneal;
mod forest;
mod greedy;
mod problem;

use backbone_api::{Backbone, Cut, Graph, Info, Parameter, Result, Run};
use netspine_graph::{convexity::thinning, random};
use problem::Problem;

struct CliqueTree;

impl Backbone for CliqueTree {
    fn info(&self) -> Info {
        Info::new(
            "clique-tree",
            "As large a tree of cliques as can be found; exactly convex at its own cut",
        )
.with_score_meaning("above 1 if it is in the tree of cliques, and else higher the less it would hurt convexity")
        .with_citation("After L. Šubelj, J. R. Soc. Interface 15, 20180422 (2018)")
        .with_parameter(Parameter::choice(
            "objective",
            "Keep as many edges, or as much weight, as possible",
            &["edges", "weight"],
        ))
        .with_parameter(Parameter::float(
            "effort",
            "How long to search, relative to the default; 0 keeps the greedy start",
            1.0,
            0.0..=1000.0,
        ))
        .with_cut(Cut::Threshold(1.0))
    }

    /// The score is above 1 for the tree of cliques, and below it for the edges to put back.
    fn score(&self, graph: &Graph, run: &Run) -> Result<Vec<f64>> {
        let count = graph.edge_count();
        let progress = run.progress();
        let by_weight = run.params().choice("objective") == "weight";
        if by_weight && graph.weights().is_none() {
            run.log("the network has no weights, so objective=weight counts edges");
        }
        let problem = Problem::new(graph, by_weight);
        let mut generator = random::stream(run.seed(), "clique tree", 0);
        let mut order = thinning::strongest_first(graph, &mut generator);

        let start = greedy::cliques(&problem, &order, &mut generator, progress.part(0.0, 0.1))?;
        let effort = run.params().float("effort");
        let kept =
            anneal::improve(&problem, start, effort, &mut generator, progress.part(0.1, 0.9))?;

        order.sort_by_key(|&edge| !kept[edge as usize]);
        let size = kept.iter().filter(|&&kept| kept).count();
        let sorted = thinning::in_order(graph, &order);
        let removed = thinning::removal_order(&sorted, size, progress.part(0.9, 1.0))?;

        let mut scores = vec![0.0; count];
        let worst_first = removed.into_iter().chain((0..size as u32).rev());
        for (place, rank) in worst_first.enumerate() {
            let edge = order[rank as usize] as usize;
            scores[edge] = f64::from(kept[edge]) + (place + 1) as f64 / (count + 1) as f64;
        }
        Ok(scores)
    }
}

backbone_api::export!(CliqueTree);
