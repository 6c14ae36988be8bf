//! The one way in which anything slow is asked for.

use super::cache::{Answer, Cache};
use super::memory::{self, Headroom};
use super::underway::Underway;
use super::{HeapBytes, JobThreads, Key, Store, Task, job::Job, lock};
use crate::{Error, Result};
use backbone_api::{Monitor, Progress, abi::catch_panic};
use serde::{Serialize, de::DeserializeOwned};
use std::any::Any;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

/// An answer that comes sooner is not worth a file.
pub(crate) const WORTH_KEEPING: Duration = Duration::from_millis(25);

/// What running work may use.
pub struct Work<'a> {
    pub(crate) engine: Engine,
    pub(crate) monitor: &'a dyn Monitor,
    /// `None` outside a job, where work runs on the caller's rayon pool.
    pub(crate) threads: Option<&'a JobThreads>,
}

impl Work<'_> {
    /// The handle for reporting progress and noticing cancellation.
    pub fn progress(&self) -> Progress<'_> {
        Progress::new(self.monitor)
    }

    /// What an earlier run kept under a key, or else what is computed now, which is kept if it
    /// took at least so long.
    pub(crate) fn kept<T: Serialize + DeserializeOwned>(
        &self,
        key: Key,
        worth_keeping: Duration,
        compute: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        let Some(store) = &self.engine.store else { return compute() };
        if let Some(answer) = store.load(key) {
            return Ok(answer);
        }
        let started = Instant::now();
        let answer = compute()?;
        if started.elapsed() >= worth_keeping {
            store.keep(key, &answer);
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
}

impl Engine {
    /// An engine that computes on the calling thread and its rayon pool.
    pub fn blocking() -> Self {
        Self::new(Mode::Blocking(None))
    }

    pub(super) fn new(mode: Mode) -> Self {
        Self { cache: Arc::default(), store: None, underway: Arc::default(), mode }
    }

    /// The cached answer to a task. A missing one is computed, or is [`Error::Pending`] on the
    /// engine of [`Jobs`](crate::Jobs). Failures are cached too.
    pub fn answer<T: Send + Sync + 'static>(
        &self,
        task: Task,
        compute: impl FnOnce(&Work) -> Result<T> + Send + 'static,
    ) -> Result<Arc<T>> {
        self.answer_with(task, |_| 0, compute)
    }

    /// Like [`Engine::answer`], for an answer that may be large. The cache is charged what the
    /// answer holds once it is computed.
    pub fn measured<T: HeapBytes + Send + Sync + 'static>(
        &self,
        task: Task,
        compute: impl FnOnce(&Work) -> Result<T> + Send + 'static,
    ) -> Result<Arc<T>> {
        self.answer_with(task, T::heap_bytes, compute)
    }

    /// Like [`Engine::measured`], for an answer that is also kept on disk if it is slow. Its key must
    /// mean the same in another process.
    pub(crate) fn kept<T: HeapBytes + Serialize + DeserializeOwned + Send + Sync + 'static>(
        &self,
        task: Task,
        compute: impl FnOnce(&Work) -> Result<T> + Send + 'static,
    ) -> Result<Arc<T>> {
        let key = task.key;
        self.measured(task, move |work| work.kept(key, WORTH_KEEPING, || compute(work)))
    }

    fn answer_with<T: Send + Sync + 'static>(
        &self,
        task: Task,
        heap_bytes: fn(&T) -> usize,
        compute: impl FnOnce(&Work) -> Result<T> + Send + 'static,
    ) -> Result<Arc<T>> {
        if let Some(known) = self.known(task.key) {
            return known;
        }
        let compute = Box::new(move |work: &Work| {
            let answer = compute(work)?;
            Ok(Computed { bytes: size_of::<T>() + heap_bytes(&answer), answer: Arc::new(answer) })
        });
        let want = Want { task, compute };
        match &self.mode {
            // A job may ask for dozens of answers, each with set-up work that cannot be cancelled.
            Mode::Blocking(Some(job)) if job.was_cancelled() => Err(Error::Cancelled),
            Mode::Blocking(job) => {
                downcast(self.fulfil(want, job.as_ref(), &Nested(job.as_deref()), false))
            }
            Mode::Deferring(wants) => {
                lock(wants).push(want);
                Err(Error::Pending)
            }
        }
    }

    /// The cached answer under a key, without asking for it.
    pub(crate) fn known<T: Send + Sync + 'static>(&self, key: Key) -> Option<Result<Arc<T>>> {
        lock(&self.cache).get(key, self.defers()).map(downcast)
    }

    /// Caches an answer that took no job to make.
    pub(crate) fn remember<T: Send + Sync + 'static>(
        &self,
        key: Key,
        answer: Arc<T>,
        bytes: usize,
    ) {
        lock(&self.cache).insert(key, Ok(answer), bytes, self.defers());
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
    pub(crate) fn make_room(&self, task: &Task) -> Result<()> {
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
