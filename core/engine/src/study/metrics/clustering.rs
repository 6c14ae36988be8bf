//! The mean of the nodes' clustering coefficients.

use crate::{Measurement, Result, Study, Subgraph};
use netspine_graph::triangles;

pub fn mean(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    let mean = study.in_linear_time(subgraph, "clustering", |_, subgraph| {
        let coefficients = triangles::clustering(subgraph.graph());
        coefficients.iter().sum::<f64>() / coefficients.len() as f64
    })?;
    Ok(Measurement::exact(mean))
}
