//! Adding up vectors from groups of sources, in parallel but in a fixed order.

use super::estimate::norm;
use crate::Cancelled;

/// The vectors from some groups of sources.
pub(crate) struct GroupSum {
    pub sum: Vec<f64>,
    /// The number of groups.
    count: f64,
    /// The root of their squared deviations from their mean, if they are a sample.
    spread: f64,
}

impl GroupSum {
    /// Halves the groups until one is left, and merges as Chan, Golub and LeVeque (1979) do. The tree
    /// of additions depends on the number of groups alone, never on the threads. There must be a group.
    pub fn of<G: Sync>(
        groups: &[G],
        is_sampled: bool,
        sum: &(impl Fn(&G) -> Result<Vec<f64>, Cancelled> + Sync),
    ) -> Result<Self, Cancelled> {
        debug_assert!(!groups.is_empty());
        if let [group] = groups {
            return Ok(Self { sum: sum(group)?, count: 1.0, spread: 0.0 });
        }
        let (left, right) = groups.split_at(groups.len() / 2);
        let (a, b) =
            rayon::join(|| Self::of(left, is_sampled, sum), || Self::of(right, is_sampled, sum));
        let mut a = a?;
        let b = b?;
        if is_sampled {
            let gap = norm(a.sum.iter().zip(&b.sum).map(|(x, y)| x / a.count - y / b.count));
            let between = gap * (a.count * b.count / (a.count + b.count)).sqrt();
            a.spread = norm([a.spread, b.spread, between].into_iter());
        }
        add_to(&mut a.sum, &b.sum);
        a.count += b.count;
        Ok(a)
    }

    /// The length of the vector of the sum's standard errors, if a share `unseen` was not drawn.
    pub fn std_error(&self, unseen: f64) -> f64 {
        self.spread * (unseen * self.count / (self.count - 1.0)).sqrt()
    }
}

pub(crate) fn add_to(sums: &mut [f64], more: &[f64]) {
    debug_assert_eq!(sums.len(), more.len());
    for (sum, more) in sums.iter_mut().zip(more) {
        *sum += more;
    }
}
