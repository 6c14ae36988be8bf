//! The seed, and how much effort goes into measuring.

use backbone_api::Graph;
use netspine_jobs::{Key, KeyPart};
use netspine_messages::{Error, Result};
use serde::{Deserialize, Serialize};
use std::hash::{Hash, Hasher};
use std::time::Duration;

/// Whether all-pairs work on a large network may sample its sources.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Accuracy {
    /// For searches that measure many backbones: few sources, convexity runs and community trials.
    #[serde(skip_deserializing)]
    Rough,
    /// Exact unless that would take minutes.
    #[default]
    Auto,
    /// Exact, however long it takes.
    Exact,
    /// A first look at a large network, in seconds. A comparison gives each estimate an error that
    /// also covers how its backbone may differ from the exact one.
    #[serde(skip_deserializing)]
    Quick,
}

impl Accuracy {
    /// Whether the network is so large that rough and quick values must be rougher still.
    pub(super) fn is_sketch(self, graph: &Graph) -> bool {
        const LEAST_EDGES: usize = 400_000;
        const LEAST_NODES: usize = 20_000;
        matches!(self, Self::Rough | Self::Quick)
            && graph.edge_count() >= LEAST_EDGES
            && graph.node_count() >= LEAST_NODES
    }

    pub(super) fn source_budget(self, graph: &Graph) -> Option<usize> {
        /// Nodes times edges, about twice CA-CondMat's.
        const EXACT_WORK: usize = 5_000_000_000;
        /// A few seconds' worth, beyond which a first look saves waiting.
        const PROMPT_WORK: usize = 500_000_000;
        let work = graph.node_count().saturating_mul(graph.edge_count());
        match self {
            Self::Rough if self.is_sketch(graph) => Some(16),
            Self::Quick if self.is_sketch(graph) => Some(32),
            Self::Rough | Self::Quick if work > PROMPT_WORK => Some(64),
            Self::Auto if work > EXACT_WORK => Some(1024),
            _ => None,
        }
    }
}

/// How communities are found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Clusters {
    /// They minimise the map equation.
    #[default]
    MapEquation,
    /// They maximise modularity, by the Leiden algorithm.
    Leiden,
}

impl Clusters {
    /// Every choice.
    pub const ALL: &[Self] = &[Self::MapEquation, Self::Leiden];

    /// What users type.
    pub fn name(self) -> &'static str {
        match self {
            Self::MapEquation => "map-equation",
            Self::Leiden => "leiden",
        }
    }
}

impl std::str::FromStr for Clusters {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let found = Self::ALL.iter().copied().find(|clusters| clusters.name() == name);
        found.ok_or_else(|| Error::unknown("method", name, Self::ALL.iter().map(|it| it.name())))
    }
}

/// One of two other ways to make a quick backbone. How far they move a value shows its error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Replicate {
    /// From a quarter of the sources, and with a convex cut that is longer by its error.
    Longer,
    /// From a few more sources than that, and with a cut that is shorter by its error.
    Shorter,
}

impl Replicate {
    pub const BOTH: [Self; 2] = [Self::Longer, Self::Shorter];

    /// The seed must stay, since it also breaks ties. But a sample of another size has other sources.
    pub fn source_budget(self, of_original: usize) -> usize {
        /// Samples are rounded down to whole groups.
        const FEWEST_GROUPS: usize = 4;
        of_original / 4 + if self == Self::Shorter { FEWEST_GROUPS } else { 0 }
    }

    pub fn shifted(self, count: usize, error: usize) -> usize {
        if self == Self::Longer { count + error } else { count.saturating_sub(error) }
    }
}

/// The seed, and how much effort goes into measuring.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Settings {
    /// Decides every random choice.
    pub seed: u64,
    /// Comparisons and experiments average over this many seeds.
    pub repeats: usize,
    /// Expansion runs for each convexity.
    pub runs: usize,
    /// Whether to make all those runs even on a very large network. Another number than the usual one,
    /// or [`Accuracy::Exact`], does that too.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub makes_all_runs: bool,
    /// Optimiser trials for each set of communities.
    pub trials: usize,
    /// How communities are found.
    #[serde(skip_serializing_if = "is_map_equation")]
    pub clusters: Clusters,
    /// The resolution of modularity. A higher one gives smaller Leiden communities.
    #[serde(skip_serializing_if = "is_one")]
    pub resolution: f64,
    /// Whether all-pairs work may be sampled.
    pub accuracy: Accuracy,
    /// Bytes for distance tables, and as many again for the scratch memory of threads. It changes
    /// speed, never results, so it is not saved.
    #[serde(skip)]
    pub memory: usize,
    /// How long a library may go without progress; by default 10 s and 1 s for each 1000 edges.
    #[serde(skip)]
    pub plugin_timeout: Option<Duration>,
    /// Which check of a quick comparison this is, if any.
    #[serde(skip)]
    pub(super) replicate: Option<Replicate>,
}

fn is_map_equation(clusters: &Clusters) -> bool {
    *clusters == Clusters::MapEquation
}

fn is_one(resolution: &f64) -> bool {
    *resolution == 1.0
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            seed: 1,
            repeats: 1,
            runs: 100,
            makes_all_runs: false,
            trials: 10,
            clusters: Clusters::MapEquation,
            resolution: 1.0,
            accuracy: Accuracy::Auto,
            memory: 1 << 30,
            plugin_timeout: None,
            replicate: None,
        }
    }
}

/// Only what can change a result.
impl Hash for Settings {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        let Self {
            seed,
            repeats,
            runs,
            makes_all_runs,
            trials,
            clusters,
            resolution,
            accuracy,
            replicate,
            memory: _,
            plugin_timeout: _,
        } = *self;
        (seed, repeats, runs, makes_all_runs, trials, accuracy, replicate).hash(hasher);
        (clusters, resolution.to_bits()).hash(hasher);
    }
}

impl KeyPart for Settings {
    fn add_to(&self, key: Key) -> Key {
        key.with(Key::of(self))
    }
}

impl Settings {
    /// How communities are found, in a few words that can stand before "communities".
    pub fn clusters_in_words(&self) -> String {
        match self.clusters {
            Clusters::MapEquation => "map-equation".to_owned(),
            Clusters::Leiden if self.resolution == 1.0 => "Leiden".to_owned(),
            Clusters::Leiden => format!("Leiden (resolution {})", self.resolution),
        }
    }

    /// Fails if a count is zero or absurdly large, or the resolution is not positive.
    pub fn validate(&self) -> Result<()> {
        if !(self.resolution > 0.0 && self.resolution.is_finite()) {
            let fault = format!("the resolution must be a number above 0, not {}", self.resolution);
            return Err(Error::Usage(fault));
        }
        let counts = [
            ("repeats", self.repeats, 10_000),
            ("runs", self.runs, 1_000_000),
            ("trials", self.trials, 10_000),
        ];
        match counts.into_iter().find(|&(_, count, most)| !(1..=most).contains(&count)) {
            Some((name, count, most)) => {
                Err(Error::Usage(format!("{name} must be from 1 to {most}, not {count}")))
            }
            None => Ok(()),
        }
    }
}
