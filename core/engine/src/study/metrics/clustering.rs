//! The nodes' clustering coefficients: their mean, and how well a backbone keeps them.

use crate::{Measurement, Result, Study, Subgraph, all};
use netspine_graph::{preservation, scratch::Workload, triangles};
use std::sync::Arc;

pub fn mean(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    let coefficients = coefficients(study, subgraph)?;
    let mean = study.engine.answer(subgraph.task("clustering", ()).quick(), move |_| {
        Ok(coefficients.iter().sum::<f64>() / coefficients.len() as f64)
    })?;
    Ok(Measurement::exact(*mean))
}

pub fn kept(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    let both = all([coefficients(study, &study.whole()), coefficients(study, subgraph)])?;
    let task = subgraph.task("clustering kept", ()).quick();
    let share =
        study.engine.answer(task, move |_| Ok(preservation::clustering(&both[0], &both[1])))?;
    Ok(Measurement::exact(*share))
}

fn coefficients(study: &Study, subgraph: &Subgraph) -> Result<Arc<Vec<f64>>> {
    let task = subgraph.task("triangles", ()).quick();
    let task = study.fitted(task, Workload::Linear, subgraph.graph());
    let subgraph = subgraph.clone();
    study.engine.kept(task, move |_| Ok(triangles::clustering(subgraph.graph())))
}
