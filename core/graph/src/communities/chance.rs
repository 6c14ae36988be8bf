//! The mutual information that two partitions have by chance.

/// Overlaps less likely than this, and all beyond them, add nothing that a double could hold.
const NEGLIGIBLE: f64 = 1e-25;

/// The mean, in bits, over all ways to deal `n` nodes into communities of these sorted sizes.
///
/// Two communities of sizes a and b share k nodes with a hypergeometric chance, and then add
/// k/n · log(nk/ab). Communities of equal size are counted together, and there are fewer than
/// √(2n) different sizes.
pub(super) fn expected_mutual_information(sizes: &[usize], other_sizes: &[usize]) -> f64 {
    let n: usize = sizes.iter().sum();
    let log_factorials: Vec<f64> = (0..=n).map(|k| libm::lgamma(k as f64 + 1.0)).collect();
    let mut expected = 0.0;
    for equals in sizes.chunk_by(PartialEq::eq) {
        for other_equals in other_sizes.chunk_by(PartialEq::eq) {
            let pairs = equals.len() as f64 * other_equals.len() as f64;
            expected += pairs * of_one_pair(equals[0], other_equals[0], &log_factorials);
        }
    }
    expected
}

fn of_one_pair(a: usize, b: usize, log_factorials: &[f64]) -> f64 {
    let n = log_factorials.len() - 1;
    let log_choose =
        |of: usize, k: usize| log_factorials[of] - log_factorials[k] - log_factorials[of - k];
    let mean_overlap = a as f64 * b as f64 / n as f64;
    let mut expected = 0.0;
    for k in (a + b).saturating_sub(n).max(1)..=a.min(b) {
        let chance = libm::exp(log_choose(a, k) + log_choose(n - a, b - k) - log_choose(n, b));
        // The chances rise to one peak near the mean, and only fall after it.
        if chance < NEGLIGIBLE && k as f64 > mean_overlap {
            break;
        }
        expected += chance * k as f64 / n as f64 * libm::log2(k as f64 / mean_overlap);
    }
    expected
}
