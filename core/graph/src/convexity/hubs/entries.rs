//! What one node's label holds.

use crate::index::{Rank, TiVec};

/// Longer than any path, safe to add to one, and odd.
pub(super) const FAR: u32 = u32::MAX / 2;

/// One hub of a node's label.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub hub: Rank,
    /// Twice the distance to it. The border uses the spare bit to tell equally long paths apart.
    pub doubled: u32,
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
