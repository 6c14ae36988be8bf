//! Which nodes rise and fall.

use super::Track;

/// A node's part in the backbones.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct NodeTrend {
    /// How many of the slices with a backbone have it in their data.
    pub present_count: usize,
    /// How many give it a kept tie.
    pub linked_count: usize,
    /// Its kept ties, added up over all slices.
    pub total_degree: usize,
    /// Its mean number of kept ties in the first half of the slices and in the second. Only the
    /// slices that have it in their data count, and a half without any has no value.
    pub degrees: [Option<f64>; 2],
    /// The share of the kept ties that it has in those slices.
    pub shares: [Option<f64>; 2],
}

impl NodeTrend {
    /// How many kept ties it gains, if it is in the data of both halves. It is 0 unless its share
    /// moves the same way, since a backbone that grows would otherwise make all its nodes rise.
    pub fn rise(&self) -> Option<f64> {
        let gain = self.degrees[1]? - self.degrees[0]?;
        let gained_share = self.shares[1]? - self.shares[0]?;
        Some(if gain * gained_share > 0.0 { gain } else { 0.0 })
    }
}

/// Sums over the slices of one half that have a node in their data.
#[derive(Clone, Copy, Default)]
struct Sums {
    slices: usize,
    degrees: usize,
    kept: usize,
}

impl Track {
    /// By node.
    pub fn trends(&self) -> &[NodeTrend] {
        &self.trends
    }

    /// The first and the last slice of each half. Tiny slices are left out, and so is the middle
    /// one of an odd number. There are no halves without an order, or if one keeps no tie.
    pub fn halves(&self) -> Option<[[usize; 2]; 2]> {
        let full = self.full_slices();
        let size = full.len() / 2;
        let halves = [&full[..size], &full[full.len() - size..]];
        let keeps_some = |half: &&[usize]| half.iter().any(|&at| !self.slices[at].kept.is_empty());
        (self.is_ordered() && halves.iter().all(keeps_some))
            .then(|| halves.map(|half| [half[0], half[size - 1]]))
    }

    pub(super) fn follow_nodes(&mut self) {
        let halves = self.halves();
        let mut trends = vec![NodeTrend::default(); self.names.len()];
        let mut sums = vec![[Sums::default(); 2]; self.names.len()];
        for (position, slice) in self.slices.iter_mut().enumerate() {
            let mut degrees = vec![0; slice.nodes.len()];
            for &end in slice.backbone().iter().flat_map(|backbone| backbone.ties.as_flattened()) {
                degrees[end as usize] += 1;
            }
            let holds = |&[first, last]: &[usize; 2]| (first..=last).contains(&position);
            let half =
                halves.and_then(|halves| halves.iter().position(holds)).filter(|_| !slice.is_tiny);
            for (&node, &degree) in slice.nodes.iter().zip(&degrees) {
                let trend = &mut trends[node as usize];
                trend.present_count += 1;
                trend.linked_count += usize::from(degree > 0);
                trend.total_degree += degree as usize;
                if let Some(half) = half {
                    let sums = &mut sums[node as usize][half];
                    sums.slices += 1;
                    sums.degrees += degree as usize;
                    sums.kept += slice.kept.len();
                }
            }
            slice.degrees = degrees;
        }
        for (trend, halves) in trends.iter_mut().zip(sums) {
            let halves = halves.map(|sums| Some(sums).filter(|sums| sums.slices > 0));
            trend.degrees = halves.map(|half| half.map(|it| it.degrees as f64 / it.slices as f64));
            trend.shares =
                halves.map(|half| half.map(|it| it.degrees as f64 / it.kept.max(1) as f64));
        }
        self.trends = trends;
    }
}
