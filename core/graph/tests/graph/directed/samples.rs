//! The generated samples have the structure that they promise, whatever the seed.

use netspine_graph::communities::nmi;
use netspine_graph::{Progress, directed, generate};

#[test]
fn trade_stays_mostly_within_regions_and_is_not_always_returned() {
    for seed in 0..20 {
        let trade = generate::trade(seed);
        assert_eq!(trade, generate::trade(seed));
        assert_eq!((trade.digraph.node_count(), trade.regions.len()), (60, 60));
        let reciprocity = directed::reciprocity(&trade.digraph).unwrap();
        assert!((0.6..0.9).contains(&reciprocity), "{reciprocity}");
        assert!(directed::strong_components(&trade.digraph).largest().len() >= 55);
        let found = directed::detect(&trade.digraph, 5, 0, Progress::none()).unwrap();
        assert!(nmi(&found.membership, &trade.regions) > 0.9);
    }
    assert_ne!(generate::trade(1), generate::trade(2));
}

#[test]
fn legislators_share_more_bills_within_their_party() {
    for seed in 0..20 {
        let votes = generate::votes(seed);
        assert_eq!((votes.parties.len(), votes.backers.len()), (40, 240));
        let mut within = Vec::new();
        let mut between = Vec::new();
        for [u, v] in (0..40).flat_map(|u| (0..u).map(move |v| [u, v])) {
            let shared = votes.backers.iter().filter(|bill| bill.contains(&u) && bill.contains(&v));
            let is_within = votes.parties[u as usize] == votes.parties[v as usize];
            if is_within { &mut within } else { &mut between }.push(shared.count() as f64);
        }
        let mean = |counts: &[f64]| counts.iter().sum::<f64>() / counts.len() as f64;
        assert!(mean(&within) > 1.5 * mean(&between));
        // No threshold on the counts tells the parties apart.
        let weakest_within = within.iter().copied().fold(f64::INFINITY, f64::min);
        assert!(between.iter().any(|&count| count > weakest_within));
    }
}

#[test]
fn correlations_are_positive_definite_with_opposed_sectors() {
    for seed in 0..20 {
        let generate::Correlations { matrix, sectors, .. } = generate::correlations(seed);
        for [u, v] in (0..40).flat_map(|u| (0..40).map(move |v| [u, v])) {
            assert_eq!(matrix[u][v], matrix[v][u]);
            assert_eq!(matrix[u][v] == 1.0, u == v);
            match [sectors[u], sectors[v]] {
                [0, 1] => assert!(matrix[u][v] > 0.0),
                [0 | 1, 2] | [3, 4] => assert!(matrix[u][v] < 0.0),
                [own, other] if own == other => assert!(matrix[u][v] > 0.2),
                _ => {}
            }
        }
        assert!(nalgebra::DMatrix::from_fn(40, 40, |u, v| matrix[u][v]).cholesky().is_some());
    }
}
