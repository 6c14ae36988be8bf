//! The convexity of a network in many pieces.

use super::{Convexity, Settings, measure};
use crate::paths::Estimate;
use crate::{Cancelled, Graph, Progress, components::Components};

/// A node or a pair is convex whatever the method, so it would only dilute the mean.
const FEWEST_NODES: usize = 3;

/// The mean of X over the components of three or more nodes, weighted by their nodes, or `None` if
/// there is no such component. `of_largest` is what [`measure`] gave for the same graph.
///
/// ```
/// use netspine_graph::{Graph, Progress, convexity::{Settings, by_component, measure}};
/// let square_and_triangle = vec![[0, 1], [1, 2], [2, 3], [0, 3], [4, 5], [5, 6], [4, 6]];
/// let graph = Graph::new(8, square_and_triangle, None)?;
/// let of_largest = measure(&graph, Settings::new(1), Progress::none())?.unwrap();
/// let mean = by_component(&graph, &of_largest, Settings::new(1), Progress::none())?.unwrap();
/// assert_eq!(mean.value, (4.0 * 0.75 + 3.0 * 1.0) / 7.0);
/// # Ok::<(), backbone_api::Error>(())
/// ```
pub fn by_component(
    graph: &Graph,
    of_largest: &Convexity,
    settings: Settings,
    progress: Progress,
) -> Result<Option<Estimate<f64>>, Cancelled> {
    let components = Components::of(graph);
    let mut counted = components.by_size();
    counted.retain(|&component| components.sizes[component as usize] >= FEWEST_NODES);
    let Some((&largest, others)) = counted.split_first() else { return Ok(None) };
    let mut pieces = if others.is_empty() { Vec::new() } else { components.split(graph.edges()) };

    let mut nodes = components.sizes[largest as usize] as f64;
    let mut sum = nodes * of_largest.x;
    let mut error = nodes * of_largest.std_error;
    for (position, &component) in others.iter().enumerate() {
        progress.report(position, others.len())?;
        let piece = std::mem::take(&mut pieces[component as usize]);
        let size = piece.node_count;
        nodes += size as f64;
        if [size - 1, size * (size - 1) / 2].contains(&piece.edges.len()) {
            // A tree or a clique.
            sum += size as f64;
            continue;
        }
        let graph = Graph::new(size, piece.edges, None).expect("part of a simple graph is simple");
        // Equal components must not make equal draws, or their errors would not be independent.
        let seed = settings.seed.wrapping_add(u64::from(component) + 1);
        if let Some(found) = measure(&graph, Settings { seed, ..settings }, progress)? {
            sum += size as f64 * found.x;
            error = error.hypot(size as f64 * found.std_error);
        }
    }
    Ok(Some(Estimate { value: sum / nodes, std_error: (error > 0.0).then_some(error / nodes) }))
}
