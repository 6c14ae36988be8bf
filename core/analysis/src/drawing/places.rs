//! Where the nodes of a drawing go.

use super::Chart;
use backbone_api::Graph;
use netspine_jobs::HeapBytes;
use netspine_messages::{Error, Result};
use serde::{Deserialize, Serialize};
use std::{str::FromStr, sync::Arc};

pub(super) type Points = Vec<[f32; 2]>;

/// Whose layout a drawing uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, Hash)]
#[non_exhaustive]
pub enum Layout {
    /// That of the backbone's own edges.
    Own,
    /// That of the network, which all its backbones share.
    Network,
    /// The nodes' latitude and longitude, or x and y.
    Coordinates,
    /// That which the slices of a network share. It is not chosen by name.
    Slices,
}

impl Layout {
    /// Every layout that can be chosen.
    pub const ALL: [Self; 3] = [Self::Own, Self::Network, Self::Coordinates];

    /// What users type.
    pub fn name(self) -> &'static str {
        match self {
            Self::Own => "own",
            Self::Network => "network",
            Self::Coordinates => "coordinates",
            Self::Slices => "slices",
        }
    }
}

impl FromStr for Layout {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let found = Self::ALL.into_iter().find(|layout| layout.name() == name);
        found.ok_or_else(|| Error::unknown("layout", name, Self::ALL.map(Self::name)))
    }
}

/// Each node's place.
#[non_exhaustive]
pub struct Places {
    /// The layout that was used.
    pub layout: Layout,
    /// By node, with y growing downwards. Both are NaN for a node that lacks coordinates.
    pub points: Arc<Points>,
    /// The least and the greatest value on each axis. Nodes without any tie may lie outside.
    pub bounds: [[f32; 2]; 2],
    /// The layout in a few words, to follow "drawn".
    pub description: String,
    /// How the places follow from the nodes' coordinates, if they do.
    pub chart: Option<Chart>,
}

impl HeapBytes for Places {
    fn heap_bytes(&self) -> usize {
        let coordinates = self.chart.as_ref().map_or(0, |_| self.points.len());
        self.points.heap_bytes() + coordinates * size_of::<Option<[f64; 2]>>()
    }
}

impl Places {
    /// The places of some points, framed tightly.
    pub(crate) fn new(layout: Layout, points: Arc<Points>, description: &str) -> Self {
        let description = description.to_owned();
        Self { layout, bounds: bounds(points.iter()), points, description, chart: None }
    }

    /// Whether a node has a place.
    #[inline]
    pub fn has(&self, node: u32) -> bool {
        !self.points[node as usize][0].is_nan()
    }

    /// A node's place.
    #[inline]
    pub fn of(&self, node: u32) -> [f32; 2] {
        self.points[node as usize]
    }
}

/// The least and the greatest value on each axis, leaving out NaN.
pub(super) fn bounds<'a>(points: impl Iterator<Item = &'a [f32; 2]> + Clone) -> [[f32; 2]; 2] {
    [0, 1].map(|axis| {
        let values = || points.clone().map(|point| point[axis]).filter(|value| !value.is_nan());
        [values().reduce(f32::min).unwrap_or(0.0), values().reduce(f32::max).unwrap_or(1.0)]
    })
}

/// The nodes that a picture shows: those with a tie in the network, or all if it has none.
pub(super) fn drawn_nodes(graph: &Graph) -> impl Iterator<Item = u32> + Clone {
    graph.nodes().filter(|&node| graph.degree(node) > 0 || graph.edge_count() == 0)
}
