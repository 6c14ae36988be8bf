//! How much of the network's connectivity, hubs and distances a backbone keeps.

use crate::{Accuracy, HeapBytes, Key, Measurement, Result, Study, Subgraph};
use netspine_graph::preservation::{self, NetworkDistances};
use netspine_graph::{paths::Sources, scratch::Workload};

pub fn connectivity(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    let share = study.in_linear_time(subgraph, "connectivity kept", |study, subgraph| {
        preservation::connectivity(study.dataset().graph(), subgraph.graph())
    })?;
    Ok(Measurement::exact(share))
}

pub fn hubs(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    let correlation = study.in_linear_time(subgraph, "hubs kept", |study, subgraph| {
        preservation::hubs(study.dataset().graph(), subgraph.graph())
    })?;
    Ok(Measurement::exact(correlation))
}

impl HeapBytes for NetworkDistances {
    fn heap_bytes(&self) -> usize {
        NetworkDistances::heap_bytes(self)
    }
}

pub fn distances(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    let budget = source_budget(study);
    let seed = study.settings().seed;
    let sample = Key::new("sources").with(budget.map(|budget| (budget, seed)));
    let task = subgraph.task("distances kept", sample);
    let task = study.fitted(task, Workload::Linear, study.dataset().graph());
    let subgraph = subgraph.clone();
    let measurement = study.answer(task, move |study, work| {
        let whole = study.whole();
        let in_network = study.engine.measured(whole.task("searches", sample), move |work| {
            let sources = Sources::at_most(budget, seed);
            Ok(NetworkDistances::new(whole.graph(), sources, work.progress())?)
        })?;
        Ok(match in_network.kept_by(subgraph.graph(), work.progress())? {
            Some(mean) => Measurement::sampled(mean.value, mean.std_error),
            None => Measurement::default(),
        })
    })?;
    Ok(*measurement)
}

/// It samples sooner than other path measures: its searches are plain ones, and advice needs them
/// for dozens of backbones.
fn source_budget(study: &Study) -> Option<usize> {
    /// Up to here a backbone takes a fraction of a second, and the network about one.
    const MOST_EXACT_NODES: usize = 2000;
    const MOST_EXACT_WORK: usize = 500_000_000;
    let graph = study.dataset().graph();
    let is_small = graph.node_count() <= MOST_EXACT_NODES
        && graph.node_count() * graph.edge_count() <= MOST_EXACT_WORK;
    match study.settings().accuracy {
        Accuracy::Rough => Some(64),
        Accuracy::Auto if !is_small => Some(256),
        Accuracy::Auto | Accuracy::Exact => None,
    }
}
