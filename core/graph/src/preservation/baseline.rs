//! The distances in a network of edges or of arcs, with which those in its backbones are compared.

use super::lengths::Lengths;
use crate::paths::countdown::Countdown;
use crate::{Cancelled, Progress};
use rayon::prelude::*;

/// 64 MB of distances. The sources beyond them are searched anew for each backbone.
const MOST_STORED_DISTANCES: usize = 8_000_000;

pub(crate) struct Baseline {
    pub network: Lengths,
    /// Some sources in increasing order, each with its distance to every node.
    stored: Vec<(u32, Vec<f64>)>,
}

/// What one source found.
pub(crate) struct Ratios {
    /// Of the distance in the network over that in the backbone.
    pub sum: f64,
    /// The other nodes that it reaches in the network.
    pub targets: usize,
}

impl Baseline {
    /// Searches the network from as many of the first sources as there is room for.
    pub fn new(
        network: Lengths,
        sources: impl Iterator<Item = u32>,
        progress: Progress,
    ) -> Result<Self, Cancelled> {
        let room = MOST_STORED_DISTANCES / network.node_count().max(1);
        let mut first: Vec<u32> = sources.take(room).collect();
        first.sort_unstable();
        let stored =
            from_each(&first, progress, |source| (source, network.distances_from(source)))?;
        Ok(Self { network, stored })
    }

    /// Searches the backbone, and the network too unless its distances are stored.
    pub fn ratios(&self, backbone: &Lengths, source: u32) -> Ratios {
        let stretched = backbone.distances_from(source);
        match self.stored.binary_search_by_key(&source, |&(stored, _)| stored) {
            Ok(position) => Ratios::between(&self.stored[position].1, &stretched),
            Err(_) => Ratios::between(&self.network.distances_from(source), &stretched),
        }
    }

    pub fn heap_bytes(&self) -> usize {
        size_of::<f64>() * self.stored.len() * self.network.node_count() + self.network.heap_bytes()
    }
}

impl Ratios {
    fn between(original: &[f64], stretched: &[f64]) -> Self {
        let mut ratios = Self { sum: 0.0, targets: 0 };
        for (&original, &stretched) in original.iter().zip(stretched) {
            if original > 0.0 && original.is_finite() {
                ratios.sum += original / stretched;
                ratios.targets += 1;
            }
        }
        ratios
    }
}

/// Does work for each source, in parallel, and keeps their order.
pub(super) fn from_each<T: Send>(
    sources: &[u32],
    progress: Progress,
    work: impl Fn(u32) -> T + Sync,
) -> Result<Vec<T>, Cancelled> {
    let countdown = Countdown::new(sources.len() as u64, progress);
    sources.par_iter().map(|&source| countdown.advance(1).map(|()| work(source))).collect()
}
