//! Random trees of cliques.

use super::error::{Error, check_edge_count, check_node_count};
use crate::random;
use backbone_api::Graph;
use rand::RngExt;

/// A fully convex graph of `nodes` nodes on average (Šubelj, 2018, appendix A).
///
/// With n nodes and t the `tree_fraction` (0.25 in the paper), each edge of a random recursive tree
/// on tn nodes grows into a clique whose size is uniform from 2 to 2(n − 1)/(tn − 1).
///
/// ```
/// use netspine_graph::{blocks::Blocks, generate};
/// let graph = generate::convex(225, 0.25, 1)?;
/// assert!(Blocks::of(&graph).iter().all(|block| block.is_clique()));
/// # Ok::<(), backbone_api::Error>(())
/// ```
pub fn convex(nodes: usize, tree_fraction: f64, seed: u64) -> Result<Graph, Error> {
    if nodes < 2 {
        return Err(Error::TooFewNodesForTree);
    }
    check_node_count(nodes as f64)?;
    let least = 2.0 / nodes as f64;
    if !(least..=1.0).contains(&tree_fraction) {
        return Err(Error::TreeFraction { nodes, least, fraction: tree_fraction });
    }
    let tree_nodes = (tree_fraction * nodes as f64).round() as u32;
    let largest = 2.0 * (nodes - 1) as f64 / f64::from(tree_nodes - 1);
    let mut generator = random::stream(seed, "convex graph", 0);
    // Rounding the bound at random keeps the expected number of nodes at n.
    let mut clique_size = || {
        let bound = (largest + generator.random::<f64>()) as u32;
        generator.random_range(2..=bound)
    };
    let sizes: Vec<u32> = (1..tree_nodes).map(|_| clique_size()).collect();
    check_edge_count(sizes.iter().map(|&k| f64::from(k) * f64::from(k - 1) / 2.0).sum())?;

    let mut node_count = tree_nodes;
    let mut edges = Vec::new();
    for (child, size) in (1..tree_nodes).zip(sizes) {
        let mut clique = vec![generator.random_range(0..child), child];
        clique.extend(node_count..node_count + size - 2);
        node_count += size - 2;
        for (position, &v) in clique.iter().enumerate() {
            edges.extend(clique[..position].iter().map(|&u| [u, v]));
        }
    }
    Ok(Graph::new(node_count as usize, edges, None)?)
}
