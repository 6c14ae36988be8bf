//! How much of a directed network a backbone keeps. See [`preservation`](crate::preservation).

use super::components::Condensation;
use super::summation::{Searches, Totals, WORD};
use crate::paths::{Estimate, Sources};
use crate::preservation::{baseline::Baseline, lengths::Lengths, rank_agreement};
use crate::{Cancelled, Digraph, Progress};

/// The share of the network's reachable ordered pairs that stay reachable; `None` without arcs.
///
/// Unlike its undirected twin it is not linear: it takes one pass over the arcs between strong
/// components for each 64 sources.
///
/// ```
/// use netspine_graph::{Digraph, Progress, directed::connectivity, paths::Sources};
/// let cycle = Digraph::new(3, vec![[0, 1], [1, 2], [2, 0]], None).unwrap();
/// let path = Digraph::new(3, vec![[0, 1], [1, 2]], None).unwrap();
/// let kept = connectivity(&cycle, &path, Sources::all(), Progress::none()).unwrap();
/// assert_eq!(kept.unwrap().value, 0.5);
/// ```
pub fn connectivity(
    network: &Digraph,
    backbone: &Digraph,
    sources: Sources,
    progress: Progress,
) -> Result<Option<Estimate<f64>>, Cancelled> {
    let in_network = Condensation::of(network);
    let in_backbone = Condensation::of(backbone);
    searches_of(network, sources).mean(progress, |group, countdown| {
        let mut totals = Totals { sums: vec![0.0], pairs: 0.0 };
        for batch in group.chunks(WORD) {
            totals.sums[0] += in_backbone.reachable_pairs(batch);
            totals.pairs += in_network.reachable_pairs(batch);
            countdown.advance(batch.len() as u64)?;
        }
        Ok(totals)
    })
}

fn searches_of(network: &Digraph, sources: Sources) -> Searches {
    Searches::among(network.nodes().filter(|&node| network.out_degree(node) > 0).collect(), sources)
}

/// The mean of Spearman's correlations of the nodes' out-strengths and of their in-strengths, each at
/// least 0. Degrees stand in without weights. A side on which all nodes are equal is left out.
pub fn hubs(network: &Digraph, backbone: &Digraph) -> Option<f64> {
    let heaviest = (0..network.arc_count()).map(|arc| network.weight(arc)).reduce(f64::max)?;
    // Dividing by a power of two keeps the sums finite, and equal strengths equal.
    let unit = libm::scalbn(1.0, libm::ilogb(heaviest));
    let strengths = |digraph: &Digraph, end: usize| {
        let mut strengths = vec![0.0; digraph.node_count()];
        for (arc, ends) in digraph.arcs().iter().enumerate() {
            strengths[ends[end] as usize] += digraph.weight(arc) / unit;
        }
        strengths
    };
    match [0, 1].map(|end| rank_agreement(&strengths(network, end), &strengths(backbone, end))) {
        [Some(of_sources), Some(of_targets)] => Some(of_sources.midpoint(of_targets)),
        [of_sources, of_targets] => of_sources.or(of_targets),
    }
}

/// The network's side of the measure of distances kept, which all its backbones share.
pub struct NetworkDistances {
    baseline: Baseline,
    searches: Searches,
}

impl NetworkDistances {
    /// Chooses the sources, and searches the network from them. Lengths are 1/w if it has weights.
    pub fn new(network: &Digraph, sources: Sources, progress: Progress) -> Result<Self, Cancelled> {
        let searches = searches_of(network, sources);
        let lengths = Lengths::of_arcs(network, None);
        Ok(Self { baseline: Baseline::new(lengths, searches.sources(), progress)?, searches })
    }

    /// The mean, over the network's reachable ordered pairs, of their distance in the network over
    /// that in the backbone, which is 0 where no path is left.
    pub fn kept_by(
        &self,
        backbone: &Digraph,
        progress: Progress,
    ) -> Result<Option<Estimate<f64>>, Cancelled> {
        let backbone = Lengths::of_arcs(backbone, Some(self.baseline.network.heaviest));
        self.searches.mean(progress, |group, countdown| {
            let mut totals = Totals { sums: vec![0.0], pairs: 0.0 };
            for &source in group {
                let ratios = self.baseline.ratios(&backbone, source);
                totals.sums[0] += ratios.sum;
                totals.pairs += ratios.targets as f64;
                countdown.advance(1)?;
            }
            Ok(totals)
        })
    }

    /// About how much memory it holds.
    pub fn heap_bytes(&self) -> usize {
        self.baseline.heap_bytes() + size_of::<u32>() * self.searches.sources().count()
    }
}
