//! Where to cut a ranking of edges for convexity.
//!
//! Convexity is neither smooth nor monotone along a ranking. The searches therefore divide it into
//! stretches, try in each the prefix whose blocks promise most, and then look closer. A short
//! ranking is tried edge by edge; in a long one a crossing narrower than a stretch can be missed.

use super::prefix_values::{PrefixValues, Scale};
use super::prefixes::{Prefix, first_crossing, peak};
use super::settings::Settings;
use crate::{Cancelled, Graph, Progress};

/// The longest prefix of `ranking` (distinct edges, best first) whose corrected convexity Xs
/// reaches `target`, or else the most convex one. If the graph is disconnected, X stands for Xs.
///
/// It costs about as much as a few calls of [`measure`](super::measure).
///
/// ```
/// use netspine_graph::{Graph, Progress, convexity::{Settings, longest_convex_prefix}};
/// let square = Graph::new(4, vec![[0, 1], [1, 2], [2, 3], [0, 3]], None)?;
/// let cut = longest_convex_prefix(&square, &[0, 1, 2, 3], 0.9, Settings::new(1), Progress::none())?;
/// assert_eq!((cut.edges, cut.convexity), (3, 1.0));
/// # Ok::<(), backbone_api::Error>(())
/// ```
pub fn longest_convex_prefix(
    graph: &Graph,
    ranking: &[u32],
    target: f64,
    settings: Settings,
    progress: Progress,
) -> Result<Prefix, Cancelled> {
    if graph.node_count() == 0 {
        return Ok(EMPTY);
    }
    let values = &mut PrefixValues::new(graph, ranking, settings, Scale::of_target(graph));
    if let Some(found) = first_crossing(values, 0, target, progress.part(0.0, 0.8))? {
        progress.report(1, 1)?;
        return Ok(found);
    }
    let best = peak(values, &[], progress.part(0.8, 0.9))?;
    if best.convexity < target {
        return Ok(Prefix { reached: false, ..best });
    }
    // The peak reaches the target in a stretch that the first search passed over.
    Ok(first_crossing(values, best.edges, target, progress.part(0.9, 1.0))?.unwrap_or(best))
}

/// The prefix of `ranking` with the highest corrected convexity Xs; of equals, the longest.
///
/// Only the lengths in `stops` are tried, unless there are none. Xs is compared on a disconnected
/// graph too, where X alone would favour breaking it up. Above some thousands of nodes the
/// candidates are ranked by fewer runs, and only the winner gets them all.
///
/// ```
/// use netspine_graph::{Graph, Progress, convexity::{Settings, most_convex_prefix}};
/// let square = Graph::new(4, vec![[0, 1], [1, 2], [2, 3], [0, 3]], None)?;
/// let cut = most_convex_prefix(&square, &[0, 1, 2, 3], &[2, 4], Settings::new(1), Progress::none())?;
/// assert_eq!((cut.edges, cut.convexity), (4, 0.75));
/// # Ok::<(), backbone_api::Error>(())
/// ```
pub fn most_convex_prefix(
    graph: &Graph,
    ranking: &[u32],
    stops: &[usize],
    settings: Settings,
    progress: Progress,
) -> Result<Prefix, Cancelled> {
    if graph.node_count() == 0 {
        return Ok(EMPTY);
    }
    peak(&mut PrefixValues::new(graph, ranking, settings, Scale::Corrected), stops, progress)
}

/// The answer for a graph without nodes, which has nothing that is not convex.
const EMPTY: Prefix = Prefix { edges: 0, convexity: 1.0, reached: true };
