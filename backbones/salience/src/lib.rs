//! The high-salience skeleton.

use backbone_api::{Backbone, Cut, Digraph, Graph, Info, Result, Run};
use netspine_graph::directed;
use netspine_graph::paths::{EdgeShares, Sources};

struct Salience;

impl Backbone for Salience {
    fn info(&self) -> Info {
        Info::new("salience", "The edges that lie on shortest paths from most nodes")
            .with_score_meaning("the share of the nodes from which a shortest path uses it")
            .with_citation("D. Grady, C. Thiemann and D. Brockmann, Nat. Commun. 3, 864 (2012)")
            .with_cut(Cut::Threshold(0.5))
            .ignoring_seed()
            .accepting_arcs()
    }

    /// The score is the fraction of all nodes from which the edge lies on some shortest path.
    fn score(&self, graph: &Graph, run: &Run) -> Result<Vec<f64>> {
        Ok(EdgeShares::salience_in(run, graph)?.into_scores(run))
    }

    fn score_arcs(&self, digraph: &Digraph, run: &Run) -> Result<Vec<f64>> {
        Ok(directed::salience(digraph, Sources::of(run), run.progress())?.into_scores(run))
    }
}

backbone_api::export!(Salience);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_weak_tie_is_on_no_shortest_path() {
        let edges = vec![[0, 1], [1, 2], [0, 2], [2, 3]];
        let graph = Graph::new(4, edges, Some(vec![1.0, 1.0, 0.1, 0.1])).unwrap();
        assert_eq!(Salience.score(&graph, &Run::of(&Salience)).unwrap(), [1.0, 1.0, 0.0, 1.0]);
    }

    #[test]
    fn nodes_that_cannot_reach_an_arc_count_against_it() {
        let arcs = vec![[0, 1], [1, 2], [0, 2], [2, 3]];
        let digraph = Digraph::new(4, arcs, Some(vec![1.0, 1.0, 0.1, 0.1])).unwrap();
        let scores = Salience.score_arcs(&digraph, &Run::of(&Salience)).unwrap();
        assert_eq!(scores, [0.25, 0.5, 0.0, 0.75]);
    }
}
