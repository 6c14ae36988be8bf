//! Reporting the progress of searches that run on several threads.

use crate::{Cancelled, Progress};
use std::sync::atomic::{AtomicU64, Ordering};

/// Progress is reported at most this many times.
const TICKS: u64 = 1000;

/// Counts the work that is done, in any unit.
pub(crate) struct Countdown<'a> {
    done: AtomicU64,
    total: u64,
    pub progress: Progress<'a>,
}

impl<'a> Countdown<'a> {
    pub fn new(total: u64, progress: Progress<'a>) -> Self {
        Self { done: AtomicU64::new(0), total, progress }
    }

    /// Notes that so much more is done. Fails once the work is cancelled.
    pub fn advance(&self, amount: u64) -> Result<(), Cancelled> {
        let before = self.done.fetch_add(amount, Ordering::Relaxed);
        let tick = |done| done / self.total.div_ceil(TICKS).max(1);
        if tick(before) == tick(before + amount) {
            return self.progress.check();
        }
        self.progress.report(tick(before + amount) as usize, tick(self.total) as usize)
    }
}
