//! One running task, as its own threads and the front end see it.

use super::{JobThreads, Task, lock};
use backbone_api::Monitor;
use netspine_messages::{Code, Diagnostic};
use std::fmt;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::SeqCst};
use std::sync::{Arc, Mutex, mpsc};
use std::time::{Duration, Instant};

/// Progress is counted in millionths.
const WHOLE: f64 = 1e6;

/// A job that is running.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Activity {
    /// What it computes.
    pub label: String,
    /// How much of it is done, from 0 to 1.
    pub fraction: f64,
    /// How long it has run.
    pub elapsed: Duration,
}

/// The label, with the progress and the time left once there is enough progress to tell.
impl fmt::Display for Activity {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let clock = |seconds: f64| match seconds.ceil() as u64 {
            seconds @ ..100 => format!("{seconds} s"),
            seconds => format!("{} min", seconds.div_ceil(60)),
        };
        let (label, elapsed) = (&self.label, self.elapsed.as_secs_f64());
        if self.fraction < 0.01 {
            return write!(formatter, "{label}, {} so far", clock(elapsed));
        }
        let left = clock(elapsed * (1.0 - self.fraction) / self.fraction);
        write!(formatter, "{label} {:.0}%, {left} left", 100.0 * self.fraction)
    }
}

/// The ways from a job back to the front end.
pub(super) struct Outbox {
    pub log: Mutex<Vec<Diagnostic>>,
    pub changed: mpsc::SyncSender<()>,
    pub wake: Box<dyn Fn() + Send + Sync>,
}

impl Outbox {
    /// Asks the front end for another round.
    pub fn announce(&self) {
        let _ = self.changed.try_send(());
        (self.wake)();
    }
}

pub(super) struct Job {
    pub task: Task,
    pub threads: JobThreads,
    started: Instant,
    progress: AtomicU32,
    cancelled: AtomicBool,
    finished: AtomicBool,
    outbox: Arc<Outbox>,
}

impl Job {
    pub fn new(task: Task, threads: JobThreads, outbox: Arc<Outbox>) -> Self {
        Self {
            task,
            threads,
            started: Instant::now(),
            progress: AtomicU32::new(0),
            cancelled: AtomicBool::new(false),
            finished: AtomicBool::new(false),
            outbox,
        }
    }

    pub fn cancel(&self) {
        self.cancelled.store(true, SeqCst);
    }

    /// Unlike [`Monitor::is_cancelled`], this never waits for the job's turn.
    pub fn was_cancelled(&self) -> bool {
        self.cancelled.load(SeqCst)
    }

    pub fn finish(&self) {
        self.finished.store(true, SeqCst);
        self.outbox.announce();
    }

    pub fn is_finished(&self) -> bool {
        self.finished.load(SeqCst)
    }

    /// Leaves the job's threads to others while it waits for them.
    pub fn while_blocked<T>(&self, wait: impl FnOnce() -> T) -> T {
        self.threads.set_blocked(true);
        self.outbox.announce();
        let outcome = wait();
        self.threads.set_blocked(false);
        outcome
    }

    /// `None` once it is cancelled or finished.
    pub fn activity(&self) -> Option<Activity> {
        (!self.was_cancelled() && !self.is_finished()).then(|| Activity {
            label: self.task.label.clone(),
            fraction: f64::from(self.progress.load(SeqCst)) / WHOLE,
            elapsed: self.started.elapsed(),
        })
    }
}

impl Monitor for Job {
    /// All slow work asks this often, so it is also where a thread gives way to other jobs.
    fn is_cancelled(&self) -> bool {
        self.threads.wait_for_turn(|| !self.was_cancelled());
        self.was_cancelled()
    }

    fn advance(&self, fraction: f64) {
        let millionths = (fraction.clamp(0.0, 1.0) * WHOLE) as u32;
        if millionths > self.progress.load(SeqCst) {
            self.progress.fetch_max(millionths, SeqCst);
        }
    }

    fn log(&self, line: &str) {
        lock(&self.outbox.log).push(Diagnostic::new(Code::PluginOutput, line));
    }
}
