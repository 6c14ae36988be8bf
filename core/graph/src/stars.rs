//! Each node's ties, for the methods in which every node judges its own.

use backbone_api::{Cancelled, Digraph, Graph, Parameter, Params, Progress, Run, csr::Rows};
use std::cmp::Reverse;

/// Which ends of an arc judge it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ends {
    /// Its source among the arcs that leave it, and its target among those that enter it.
    Either,
    /// Only its source.
    Out,
    /// Only its target.
    In,
}

impl Ends {
    /// The parameter `ends`.
    pub fn parameter() -> Parameter {
        let help = "On arcs: judge each at either end, only at its source, or only at its target";
        Parameter::choice("ends", help, &["either", "out", "in"])
    }

    /// The value of [`Ends::parameter`].
    pub fn chosen(params: &Params) -> Self {
        match params.choice("ends") {
            "out" => Self::Out,
            "in" => Self::In,
            _ => Self::Either,
        }
    }
}

/// A star is a node's edges, or the arcs that leave it, or those that enter it. Every tie is in one
/// star or in two.
///
/// ```
/// use netspine_graph::{Graph, Progress, stars::Stars};
/// let path = Graph::new(3, vec![[0, 1], [1, 2]], Some(vec![1.0, 4.0])).unwrap();
/// let shares = Stars::of(&path).least(Progress::none(), |star| star.shares());
/// assert_eq!(shares, Ok(vec![0.2, 0.8]));
/// ```
pub struct Stars<'a> {
    tie_count: usize,
    weights: Option<&'a [f64]>,
    ties: Rows<u32>,
}

/// One of the [`Stars`], which has at least one tie.
#[non_exhaustive]
pub struct Star<'a> {
    /// Its edges or arcs, by increasing neighbour.
    pub ties: &'a [u32],
    /// The weight of each of `ties`.
    pub weights: &'a [f64],
}

impl<'a> Stars<'a> {
    /// The edges of each node.
    pub fn of(graph: &'a Graph) -> Self {
        let mut ties = Rows::default();
        for node in graph.nodes() {
            ties.push(graph.incident_edges(node).iter().copied());
        }
        Self { tie_count: graph.edge_count(), weights: graph.weights(), ties }
    }

    /// The arcs that leave each node, those that enter it, or both as separate stars.
    pub fn of_arcs(digraph: &'a Digraph, ends: Ends) -> Self {
        let mut ties = Rows::default();
        for node in digraph.nodes() {
            if ends != Ends::In {
                ties.push(digraph.out_links(node).map(|(_, arc)| arc as u32));
            }
            if ends != Ends::Out {
                ties.push(digraph.in_links(node).map(|(_, arc)| arc as u32));
            }
        }
        Self { tie_count: digraph.arc_count(), weights: digraph.weights(), ties }
    }

    /// For each tie, the least value that its stars give it. `judge` has one for each tie of a star.
    pub fn least(
        &self,
        progress: Progress,
        mut judge: impl FnMut(&Star) -> Vec<f64>,
    ) -> Result<Vec<f64>, Cancelled> {
        let mut least = vec![f64::INFINITY; self.tie_count];
        let mut weights = Vec::new();
        for (done, ties) in self.ties.iter().enumerate().filter(|(_, ties)| !ties.is_empty()) {
            progress.report(done, self.ties.row_count())?;
            weights.clear();
            weights.extend(ties.iter().map(|&tie| self.weights.map_or(1.0, |w| w[tie as usize])));
            for (&tie, value) in ties.iter().zip(judge(&Star { ties, weights: &weights })) {
                least[tie as usize] = least[tie as usize].min(value);
            }
        }
        Ok(least)
    }

    /// As [`Stars::least`], for the greatest value.
    pub fn greatest(
        &self,
        progress: Progress,
        mut judge: impl FnMut(&Star) -> Vec<f64>,
    ) -> Result<Vec<f64>, Cancelled> {
        let negated = |values: Vec<f64>| values.into_iter().map(|value| -value).collect();
        Ok(negated(self.least(progress, |star| negated(judge(star)))?))
    }
}

impl Star<'_> {
    /// Each weight as a fraction of the star's strength, even where that strength would overflow.
    pub fn shares(&self) -> Vec<f64> {
        let heaviest = self.weights.iter().copied().fold(0.0, f64::max);
        // Dividing by a power of two is exact, so equal fractions stay equal.
        let unit = libm::scalbn(1.0, libm::ilogb(heaviest));
        let strength: f64 = self.weights.iter().map(|weight| weight / unit).sum();
        self.weights.iter().map(|weight| weight / unit / strength).collect()
    }

    /// Each tie's rank, from 1 for the heaviest. The seed orders equal weights, alike in all stars.
    pub fn ranks(&self, run: &Run) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.ties.len()).collect();
        // Floats that are not negative are in the order of their bits.
        order.sort_by_cached_key(|&at| {
            (Reverse(self.weights[at].to_bits()), run.random(self.ties[at] as usize).to_bits())
        });
        let mut ranks = vec![0; order.len()];
        for (rank, at) in (1..).zip(order) {
            ranks[at] = rank;
        }
        ranks
    }

    /// For each tie, how many of the star's are strictly heavier.
    pub fn heavier_counts(&self) -> Vec<usize> {
        let mut descending = self.weights.to_vec();
        descending.sort_unstable_by(|a, b| b.total_cmp(a));
        let count = |weight| descending.partition_point(|other| other > weight);
        self.weights.iter().map(count).collect()
    }
}
