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
    /// How many slices of the first half have it in their data, and how many of the second.
    pub present_in_halves: [usize; 2],
    /// Its mean number of kept ties in each half, if there are [halves](Track::halves). It has none
    /// in a slice that lacks it, so that one large paper does not make an author a hub.
    pub degrees: Option<[f64; 2]>,
    /// The share of each half's kept ties that it has.
    pub shares: Option<[f64; 2]>,
}

impl NodeTrend {
    /// How many kept ties it gains from one half to the other. It is 0 unless its share moves the
    /// same way, since a backbone that grows would otherwise make all its nodes rise.
    pub fn rise(&self) -> Option<f64> {
        let [gain, gained_share] = [self.degrees?, self.shares?].map(|[early, late]| late - early);
        Some(if gain * gained_share > 0.0 { gain } else { 0.0 })
    }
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
        let size = self.half_size();
        let halves = [&full[..size], &full[full.len() - size..]];
        let keeps_some = |half: &&[usize]| half.iter().any(|&at| !self.slices[at].kept.is_empty());
        (self.is_ordered() && halves.iter().all(keeps_some))
            .then(|| halves.map(|half| [half[0], half[size - 1]]))
    }

    /// How many slices each half has.
    pub(super) fn half_size(&self) -> usize {
        self.full_slices().len() / 2
    }

    pub(super) fn follow_nodes(&mut self) {
        let halves = self.halves();
        let mut trends = vec![NodeTrend::default(); self.names.len()];
        let mut degree_sums = vec![[0; 2]; self.names.len()];
        let mut kept_sums = [0; 2];
        for (position, slice) in self.slices.iter_mut().enumerate() {
            let mut degrees = vec![0; slice.nodes.len()];
            for &end in slice.backbone().iter().flat_map(|backbone| backbone.ties.as_flattened()) {
                degrees[end as usize] += 1;
            }
            let holds = |&[first, last]: &[usize; 2]| (first..=last).contains(&position);
            let half =
                halves.and_then(|halves| halves.iter().position(holds)).filter(|_| !slice.is_tiny);
            if let Some(half) = half {
                kept_sums[half] += slice.kept.len();
            }
            for (&node, &degree) in slice.nodes.iter().zip(&degrees) {
                let trend = &mut trends[node as usize];
                trend.present_count += 1;
                trend.linked_count += usize::from(degree > 0);
                trend.total_degree += degree as usize;
                if let Some(half) = half {
                    trend.present_in_halves[half] += 1;
                    degree_sums[node as usize][half] += degree as usize;
                }
            }
            slice.degrees = degrees;
        }
        let half_size = self.half_size() as f64;
        for (trend, sums) in trends.iter_mut().zip(degree_sums).filter(|_| halves.is_some()) {
            trend.degrees = Some(sums.map(|sum| sum as f64 / half_size));
            trend.shares = Some([0, 1].map(|half| sums[half] as f64 / kept_sums[half] as f64));
        }
        self.trends = trends;
    }
}
