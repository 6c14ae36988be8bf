//! Which nodes rise and fall.

use super::Track;

/// A node's part in the backbones. It goes by shares of the kept ties, since a backbone that grows
/// would otherwise make all its nodes rise.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct NodeTrend {
    /// How many of the slices with a backbone have it in their data.
    pub present_count: usize,
    /// How many give it a kept tie.
    pub linked_count: usize,
    /// Its kept ties, added up over all slices.
    pub total_degree: usize,
    /// The share of the kept ties that it has, in the first half of the slices and in the second.
    pub shares: [f64; 2],
}

impl NodeTrend {
    /// By how much its share has risen.
    pub fn rise(&self) -> f64 {
        self.shares[1] - self.shares[0]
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
        let size = full.len() / 2;
        let halves = [&full[..size], &full[full.len() - size..]];
        let keeps_some = |half: &&[usize]| half.iter().any(|&at| !self.slices[at].kept.is_empty());
        (self.is_ordered() && halves.iter().all(keeps_some))
            .then(|| halves.map(|half| [half[0], half[size - 1]]))
    }

    pub(super) fn follow_nodes(&mut self) {
        let halves = self.halves();
        let mut trends = vec![NodeTrend::default(); self.names.len()];
        let mut kept = [0.0; 2];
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
                    trend.shares[half] += f64::from(degree);
                }
            }
            if let Some(half) = half {
                kept[half] += slice.kept.len() as f64;
            }
            slice.degrees = degrees;
        }
        for trend in &mut trends {
            trend.shares = [0, 1].map(|half| trend.shares[half] / f64::max(kept[half], 1.0));
        }
        self.trends = trends;
    }
}
