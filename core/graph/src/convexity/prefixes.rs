//! Which prefixes of a ranking to try, in search of a crossing or of the peak.
//!
//! The constants here decide which prefixes are looked at, and so can change the edges that a seed
//! gives. All are tuned choices between time and the chance of passing over a better prefix. Those
//! that decide how one prefix is judged are in [`prefix_values`](super::prefix_values).
//!
//! Bisection alone would be wrong, because Xs is noisy and not monotone:
//!
//! ```text
//!   Xs │        ╭─╮  ╭╮
//! 0.95 ┼ ─ ─ ─ ╭╯─╰──╯╰╮─ ─ ─ ─ ─      The answer is the first crossing met from the right.
//!      │     ╭─╯      ↑╰──╮
//!      │ ╭───╯            ╰─────
//!      └──────────────────────── edges kept
//! ```
//!
//! The search starts from the longest prefix that is certain to pass, or else the shortest that
//! could.
//!
//! 1. Divide the longer prefixes into stretches, and take the one with the highest floor in each.
//! 2. Try the whole ranking and then these, longest first, until one passes.
//! 3. Divide the gap between that one and the last that failed, and repeat until the gap is narrow.
//! 4. Confirm the answer with all runs. If it fails, fall back on the last prefix that passed
//!    before it.
//!
//! The search for the peak starts with the same stretches, and then looks ever closer around the
//! best so far. It also serves a target that no prefix was found to reach.

use super::prefix_values::{Need, PrefixValues};
use crate::{Cancelled, Progress};
use std::ops::Range;

/// A first look tries one prefix in each stretch of the ranking, and a try costs about as much as
/// the ranking is long. So the stretches number this many edges over that length, within limits.
const FIRST_LOOK_EDGES: usize = 400_000;
/// From about 25,000 edges on, so that a long ranking still has its shape looked at.
const MIN_STRETCHES: usize = 16;
/// Up to about 3,000 edges. A ranking of no more edges than this is tried edge by edge.
const MAX_STRETCHES: usize = 128;

/// Searches stop at one part in this many of the ranking, or at single edges if those are larger.
/// Looking closer would change the share of the edges kept by less than 0.05%.
const RESOLUTION: usize = 2000;

/// A closer look at a crossing divides its gap into one part for this many stretches: 16 parts where
/// tries are cheap, which can find a later crossing in the gap, and plain bisection where not.
const STRETCHES_PER_PART: usize = 8;

/// A closer look at the peak tries this many stretches, half of them on each side. The next look
/// reaches one such stretch to each side.
const PEAK_STRETCHES: usize = 6;

/// The best edges of a ranking, as chosen by a search.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Prefix {
    /// How many edges to keep.
    pub edges: usize,
    /// The value compared, exactly as [`measure`](super::measure) gives it for these edges.
    pub convexity: f64,
    /// Whether it meets the target. A search without a target always does.
    pub reached: bool,
}

/// The longest prefix of `shortest` edges or more that is found to reach `target`.
pub(super) fn first_crossing(
    values: &mut PrefixValues,
    shortest: usize,
    target: f64,
    progress: Progress,
) -> Result<Option<Prefix>, Cancelled> {
    let whole = values.whole();
    // No prefix shorter than one that is certain can be the answer, nor one that is impossible.
    let longest_certain = (shortest..=whole).rev().find(|&edges| values.floor(edges) >= target);
    let shortest_possible = (shortest..=whole).find(|&edges| values.ceiling(edges) >= target);
    let Some(start) = longest_certain.or(shortest_possible) else { return Ok(None) };

    // The prefixes to try next, longest first.
    let mut candidates = vec![whole];
    candidates.extend(most_promising(values, start + 1..whole, stretch_count(whole)));
    if start < whole {
        candidates.push(start);
    }
    // The prefixes that seem to reach the target, shortest first.
    let mut passed = Vec::from_iter(longest_certain);
    // The shortest prefix that seems not to. A crossing lies between the last that passed and this.
    let mut failed = whole + 1;
    // The number of looks is not known, so each has half the progress of the one before.
    let mut progress_before = 0.0;
    let mut progress_of_look = 0.4;
    while !candidates.is_empty() {
        for (done, &edges) in candidates.iter().enumerate() {
            let at = progress_before + progress_of_look * done as f64 / candidates.len() as f64;
            if values.reaching(edges, target, Need::Verdict, progress.part(at, at))?.is_some() {
                passed.push(edges);
                break;
            }
            failed = edges;
        }
        debug_assert!(passed.is_sorted() && passed.last().is_none_or(|&edges| edges < failed));
        progress_before += progress_of_look;
        progress_of_look /= 2.0;
        candidates = passed.last().map_or(Vec::new(), |&edges| divide_gap(edges..failed, whole));
    }
    // A verdict from a few runs may be wrong, so the answer must also pass with all of them.
    for &edges in passed.iter().rev() {
        let confirmed = values.reaching(edges, target, Need::AllRuns, progress.part(0.8, 0.8))?;
        if let Some(convexity) = confirmed {
            return Ok(Some(Prefix { edges, convexity, reached: true }));
        }
    }
    Ok(None)
}

/// Evenly spaced lengths inside a gap, longest first. There are none once it is narrow enough.
fn divide_gap(gap: Range<usize>, whole: usize) -> Vec<usize> {
    if gap.len() <= finest_width(whole) {
        return Vec::new();
    }
    let parts = (stretch_count(whole) / STRETCHES_PER_PART).min(gap.len());
    (1..parts).rev().map(|part| gap.start + gap.len() * part / parts).collect()
}

/// The most convex prefix found among `stops`, or among all if there are none.
pub(super) fn peak(
    values: &mut PrefixValues,
    stops: &[usize],
    progress: Progress,
) -> Result<Prefix, Cancelled> {
    let whole = values.whole();
    let mut best = Prefix { edges: 0, convexity: 0.0, reached: true };
    if stops.is_empty() {
        let mut candidates = most_promising(values, 0..whole, stretch_count(whole));
        candidates.push(whole);
        improve(values, &mut best, candidates, progress.part(0.0, 0.6))?;
        // How far to look on each side of the best so far.
        let mut reach = whole.div_ceil(stretch_count(whole));
        while reach > finest_width(whole) {
            let around = best.edges.saturating_sub(reach)..whole.min(best.edges + reach);
            let candidates = most_promising(values, around, PEAK_STRETCHES);
            improve(values, &mut best, candidates, progress.part(0.7, 0.7))?;
            reach /= PEAK_STRETCHES / 2;
        }
    } else {
        let candidates = stops.iter().map(|&stop| stop.min(whole)).collect();
        improve(values, &mut best, candidates, progress.part(0.0, 0.6))?;
    }
    let convexity = values.reaching(best.edges, 0.0, Need::AllRuns, progress.part(0.8, 0.8))?;
    progress.report(1, 1)?;
    Ok(Prefix { convexity: convexity.expect("convexity is positive"), ..best })
}

/// Replaces `best` by any better candidate. Promising ones go first, to rule out the rest.
fn improve(
    values: &mut PrefixValues,
    best: &mut Prefix,
    mut candidates: Vec<usize>,
    progress: Progress,
) -> Result<(), Cancelled> {
    candidates.sort_by(|&a, &b| values.floor(b).total_cmp(&values.floor(a)).then(b.cmp(&a)));
    candidates.dedup();
    for (done, &edges) in candidates.iter().enumerate() {
        // A longer prefix wins a tie, and any other must be strictly better.
        let mark = if edges > best.edges { best.convexity } else { best.convexity.next_up() };
        let at = done as f64 / candidates.len() as f64;
        let better = values.reaching(edges, mark, Need::Estimate, progress.part(at, at))?;
        if let Some(convexity) = better {
            *best = Prefix { edges, convexity, reached: true };
        }
    }
    Ok(())
}

/// The prefix with the highest floor in each of up to `count` stretches, longest first.
fn most_promising(values: &PrefixValues, lengths: Range<usize>, count: usize) -> Vec<usize> {
    let width = lengths.len().div_ceil(count).max(1);
    let best_from = |start: usize| {
        let stretch = start..lengths.end.min(start + width);
        stretch.max_by(|&a, &b| values.floor(a).total_cmp(&values.floor(b)))
    };
    lengths.clone().step_by(width).rev().filter_map(best_from).collect()
}

/// How many stretches a first look at a ranking of `whole` edges can afford.
fn stretch_count(whole: usize) -> usize {
    (FIRST_LOOK_EDGES / (whole + 1)).clamp(MIN_STRETCHES, MAX_STRETCHES)
}

pub(super) fn finest_width(whole: usize) -> usize {
    (whole / RESOLUTION).max(1)
}
