//! A dense graph's adjacency as one bit for each pair.

use crate::Graph;

/// Whether at least a tenth of the pairs are linked, in a graph that is not tiny. A table of all
/// pairs is then quicker than lists, and no more than linear in the edges.
pub(crate) fn is_dense(graph: &Graph) -> bool {
    const LEAST_NODES: usize = 64;
    let nodes = graph.node_count();
    nodes >= LEAST_NODES && nodes.saturating_mul(nodes) / 20 <= graph.edge_count()
}

pub(crate) struct BitRows {
    words_a_row: usize,
    words: Vec<u64>,
}

impl BitRows {
    pub fn of(graph: &Graph) -> Self {
        let words_a_row = graph.node_count().div_ceil(64);
        let mut rows = Self { words_a_row, words: vec![0; words_a_row * graph.node_count()] };
        for &ends in graph.edges() {
            rows.toggle(ends);
        }
        rows
    }

    /// A node's neighbours.
    #[inline(always)]
    pub fn row(&self, node: u32) -> &[u64] {
        &self.words[node as usize * self.words_a_row..][..self.words_a_row]
    }

    /// Adds an edge that is not there, or removes one that is.
    pub fn toggle(&mut self, [u, v]: [u32; 2]) {
        for [from, to] in [[u, v], [v, u]].map(|ends| ends.map(|end| end as usize)) {
            self.words[from * self.words_a_row + to / 64] ^= 1 << (to % 64);
        }
    }

    /// The neighbours that two nodes share.
    #[inline(always)]
    pub fn common(&self, [u, v]: [u32; 2]) -> impl Iterator<Item = u64> {
        self.row(u).iter().zip(self.row(v)).map(|(a, b)| a & b)
    }
}

/// Adds the nodes of a set to a list, in increasing order.
#[inline(always)]
pub(crate) fn list(set: impl Iterator<Item = u64>, nodes: &mut Vec<u32>) {
    for (first, mut word) in (0..).step_by(64).zip(set) {
        while word != 0 {
            nodes.push(first + word.trailing_zeros());
            word &= word - 1;
        }
    }
}
