//! Sizes: a grid of them, and the one that keeps the most for its edges.

use super::candidate::Contest;
use super::{Candidate, Goal};
use crate::{Accuracy, Study};
use backbone_api::Cut;
use netspine_choices::Variant;
use netspine_messages::{Error, Result};

/// How many sizes a suggestion weighs at most. Each costs a contest of all methods.
const SUGGESTION_STEPS: usize = 7;

pub(super) struct Suggestion {
    pub edges: usize,
    pub reason: String,
}

/// From `low` up to but without `high`, in at most `steps` equal ratios. All after the first are
/// rounded to two digits.
pub(super) fn logarithmic_grid(low: usize, high: usize, steps: usize) -> Vec<usize> {
    let ratio = high as f64 / low as f64;
    let mut sizes = vec![low];
    for step in 1..steps {
        let size = (low as f64 * ratio.powf(step as f64 / steps as f64)).round() as usize;
        let unit = 10usize.pow(size.max(1).ilog10().saturating_sub(1));
        let rounded = (size + unit / 2) / unit * unit;
        if rounded > sizes[sizes.len() - 1] && rounded < high {
            sizes.push(rounded);
        }
    }
    sizes
}

impl Study {
    /// The number of edges that a cut stands for, whatever the backbone.
    pub(super) fn size_at(&self, cut: &Cut) -> Result<usize> {
        let total = self.dataset().edges().len();
        match cut {
            Cut::Edges(count) => Ok(total.min(*count)),
            Cut::Fraction(fraction) => Ok((fraction * total as f64).round() as usize),
            Cut::Match(other) => Ok(self.extract(&other.parse()?)?.subgraph.edge_count()),
            _ => Err(Error::Usage(format!(
                "the cut {cut} gives each method another size; give a number or a fraction of edges"
            ))),
        }
    }

    /// A study for measuring hundreds of backbones, when only the shape of a curve matters.
    pub(super) fn rough(&self) -> Self {
        let mut settings = *self.settings();
        settings.accuracy = Accuracy::Rough;
        settings.trials = 1;
        settings.runs = settings.runs.min(10);
        self.with_settings(settings)
    }

    /// The size at which the best method's mean over the goals is furthest above the share of the
    /// edges kept. That says nothing of the slope of any curve, so the reason gives only measured values.
    pub(super) fn suggest_size(&self, methods: &[Variant], goals: &[Goal]) -> Result<Suggestion> {
        let total = self.dataset().edges().len();
        let fewest = self.forest_size()?;
        if fewest == total {
            let reason = "This is half: the network has no cycle, so every edge lost splits it.";
            return Ok(Suggestion { edges: total / 2, reason: reason.to_owned() });
        }
        let rough = self.rough();
        let mut knee = Knee { edges: fewest, mean: 0.0, surplus: f64::NEG_INFINITY };
        // The largest size that was weighed, and its mean.
        let mut largest = (fewest, 0.0);
        for edges in logarithmic_grid(fewest, total, SUGGESTION_STEPS) {
            let share = edges as f64 / total as f64;
            // No mean exceeds 1, so no larger size could win.
            if 1.0 - share <= knee.surplus {
                break;
            }
            let weighs_connected = goals.contains(&Goal::Connectivity);
            let contest =
                Contest { study: self, measuring: &rough, edges, goals, weighs_connected };
            let candidates = contest.candidates(methods);
            if candidates.iter().any(Candidate::is_pending) {
                return Err(Error::Pending);
            }
            let mean_of = |candidate: &Candidate| {
                let sum: f64 = goals.iter().filter_map(|&goal| candidate.value(goal)).sum();
                sum / goals.len() as f64
            };
            let competitors = candidates.iter().filter(|candidate| candidate.competes());
            let mean = competitors.map(mean_of).fold(0.0, f64::max);
            largest = (edges, mean);
            if mean - share > knee.surplus {
                knee = Knee { edges, mean, surplus: mean - share };
            }
        }
        let mut reason = format!(
            "{}The best mean over the goals is about {:.2} with {:.2} of the edges, which is the best return on them",
            if knee.edges == fewest { "This is the fewest that can connect. " } else { "" },
            knee.mean,
            knee.edges as f64 / total as f64
        );
        if let (edges, mean) = largest
            && mean > knee.mean
        {
            reason += &format!("; {edges} edges reach about {mean:.2}");
        }
        reason.push('.');
        Ok(Suggestion { edges: knee.edges, reason })
    }
}

struct Knee {
    edges: usize,
    mean: f64,
    /// The mean less the share of the edges.
    surplus: f64,
}

#[cfg(test)]
mod tests {
    use super::logarithmic_grid;

    #[test]
    fn a_grid_has_equal_ratios_round_sizes_and_no_repeats() {
        assert_eq!(logarithmic_grid(749, 749_000, 3), [749, 7500, 75_000]);
        assert_eq!(logarithmic_grid(1, 4, 12), [1, 2, 3]);
    }
}
