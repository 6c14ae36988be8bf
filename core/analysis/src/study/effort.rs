//! The parts of the settings that each kind of slow work depends on.
//!
//! A question holds only its own part, so that changing the trials does not measure convexity again.

use super::{Accuracy, Study};
use netspine_graph::{convexity, paths::Sources};

/// The sources of all-pairs work: a budget and a seed, or else all nodes, whatever the seed.
#[derive(Clone, Copy, Hash)]
pub(crate) struct SourceSample(Option<(usize, u64)>);

impl SourceSample {
    pub fn new(budget: Option<usize>, seed: u64) -> Self {
        Self(budget.map(|budget| (budget, seed)))
    }

    pub fn budget(self) -> Option<usize> {
        self.0.map(|(budget, _)| budget)
    }

    pub fn sources(self) -> Sources {
        Sources::at_most(self.budget(), self.0.map_or(0, |(_, seed)| seed))
    }
}

/// The runs of convex expansion.
#[derive(Clone, Copy, Hash)]
pub(crate) struct ConvexityRuns {
    pub count: usize,
    seed: u64,
}

impl ConvexityRuns {
    /// The bytes for tables change the speed alone.
    pub fn settings(self, table_budget: usize) -> convexity::Settings {
        convexity::Settings::new(self.seed).with_runs(self.count).with_memory(table_budget)
    }
}

/// The search for communities.
#[derive(Clone, Copy, Hash)]
pub(crate) struct CommunitySearch {
    pub trials: usize,
    pub is_sketch: bool,
    pub seed: u64,
}

impl Study {
    pub(crate) fn source_sample(&self) -> SourceSample {
        SourceSample::new(self.source_budget(), self.settings.seed)
    }

    pub(crate) fn convexity_runs(&self) -> ConvexityRuns {
        let most_when_rough = if self.is_sketch() { 2 } else { 4 };
        let most = if self.is_rough() { most_when_rough } else { usize::MAX };
        ConvexityRuns { count: self.settings.runs.min(most), seed: self.settings.seed }
    }

    pub(crate) fn community_search(&self) -> CommunitySearch {
        let trials = if self.is_rough() { 1 } else { self.settings.trials };
        CommunitySearch { trials, is_sketch: self.is_sketch(), seed: self.settings.seed }
    }

    pub(super) fn is_sketch(&self) -> bool {
        self.settings.accuracy.is_sketch(self.dataset.graph())
    }

    fn is_rough(&self) -> bool {
        self.settings.accuracy == Accuracy::Rough && self.source_budget().is_some()
    }
}
