//! How much of a network's structure a backbone keeps.
//!
//! The backbone has the network's nodes and some of its edges, with their weights. Each measure is 1
//! for the network itself and 0 for a backbone without edges, so that none can be won by shattering.
//! It is `None` if the network has nothing of the kind to keep.

pub(crate) mod baseline;
mod distances;
pub(crate) mod lengths;

pub use distances::NetworkDistances;

use crate::{Graph, components::Components, statistics};

/// The share of the network's connected pairs that stay connected. Almost linear time.
///
/// ```
/// use netspine_graph::{Graph, preservation::connectivity};
/// let path = Graph::new(3, vec![[0, 1], [1, 2]], None).unwrap();
/// let one_edge = Graph::new(3, vec![[0, 1]], None).unwrap();
/// assert_eq!(connectivity(&path, &one_edge), Some(1.0 / 3.0));
/// ```
pub fn connectivity(network: &Graph, backbone: &Graph) -> Option<f64> {
    let connected_pairs = |graph| {
        let sizes = Components::of(graph).sizes;
        sizes.iter().map(|&size| size as f64 * (size - 1) as f64).sum::<f64>()
    };
    (network.edge_count() > 0).then(|| connected_pairs(backbone) / connected_pairs(network))
}

/// Spearman's correlation of the nodes' strengths, or degrees without weights, and at least 0.
pub fn hubs(network: &Graph, backbone: &Graph) -> Option<f64> {
    let heaviest = (0..network.edge_count()).map(|edge| network.weight(edge)).reduce(f64::max)?;
    // Dividing by a power of two keeps the sums finite, and equal strengths equal.
    let unit = libm::scalbn(1.0, libm::ilogb(heaviest));
    let strengths = |graph: &Graph| -> Vec<f64> {
        let strength = |node| graph.links(node).map(|(_, edge)| graph.weight(edge) / unit).sum();
        graph.nodes().map(strength).collect()
    };
    rank_agreement(&strengths(network), &strengths(backbone))
}

/// Spearman's correlation, and at least 0. `None` if the network's values are all equal.
pub(crate) fn rank_agreement(in_network: &[f64], in_backbone: &[f64]) -> Option<f64> {
    let in_network = midranks(in_network);
    let in_backbone = midranks(in_backbone);
    if in_network.iter().all(|&rank| rank == in_network[0]) {
        return None;
    }
    if in_backbone == in_network {
        return Some(1.0);
    }
    Some(statistics::pearson(&in_network, &in_backbone).unwrap_or(0.0).max(0.0))
}

/// Each value's rank from 0. Equal values share the mean of their ranks.
fn midranks(values: &[f64]) -> Vec<f64> {
    /// Sums that differ by less than this share differ only by the order of their terms.
    const ROUNDING: f64 = 1e-12;
    let mut order: Vec<usize> = (0..values.len()).collect();
    order.sort_unstable_by(|&a, &b| values[a].total_cmp(&values[b]));
    let mut ranks = vec![0.0; values.len()];
    let mut smaller = 0;
    for equals in order.chunk_by(|&a, &b| values[b] - values[a] <= ROUNDING * values[b]) {
        for &position in equals {
            ranks[position] = smaller as f64 + (equals.len() - 1) as f64 / 2.0;
        }
        smaller += equals.len();
    }
    ranks
}

/// Σ min(Cᵢ, C′ᵢ) / Σ max(Cᵢ, C′ᵢ) over the nodes' clustering coefficients, so that clustering
/// that a backbone makes up counts against it too. It takes the
/// [coefficients](crate::triangles::clustering), since many backbones share the network's.
pub fn clustering(in_network: &[f64], in_backbone: &[f64]) -> Option<f64> {
    let mut shared = 0.0;
    let mut either = 0.0;
    for (&original, &own) in in_network.iter().zip(in_backbone) {
        shared += original.min(own);
        either += original.max(own);
    }
    (either > 0.0).then(|| shared / either)
}
