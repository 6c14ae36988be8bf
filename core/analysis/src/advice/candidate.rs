//! Methods cut to one size, and measured on the goals.

use super::Goal;
use crate::{Measurement, Metric, Study, StudyInputs, Subgraph};
use backbone_api::Cut;
use netspine_choices::Variant;
use netspine_jobs::{HeapBytes, Question, Task, Unkeyed, Work};
use netspine_messages::{Diagnostic, Error, Result};
use std::sync::Arc;

/// One method at the size of the advice.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Candidate {
    /// The backbone, with its cut.
    pub variant: Variant,
    /// Why it could not be measured.
    pub error: Option<Error>,
    /// What users should know about the backbone.
    pub notes: Vec<String>,
    /// The notes as data, with their codes and remedies.
    pub diagnostics: Vec<Diagnostic>,
    /// Its size: that of the advice, or one less if that would part two arcs with one score.
    pub edges: usize,
    /// Whether its method keeps no edge at its own cut, and others do. It is then measured but not
    /// recommended: to name it would claim a test that none of its edges has passed.
    pub is_set_aside: bool,
    measurements: Option<Arc<Measurements>>,
}

#[derive(Debug)]
struct Measurements(Vec<(Goal, Measurement)>);

impl HeapBytes for Measurements {
    fn heap_bytes(&self) -> usize {
        size_of_val(&self.0[..])
    }
}

impl Candidate {
    /// How well it meets a goal, once that is known.
    pub fn measurement(&self, goal: Goal) -> Option<Measurement> {
        let Measurements(all) = &**self.measurements.as_ref()?;
        all.iter().find(|(other, _)| *other == goal).map(|&(_, measurement)| measurement)
    }

    /// The value of that measurement.
    pub fn value(&self, goal: Goal) -> Option<f64> {
        self.measurement(goal)?.value
    }

    /// That value to two decimals, after a `~` if it is sampled.
    pub fn text(&self, goal: Goal) -> Option<String> {
        let mark = if self.measurement(goal)?.is_sampled { "~" } else { "" };
        Some(format!("{mark}{}", two_decimals(self.value(goal)?)))
    }

    /// Its mean over some goals.
    pub(super) fn mean(&self, goals: &[Goal]) -> f64 {
        goals.iter().filter_map(|&goal| self.value(goal)).sum::<f64>() / goals.len() as f64
    }

    /// Whether it is still being computed.
    pub fn is_pending(&self) -> bool {
        self.measurements.is_none() && self.error.is_none()
    }

    pub(super) fn is_measured(&self) -> bool {
        self.measurements.is_some()
    }

    pub(super) fn competes(&self) -> bool {
        self.is_measured() && !self.is_set_aside
    }
}

/// Only what is whole reads as 1.00, since that would say that nobody is cut off.
pub(super) fn two_decimals(value: f64) -> String {
    format!("{:.2}", if value < 1.0 - 1e-9 { value.min(0.99) } else { value })
}

/// The terms on which methods compete.
pub(super) struct Contest<'a> {
    /// The study that scores and cuts.
    pub study: &'a Study,
    /// The study that measures, which may be a rougher one.
    pub measuring: &'a Study,
    pub edges: usize,
    pub goals: &'a [Goal],
    /// Whether a method that falls apart also competes kept connected.
    pub weighs_connected: bool,
}

impl Contest<'_> {
    pub fn candidates(&self, methods: &[Variant]) -> Vec<Candidate> {
        let mut candidates: Vec<Candidate> = Vec::new();
        for method in methods {
            let plain = method.with_cut(Some(Cut::Edges(self.edges)));
            let mut connected = plain.clone();
            connected.connected = true;
            let is_new = |candidates: &[Candidate], variant: &Variant| {
                candidates.iter().all(|other| other.variant != *variant)
            };
            if is_new(&candidates, &plain) {
                candidates.push(self.candidate(plain.clone()));
            }
            if self.weighs_connected && is_new(&candidates, &connected) && self.falls_apart(&plain)
            {
                // Both arcs of each pair in a forest may be more than the size allows.
                let twin = self.candidate(connected);
                candidates.extend(twin.error.is_none().then_some(twin));
            }
        }
        if candidates.iter().all(|one| one.is_set_aside || one.error.is_some()) {
            for candidate in &mut candidates {
                candidate.is_set_aside = false;
            }
        }
        candidates
    }

    /// False while that is unknown. The plain candidate has asked the same question before, and so
    /// is pending in that case.
    fn falls_apart(&self, variant: &Variant) -> bool {
        let splits = self.study.extract(variant).and_then(|cut| self.splits(&cut.subgraph));
        splits.unwrap_or(false)
    }

    fn splits(&self, subgraph: &Subgraph) -> Result<bool> {
        let count = |subgraph| self.study.measure(subgraph, Metric::Components);
        Ok(count(subgraph)?.value > count(&self.study.whole())?.value)
    }

    pub fn candidate(&self, variant: Variant) -> Candidate {
        let mut candidate = Candidate {
            variant,
            error: None,
            notes: Vec::new(),
            diagnostics: Vec::new(),
            edges: self.edges,
            is_set_aside: false,
            measurements: None,
        };
        let measured = self.study.extract(&candidate.variant).and_then(|extraction| {
            candidate.is_set_aside = extraction.exceeded_size() == Some(0)
                || (*extraction.ranking.default_cut() == Cut::Edges(0) && self.edges > 0);
            candidate.notes = extraction.notes;
            candidate.diagnostics = extraction.diagnostics;
            candidate.edges = extraction.subgraph.edge_count();
            if extraction.subgraph.edge_count() > self.edges {
                let name = candidate.variant.name();
                return Err(Error::Failed(format!("{name}: needs more edges to stay connected")));
            }
            self.splits(&extraction.subgraph)?;
            self.measure(extraction.subgraph, &candidate.variant)
        });
        match measured {
            Ok(measurements) => candidate.measurements = Some(measurements),
            Err(Error::Pending) => {}
            Err(error) => candidate.error = Some(error),
        }
        candidate
    }

    /// One job for all goals, since each job costs the front end a round.
    fn measure(&self, subgraph: Subgraph, variant: &Variant) -> Result<Arc<Measurements>> {
        self.measuring.ask(Weigh {
            study: self.measuring.inputs(),
            subgraph,
            goals: self.goals.to_vec(),
            label: Unkeyed(format!("weighing {}", variant.name())),
        })
    }
}

#[derive(Hash)]
struct Weigh {
    study: StudyInputs,
    subgraph: Subgraph,
    goals: Vec<Goal>,
    label: Unkeyed<String>,
}

impl Question for Weigh {
    type Answer = Measurements;

    fn task(&self) -> Task {
        self.study.task(&self.label.0)
    }

    fn compute(self, work: &Work) -> Result<Measurements> {
        let study = self.study.open(work);
        let mut measurements = Vec::new();
        for goal in self.goals {
            let metric = study.suited_metric(goal.metric());
            measurements.push((goal, study.measure(&self.subgraph, metric)?));
        }
        Ok(Measurements(measurements))
    }
}
