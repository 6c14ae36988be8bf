//! Means over the shortest paths of the largest component, or along all arcs. They are sampled on a large network.

use crate::{Measurement, Result, Study, Subgraph};
use backbone_api::{Cancelled, Digraph, Graph, Progress};
use netspine_graph::paths::{self, Estimate, Sources};
use netspine_graph::{directed, scratch::Workload};

pub fn mean_distance(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    mean(
        study,
        subgraph,
        "distances",
        Workload::Distances,
        paths::mean_distance,
        directed::mean_distance,
    )
}

pub fn geodesics(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    mean(
        study,
        subgraph,
        "geodesics",
        Workload::Geodesics,
        paths::mean_geodesics,
        directed::mean_geodesics,
    )
}

type Mean<G> = fn(&G, Sources, Progress) -> Result<Option<Estimate<f64>>, Cancelled>;

fn mean(
    study: &Study,
    subgraph: &Subgraph,
    what: &str,
    workload: Workload,
    on_edges: Mean<Graph>,
    on_arcs: Mean<Digraph>,
) -> Result<Measurement> {
    let task = study.fitted(subgraph.task(what, study.sources_key()), workload, subgraph.graph());
    let subgraph = subgraph.clone();
    let sources = study.sources();
    let measurement = study.engine.kept(task, move |work| {
        Ok(Measurement::of_estimate(match subgraph.digraph() {
            Some(digraph) => on_arcs(digraph, sources, work.progress())?,
            None => on_edges(subgraph.graph(), sources, work.progress())?,
        }))
    })?;
    Ok(*measurement)
}
