//! How much of the network's connectivity, hubs and distances a backbone keeps.

use crate::{Accuracy, Measurement, Study, Subgraph, study::effort::SourceSample, study::fitted};
use netspine_dataset::Structure;
use netspine_graph::preservation::{self, NetworkDistances};
use netspine_graph::{directed, scratch::Workload};
use netspine_jobs::{HeapBytes, Question, Storage, Task, Work};
use netspine_messages::Result;

pub fn connectivity(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    if subgraph.digraph().is_some() {
        let network = study.structure();
        let sample = study.source_sample();
        return Ok(*study.ask(Reachability { network, subgraph: subgraph.clone(), sample })?);
    }
    let share = study.in_linear_time(subgraph, "connectivity kept", |network, subgraph| {
        preservation::connectivity(network.graph(), subgraph.graph())
    })?;
    Ok(Measurement::exact(share))
}

/// Along arcs, no count of components tells who reaches whom, so it takes searches.
#[derive(Hash)]
struct Reachability {
    network: Structure,
    subgraph: Subgraph,
    sample: SourceSample,
}

impl Question for Reachability {
    type Answer = Measurement;
    const STORAGE: Storage<Measurement> = Storage::DISK;

    fn task(&self) -> Task {
        fitted(self.subgraph.task("connectivity kept"), Workload::Linear, self.network.graph())
    }

    fn compute(self, work: &Work) -> Result<Measurement> {
        let Some((network, backbone)) = self.network.digraph().zip(self.subgraph.digraph()) else {
            return Ok(Measurement::default());
        };
        let share =
            directed::connectivity(network, backbone, self.sample.sources(), work.progress())?;
        Ok(Measurement::of_estimate(share))
    }
}

pub fn hubs(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    let correlation =
        study.in_linear_time(subgraph, "hubs kept", |network, subgraph| {
            match network.digraph().zip(subgraph.digraph()) {
                Some((network, backbone)) => directed::hubs(network, backbone),
                None => preservation::hubs(network.graph(), subgraph.graph()),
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

#[derive(Hash)]
struct SearchNetwork {
    network: Structure,
    sample: SourceSample,
}

impl Question for SearchNetwork {
    type Answer = Searches;

    fn task(&self) -> Task {
        Task::called("searches of the network")
    }

    fn compute(self, work: &Work) -> Result<Searches> {
        let sources = self.sample.sources();
        let progress = work.progress();
        Ok(match self.network.digraph() {
            Some(arcs) => Searches::Arcs(directed::NetworkDistances::new(arcs, sources, progress)?),
            None => {
                Searches::Edges(NetworkDistances::new(self.network.graph(), sources, progress)?)
            }
        })
    }
}

#[derive(Hash)]
struct DistancesKept {
    searches: SearchNetwork,
    subgraph: Subgraph,
}

impl Question for DistancesKept {
    type Answer = Measurement;
    const STORAGE: Storage<Measurement> = Storage::DISK;

    fn task(&self) -> Task {
        fitted(
            self.subgraph.task("distances kept"),
            Workload::Linear,
            self.searches.network.graph(),
        )
    }

    fn compute(self, work: &Work) -> Result<Measurement> {
        let in_network = work.ask(self.searches)?;
        Ok(Measurement::of_estimate(match (&*in_network, self.subgraph.digraph()) {
            (Searches::Edges(searches), _) => {
                searches.kept_by(self.subgraph.graph(), work.progress())?
            }
            (Searches::Arcs(searches), Some(arcs)) => searches.kept_by(arcs, work.progress())?,
            (Searches::Arcs(_), None) => None,
        }))
    }
}

pub fn distances(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    let sample = SourceSample::new(source_budget(study), study.settings().seed);
    let searches = SearchNetwork { network: study.structure(), sample };
    Ok(*study.ask(DistancesKept { searches, subgraph: subgraph.clone() })?)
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
        Accuracy::Quick if study.is_quick() => study.source_budget(),
        Accuracy::Auto | Accuracy::Quick if !is_small => Some(256),
        Accuracy::Auto | Accuracy::Quick | Accuracy::Exact => None,
    }
}
