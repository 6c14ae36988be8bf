//! How alike two partitions of the same nodes are.

use super::{chance::expected_mutual_information, entropy::plogp};

/// Normalised mutual information, 2I/(H₁+H₂) (Danon and others, J. Stat. Mech. P09008, 2005).
///
/// It is 1 for equal partitions, even of one community. Panics on different lengths.
///
/// ```
/// use netspine_graph::communities::nmi;
/// assert_eq!(nmi(&[0, 0, 1, 1], &[7, 7, 3, 3]), 1.0);
/// assert_eq!(nmi(&[0, 0, 1, 1], &[0, 1, 0, 1]), 0.0);
/// ```
pub fn nmi(a: &[u32], b: &[u32]) -> f64 {
    let Entropies { separate, joint } = entropies(a, b);
    if separate > 0.0 { (2.0 * (separate - joint) / separate).clamp(0.0, 1.0) } else { 1.0 }
}

/// Mutual information adjusted for chance, (I − E(I)) / ((H₁+H₂)/2 − E(I)) (Vinh, Epps and Bailey,
/// J. Mach. Learn. Res. 11, 2837, 2010).
///
/// It is 1 for equal partitions, and about 0 for unrelated ones however many communities they have,
/// where [`nmi`] rises with their number. It can be negative. Panics on different lengths.
///
/// ```
/// use netspine_graph::communities::ami;
/// assert_eq!(ami(&[0, 0, 1, 1], &[7, 7, 3, 3]), 1.0);
/// assert_eq!(ami(&[0, 0, 1, 1], &[0, 1, 2, 3]), 0.0);
/// ```
pub fn ami(a: &[u32], b: &[u32]) -> f64 {
    let Entropies { separate, joint } = entropies(a, b);
    if 2.0 * joint <= separate {
        return 1.0;
    }
    let sizes = [a, b].map(|labels| sorted_sizes(labels.to_vec()));
    // However single nodes are dealt, the result is the same, and so no better than chance.
    if sizes.iter().any(|sizes| sizes.len() == a.len()) {
        return 0.0;
    }
    let expected = expected_mutual_information(&sizes[0], &sizes[1]);
    (separate - joint - expected) / (separate / 2.0 - expected)
}

/// Variation of information over its largest value, log n (Meilă, J. Multivar. Anal. 98, 873, 2007).
///
/// It is 0 for equal partitions. Panics on different lengths.
///
/// ```
/// use netspine_graph::communities::nvi;
/// assert_eq!(nvi(&[0, 0, 0, 0], &[0, 1, 2, 3]), 1.0);
/// ```
pub fn nvi(a: &[u32], b: &[u32]) -> f64 {
    let Entropies { separate, joint } = entropies(a, b);
    let n = a.len() as f64;
    if n > 1.0 { ((2.0 * joint - separate) * n / plogp(n)).clamp(0.0, 1.0) } else { 0.0 }
}

struct Entropies {
    /// H(a) + H(b).
    separate: f64,
    /// H(a, b).
    joint: f64,
}

fn entropies(a: &[u32], b: &[u32]) -> Entropies {
    assert_eq!(a.len(), b.len(), "the partitions must cover the same nodes");
    Entropies {
        separate: entropy(a.to_vec()) + entropy(b.to_vec()),
        joint: entropy(a.iter().zip(b).collect()),
    }
}

fn entropy<Label: Ord>(labels: Vec<Label>) -> f64 {
    let count = labels.len() as f64;
    // Summing by size gives equal partitions the very same entropy, whatever their labels.
    sorted_sizes(labels).iter().fold(0.0, |sum, &size| sum - plogp(size as f64 / count))
}

fn sorted_sizes<Label: Ord>(mut labels: Vec<Label>) -> Vec<usize> {
    labels.sort_unstable();
    let mut sizes: Vec<usize> = labels.chunk_by(PartialEq::eq).map(<[_]>::len).collect();
    sizes.sort_unstable();
    sizes
}
