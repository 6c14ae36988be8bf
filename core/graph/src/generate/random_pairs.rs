//! Graphs whose edges are pairs of nodes drawn at random.

use super::error::{Error, check_edge_count, check_node_count};
use crate::random::{self, Generator};
use backbone_api::Graph;
use rand::RngExt;
use rand::seq::{IndexedRandom, index};

/// A uniform choice among the simple graphs of this size (Erdős and Rényi, 1959).
///
/// ```
/// let graph = netspine_graph::generate::erdos_renyi(225, 1125, 1)?;
/// assert_eq!((graph.node_count(), graph.edge_count()), (225, 1125));
/// # Ok::<(), backbone_api::Error>(())
/// ```
pub fn erdos_renyi(nodes: usize, edges: usize, seed: u64) -> Result<Graph, Error> {
    if nodes == 0 {
        return Err(Error::NoNodes);
    }
    check_node_count(nodes as f64)?;
    check_edge_count(edges as f64)?;
    let pairs = pair_count(nodes);
    if edges > pairs {
        return Err(Error::NoRoomForEdges { nodes, room: pairs, edges });
    }
    let mut ranks = index::sample(&mut random::stream(seed, "pairs", 0), pairs, edges).into_vec();
    ranks.sort_unstable();
    Ok(Graph::new(
        nodes,
        ranks.into_iter().map(|rank| pair(rank).map(|u| u as u32)).collect(),
        None,
    )?)
}

/// A random graph with `graph`'s densities within and between its core and its periphery
/// (Šubelj, 2018, appendix A). A node left isolated is then tied to a random node that is not.
pub fn core_periphery(graph: &Graph, in_core: &[bool], seed: u64) -> Result<Graph, Error> {
    if in_core.len() != graph.node_count() {
        return Err(Error::UnmarkedNodes);
    }
    let (core, periphery): (Vec<u32>, Vec<u32>) = graph.nodes().partition(|&u| in_core[u as usize]);
    let mut by_core_ends = [0; 3];
    for ends in graph.edges() {
        by_core_ends[ends.iter().filter(|&&u| in_core[u as usize]).count()] += 1;
    }
    let generator = &mut random::stream(seed, "core-periphery", 0);
    let mut edges = Vec::new();
    for (side, expected) in [(&core, by_core_ends[2]), (&periphery, by_core_ends[0])] {
        let ranks = coin_tosses(pair_count(side.len()), expected, generator);
        edges.extend(ranks.into_iter().map(|rank| pair(rank).map(|position| side[position])));
    }
    for rank in coin_tosses(core.len() * periphery.len(), by_core_ends[1], generator) {
        edges.push([core[rank % core.len()], periphery[rank / core.len()]]);
    }

    let mut has_edge = vec![false; graph.node_count()];
    for &end in edges.as_flattened() {
        has_edge[end as usize] = true;
    }
    let (tied, isolated): (Vec<u32>, Vec<u32>) = graph.nodes().partition(|&u| has_edge[u as usize]);
    edges.extend(isolated.into_iter().filter_map(|u| Some([u, *tied.choose(generator)?])));
    Ok(Graph::new(graph.node_count(), edges, None)?)
}

fn pair_count(nodes: usize) -> usize {
    nodes * nodes.saturating_sub(1) / 2
}

/// The pair at this position of 0-1, 0-2, 1-2, 0-3, …
fn pair(rank: usize) -> [usize; 2] {
    let larger = (8 * rank + 1).isqrt().div_ceil(2);
    [rank - pair_count(larger), larger]
}

/// The successes among independent tosses, found by jumping over the failures (Batagelj and
/// Brandes, 2005).
fn coin_tosses(tosses: usize, expected: usize, generator: &mut Generator) -> Vec<usize> {
    let mut successes = Vec::new();
    if expected == 0 {
        return successes;
    }
    let log_failure = libm::log1p(-(expected as f64) / tosses as f64);
    let mut next = 0usize;
    loop {
        let failures = libm::log1p(-generator.random::<f64>()) / log_failure;
        next = next.saturating_add(failures as usize);
        if next >= tosses {
            return successes;
        }
        successes.push(next);
        next += 1;
    }
}
