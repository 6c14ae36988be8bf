//! The same work for each of many seeds, at a cost per round that does not grow with their number.

use super::Study;
use crate::jobs::{lock, memory::Headroom};
use crate::{Error, HeapBytes, Key, Result, Task, Variant};
use backbone_api::Progress;
use std::sync::{Arc, Mutex};

/// Enough to keep the jobs busy.
const MOST_PENDING: usize = 8;

/// The answers of the first repeats, without a gap. It stays in the cache and grows from round to
/// round, so that no round asks for a finished repeat again.
pub(crate) struct Repeats<T>(Mutex<Finished<T>>);

struct Finished<T> {
    answers: Vec<Arc<T>>,
    bytes: usize,
}

impl<T: HeapBytes> Repeats<T> {
    pub fn count(&self) -> usize {
        lock(&self.0).answers.len()
    }

    pub fn bytes(&self) -> usize {
        lock(&self.0).bytes
    }

    pub fn first(&self, count: usize) -> Vec<Arc<T>> {
        lock(&self.0).answers[..count].to_vec()
    }

    /// Adds an answer if it is the next one.
    fn offer(&self, index: usize, answer: Arc<T>) {
        let mut finished = lock(&self.0);
        if finished.answers.len() == index {
            finished.bytes += size_of::<T>() + answer.heap_bytes();
            finished.answers.push(answer);
        }
    }

    /// Fails if the rest would not fit in memory, judging by those so far.
    fn check_room(&self, count: usize, work: &str) -> Result<()> {
        let each = self.bytes() / self.count().max(1);
        let needed = each.saturating_mul(count.saturating_sub(self.count()));
        match Headroom::recent() {
            headroom if needed <= headroom.bytes => Ok(()),
            headroom => Err(headroom.refusal(&format!("{work}, with so many repeats,"), needed)),
        }
    }
}

impl Study {
    /// Works towards the answers of `count` repeats, and gives as many as there are so far.
    ///
    /// `task` describes the repeat with an index, under one key for all. `variants` are the
    /// backbones that `compute` will use.
    pub(crate) fn repeats<T: HeapBytes + Send + Sync + 'static>(
        &self,
        count: usize,
        task: impl Fn(usize) -> Task,
        variants: &[Variant],
        compute: impl FnOnce(&Study, Progress) -> Result<T> + Clone + Send + 'static,
    ) -> Result<Arc<Repeats<T>>> {
        let key = Key::new("repeats").with(self.repeat(0).derived_key(&task(0)));
        let none = || Ok(Arc::new(Repeats(Mutex::new(Finished { answers: Vec::new(), bytes: 0 }))));
        let repeats = self.engine.known(key).unwrap_or_else(none)?;
        let mut pending = 0;
        let mut outcome = Ok(());
        for index in repeats.count()..count {
            let study = self.repeat(index);
            let task = task(index);
            let answer = study.already_derived(&task).unwrap_or_else(|| {
                repeats.check_room(count, &task.label)?;
                study.run_libraries(variants)?;
                study.derive_measured(task, compute.clone())
            });
            match answer {
                Ok(answer) => repeats.offer(index, answer),
                Err(Error::Pending) => pending += 1,
                Err(error) => outcome = Err(error),
            }
            if pending == MOST_PENDING || outcome.is_err() {
                break;
            }
        }
        self.engine.remember(key, repeats.clone(), repeats.bytes());
        outcome.map(|()| repeats)
    }

    /// Gives each library a job of its own. Within another job, that job's threads would sit idle
    /// beside the worker's. Failures are left for whoever uses the scores.
    fn run_libraries(&self, variants: &[Variant]) -> Result<()> {
        let mut outcome = Ok(());
        for variant in variants {
            let plugin =
                self.registry.plugins().iter().find(|one| one.info().name == variant.spec.name);
            if plugin.is_some_and(|plugin| plugin.runs_in_worker())
                && matches!(self.ranking(variant), Err(Error::Pending))
            {
                outcome = Err(Error::Pending);
            }
        }
        outcome
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Input, Jobs, Settings};
    use std::cell::Cell;

    #[test]
    fn the_questions_asked_are_linear_in_the_repeats() {
        const COUNT: usize = 1000;
        let mut jobs = Jobs::new(1, || {});
        let dataset =
            jobs.complete(|engine| engine.dataset(&Input::new("sample:karate"), 0), |_| {});
        let study = Study::new(
            jobs.engine().clone(),
            dataset.unwrap(),
            Arc::default(),
            Settings::default(),
        );
        let questions = Cell::new(0);
        let task = |_| {
            questions.set(questions.get() + 1);
            Task::new("seed", "")
        };
        let rounds = Cell::new(0);
        let ask = |_: &_| {
            let repeats =
                study.repeats(COUNT, task, &[], |study, _| Ok(study.settings().seed as usize))?;
            if repeats.count() == COUNT { Ok(repeats.first(COUNT)) } else { Err(Error::Pending) }
        };
        let seeds = jobs.complete(ask, |_| rounds.set(rounds.get() + 1)).unwrap();
        assert!(seeds.iter().map(|seed| **seed).eq(1..=COUNT));
        assert!(questions.get() <= COUNT + rounds.get() * (MOST_PENDING + 1), "{questions:?}");
    }
}
