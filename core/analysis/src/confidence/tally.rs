//! Adds up the outcomes. Only the ranks take more memory with each.

use super::outcome::Outcome;
use netspine_jobs::HeapBytes;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// What the first so many variations come to.
#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Sums {
    pub tried: usize,
    /// The index of each that failed, with the reason for the first few.
    pub failures: Vec<(usize, String)>,
    /// By the dataset's edges: how many variations keep it, and how many have it.
    pub kept: Vec<u32>,
    pub present: Vec<u32>,
    /// The ends of the kept ties that the dataset lacks, and how many variations keep each.
    pub new_ties: Vec<([u32; 2], u32)>,
    /// By node.
    pub ranks: Vec<RankRange>,
    /// By community.
    pub overlaps: Vec<f64>,
    /// The fewest and the most edges that a variation keeps.
    pub sizes: [usize; 2],
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(super) struct RankRange {
    pub low: u32,
    pub high: u32,
    pub firsts: u32,
}

impl Sums {
    pub fn succeeded(&self) -> usize {
        self.tried - self.failures.len()
    }
}

pub(super) struct Tally {
    /// All but the ranks and the new ties.
    sums: Sums,
    new_ties: BTreeMap<[u32; 2], u32>,
    /// The ranks of all nodes, one variation after another.
    ranks: Vec<u32>,
}

impl Tally {
    pub fn new(edge_count: usize) -> Self {
        let sums = Sums {
            kept: vec![0; edge_count],
            present: vec![0; edge_count],
            sizes: [usize::MAX, 0],
            ..Sums::default()
        };
        Self { sums, new_ties: BTreeMap::new(), ranks: Vec::new() }
    }

    pub fn tried(&self) -> usize {
        self.sums.tried
    }

    /// Adds the next variation, or why it failed. They must come in order, since floats are summed.
    pub fn add(&mut self, outcome: Result<Outcome, String>) {
        const MOST_REASONS: usize = 50;
        let sums = &mut self.sums;
        sums.tried += 1;
        let Outcome { edges, new_ties, ranks, overlaps } = match outcome {
            Ok(outcome) => outcome,
            Err(reason) => {
                let reason =
                    if sums.failures.len() < MOST_REASONS { reason } else { String::new() };
                return sums.failures.push((sums.tried - 1, reason));
            }
        };
        let mut size = new_ties.len();
        for (edge, is_kept) in edges {
            sums.present[edge as usize] += 1;
            sums.kept[edge as usize] += u32::from(is_kept);
            size += usize::from(is_kept);
        }
        sums.sizes = [sums.sizes[0].min(size), sums.sizes[1].max(size)];
        for ends in new_ties {
            *self.new_ties.entry(ends).or_default() += 1;
        }
        sums.overlaps.resize(overlaps.len(), 0.0);
        for (sum, overlap) in sums.overlaps.iter_mut().zip(overlaps) {
            *sum += overlap;
        }
        self.ranks.extend(ranks);
    }

    pub fn sums(&self) -> Sums {
        let count = self.sums.succeeded();
        let node_count = self.ranks.len().checked_div(count).unwrap_or(0);
        // So many ranks at each end lie outside the central 95%.
        let outside = count / 40;
        let mut ranges = Vec::with_capacity(node_count);
        for node in 0..node_count {
            let mut ranks: Vec<u32> =
                self.ranks[node..].iter().copied().step_by(node_count).collect();
            ranges.push(RankRange {
                firsts: ranks.iter().filter(|&&rank| rank == 1).count() as u32,
                low: *ranks.select_nth_unstable(outside).1,
                high: *ranks.select_nth_unstable(count - 1 - outside).1,
            });
        }
        let new_ties = self.new_ties.iter().map(|(&ends, &count)| (ends, count)).collect();
        Sums { ranks: ranges, new_ties, ..self.sums.clone() }
    }
}

impl HeapBytes for Sums {
    fn heap_bytes(&self) -> usize {
        self.failures.heap_bytes()
            + self.kept.heap_bytes()
            + self.present.heap_bytes()
            + self.new_ties.heap_bytes()
            + size_of_val(&self.ranks[..])
            + self.overlaps.heap_bytes()
    }
}

impl HeapBytes for Tally {
    fn heap_bytes(&self) -> usize {
        self.sums.heap_bytes() + self.ranks.heap_bytes() + 24 * self.new_ties.len()
    }
}
