//! How much of the network's connectivity, hubs and distances a backbone keeps.

use crate::{Accuracy, HeapBytes, Key, Measurement, Result, Study, Subgraph};
use netspine_graph::preservation::{self, NetworkDistances};
use netspine_graph::{directed, paths::Sources, scratch::Workload};

pub fn connectivity(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    if subgraph.digraph().is_some() {
        return reachability(study, subgraph);
    }
    let share = study.in_linear_time(subgraph, "connectivity kept", |study, subgraph| {
        preservation::connectivity(study.dataset().graph(), subgraph.graph())
    })?;
    Ok(Measurement::exact(share))
}

/// Along arcs, no count of components tells who reaches whom, so it takes searches.
fn reachability(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    let task = subgraph.task("connectivity kept", study.sources_key());
    let task = study.fitted(task, Workload::Linear, study.dataset().graph());
    let subgraph = subgraph.clone();
    let measurement = study.kept(task, move |study, work| {
        let Some((network, backbone)) = study.dataset().digraph().zip(subgraph.digraph()) else {
            return Ok(Measurement::default());
        };
        let share = directed::connectivity(network, backbone, study.sources(), work.progress())?;
        Ok(Measurement::of_estimate(share))
    })?;
    Ok(*measurement)
}

pub fn hubs(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    let correlation =
        study.in_linear_time(subgraph, "hubs kept", |study, subgraph| {
            match study.dataset().digraph().zip(subgraph.digraph()) {
                Some((network, backbone)) => directed::hubs(network, backbone),
                None => preservation::hubs(study.dataset().graph(), subgraph.graph()),
            }
        })?;
    Ok(Measurement::exact(correlation))
}

/// The network's side of the distances kept.
enum Searches {
    Edges(NetworkDistances),
    Arcs(directed::NetworkDistances),
}

impl HeapBytes for Searches {
    fn heap_bytes(&self) -> usize {
        match self {
            Self::Edges(searches) => searches.heap_bytes(),
            Self::Arcs(searches) => searches.heap_bytes(),
        }
    }
}

pub fn distances(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    let budget = source_budget(study);
    let seed = study.settings().seed;
    let sample = Key::new("sources").with(budget.map(|budget| (budget, seed)));
    let task = subgraph.task("distances kept", sample);
    let task = study.fitted(task, Workload::Linear, study.dataset().graph());
    let subgraph = subgraph.clone();
    let measurement = study.kept(task, move |study, work| {
        let whole = study.whole();
        let in_network = study.engine.measured(whole.task("searches", sample), move |work| {
            let sources = Sources::at_most(budget, seed);
            let progress = work.progress();
            Ok(match whole.digraph() {
                Some(arcs) => {
                    Searches::Arcs(directed::NetworkDistances::new(arcs, sources, progress)?)
                }
                None => Searches::Edges(NetworkDistances::new(whole.graph(), sources, progress)?),
            })
        })?;
        Ok(Measurement::of_estimate(match (&*in_network, subgraph.digraph()) {
            (Searches::Edges(searches), _) => {
                searches.kept_by(subgraph.graph(), work.progress())?
            }
            (Searches::Arcs(searches), Some(arcs)) => searches.kept_by(arcs, work.progress())?,
            (Searches::Arcs(_), None) => None,
        }))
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
