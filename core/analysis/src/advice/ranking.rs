//! The order of the candidates: by how far they are from the best that any has reached.

use super::{Advice, Candidate, Goal};
use netspine_choices::Variant;
use netspine_messages::{Text, text};

/// Values closer than this are equal but for rounding.
pub(super) const TIE: f64 = 1e-9;

/// How a candidate's gaps in the wanted goals make one shortfall.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Rule {
    /// Each goal was asked for, so none may be traded away.
    WorstGoal,
    /// No goal was asked for. No backbone can meet them all, and going by the worst would let a
    /// hair's breadth in a hopeless goal outweigh all the others.
    Mean,
}

impl Rule {
    pub fn shortfall(self, gaps: &[f64]) -> f64 {
        match self {
            Self::WorstGoal => gaps.iter().copied().fold(0.0, f64::max),
            Self::Mean => gaps.iter().sum::<f64>() / gaps.len() as f64,
        }
    }
}

impl Advice {
    /// The candidates that are measured, and not set aside.
    pub(super) fn competitors(&self) -> impl Iterator<Item = &Candidate> {
        self.candidates.iter().filter(|one| one.competes())
    }

    /// The candidate with the highest value for a goal, of those not set aside; of equals, the first.
    pub fn best(&self, goal: Goal) -> Option<&Candidate> {
        let measured = self.competitors().filter_map(|one| Some((one, one.value(goal)?)));
        let best = measured.reduce(|best, other| if other.1 > best.1 + TIE { other } else { best });
        best.map(|(candidate, _)| candidate)
    }

    /// Whether a candidate has that value too, while some other has not.
    pub fn is_best(&self, candidate: &Candidate, goal: Goal) -> bool {
        let best = self.best(goal).and_then(|best| best.value(goal)).unwrap_or(0.0);
        let is_behind = |one: &Candidate| one.value(goal).is_some_and(|value| value < best - TIE);
        candidate.competes() && !is_behind(candidate) && self.competitors().any(is_behind)
    }

    /// How far a candidate is behind the best in a goal.
    pub(super) fn gap(&self, candidate: &Candidate, goal: Goal) -> f64 {
        let best = self.best(goal).and_then(|best| best.value(goal));
        (best.unwrap_or(0.0) - candidate.value(goal).unwrap_or(0.0)).max(0.0)
    }

    /// The wanted goal in which a candidate is furthest behind.
    pub(super) fn worst_goal(&self, candidate: &Candidate) -> Goal {
        let by_gap =
            |a: &Goal, b: &Goal| self.gap(candidate, *a).total_cmp(&self.gap(candidate, *b));
        self.wanted.iter().copied().max_by(by_gap).expect("some goal is wanted")
    }

    pub(super) fn shortfall(&self, candidate: &Candidate) -> f64 {
        let gaps: Vec<f64> = self.wanted.iter().map(|&goal| self.gap(candidate, goal)).collect();
        self.rule.shortfall(&gaps)
    }

    /// Where a method comes, in a sentence, once all are weighed.
    #[doc(hidden)]
    pub fn standing(&self, method: &Variant) -> Option<String> {
        self.standing_text(method).map(|text| text.plain())
    }

    /// Like [`Advice::standing`], with any flag kept apart from the words.
    #[doc(hidden)]
    pub fn standing_text(&self, method: &Variant) -> Option<Text> {
        let forms = || {
            let ranked = (1..).zip(&self.candidates);
            ranked.filter(|(_, one): &(usize, _)| one.variant.spec == method.spec)
        };
        let (rank, best) = forms().next()?;
        if let Some(error) = &best.error {
            return Some(text!("Left out {}.", error.diagnostic().text()));
        }
        if self.candidates.iter().any(Candidate::is_pending) {
            return None;
        }
        if best.is_set_aside {
            return Some(
                format!("{} keeps no edge at its own cut, and is not ranked.", method.spec).into(),
            );
        }
        // A method that falls apart competes a second time, kept connected.
        let other = forms().skip(1).find(|(_, one)| one.competes());
        let other = other.map(|(rank, one)| format!(", and {} ranks {rank}", one.variant.name()));
        let count = self.competitors().count();
        Some(
            format!(
                "{} ranks {rank} of {count}{}.",
                best.variant.name(),
                other.unwrap_or_default()
            )
            .into(),
        )
    }

    /// The best candidate of another method than the first's, or failing that with other parameters.
    pub fn runner_up(&self) -> Option<&Candidate> {
        let first = &self.candidates.first()?.variant.spec;
        let other_method = self.competitors().find(|one| one.variant.spec.name != first.name);
        other_method.or_else(|| self.competitors().find(|one| one.variant.spec != *first))
    }

    /// The best five methods, each in its better form, with the runner-up among them.
    pub fn shortlist(&self) -> Vec<&Candidate> {
        const LENGTH: usize = 5;
        let mut best: Vec<&Candidate> = Vec::new();
        for candidate in &self.candidates {
            let is_new = best.iter().all(|other| other.variant.spec != candidate.variant.spec);
            if is_new && best.len() < LENGTH {
                best.push(candidate);
            }
        }
        // Five variants of one method may all come before it.
        let is_missing = |second: &&Candidate| best.iter().all(|one| one.variant != second.variant);
        if let Some(second) = self.runner_up().filter(is_missing) {
            best.push(second);
        }
        best
    }

    /// The form of the baseline with the higher mean over the wanted goals.
    pub fn best_baseline(&self) -> Option<&Candidate> {
        let mean = |baseline: &Candidate| baseline.mean(&self.wanted);
        self.baselines.iter().max_by(|a, b| mean(a).total_cmp(&mean(b)))
    }

    /// Equal shortfalls are settled by the sum of the gaps in the wanted goals, and then in all.
    pub(super) fn rank(&mut self) {
        let key = |candidate: &Candidate| {
            let sum = |goals: &[Goal]| goals.iter().map(|&goal| self.gap(candidate, goal)).sum();
            let gaps = [self.shortfall(candidate), sum(&self.wanted), sum(&self.goals)];
            let standing =
                [candidate.error.is_some(), candidate.is_pending(), candidate.is_set_aside];
            (standing, gaps.map(|gap: f64| (gap / TIE).round() as u64))
        };
        let mut ranked = self.candidates.clone();
        ranked.sort_by_cached_key(key);
        self.candidates = ranked;
    }
}
