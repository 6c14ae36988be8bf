//! Parts of a directed graph.

use crate::Digraph;

/// All the nodes, and the arcs for which `keep` holds, in their original order.
pub fn with_arcs(digraph: &Digraph, keep: impl Fn(usize) -> bool) -> Digraph {
    let kept: Vec<usize> = (0..digraph.arc_count()).filter(|&arc| keep(arc)).collect();
    assemble(digraph, digraph.node_count(), &kept, |node| node)
}

/// The subgraph on distinct `nodes`, where `nodes[i]` becomes node `i`, and the original of each
/// of its arcs.
pub fn induced(digraph: &Digraph, nodes: &[u32]) -> (Digraph, Vec<usize>) {
    const OUTSIDE: u32 = u32::MAX;
    let mut renamed = vec![OUTSIDE; digraph.node_count()];
    for (new, &old) in (0..).zip(nodes) {
        renamed[old as usize] = new;
    }
    let is_inside =
        |&arc: &usize| digraph.arcs()[arc].iter().all(|&end| renamed[end as usize] != OUTSIDE);
    let kept: Vec<usize> = (0..digraph.arc_count()).filter(is_inside).collect();
    (assemble(digraph, nodes.len(), &kept, |node| renamed[node as usize]), kept)
}

fn assemble(
    digraph: &Digraph,
    nodes: usize,
    kept: &[usize],
    rename: impl Fn(u32) -> u32,
) -> Digraph {
    let arcs = kept.iter().map(|&arc| digraph.arcs()[arc].map(&rename)).collect();
    let weights = digraph.weights().map(|all| kept.iter().map(|&arc| all[arc]).collect());
    Digraph::new(nodes, arcs, weights).expect("part of a simple graph is simple")
}
