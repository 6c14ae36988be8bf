//! Strong components (Tarjan, 1972), and the acyclic graph that they form.

use crate::paths::adjacency::Adjacency;
use crate::{Digraph, components::Components};
use backbone_api::csr::Rows;

/// The largest groups of nodes that can all reach one another, numbered in the order of their first
/// nodes. Linear time.
///
/// ```
/// use netspine_graph::{Digraph, directed::strong_components};
/// let digraph = Digraph::new(4, vec![[0, 1], [1, 2], [2, 1], [2, 3]], None).unwrap();
/// assert_eq!(strong_components(&digraph).largest(), [1, 2]);
/// ```
pub fn strong_components(digraph: &Digraph) -> Components {
    let found = downstream_first(digraph);
    let mut numbers = vec![None; found.sizes.len()];
    let mut sizes = Vec::new();
    let number = |&component: &u32| {
        *numbers[component as usize].get_or_insert_with(|| {
            sizes.push(found.sizes[component as usize]);
            sizes.len() as u32 - 1
        })
    };
    Components { of_node: found.of_node.iter().map(number).collect(), sizes }
}

/// The strong components, numbered so that an arc between two of them leads to the lower number.
fn downstream_first(digraph: &Digraph) -> Components {
    const NONE: u32 = u32::MAX;
    let adjacency = Adjacency::forwards(digraph);
    let mut components =
        Components { of_node: vec![NONE; digraph.node_count()], sizes: Vec::new() };
    // The nodes that have been seen and have no component yet, in that order.
    let mut open: Vec<u32> = Vec::new();
    // By open node: the earliest position in `open` that it is known to reach.
    let mut earliest = vec![NONE; digraph.node_count()];
    // The path of the depth-first search: positions in `open`, with the arcs still to follow.
    let mut path = Vec::new();
    for root in digraph.nodes() {
        let mut unseen = (earliest[root as usize] == NONE).then_some(root);
        loop {
            if let Some(node) = unseen.take() {
                earliest[node as usize] = open.len() as u32;
                path.push((open.len(), adjacency.neighbours(node)));
                open.push(node);
            }
            let Some((position, targets)) = path.last_mut() else { break };
            let node = open[*position] as usize;
            match targets.split_first() {
                // The arc stays first, and is looked at again once the search is back.
                Some((&target, _)) if earliest[target as usize] == NONE => unseen = Some(target),
                Some((&target, others)) => {
                    if components.of_node[target as usize] == NONE {
                        earliest[node] = earliest[node].min(earliest[target as usize]);
                    }
                    *targets = others;
                }
                None => {
                    if earliest[node] as usize == *position {
                        let component = components.sizes.len() as u32;
                        components.sizes.push(open.len() - *position);
                        for member in open.drain(*position..) {
                            components.of_node[member as usize] = component;
                        }
                    }
                    path.pop();
                }
            }
        }
    }
    components
}

/// A directed graph with each strong component as one node.
pub(super) struct Condensation {
    components: Components,
    /// By component: those that its arcs lead to, all of which have lower numbers.
    successors: Rows<u32>,
}

impl Condensation {
    pub fn of(digraph: &Digraph) -> Self {
        let components = downstream_first(digraph);
        let ends = digraph.arcs().iter().map(|arc| arc.map(|end| components.of_node[end as usize]));
        let crossing = ends.filter(|[from, to]| from != to).map(|[from, to]| (from, to));
        Self { successors: Rows::grouped(components.sizes.len(), crossing), components }
    }

    /// The pairs of one of up to 64 sources and another node that it reaches, in one pass.
    pub fn reachable_pairs(&self, sources: &[u32]) -> f64 {
        // By component: a bit for each source that reaches it.
        let mut reached = vec![0u64; self.components.sizes.len()];
        for (bit, &source) in sources.iter().enumerate() {
            reached[self.components.of_node[source as usize] as usize] |= 1 << bit;
        }
        let mut pairs = 0;
        for (component, &size) in self.components.sizes.iter().enumerate().rev() {
            let bits = reached[component];
            if bits != 0 {
                pairs += size as u64 * u64::from(bits.count_ones());
                for &successor in self.successors.row(component as u32) {
                    reached[successor as usize] |= bits;
                }
            }
        }
        (pairs - sources.len() as u64) as f64
    }
}
