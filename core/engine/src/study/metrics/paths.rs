//! Means over the shortest paths of the largest component, sampled on a large network.

use crate::{Measurement, Result, Study, Subgraph};
use backbone_api::{Cancelled, Graph, Progress};
use netspine_graph::paths::{self, Estimate, Sources};
use netspine_graph::scratch::Workload;

pub fn mean_distance(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    mean(study, subgraph, "distances", Workload::Distances, paths::mean_distance)
}

pub fn geodesics(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    mean(study, subgraph, "geodesics", Workload::Geodesics, paths::mean_geodesics)
}

type Mean = fn(&Graph, Sources, Progress) -> Result<Option<Estimate<f64>>, Cancelled>;

fn mean(
    study: &Study,
    subgraph: &Subgraph,
    what: &str,
    workload: Workload,
    compute: Mean,
) -> Result<Measurement> {
    let task = study.fitted(subgraph.task(what, study.sources_key()), workload, subgraph.graph());
    let subgraph = subgraph.clone();
    let sources = study.sources();
    let measurement = study.engine.answer(task, move |work| {
        Ok(match compute(subgraph.graph(), sources, work.progress())? {
            Some(mean) => Measurement::sampled(mean.value, mean.std_error),
            None => Measurement::default(),
        })
    })?;
    Ok(*measurement)
}
