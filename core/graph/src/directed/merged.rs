//! Opposite arcs taken together.

use crate::{Digraph, Graph};

/// The undirected graph with an edge wherever a directed one has an arc either way.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Merged {
    /// Its edges are sorted by their ends, the smaller end first. Each weighs the sum of its arcs,
    /// or the largest float if that is more. Arcs without weights give edges without weights.
    pub graph: Graph,
    /// By arc: its edge.
    pub pair_of_arc: Vec<u32>,
}

impl Merged {
    /// Merges opposite arcs, in almost linear time.
    ///
    /// ```
    /// use netspine_graph::{Digraph, directed::Merged};
    /// let digraph = Digraph::new(3, vec![[2, 1], [1, 0], [1, 2]], Some(vec![1.0, 2.0, 4.0])).unwrap();
    /// let merged = Merged::of(&digraph);
    /// assert_eq!(merged.graph.edges(), [[0, 1], [1, 2]]);
    /// assert_eq!(merged.graph.weights().unwrap(), [2.0, 5.0]);
    /// assert_eq!(merged.pair_of_arc, [1, 0, 1]);
    /// ```
    pub fn of(digraph: &Digraph) -> Self {
        let mut edges = Vec::new();
        let mut pair_of_arc = vec![0; digraph.arc_count()];
        let mut links = Vec::new();
        for node in digraph.nodes() {
            let either_way = digraph.out_links(node).chain(digraph.in_links(node));
            links.extend(either_way.filter(|&(other, _)| other > node));
            links.sort_unstable();
            for (other, arc) in links.drain(..) {
                if edges.last() != Some(&[node, other]) {
                    edges.push([node, other]);
                }
                pair_of_arc[arc] = edges.len() as u32 - 1;
            }
        }
        let weights = digraph.weights().map(|weights| {
            let mut sums = vec![0.0; edges.len()];
            for (&pair, weight) in pair_of_arc.iter().zip(weights) {
                sums[pair as usize] = f64::MAX.min(sums[pair as usize] + weight);
            }
            sums
        });
        let graph =
            Graph::new(digraph.node_count(), edges, weights).expect("each pair is listed once");
        Self { graph, pair_of_arc }
    }
}

/// The share of the arcs that have an opposite; `None` without arcs.
pub fn reciprocity(digraph: &Digraph) -> Option<f64> {
    let is_returned =
        |&&[source, target]: &&[u32; 2]| digraph.arc_between(target, source).is_some();
    let returned = digraph.arcs().iter().filter(is_returned).count();
    (digraph.arc_count() > 0).then(|| returned as f64 / digraph.arc_count() as f64)
}
