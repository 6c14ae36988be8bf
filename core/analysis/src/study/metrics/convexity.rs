//! Convexity X, and its correction Xs for disconnected networks.

use crate::{Measurement, Study, Subgraph, study::effort::ConvexityRuns};
use backbone_api::{Graph, Progress};
use netspine_graph::convexity::{self, Convexity};
use netspine_graph::{blocks::Blocks, components::Components, scratch::Workload};
use netspine_jobs::{Question, Storage, Task, Work};
use netspine_messages::Result;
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
        self.ask(MeasureConvexity {
            subgraph: subgraph.clone(),
            runs: self.convexity_measurement(),
        })
    }
}

#[derive(Hash)]
struct MeasureConvexity {
    subgraph: Subgraph,
    runs: ConvexityRuns,
}

impl Question for MeasureConvexity {
    type Answer = MeasuredConvexity;
    const STORAGE: Storage<MeasuredConvexity> = Storage::DISK;

    fn task(&self) -> Task {
        self.subgraph.fitted_task("convexity", Workload::Convexity)
    }

    fn compute(self, work: &Work) -> Result<MeasuredConvexity> {
        let settings = self.runs.settings(work.table_budget());
        MeasuredConvexity::of(self.subgraph.graph(), settings, work.progress())
    }
}

/// X and Xs, with what is known of their errors.
#[derive(Clone, Copy, Default, serde::Serialize, serde::Deserialize)]
pub(crate) struct MeasuredConvexity {
    found: Option<Convexity>,
    x: Measurement,
    pub corrected: Measurement,
}

netspine_jobs::without_heap!(MeasuredConvexity);

impl MeasuredConvexity {
    pub fn of(graph: &Graph, settings: convexity::Settings, progress: Progress) -> Result<Self> {
        let Some(found) = convexity::measure(graph, settings, progress)? else {
            return Ok(Self::default());
        };
        // A few runs can agree by chance, and a single one always does.
        let is_sampled = found.std_error > 0.0 || has_sampled_block(graph);
        let scaled = |factor: f64| Measurement {
            std_error: (is_sampled && (found.runs > 1 || found.is_extrapolated))
                .then_some(factor * found.std_error),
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
