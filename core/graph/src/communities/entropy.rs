//! The terms of an entropy.
//!
//! The system's logarithm may round differently from one processor to the next, and one changed
//! bit can send a search elsewhere. This one uses only basic arithmetic, and inlines.

use std::f64::consts::LOG2_E;

const TABLE_BITS: u32 = 8;
const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;

#[derive(Clone, Copy)]
struct TableEntry {
    reciprocal: f64,
    /// To base 2.
    logarithm: f64,
}

/// For evenly spaced points from 1 up to 2.
static POINTS: [TableEntry; 1 << TABLE_BITS] = {
    let mut points = [TableEntry { reciprocal: 0.0, logarithm: 0.0 }; 1 << TABLE_BITS];
    let mut index = 0;
    while index < points.len() {
        let point = 1.0 + index as f64 / points.len() as f64;
        // ln x = 2 artanh((x - 1) / (x + 1)), as a series.
        let ratio = (point - 1.0) / (point + 1.0);
        let mut series = 0.0;
        let mut power = 41;
        while power > 0 {
            series = series * ratio * ratio + 1.0 / power as f64;
            power -= 2;
        }
        points[index] =
            TableEntry { reciprocal: 1.0 / point, logarithm: 2.0 * ratio * series * LOG2_E };
        index += 1;
    }
    points
};

/// p log₂ p, which is 0 at 0 and for the negative dust that subtraction leaves.
#[inline(always)]
pub(super) fn plogp(p: f64) -> f64 {
    if p < f64::MIN_POSITIVE {
        return 0.0;
    }
    let exponent = (p.to_bits() >> FRACTION_BITS) as i32 - (f64::MAX_EXP - 1);
    let fraction = p.to_bits() & ((1 << FRACTION_BITS) - 1);
    let TableEntry { reciprocal, logarithm } =
        POINTS[(fraction >> (FRACTION_BITS - TABLE_BITS)) as usize];
    let x = f64::from_bits(fraction | 1f64.to_bits()) * reciprocal - 1.0;
    let square = x * x;
    let ln_1p = x + square * ((x * (1.0 / 3.0) - 0.5) + square * (x * 0.2 - 0.25));
    p * (f64::from(exponent) + logarithm + ln_1p * LOG2_E)
}

/// The rate at which a codebook is used, times its entropy.
pub(super) fn codebook(exit: f64, rates: impl Iterator<Item = f64> + Clone) -> f64 {
    plogp(exit + rates.clone().sum::<f64>()) - plogp(exit) - rates.map(plogp).sum::<f64>()
}

#[cfg(test)]
mod tests {
    #[test]
    fn agrees_with_the_system_logarithm() {
        for p in (0..20_000).map(|step| 1.5 * 0.997f64.powi(step)) {
            let error = (super::plogp(p) / p - p.log2()).abs();
            assert!(error < 2e-15 * (1.0 + p.log2().abs()), "{p}: {error}");
        }
        assert_eq!([0.0, -1e-20, 1.0, 0.5].map(super::plogp), [0.0, 0.0, 0.0, -0.5]);
    }
}
