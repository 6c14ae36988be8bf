//! Results that are curves: distributions, convex expansion, and metrics along a ranking.

use super::effort::{ConvexityRuns, SourceSample};
use super::{Metric, Ranking, Settings, Study, StudyInputs, Subgraph, fitted};
use netspine_dataset::Structure;
use netspine_graph::convexity::{self, Expansion};
use netspine_graph::statistics::{self, PowerLaw};
use netspine_graph::{directed, paths, scratch::Workload};
use netspine_jobs::{HeapBytes, Question, Storage, Task, Work, without_heap};
use netspine_messages::Result;
use std::sync::Arc;

/// Something whose distribution a backbone may keep or lose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantity {
    /// Of the nodes.
    Degree,
    /// Of the pairs in the largest component, in hops.
    Distance,
    /// Of the edges.
    Weight,
}

impl Quantity {
    /// Every quantity.
    pub const ALL: &[Self] = &[Self::Degree, Self::Distance, Self::Weight];

    /// Its name in files and headings.
    pub fn name(self) -> &'static str {
        match self {
            Self::Degree => "degree",
            Self::Distance => "distance",
            Self::Weight => "weight",
        }
    }
}

/// How a quantity is spread.
#[derive(Clone, Debug)]
pub(crate) struct Distribution {
    /// Each value that occurs, in increasing order, with its fraction.
    pub fractions: Vec<(f64, f64)>,
    /// The fractions' typical standard error, if they come from a sample of sources.
    pub std_error: Option<f64>,
    /// The maximum-likelihood power law of the tail, for degrees and weights.
    pub power_law: Option<PowerLaw>,
}

impl HeapBytes for Distribution {
    fn heap_bytes(&self) -> usize {
        self.fractions.heap_bytes()
    }
}

impl Distribution {
    fn of(values: Vec<f64>) -> Self {
        let power_law = statistics::power_law(&values);
        Self { fractions: statistics::distribution(values), std_error: None, power_law }
    }

    /// The largest gap between two cumulative distributions, or `None` if either is empty.
    pub fn ks_distance(&self, other: &Self) -> Option<f64> {
        statistics::ks_distance(&self.fractions, &other.fractions)
    }
}

/// What a ranking keeps at one cut.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct CutPoint {
    /// The fraction of the edges that are kept.
    pub fraction: f64,
    /// s, the fraction of nodes in the largest component.
    pub lcc_fraction: f64,
    /// X, the convexity of that component.
    pub convexity: f64,
    /// C, the mean clustering coefficient.
    pub clustering: f64,
}

without_heap!(CutPoint);

impl Study {
    /// How a quantity is spread in the network or a backbone.
    pub(crate) fn distribution(
        &self,
        subgraph: &Subgraph,
        quantity: Quantity,
    ) -> Result<Arc<Distribution>> {
        let subgraph = subgraph.clone();
        match quantity {
            Quantity::Degree => self.ask(Degrees(subgraph)),
            Quantity::Weight => self.ask(Weights { network: self.structure(), subgraph }),
            Quantity::Distance => self.ask(Distances { subgraph, sample: self.source_sample() }),
        }
    }

    /// The curve s(t) of convex expansion in the largest component.
    pub fn expansion(&self, subgraph: &Subgraph) -> Result<Arc<Expansion>> {
        self.ask(Expand { subgraph: subgraph.clone(), runs: self.convexity_runs() })
    }

    /// What a ranking keeps when it is cut at a fraction of the edges.
    pub fn cut_point(&self, ranking: &Arc<Ranking>, fraction: f64) -> Result<CutPoint> {
        // Neither repeats nor trials change a point, so curves stay on screen when they are changed.
        let study =
            self.with_settings(Settings { repeats: 1, trials: 1, ..self.settings }).inputs();
        let question =
            MeasureCut { study, ranking: ranking.clone(), count: ranking.count_at(fraction) };
        let [lcc_fraction, convexity, clustering] = *self.ask(question)?;
        Ok(CutPoint { fraction, lcc_fraction, convexity, clustering })
    }
}

#[derive(Hash)]
struct Degrees(Subgraph);

impl Question for Degrees {
    type Answer = Distribution;

    fn task(&self) -> Task {
        self.0.task("degree distribution").quick()
    }

    fn compute(self, _: &Work) -> Result<Distribution> {
        let graph = self.0.graph();
        Ok(Distribution::of(graph.nodes().map(|node| graph.degree(node) as f64).collect()))
    }
}

#[derive(Hash)]
struct Weights {
    network: Structure,
    subgraph: Subgraph,
}

impl Question for Weights {
    type Answer = Distribution;

    fn task(&self) -> Task {
        self.subgraph.task("weight distribution").quick()
    }

    fn compute(self, _: &Work) -> Result<Distribution> {
        let kept = (0..self.network.edges().len()).filter(|&edge| self.subgraph.keeps(edge));
        let weights = kept.filter_map(|edge| self.network.weight(edge));
        Ok(Distribution::of(weights.filter(|weight| weight.is_finite()).collect()))
    }
}

#[derive(Hash)]
struct Distances {
    subgraph: Subgraph,
    sample: SourceSample,
}

impl Question for Distances {
    type Answer = Distribution;

    fn task(&self) -> Task {
        self.subgraph.fitted_task("distance distribution", Workload::Distances)
    }

    fn compute(self, work: &Work) -> Result<Distribution> {
        let sources = self.sample.sources();
        let estimate = match self.subgraph.digraph() {
            Some(digraph) => directed::distance_distribution(digraph, sources, work.progress())?,
            None => paths::distance_distribution(self.subgraph.graph(), sources, work.progress())?,
        };
        let by_hops = (0..).map(f64::from).zip(estimate.value);
        Ok(Distribution {
            fractions: by_hops.filter(|&(_, fraction)| fraction > 0.0).collect(),
            std_error: estimate.std_error,
            power_law: None,
        })
    }
}

#[derive(Hash)]
struct Expand {
    subgraph: Subgraph,
    runs: ConvexityRuns,
}

impl Question for Expand {
    type Answer = Expansion;
    const STORAGE: Storage<Expansion> = Storage::DISK;

    fn task(&self) -> Task {
        self.subgraph.fitted_task("expansion", Workload::Convexity)
    }

    fn compute(self, work: &Work) -> Result<Expansion> {
        let settings = self.runs.settings(work.table_budget());
        Ok(convexity::expansion(self.subgraph.graph(), settings, work.progress())?)
    }
}

#[derive(Hash)]
struct MeasureCut {
    study: StudyInputs,
    ranking: Arc<Ranking>,
    count: usize,
}

impl Question for MeasureCut {
    /// s, X and C.
    type Answer = [f64; 3];

    fn task(&self) -> Task {
        let percent = 100.0 * self.count as f64 / self.ranking.edges().len().max(1) as f64;
        let task = Task::called(format!("{} at {percent:.0}%", self.ranking.name));
        fitted(task, Workload::Convexity, self.study.dataset().graph())
    }

    fn compute(self, work: &Work) -> Result<[f64; 3]> {
        let study = self.study.open(work);
        let subgraph = study.prefix(&self.ranking, self.count)?;
        let value =
            |metric| study.measure(&subgraph, metric).map(|found| found.value.unwrap_or(0.0));
        Ok([value(Metric::LccFraction)?, value(Metric::Convexity)?, value(Metric::Clustering)?])
    }
}
