//! What a user may want of a backbone.

use crate::Metric;
use netspine_messages::{Error, Result};
use serde::{Deserialize, Serialize};
use std::{fmt, str::FromStr};

/// What a user may want of a backbone. Each is measured from 0 to 1, and more is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, Hash)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Goal {
    /// Connected pairs stay connected.
    Connectivity,
    /// Much of the total weight is kept.
    Weight,
    /// The communities are the network's.
    Communities,
    /// Paths are hardly longer.
    Distances,
    /// The nodes keep their order by strength.
    Hubs,
    /// Each node keeps its clustering.
    Clustering,
    /// It is near a tree of cliques. This is simplicity gained, not structure kept.
    Convexity,
}

impl Goal {
    /// Every goal.
    pub const ALL: &[Self] = &[
        Self::Connectivity,
        Self::Weight,
        Self::Communities,
        Self::Distances,
        Self::Hubs,
        Self::Clustering,
        Self::Convexity,
    ];

    /// Its name on the command line and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Connectivity => "connectivity",
            Self::Weight => "weight",
            Self::Communities => "communities",
            Self::Distances => "distances",
            Self::Hubs => "hubs",
            Self::Clustering => "clustering",
            Self::Convexity => "convexity",
        }
    }

    /// The metric that measures it, unless another [takes its place](crate::Study::suited_metric).
    pub fn metric(self) -> Metric {
        match self {
            Self::Connectivity => Metric::ConnectivityKept,
            Self::Weight => Metric::WeightFraction,
            Self::Communities => Metric::Ami,
            Self::Distances => Metric::DistancesKept,
            Self::Hubs => Metric::HubsKept,
            Self::Clustering => Metric::ClusteringKept,
            Self::Convexity => Metric::CorrectedConvexity,
        }
    }

    /// Why a network may have no value for it.
    pub(super) fn why_undefined(self) -> &'static str {
        match self {
            Self::Weight => "the network has no weights",
            Self::Communities => "the network is one community",
            Self::Hubs => "all nodes are equally strong",
            Self::Clustering => "the network has no triangle",
            Self::Connectivity | Self::Distances | Self::Convexity => "the network has no edges",
        }
    }
}

impl fmt::Display for Goal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

impl FromStr for Goal {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let found = Self::ALL.iter().find(|goal| goal.name() == name.trim());
        found
            .copied()
            .ok_or_else(|| Error::unknown("goal", name, Self::ALL.iter().map(|goal| goal.name())))
    }
}
