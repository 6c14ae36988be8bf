//! The numbers that describe a network or a backbone: one table, and a file for each family.

mod clustering;
mod communities;
mod convexity;
mod direction;
mod labels;
mod linear;
mod paths;
mod preservation;
mod size;
mod weights;

pub(crate) use convexity::MeasuredConvexity;

use crate::{Clusters, Measurement, Study, Subgraph};
use netspine_formats::Value;
use netspine_messages::{Error, Result};
use std::{fmt, str::FromStr};

/// What sets a metric apart from a plain real number that every table shows.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Trait {
    /// A whole number, until it is averaged.
    Count,
    /// Left out of tables that people read, unless they ask for it. JSON and the report have it.
    Minor,
    /// Left out of those tables if the network has no weights.
    NeedsWeights,
    /// Left out everywhere if the network has no labels.
    NeedsLabels,
    /// Left out everywhere if the network is undirected.
    NeedsArcs,
    /// Measured only for those who ask for it by name, or for advice.
    OnRequest,
    /// Shown straight after the size, since it tells backbones apart the most.
    Leading,
    /// Among backbones of one size, the highest value wins.
    HighIsGood,
    /// Among backbones of one size, the value nearest to the network's wins.
    NearIsGood,
    /// It describes only the largest component, so a shattered backbone cannot win.
    OfLargestComponent,
}

macro_rules! metrics {
    ($($metric:ident, $name:literal, $symbol:literal, $words:literal, $measure:path, [$($trait:ident),*], $meaning:literal;)+) => {
        /// A number that describes a network or a backbone.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Metric {
            $(#[doc = $meaning] $metric),+
        }

        impl Metric {
            /// Every metric.
            pub const ALL: &[Self] = &[$(Self::$metric),+];

            /// Its name in JSON and in `--metrics`.
            pub fn name(self) -> &'static str {
                match self { $(Self::$metric => $name),+ }
            }

            /// A short heading, which is the paper's symbol if it has one.
            pub fn symbol(self) -> &'static str {
                match self { $(Self::$metric => $symbol),+ }
            }

            /// A heading in a word or two.
            pub fn words(self) -> &'static str {
                match self { $(Self::$metric => $words),+ }
            }

            /// What it measures, in one line.
            pub fn meaning(self) -> &'static str {
                match self { $(Self::$metric => $meaning),+ }
            }

            pub(super) fn has(self, wanted: Trait) -> bool {
                let traits: &[Trait] = match self { $(Self::$metric => &[$(Trait::$trait),*]),+ };
                traits.contains(&wanted)
            }
        }

        impl Study {
            /// One metric of the network or a backbone. Only the work that it needs is done.
            pub fn measure(&self, subgraph: &Subgraph, metric: Metric) -> Result<Measurement> {
                match metric { $(Metric::$metric => $measure(self, subgraph)),+ }
            }
        }
    };
}

// Each has its variant, its name in JSON, its symbol, its heading in words, the function that measures
// it, its traits and its meaning. New ones go last, so that the columns of CSV files stay where they are.
metrics! {
    Nodes, "nodes", "nodes", "nodes", size::nodes, [Count, Minor],
        "Number of nodes; a backbone keeps them all";
    Edges, "edges", "edges", "edges", size::edges, [Count, Leading],
        "Number of edges";
    Weighted, "weighted", "weighted", "weighted", weights::are_used, [Minor],
        "Whether backbones and communities use weights";
    EdgeFraction, "edge_fraction", "kept", "edges kept", size::edge_fraction, [],
        "Fraction of the network's edges that are kept";
    WeightFraction, "weight_fraction", "weight", "weight kept", weights::fraction, [NeedsWeights, HighIsGood],
        "Fraction of the network's total weight that is kept";
    Components, "components", "comps", "components", size::components, [Count, Minor],
        "Number of connected components, isolated nodes included";
    LccFraction, "lcc_fraction", "s", "largest", size::lcc_fraction, [Leading, HighIsGood],
        "Fraction of nodes in the largest component; 1 is connected";
    MeanDegree, "mean_degree", "⟨k⟩", "degree", size::mean_degree, [],
        "Mean degree: the neighbours of an average node";
    Clustering, "clustering", "C", "clustering", clustering::mean, [Leading, NearIsGood],
        "Clustering: how often two neighbours of a node are linked";
    MeanDistance, "mean_distance", "⟨ℓ⟩", "distance", paths::mean_distance, [Leading, NearIsGood, OfLargestComponent],
        "Mean distance in hops, within the largest component";
    Geodesics, "geodesics", "σ", "geodesics", paths::geodesics, [],
        "Mean number of shortest paths per pair; 1 if all are unique";
    Convexity, "convexity", "X", "uncorrected", convexity::plain, [Minor, HighIsGood, OfLargestComponent],
        "Convexity of the largest component; 1 for a tree of cliques";
    CorrectedConvexity, "corrected_convexity", "Xs", "convexity", convexity::corrected, [Leading, HighIsGood],
        "Corrected convexity s·X; 1 for a connected tree of cliques";
    MeanWeight, "mean_weight", "⟨w⟩", "mean weight", weights::mean, [NeedsWeights, HighIsGood],
        "Mean weight of the edges; high if strong edges are kept";
    Communities, "communities", "groups", "communities", communities::count, [Count],
        "Number of map-equation communities";
    Codelength, "codelength", "bits", "codelength", communities::codelength, [Minor],
        "Bits per step to describe a random walk; lower is more modular";
    Nmi, "nmi", "NMI", "NMI", communities::nmi, [Leading],
        "Agreement of communities; many small ones inflate it, so see AMI";
    Nvi, "nvi", "NVI", "NVI", communities::nvi, [Minor],
        "Distance from the network's communities; 0 is identical";
    LabelModularity, "label_modularity", "Q", "modularity", labels::modularity, [NeedsLabels, HighIsGood],
        "Modularity of the labels; high if edges stay within a label";
    InterLabelRemoved, "inter_label_removed", "inter", "inter-label", labels::inter_label_removed, [NeedsLabels, HighIsGood],
        "Fraction of the removed edges that join different labels";
    Ami, "ami", "AMI", "AMI", communities::ami, [Leading, HighIsGood],
        "Agreement with the network's communities; 1 is identical, 0 is chance";
    ConnectivityKept, "connectivity_kept", "connectivity", "connectivity", preservation::connectivity, [OnRequest, HighIsGood],
        "Share of the network's connected pairs that stay connected";
    DistancesKept, "distances_kept", "distances", "distances", preservation::distances, [OnRequest, HighIsGood],
        "Mean of each pair's distance in the network over that in the backbone";
    HubsKept, "hubs_kept", "hubs", "hubs", preservation::hubs, [OnRequest, HighIsGood],
        "Rank correlation of the nodes' strengths, or degrees";
    ClusteringKept, "clustering_kept", "clustering", "clustering kept", clustering::kept, [OnRequest, HighIsGood],
        "Overlap of each node's clustering with what it had in the network";
    Reciprocity, "reciprocity", "r", "reciprocity", direction::reciprocity, [NeedsArcs, NearIsGood],
        "Fraction of the arcs that have an opposite";
    SccFraction, "scc_fraction", "scc", "strong", direction::scc_fraction, [NeedsArcs, Leading, HighIsGood],
        "Fraction of nodes in the largest set that all reach each other along arcs";
    ComponentConvexity, "component_convexity", "Xc", "convexity", convexity::by_component, [Minor, HighIsGood],
        "Mean convexity of the components of 3 or more nodes; 1 for trees of cliques";
    Modularity, "modularity", "Qc", "own Q", communities::modularity, [OnRequest],
        "Modularity of its own communities; sparser networks tend to have more";
}

impl Metric {
    /// What `stats` reports.
    pub const STATS: &[Self] = &[
        Self::Nodes,
        Self::Edges,
        Self::Weighted,
        Self::Components,
        Self::LccFraction,
        Self::MeanDegree,
        Self::MeanWeight,
        Self::Clustering,
        Self::MeanDistance,
        Self::Geodesics,
        Self::Convexity,
        Self::CorrectedConvexity,
    ];

    /// Whether it is defined only for a network with labels.
    pub fn needs_labels(self) -> bool {
        self.has(Trait::NeedsLabels)
    }

    /// Whether it is defined only for a directed network.
    pub fn needs_arcs(self) -> bool {
        self.has(Trait::NeedsArcs)
    }

    /// What it measures in a directed network, if that needs other words.
    fn meaning_on_arcs(self) -> Option<&'static str> {
        Some(match self {
            Self::Edges => "Number of arcs",
            Self::EdgeFraction => "Fraction of the network's arcs that are kept",
            Self::Components => "Number of components, direction ignored, isolated nodes included",
            Self::LccFraction => "Fraction of nodes in the largest component, direction ignored",
            Self::MeanDegree => "Mean number of neighbours, direction ignored",
            Self::Clustering => {
                "Clustering, direction ignored: how often two neighbours are linked"
            }
            Self::MeanDistance => "Mean hops along arcs, over only the pairs that have a path",
            Self::Geodesics => "Mean number of shortest paths along arcs; 1 if all are unique",
            Self::Convexity => "Convexity of the largest component, direction ignored",
            Self::CorrectedConvexity => {
                "Corrected convexity, direction ignored; 1 for a tree of cliques"
            }
            Self::ComponentConvexity => "Mean convexity of the components, direction ignored",
            Self::Communities => "Number of map-equation communities, with flow along the arcs",
            Self::LabelModularity => "Modularity of the labels, direction ignored",
            Self::ConnectivityKept => {
                "Share of the pairs with a path along arcs that still have one"
            }
            Self::HubsKept => "Mean rank correlation of the nodes' out- and in-strengths",
            Self::ClusteringKept => {
                "Overlap of each node's clustering with the network's, direction ignored"
            }
            _ => return None,
        })
    }

    /// One of its values as JSON and tables hold it.
    pub fn typed(self, value: f64) -> Value {
        match self {
            Self::Weighted => Value::Boolean(value > 0.0),
            _ if self.is_count() && value.fract() == 0.0 => Value::Integer(value as i64),
            _ => Value::Float(value),
        }
    }

    /// Whether it is a whole number, until it is averaged.
    pub(super) fn is_count(self) -> bool {
        self.has(Trait::Count)
    }
}

impl Study {
    /// The metrics of a full comparison: all that are defined for this dataset, but for those that
    /// are measured only on request.
    pub fn metrics(&self) -> Vec<Metric> {
        let has_labels = self.dataset.labels().is_some();
        let mut metrics = Metric::ALL.to_vec();
        metrics.retain(|metric| !metric.has(Trait::OnRequest));
        metrics.extend((self.settings.clusters == Clusters::Leiden).then_some(Metric::Modularity));
        metrics.retain(|metric| has_labels || !metric.needs_labels());
        metrics.retain(|metric| self.dataset.is_directed() || !metric.needs_arcs());
        metrics
    }

    /// [`Metric::STATS`], and those that the network's direction and labels add.
    pub fn stats(&self) -> Vec<Metric> {
        let mut metrics = Metric::STATS.to_vec();
        metrics.extend(self.metrics().into_iter().filter(|metric| metric.needs_arcs()));
        metrics.extend(self.dataset.labels().map(|_| Metric::LabelModularity));
        metrics.push(Metric::ComponentConvexity);
        metrics
    }

    /// What a metric measures on this network, in one line.
    pub fn meaning(&self, metric: Metric) -> &'static str {
        // The other distances on screen count hops, so this must not be taken for one of them.
        if metric == Metric::DistancesKept && self.dataset.graph().weights().is_some() {
            return "Mean of the network's weighted distance (not hops) over the backbone's";
        }
        if metric == Metric::Communities && self.settings.clusters == Clusters::Leiden {
            return "Number of Leiden communities";
        }
        metric.meaning_on_arcs().filter(|_| self.dataset.is_directed()).unwrap_or(metric.meaning())
    }

    /// The metrics worth a place in a table that people read, the most telling first.
    pub fn headline_metrics(&self) -> Vec<Metric> {
        let has_weights = self.dataset.network().weights.is_some();
        let mut metrics = self.metrics();
        metrics.retain(|metric| !metric.has(Trait::Minor));
        metrics.retain(|metric| has_weights || !metric.has(Trait::NeedsWeights));
        // A screen that has room for only one of AMI and NMI is to show the fair one.
        metrics.sort_by_key(|&metric| (!metric.has(Trait::Leading), metric == Metric::Nmi));
        metrics.into_iter().map(|metric| self.suited_metric(metric)).collect()
    }

    /// The metric itself, or the one that takes its place on this network. In many pieces, Xs is
    /// near 0 for every backbone, since it is multiplied by the largest component's share.
    pub fn suited_metric(&self, metric: Metric) -> Metric {
        match metric {
            Metric::CorrectedConvexity if self.dataset.pieces().are_many => {
                Metric::ComponentConvexity
            }
            other => other,
        }
    }
}

impl fmt::Display for Metric {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

impl FromStr for Metric {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let found = Self::ALL.iter().find(|metric| metric.name() == name.trim());
        found.copied().ok_or_else(|| {
            Error::unknown("metric", name, Self::ALL.iter().map(|metric| metric.name()))
        })
    }
}
