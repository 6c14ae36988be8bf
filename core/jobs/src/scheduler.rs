//! Runs in the background exactly what the front end asked for last.

use super::engine::{Engine, Mode, Want};
use super::job::{Activity, Job, Outbox};
use super::memory::{self, Headroom, PARALLEL_JOBS};
use super::threads::{Threads, default_threads};
use super::{Key, Task, lock};
use netspine_messages::flag::MEMORY;
use netspine_messages::{Code, Diagnostic, Error, Result, text};
use netspine_presentation::number::counted;
use std::collections::HashSet;
use std::sync::{Arc, Mutex, mpsc};
use std::time::Duration;

/// What becomes of work for which no thread is free.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pace {
    /// Someone is watching, so it takes turns with earlier jobs, whose progress is then not lost.
    Interactive,
    /// It waits, since only the end of all the work matters.
    Batch,
}

/// Background jobs with progress and cancellation.
///
/// A front end works in rounds: it asks [`Jobs::engine`] for all it wants, most urgent first, and
/// then calls [`Jobs::schedule`]. Work that it did not ask for in that round is cancelled, so stale
/// requests never queue up.
///
/// `Front` is the engine as the front end sees it, which may wrap this crate's.
pub struct Jobs<Front = Engine> {
    engine: Engine,
    front: Front,
    wants: Arc<Mutex<Vec<Want>>>,
    postponed: Vec<Want>,
    /// The limit that was asked for. That of `threads` falls when the system refuses a thread.
    thread_limit: usize,
    threads: Arc<Threads>,
    /// Whether the user chose that limit, and has yet to hear why a job stays below it.
    owes_explanation: bool,
    running: Vec<Arc<Job>>,
    wanted: Vec<Task>,
    declined: HashSet<Key>,
    outbox: Arc<Outbox>,
    changed: mpsc::Receiver<()>,
}

impl<Front: From<Engine>> Jobs<Front> {
    /// The same jobs, which keep their slow answers on disk and look there first.
    #[must_use]
    #[doc(hidden)]
    pub fn with_store(mut self, store: Option<super::Store>) -> Self {
        self.engine.store = store.map(Arc::new);
        self.front = self.engine.clone().into();
        self
    }

    /// All jobs together, with their plugin workers, keep at most `threads` threads busy. For 0,
    /// that is `RAYON_NUM_THREADS`, or else the [`usable_cores`](crate::usable_cores) up to 8.
    /// `wake` is called from a job's thread when another round is due, as when the job ends.
    pub fn new(threads: usize, wake: impl Fn() + Send + Sync + 'static) -> Self {
        let wants = Arc::<Mutex<Vec<Want>>>::default();
        let (sender, changed) = mpsc::sync_channel(1);
        let thread_limit = if threads == 0 { default_threads() } else { threads };
        let engine = Engine::new(Mode::Deferring(wants.clone()));
        Self {
            front: engine.clone().into(),
            engine,
            wants,
            postponed: Vec::new(),
            thread_limit,
            threads: Threads::new(thread_limit),
            owes_explanation: threads > 0,
            running: Vec::new(),
            wanted: Vec::new(),
            declined: HashSet::new(),
            outbox: Arc::new(Outbox {
                log: Mutex::default(),
                changed: sender,
                wake: Box::new(wake),
            }),
            changed,
        }
    }

    /// The engine that never blocks.
    pub fn engine(&self) -> &Front {
        &self.front
    }

    /// Makes what has been asked for so far in this round less urgent than what follows.
    pub fn postpone(&mut self) {
        self.postponed.append(&mut lock(&self.wants));
    }

    /// Ends a round: starts what was asked for, as far as there is room, and cancels the rest.
    pub fn schedule(&mut self) {
        self.end_round(Pace::Interactive);
    }

    fn end_round(&mut self, pace: Pace) {
        let mut wants = std::mem::take(&mut *lock(&self.wants));
        wants.append(&mut self.postponed);
        let mut keys = HashSet::new();
        wants.retain(|want| keys.insert(want.task.key));
        self.wanted = wants.iter().map(|want| want.task.clone()).collect();
        self.declined.retain(|key| keys.contains(key));
        lock(&self.engine.cache).next_round();

        for job in self.running.extract_if(.., |job| job.is_finished()) {
            job.threads.release();
        }
        for job in self.running.iter().filter(|job| !keys.contains(&job.task.key)) {
            job.cancel();
        }
        wants.retain(|want| !self.declined.contains(&want.task.key));
        let asked = wants.len();
        wants.retain(|want| lock(&self.engine.cache).get(want.task.key, true).is_none());
        let has_missed_answers = wants.len() < asked;
        if has_missed_answers {
            self.outbox.announce();
        }
        let (quick, slow): (Vec<_>, Vec<_>) = wants.into_iter().partition(|want| want.task.quick);
        let expects_more = has_missed_answers || !quick.is_empty();
        let mut admitted = self.admit(quick, pace);
        admitted.extend(self.admit(slow, pace));
        self.threads.change(|budget| budget.grant(expects_more));
        for (job, want) in admitted {
            self.start(job, want);
        }
    }

    /// Makes jobs of as many as there is room for. They are all quick or all slow.
    fn admit(&mut self, wants: Vec<Want>, pace: Pace) -> Vec<(Arc<Job>, Want)> {
        let mut admitted = Vec::new();
        for (urgency, want) in wants.into_iter().enumerate() {
            if self.has_room_for(&want.task, pace, urgency == 0) {
                self.explain_idle_threads(&want.task);
                let threads = self.threads.add(&want.task);
                let job = Arc::new(Job::new(want.task.clone(), threads, self.outbox.clone()));
                self.running.push(job.clone());
                admitted.push((job, want));
            }
        }
        admitted
    }

    fn has_room_for(&self, task: &Task, pace: Pace, is_most_urgent: bool) -> bool {
        let alike = || self.running.iter().filter(|job| job.task.quick == task.quick);
        let count = alike().count();
        if count == 0 {
            return task.quick
                || pace == Pace::Interactive
                || self.threads.read(|budget| budget.free() > 0);
        }
        let has_threads = self.threads.read(|budget| {
            let slots = PARALLEL_JOBS.min(budget.limit);
            let jumps_queue = is_most_urgent && (!task.quick || slots < budget.limit);
            let has_slot = match pace {
                Pace::Interactive => count < slots + usize::from(jumps_queue),
                Pace::Batch => count < slots && budget.free() > 0,
            };
            has_slot && (task.quick || budget.has_room_for(task))
        });
        if !has_threads || alike().any(|job| job.task.key == task.key) {
            return false;
        }
        // The running jobs may not have taken their memory yet.
        let needed = alike().map(|job| job.task.needed_bytes);
        let needed = needed.fold(task.needed_bytes, usize::saturating_add);
        needed <= memory::NEGLIGIBLE || needed <= Headroom::recent().bytes
    }

    fn explain_idle_threads(&mut self, task: &Task) {
        let useful = self.thread_limit.min(task.most_threads);
        if task.threads_in_memory < useful && self.owes_explanation {
            self.owes_explanation = false;
            let note = text!(
                "{} gets at most {}, as each needs memory; a larger {} allows more, if that \
                 much is free",
                &task.label,
                counted(task.threads_in_memory, "thread"),
                MEMORY
            );
            lock(&self.outbox.log).push(Diagnostic::new(Code::FewThreads, note));
        }
    }

    fn start(&mut self, job: Arc<Job>, want: Want) {
        let run = {
            let (engine, job) = (self.engine.clone(), job.clone());
            move || {
                let running = job.clone();
                job.threads.run(move || drop(engine.fulfil(want, Some(&running), &*running, true)));
                job.finish();
            }
        };
        // A thread that cannot start drops its closure, and this one may be wanted again.
        let run = Arc::new(Mutex::new(Some(run)));
        let run_once = move || {
            let run = lock(&run).take();
            run.map(|run| run())
        };
        if std::thread::Builder::new().spawn(run_once.clone()).is_ok() {
            return;
        }
        self.threads.back_off();
        if self.running.len() == 1 {
            // No job will end and free a thread, so the front end has to lend its own.
            run_once();
        } else {
            self.running.retain(|other| !Arc::ptr_eq(other, &job));
            job.threads.release();
        }
    }

    /// Cancels all that is running or waiting, and leaves it undone until [`Jobs::resume`].
    pub fn cancel(&mut self) {
        self.declined.extend(self.wanted.iter().map(|task| task.key));
        for job in &self.running {
            job.cancel();
        }
    }

    /// Lets cancelled and failed work be tried again.
    pub fn resume(&mut self) {
        self.declined.clear();
        lock(&self.engine.cache).forget_failures();
        self.threads.change(|budget| budget.limit = self.thread_limit);
    }

    /// Whether some wanted work is held back by [`Jobs::cancel`].
    pub fn has_cancelled_work(&self) -> bool {
        !self.declined.is_empty()
    }

    /// How many tasks of the last round are running or waiting.
    pub fn outstanding(&self) -> usize {
        self.wanted.len().saturating_sub(self.declined.len())
    }

    /// Whether a task of the last round will be done so soon that a frame might wait for it.
    pub fn has_quick_work(&self) -> bool {
        self.wanted.iter().any(|task| task.quick && !self.declined.contains(&task.key))
    }

    /// The running jobs, oldest first.
    pub fn activities(&self) -> Vec<Activity> {
        self.running.iter().filter_map(|job| job.activity()).collect()
    }

    /// The lines that jobs and plugins have logged since the last call.
    pub fn take_log(&self) -> Vec<String> {
        Diagnostic::lines(&self.take_diagnostics())
    }

    /// Like [`Jobs::take_log`], as data.
    pub fn take_diagnostics(&self) -> Vec<Diagnostic> {
        std::mem::take(&mut lock(&self.outbox.log))
    }

    /// Blocks until a job ends, or for at most `timeout`.
    pub fn wait(&self, timeout: Duration) {
        let _ = self.changed.recv_timeout(timeout);
    }

    /// Runs rounds of `ask` until it is no longer pending, calling `watch` after each.
    pub fn complete<T>(
        &mut self,
        mut ask: impl FnMut(&Front) -> Result<T>,
        mut watch: impl FnMut(&Self),
    ) -> Result<T> {
        loop {
            let answer = ask(&self.front);
            self.end_round(Pace::Batch);
            watch(self);
            match answer {
                Err(Error::Pending) => self.wait(Duration::from_millis(100)),
                answer => return answer,
            }
        }
    }
}

impl<Front> Drop for Jobs<Front> {
    fn drop(&mut self) {
        for job in &self.running {
            job.cancel();
        }
    }
}
