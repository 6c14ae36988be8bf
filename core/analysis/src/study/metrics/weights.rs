//! The weights that are kept, as the file gives them.

use crate::{Measurement, Study, Subgraph};
use netspine_messages::Result;

pub fn are_used(_: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    Ok(Measurement::exact(f64::from(subgraph.graph().weights().is_some())))
}

pub fn fraction(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    let both = Total::of(study, subgraph)?.zip(Total::of(study, &study.whole())?);
    Ok(Measurement::exact(both.map(|(kept, all)| kept.sum / all.sum)))
}

pub fn mean(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    Ok(Measurement::exact(Total::of(study, subgraph)?.map(|total| total.sum / total.count as f64)))
}

/// It leaves out weights that are not numbers.
#[derive(Clone, Copy, Default, serde::Serialize, serde::Deserialize)]
struct Total {
    sum: f64,
    count: usize,
}

impl Total {
    fn of(study: &Study, subgraph: &Subgraph) -> Result<Option<Self>> {
        study.in_linear_time(subgraph, "weights", |network, subgraph| {
            if !network.has_weights() {
                return None;
            }
            let mut total = Self::default();
            for edge in (0..network.edges().len()).filter(|&edge| subgraph.keeps(edge)) {
                if let Some(weight) = network.weight(edge).filter(|weight| weight.is_finite()) {
                    total.sum += weight;
                    total.count += 1;
                }
            }
            Some(total)
        })
    }
}
