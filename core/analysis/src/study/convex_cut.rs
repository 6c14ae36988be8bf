//! Finding the cut of a ranking that has a given convexity, or the highest.

use super::{Ranking, effort::ConvexityRuns, fitted, pairs::PairOrder};
use backbone_api::Cut;
use netspine_dataset::Structure;
use netspine_graph::convexity::{self, Effort};
use netspine_graph::{components::Components, scratch::Workload};
use netspine_jobs::{HeapBytes, Question, Storage, Task, Work};
use netspine_messages::Result;
use netspine_presentation::number::short;
use std::sync::Arc;

#[derive(Hash)]
pub(super) struct ConvexCut {
    pub network: Structure,
    pub ranking: Arc<Ranking>,
    pub cut: Cut,
    pub runs: ConvexityRuns,
}

#[derive(Default, serde::Serialize, serde::Deserialize)]
pub(super) struct ConvexPrefix {
    /// How many edges to keep.
    pub count: usize,
    /// The standard error of that, if the cut is a quick one.
    pub error: usize,
    /// What users should know of it.
    pub note: Option<String>,
}

impl HeapBytes for ConvexPrefix {
    fn heap_bytes(&self) -> usize {
        self.note.heap_bytes()
    }
}

/// A full search that makes only a few runs is taken to be off by one part in this many of the edges.
const FEW_RUNS_ERROR_PARTS: usize = 50;

impl Question for ConvexCut {
    type Answer = ConvexPrefix;
    const STORAGE: Storage<Self::Answer> = Storage::DISK;

    fn task(&self) -> Task {
        let task = Task::called(format!("cutting {}", self.ranking.name));
        fitted(task, Workload::Convexity, self.network.graph())
    }

    fn compute(self, work: &Work) -> Result<ConvexPrefix> {
        let graph = self.network.graph();
        if graph.edge_count() == 0 {
            return Ok(ConvexPrefix::default());
        }
        let order = PairOrder::of(self.ranking.edges(), &self.network);
        match self.cut {
            Cut::Convexity(target) => self.reach(target, &order, work),
            _ => self.find_peak(&order, work),
        }
    }
}

impl ConvexCut {
    fn reach(&self, target: f64, order: &PairOrder, work: &Work) -> Result<ConvexPrefix> {
        let graph = self.network.graph();
        let settings = self.runs.settings(work.table_budget());
        let progress = work.progress();
        let is_connected = Components::of(graph).sizes.len() == 1;
        let aim = "the network is disconnected, so the cut aims at its largest part's convexity";
        let mut note = (!is_connected).then(|| aim.to_owned());
        if self.runs.effort == Effort::Quick
            && let Some(cut) =
                convexity::rough_cut(graph, &order.pairs, target, settings, progress)?
        {
            let count = order.edges_within(cut.edges);
            let error = count - order.edges_within(cut.edges.saturating_sub(cut.error));
            return Ok(ConvexPrefix { count, error, note });
        }
        let prefix =
            convexity::longest_convex_prefix(graph, &order.pairs, target, settings, progress)?;
        if !prefix.reached {
            let closest = short(prefix.convexity);
            note = Some(format!(
                "no cut reaches convexity {target}; this is the closest, at {closest}"
            ));
        }
        Ok(self.searched(order.edges_within(prefix.edges), note))
    }

    fn find_peak(&self, order: &PairOrder, work: &Work) -> Result<ConvexPrefix> {
        let graph = self.network.graph();
        let settings = self.runs.settings(work.table_budget());
        let mut stops = self.ranking.scored.stops.clone();
        if !self.ranking.is_merged() {
            stops = stops.into_iter().map(|stop| order.pairs_within(stop)).collect();
        }
        let prefix =
            convexity::most_convex_prefix(graph, &order.pairs, &stops, settings, work.progress())?;
        let tree_edges = graph.node_count() - Components::of(graph).sizes.len();
        let is_bare = prefix.edges <= tree_edges && tree_edges < graph.edge_count();
        let bare = "convexity peaks at the bare tree; a cut at a convexity of 0.95 keeps more";
        Ok(self.searched(order.edges_within(prefix.edges), is_bare.then(|| bare.to_owned())))
    }

    /// The result of a full search.
    fn searched(&self, count: usize, note: Option<String>) -> ConvexPrefix {
        let is_quick = self.runs.effort == Effort::Quick;
        let error = if is_quick { self.ranking.edges().len() / FEW_RUNS_ERROR_PARTS } else { 0 };
        ConvexPrefix { count, error, note }
    }
}
