//! The high-salience skeleton.

use backbone_api::{Backbone, Cut, Digraph, Graph, Info, Parameter, Result, Run};
use netspine_graph::paths::{self, EdgeShares, Sources};
use netspine_graph::{components::Components, directed};

struct Salience;

impl Backbone for Salience {
    fn info(&self) -> Info {
        Info::new("salience", "The edges that lie on shortest paths from most nodes")
            .with_score_meaning("the share of the nodes from which a shortest path uses it")
            .with_citation("D. Grady, C. Thiemann and D. Brockmann, Nat. Commun. 3, 864 (2012)")
            .with_parameter(Parameter::choice(
                "within",
                "Score within the network or each component; auto uses components if none has over half of the nodes",
                &["auto", "network", "component"],
            ))
            .with_cut(Cut::Threshold(0.5))
            .ignoring_seed()
            .accepting_arcs()
    }

    /// The score is the fraction of the nodes from which the edge lies on some shortest path.
    fn score(&self, graph: &Graph, run: &Run) -> Result<Vec<f64>> {
        let mut shares = EdgeShares::salience_in(run, graph)?;
        if goes_by_component(run, &Components::of(graph)) {
            shares = paths::salience_within_components(graph, shares);
        }
        Ok(shares.into_scores(run))
    }

    fn score_arcs(&self, digraph: &Digraph, run: &Run) -> Result<Vec<f64>> {
        let components = Components::of_pairs(digraph.node_count(), digraph.arcs());
        let (sources, progress) = (Sources::of(run), run.progress());
        let shares = match goes_by_component(run, &components) {
            true => paths::arc_salience_within_components(digraph, &components, sources, progress)?,
            false => directed::salience(digraph, sources, progress)?,
        };
        Ok(shares.into_scores(run))
    }
}

/// Where no component has over half of the nodes, no share of them all could pass the usual cut.
fn goes_by_component(run: &Run, components: &Components) -> bool {
    match run.params().choice("within") {
        "component" => true,
        _ if !components.are_many() => false,
        "network" => {
            run.log(
                "no component has over half of the nodes, so no score can be above 0.5; \
                 within=component scores each component by itself",
            );
            false
        }
        _ => {
            run.log(
                "the network is in many components, so each score is a share of its own component",
            );
            true
        }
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

    fn scores(graph: &Graph, within: &str) -> Vec<f64> {
        Salience.score(graph, &Run::of(&Salience).with("within", within).unwrap()).unwrap()
    }

    #[test]
    fn in_many_pieces_each_is_scored_as_if_it_were_alone() {
        let triangle_with_tail = [[0, 1], [1, 2], [0, 2], [2, 3]];
        let copies = |count: u32| -> Vec<[u32; 2]> {
            let copy = |first: u32| triangle_with_tail.map(|ends| ends.map(|end| 4 * first + end));
            (0..count).flat_map(copy).collect()
        };
        // A share of 13 nodes has no finite decimal, and one half must still come out exactly.
        let three = Graph::new(13, copies(3), None).unwrap();
        assert_eq!(scores(&three, "auto"), [0.5, 0.75, 0.75, 1.0].repeat(3));
        assert!(scores(&three, "network").iter().all(|&score| score < 0.31));
        let halves = Graph::new(8, copies(2), None).unwrap();
        assert_eq!(scores(&halves, "auto"), scores(&halves, "component"));

        let most = Graph::new(5, copies(1), None).unwrap();
        assert_eq!(scores(&most, "auto"), [0.4, 0.6, 0.6, 0.8]);
        assert_eq!(scores(&most, "component"), [0.5, 0.75, 0.75, 1.0]);

        let arcs = Digraph::new(13, copies(3), Some([1.0, 1.0, 0.1, 0.1].repeat(3))).unwrap();
        let of_arcs = Salience.score_arcs(&arcs, &Run::of(&Salience)).unwrap();
        assert_eq!(of_arcs, [0.25, 0.5, 0.0, 0.75].repeat(3));
    }

    #[test]
    fn nodes_that_cannot_reach_an_arc_count_against_it() {
        let arcs = vec![[0, 1], [1, 2], [0, 2], [2, 3]];
        let digraph = Digraph::new(4, arcs, Some(vec![1.0, 1.0, 0.1, 0.1])).unwrap();
        let scores = Salience.score_arcs(&digraph, &Run::of(&Salience)).unwrap();
        assert_eq!(scores, [0.25, 0.5, 0.0, 0.75]);
    }
}
