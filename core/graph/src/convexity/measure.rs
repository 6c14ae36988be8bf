//! The convexity X of a network.
//!
//! ```text
//!   a ─ b        Start at a, draw b, and draw c. The geodesic a ─ d ─ c is now a shortcut, so the
//!   │   │        hull takes in d. The run covers 4 nodes in 2 steps, and has lost 1.
//!   d ─ c
//! ```
//!
//! With n nodes, t′ steps and L of them lost, t′ = n − 1 − L. So the paper's X = (t′ + 1)/n is
//! 1 − L/n, and a run need only count L.
//!
//! A path that leaves a block can only come back through the node by which it left, so no geodesic
//! does. Hence a connected set is convex just if its part in each block is, and a step changes the
//! set in one block only: that of the edge drawn.
//!
//! Given that the next edge lies in some block, it is equally likely to be any frontier edge there.
//! So what happens in a block depends only on the node by which S enters it, and L is a sum over
//! blocks. This module runs each block on its own, entering at a node with the chance that the
//! start lies beyond that node. Two kinds of block need no run:
//!
//! | Block of k nodes | Steps lost | Why |
//! |---|---|---|
//! | Clique | 0 | Every set is convex. |
//! | Ring | ⌊k/2⌋ − 1 | S is a path, and takes in the rest once it has ⌈k/2⌉ edges. |
//!
//! The curve s(t) and the c-core need the order of steps across blocks, so `expansion.rs` draws in
//! the whole component. It still takes each hull in one block.

use super::settings::{Effort, Settings};
use super::{patches, prepared::PreparedBlock, sampler::Sampler};
use crate::{Cancelled, Graph, Progress, statistics::few_samples_factor};

/// With [`Effort::Thrifty`], a network with this many nodes in one block gets only a few runs. They
/// are slow there, and their X differ by about 0.001 or less.
const LARGE_BLOCK: usize = 100_000;
const RUNS_WITH_LARGE_BLOCK: usize = 10;

/// The most runs with [`Effort::Quick`].
const QUICK_RUNS: usize = 4;

/// How convex a network is.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Convexity {
    /// X of the largest component: the mean of (steps + 1) / nodes over the runs.
    pub x: f64,
    /// The standard error of `x`. It is 0 when all blocks are cliques, and for a single run.
    pub std_error: f64,
    /// The fraction s of the nodes that are in the largest component.
    pub lcc_fraction: f64,
    /// The number of runs.
    pub runs: usize,
    /// Whether a large block had no runs of its own, and was judged by patches of it. See [`Effort`].
    #[cfg_attr(feature = "serde", serde(default))]
    pub is_extrapolated: bool,
}

impl Convexity {
    /// The corrected convexity Xs = s·X.
    pub fn corrected(&self) -> f64 {
        self.lcc_fraction * self.x
    }
}

/// The convexity of the largest component, or `None` for a graph without nodes.
///
/// A clique of k nodes takes k − 1 steps, so only the other blocks are sampled, in parallel. A run
/// takes O(nm) time at worst, and on real networks that of some tens of searches. Memory is linear
/// apart from the tables and labels within [`Settings::memory`].
///
/// ```
/// use netspine_graph::{Graph, Progress, convexity::{Settings, measure}};
/// let square = Graph::new(4, vec![[0, 1], [1, 2], [2, 3], [0, 3]], None)?;
/// assert_eq!(measure(&square, Settings::new(1), Progress::none())?.unwrap().x, 0.75);
/// # Ok::<(), backbone_api::Error>(())
/// ```
pub fn measure(
    graph: &Graph,
    settings: Settings,
    progress: Progress,
) -> Result<Option<Convexity>, Cancelled> {
    if graph.node_count() == 0 {
        return Ok(None);
    }
    let mut sampler = Sampler::new(graph, settings, progress)?;
    let runs = runs_for(sampler.blocks(), settings);
    let mut extrapolated = Vec::new();
    for index in (0..sampler.blocks().len()).rev() {
        if let Some(loss) = patches::loss(&sampler.blocks()[index], settings, progress)? {
            extrapolated.push(loss);
            sampler.leave_out(index);
        }
    }
    let sampled = sampler.run_to(runs, progress)?;
    let size = sampler.component_size as f64;
    let widening = if runs < settings.run_count() { few_samples_factor(runs) } else { 1.0 };
    let mut found = Convexity {
        x: sampled.x,
        std_error: widening * sampled.std_error,
        lcc_fraction: size / graph.node_count() as f64,
        runs,
        is_extrapolated: !extrapolated.is_empty(),
    };
    for loss in extrapolated {
        found.x -= loss.steps / size;
        found.std_error = found.std_error.hypot(loss.error / size);
    }
    Ok(Some(found))
}

fn runs_for(blocks: &[PreparedBlock], settings: Settings) -> usize {
    let is_large = |block: &PreparedBlock| block.node_count() >= LARGE_BLOCK;
    let most = match settings.effort {
        Effort::Quick => QUICK_RUNS,
        Effort::Thrifty if blocks.iter().any(is_large) => RUNS_WITH_LARGE_BLOCK,
        Effort::Thrifty | Effort::Full => usize::MAX,
    };
    settings.run_count().min(most)
}
