//! Finding the cut of a ranking that has a given convexity, or the highest.

use super::{Ranking, effort::ConvexityRuns, fitted, pairs::PairOrder};
use backbone_api::Cut;
use netspine_dataset::Structure;
use netspine_graph::{components::Components, convexity, scratch::Workload};
use netspine_jobs::{Question, Storage, Task, Work};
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

impl Question for ConvexCut {
    /// How many edges to keep, and what users should know of that.
    type Answer = (usize, Option<String>);
    const STORAGE: Storage<Self::Answer> = Storage::DISK;

    fn task(&self) -> Task {
        let task = Task::called(format!("cutting {}", self.ranking.name));
        fitted(task, Workload::Convexity, self.network.graph())
    }

    fn compute(self, work: &Work) -> Result<Self::Answer> {
        let Self { network, ranking, cut, runs } = self;
        let graph = network.graph();
        if graph.edge_count() == 0 {
            return Ok((0, None));
        }
        let order = PairOrder::of(ranking.edges(), &network);
        let settings = runs.settings(work.table_budget());
        let components = Components::of(graph).sizes.len();
        if let Cut::Convexity(target) = cut {
            let prefix = convexity::longest_convex_prefix(
                graph,
                &order.pairs,
                target,
                settings,
                work.progress(),
            )?;
            let note = if !prefix.reached {
                let closest = short(prefix.convexity);
                Some(format!(
                    "no cut reaches convexity {target}; this is the closest, at {closest}"
                ))
            } else if components > 1 {
                Some(
                    "the network is disconnected, so the cut aims at its largest part's convexity"
                        .into(),
                )
            } else {
                None
            };
            return Ok((order.edges_within(prefix.edges), note));
        }
        let mut stops = ranking.scored.stops.clone();
        if !ranking.is_merged() {
            stops = stops.into_iter().map(|stop| order.pairs_within(stop)).collect();
        }
        let prefix =
            convexity::most_convex_prefix(graph, &order.pairs, &stops, settings, work.progress())?;
        let tree_edges = graph.node_count() - components;
        let is_bare = prefix.edges <= tree_edges && tree_edges < graph.edge_count();
        let bare = "convexity peaks at the bare tree; a cut at a convexity of 0.95 keeps more";
        Ok((order.edges_within(prefix.edges), is_bare.then(|| bare.to_owned())))
    }
}
