//! Hub labels: d(u, v) is the least d(u, h) + d(h, v) over the hubs h that the labels L(u) and L(v)
//! share.

use super::building::{GROWTH, build};
use crate::index::{Rank, TiVec};
use crate::{Cancelled, Graph, Progress, vector::Instructions};

/// Longer than any path, safe to add to one, and odd.
pub(super) const FAR: u32 = u32::MAX / 2;

/// One hub of a node's label.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub hub: Rank,
    /// Twice the distance to it. The border uses the spare bit to tell equally long paths apart.
    pub doubled: u32,
}

/// All distances in a connected graph.
pub(in crate::convexity) struct HubLabels {
    /// By node: its label, by rising rank.
    labels: Vec<Vec<Entry>>,
    /// The mean length of a label, rounded up.
    pub mean_length: usize,
    pub instructions: Instructions,
}

impl HubLabels {
    /// About the most that labels of a `mean_length` take, with the room that growing lists leave.
    pub fn bytes(nodes: usize, mean_length: usize) -> usize {
        let room = if mean_length == 0 { 0 } else { mean_length + GROWTH };
        nodes.saturating_mul(room * size_of::<Entry>())
    }

    /// The longest mean length at which labels fit in `memory`.
    pub fn longest_within(nodes: usize, memory: usize) -> usize {
        (memory / (nodes * size_of::<Entry>())).saturating_sub(GROWTH)
    }

    /// The labels, unless their mean length exceeds `longest`. Time is O(m·length²) at worst.
    pub fn new(
        graph: &Graph,
        longest: usize,
        progress: Progress,
    ) -> Result<Option<Self>, Cancelled> {
        let count = graph.node_count();
        let Some(labels) = build(graph, longest.saturating_mul(count), progress)? else {
            return Ok(None);
        };
        let mean_length = labels.iter().map(Vec::len).sum::<usize>().div_ceil(count);
        Ok(Some(Self { labels, mean_length, instructions: Instructions::best() }))
    }

    pub(super) fn node_count(&self) -> usize {
        self.labels.len()
    }

    #[inline(always)]
    pub(super) fn of(&self, node: u32) -> &[Entry] {
        &self.labels[node as usize]
    }
}

/// One node's label spread out by hub, so that one pass over another label gives their distance.
#[derive(Default)]
pub(super) struct DenseLabel {
    /// The doubled distances of `entries`, and [`FAR`] for all other hubs.
    by_hub: TiVec<Rank, u32>,
    entries: Vec<Entry>,
}

impl DenseLabel {
    pub fn load(&mut self, node_count: usize, label: &[Entry]) {
        self.by_hub.resize(node_count, FAR);
        for entry in self.entries.drain(..) {
            self.by_hub[entry.hub] = FAR;
        }
        self.entries.extend(label);
        for entry in label {
            self.by_hub[entry.hub] = entry.doubled;
        }
    }

    /// Twice the distance to the owner of `label`.
    pub fn doubled_distance(&self, label: &[Entry]) -> u32 {
        label.iter().map(|entry| self.by_hub[entry.hub] + entry.doubled).fold(FAR, u32::min)
    }

    /// Whether that is at most `limit`, without reading on once it is. The last hubs are the
    /// nearest, and so the likeliest.
    pub fn is_within(&self, label: &[Entry], limit: u32) -> bool {
        label.iter().rev().any(|entry| self.by_hub[entry.hub] + entry.doubled <= limit)
    }
}
