//! The settings that all measures of convexity share.

/// How convexity is sampled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings {
    /// The number of independent runs of convex expansion. At least one is made.
    pub runs: usize,
    /// The source of all randomness.
    pub seed: u64,
    /// The bytes for stored distances, all threads together. It changes the method, never a result.
    pub memory: usize,
}

impl Settings {
    /// The paper's 100 runs, with 1 GiB for tables.
    pub fn new(seed: u64) -> Self {
        Self { runs: 100, seed, memory: 1 << 30 }
    }

    /// Changes the number of runs.
    #[must_use]
    pub fn with_runs(self, runs: usize) -> Self {
        Self { runs, ..self }
    }

    /// Changes the memory budget.
    #[must_use]
    pub fn with_memory(self, memory: usize) -> Self {
        Self { memory, ..self }
    }

    pub(super) fn run_count(self) -> usize {
        self.runs.max(1)
    }
}
