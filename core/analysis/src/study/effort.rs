//! The parts of the settings that each kind of slow work depends on.
//!
//! A question holds only its own part, so that changing the trials does not measure convexity again.

use super::{Accuracy, Clusters, Settings, Study};
use backbone_api::{Digraph, Graph, Progress};
use netspine_graph::communities::{self, LeidenSearch, Partition};
use netspine_graph::convexity::{self, Effort};
use netspine_graph::paths::Sources;
use netspine_graph::{Cancelled, directed};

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
    pub effort: Effort,
    seed: u64,
}

impl ConvexityRuns {
    /// The bytes for tables change the speed alone.
    pub fn settings(self, table_budget: usize) -> convexity::Settings {
        let settings = convexity::Settings::new(self.seed).with_runs(self.count);
        settings.with_effort(self.effort).with_memory(table_budget)
    }
}

/// The search for communities.
#[derive(Clone, Copy, Hash)]
pub(crate) struct CommunitySearch {
    pub trials: usize,
    pub is_sketch: bool,
    pub seed: u64,
    /// The bits of Leiden's resolution, or `None` for the map equation.
    resolution: Option<u64>,
}

impl CommunitySearch {
    /// The same search by the map equation.
    pub fn by_map_equation(self) -> Self {
        Self { resolution: None, ..self }
    }

    /// The communities of a graph, or of its arcs if they are given.
    pub fn run(
        self,
        graph: &Graph,
        digraph: Option<&Digraph>,
        progress: Progress,
    ) -> Result<Partition, Cancelled> {
        let Self { trials, is_sketch, seed, resolution } = self;
        let leiden = resolution.map(|bits| LeidenSearch::new(f64::from_bits(bits), trials, seed));
        match (leiden, digraph) {
            (Some(leiden), Some(digraph)) => leiden.of_digraph(digraph, progress),
            (Some(leiden), None) => leiden.of_graph(graph, progress),
            (None, Some(digraph)) if is_sketch => directed::sketch(digraph, seed, progress),
            (None, Some(digraph)) => directed::detect(digraph, trials, seed, progress),
            (None, None) if is_sketch => communities::sketch(graph, seed, progress),
            (None, None) => communities::detect(graph, trials, seed, progress),
        }
    }
}

impl Study {
    pub(crate) fn source_sample(&self) -> SourceSample {
        SourceSample::new(self.source_budget(), self.settings.seed)
    }

    /// For work that makes every run that it is given, such as a curve or a cut.
    pub(crate) fn convexity_runs(&self) -> ConvexityRuns {
        let most = match self.settings.accuracy {
            Accuracy::Rough if self.is_sketch() => 2,
            _ if self.is_hasty() => 4,
            _ => usize::MAX,
        };
        let count = self.settings.runs.min(most);
        ConvexityRuns { count, effort: Effort::Full, seed: self.settings.seed }
    }

    /// For measuring X, which can do with less where runs are slow.
    pub(crate) fn convexity_measurement(&self) -> ConvexityRuns {
        let Settings { runs, makes_all_runs, accuracy, .. } = self.settings;
        let is_usual = runs == Settings::default().runs && !makes_all_runs;
        if self.is_quick() {
            ConvexityRuns { count: runs, effort: Effort::Quick, ..self.convexity_runs() }
        } else if accuracy == Accuracy::Auto && is_usual && self.source_budget().is_some() {
            ConvexityRuns { effort: Effort::Thrifty, ..self.convexity_runs() }
        } else {
            self.convexity_runs()
        }
    }

    pub(crate) fn community_search(&self) -> CommunitySearch {
        let trials = if self.is_hasty() { 1 } else { self.settings.trials };
        // Along arcs an untuned search is far off, and only a quick comparison says by how much.
        let is_sketch = self.is_sketch() && (self.is_quick() || !self.dataset.is_directed());
        let Settings { seed, clusters, resolution, .. } = self.settings;
        let resolution = (clusters == Clusters::Leiden).then_some(resolution.to_bits());
        CommunitySearch { trials, is_sketch, seed, resolution }
    }

    /// Whether it is a quick look, at a network that is large enough for that to save time.
    pub fn is_quick(&self) -> bool {
        self.settings.accuracy == Accuracy::Quick && self.is_hasty()
    }

    fn is_sketch(&self) -> bool {
        self.settings.accuracy.is_sketch(self.dataset.graph())
    }

    fn is_hasty(&self) -> bool {
        matches!(self.settings.accuracy, Accuracy::Rough | Accuracy::Quick)
            && self.source_budget().is_some()
    }
}
