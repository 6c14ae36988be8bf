//! The advice in sentences.

use super::candidate::two_decimals;
use super::ranking::{Rule, TIE};
use super::seeds::{LEAST_LEAD, OverSeeds, SEEDS, fair_baselines};
use super::{Advice, Candidate, Goal};
use crate::Study;
use netspine_presentation::words::listed;

/// A smaller gap to the best is not worth a word.
const NOTABLE_GAP: f64 = 0.05;

/// Beyond this, a sentence names only the weakest goal.
const MOST_LISTED_GOALS: usize = 3;

/// What speaks for and against the first candidate.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Recommendation {
    /// Why it comes first, in words that follow its name, and whether that means anything beside chance.
    pub reason: String,
    /// The best other method, and whether the lead over it is safe.
    pub runner_up: Option<String>,
    /// Where other methods do clearly better.
    pub gives_up: Option<String>,
    /// That it has more edges than its method would keep, if that is so.
    pub filled_up: Option<String>,
    /// The wanted goals in which no method is clearly ahead of random edges.
    pub goals_at_chance: Vec<Goal>,
    /// Whether the runner-up ties, or is behind by no more than the seeds move the two.
    pub is_lead_within_spread: bool,
    /// How it was chosen, for the methods section of a paper.
    pub method: String,
}

impl Recommendation {
    /// The sentences in the order in which to read them. Until the last, "it" is the first candidate.
    pub fn sentences(&self) -> Vec<&str> {
        let all = [
            Some(&self.reason),
            self.filled_up.as_ref(),
            self.gives_up.as_ref(),
            self.runner_up.as_ref(),
        ];
        all.into_iter().flatten().map(String::as_str).collect()
    }

    /// Without `over_seeds` it says nothing yet of chance or of the spread.
    pub(super) fn new(
        study: &Study,
        advice: &Advice,
        over_seeds: Option<&OverSeeds>,
    ) -> Option<Self> {
        let first = advice.candidates.first().filter(|first| first.competes())?;
        let case = Case { advice, first, over_seeds };
        let goals_at_chance = case.goals_at_chance(|goal| advice.best(goal)?.value(goal));
        let runner_up = advice.runner_up().map(|second| case.runner_up(second));
        let mut reason = case.reason();
        reason.extend(case.chance(&goals_at_chance));
        let mut method = case.method(study.dataset().pieces().are_many);
        method.extend(case.chance(&goals_at_chance));
        let extraction = study.extract(&first.variant).ok();
        if let Some(caveat) = extraction.as_ref().and_then(|one| one.caveat_on_chance()) {
            reason += &format!(" {caveat}");
            method += &format!(" {caveat}");
        }
        let own_size = extraction.and_then(|one| one.exceeded_size());
        let filled_up = own_size.map(|own| {
            format!(
                "By itself {} keeps {own} edges; the rest come next in its ranking.",
                first.variant.spec.name
            )
        });
        method.extend(filled_up.as_ref().map(|sentence| format!(" {sentence}")));
        method.extend(advice.set_aside_note().map(|sentence| format!(" {sentence}")));
        method.extend(runner_up.as_ref().map(|second| format!(" {}", second.sentence)));
        Some(Self {
            reason,
            is_lead_within_spread: runner_up.as_ref().is_some_and(|second| second.is_level),
            runner_up: runner_up.map(|second| second.sentence),
            gives_up: case.gives_up(),
            filled_up,
            goals_at_chance,
            method,
        })
    }
}

struct Case<'a> {
    advice: &'a Advice,
    first: &'a Candidate,
    over_seeds: Option<&'a OverSeeds>,
}

struct RunnerUp {
    sentence: String,
    is_level: bool,
}

impl Case<'_> {
    fn reason(&self) -> String {
        let Self { advice, first, .. } = *self;
        let shortfall = advice.shortfall(first);
        let weakest = advice.worst_goal(first);
        match advice.wanted.len() {
            _ if advice.rule == Rule::Mean => {
                let chance = advice.best_baseline().filter(|baseline| baseline.is_measured());
                let beside =
                    chance.map(|one| format!(" ({} {:.2})", one.variant.name(), self.mean(one)));
                format!(
                    "No method has a higher mean over the goals than its {:.2}{}.",
                    self.mean(first),
                    beside.unwrap_or_default()
                )
            }
            _ if shortfall <= TIE => {
                format!("None of those compared does better on {}.", self.values())
            }
            ..=MOST_LISTED_GOALS => format!(
                "It is within {} of the best on each goal, and none is nearer: {}.",
                gap_text(shortfall),
                self.values()
            ),
            _ => format!(
                "It is within {} of the best on each goal, and none is nearer; it is furthest on {}.",
                gap_text(shortfall),
                self.beside_chance(weakest)
            ),
        }
    }

    fn values(&self) -> String {
        listed(self.advice.wanted.iter().map(|&goal| self.beside_chance(goal)))
    }

    fn mean(&self, candidate: &Candidate) -> f64 {
        candidate.mean(&self.advice.wanted)
    }

    /// As in `hubs 0.84 (random 0.61)`, with the baseline that is the hardest to beat.
    fn beside_chance(&self, goal: Goal) -> String {
        let own = format!("{goal} {}", value_text(self.first, goal));
        let baselines = fair_baselines(&self.advice.baselines, goal);
        let measured = baselines.iter().filter_map(|one| Some((one, one.value(goal)?)));
        match measured.max_by(|a, b| a.1.total_cmp(&b.1)) {
            Some((one, value)) => format!("{own} ({} {})", one.variant.name(), two_decimals(value)),
            None => own,
        }
    }

    fn goals_at_chance(&self, value: impl Fn(Goal) -> Option<f64>) -> Vec<Goal> {
        let Some(over_seeds) = self.over_seeds else { return Vec::new() };
        let is_at_chance =
            |&goal: &Goal| !over_seeds.beats_chance(goal, value(goal).unwrap_or(0.0));
        self.advice.wanted.iter().copied().filter(is_at_chance).collect()
    }

    /// A sentence, with a space before it, on the goals in which all methods or the first do no
    /// better than random edges.
    fn chance(&self, for_all: &[Goal]) -> Option<String> {
        let mut for_first = self.goals_at_chance(|goal| self.first.value(goal));
        for_first.retain(|goal| !for_all.contains(goal));
        let names = |goals: &[Goal]| listed(goals.iter().map(Goal::to_string));
        let values = || listed(for_first.iter().map(|&goal| self.beside_chance(goal)));
        match (for_all, &for_first[..]) {
            ([], []) => None,
            (_, []) => Some(format!(" Nothing clearly beats chance on {}.", names(for_all))),
            ([], _) => Some(format!(" It does not clearly beat chance on {}.", values())),
            _ => Some(format!(
                " It does not clearly beat chance on {}, and nothing does on {}.",
                values(),
                names(for_all)
            )),
        }
    }

    fn runner_up(&self, second: &Candidate) -> RunnerUp {
        let name = second.variant.name();
        let upsets = match self.over_seeds.map_or(0, |over_seeds| over_seeds.upsets(self.advice)) {
            0 => String::new(),
            count => {
                format!(" With {count} of the {SEEDS} seeds tried, the runner-up comes out ahead.")
            }
        };
        if self.advice.shortfall(second) - self.advice.shortfall(self.first) < LEAST_LEAD {
            let is_equal = |&goal: &Goal| value_text(second, goal) == value_text(self.first, goal);
            let how = if self.advice.wanted.iter().all(is_equal) {
                "does as well"
            } else {
                "does about as well"
            };
            let sentence = format!("The runner-up, {name}, {how}.{upsets}");
            return RunnerUp { sentence, is_level: true };
        }
        let goal = self.advice.worst_goal(second);
        let behind = match self.advice.rule {
            Rule::Mean => format!("has {:.2}", self.mean(second)),
            // Only against a first that is the best throughout is the lead a lead in one goal.
            Rule::WorstGoal if self.advice.shortfall(self.first) <= TIE => {
                format!("has {goal} {}", value_text(second, goal))
            }
            Rule::WorstGoal => {
                format!("is within {} ({goal})", gap_text(self.advice.shortfall(second)))
            }
        };
        let lead = self.over_seeds.and_then(|over_seeds| over_seeds.lead(self.advice));
        let is_level = lead.is_some_and(|lead| lead.mean <= lead.deviation);
        let verdict = match lead {
            None => String::new(),
            Some(_) if is_level => {
                format!("; that difference is within the spread over {SEEDS} seeds")
            }
            Some(_) => format!("; that difference exceeds the spread over {SEEDS} seeds"),
        };
        let sentence = format!("The runner-up, {name}, {behind}{verdict}.{upsets}");
        RunnerUp { sentence, is_level }
    }

    fn gives_up(&self) -> Option<String> {
        const MOST_NAMED: usize = 2;
        let Self { advice, first, .. } = *self;
        let gap = |goal: Goal| advice.gap(first, goal);
        // Someone who asks for connectivity minds every node that is cut off.
        let is_broken = |goal: Goal| {
            let is_asked_for = advice.rule == Rule::WorstGoal && advice.wanted.contains(&goal);
            goal == Goal::Connectivity && is_asked_for && gap(goal) > TIE
        };
        let mut losses = advice.goals.clone();
        losses.retain(|&goal| gap(goal) >= NOTABLE_GAP || is_broken(goal));
        losses.retain(|goal| *goal != Goal::Convexity || advice.wanted.contains(goal));
        losses.sort_by(|&a, &b| is_broken(b).cmp(&is_broken(a)).then(gap(b).total_cmp(&gap(a))));
        let describe = |&goal: &Goal| {
            let best = advice.best(goal)?;
            Some(format!(
                "{goal} ({}; {} has {})",
                value_text(first, goal),
                best.variant.name(),
                value_text(best, goal)
            ))
        };
        let named = listed(losses.iter().take(MOST_NAMED).filter_map(describe));
        match losses.len() {
            0 => None,
            1..=MOST_NAMED => Some(format!("It gives up {named}.")),
            _ => Some(format!("Among others, it gives up {named}.")),
        }
    }

    fn method(&self, is_in_many_pieces: bool) -> String {
        let Self { advice, first, .. } = *self;
        let measured = || advice.competitors();
        let mut methods: Vec<String> = measured().map(|one| one.variant.spec.to_string()).collect();
        methods.sort();
        methods.dedup();
        let connected = if measured().any(|one| one.variant.connected) {
            " (those that fell apart also with a spanning forest kept first, written +connected)"
        } else {
            ""
        };
        let defined = |&goal: &Goal| definition(goal, is_in_many_pieces).to_owned();
        let goals = listed(advice.wanted.iter().map(defined));
        let rule = match advice.rule {
            _ if advice.wanted.len() == 1 => format!("by {goals}"),
            Rule::Mean => format!("by their mean in {goals}"),
            Rule::WorstGoal => {
                format!("by their largest shortfall from the best value reached in {goals}")
            }
        };
        format!(
            "To choose a backbone, we cut {} to {} edges{connected} and ranked them {rule}; {} came first, with {}.",
            netspine_presentation::number::counted(methods.len(), "method"),
            advice.edges,
            first.variant.name(),
            self.values()
        )
    }
}

fn definition(goal: Goal, is_in_many_pieces: bool) -> &'static str {
    match goal {
        Goal::Connectivity => "connectivity (the share of connected pairs kept)",
        Goal::Weight => "weight (the share of the total kept)",
        Goal::Communities => "communities (adjusted mutual information with the network's)",
        Goal::Distances => {
            "distances (the mean ratio of the network's to the backbone's, with lengths 1/w if weighted)"
        }
        Goal::Hubs => "hubs (the Spearman correlation of node strengths)",
        Goal::Clustering => "clustering (the weighted Jaccard overlap of the nodes' coefficients)",
        Goal::Convexity if is_in_many_pieces => "convexity (the mean over the components)",
        Goal::Convexity => "convexity (the corrected convexity Xs)",
    }
}

fn value_text(candidate: &Candidate, goal: Goal) -> String {
    two_decimals(candidate.value(goal).unwrap_or(0.0))
}

/// Rounded up, so that "within" stays true.
fn gap_text(gap: f64) -> String {
    format!("{:.2}", (100.0 * gap - TIE).ceil() / 100.0)
}
