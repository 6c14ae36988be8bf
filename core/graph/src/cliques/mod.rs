//! The large cliques of a graph.

mod search;

pub use search::CliqueSearch;

use crate::{Cancelled, Graph, Progress};
use backbone_api::csr::Rows;
use std::cmp::Reverse;

/// The search from one node gives up after this many branches.
const MOST_BRANCHES: usize = 20_000;
/// After about this many operations on words, a second's worth, the searches are only greedy.
const MOST_WORK: usize = 2_000_000_000;

/// Large cliques that differ from each other.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Cliques {
    /// Maximal cliques of at least three nodes, largest first, each with its nodes in increasing
    /// order. At least half of the edges of each are in no earlier one.
    pub members: Vec<Vec<u32>>,
    /// Whether no clique is larger than the first. On a large, dense graph the search stops early.
    pub is_exhaustive: bool,
}

/// Finds the largest clique that starts at each node, and leaves out those that mostly repeat a
/// larger one. A near-clique has a great many maximal cliques, which differ in a member or two.
///
/// ```
/// use netspine_graph::{Graph, Progress, cliques::largest};
/// let edges = vec![[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3], [2, 4], [3, 4]];
/// let found = largest(&Graph::new(5, edges, None)?, Progress::none())?;
/// assert_eq!(found.members, [vec![0, 1, 2, 3], vec![2, 3, 4]]);
/// # Ok::<(), backbone_api::Error>(())
/// ```
pub fn largest(graph: &Graph, progress: Progress) -> Result<Cliques, Cancelled> {
    const OUTSIDE: usize = usize::MAX;
    // A clique starts at its node of lowest degree, which leaves each search O(√m) nodes.
    let rank = |node: u32| (graph.degree(node), node);
    let mut later = Rows::default();
    for node in graph.nodes() {
        later
            .push(graph.neighbours(node).iter().copied().filter(|&other| rank(other) > rank(node)));
    }
    let mut starts: Vec<u32> = graph.nodes().collect();
    starts.sort_by_key(|&node| Reverse(later.row(node).len()));

    let mut search = CliqueSearch::default();
    let mut positions = vec![OUTSIDE; graph.node_count()];
    // By node: the size of the largest clique so far that holds it.
    let mut best_sizes = vec![0; graph.node_count()];
    let mut candidates = Vec::new();
    let mut is_exhaustive = true;
    let mut work = 0;
    for (done, &start) in starts.iter().enumerate() {
        progress.report(done, starts.len())?;
        let others = later.row(start);
        let is_hurried = work > MOST_WORK;
        // A clique from here would be no larger than one that the node is in already.
        if others.len() < best_sizes[start as usize].max(2) {
            continue;
        }
        if is_hurried && best_sizes[start as usize] > 0 {
            is_exhaustive = false;
            continue;
        }
        search.reset(others.len());
        for (position, &other) in others.iter().enumerate() {
            positions[other as usize] = position;
        }
        for (position, &other) in others.iter().enumerate() {
            let linked = later.row(other).iter().map(|&node| positions[node as usize]);
            for second in linked.filter(|&second| second != OUTSIDE) {
                search.join(position, second);
            }
        }
        for &other in others {
            positions[other as usize] = OUTSIDE;
        }
        let most_branches = if is_hurried { 0 } else { MOST_BRANCHES };
        let found = search.search(others.len(), most_branches);
        is_exhaustive &= found.branches <= most_branches;
        work += found.branches * others.len() * others.len().div_ceil(64);

        let mut clique: Vec<u32> = found.clique.iter().map(|&position| others[position]).collect();
        clique.push(start);
        make_maximal(graph, start, &mut clique);
        for &member in &clique {
            best_sizes[member as usize] = best_sizes[member as usize].max(clique.len());
        }
        candidates.push(clique);
    }
    Ok(Cliques { members: distinct(graph, candidates), is_exhaustive })
}

/// Adds the neighbours of `start` that the search passed over, and sorts the clique.
fn make_maximal(graph: &Graph, start: u32, clique: &mut Vec<u32>) {
    for &other in graph.neighbours(start) {
        if clique.iter().all(|&member| graph.edge_between(other, member).is_some()) {
            clique.push(other);
        }
    }
    clique.sort_unstable();
}

fn distinct(graph: &Graph, mut cliques: Vec<Vec<u32>>) -> Vec<Vec<u32>> {
    cliques.sort_by(|a, b| b.len().cmp(&a.len()).then(a.cmp(b)));
    cliques.dedup();
    let mut is_covered = vec![false; graph.edge_count()];
    cliques.retain(|clique| {
        let edges = edges_among(graph, clique);
        let covered = edges.iter().filter(|&&edge| is_covered[edge]).count();
        let is_new = clique.len() >= 3 && 2 * covered <= edges.len();
        for edge in edges {
            is_covered[edge] |= is_new;
        }
        is_new
    });
    cliques
}

/// The edges between every two of some nodes.
#[doc(hidden)]
pub fn edges_among(graph: &Graph, nodes: &[u32]) -> Vec<usize> {
    let mut edges = Vec::new();
    for (position, &node) in nodes.iter().enumerate() {
        edges.extend(nodes[..position].iter().filter_map(|&other| graph.edge_between(node, other)));
    }
    edges
}
