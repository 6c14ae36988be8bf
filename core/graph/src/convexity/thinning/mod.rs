//! Making a network more convex by removing the edges that hold its clustering down.
//!
//! The `convex` backbone removes the edge with the largest ΔCᵢ + ΔCⱼ that is no bridge, again and
//! again.
//!
//! - **The best edge.** A removal can raise gains only at its own two ends. Those are updated at
//!   once, and all others are left too high. The queue thus holds upper bounds, so an edge at the
//!   top whose gain is up to date is the best of all.
//! - **Bridges.** A *certificate* is a set of edges that connects all that is connected. An edge
//!   outside it is no bridge. One inside it needs a detour, from a triangle or a search, which
//!   takes its place. A bridge stays one, and is never looked at again.
//! - **Dense graphs** get the same order from a table of the triangles of every pair (`dense.rs`).
//!   The queue then holds one entry for each node, and the two rows that a removal changes are
//!   scanned with vectors.

mod connectivity;
mod dense;
mod gain;
mod greedy;
mod remaining;
mod tournament;

use crate::random::{self, Generator};
use crate::{Cancelled, Graph, Progress, bit_rows, index::Edge, triangles};
use {dense::DenseGreedy, gain::Clustering, greedy::Greedy};

/// The edges by falling weight, equals in random order.
pub fn strongest_first(graph: &Graph, generator: &mut Generator) -> Vec<u32> {
    let mut order = random::permutation(graph.edge_count(), generator);
    order.sort_by(|&a, &b| graph.weight(b as usize).total_cmp(&graph.weight(a as usize)));
    order
}

/// All the nodes and the distinct edges of `order`, without weights and numbered as listed there.
pub fn in_order(graph: &Graph, order: &[u32]) -> Graph {
    let edges = order.iter().map(|&edge| graph.edges()[edge as usize]).collect();
    Graph::new(graph.node_count(), edges, None).expect("no edge is listed twice")
}

/// For each edge, ΔCᵢ + ΔCⱼ: the change in its two ends' clustering if it alone were removed.
///
/// ```
/// use netspine_graph::{Graph, convexity::thinning::gains};
/// let triangle = Graph::new(3, vec![[0, 1], [1, 2], [0, 2]], None).unwrap();
/// assert_eq!(gains(&triangle), [-2.0; 3]);
/// ```
pub fn gains(graph: &Graph) -> Vec<f64> {
    let per_edge = triangles::per_edge(graph);
    let nodes = Clustering::of_nodes(graph, &per_edge);
    let gain = |(ends, &triangles): (&[u32; 2], &u32)| {
        let [u, v] = ends.map(|end| nodes[end as usize].gain(triangles));
        u + v
    };
    graph.edges().iter().zip(&per_edge).map(gain).collect()
}

/// Removes the edge with the largest of the [`gains`] that is no bridge, again and again, and
/// returns the edges in that order. Ties go to the later edge.
///
/// The first `protected` edges stay; if there are any, they must connect each component. One
/// thread takes O(Σk²) time over the degrees k, plus a search for each edge in no triangle.
///
/// ```
/// use netspine_graph::{Graph, Progress, convexity::thinning::removal_order};
/// let diamond = Graph::new(4, vec![[0, 1], [0, 2], [1, 2], [1, 3], [2, 3]], None)?;
/// assert_eq!(removal_order(&diamond, 0, Progress::none())?, [4, 2]);
/// # Ok::<(), backbone_api::Error>(())
/// ```
pub fn removal_order(
    graph: &Graph,
    protected: usize,
    progress: Progress,
) -> Result<Vec<u32>, Cancelled> {
    let expected = graph.edge_count().saturating_sub(protected.max(graph.node_count()));
    if bit_rows::is_dense(graph) && graph.node_count() <= dense::MOST_NODES {
        to_the_end(DenseGreedy::new(graph, protected), expected, progress)
    } else {
        to_the_end(Greedy::new(graph, protected), expected, progress)
    }
}

/// A way to find the edges of [`removal_order`]. All find the same.
trait Thinning {
    fn is_done(&self) -> bool;

    /// Looks at the top of the queue, and returns that edge if it could be removed.
    fn step(&mut self) -> Option<Edge>;
}

fn to_the_end(
    mut greedy: impl Thinning,
    expected: usize,
    progress: Progress,
) -> Result<Vec<u32>, Cancelled> {
    let mut order = Vec::with_capacity(expected);
    while !greedy.is_done() {
        if order.len() % 256 == 0 {
            progress.report(order.len(), expected)?;
        } else {
            progress.check()?;
        }
        order.extend(greedy.step().map(|edge| edge.0));
    }
    Ok(order)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{components, generate};

    #[test]
    fn the_table_and_the_lists_give_one_order() {
        for (nodes, edges) in [(9, 12), (40, 45), (70, 300), (70, 2415), (131, 900), (131, 5000)] {
            for seed in 0..3 {
                let graph = generate::erdos_renyi(nodes, edges, seed).unwrap();
                let all: Vec<u32> = (0..edges as u32).collect();
                let graph = in_order(&graph, &components::forest_first(&graph, &all));
                let forest = nodes - components::Components::of(&graph).sizes.len();
                for protected in [0, forest, (forest + edges) / 2] {
                    assert_eq!(
                        to_the_end(DenseGreedy::new(&graph, protected), 0, Progress::none()),
                        to_the_end(Greedy::new(&graph, protected), 0, Progress::none()),
                    );
                }
            }
        }
    }
}
