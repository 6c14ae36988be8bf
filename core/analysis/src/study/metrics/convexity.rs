//! Convexity X, its correction Xs for disconnected networks, and its mean over the components.

use crate::{Measurement, Study, Subgraph, study::effort::ConvexityRuns};
use backbone_api::{Graph, Progress};
use netspine_graph::blocks::{Block, Blocks};
use netspine_graph::convexity::{self, Convexity};
use netspine_graph::{components::Components, scratch::Workload};
use netspine_jobs::{Answered, Question, Storage, Task, Work};
use netspine_messages::Result;
use std::sync::Arc;

pub fn plain(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    Ok(study.measured_convexity(subgraph)?.x)
}

pub fn corrected(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    Ok(study.measured_convexity(subgraph)?.corrected)
}

pub fn by_component(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    let runs = study.convexity_measurement();
    let of_largest = study.answered(MeasureConvexity { subgraph: subgraph.clone(), runs })?;
    Ok(*study.ask(AverageOverComponents { subgraph: subgraph.clone(), runs, of_largest })?)
}

#[derive(Hash)]
struct AverageOverComponents {
    subgraph: Subgraph,
    runs: ConvexityRuns,
    of_largest: Answered<MeasuredConvexity>,
}

impl Question for AverageOverComponents {
    type Answer = Measurement;
    const STORAGE: Storage<Measurement> = Storage::DISK;

    fn task(&self) -> Task {
        self.subgraph.fitted_task("convexity by component", Workload::Convexity)
    }

    fn compute(self, work: &Work) -> Result<Measurement> {
        let graph = self.subgraph.graph();
        let Some(of_largest) = &self.of_largest.found else { return Ok(Measurement::default()) };
        let settings = self.runs.settings(work.table_budget());
        let mean = convexity::by_component(graph, of_largest, settings, work.progress())?;
        let Some(mean) = mean else { return Ok(Measurement::default()) };
        // A few runs can agree by chance, and a single one always does.
        let is_sampled = mean.std_error.is_some()
            || self.of_largest.x.is_sampled
            || (of_largest.lcc_fraction < 1.0 && Blocks::of(graph).iter().any(takes_runs));
        Ok(Measurement { is_sampled, ..Measurement::of_estimate(Some(mean)) })
    }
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

/// Whether the largest component has a block that takes runs.
fn has_sampled_block(graph: &Graph) -> bool {
    let components = Components::of(graph);
    // A forest has only bridges, and is the most common backbone.
    if graph.edge_count() + components.sizes.len() == graph.node_count() {
        return false;
    }
    let largest = components.of_node[components.largest()[0] as usize];
    let is_in_largest = |block: &Block| components.of_node[block.nodes[0] as usize] == largest;
    Blocks::of(graph).iter().filter(is_in_largest).any(takes_runs)
}

/// Whether a block has no closed form, being neither a clique nor a ring.
fn takes_runs(block: Block) -> bool {
    block.edges.len() != block.nodes.len() && !block.is_clique()
}
