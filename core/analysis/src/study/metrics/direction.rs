//! What only a directed network has.

use crate::{Measurement, Study, Subgraph};
use netspine_graph::directed;
use netspine_messages::Result;

pub fn reciprocity(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    let share = study.in_linear_time(subgraph, "reciprocity", |_, subgraph| {
        directed::reciprocity(subgraph.digraph()?)
    })?;
    Ok(Measurement::exact(share))
}

pub fn scc_fraction(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    let share = study.in_linear_time(subgraph, "strong components", |_, subgraph| {
        let digraph = subgraph.digraph()?;
        let largest = directed::strong_components(digraph).sizes.into_iter().max()?;
        Some(largest as f64 / digraph.node_count() as f64)
    })?;
    Ok(Measurement::exact(share))
}
