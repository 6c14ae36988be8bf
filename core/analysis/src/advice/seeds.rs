//! Whether a lead outlasts other seeds, and whether anything beats chance.

use super::candidate::Contest;
use super::ranking::TIE;
use super::{Advice, Candidate, Goal};
use crate::{Study, all};
use netspine_graph::statistics::mean_and_deviation;
use netspine_messages::{Error, Result};

/// The study's own, and those after it.
pub(super) const SEEDS: usize = 5;

/// The best of many methods is ahead of one random backbone by luck alone, so it must be ahead by
/// this many of chance's standard deviations.
const DEVIATIONS_BEYOND_CHANCE: f64 = 2.0;

/// A lead that two decimals cannot show is none.
pub(super) const LEAST_LEAD: f64 = 0.005;

/// A number over the seeds.
#[derive(Clone, Copy)]
pub(super) struct Spread {
    pub mean: f64,
    pub deviation: f64,
}

/// The candidates that the recommendation speaks of, each at every seed.
pub(super) struct OverSeeds {
    first: Vec<Candidate>,
    runner_up: Vec<Candidate>,
    baselines: Vec<Vec<Candidate>>,
}

impl Study {
    pub(super) fn over_seeds(&self, advice: &Advice) -> Result<OverSeeds> {
        let repeated = |candidate: Option<&Candidate>| {
            let Some(candidate) = candidate.filter(|one| one.is_measured()) else {
                return Ok(Vec::new());
            };
            let mut repeats = vec![candidate.clone()];
            for index in 1..SEEDS {
                let study = &self.repeat(index);
                let contest = Contest {
                    study,
                    measuring: study,
                    edges: advice.edges,
                    goals: &advice.wanted,
                    weighs_connected: false,
                };
                repeats.push(contest.candidate(candidate.variant.clone()));
            }
            if repeats.iter().any(Candidate::is_pending) {
                Err(Error::Pending)
            } else {
                Ok(repeats)
            }
        };
        // These do not depend on who wins, and so can run while the slowest methods still do.
        let baselines = all(advice.baselines.iter().map(|baseline| repeated(Some(baseline))));
        if advice.baselines.iter().chain(&advice.candidates).any(Candidate::is_pending) {
            return Err(Error::Pending);
        }
        let first = repeated(advice.candidates.first());
        let runner_up = repeated(advice.runner_up());
        Ok(OverSeeds { first: first?, runner_up: runner_up?, baselines: baselines? })
    }
}

fn spread(repeats: &[Candidate], goal: Goal) -> Option<Spread> {
    let values: Vec<f64> = repeats.iter().filter_map(|repeat| repeat.value(goal)).collect();
    mean_and_deviation(&values).map(|(mean, deviation)| Spread { mean, deviation })
}

/// Random edges may be kept connected where that helps, as the methods may, except for connectivity
/// itself, which any order would then win. The plain baseline is the first.
pub(super) fn fair_baselines<T>(baselines: &[T], goal: Goal) -> &[T] {
    if goal == Goal::Connectivity { &baselines[..baselines.len().min(1)] } else { baselines }
}

impl OverSeeds {
    /// What random edges reach.
    fn chance(&self, goal: Goal) -> Option<Spread> {
        let baselines = fair_baselines(&self.baselines, goal);
        let spreads = baselines.iter().filter_map(|repeats| spread(repeats, goal));
        spreads.max_by(|a, b| a.mean.total_cmp(&b.mean))
    }

    /// Whether a value is clearly above chance. Without a baseline, any is taken to be.
    pub fn beats_chance(&self, goal: Goal, value: f64) -> bool {
        self.chance(goal).is_none_or(|chance| {
            // Nothing can be ahead of a perfect score, however much chance varies below it.
            let is_perfect = value >= 1.0 - TIE && chance.mean < 1.0 - TIE;
            let needed = (DEVIATIONS_BEYOND_CHANCE * chance.deviation).max(LEAST_LEAD);
            is_perfect || value - chance.mean > needed
        })
    }

    /// The runner-up's shortfall less the first's, over the seeds.
    pub fn lead(&self, advice: &Advice) -> Option<Spread> {
        mean_and_deviation(&self.leads(advice)?).map(|(mean, deviation)| Spread { mean, deviation })
    }

    /// With how many of the seeds the runner-up is ahead of the first.
    pub fn upsets(&self, advice: &Advice) -> usize {
        self.leads(advice).into_iter().flatten().filter(|&lead| lead < -TIE).count()
    }

    /// By seed: the runner-up's shortfall less the first's.
    ///
    /// The other methods are not run again. In each goal, the best of them is taken to stay as far
    /// ahead of the better of these two as it is at the first seed.
    fn leads(&self, advice: &Advice) -> Option<Vec<f64>> {
        let at_first_seed = [self.first.first()?, self.runner_up.first()?];
        let mut leads = Vec::new();
        for (first, second) in self.first.iter().zip(&self.runner_up) {
            let shortfall = |candidate: &Candidate| {
                let mut gaps = Vec::new();
                for &goal in &advice.wanted {
                    let [one, other] = at_first_seed.map(|one| advice.gap(one, goal));
                    let best = first.value(goal)?.max(second.value(goal)?) + one.min(other);
                    gaps.push(best - candidate.value(goal)?);
                }
                Some(advice.rule.shortfall(&gaps))
            };
            leads.extend(
                shortfall(second).zip(shortfall(first)).map(|(behind, ahead)| behind - ahead),
            );
        }
        Some(leads)
    }
}
