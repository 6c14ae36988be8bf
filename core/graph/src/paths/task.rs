//! The unit of parallel work: searches of one graph from some sources.

use super::{sample::Source, search_graph::SearchGraph};
use crate::{Cancelled, Progress};
use std::sync::atomic::{AtomicU64, Ordering};

/// Some sources of one graph, for one thread.
#[derive(Clone, Copy)]
pub(super) struct Task<'a> {
    pub graph: &'a SearchGraph,
    pub sources: &'a [Source],
    /// Whether the result for this graph is an estimate.
    pub sampled: bool,
    pub progress: Progress<'a>,
    pub work: &'a Work,
}

impl Task<'_> {
    /// Reports that so many more sources are done.
    pub fn searched(&self, sources: usize) -> Result<(), Cancelled> {
        const TICKS: u64 = 1000;
        let amount = sources as u64 * self.graph.edge_count() as u64;
        let before = self.work.done.fetch_add(amount, Ordering::Relaxed);
        let tick = |done| done / self.work.total.div_ceil(TICKS).max(1);
        if tick(before) == tick(before + amount) {
            return self.progress.check();
        }
        self.progress.report(tick(before + amount) as usize, tick(self.work.total) as usize)
    }
}

/// Sources times edges, over all tasks.
pub(super) struct Work {
    done: AtomicU64,
    total: u64,
}

impl Work {
    pub fn new(total: u64) -> Self {
        Self { done: AtomicU64::new(0), total }
    }
}
