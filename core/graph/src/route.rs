//! One shortest path between two nodes.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A path, with its first and last node.
#[derive(Clone, Debug, PartialEq)]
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
    let mut lengths = vec![f64::INFINITY; node_count];
    let mut previous: Vec<Option<u32>> = vec![None; node_count];
    lengths[source as usize] = 0.0;
    // The bits of numbers that are not negative are ordered like the numbers.
    let mut queue = BinaryHeap::from([Reverse((0f64.to_bits(), source))]);
    while let Some(Reverse((bits, node))) = queue.pop() {
        let length = f64::from_bits(bits);
        if node == target {
            let backwards = std::iter::successors(Some(target), |&node| previous[node as usize]);
            let mut nodes: Vec<u32> = backwards.collect();
            nodes.reverse();
            return Some(Route { nodes, length });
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
    None
}
