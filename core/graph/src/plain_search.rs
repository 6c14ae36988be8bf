//! The textbook searches for the distances from one node, along edges or arcs.
//!
//! A distance is infinite for a node that is out of reach.

use std::{cmp::Reverse, collections::BinaryHeap};

/// A graph as a search sees it.
pub(crate) trait Steps {
    /// Whether the length of a path may pass the range of `f64`. It then counts as `f64::MAX`.
    const MAY_OVERFLOW: bool = false;

    fn node_count(&self) -> usize;

    /// The nodes that are one step from a node, each with the positive length of that step.
    fn steps_from(&self, node: u32) -> impl Iterator<Item = (u32, f64)>;

    /// Whether no shortest path goes on from a node that it has entered. This only saves time.
    fn is_dead_end(&self, _node: u32) -> bool {
        false
    }
}

pub(crate) struct Levels {
    /// The source, and then the nodes that it reaches, in the order in which they were found.
    pub nodes: Vec<u32>,
    /// By node: its distance.
    pub hops: Vec<f64>,
}

/// Counts each step as 1, whatever its length.
pub(crate) fn breadth_first(graph: &impl Steps, source: u32) -> Levels {
    let mut hops = vec![f64::INFINITY; graph.node_count()];
    let mut nodes = Vec::with_capacity(graph.node_count());
    hops[source as usize] = 0.0;
    nodes.push(source);
    let mut position = 0;
    while let Some(&from) = nodes.get(position) {
        position += 1;
        let further = hops[from as usize] + 1.0;
        for (to, _) in graph.steps_from(from) {
            if further < hops[to as usize] {
                hops[to as usize] = further;
                nodes.push(to);
            }
        }
    }
    Levels { nodes, hops }
}

/// Each node's distance by the lengths of the steps (Dijkstra, 1959).
pub(crate) fn distances(graph: &impl Steps, source: u32) -> Vec<f64> {
    dijkstra(graph, source, None, |_, _| {})
}

/// Like [`distances`], but calls `improved(from, to)` for each step that ends the best path so far.
///
/// With a target it ends there. Only the distances along the path to the target are then final.
#[inline(always)]
pub(crate) fn dijkstra<G: Steps>(
    graph: &G,
    source: u32,
    target: Option<u32>,
    mut improved: impl FnMut(u32, u32),
) -> Vec<f64> {
    let mut found = vec![f64::INFINITY; graph.node_count()];
    // Unlike the vector that is returned, a slice stays in registers.
    let distances = &mut found[..];
    distances[source as usize] = 0.0;
    // Floats that are not negative are in the order of their bits.
    let mut queue = BinaryHeap::from([Reverse((0f64.to_bits(), source))]);
    while let Some(Reverse((bits, from))) = queue.pop() {
        if Some(from) == target {
            break;
        }
        let distance = f64::from_bits(bits);
        // A node that was reached again by a shorter path has had its turn.
        if distance > distances[from as usize] {
            continue;
        }
        for (to, length) in graph.steps_from(from) {
            let sum = distance + length;
            let further = if G::MAY_OVERFLOW { sum.min(f64::MAX) } else { sum };
            if further < distances[to as usize] {
                distances[to as usize] = further;
                improved(from, to);
                if !graph.is_dead_end(to) {
                    queue.push(Reverse((further.to_bits(), to)));
                }
            }
        }
    }
    found
}
