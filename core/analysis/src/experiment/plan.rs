//! Running an experiment: one job observes one subject in one repeat, and a last one concludes.

use super::{Experiment, Findings, Observed, Subject, stability};
use crate::{Study, StudyInputs, all};
use backbone_api::Progress;
use netspine_choices::Variant;
use netspine_graph::scratch::Workload;
use netspine_jobs::{HeapBytes, Question, Task, Unkeyed, Work};
use netspine_messages::{Code, Diagnostic, Error, Result};
use std::hash::{Hash, Hasher};
use std::sync::Arc;

type Observe<T> = fn(&Study, Option<&Variant>, Progress) -> Result<T>;
type Conclude<T> = Box<dyn FnOnce(&Observed<T>, Progress) -> Result<Findings> + Send>;

/// All that the findings depend on.
#[derive(Hash)]
pub(super) struct Plan {
    pub study: StudyInputs,
    pub experiment: Experiment,
    pub subjects: Vec<Subject>,
    pub failures: Vec<Error>,
    pub notes: Vec<Diagnostic>,
}

/// One subject in one repeat. `F` is an [`Observe`].
#[derive(Hash)]
struct Observation<F> {
    study: StudyInputs,
    experiment: Experiment,
    variant: Option<Variant>,
    /// The experiment decides it.
    observe: Unkeyed<F>,
    /// For the label alone, so that adding a backbone keeps what is known of the others.
    name: Unkeyed<String>,
}

impl<T: HeapBytes + Send + Sync + 'static> Question for Observation<Observe<T>> {
    type Answer = T;

    fn task(&self) -> Task {
        // The others leave their heavy work to questions that know their own needs.
        let workload = match self.experiment {
            Experiment::Rewiring => Workload::Convexity,
            Experiment::Robustness => Workload::Communities,
            _ => Workload::Linear,
        };
        let task = self.study.task(format!("{} of {}", self.experiment, self.name.0));
        task.needing(workload.least_bytes(self.study.dataset().graph()))
    }

    fn compute(self, work: &Work) -> Result<T> {
        (self.observe.0)(&self.study.open(work), self.variant.as_ref(), work.progress())
    }
}

struct Conclusion<T> {
    plan: Plan,
    repeats: usize,
    observed: Vec<(Subject, Vec<Arc<T>>)>,
    observed_bytes: usize,
    conclude: Conclude<T>,
}

/// The other fields follow from the plan, so the findings can be looked up before they are there.
impl<T> Hash for Conclusion<T> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.plan.hash(hasher);
    }
}

impl<T: Send + Sync + 'static> Question for Conclusion<T> {
    type Answer = Findings;

    fn task(&self) -> Task {
        /// Observations that are averaged within a frame or two.
        const QUICK_BYTES: usize = 4 << 20;
        let Plan { study, experiment, subjects, .. } = &self.plan;
        let task = study.task(experiment.name());
        if *experiment == Experiment::Stability {
            task.needing(stability::matrix_bytes(subjects.len() * self.repeats))
        } else if self.observed_bytes <= QUICK_BYTES {
            task.quick()
        } else {
            task.with_most_threads(1)
        }
    }

    fn compute(self, work: &Work) -> Result<Findings> {
        let Plan { failures, notes: mut diagnostics, .. } = self.plan;
        let findings = (self.conclude)(&self.observed, work.progress())?;
        diagnostics.extend(findings.notes.iter().map(|note| Diagnostic::new(Code::Remark, note)));
        Ok(Findings { failures, notes: Diagnostic::lines(&diagnostics), diagnostics, ..findings })
    }
}

impl Plan {
    pub fn run<T: HeapBytes + Send + Sync + 'static>(
        self,
        study: &Study,
        observe: Observe<T>,
        conclude: fn(&Observed<T>) -> Findings,
    ) -> Result<Arc<Findings>> {
        self.run_with_progress(study, observe, move |observed, _| Ok(conclude(observed)))
    }

    pub fn run_with_progress<T: HeapBytes + Send + Sync + 'static>(
        self,
        study: &Study,
        observe: Observe<T>,
        conclude: impl FnOnce(&Observed<T>, Progress) -> Result<Findings> + Send + 'static,
    ) -> Result<Arc<Findings>> {
        let count = study.settings().repeats;
        let experiment = self.experiment;
        let subjects = self.subjects.clone();
        let mut conclusion = Conclusion {
            plan: self,
            repeats: count,
            observed: Vec::new(),
            observed_bytes: 0,
            conclude: Box::new(conclude),
        };
        if let Some(findings) = study.engine.peek(&conclusion) {
            return findings;
        }
        let observation = |subject: &Subject, study| Observation {
            study,
            experiment,
            variant: subject.variant.clone(),
            observe: Unkeyed(observe),
            name: Unkeyed(subject.name.clone()),
        };
        // A matrix that cannot fit is refused before the work. Later, the matrix may be the very
        // thing that has taken the memory.
        if experiment == Experiment::Stability {
            let last = observation(&subjects[0], study.repeat(count - 1).inputs());
            if study.engine.peek(&last).is_none() {
                study.engine.make_room(&conclusion.task())?;
            }
        }
        let repeats = all(subjects.iter().map(|subject| {
            study.repeats(count, subject.variant.as_slice(), |_, study| observation(subject, study))
        }))?;
        if repeats.iter().any(|repeats| repeats.count() < count) {
            return Err(Error::Pending);
        }
        for (subject, repeats) in subjects.into_iter().zip(&repeats) {
            conclusion.observed_bytes += repeats.heap_bytes();
            conclusion.observed.push((subject, repeats.first(count)));
        }
        study.ask(conclusion)
    }
}
