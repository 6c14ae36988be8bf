//! Numbers of shortest paths, which on a large lattice pass the range of `f64`.

/// Up to here a count, its reciprocal and their multiples are safe in an `f64`.
pub(crate) const SAFE: f64 = 1e250;

/// For their mean, paths are counted in units of 2⁻⁶⁴, so that no sum overflows unless it does.
pub(crate) const UNIT: f64 = 1.0 / (1u128 << 64) as f64;

/// A non-negative number, with the arithmetic that Brandes's algorithm needs.
pub(crate) trait Count: Copy {
    fn of(value: f64) -> Self;
    fn plus(self, other: Self) -> Self;
    /// `numerator` divided by this.
    fn dividing(self, numerator: f64) -> Self;
    fn times(self, other: Self) -> f64;
}

impl Count for f64 {
    fn of(value: f64) -> Self {
        value
    }

    fn plus(self, other: Self) -> Self {
        self + other
    }

    fn dividing(self, numerator: f64) -> Self {
        numerator / self
    }

    fn times(self, other: Self) -> f64 {
        self * other
    }
}

/// `digits × BASE^power`, with `digits` from 1 to `BASE` unless the number is zero.
#[derive(Clone, Copy)]
pub(crate) struct WideFloat {
    digits: f64,
    power: i32,
}

/// 2²⁵⁶, so that scaling is exact.
const BASE: f64 = f64::from_bits((1023 + 256) << 52);

impl WideFloat {
    fn new(mut digits: f64, mut power: i32) -> Self {
        if digits == 0.0 {
            // Below any other power, yet safe to negate and to add to one.
            return Self { digits, power: i32::MIN / 4 };
        }
        while digits >= BASE && digits.is_finite() {
            digits /= BASE;
            power += 1;
        }
        while digits < 1.0 {
            digits *= BASE;
            power -= 1;
        }
        Self { digits, power }
    }
}

impl Count for WideFloat {
    fn of(value: f64) -> Self {
        Self::new(value, 0)
    }

    fn plus(self, other: Self) -> Self {
        let (small, large) = if self.power < other.power { (self, other) } else { (other, self) };
        match large.power - small.power {
            0 => Self::new(large.digits + small.digits, large.power),
            1 => Self::new(large.digits + small.digits / BASE, large.power),
            _ => large,
        }
    }

    fn dividing(self, numerator: f64) -> Self {
        Self::new(numerator / self.digits, -self.power)
    }

    fn times(self, other: Self) -> f64 {
        match self.power + other.power {
            ..-3 => 0.0,
            power @ ..0 => (power..0).fold(self.digits * other.digits, |value, _| value / BASE),
            power => (0..power.min(4)).fold(self.digits * other.digits, |value, _| value * BASE),
        }
    }
}
