//! Shortest paths from one node, along whatever steps the caller allows.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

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
    let Searched { lengths, previous } = search(node_count, source, Some(target), steps);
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
    search(node_count, source, None, steps).lengths
}

/// By node. If the search ended at a target, only that and the nodes on its path are final.
struct Searched {
    lengths: Vec<f64>,
    previous: Vec<Option<u32>>,
}

fn search<Steps: Iterator<Item = (u32, f64)>>(
    node_count: usize,
    source: u32,
    target: Option<u32>,
    steps: impl Fn(u32) -> Steps,
) -> Searched {
    let mut lengths = vec![f64::INFINITY; node_count];
    let mut previous: Vec<Option<u32>> = vec![None; node_count];
    lengths[source as usize] = 0.0;
    // The bits of numbers that are not negative are ordered like the numbers.
    let mut queue = BinaryHeap::from([Reverse((0f64.to_bits(), source))]);
    while let Some(Reverse((bits, node))) = queue.pop() {
        let length = f64::from_bits(bits);
        if Some(node) == target {
            break;
        }
        if length > lengths[node as usize] {
            continue;
        }
        for (next, step) in steps(node) {
            // A length that overflows is still a way there.
            let further = (length + step).min(f64::MAX);
            if further < lengths[next as usize] {
                lengths[next as usize] = further;
                previous[next as usize] = Some(node);
                queue.push(Reverse((further.to_bits(), next)));
            }
        }
    }
    Searched { lengths, previous }
}
