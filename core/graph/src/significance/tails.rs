//! Logarithms of upper tail probabilities, accurate long after the probabilities underflow.

use libm::{erfc, exp, lgamma, log, log1p};
use std::f64::consts::{SQRT_2, TAU};

/// ln P(Z ≥ z) for a standard normal Z.
pub fn log_normal(z: f64) -> f64 {
    if z < 35.0 {
        return log(erfc(z / SQRT_2) / 2.0);
    }
    let series = [9.0, 7.0, 5.0, 3.0, 1.0].iter().fold(1.0, |rest, odd| 1.0 - odd / (z * z) * rest);
    log(series / (z * TAU.sqrt())) - z * z / 2.0
}

/// ln P(X ≥ count) for a binomial X. This is the incomplete beta function
/// I(chance; count, trials − count + 1), which also gives it a meaning between whole numbers.
pub fn log_binomial(count: f64, trials: f64, chance: f64) -> f64 {
    log_beta(count, trials - count + 1.0, chance, 1.0 - chance)
}

/// ln I(x; a, b), the regularised incomplete beta function. With y = 1 − x given too, neither
/// loses its digits when the other is close to 1.
pub fn log_beta(a: f64, b: f64, x: f64, y: f64) -> f64 {
    if x < (a + 1.0) / (a + b + 2.0) {
        log_incomplete_beta(a, b, x, y)
    } else {
        log1p(-exp(log_incomplete_beta(b, a, y, x)))
    }
}

/// ln C(n, k) for 0 ≤ k ≤ n, by Stirling's formula with the large terms cancelled beforehand.
pub fn log_choose(n: f64, k: f64) -> f64 {
    let few = k.min(n - k);
    let many = n - few;
    if few == 0.0 {
        return 0.0;
    }
    let remainders = stirling_remainder(n) - stirling_remainder(few) - stirling_remainder(many);
    few * log(n / few) - many * log1p(-few / n) + log(n / (TAU * few * many)) / 2.0 + remainders
}

/// ln I(x; a, b) with y = 1 − x, for x up to about the mean a/(a + b). The continued fraction of
/// DiDonato and Morris (1992) loses no digits when one of a and b is huge.
fn log_incomplete_beta(a: f64, b: f64, x: f64, y: f64) -> f64 {
    let shortfall = a * y - b * x;
    let mut fraction = a / (a + 1.0) * (shortfall + 1.0);
    // Lentz's method: the ratios of successive numerators and denominators.
    let (mut upper, mut lower) = (fraction, 0.0);
    for step in 1..10_000_000 {
        let n = f64::from(step);
        let (before, span) = (a + (n - 1.0), a + (2.0 * n - 1.0));
        let shared = n * (b - n) * x / span;
        let numerator = before * (before + b) * x * shared / span;
        let denominator = n + shared + (a + n) / (span + 2.0) * (shortfall + 1.0 + n * (1.0 + y));
        upper = denominator + numerator / upper;
        lower = 1.0 / (denominator + numerator * lower);
        fraction *= upper * lower;
        if (upper * lower - 1.0).abs() < 1e-15 {
            break;
        }
    }
    // ln(xᵃyᵇ / B(a, b)) by Stirling's formula, with the large terms cancelled beforehand.
    let log_power = |exponent: f64, base: f64, excess: f64| {
        let near_one = excess.abs() < exponent / 2.0;
        exponent * if near_one { log1p(excess / exponent) } else { log(base * (a + b) / exponent) }
    };
    let powers = log_power(a, x, -shortfall) + log_power(b, y, shortfall);
    let remainders = stirling_remainder(a + b) - stirling_remainder(a) - stirling_remainder(b);
    powers + remainders + log((a * b / (a + b) / TAU).sqrt() / fraction)
}

/// ln Γ(z) less Stirling's approximation of it.
fn stirling_remainder(z: f64) -> f64 {
    if z < 20.0 {
        return lgamma(z) - (z - 0.5) * log(z) + z - log(TAU) / 2.0;
    }
    let series = [1680.0, 1260.0, 360.0, 12.0].iter().fold(0.0, |rest, c| 1.0 / c - rest / (z * z));
    series / z
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_tails_agree_with_scipy() {
        for (found, scipy) in [
            (log_normal(-3.0), -0.001350809964748193),
            (log_normal(34.9), -613.4772446953714),
            (log_normal(35.1), -620.4829497048894),
            (log_normal(1000.0), -500007.8266948122),
            (log_binomial(40.0, 820.0, 0.01), -34.749391863913516),
            (log_binomial(2.0, 820.0, 0.01), -0.0024494674536286944),
            (log_binomial(1000.0, 1e13, 9e-11), -7.50576999476743),
            (log_binomial(1000.0, 1e13, 1.05e-10), -0.06046269075618411),
            // SciPy has only eight digits here; this is the sum of the terms in 40-digit arithmetic.
            (log_binomial(100_000_500.0, 1e12, 1e-4), -0.7338160659348066),
            (log_binomial(0.25, 490.5, 0.001), -0.16964994488731117),
            (log_binomial(0.05, 490.5, 0.004), -0.002760859044726678),
        ] {
            assert!((found / scipy - 1.0).abs() < 1e-10, "{found} is not {scipy}");
        }
    }

    #[test]
    fn binomial_coefficients_are_their_products() {
        for n in [1.0, 19.0, 45.0, 1e15] {
            let mut expected = 0.0;
            for k in (1..=45).map(f64::from).filter(|&k| k <= n) {
                expected += log((n - k + 1.0) / k);
                assert!((log_choose(n, k) - expected).abs() < 1e-12 * (1.0 + expected), "{n} {k}");
            }
        }
    }

    #[test]
    fn winning_every_trial_has_the_chance_to_the_power_of_the_trials() {
        for trials in [1.0, 7.0, 1e4, 1e15] {
            assert!((log_binomial(trials, trials, 0.3) / (trials * log(0.3)) - 1.0).abs() < 1e-13);
        }
    }
}
