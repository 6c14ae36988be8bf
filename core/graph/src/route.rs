//! Shortest paths from one node, along whatever steps the caller allows.

use crate::plain_search::dijkstra;

/// A path, with its first and last node.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Route {
    /// Its nodes in order.
    pub nodes: Vec<u32>,
    /// The sum of the lengths of its steps.
    pub length: f64,
}

/// A shortest path by Dijkstra's method, if there is any. `steps` gives the nodes that are one step
/// from a node, each with a positive length, so it serves arcs as well as edges.
pub fn shortest<Steps: Iterator<Item = (u32, f64)>>(
    node_count: usize,
    [source, target]: [u32; 2],
    steps: impl Fn(u32) -> Steps,
) -> Option<Route> {
    let mut previous: Vec<Option<u32>> = vec![None; node_count];
    let onward = |node, length| extended(length, steps(node));
    let lengths = dijkstra(node_count, source, Some(target), onward, |from, to| {
        previous[to as usize] = Some(from);
        true
    });
    let length = Some(lengths[target as usize]).filter(|length| length.is_finite())?;
    let backwards = std::iter::successors(Some(target), |&node| previous[node as usize]);
    let mut nodes: Vec<u32> = backwards.collect();
    nodes.reverse();
    Some(Route { nodes, length })
}

/// The length of the shortest path to each node, which is infinite if there is none.
///
/// ```
/// use netspine_graph::{Graph, route};
/// let graph = Graph::new(4, vec![[0, 1], [1, 2]], Some(vec![2.0, 4.0])).unwrap();
/// let steps = |node| graph.links(node).map(|(next, edge)| (next, 1.0 / graph.weight(edge)));
/// assert_eq!(route::distances(4, 0, steps), [0.0, 0.5, 0.75, f64::INFINITY]);
/// ```
pub fn distances<Steps: Iterator<Item = (u32, f64)>>(
    node_count: usize,
    source: u32,
    steps: impl Fn(u32) -> Steps,
) -> Vec<f64> {
    dijkstra(node_count, source, None, |node, length| extended(length, steps(node)), |_, _| true)
}

/// A path of this length with each of these steps. A length that overflows is still a way there.
fn extended(
    length: f64,
    steps: impl Iterator<Item = (u32, f64)>,
) -> impl Iterator<Item = (u32, f64)> {
    steps.map(move |(next, step)| (next, (length + step).min(f64::MAX)))
}
