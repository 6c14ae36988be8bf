//! The settings that all measures of convexity share.

/// How much [`measure`](super::measure) may save where runs are slow. Its error shows the price.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Effort {
    /// Every run is made, on every block.
    Full,
    /// There are ten runs if a block has 100,000 nodes. One like a map is judged by patches from 300,000.
    Thrifty,
    /// There are four runs, and a block like a map is judged by patches from 16,000 nodes on.
    Quick,
}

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
    /// Whether a measurement may do less than `runs` asks for. Cuts and curves never do.
    pub effort: Effort,
}

impl Settings {
    /// The paper's 100 runs, with 1 GiB for tables.
    pub fn new(seed: u64) -> Self {
        Self { runs: 100, seed, memory: 1 << 30, effort: Effort::Full }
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

    /// Changes the effort.
    #[must_use]
    pub fn with_effort(self, effort: Effort) -> Self {
        Self { effort, ..self }
    }

    pub(super) fn run_count(self) -> usize {
        self.runs.max(1)
    }
}
