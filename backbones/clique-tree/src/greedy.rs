//! A first tree of cliques: again and again, the largest clique that closes no cycle.

use crate::problem::Problem;
use backbone_api::{Cancelled, Graph, Progress};
use netspine_graph::cliques::CliqueSearch;
use netspine_graph::components::UnionFind;
use netspine_graph::random::{self, Generator};
use std::{cmp::Reverse, collections::BinaryHeap};

/// Which edges to keep. `order` lists them all, strongest first. The result is worth
/// at least as much as the heaviest spanning forest.
pub(crate) fn cliques(
    problem: &Problem,
    order: &[u32],
    generator: &mut Generator,
    progress: Progress,
) -> Result<Vec<bool>, Cancelled> {
    let graph = problem.graph;
    let mut parts = UnionFind::new(graph.node_count());
    let mut kept = take_cliques(graph, &mut parts, generator, progress)?;
    // If the edges that can gain come first, no exchange has to follow a path through the rest.
    let mut order = order.to_vec();
    order.sort_by_key(|&edge| !problem.can_gain(edge as usize));
    connect(graph, &order, parts, &mut kept);
    let mut forest = vec![false; kept.len()];
    connect(graph, &order, UnionFind::new(graph.node_count()), &mut forest);
    Ok(if problem.total(&forest) > problem.total(&kept) { forest } else { kept })
}

fn connect(graph: &Graph, order: &[u32], mut parts: UnionFind, kept: &mut [bool]) {
    for &edge in order {
        let [u, v] = graph.edges()[edge as usize];
        kept[edge as usize] |= parts.union(u, v);
    }
}

/// A node from which a clique may be sought. The greatest goes first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    /// The most other nodes that its clique can have.
    bound: usize,
    rank: Reverse<(usize, u32)>,
    node: u32,
}

/// A node that may join a clique, and the part that it is in.
struct Neighbour {
    node: u32,
    part: u32,
}

/// Takes cliques of three or more nodes from different `parts`, largest first, and merges them.
///
/// A clique is sought from its node of lowest degree. A node's largest clique only ever shrinks, so
/// it is worked out again only when its last bound is the best in the queue.
fn take_cliques(
    graph: &Graph,
    parts: &mut UnionFind,
    generator: &mut Generator,
    progress: Progress,
) -> Result<Vec<bool>, Cancelled> {
    let ties = random::permutation(graph.node_count(), generator);
    let rank = |node: u32| (graph.degree(node), ties[node as usize]);
    let higher = |u| graph.neighbours(u).iter().copied().filter(|&v| rank(v) > rank(u)).collect();
    let above: Vec<Vec<u32>> = graph.nodes().map(higher).collect();
    let candidate = |bound: usize, node: u32| Candidate { bound, rank: Reverse(rank(node)), node };
    let mut queue: BinaryHeap<_> =
        graph.nodes().map(|u| candidate(above[u as usize].len(), u)).collect();

    let mut kept = vec![false; graph.edge_count()];
    let mut search = CliqueSearch::default();
    // By node: its position in `others`, while the search is being set up.
    let mut position = vec![None; graph.node_count()];
    let mut merged = 0;
    while let Some(Candidate { bound, node, .. }) = queue.pop().filter(|best| best.bound >= 2) {
        progress.report(merged, graph.node_count())?;
        let own = parts.find(node);
        let others =
            above[node as usize].iter().map(|&node| Neighbour { node, part: parts.find(node) });
        let others: Vec<Neighbour> = others.filter(|other| other.part != own).collect();
        if others.len() < bound {
            queue.push(candidate(others.len(), node));
            continue;
        }
        search.reset(others.len());
        for (i, other) in others.iter().enumerate() {
            position[other.node as usize] = Some(i);
        }
        for (i, other) in others.iter().enumerate() {
            for &next in &above[other.node as usize] {
                if let Some(j) = position[next as usize]
                    && others[j].part != other.part
                {
                    search.join(i, j);
                }
            }
        }
        for other in &others {
            position[other.node as usize] = None;
        }

        let found = search.largest(bound);
        queue.push(candidate(found.len(), node));
        if found.len() >= bound {
            let clique: Vec<u32> = found.iter().map(|&i| others[i].node).chain([node]).collect();
            for (i, &u) in clique.iter().enumerate() {
                parts.union(node, u);
                for &v in &clique[..i] {
                    kept[graph.edge_between(u, v).expect("they form a clique")] = true;
                }
            }
            merged += found.len();
        }
    }
    Ok(kept)
}
