//! The edges that carry the most, or the fewest, shortest paths.

use backbone_api::{Backbone, Cut, Digraph, Graph, Info, Order, Parameter, Result, Run};
use netspine_graph::directed;
use netspine_graph::paths::{EdgeShares, Sources};

struct Betweenness;

impl Backbone for Betweenness {
    fn info(&self) -> Info {
        let order = "Keep the edges of high or of low betweenness";
        Info::new("betweenness", "The edges that carry the most shortest paths")
            .with_score_meaning("the share of all shortest paths that run through it")
            .with_citation("M. Girvan and M. E. J. Newman, PNAS 99, 7821 (2002)")
            .with_parameter(Parameter::choice("order", order, &["high", "low"]))
            .with_cut(Cut::Match("convex".to_owned()))
            .ignoring_seed()
            .accepting_arcs()
    }

    /// The score is the fraction of all pairs' shortest paths that run through the edge.
    fn score(&self, graph: &Graph, run: &Run) -> Result<Vec<f64>> {
        set_order(run);
        Ok(EdgeShares::betweenness_in(run, graph)?.into_scores(run))
    }

    fn score_arcs(&self, digraph: &Digraph, run: &Run) -> Result<Vec<f64>> {
        set_order(run);
        Ok(directed::arc_betweenness(digraph, Sources::of(run), run.progress())?.into_scores(run))
    }
}

fn set_order(run: &Run) {
    if run.params().choice("order") == "low" {
        run.set_order(Order::Low);
    }
}

backbone_api::export!(Betweenness);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_order_changes_the_ranking_but_not_the_scores() {
        let path = Graph::new(5, vec![[0, 1], [1, 2], [2, 3], [3, 4]], None).unwrap();
        for (order, hint) in [("high", None), ("low", Some(Order::Low))] {
            let run = Run::of(&Betweenness).with("order", order).unwrap();
            assert_eq!(Betweenness.score(&path, &run).unwrap(), [0.4, 0.6, 0.6, 0.4]);
            assert_eq!((run.hints().order, run.hints().std_error), (hint, None));
        }
    }

    #[test]
    fn paths_follow_arcs() {
        let path = Digraph::new(5, vec![[0, 1], [1, 2], [2, 3], [4, 3]], None).unwrap();
        let run = Run::of(&Betweenness).with("order", "low").unwrap();
        assert_eq!(Betweenness.score_arcs(&path, &run).unwrap(), [0.15, 0.2, 0.15, 0.05]);
        assert_eq!(run.hints().order, Some(Order::Low));
    }
}
