//! The method that the field uses for a kind of data.

use netspine_engine::{Dataset, Study, Variant, WeightsAre, messages::Code};
use netspine_formats::Similarity;
use std::fmt;

/// The kind of data is judged by about this many weights, so that it can be asked on every frame.
const SAMPLED_WEIGHTS: usize = 500;

/// Flows differ by orders of magnitude: the largest is at least this many times the median.
const SPREAD_OF_FLOWS: f64 = 100.0;

/// The method that the field uses for a kind of network. It displays as a sentence without its stop.
#[derive(Clone, Copy)]
pub struct Custom {
    /// The kind of data, in the plural.
    pub kind: &'static str,
    /// Its name, and any parameters.
    pub method: &'static str,
}

const CORRELATIONS: Custom = Custom { kind: "correlations", method: "tmfg" };
const SIMILARITIES: Custom = Custom { kind: "similarities", method: "tmfg" };
const MEMBERSHIPS: Custom = Custom { kind: "memberships", method: "sdsm" };
const DENSE_PROJECTION: Custom = Custom { kind: "a dense projection", method: "sdsm" };
const DIRECTED_FLOWS: Custom = Custom { kind: "directed flows", method: "disparity" };
/// By the end at which the reporters are. The others' totals are incomplete, so no test may use them.
const REPORTED_FLOWS: [Custom; 2] = [
    Custom { kind: "few reporters", method: "disparity:ends=out" },
    Custom { kind: "few reporters", method: "disparity:ends=in" },
];
const FLOWS: Custom = Custom { kind: "flows and other uneven weights", method: "disparity" };

impl Custom {
    /// The method without its parameters.
    pub fn name(&self) -> &'static str {
        self.method.split(':').next().unwrap_or(self.method)
    }
}

impl fmt::Display for Custom {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { kind, method } = *self;
        match method {
            "tmfg" => write!(out, "The usual methods for {kind} are spanning-tree and {method}"),
            _ => write!(out, "The usual method for {kind} is {method}"),
        }
    }
}

/// The customary method for a network that the paper's four were not made for, unless it is present.
pub fn custom(study: &Study, present: &[Variant]) -> Option<Custom> {
    let custom = for_data(study.dataset())?;
    let applies = study.registry().find(custom.name()).is_ok_and(|plugin| study.applies(plugin));
    let is_present = present.iter().any(|variant| variant.spec.name == custom.name());
    (applies && !is_present).then_some(custom)
}

fn for_data(dataset: &Dataset) -> Option<Custom> {
    let graph = dataset.graph();
    let nodes = graph.node_count();
    let is_dense = 4 * graph.edge_count() >= nodes * nodes.saturating_sub(1);
    match dataset.input().read.similarity.filter(|_| dataset.network().cases().is_some()) {
        Some(similarity) if similarity.is_correlation() => return Some(CORRELATIONS),
        None | Some(Similarity::Count) => {}
        Some(_) => return Some(SIMILARITIES),
    }
    if dataset.network().papers().is_some() {
        // Coauthorships are sparse, and are what convex skeletons are for. Where no pair meets
        // twice, as in one large paper, no null model can tell the pairs apart.
        return match dataset.paper_noun() {
            _ if graph.weights().is_none() => None,
            "paper" | "reference" => is_dense.then_some(DENSE_PROJECTION),
            _ => Some(MEMBERSHIPS),
        };
    }
    if dataset.is_directed() {
        let has_few = dataset.diagnostics().iter().any(|one| one.code() == Code::FewReporters);
        let few = has_few.then(|| dataset.network().few_reporters()).flatten();
        return Some(few.map_or(DIRECTED_FLOWS, |(_, end)| REPORTED_FLOWS[end]));
    }
    let mut weights: Vec<f64> = {
        let all = graph.weights()?;
        all.iter().copied().step_by(all.len().div_ceil(SAMPLED_WEIGHTS).max(1)).collect()
    };
    weights.sort_by(f64::total_cmp);
    let largest = *weights.last()?;
    let are_strengths = dataset.input().weights_are == WeightsAre::Strength;
    if is_dense && dataset.is_signed() {
        Some(CORRELATIONS)
    } else if is_dense && are_strengths && largest <= 1.0 {
        Some(SIMILARITIES)
    } else {
        (are_strengths && largest >= SPREAD_OF_FLOWS * weights[weights.len() / 2]).then_some(FLOWS)
    }
}
