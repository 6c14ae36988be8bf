//! A small directed network of exports, from a gravity model.

use super::normal::normal;
use crate::{Digraph, random};

/// The countries in each region.
const REGIONS: [usize; 4] = [18, 16, 14, 12];
/// The ratio of the largest economy of a region to its smallest.
const SIZE_RANGE: f64 = 12.0;
/// The typical exports between two of the smallest economies, in one region and in two.
const WITHIN_REGION: f64 = 6.0;
const BETWEEN_REGIONS: f64 = 0.25;
/// The deviation of the logarithm of a flow: the part that both directions share, and their own.
const PAIR_NOISE: f64 = 0.7;
const ARC_NOISE: f64 = 0.8;
/// Smaller flows go unrecorded, which leaves many arcs without an opposite.
const LEAST_FLOW: f64 = 10.0;

/// Who exports how much to whom.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Trade {
    /// Arcs lead from the exporter, and their weights are whole numbers.
    pub digraph: Digraph,
    /// Each country's region, from 0. A region's countries are consecutive, the largest first.
    pub regions: Vec<u32>,
}

/// Exports among 60 countries in four regions. A flow grows with the sizes of both economies, and is
/// far larger within a region.
pub fn trade(seed: u64) -> Trade {
    let generator = &mut random::stream(seed, "trade", 0);
    let mut regions = Vec::new();
    let mut sizes = Vec::new();
    for (region, count) in (0..).zip(REGIONS) {
        for rank in 1..=count {
            regions.push(region);
            // A power of the rank, from the whole range for the first down to 1 for the last.
            let exponent = 1.0 - libm::log(rank as f64) / libm::log(count as f64);
            sizes.push(libm::pow(SIZE_RANGE, exponent));
        }
    }
    let mut flows = Vec::new();
    for u in 0..sizes.len() {
        for v in 0..u {
            let affinity = if regions[u] == regions[v] { WITHIN_REGION } else { BETWEEN_REGIONS };
            let typical =
                affinity * sizes[u] * sizes[v] * libm::exp(PAIR_NOISE * normal(generator));
            for arc in [[u as u32, v as u32], [v as u32, u as u32]] {
                let flow = (typical * libm::exp(ARC_NOISE * normal(generator))).round();
                if flow >= LEAST_FLOW {
                    flows.push((arc, flow));
                }
            }
        }
    }
    flows.sort_by_key(|&(arc, _)| arc);
    let (arcs, weights) = flows.into_iter().unzip();
    let digraph = Digraph::new(sizes.len(), arcs, Some(weights)).expect("each arc is drawn once");
    Trade { digraph, regions }
}
