//! Results that are curves: distributions, convex expansion, and metrics along a ranking.

use super::{Metric, Ranking, Study, Subgraph};
use crate::{HeapBytes, Key, Result, Task, jobs::without_heap};
use netspine_graph::convexity::{self, Expansion};
use netspine_graph::statistics::{self, PowerLaw};
use netspine_graph::{directed, paths, scratch::Workload};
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
        let what = format!("{} distribution", quantity.name());
        let task = match quantity {
            Quantity::Distance => self.fitted(
                subgraph.task(&what, self.sources_key()),
                Workload::Distances,
                subgraph.graph(),
            ),
            _ => subgraph.task(&what, ()).quick(),
        };
        let subgraph = subgraph.clone();
        self.answer(task, move |study, work| {
            let graph = subgraph.graph();
            let values: Vec<f64> = match quantity {
                Quantity::Degree => graph.nodes().map(|node| graph.degree(node) as f64).collect(),
                Quantity::Weight => {
                    let kept =
                        (0..study.dataset.edges().len()).filter(|&edge| subgraph.keeps(edge));
                    kept.filter_map(|edge| study.dataset.weight(edge))
                        .filter(|weight| weight.is_finite())
                        .collect()
                }
                Quantity::Distance => {
                    let (sources, progress) = (study.sources(), work.progress());
                    let estimate = match subgraph.digraph() {
                        Some(digraph) => {
                            directed::distance_distribution(digraph, sources, progress)?
                        }
                        None => paths::distance_distribution(graph, sources, progress)?,
                    };
                    let fractions = (0..)
                        .map(f64::from)
                        .zip(estimate.value)
                        .filter(|&(_, fraction)| fraction > 0.0);
                    return Ok(Distribution {
                        fractions: fractions.collect(),
                        std_error: estimate.std_error,
                        power_law: None,
                    });
                }
            };
            Ok(Distribution {
                power_law: statistics::power_law(&values),
                fractions: statistics::distribution(values),
                std_error: None,
            })
        })
    }

    /// The curve s(t) of convex expansion in the largest component.
    pub fn expansion(&self, subgraph: &Subgraph) -> Result<Arc<Expansion>> {
        let task = subgraph.task("expansion", self.convexity_key());
        let task = self.fitted(task, Workload::Convexity, subgraph.graph());
        let (subgraph, settings) = (subgraph.clone(), self.convexity_settings());
        self.engine.kept(task, move |work| {
            Ok(convexity::expansion(subgraph.graph(), settings, work.progress())?)
        })
    }

    /// What a ranking keeps when it is cut at a fraction of the edges.
    pub fn cut_point(&self, ranking: &Arc<Ranking>, fraction: f64) -> Result<CutPoint> {
        let key = Key::new("cut point").with(fraction).with(ranking.key).with(self.convexity_key());
        let task = Task::keyed(key, format!("{} at {:.0}%", ranking.name, 100.0 * fraction));
        let task = self.fitted(task, Workload::Convexity, self.dataset.graph());
        let ranking = ranking.clone();
        let point = self.answer(task, move |study, _| {
            let subgraph = study.prefix(&ranking, ranking.count_at(fraction))?;
            let value =
                |metric| study.measure(&subgraph, metric).map(|found| found.value.unwrap_or(0.0));
            Ok(CutPoint {
                fraction,
                lcc_fraction: value(Metric::LccFraction)?,
                convexity: value(Metric::Convexity)?,
                clustering: value(Metric::Clustering)?,
            })
        });
        point.map(|point| *point)
    }
}
