//! The errors of a quick comparison.
//!
//! A quick value can differ from the exact one in two ways. It is measured roughly, and it may be
//! measured on another backbone, since scores come from a few sources and a convex cut from a few
//! tries. For the second, the backbone is made twice more, from still fewer sources. That moves a
//! value further than going to all sources would, so the gaps bound both chance and bias.
//!
//! `tests/peers/quick_errors.py` checks how often two errors cover the exact value.
//!
//! An error combines the spread of the sampled sources or runs, widened by Student's t, those gaps,
//! and fixed amounts for a single search for communities. The amounts were measured on many networks.

use super::settings::Replicate;
use super::{Clusters, Extraction, Measurement, Metric, Settings, Study, Subgraph, all};
use backbone_api::Order;
use netspine_choices::Variant;
use netspine_graph::statistics::few_samples_factor;
use netspine_messages::{Code, Diagnostic, Result};

/// The sources of a quick study fall into so many groups, whose spread gives a standard error.
const GROUPS: usize = 4;

/// Two replicates can agree by chance, so a value that may depend on the backbone is doubted by at
/// least this share of it.
const LEAST_DOUBT: f64 = 0.003;

/// Which triangles survive in a backbone from sampled scores settles only with many sources, so
/// replicates from fewer understate that error. It is at least this share of the clustering.
const CLUSTERING_DOUBT: f64 = 0.12;

/// A single search for communities has no error of its own. This is how far one typically is from a
/// full search, on coauthorships, maps, votes, random graphs and their backbones.
struct SearchError {
    /// A share of the communities beyond the components.
    count: f64,
    /// A share of the codelength.
    codelength: f64,
    /// Of NMI, NVI and AMI.
    agreement: f64,
}

const TUNED: SearchError = SearchError { count: 0.06, codelength: 0.006, agreement: 0.012 };
const LEIDEN: SearchError = SearchError { count: 0.15, codelength: 0.01, agreement: 0.03 };
const MODULARITY_ERROR: f64 = 0.005;
const UNTUNED: SearchError = SearchError { count: 0.08, codelength: 0.016, agreement: 0.015 };
/// Along arcs, tuning splits off many more small communities.
const UNTUNED_ON_ARCS: SearchError = SearchError { count: 0.25, ..UNTUNED };

/// The network or a backbone in a comparison.
pub(super) struct Subject {
    subgraph: Subgraph,
    /// Other backbones that a quick study might as well have made. None if it is sure of this one.
    replicates: Vec<Subgraph>,
    /// Whether they differ from it only by a few edges at the cut.
    differ_in_size_only: bool,
    /// The share of its edges that were [picked at random](guessed_edges).
    guessed_share: f64,
}

impl Subject {
    pub fn certain(subgraph: Subgraph) -> Self {
        Self { subgraph, replicates: Vec::new(), differ_in_size_only: false, guessed_share: 0.0 }
    }
}

impl Study {
    /// A variant's backbone, with its replicates if the study is quick.
    pub(super) fn subject(&self, variant: &Variant, original: &Extraction) -> Result<Subject> {
        let mut subject = Subject::certain(original.subgraph.clone());
        if !self.is_quick() {
            return Ok(subject);
        }
        let extract = |replicate| {
            let settings = Settings { replicate: Some(replicate), ..self.settings };
            self.with_settings(settings).extract(variant)
        };
        subject.guessed_share =
            guessed_edges(original) as f64 / original.subgraph.edge_count().max(1) as f64;
        let others = all(Replicate::BOTH.map(extract))?;
        subject.differ_in_size_only = others.iter().all(|other| {
            let [own, others] = [original, other].map(|one| one.ranking.edges());
            std::ptr::eq(own, others) || own == others
        });
        subject.replicates = others.into_iter().map(|other| other.subgraph).collect();
        if subject.replicates.iter().all(|other| other.key() == original.subgraph.key()) {
            subject.replicates.clear();
        }
        Ok(subject)
    }

    /// A cell of a comparison. In a quick one, its error is that against the exact comparison.
    pub(super) fn measure_subject(&self, subject: &Subject, metric: Metric) -> Result<Measurement> {
        if !self.is_quick() {
            return self.measure(&subject.subgraph, metric);
        }
        let of_search = self.search_error(&subject.subgraph, metric);
        // A few edges matter far less to communities than the rough search does.
        let is_spared = subject.differ_in_size_only && concerns_communities(metric);
        let replicates = if is_spared { &[][..] } else { &subject.replicates };
        let subgraphs = std::iter::once(&subject.subgraph).chain(replicates);
        let found = all(subgraphs.map(|subgraph| self.measure(subgraph, metric)))?;
        let own = found[0];
        let Some(value) = own.value.filter(|_| !is_of_the_network(metric)) else { return Ok(own) };
        let others: Vec<f64> = found[1..].iter().filter_map(|other| other.value).collect();

        let widening = if is_convexity(metric) { 1.0 } else { few_samples_factor(GROUPS) };
        let of_sample = widening * own.std_error.unwrap_or(0.0);
        let mut error = if metric == Metric::Geodesics {
            error_by_ratio(value, of_sample, &others)
        } else {
            let of_backbone = typical_gap(others.iter().map(|other| other - value));
            of_sample.hypot(of_backbone).hypot(of_search?)
        };
        if !replicates.is_empty() && !follows_from_size(metric) {
            let is_slow_to_settle = metric == Metric::Clustering && !subject.differ_in_size_only;
            let doubt = if is_slow_to_settle { CLUSTERING_DOUBT } else { LEAST_DOUBT };
            error = error.hypot(doubt.max(subject.guessed_share) * value);
        } else if own.is_sampled && error == 0.0 {
            // So can a few runs.
            error = LEAST_DOUBT * value;
        }
        let is_sampled = own.is_sampled || error != 0.0;
        let std_error = (is_sampled && error.is_finite()).then_some(error);
        Ok(Measurement { std_error, is_sampled, ..own })
    }

    /// The error that a metric has from making only one search for communities.
    fn search_error(&self, subgraph: &Subgraph, metric: Metric) -> Result<f64> {
        if !concerns_communities(metric) || subgraph.edge_count() == 0 {
            return Ok(0.0);
        }
        let found = self.communities(subgraph)?;
        let typical = match self.community_search().is_sketch {
            _ if self.settings.clusters == Clusters::Leiden => LEIDEN,
            false => TUNED,
            true if self.dataset.is_directed() => UNTUNED_ON_ARCS,
            true => UNTUNED,
        };
        Ok(match metric {
            Metric::Communities => {
                // Each component is one community or more, whatever the search.
                let components = self.measure(subgraph, Metric::Components)?.value.unwrap_or(0.0);
                (typical.count * (found.count as f64 - components)).max(1.0)
            }
            Metric::Modularity => MODULARITY_ERROR,
            Metric::Codelength => typical.codelength * found.codelength,
            _ if subgraph.key() == self.whole().key() => 0.0,
            _ => typical.agreement,
        })
    }
}

fn concerns_communities(metric: Metric) -> bool {
    use Metric::{Ami, Codelength, Communities, Modularity, Nmi, Nvi};
    matches!(metric, Communities | Codelength | Modularity | Nmi | Nvi | Ami)
}

/// Its error already allows for the few runs.
fn is_convexity(metric: Metric) -> bool {
    matches!(metric, Metric::Convexity | Metric::CorrectedConvexity | Metric::ComponentConvexity)
}

fn follows_from_size(metric: Metric) -> bool {
    matches!(metric, Metric::Edges | Metric::EdgeFraction | Metric::MeanDegree)
}

fn is_of_the_network(metric: Metric) -> bool {
    matches!(metric, Metric::Nodes | Metric::Weighted)
}

/// Counts of paths multiply, so they are off by factors, which on a map are many powers of ten. The
/// error is such that two of them reach up to the value times the factor squared.
fn error_by_ratio(value: f64, of_sample: f64, others: &[f64]) -> f64 {
    let of_backbone = typical_gap(others.iter().map(|other| (other / value).ln()));
    let logarithm = of_backbone.hypot(of_sample / value);
    value * (2.0 * logarithm).exp_m1() / 2.0
}

/// A little more than their root mean square, since there are only two. It is 0 if there are none.
fn typical_gap(gaps: impl ExactSizeIterator<Item = f64>) -> f64 {
    const WIDENING: f64 = 1.25;
    let count = gaps.len().max(1) as f64;
    WIDENING * gaps.fold(0.0, f64::hypot) / count.sqrt()
}

/// How many edges of a backbone are there only to fill it up, since its few sources never used them.
/// Replicates are then filled up too, and so do not show how the exact scores would choose.
fn guessed_edges(extraction: &Extraction) -> usize {
    let Extraction { ranking, subgraph, .. } = extraction;
    let kept = subgraph.edge_count();
    let is_sampled = ranking.std_error().is_some() && ranking.order() == Order::High;
    // The cut parts edges that all score zero.
    if is_sampled && ranking.score_at(kept) == Some(0.0) {
        kept.saturating_sub(ranking.count_better_than(0.0))
    } else {
        0
    }
}

/// What to say of a quick backbone. The usual note on sampled scores is left out, since every value
/// has its own error, and the way to better ones is not `--exact`.
pub(super) fn diagnostics(extraction: &Extraction) -> Vec<Diagnostic> {
    let mut diagnostics = extraction.diagnostics.clone();
    diagnostics.retain(|note| note.code() != Code::Estimate);
    let guessed = guessed_edges(extraction);
    if guessed > 0 {
        let note = format!(
            "the sampled paths miss {guessed} of its edges, which were picked at random; its errors \
             are therefore only a rough guide"
        );
        diagnostics.push(Diagnostic::new(Code::Estimate, note));
    }
    diagnostics
}
