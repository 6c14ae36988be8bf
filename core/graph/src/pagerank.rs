//! PageRank (Brin and Page, 1998).

use crate::{Graph, strength};

pub(crate) const DAMPING: f64 = 0.85;
/// The total change in one step at which to stop. It shrinks by at least the damping each step.
const TOLERANCE: f64 = 1e-12;
const MOST_STEPS: usize = 200;

/// The share of time at each node of a walker who follows edges in proportion to their weights,
/// and jumps to a random node 15% of the time and from isolated nodes.
///
/// Power iteration on one thread: at most 200 passes over the edges, linear memory.
///
/// ```
/// use netspine_graph::{Graph, pagerank::pagerank};
/// let path = Graph::new(3, vec![[0, 1], [1, 2]], None).unwrap();
/// assert!((pagerank(&path)[1] - 18.0 / 37.0).abs() < 1e-10);
/// ```
pub fn pagerank(graph: &Graph) -> Vec<f64> {
    let shares = strength::shares(graph);
    let isolated: Vec<u32> = graph.nodes().filter(|&node| graph.degree(node) == 0).collect();
    steady_state(graph.node_count(), &isolated, |ranks, next| {
        for (&[u, v], [of_u, of_v]) in graph.edges().iter().zip(&shares) {
            next[v as usize] += DAMPING * of_u * ranks[u as usize];
            next[u as usize] += DAMPING * of_v * ranks[v as usize];
        }
    })
}

/// Repeats the jumps, and `walk`, which adds to the next ranks what arrives along ties.
pub(crate) fn steady_state(
    node_count: usize,
    dead_ends: &[u32],
    walk: impl Fn(&[f64], &mut [f64]),
) -> Vec<f64> {
    let count = node_count as f64;
    let mut ranks = vec![1.0 / count; node_count];
    let mut next = ranks.clone();
    for _ in 0..MOST_STEPS {
        let stranded: f64 = dead_ends.iter().map(|&node| ranks[node as usize]).sum();
        next.fill((1.0 - DAMPING + DAMPING * stranded) / count);
        walk(&ranks, &mut next);
        std::mem::swap(&mut ranks, &mut next);
        if ranks.iter().zip(&next).map(|(new, old)| (new - old).abs()).sum::<f64>() < TOLERANCE {
            break;
        }
    }
    ranks
}
