//! Choosing the sources of an all-pairs measure, and adding up what their searches find.

use crate::paths::countdown::Countdown;
use crate::paths::estimate::{fractions, norm};
use crate::paths::{Estimate, Sources, group_sum::GroupSum, rounding::rounded, sample};
use crate::{Cancelled, Progress, random};
use rand::seq::SliceRandom;
use rayon::prelude::*;

/// The sources that one machine word serves.
pub(super) const WORD: usize = u64::BITS as usize;
/// The most groups of an exact measure. It is fixed, since it decides the order of additions.
const MOST_GROUPS: usize = 64;

/// The sources to search from, in at least one group. Each group is a task for one thread.
pub(super) struct Searches {
    groups: Vec<Vec<u32>>,
    /// The share of the candidates that was drawn, in groups of one size. `None` if all are searched.
    drawn: Option<f64>,
}

/// What one group of sources found.
#[derive(Default)]
pub(super) struct Totals {
    /// Over the pairs. Where groups have lists of different lengths, what is missing is zero.
    pub sums: Vec<f64>,
    /// The pairs of a source and another node that it reaches.
    pub pairs: f64,
}

impl Searches {
    /// All candidates if the budget allows, and otherwise a simple random sample of them.
    pub fn among(mut candidates: Vec<u32>, sources: Sources) -> Self {
        let budget = sources.budget.map(|budget| budget.max(sample::SMALLEST));
        let Some(budget) = budget.filter(|&budget| budget < candidates.len()) else {
            let size = candidates.len().div_ceil(MOST_GROUPS).max(1).next_multiple_of(WORD);
            let mut groups: Vec<_> = candidates.chunks(size).map(<[_]>::to_vec).collect();
            groups.resize(groups.len().max(1), Vec::new());
            return Self { groups, drawn: None };
        };
        let group_count = sample::group_count(budget);
        let size = budget / group_count;
        candidates.shuffle(&mut random::stream(sources.seed, "sources of arcs", 0));
        Self {
            groups: candidates.chunks(size).take(group_count).map(<[_]>::to_vec).collect(),
            drawn: Some((size * group_count) as f64 / candidates.len() as f64),
        }
    }

    pub fn is_sampled(&self) -> bool {
        self.drawn.is_some()
    }

    pub fn sources(&self) -> impl Iterator<Item = u32> {
        self.groups.iter().flatten().copied()
    }

    /// It counts sources.
    fn countdown<'a>(&self, progress: Progress<'a>) -> Countdown<'a> {
        Countdown::new(self.sources().count() as u64, progress)
    }

    /// The sum over all candidates of a vector of fixed length, as rounded fractions of `whole`.
    pub fn shares(
        &self,
        whole: f64,
        progress: Progress,
        sum: impl Fn(&[u32], &Countdown) -> Result<Vec<f64>, Cancelled> + Sync,
    ) -> Result<Estimate<Vec<f64>>, Cancelled> {
        let countdown = self.countdown(progress);
        let found = GroupSum::of(&self.groups, usize::from(self.is_sampled()), &|group| {
            progress.check()?;
            sum(group, &countdown)
        })?;
        progress.report(1, 1)?;
        let std_error = self.drawn.map(|drawn| found.std_error(0, 1.0 - drawn) / drawn);
        let sums = found.sum.iter().map(|sum| sum / self.drawn.unwrap_or(1.0)).collect();
        Ok(rounded(fractions(sums, whole, &[Estimate { value: Vec::new(), std_error }])))
    }

    /// Means over the reachable pairs; `None` if there is no such pair.
    ///
    /// A sample estimates the number of pairs too. So this is a ratio estimator, whose error comes
    /// from how far each group's sums are from what the means predict for its pairs (Cochran, 1977).
    pub fn means(
        &self,
        progress: Progress,
        totals: impl Fn(&[u32], &Countdown) -> Result<Totals, Cancelled> + Sync,
    ) -> Result<Option<Estimate<Vec<f64>>>, Cancelled> {
        let countdown = self.countdown(progress);
        let of_group = |group: &Vec<u32>| totals(group, &countdown);
        let groups: Vec<Totals> = self.groups.par_iter().map(of_group).collect::<Result<_, _>>()?;
        progress.report(1, 1)?;
        let pairs: f64 = groups.iter().map(|group| group.pairs).sum();
        if pairs == 0.0 {
            return Ok(None);
        }
        let length = groups.iter().map(|group| group.sums.len()).max().unwrap_or(0);
        let sum = |group: &Totals, entry: usize| group.sums.get(entry).copied().unwrap_or(0.0);
        let mean = |entry| groups.iter().map(|group| sum(group, entry)).sum::<f64>() / pairs;
        let means: Vec<f64> = (0..length).map(mean).collect();
        let std_error = self.drawn.map(|drawn| {
            let residual = |group: &Totals| {
                norm((0..length).map(|entry| sum(group, entry) - means[entry] * group.pairs))
            };
            let count = groups.len() as f64;
            let scale = (1.0 - drawn) * count / (count - 1.0) / length as f64;
            norm(groups.iter().map(residual)) / pairs * scale.sqrt()
        });
        Ok(Some(Estimate { value: means, std_error }))
    }

    /// Like [`Searches::means`], for totals with one sum.
    pub fn mean(
        &self,
        progress: Progress,
        totals: impl Fn(&[u32], &Countdown) -> Result<Totals, Cancelled> + Sync,
    ) -> Result<Option<Estimate<f64>>, Cancelled> {
        let means = self.means(progress, totals)?;
        Ok(means.map(|means| Estimate { value: means.value[0], std_error: means.std_error }))
    }
}
