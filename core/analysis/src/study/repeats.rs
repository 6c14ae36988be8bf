//! The same work for each of many seeds, at a cost per round that does not grow with their number.

use super::{Study, StudyInputs};
use netspine_choices::Variant;
use netspine_jobs::{HeapBytes, Question, Task, Work, lock, memory::Headroom};
use netspine_messages::{Error, Result};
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

impl<T> HeapBytes for Repeats<T> {
    fn heap_bytes(&self) -> usize {
        lock(&self.0).bytes
    }
}

/// Asks for the [`Repeats`] of which this question is the first.
#[derive(Hash)]
struct SoFar<Q>(Q);

impl<Q: Question> Question for SoFar<Q> {
    type Answer = Repeats<Q::Answer>;

    fn task(&self) -> Task {
        Task::called("counting repeats").immediate()
    }

    fn compute(self, _: &Work) -> Result<Self::Answer> {
        Ok(Repeats(Mutex::new(Finished { answers: Vec::new(), bytes: 0 })))
    }
}

impl<T: HeapBytes> Repeats<T> {
    pub fn count(&self) -> usize {
        lock(&self.0).answers.len()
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
        let each = self.heap_bytes() / self.count().max(1);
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
    /// `question` gives the question of the repeat with an index. `variants` are the backbones that
    /// it will use.
    pub(crate) fn repeats<Q: Question>(
        &self,
        count: usize,
        variants: &[Variant],
        question: impl Fn(usize, StudyInputs) -> Q,
    ) -> Result<Arc<Repeats<Q::Answer>>> {
        let so_far = || SoFar(question(0, self.repeat(0).inputs()));
        let repeats = self.ask(so_far())?;
        let mut pending = 0;
        let mut outcome = Ok(());
        for index in repeats.count()..count {
            let study = self.repeat(index);
            let question = question(index, study.inputs());
            let answer = study.engine.peek(&question).unwrap_or_else(|| {
                repeats.check_room(count, question.task().label())?;
                study.run_libraries(variants)?;
                study.ask(question)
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
        // It has grown, and the cache is to be charged for that.
        self.engine.revise(&so_far(), repeats.clone());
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
    use crate::Settings;
    use netspine_dataset::{Input, ReadDataset};
    use netspine_jobs::{Engine, Jobs};
    use std::cell::Cell;

    #[derive(Hash)]
    struct Seed(StudyInputs);

    impl Question for Seed {
        type Answer = usize;

        fn task(&self) -> Task {
            self.0.task("")
        }

        fn compute(self, work: &Work) -> Result<usize> {
            Ok(self.0.open(work).settings().seed as usize)
        }
    }

    #[test]
    fn the_questions_asked_are_linear_in_the_repeats() {
        const COUNT: usize = 1000;
        let mut jobs = Jobs::<Engine>::new(1, || {});
        let karate = ReadDataset { input: Input::new("sample:karate"), revision: 0 };
        let dataset = Engine::blocking().ask(karate).unwrap();
        let study = Study::new(jobs.engine().clone(), dataset, Arc::default(), Settings::default());
        let questions = Cell::new(0);
        let question = |_, study| {
            questions.set(questions.get() + 1);
            Seed(study)
        };
        let rounds = Cell::new(0);
        let ask = |_: &_| {
            let repeats = study.repeats(COUNT, &[], question)?;
            if repeats.count() == COUNT { Ok(repeats.first(COUNT)) } else { Err(Error::Pending) }
        };
        let seeds = jobs.complete(ask, |_| rounds.set(rounds.get() + 1)).unwrap();
        assert!(seeds.iter().map(|seed| **seed).eq(1..=COUNT));
        // Each round names the first repeat twice, to find the finished ones and to put them back.
        assert!(
            questions.get() <= COUNT + (rounds.get() + 1) * (MOST_PENDING + 2),
            "{questions:?}"
        );
    }
}
