//! Sizes: a grid of them, and the three that are offered when none is asked for.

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
    /// The sizes to offer with their names, ascending. `edges` is one of them.
    pub offered: Vec<(&'static str, usize)>,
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

    /// A sparse, a middle and a rich size, and the one of them that is suggested. That is a bare
    /// forest only if `may_be_forest`, since few want one unless their own goals lead to it.
    pub(super) fn suggest_size(
        &self,
        methods: &[Variant],
        goals: &[Goal],
        may_be_forest: bool,
    ) -> Result<Suggestion> {
        let total = self.dataset().edges().len();
        let fewest = self.forest_size();
        let alone = |edges, reason: &str| {
            Ok(Suggestion { edges, reason: reason.to_owned(), offered: Vec::new() })
        };
        if fewest == total {
            let reason = "This is half of the edges. The network has no cycle, so every lost edge splits it.";
            return alone(total / 2, reason);
        }
        let Some(&past_forest) = logarithmic_grid(fewest, total, 3).get(1) else {
            return alone(fewest, "This is the fewest that can connect.");
        };
        let best_mean = |edges| self.best_mean(methods, goals, edges);
        let best = best_return(fewest, total, best_mean)?;
        let middle = if best > fewest { best } else { past_forest };
        let edges = if may_be_forest { best } else { middle };
        // The best return says nothing of the slope of any curve, so the reason gives only measured values.
        let measured = format!(
            "By a rough measure, the best method reaches about {:.2} on the goals with {:.2} of the edges",
            best_mean(edges)?,
            edges as f64 / total as f64
        );
        let reason = match edges == best {
            true if best == fewest => {
                format!(
                    "No fewer edges can keep it connected. {measured}, which is the best return of the sizes tried."
                )
            }
            true => format!("{measured}, which is the best return of the sizes tried."),
            false => {
                format!("{measured}. A forest gains more for its edges, but has no cycle.")
            }
        };
        let mut offered = vec![("sparse", fewest), ("middle", middle)];
        offered.extend(logarithmic_grid(middle, total, 2).get(1).map(|&rich| ("rich", rich)));
        Ok(Suggestion { edges, reason, offered })
    }

    /// Roughly the highest mean over the goals that any method has at a size.
    fn best_mean(&self, methods: &[Variant], goals: &[Goal], edges: usize) -> Result<f64> {
        let measuring = &self.rough();
        let weighs_connected = goals.contains(&Goal::Connectivity);
        let contest = Contest { study: self, measuring, edges, goals, weighs_connected };
        let candidates = contest.candidates(methods);
        if candidates.iter().any(Candidate::is_pending) {
            return Err(Error::Pending);
        }
        let competitors = candidates.iter().filter(|candidate| candidate.competes());
        Ok(competitors.map(|candidate| candidate.mean(goals)).fold(0.0, f64::max))
    }
}

/// The size at which the best mean is furthest above the share of the edges kept.
fn best_return(
    fewest: usize,
    total: usize,
    best_mean: impl Fn(usize) -> Result<f64>,
) -> Result<usize> {
    let mut best = fewest;
    let mut best_surplus = f64::NEG_INFINITY;
    for edges in logarithmic_grid(fewest, total, SUGGESTION_STEPS) {
        let share = edges as f64 / total as f64;
        // No mean exceeds 1, so no larger size could win.
        if 1.0 - share <= best_surplus {
            break;
        }
        let surplus = best_mean(edges)? - share;
        if surplus > best_surplus {
            (best, best_surplus) = (edges, surplus);
        }
    }
    Ok(best)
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
