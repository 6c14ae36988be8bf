//! Adding up vectors from groups of sources, in parallel but in a fixed order.

use super::estimate::norm;
use crate::Cancelled;

/// The vectors from some groups of sources.
pub(crate) struct GroupSum {
    pub sum: Vec<f64>,
    /// The number of groups.
    count: f64,
    /// For each of the equal parts of the vectors: the root of their squared deviations from their
    /// mean. There are none unless the groups are a sample.
    spreads: Vec<f64>,
}

impl GroupSum {
    /// Halves the groups until one is left, and merges as Chan, Golub and LeVeque (1979) do. The tree
    /// of additions depends on the number of groups alone, never on the threads. There must be a group.
    pub fn of<G: Sync>(
        groups: &[G],
        sampled_parts: usize,
        sum: &(impl Fn(&G) -> Result<Vec<f64>, Cancelled> + Sync),
    ) -> Result<Self, Cancelled> {
        debug_assert!(!groups.is_empty());
        if let [group] = groups {
            return Ok(Self { sum: sum(group)?, count: 1.0, spreads: vec![0.0; sampled_parts] });
        }
        let (left, right) = groups.split_at(groups.len() / 2);
        let (a, b) = rayon::join(
            || Self::of(left, sampled_parts, sum),
            || Self::of(right, sampled_parts, sum),
        );
        let mut a = a?;
        let b = b?;
        for part in 0..sampled_parts {
            let size = a.sum.len() / sampled_parts;
            let pairs = a.sum.iter().zip(&b.sum).skip(part * size).take(size);
            let gap = norm(pairs.map(|(x, y)| x / a.count - y / b.count));
            let between = gap * (a.count * b.count / (a.count + b.count)).sqrt();
            a.spreads[part] = norm([a.spreads[part], b.spreads[part], between].into_iter());
        }
        add_to(&mut a.sum, &b.sum);
        a.count += b.count;
        Ok(a)
    }

    /// The length of the vector of a part's standard errors, if a share `unseen` was not drawn.
    pub fn std_error(&self, part: usize, unseen: f64) -> f64 {
        self.spreads[part] * (unseen * self.count / (self.count - 1.0)).sqrt()
    }
}

pub(crate) fn add_to(sums: &mut [f64], more: &[f64]) {
    debug_assert_eq!(sums.len(), more.len());
    for (sum, more) in sums.iter_mut().zip(more) {
        *sum += more;
    }
}
