//! Which backbone to choose: every method at one size, on each goal, beside chance.

mod candidate;
mod goal;
mod offers;
mod ranking;
mod recommendation;
mod seeds;
mod size;
mod trade_off;

pub use candidate::Candidate;
pub use goal::Goal;
pub use offers::Offer;
pub use recommendation::Recommendation;
pub use trade_off::TradeOff;

use crate::{Study, Table};
use backbone_api::Cut;
use candidate::Contest;
use netspine_choices::Variant;
use netspine_formats::Value;
use netspine_messages::flag::PROJECT;
use netspine_messages::{Code, Diagnostic, Error, Result, Text, text};
use netspine_presentation::words::listed;
use ranking::Rule;
use std::collections::BTreeSet;

/// What advice is wanted on.
#[derive(Clone, Debug, Default, Hash)]
#[non_exhaustive]
pub struct AdviceRequest {
    /// The goals that matter, of which the worst decides. Without any, the mean of all but convexity does.
    pub goals: Vec<Goal>,
    /// A number or fraction of edges, or a match. Without one, a size is suggested.
    pub size: Option<Cut>,
    /// The methods to weigh, in the order in which to compute them. Their cuts are ignored.
    pub methods: Vec<Variant>,
    /// The method that stands for chance.
    pub baseline: Option<Variant>,
}

/// Every method at one size, as far as it is computed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Advice {
    /// The size of every candidate.
    pub edges: usize,
    /// Why this size, if it was suggested.
    pub size_reason: Option<String>,
    /// If it was suggested, a sparse, a middle and a rich backbone, as far as the network has room
    /// for them. The rest of the advice is about the one that has its size.
    pub offers: Vec<Offer>,
    /// The goals that are defined on this network, all of which are measured.
    pub goals: Vec<Goal>,
    /// Those of them that decide.
    pub wanted: Vec<Goal>,
    /// Best first, and then those that are set aside, pending or failed. If connectivity is wanted, a method
    /// that would fall apart is here a second time, kept connected.
    pub candidates: Vec<Candidate>,
    /// The baseline, and after it the same kept connected, as for any method.
    pub baselines: Vec<Candidate>,
    /// What speaks for the first candidate, once any is measured. It may change until all are.
    pub recommendation: Option<Recommendation>,
    /// What users should know about the request, such as a goal that had to be left out.
    pub notes: Vec<String>,
    /// The notes as data, with their codes and remedies.
    pub diagnostics: Vec<Diagnostic>,
    /// Whether nothing is pending.
    pub is_complete: bool,
    rule: Rule,
}

impl Study {
    /// The goals that have a value on this network.
    pub fn goals(&self) -> Result<Vec<Goal>> {
        let if_defined = |&goal: &Goal| Ok(self.is_defined(goal)?.then_some(goal));
        Ok(crate::all(Goal::ALL.iter().map(if_defined))?.into_iter().flatten().collect())
    }

    fn is_defined(&self, goal: Goal) -> Result<bool> {
        match goal {
            // These are slow to measure.
            Goal::Distances | Goal::Convexity => Ok(!self.dataset().edges().is_empty()),
            _ => Ok(self.measure(&self.whole(), goal.metric())?.value.is_some()),
        }
    }

    /// Cuts every method to one size, measures each goal, and recommends one. It is pending only
    /// until the size is known, and from then on gives what it has so far.
    pub fn advise(&self, request: &AdviceRequest) -> Result<Advice> {
        let total = self.dataset().edges().len();
        if total < 2 {
            return Err(Error::Failed("there is nothing to choose among so few edges".to_owned()));
        }
        let goals = self.goals()?;
        let mut notes = Vec::new();
        let wanted = wanted_goals(&request.goals, &goals, &mut notes)?;
        let mut size_reason = None;
        let mut offered = Vec::new();
        let edges = match &request.size {
            Some(cut) => self.size_at(cut)?,
            None => {
                let has_goals = !request.goals.is_empty();
                let suggestion = self.suggest_size(&request.methods, &wanted, has_goals)?;
                size_reason = Some(suggestion.reason);
                offered = suggestion.offered;
                suggestion.edges
            }
        };
        if !(1..total).contains(&edges) {
            return Err(Error::Usage(format!(
                "at {edges} of {total} edges all methods are alike; choose a size from 1 to {}",
                total - 1
            )));
        }
        if self.dataset().is_directed() {
            notes.push("All goals follow the arcs, except clustering and convexity.".into());
        }
        if self.seems_two_mode()? {
            notes.push(text!(
                "This seems to be a two-mode network, which most studies first project with {}.",
                PROJECT.on()
            ));
        }
        let fewest = self.forest_size();
        if wanted.contains(&Goal::Connectivity) && edges < fewest {
            notes.push(text!("No method can keep everyone connected with under {fewest} edges."));
        }
        let contest = self.contest(edges, &goals, &wanted);
        let baselines = contest.candidates(request.baseline.as_slice());
        let mut advice = Advice { size_reason, baselines, ..contest.ranked(request, &wanted) };
        notes.extend(advice.set_aside_note().map(Text::from));
        advice.diagnostics =
            notes.into_iter().map(|note| Diagnostic::new(Code::Remark, note)).collect();
        advice.notes = Diagnostic::lines(&advice.diagnostics);
        let over_seeds = self.over_seeds(&advice);
        advice.is_complete = over_seeds.as_ref().err() != Some(&Error::Pending);
        advice.recommendation = Recommendation::new(self, &advice, over_seeds.ok().as_ref());
        for (name, edges) in offered {
            let at_size = self.contest(edges, &goals, &wanted).ranked(request, &wanted);
            advice.is_complete &= !at_size.candidates.iter().any(Candidate::is_pending);
            advice.offers.push(Offer::new(name, &at_size, advice.offers.last()));
        }
        Ok(advice)
    }

    fn contest<'a>(&'a self, edges: usize, goals: &'a [Goal], wanted: &[Goal]) -> Contest<'a> {
        let weighs_connected = wanted.contains(&Goal::Connectivity) && edges >= self.forest_size();
        Contest { study: self, measuring: self, edges, goals, weighs_connected }
    }
}

impl Contest<'_> {
    /// Advice that has only its candidates, in their order.
    fn ranked(&self, request: &AdviceRequest, wanted: &[Goal]) -> Advice {
        let mut advice = Advice {
            edges: self.edges,
            size_reason: None,
            offers: Vec::new(),
            goals: self.goals.to_vec(),
            wanted: wanted.to_vec(),
            candidates: self.candidates(&request.methods),
            baselines: Vec::new(),
            recommendation: None,
            notes: Vec::new(),
            diagnostics: Vec::new(),
            is_complete: false,
            rule: if request.goals.is_empty() { Rule::Mean } else { Rule::WorstGoal },
        };
        advice.rank();
        advice
    }
}

fn wanted_goals(asked: &[Goal], defined: &[Goal], notes: &mut Vec<Text>) -> Result<Vec<Goal>> {
    let is_wanted = |goal: &Goal| {
        if asked.is_empty() { *goal != Goal::Convexity } else { asked.contains(goal) }
    };
    let wanted: Vec<Goal> = defined.iter().copied().filter(is_wanted).collect();
    for goal in asked.iter().filter(|goal| !defined.contains(goal)) {
        if wanted.is_empty() {
            return Err(Error::Usage(format!(
                "{goal} cannot be a goal, since {}; choose another",
                goal.why_undefined()
            )));
        }
        notes.push(text!("The goal {goal} is left out, since {}.", goal.why_undefined()));
    }
    Ok(wanted)
}

impl Advice {
    /// Names the methods that are set aside, if there are any.
    fn set_aside_note(&self) -> Option<String> {
        let set_aside = self.candidates.iter().filter(|one| one.is_set_aside);
        let names: BTreeSet<String> = set_aside.map(|one| one.variant.spec.to_string()).collect();
        let reason = match names.len() {
            0 => return None,
            1 => "keeps no edge at its own cut, and so is",
            _ => "keep no edge at their own cuts, and so are",
        };
        Some(format!("{} {reason} not ranked.", listed(names)))
    }

    /// A row for each candidate and then the baseline, with the errors of sampled goals.
    pub fn table(&self) -> Table {
        let rows = || self.candidates.iter().chain(&self.baselines);
        let mut table = Table::new(["backbone", "edges"]);
        for candidate in rows() {
            let edges = candidate.error.is_none().then_some(Value::Integer(candidate.edges as i64));
            table.rows.push(vec![Table::text(&candidate.variant.name()), edges]);
        }
        for &goal in &self.goals {
            let error = |candidate: &Candidate| candidate.measurement(goal)?.std_error;
            let is_sampled = rows().any(|candidate| error(candidate).is_some());
            table.columns.push(goal.to_string());
            table.columns.extend(is_sampled.then(|| format!("{goal}_std_error")));
            for (row, candidate) in table.rows.iter_mut().zip(rows()) {
                row.push(candidate.value(goal).map(Value::Float));
                row.extend(is_sampled.then(|| error(candidate).map(Value::Float)));
            }
        }
        table
    }

    /// The same rows for reading, to two decimals.
    pub fn rounded_table(&self) -> Table {
        self.rounded(self.candidates.iter().chain(&self.baselines))
    }

    /// Only the [shortlist](Advice::shortlist) and the [baseline to beat](Advice::best_baseline).
    pub fn short_table(&self) -> Table {
        self.rounded(self.shortlist().into_iter().chain(self.best_baseline()))
    }

    fn rounded<'a>(&self, rows: impl Iterator<Item = &'a Candidate>) -> Table {
        let names = self.goals.iter().map(|goal| goal.name());
        let mut table = Table::new(std::iter::once("backbone").chain(names));
        for candidate in rows {
            let mut row = vec![Table::text(&candidate.variant.name())];
            row.extend(self.goals.iter().map(|&goal| candidate.text(goal).map(Value::Text)));
            table.rows.push(row);
        }
        table
    }
}
