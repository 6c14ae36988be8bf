//! Reporting progress and noticing cancellation.

use crate::Cancelled;

/// The host's end of a running computation. It may be called from any thread.
pub trait Monitor: Sync {
    /// Whether the work should stop. The host may pause the calling thread here, while more urgent
    /// work needs its core.
    fn is_cancelled(&self) -> bool {
        false
    }

    /// This fraction of the work is done.
    fn advance(&self, _fraction: f64) {}

    /// A line for the user.
    fn log(&self, _line: &str) {}
}

struct Unwatched;

impl Monitor for Unwatched {}

/// A handle through which one stage of the work reports its progress.
#[derive(Clone, Copy)]
pub struct Progress<'a> {
    pub(crate) monitor: &'a dyn Monitor,
    start: f64,
    span: f64,
}

impl<'a> Progress<'a> {
    /// Progress that goes to a monitor.
    pub fn new(monitor: &'a dyn Monitor) -> Self {
        Self { monitor, start: 0.0, span: 1.0 }
    }

    /// Progress that nobody watches and that is never cancelled.
    pub fn none() -> Self {
        Self::new(&Unwatched)
    }

    /// The handle for a sub-stage that takes this one from `from` to `to`.
    #[must_use]
    pub fn part(self, from: f64, to: f64) -> Self {
        Self { start: self.start + from * self.span, span: (to - from) * self.span, ..self }
    }

    /// Reports that `done` of `total` steps are finished. Fails once the work is cancelled.
    #[inline]
    pub fn report(self, done: usize, total: usize) -> Result<(), Cancelled> {
        let fraction = (done as f64 / total.max(1) as f64).min(1.0);
        self.monitor.advance(self.start + fraction * self.span);
        self.check()
    }

    /// Fails once the work is cancelled.
    #[inline]
    pub fn check(self) -> Result<(), Cancelled> {
        if self.monitor.is_cancelled() { Err(Cancelled) } else { Ok(()) }
    }
}
