//! How many nodes, edges and components there are.

use crate::{Measurement, Study, Subgraph};
use netspine_graph::components::Components;
use netspine_messages::Result;

pub fn nodes(_: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    Ok(Measurement::exact(subgraph.graph().node_count() as f64))
}

pub fn edges(_: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    Ok(Measurement::exact(subgraph.edge_count() as f64))
}

pub fn edge_fraction(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    let total = study.dataset().edges().len() as f64;
    Ok(Measurement::exact(subgraph.edge_count() as f64 / total))
}

pub fn mean_degree(_: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    let graph = subgraph.graph();
    Ok(Measurement::exact(2.0 * graph.edge_count() as f64 / graph.node_count() as f64))
}

pub fn components(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    Ok(Measurement::exact(ComponentCounts::of(study, subgraph)?.components as f64))
}

pub fn lcc_fraction(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    let largest = ComponentCounts::of(study, subgraph)?.nodes_in_largest;
    Ok(Measurement::exact(largest as f64 / subgraph.graph().node_count() as f64))
}

#[derive(Clone, Copy, serde::Serialize, serde::Deserialize)]
struct ComponentCounts {
    components: usize,
    nodes_in_largest: usize,
}

impl ComponentCounts {
    fn of(study: &Study, subgraph: &Subgraph) -> Result<Self> {
        study.in_linear_time(subgraph, "components", |_, subgraph| {
            let sizes = Components::of(subgraph.graph()).sizes;
            Self { components: sizes.len(), nodes_in_largest: sizes.into_iter().max().unwrap_or(0) }
        })
    }
}
