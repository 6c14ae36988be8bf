//! Hub labels: d(u, v) is the least d(u, h) + d(h, v) over the hubs h that the labels L(u) and L(v)
//! share.

use super::building::{GROWTH, build};
use super::entries::Entry;
use crate::{Cancelled, Graph, Progress, vector::Instructions};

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
