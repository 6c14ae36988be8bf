//! Making equal what only rounding keeps apart.

use super::estimate::Estimate;

/// A value within this fraction of the one below it is taken for the same.
const CLOSE: f64 = 1e-12;
/// A chain of such values ends once it spans this fraction.
const LONGEST_CHAIN: f64 = 100.0 * CLOSE;

/// Rounds non-negative values to 12 significant digits. Values that are all but equal round
/// together, even from the two sides of a rounding boundary.
pub(crate) fn rounded(mut estimate: Estimate<Vec<f64>>) -> Estimate<Vec<f64>> {
    let values = &mut estimate.value;
    // The bits of non-negative floats sort as the floats do.
    let mut ascending: Vec<(u64, usize)> = values.iter().map(|v| v.to_bits()).zip(0..).collect();
    ascending.sort_unstable();
    let mut chain_start = 0.0;
    let mut chain_value = 0.0;
    let mut previous = 0.0;
    for (_, index) in ascending {
        let value = values[index];
        if value > previous * (1.0 + CLOSE) || value > chain_start * (1.0 + LONGEST_CHAIN) {
            chain_start = value;
            chain_value = to_twelve_digits(value);
        }
        previous = value;
        values[index] = chain_value;
    }
    estimate
}

fn to_twelve_digits(value: f64) -> f64 {
    let mut scale = 1.0;
    while value * scale < 1e11 && scale < 1e300 {
        scale *= 10.0;
    }
    (value * scale).round() / scale
}
