//! Breadth-first search from 64 sources at once, one bit each.
//!
//! Only the nodes that have just been reached pass their bits on, so it never scans more arcs than
//! 64 single searches would, however long the paths and however little is in reach.

use super::summation::WORD;
use crate::Cancelled;
use crate::paths::adjacency::Adjacency;
use crate::paths::countdown::Countdown;

/// Calls `visit(node, hops, count)` with the number of sources that are so many hops before the node,
/// until each source is told of for each other node that it reaches.
pub(super) fn visit_distances(
    adjacency: &Adjacency,
    sources: &[u32],
    countdown: &Countdown,
    mut visit: impl FnMut(usize, usize, f64),
) -> Result<(), Cancelled> {
    // By node: the sources that have reached it, and those that do so in the hop being made.
    let mut reached = vec![0u64; adjacency.node_count()];
    let mut arriving = vec![0u64; adjacency.node_count()];
    // The nodes of the last hop, each with the sources that it brought there.
    let mut level: Vec<(u32, u64)> = Vec::new();
    let mut next_level = Vec::new();
    for batch in sources.chunks(WORD) {
        reached.fill(0);
        for (bit, &source) in batch.iter().enumerate() {
            reached[source as usize] = 1 << bit;
            level.push((source, 1 << bit));
        }
        let mut hops = 0;
        while !level.is_empty() {
            countdown.progress.check()?;
            hops += 1;
            for (node, bits) in level.drain(..) {
                for &head in adjacency.neighbours(node) {
                    let new = bits & !reached[head as usize];
                    if new != 0 {
                        if arriving[head as usize] == 0 {
                            next_level.push(head);
                        }
                        arriving[head as usize] |= new;
                    }
                }
            }
            // In this order, the next hop reads the arcs as they lie in memory.
            next_level.sort_unstable();
            for node in next_level.drain(..) {
                let bits = std::mem::take(&mut arriving[node as usize]);
                reached[node as usize] |= bits;
                level.push((node, bits));
                visit(node as usize, hops, f64::from(bits.count_ones()));
            }
        }
        countdown.advance(batch.len() as u64)?;
    }
    Ok(())
}
