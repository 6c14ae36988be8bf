//! Measuring a network or a backbone.

use super::{Metric, Part, Study};
use crate::{Key, Labels, Result, number};
use backbone_api::{Graph, Progress};
use netspine_graph::communities::{self, Partition};
use netspine_graph::convexity::{self, Convexity};
use netspine_graph::paths::{self, Estimate};
use netspine_graph::{
    blocks::Blocks, components::Components, scratch::Workload, subgraph, triangles,
};
use std::sync::Arc;

/// A metric's value, and how far to trust it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Measurement {
    /// The value, or `None` where it is undefined.
    pub value: Option<f64>,
    /// Its standard error, if it comes from a sample of sources or of expansion runs.
    pub std_error: Option<f64>,
    /// Its standard deviation, if it is a mean over repeats.
    pub std_deviation: Option<f64>,
    /// Whether it comes from a sample. One of a single run has no standard error.
    pub is_sampled: bool,
}

crate::jobs::without_heap!(Measurement);

/// X and Xs, with what is known of their errors.
#[derive(Clone, Copy, Default)]
pub(crate) struct MeasuredConvexity {
    found: Option<Convexity>,
    x: Measurement,
    pub corrected: Measurement,
}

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
            ..Measurement::exact(Some(factor * found.x))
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

impl Measurement {
    pub(crate) fn exact(value: Option<f64>) -> Self {
        Self { value: value.filter(|value| !value.is_nan()), ..Self::default() }
    }

    pub(crate) fn sampled(value: f64, std_error: Option<f64>) -> Self {
        let std_error = std_error.filter(|&error| error > 0.0);
        Self { std_error, is_sampled: std_error.is_some(), ..Self::exact(Some(value)) }
    }

    /// The rounded value: a dash if undefined, and after a `~` if sampled.
    pub fn text(&self, metric: Metric) -> String {
        let mark = if self.is_sampled || self.std_error.is_some() { "~" } else { "" };
        match self.value {
            None => "-".to_owned(),
            Some(value) if metric == Metric::Weighted => {
                (if value > 0.0 { "yes" } else { "no" }).to_owned()
            }
            Some(value) if metric.is_count() && value.fract() == 0.0 => number::short(value),
            Some(value) if metric.is_count() => format!("{value:.1}"),
            // Only weights can be tiny and still matter.
            Some(value) if value.abs() < 1.0 && metric != Metric::MeanWeight => {
                format!("{mark}{value:.3}")
            }
            Some(value) => format!("{mark}{}", number::real(value)),
        }
    }

    /// [`Measurement::text`] followed by [`Measurement::spread_text`].
    pub fn text_with_spread(&self, metric: Metric) -> String {
        self.spread_text().iter().fold(self.text(metric), |text, spread| format!("{text} {spread}"))
    }

    /// The rounded standard deviation over repeats, or else the standard error, after a `±`.
    pub fn spread_text(&self) -> Option<String> {
        let spread = self.std_deviation.or(self.std_error).filter(|&spread| spread > 0.0)?;
        Some(number::spread(self.value?, spread))
    }
}

impl Study {
    /// One metric of the network or a backbone. Only the work that it needs is done.
    pub fn measure(&self, part: &Part, metric: Metric) -> Result<Measurement> {
        let graph = part.graph();
        let (nodes, edges) = (graph.node_count() as f64, graph.edge_count() as f64);
        let value = match metric {
            Metric::Nodes => Some(nodes),
            Metric::Edges => Some(edges),
            Metric::Weighted => Some(graph.weights().is_some().into()),
            Metric::EdgeFraction => Some(edges / self.dataset.graph().edge_count() as f64),
            Metric::MeanDegree => Some(2.0 * edges / nodes),
            Metric::WeightFraction => {
                let totals = self.weight_total(part)?.zip(self.weight_total(&self.whole())?);
                totals.map(|((kept, _), (total, _))| kept / total)
            }
            Metric::MeanWeight => {
                self.weight_total(part)?.map(|(total, count)| total / count as f64)
            }
            Metric::Components => Some(self.component_counts(part)?.0 as f64),
            Metric::LccFraction => Some(self.component_counts(part)?.1 as f64 / nodes),
            Metric::Clustering => Some(
                self.linear(part, "clustering", |_, part| {
                    triangles::clustering(part.graph()).iter().sum::<f64>()
                })? / nodes,
            ),
            Metric::MeanDistance | Metric::Geodesics => {
                let mean = self.path_mean(part, metric)?;
                return Ok(Option::as_ref(&mean).map_or_else(Measurement::default, |mean| {
                    Measurement::sampled(mean.value, mean.std_error)
                }));
            }
            Metric::Convexity => return Ok(self.measured_convexity(part)?.x),
            Metric::CorrectedConvexity => return Ok(self.measured_convexity(part)?.corrected),
            Metric::Communities => Some(self.communities(part)?.count as f64),
            Metric::Codelength => Some(self.communities(part)?.codelength),
            Metric::Nmi | Metric::Nvi => {
                let (original, own) = (self.communities(&self.whole()), self.communities(part));
                let (original, own) = (original?, own?);
                let compare =
                    if metric == Metric::Nmi { communities::nmi } else { communities::nvi };
                let task = part.task(metric.name(), self.communities_key()).quick();
                Some(
                    *self.engine.answer(task, move |_| {
                        Ok(compare(&original.membership, &own.membership))
                    })?,
                )
            }
            Metric::LabelModularity => self.linear(part, "label modularity", |study, part| {
                label_modularity(part.graph(), study.dataset.labels()?)
            })?,
            Metric::InterLabelRemoved => self.linear(part, "inter-label ties", |study, part| {
                inter_label_removed(study.dataset.graph(), part, study.dataset.labels()?)
            })?,
        };
        Ok(Measurement::exact(value))
    }

    /// The convexity of the largest component, or `None` without nodes.
    pub fn convexity(&self, part: &Part) -> Result<Option<Convexity>> {
        Ok(self.measured_convexity(part)?.found)
    }

    fn measured_convexity(&self, part: &Part) -> Result<Arc<MeasuredConvexity>> {
        let task = part.task("convexity", self.convexity_key());
        let task = self.fitted(task, Workload::Convexity, part.graph());
        let (part, settings) = (part.clone(), self.convexity_settings());
        self.engine.answer(task, move |work| {
            MeasuredConvexity::of(part.graph(), settings, work.progress())
        })
    }

    /// The map-equation communities.
    pub fn communities(&self, part: &Part) -> Result<Arc<Partition>> {
        let task = part.task("communities", self.communities_key());
        let task = self.fitted(task, Workload::Communities, part.graph());
        let task = task.with_most_threads(self.trials());
        let (part, trials, seed) = (part.clone(), self.trials(), self.settings.seed);
        self.engine.measured(task, move |work| {
            Ok(communities::detect(part.graph(), trials, seed, work.progress())?)
        })
    }

    pub(super) fn communities_key(&self) -> Key {
        Key::new("trials").with(self.trials()).with(self.settings.seed)
    }

    fn path_mean(&self, part: &Part, metric: Metric) -> Result<Arc<Option<Estimate<f64>>>> {
        let is_distance = metric == Metric::MeanDistance;
        let task =
            part.task(if is_distance { "distances" } else { "geodesics" }, self.sources_key());
        let workload = if is_distance { Workload::Distances } else { Workload::Geodesics };
        let task = self.fitted(task, workload, part.graph());
        let mean = if is_distance { paths::mean_distance } else { paths::mean_geodesics };
        let (part, sources) = (part.clone(), self.sources());
        self.engine.answer(task, move |work| Ok(mean(part.graph(), sources, work.progress())?))
    }

    /// The number of components, and the size of the largest.
    fn component_counts(&self, part: &Part) -> Result<(usize, usize)> {
        self.linear(part, "components", |_, part| {
            let sizes = Components::of(part.graph()).sizes;
            (sizes.len(), sizes.into_iter().max().unwrap_or(0))
        })
    }

    /// The sum and number of the kept weights as the file gives them, leaving out any that are
    /// not numbers.
    fn weight_total(&self, part: &Part) -> Result<Option<(f64, usize)>> {
        self.linear(part, "weights", |study, part| {
            study.dataset.network().weights.as_ref()?;
            let kept = (0..study.dataset.graph().edge_count()).filter(|&edge| part.keeps(edge));
            let weights = kept
                .filter_map(|edge| study.dataset.weight(edge))
                .filter(|weight| weight.is_finite());
            Some(weights.fold((0.0, 0), |(total, count), weight| (total + weight, count + 1)))
        })
    }

    /// A small result of quick work that depends on the part alone.
    fn linear<T: Copy + Send + Sync + 'static>(
        &self,
        part: &Part,
        what: &str,
        compute: fn(&Study, &Part) -> T,
    ) -> Result<T> {
        let (task, part) = (part.task(what, ()).quick(), part.clone());
        let task = self.fitted(task, Workload::Linear, part.graph());
        let compute = self.in_study(move |study, _| Ok(compute(study, &part)));
        self.engine.answer(task, compute).map(|found| *found)
    }
}

/// It counts ties, as the paper does, and only those between labelled nodes.
fn label_modularity(graph: &Graph, labels: &Labels) -> Option<f64> {
    let nodes: Vec<u32> =
        graph.nodes().filter(|&node| labels.of_node[node as usize].is_some()).collect();
    let ties =
        Graph::new(nodes.len(), subgraph::induced(graph, &nodes).0.edges().to_vec(), None).ok()?;
    communities::modularity(&ties, &labels.of_node.iter().flatten().copied().collect::<Vec<_>>())
}

fn inter_label_removed(network: &Graph, part: &Part, labels: &Labels) -> Option<f64> {
    let removed = network.edges().iter().enumerate().filter(|&(edge, _)| !part.keeps(edge));
    let crossing = removed.filter_map(|(_, &[u, v])| {
        Some(labels.of_node[u as usize]? != labels.of_node[v as usize]?)
    });
    let (between, total) = crossing
        .fold((0, 0), |(between, total), crosses| (between + usize::from(crosses), total + 1));
    (total > 0).then(|| between as f64 / total as f64)
}
