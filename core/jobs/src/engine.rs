//! The one way in which anything slow is asked for.

use super::cache::{Answer, Cache};
use super::memory::{self, Headroom};
use super::underway::Underway;
use super::{
    Answered, HeapBytes, JobThreads, Key, Storage, Store, Task, WORTH_KEEPING, job::Job, lock,
};
use backbone_api::{Monitor, Progress, abi::catch_panic};
use netspine_messages::{Error, Result};
use std::any::Any;
use std::hash::Hash;
use std::sync::{Arc, Mutex};
use std::time::Instant;

/// Something to compute, as a value that holds all its inputs.
///
/// Its key is its type and its `Hash`, which is to be derived. [`Question::compute`] sees only the
/// question's own fields, so an input cannot be used without being part of the key.
///
/// ```
/// # use netspine_jobs::{Engine, Question, Task, Work};
/// # use netspine_messages::Result;
/// #[derive(Hash)]
/// struct Squares {
///     count: u32,
/// }
///
/// impl Question for Squares {
///     type Answer = Vec<u32>;
///
///     fn task(&self) -> Task {
///         Task::called("squaring").quick()
///     }
///
///     fn compute(self, _: &Work) -> Result<Vec<u32>> {
///         Ok((0..self.count).map(|number| number * number).collect())
///     }
/// }
///
/// assert_eq!(*Engine::blocking().ask(Squares { count: 3 })?, [0, 1, 4]);
/// # Ok::<(), netspine_messages::Error>(())
/// ```
pub trait Question: Hash + Send + Sized + 'static {
    /// What it gives.
    type Answer: HeapBytes + Send + Sync + 'static;

    /// Whether slow answers are also kept on disk.
    const STORAGE: Storage<Self::Answer> = Storage::MEMORY;

    /// What users are told is running, and what the work needs. Neither may change the answer.
    fn task(&self) -> Task;

    /// Does the work. Other questions may be put to [`Work::ask`].
    fn compute(self, work: &Work) -> Result<Self::Answer>;
}

/// What running work may use.
pub struct Work<'a> {
    engine: Engine,
    monitor: &'a dyn Monitor,
    threads: Option<&'a JobThreads>,
}

impl Work<'_> {
    /// The handle for reporting progress and noticing cancellation.
    pub fn progress(&self) -> Progress<'_> {
        Progress::new(self.monitor)
    }

    /// The answer to another question, which is never pending here.
    pub fn ask<Q: Question>(&self, question: Q) -> Result<Arc<Q::Answer>> {
        self.engine.ask(question)
    }

    /// Like [`Work::ask`], for a question that is nearly all of this work, and so shows its progress.
    pub fn delegate<Q: Question>(&self, question: Q) -> Result<Arc<Q::Answer>> {
        let Mode::Blocking(job) = &self.engine.mode else { return self.ask(question) };
        let key = Key::of(&question);
        self.engine.known(key).unwrap_or_else(|| {
            let task = Task { key, ..question.task() };
            let compute = move |work: &Work| work.load_or_compute(key, question);
            let want = self.engine.want(task, HeapBytes::heap_bytes, compute);
            downcast(self.engine.fulfil(want, job.as_ref(), self.monitor, false))
        })
    }

    /// The bytes that this work may spend on tables that only make it faster.
    pub fn table_budget(&self) -> usize {
        self.engine.table_budget()
    }

    /// The engine of [`Work::ask`].
    #[doc(hidden)]
    pub fn engine(&self) -> &Engine {
        &self.engine
    }

    /// An engine with a cache of its own, for work whose steps are not to outlast it. It keeps slow
    /// answers on disk only if it `has_store`.
    #[doc(hidden)]
    pub fn scratch_engine(&self, has_store: bool) -> Engine {
        let store = self.engine.store.clone().filter(|_| has_store);
        Engine { cache: Arc::default(), underway: Arc::default(), store, ..self.engine.clone() }
    }

    /// Where progress and lines for the log go.
    #[doc(hidden)]
    pub fn monitor(&self) -> &dyn Monitor {
        self.monitor
    }

    /// `None` outside a job, where work runs on the caller's rayon pool.
    #[doc(hidden)]
    pub fn threads(&self) -> Option<&JobThreads> {
        self.threads
    }

    /// The answers on disk, for work that must check one before it can use it.
    #[doc(hidden)]
    pub fn store(&self) -> Option<&Store> {
        self.engine.store.as_deref()
    }

    /// What an earlier run kept on disk, or else what is computed now.
    fn load_or_compute<Q: Question>(&self, key: Key, question: Q) -> Result<Q::Answer> {
        let Some((store, on_disk)) = self.store().zip(Q::STORAGE.0) else {
            return question.compute(self);
        };
        if let Some(answer) = (on_disk.load)(store, key) {
            return Ok(answer);
        }
        let started = Instant::now();
        let answer = question.compute(self)?;
        if started.elapsed() >= WORTH_KEEPING {
            (on_disk.keep)(store, key, &answer);
        }
        Ok(answer)
    }
}

/// An answer that was just computed, and its size.
struct Computed {
    answer: Arc<dyn Any + Send + Sync>,
    bytes: usize,
}

type Compute = Box<dyn FnOnce(&Work) -> Result<Computed> + Send>;

/// Work that was asked for and has no answer yet.
pub(super) struct Want {
    pub task: Task,
    compute: Compute,
}

#[derive(Clone)]
pub(super) enum Mode {
    /// Missing answers are computed at once, as part of this job if there is one.
    Blocking(Option<Arc<Job>>),
    Deferring(Arc<Mutex<Vec<Want>>>),
}

/// A cache of answers, and a way to get the missing ones. Clones share the cache.
#[derive(Clone)]
pub struct Engine {
    pub(super) cache: Arc<Mutex<Cache>>,
    pub(crate) store: Option<Arc<Store>>,
    underway: Arc<Underway>,
    mode: Mode,
    /// The bytes for distance tables, and as many again for the scratch memory of threads.
    memory: usize,
}

impl Engine {
    /// An engine that computes on the calling thread and its rayon pool.
    pub fn blocking() -> Self {
        Self::new(Mode::Blocking(None))
    }

    pub(super) fn new(mode: Mode) -> Self {
        let memory = memory::USUAL_BUDGET;
        Self { cache: Arc::default(), store: None, underway: Arc::default(), mode, memory }
    }

    /// The same engine, whose work may spend so many bytes on speed. That never changes an answer.
    #[must_use]
    pub fn with_memory(self, memory: usize) -> Self {
        Self { memory, ..self }
    }

    /// The answer to a question, from memory or from disk if it is there. A missing one is computed,
    /// or is [`Error::Pending`] on the engine of [`Jobs`](crate::Jobs). Failures are cached too.
    pub fn ask<Q: Question>(&self, question: Q) -> Result<Arc<Q::Answer>> {
        let key = Key::of(&question);
        self.known(key).unwrap_or_else(|| {
            let task = Task { key, ..question.task() };
            self.answer_with(task, HeapBytes::heap_bytes, move |work| {
                work.load_or_compute(key, question)
            })
        })
    }

    /// Like [`Engine::ask`], for an answer that is to be a field of another question.
    pub fn answered<Q: Question>(&self, question: Q) -> Result<Answered<Q::Answer>> {
        let key = Key::of(&question);
        Ok(Answered::new(key, self.ask(question)?))
    }

    /// Whether answers are kept on disk.
    #[doc(hidden)]
    pub fn has_store(&self) -> bool {
        self.store.is_some()
    }

    /// See [`Work::table_budget`].
    #[doc(hidden)]
    pub fn table_budget(&self) -> usize {
        self.memory.min(memory::spare()) / memory::MOST_SLOW_JOBS
    }

    /// The answer to a question if it is in memory, without asking for it.
    pub fn peek<Q: Question>(&self, question: &Q) -> Option<Result<Arc<Q::Answer>>> {
        self.known(Key::of(question))
    }

    /// Replaces the answer to a question about work that is going on, such as how far it has come.
    #[doc(hidden)]
    pub fn revise<Q: Question>(&self, question: &Q, answer: Arc<Q::Answer>) {
        let key = Key::of(question);
        if let Some((store, on_disk)) = self.store.as_ref().zip(Q::STORAGE.0) {
            (on_disk.keep)(store, key, &answer);
        }
        let bytes = answer.heap_bytes();
        lock(&self.cache).insert(key, Ok(answer), bytes, self.defers());
    }

    /// Does a task whose key was listed by hand, as programs did before there were questions.
    #[doc(hidden)]
    pub fn answer_with<T: Send + Sync + 'static>(
        &self,
        task: Task,
        heap_bytes: fn(&T) -> usize,
        compute: impl FnOnce(&Work) -> Result<T> + Send + 'static,
    ) -> Result<Arc<T>> {
        if let Some(known) = self.known(task.key) {
            return known;
        }
        let want = self.want(task, heap_bytes, compute);
        match &self.mode {
            // A job may ask for dozens of answers, each with set-up work that cannot be cancelled.
            Mode::Blocking(Some(job)) if job.was_cancelled() => Err(Error::Cancelled),
            Mode::Blocking(job) => {
                downcast(self.fulfil(want, job.as_ref(), &Nested(job.as_deref()), false))
            }
            Mode::Deferring(_) if want.task.is_immediate => {
                downcast(self.fulfil(want, None, &Nested(None), true))
            }
            Mode::Deferring(wants) => {
                lock(wants).push(want);
                Err(Error::Pending)
            }
        }
    }

    fn want<T: Send + Sync + 'static>(
        &self,
        task: Task,
        heap_bytes: fn(&T) -> usize,
        compute: impl FnOnce(&Work) -> Result<T> + Send + 'static,
    ) -> Want {
        let compute = Box::new(move |work: &Work| {
            let answer = compute(work)?;
            Ok(Computed { bytes: size_of::<T>() + heap_bytes(&answer), answer: Arc::new(answer) })
        });
        Want { task: self.fitted(task), compute }
    }

    /// The task with as many threads as there is memory for.
    fn fitted(&self, task: Task) -> Task {
        /// However small the budget, work that needs so much is worth these.
        const FEWEST_THREADS: usize = 2;
        let Some(scratch) = task.thread_bytes else { return task };
        let in_budget = (self.memory / scratch).max(FEWEST_THREADS);
        let in_spare_memory = (memory::spare() / (scratch + memory::reserved_by_a_thread())).max(1);
        Task { threads_in_memory: in_budget.min(in_spare_memory), ..task }
    }

    fn known<T: Send + Sync + 'static>(&self, key: Key) -> Option<Result<Arc<T>>> {
        lock(&self.cache).get(key, self.defers()).map(downcast)
    }

    fn defers(&self) -> bool {
        matches!(self.mode, Mode::Deferring(_))
    }

    /// Computes and caches an answer, or waits for whoever is doing so already. It is `needed` if
    /// the front end asked for it, and not other work.
    pub(super) fn fulfil(
        &self,
        want: Want,
        job: Option<&Arc<Job>>,
        monitor: &dyn Monitor,
        needed: bool,
    ) -> Answer {
        let key = want.task.key;
        // The other threads of a pool hold tasks that their owner waits for, out of our sight.
        let may_wait =
            rayon::current_thread_index().is_none_or(|index| index == 0 && job.is_some());
        let mut claim = None;
        while may_wait && claim.is_none() {
            claim = self.underway.claim(key);
            if let Some(answer) = lock(&self.cache).get(key, needed) {
                return answer;
            }
            if claim.is_none() && !self.wait_for(key, job)? {
                break;
            }
        }
        let Want { task, compute } = want;
        let work = Work {
            engine: Self { mode: Mode::Blocking(job.cloned()), ..self.clone() },
            monitor,
            threads: job.map(|job| &job.threads),
        };
        let computed = self.make_room(&task).and_then(|()| {
            catch_panic(|| Ok(compute(&work)))
                .unwrap_or_else(|panic| Err(Error::from(panic).about(&task.label)))
        });
        let is_cancelled = job.is_some_and(|job| job.was_cancelled());
        let (answer, bytes) = match computed {
            Ok(Computed { answer, bytes }) => (Ok(answer), bytes + task.answer_bytes),
            Err(error) if error.is_failure() => (Err(error), 0),
            // Nothing would ever change this answer, and the front end would ask for ever.
            Err(_) if needed && !is_cancelled => {
                (Err(Error::Failed(format!("{} ended without an answer", task.label))), 0)
            }
            Err(unfinished) => return Err(unfinished),
        };
        lock(&self.cache).insert(key, answer.clone(), bytes, needed);
        answer
    }

    /// Says whether it could wait. A job's threads go to other jobs meanwhile.
    fn wait_for(&self, key: Key, job: Option<&Arc<Job>>) -> Result<bool> {
        let Some(job) = job else { return Ok(self.underway.wait_for(key, || true)) };
        let waited = job.while_blocked(|| self.underway.wait_for(key, || !job.was_cancelled()));
        if job.is_cancelled() { Err(Error::Cancelled) } else { Ok(waited) }
    }

    /// Fails if a task does not fit in memory, even without the answers that nobody needs.
    #[doc(hidden)]
    pub fn make_room(&self, task: &Task) -> Result<()> {
        if task.needed_bytes <= memory::NEGLIGIBLE.max(Headroom::recent().bytes / 2) {
            return Ok(());
        }
        if task.needed_bytes > Headroom::now().bytes {
            lock(&self.cache).evict_down_to(0);
        }
        match Headroom::now() {
            headroom if task.needed_bytes <= headroom.bytes => Ok(()),
            headroom => Err(headroom.refusal(&task.label, task.needed_bytes)),
        }
    }
}

fn downcast<T: Send + Sync + 'static>(answer: Answer) -> Result<Arc<T>> {
    Ok(answer?.downcast().expect("each key has one type of answer"))
}

/// Work within other work shares its cancellation and log, but leaves it the progress bar.
struct Nested<'a>(Option<&'a Job>);

impl Monitor for Nested<'_> {
    fn is_cancelled(&self) -> bool {
        self.0.is_some_and(Job::is_cancelled)
    }

    fn log(&self, line: &str) {
        if let Some(job) = self.0 {
            job.log(line);
        }
    }
}
