//! Means over the shortest paths of the largest component, or along all arcs. They are sampled on a large network.

use crate::{Measurement, Study, Subgraph, study::effort::SourceSample};
use netspine_graph::{directed, paths, scratch::Workload};
use netspine_jobs::{Question, Storage, Task, Work};
use netspine_messages::Result;

pub fn mean_distance(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    mean(study, subgraph, Of::Distance)
}

pub fn geodesics(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    mean(study, subgraph, Of::Geodesics)
}

fn mean(study: &Study, subgraph: &Subgraph, of: Of) -> Result<Measurement> {
    Ok(*study.ask(Mean { of, subgraph: subgraph.clone(), sample: study.source_sample() })?)
}

#[derive(Hash)]
enum Of {
    Distance,
    Geodesics,
}

#[derive(Hash)]
struct Mean {
    of: Of,
    subgraph: Subgraph,
    sample: SourceSample,
}

impl Question for Mean {
    type Answer = Measurement;
    const STORAGE: Storage<Measurement> = Storage::DISK;

    fn task(&self) -> Task {
        match self.of {
            Of::Distance => self.subgraph.fitted_task("distances", Workload::Distances),
            Of::Geodesics => self.subgraph.fitted_task("geodesics", Workload::Geodesics),
        }
    }

    fn compute(self, work: &Work) -> Result<Measurement> {
        let graph = self.subgraph.graph();
        let sources = self.sample.sources();
        let progress = work.progress();
        Ok(Measurement::of_estimate(match (self.of, self.subgraph.digraph()) {
            (Of::Distance, Some(digraph)) => directed::mean_distance(digraph, sources, progress)?,
            (Of::Distance, None) => paths::mean_distance(graph, sources, progress)?,
            (Of::Geodesics, Some(digraph)) => directed::mean_geodesics(digraph, sources, progress)?,
            (Of::Geodesics, None) => paths::mean_geodesics(graph, sources, progress)?,
        }))
    }
}
