//! Weights in a spelling that `dot` can lay out.
//!
//! `dot` reads a weight up to its first non-digit, adds weights in 32 bits, and crashes when that
//! overflows. So large weights share one exponent: of `1500e6` and `900e6` it sees 1500 and 900,
//! which are in proportion, and every other reader sees the exact numbers.

/// The sum that `dot` may see. It multiplies a weight by up to 8 for each rank that the edge spans.
const LARGEST_SUM: f64 = 1e7;

/// The exponent for all of these weights, if they need one.
pub(super) fn shared_exponent(weights: &[f64]) -> Option<i32> {
    let usable = || weights.iter().filter(|weight| weight.is_finite() && **weight > 0.0);
    let largest = usable().copied().reduce(f64::max)?;
    // In logarithms, since the sum itself may overflow.
    let relative_sum: f64 = usable().map(|weight| weight / largest).sum();
    let needed = (largest.log10() + (relative_sum / LARGEST_SUM).log10()).ceil();
    // However many edges there are, the heaviest keeps two digits.
    let exponent = needed.min(largest.log10().floor() - 1.0) as i32;
    (exponent > 0).then_some(exponent)
}

/// A positive weight with this exponent. Only the decimal point moves, so nothing is rounded.
pub(super) fn with_exponent(weight: f64, exponent: i32) -> Option<String> {
    let scientific = format!("{weight:e}");
    let (mantissa, own_exponent) = scientific.split_once('e').filter(|_| weight > 0.0)?;
    let own_exponent: i32 = own_exponent.parse().ok()?;
    let digits = mantissa.replace('.', "");
    let Ok(shift) = usize::try_from(own_exponent - exponent) else {
        // `dot` sees 0 with any exponent, and this one needs no further zeros.
        return Some(format!("0.{digits}e{}", own_exponent + 1));
    };
    let whole = shift + 1;
    Some(if digits.len() <= whole {
        format!("{digits:0<whole$}e{exponent}")
    } else {
        format!("{}.{}e{exponent}", &digits[..whole], &digits[whole..])
    })
}
