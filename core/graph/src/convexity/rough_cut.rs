//! Where the cut for a convexity lies, estimated from a handful of tries.
//!
//! The full search comes down from the whole ranking, through prefixes with large blocks. This one
//! goes up from the longest prefix that is certain to pass, where blocks are small and runs are
//! quick. Convexity may dip and recover on the way, so it goes on until it is far below the target.
//!
//! It then interpolates at the last crossing, with up to four more tries. The error follows from
//! that of X and the slope of the curve.

use super::prefix_values::{PrefixValues, Scale};
use super::{prefixes::finest_width, settings::Settings};
use crate::{Cancelled, Graph, Progress};

/// The first step up is one part in this many of the ranking. Steps double up to the longest.
const FIRST_STEP_PARTS: usize = 32;
const LONGEST_STEP_PARTS: usize = 8;

/// Convexity is taken not to recover once it is this far below the target.
const HOPELESS_DEFICIT: f64 = 0.06;

/// The most tries between a prefix that passed and one that failed.
const CLOSER_TRIES: usize = 4;

/// An estimate of how many edges [`longest_convex_prefix`](super::longest_convex_prefix) keeps.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct RoughCut {
    /// How many edges to keep.
    pub edges: usize,
    /// The standard error of that, which is 0 if all edges clearly pass.
    pub error: usize,
}

#[derive(Clone, Copy)]
struct Try {
    edges: usize,
    /// The prefix's convexity less the target.
    surplus: f64,
    error: f64,
}

/// The estimate, or `None` if no prefix is certain to reach the `target`.
pub fn rough_cut(
    graph: &Graph,
    ranking: &[u32],
    target: f64,
    settings: Settings,
    progress: Progress,
) -> Result<Option<RoughCut>, Cancelled> {
    if graph.node_count() == 0 {
        return Ok(None);
    }
    let values = PrefixValues::new(graph, ranking, settings, Scale::of_target(graph));
    let whole = values.whole();
    let Some(certain) = (0..=whole).rev().find(|&edges| values.floor(edges) >= target) else {
        return Ok(None);
    };
    let try_prefix = |edges: usize| {
        let (value, error) = values.estimate(edges, progress.part(0.0, 0.0))?;
        Ok(Try { edges, surplus: value - target, error })
    };

    let mut passed = try_prefix(certain)?;
    // The first try after `passed` that failed.
    let mut failed = None;
    let mut last = passed;
    let mut step = whole.div_ceil(FIRST_STEP_PARTS);
    while last.edges < whole && last.surplus > -HOPELESS_DEFICIT {
        last = try_prefix(whole.min(last.edges + step))?;
        if last.surplus >= 0.0 {
            (passed, failed) = (last, None);
        } else {
            failed.get_or_insert(last);
        }
        step = whole.div_ceil(LONGEST_STEP_PARTS).min(2 * step);
    }
    let Some(mut failed) = failed else {
        let is_clear = passed.surplus >= 2.0 * passed.error;
        let error = if is_clear { 0 } else { whole / FIRST_STEP_PARTS };
        return Ok(Some(RoughCut { edges: whole, error }));
    };

    // Noise would swamp the slope between two close tries, so the first gap gives it.
    let edges_per_unit = (failed.edges - passed.edges) as f64 / (passed.surplus - failed.surplus);
    let distance = |tried: Try| tried.surplus.abs() * edges_per_unit;
    for _ in 0..CLOSER_TRIES {
        let nearest = if distance(passed) < distance(failed) { passed } else { failed };
        let is_settled = nearest.surplus.abs() <= nearest.error;
        if is_settled || failed.edges - passed.edges <= finest_width(whole) {
            break;
        }
        // A try near one end would tell little where the curve bends sharply.
        let margin = (failed.edges - passed.edges) / 8;
        let edges = crossing(passed, failed).clamp(passed.edges + margin, failed.edges - margin);
        let tried = try_prefix(edges)?;
        if tried.surplus < 0.0 { failed = tried } else { passed = tried }
    }
    progress.report(1, 1)?;
    let edges = crossing(passed, failed);
    let from_noise = passed.error.max(failed.error) * edges_per_unit;
    let from_bending = (edges - passed.edges).min(failed.edges - edges) as f64 / 2.0;
    // The full search stops this close to the crossing.
    let from_resolution = finest_width(whole) as f64 / 2.0;
    let error = from_noise.hypot(from_bending).hypot(from_resolution).ceil() as usize;
    Ok(Some(RoughCut { edges, error }))
}

/// Where the straight line between two tries meets the target.
fn crossing(passed: Try, failed: Try) -> usize {
    let share = (passed.surplus / (passed.surplus - failed.surplus)).clamp(0.0, 1.0);
    passed.edges + (share * (failed.edges - passed.edges) as f64) as usize
}
