//! Merging nodes in pairs.

use crate::{Graph, random};

/// A graph of about half the nodes with the same overall shape, and the node that each became.
pub(super) fn halve(graph: &Graph, generator: &mut random::Generator) -> (Graph, Vec<u32>) {
    let mut order = random::permutation(graph.node_count(), generator);
    order.sort_by_key(|&node| graph.degree(node));
    let mut partners: Vec<Option<u32>> = vec![None; graph.node_count()];
    // Nodes whose neighbours are all taken, such as a hub's leaves, pair up through one of them.
    let mut waiting_at: Vec<Option<u32>> = vec![None; graph.node_count()];
    for node in order {
        if partners[node as usize].is_some() {
            continue;
        }
        let preference = |&other: &u32| (partners[other as usize].is_some(), graph.degree(other));
        let Some(nearest) = graph.neighbours(node).iter().copied().min_by_key(preference) else {
            continue;
        };
        let partner = match partners[nearest as usize] {
            None => Some(nearest),
            Some(_) => waiting_at[nearest as usize].take(),
        };
        match partner {
            Some(other) => {
                partners[node as usize] = Some(other);
                partners[other as usize] = Some(node);
            }
            None => waiting_at[nearest as usize] = Some(node),
        }
    }

    let mut parents = Vec::with_capacity(graph.node_count());
    let mut count = 0;
    for (node, partner) in graph.nodes().zip(partners) {
        if let Some(earlier) = partner.filter(|&partner| partner < node) {
            parents.push(parents[earlier as usize]);
        } else {
            parents.push(count);
            count += 1;
        }
    }
    let merged = graph.edges().iter().map(|ends| ends.map(|end| parents[end as usize]));
    let mut edges: Vec<[u32; 2]> =
        merged.filter(|[u, v]| u != v).map(|[u, v]| [u.min(v), u.max(v)]).collect();
    edges.sort_unstable_by_key(|&[u, v]| u64::from(u) << 32 | u64::from(v));
    edges.dedup();
    (Graph::new(count as usize, edges, None).expect("loops and repeats are gone"), parents)
}
