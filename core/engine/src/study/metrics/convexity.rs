//! Convexity X, and its correction Xs for disconnected networks.

use crate::{Measurement, Result, Study, Subgraph};
use backbone_api::{Graph, Progress};
use netspine_graph::convexity::{self, Convexity};
use netspine_graph::{blocks::Blocks, components::Components, scratch::Workload};
use std::sync::Arc;

pub fn plain(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    Ok(study.measured_convexity(subgraph)?.x)
}

pub fn corrected(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    Ok(study.measured_convexity(subgraph)?.corrected)
}

impl Study {
    /// The convexity of the largest component, or `None` without nodes.
    pub fn convexity(&self, subgraph: &Subgraph) -> Result<Option<Convexity>> {
        Ok(self.measured_convexity(subgraph)?.found)
    }

    fn measured_convexity(&self, subgraph: &Subgraph) -> Result<Arc<MeasuredConvexity>> {
        let task = subgraph.task("convexity", self.convexity_key());
        let task = self.fitted(task, Workload::Convexity, subgraph.graph());
        let (subgraph, settings) = (subgraph.clone(), self.convexity_settings());
        self.engine.kept(task, move |work| {
            MeasuredConvexity::of(subgraph.graph(), settings, work.progress())
        })
    }
}

/// X and Xs, with what is known of their errors.
#[derive(Clone, Copy, Default, serde::Serialize, serde::Deserialize)]
pub(crate) struct MeasuredConvexity {
    found: Option<Convexity>,
    x: Measurement,
    pub corrected: Measurement,
}

crate::jobs::without_heap!(MeasuredConvexity);

impl MeasuredConvexity {
    pub fn of(graph: &Graph, settings: convexity::Settings, progress: Progress) -> Result<Self> {
        let Some(found) = convexity::measure(graph, settings, progress)? else {
            return Ok(Self::default());
        };
        // A few runs can agree by chance, and a single one always does.
        let is_sampled = found.std_error > 0.0 || has_sampled_block(graph);
        let scaled = |factor: f64| Measurement {
            std_error: (is_sampled && found.runs > 1).then_some(factor * found.std_error),
            is_sampled,
            ..Measurement::exact(factor * found.x)
        };
        Ok(Self { found: Some(found), x: scaled(1.0), corrected: scaled(found.lcc_fraction) })
    }
}

/// Whether the largest component has a block without a closed form: neither a clique nor a ring.
fn has_sampled_block(graph: &Graph) -> bool {
    let components = Components::of(graph);
    // A forest has only bridges, and is the most common backbone.
    if graph.edge_count() + components.sizes.len() == graph.node_count() {
        return false;
    }
    let largest = components.of_node[components.largest()[0] as usize];
    Blocks::of(graph).iter().any(|block| {
        let is_ring = block.edges.len() == block.nodes.len();
        components.of_node[block.nodes[0] as usize] == largest && !is_ring && !block.is_clique()
    })
}
