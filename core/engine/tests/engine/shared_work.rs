//! Backbones that ask the toolkit for the same sweep get it once.

use backbone_api::{Backbone, Graph, Info, Result, Run};
use netspine_engine::{Engine, Input, Settings, Study, plugins::SearchPath};
use netspine_graph::paths::{EdgeShares, Sources};
use std::sync::Arc;

/// It scores every edge with the address of the host's answer, or 0 without one.
struct Asking {
    name: &'static str,
    asks_of_a_copy: bool,
}

impl Backbone for Asking {
    fn info(&self) -> Info {
        Info::new(self.name, "Asks its host")
    }

    fn score(&self, graph: &Graph, run: &Run) -> Result<Vec<f64>> {
        let copy = graph.clone();
        let graph = if self.asks_of_a_copy { &copy } else { graph };
        let alone = EdgeShares::of(graph, Sources::of(run), run.progress())?;
        assert_eq!(EdgeShares::betweenness_in(run, graph)?, alone.betweenness);
        assert_eq!(EdgeShares::salience_in(run, graph)?, alone.salience);
        let shared = run.shared_answer::<EdgeShares>(graph)?;
        Ok(vec![shared.map_or(0, |answer| Arc::as_ptr(&answer).addr()) as f64; graph.edge_count()])
    }
}

fn backbones() -> Vec<Box<dyn Backbone>> {
    let asking = |name, asks_of_a_copy| Box::new(Asking { name, asks_of_a_copy }) as _;
    vec![asking("first", false), asking("second", false), asking("stranger", true)]
}

#[test]
fn two_backbones_get_one_answer_but_only_for_the_network_itself() {
    let engine = Engine::blocking();
    let dataset = engine.dataset(&Input::new("sample:les-miserables"), 0).unwrap();
    let registry = engine.registry(&SearchPath::default().with_builtins(backbones), 0).unwrap();
    let study = Study::new(engine, dataset, registry, Settings::default());
    let address = |name: &str| study.ranking(&name.parse().unwrap()).unwrap().scores()[0];
    assert!(address("first") > 0.0);
    assert_eq!(address("first"), address("second"));
    assert_eq!(address("stranger"), 0.0);
}
