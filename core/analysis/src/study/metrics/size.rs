//! How many nodes, edges and components there are.

use crate::{Measurement, Study, Subgraph};
use netspine_dataset::Pieces;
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
    Ok(Measurement::exact(study.pieces(subgraph)?.count as f64))
}

pub fn lcc_fraction(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    let largest = study.pieces(subgraph)?.largest;
    Ok(Measurement::exact(largest as f64 / subgraph.graph().node_count() as f64))
}

impl Study {
    pub(crate) fn pieces(&self, subgraph: &Subgraph) -> Result<Pieces> {
        self.in_linear_time(subgraph, "components", |_, subgraph| Pieces::of(subgraph.graph()))
    }
}
