//! The textbook searches from one node, along edges or arcs.
//!
//! A graph is given as a function from a node to its steps. The distance of a node that is out of
//! reach is infinite.

use std::{cmp::Reverse, collections::BinaryHeap};

/// The nodes in the order in which they are found, and each node's number of hops.
pub(crate) fn breadth_first<Steps: Iterator<Item = u32>>(
    node_count: usize,
    source: u32,
    steps: impl Fn(u32) -> Steps,
) -> (Vec<u32>, Vec<f64>) {
    let mut hops = vec![f64::INFINITY; node_count];
    let mut order = Vec::with_capacity(node_count);
    hops[source as usize] = 0.0;
    order.push(source);
    let mut position = 0;
    while let Some(&from) = order.get(position) {
        position += 1;
        let further = hops[from as usize] + 1.0;
        for to in steps(from) {
            if further < hops[to as usize] {
                hops[to as usize] = further;
                order.push(to);
            }
        }
    }
    (order, hops)
}

/// Each node's distance (Dijkstra, 1959). With a target, only those on the path to it are final.
///
/// `steps(from, distance)` gives the next nodes, each with the length of the path that goes on to it.
/// `follow(from, to)` is called for each step that ends the best path so far, and says whether paths
/// can go on from there.
#[inline(always)]
pub(crate) fn dijkstra<Steps: Iterator<Item = (u32, f64)>>(
    node_count: usize,
    source: u32,
    target: Option<u32>,
    steps: impl Fn(u32, f64) -> Steps,
    mut follow: impl FnMut(u32, u32) -> bool,
) -> Vec<f64> {
    let mut found = vec![f64::INFINITY; node_count];
    // Unlike the vector that is returned, a slice stays in registers.
    let distances = &mut found[..];
    distances[source as usize] = 0.0;
    // Floats that are not negative are in the order of their bits.
    let mut queue = BinaryHeap::from([Reverse((0f64.to_bits(), source))]);
    while let Some(Reverse((bits, from))) = queue.pop() {
        let distance = f64::from_bits(bits);
        if Some(from) == target {
            break;
        }
        // A node that was reached again by a shorter path has had its turn.
        if distance > distances[from as usize] {
            continue;
        }
        for (to, further) in steps(from, distance) {
            if further < distances[to as usize] {
                distances[to as usize] = further;
                if follow(from, to) {
                    queue.push(Reverse((further.to_bits(), to)));
                }
            }
        }
    }
    found
}
