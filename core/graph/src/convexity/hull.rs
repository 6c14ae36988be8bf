//! The convex hull of any set of nodes.

use super::{ball::Ball, growth::GrowingSet, members::Members, prepared::PreparedBlock};
use crate::{Cancelled, Graph, Progress, blocks::Block, blocks::Blocks};

/// The smallest convex set that holds `nodes`, in increasing order.
///
/// Nodes in different components have no path between them, and so add nothing to each other. It
/// takes O(nm) time at worst, usually that of a few searches, and linear memory.
///
/// # Panics
///
/// If one of `nodes` is not in the graph.
///
/// ```
/// use netspine_graph::{Graph, Progress, convexity::hull};
/// let square_with_tail = Graph::new(5, vec![[0, 1], [1, 2], [2, 3], [0, 3], [3, 4]], None)?;
/// assert_eq!(hull(&square_with_tail, &[0, 2], Progress::none())?, [0, 1, 2, 3]);
/// # Ok::<(), backbone_api::Error>(())
/// ```
pub fn hull(graph: &Graph, nodes: &[u32], progress: Progress) -> Result<Vec<u32>, Cancelled> {
    let mut members = connect(graph, nodes);
    let blocks = Blocks::of(graph);
    // The members in a block are connected, so one or two of them are convex already.
    let may_grow = |block: &Block| {
        !block.is_clique() && block.nodes.iter().filter(|&&node| members.contains(node)).count() > 2
    };
    let blocks: Vec<Block> = blocks.iter().filter(may_grow).collect();
    for (done, block) in PreparedBlock::all(graph, &blocks, progress).iter().enumerate() {
        progress.report(done, blocks.len())?;
        let mut set = GrowingSet::new(block);
        for (node, &original) in (0..).zip(&block.originals) {
            if members.contains(original) {
                set.members.insert(node);
            }
        }
        set.close(progress)?;
        for &node in set.members.in_order() {
            members.insert(block.originals[node as usize]);
        }
    }
    Ok(members.sorted())
}

/// The nodes, each joined by a shortest path to the first of them in its component. Those paths are
/// in the hull, so adding them leaves it as it is.
fn connect(graph: &Graph, nodes: &[u32]) -> Members {
    let mut members = Members::new(graph.node_count());
    let mut ball = Ball::default();
    ball.clear(graph);
    for &node in nodes {
        if !ball.contains(node) {
            ball.reach(node);
            ball.fill(graph);
        }
        let mut next = Some(node);
        while let Some(node) = next.filter(|&node| !members.contains(node)) {
            members.insert(node);
            next = ball.parents(graph, node).next();
        }
    }
    members
}
