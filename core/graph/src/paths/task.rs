//! The unit of parallel work: searches of one graph from some sources.

use super::{
    contraction::Hierarchy, countdown::Countdown, sample::Source, search_graph::SearchGraph,
};
use crate::{Cancelled, Progress};

/// Some sources of one graph, for one thread.
#[derive(Clone, Copy)]
pub(super) struct Task<'a> {
    pub graph: &'a SearchGraph,
    /// A quicker way to search it, if the measure can use one and it is worth building.
    pub hierarchy: Option<&'a Hierarchy>,
    pub sources: &'a [Source],
    /// Whether the result for this graph is an estimate.
    pub sampled: bool,
    pub progress: Progress<'a>,
    /// In sources times edges, over all tasks.
    pub countdown: &'a Countdown<'a>,
}

impl Task<'_> {
    /// Reports that so many more sources are done.
    pub fn searched(&self, sources: usize) -> Result<(), Cancelled> {
        self.countdown.advance(sources as u64 * self.graph.edge_count() as u64)
    }
}
