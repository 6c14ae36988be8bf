//! A ranking of arcs, seen as one of the pairs that they join. Without direction the two are one.

use netspine_dataset::Structure;

/// The edges of the merged graph, each where its best arc stands.
pub(super) struct PairOrder {
    pub pairs: Vec<u32>,
    /// By position in `pairs`, and once more for the end: how many of the ranking's edges precede it.
    starts: Vec<u32>,
}

impl PairOrder {
    pub fn of(ranked_edges: &[u32], network: &Structure) -> Self {
        let mut is_seen = vec![false; network.graph().edge_count()];
        let mut order = Self { pairs: Vec::new(), starts: Vec::new() };
        for (position, &edge) in (0..).zip(ranked_edges) {
            let pair = network.pair_of(edge as usize);
            if !std::mem::replace(&mut is_seen[pair], true) {
                order.pairs.push(pair as u32);
                order.starts.push(position);
            }
        }
        order.starts.push(ranked_edges.len() as u32);
        order
    }

    /// The longest prefix of the ranking that joins only so many pairs.
    pub fn edges_within(&self, pairs: usize) -> usize {
        self.starts[pairs.min(self.pairs.len())] as usize
    }

    /// How many pairs a prefix of the ranking joins.
    pub fn pairs_within(&self, edges: usize) -> usize {
        self.starts.partition_point(|&start| (start as usize) < edges)
    }
}
