//! The budget of sources.

use backbone_api::Run;

/// Which nodes an all-pairs measure searches from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sources {
    pub(crate) budget: Option<usize>,
    pub(crate) seed: u64,
}

impl Sources {
    /// Every node, for an exact result.
    pub fn all() -> Self {
        Self::at_most(None, 0)
    }

    /// With a budget, a measure may sample about that many sources. It stays exact where that
    /// costs no more, as on trees and small blocks.
    pub fn at_most(budget: Option<usize>, seed: u64) -> Self {
        Self { budget, seed }
    }

    /// The sources that a backbone's run allows.
    pub fn of(run: &Run) -> Self {
        Self::at_most(run.source_budget(), run.seed())
    }
}
