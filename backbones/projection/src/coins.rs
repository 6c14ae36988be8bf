//! The Poisson binomial law: the number of heads among independent coins of unequal chances.
//!
//! A law is found by direct convolution, dropping what is negligible, so only tails that are not too
//! small come out right. For the others the coins are tilted: multiplying all odds by θ multiplies
//! P(X = x) by θˣ/M, where M = Π(1 − q + qθ). A θ that moves the mean to the observed value brings its
//! tail within reach, however far out it is.

use crate::overlaps::Tail;
use libm::{exp, log, log1p};
use netspine_graph::significance::tails::log_normal;
use std::f64::consts::TAU;

/// Probabilities below this are dropped from the ends of a law.
const NEGLIGIBLE: f64 = 1e-23;
/// A tail above this has lost no more than its last digits to all that was dropped.
const RELIABLE: f64 = 1e-9;

/// Few laws have more masses, so that their vectors seldom grow.
const USUAL_LENGTH: usize = 64;

/// Coins with odds up to this are rare. The j-th power sum of their odds falls as this to the j.
const RARE_ODDS: f64 = 1.0 / 32.0;
const POWER_SUMS: usize = 16;
/// With more heads expected of the rare coins, the alternating signs would cost digits.
const MOST_RARE_HEADS: f64 = 100.0;

/// Coins of one chance q, which is neither 0 nor 1.
#[derive(Clone, Copy)]
struct Alike {
    /// q/(1 − q).
    odds: f64,
    count: f64,
}

pub struct Coins {
    uncertain: Vec<Alike>,
    /// How many always fall heads.
    certain: usize,
}

impl Coins {
    /// Takes each chance with the number of its coins.
    pub fn new(chances: impl Iterator<Item = (f64, usize)>) -> Self {
        let mut coins = Self { uncertain: Vec::with_capacity(chances.size_hint().0), certain: 0 };
        for (chance, count) in chances {
            if chance >= 1.0 {
                coins.certain += count;
            } else if chance > 0.0 {
                coins.uncertain.push(Alike { odds: chance / (1.0 - chance), count: count as f64 });
            }
        }
        coins
    }

    /// ln p of each number of heads. They are increasing, and each is possible.
    pub fn log_tails(&self, heads: &[u32], tail: Tail) -> Vec<f64> {
        let mut log_theta = 0.0;
        let mut log_m = 0.0;
        let mut law = self.tilted_law(1.0);
        let mut logs = vec![0.0; heads.len()];
        // From the mildest to the most extreme, so that one tilt serves the next few.
        for step in 0..heads.len() {
            let at = if tail == Tail::Upper { step } else { heads.len() - 1 - step };
            let x = heads[at] as usize - self.certain;
            let mut sum = law.discounted_tail(x, tail, log_theta);
            if sum < RELIABLE {
                log_theta = self.log_tilt_towards(x);
                let theta = exp(log_theta);
                let factor = |coins: &Alike| log1p(coins.odds * theta) - log1p(coins.odds);
                log_m = self.uncertain.iter().map(|coins| coins.count * factor(coins)).sum();
                law = self.tilted_law(theta);
                sum = law.discounted_tail(x, tail, log_theta);
            }
            logs[at] = log(sum) + log_m - x as f64 * log_theta;
        }
        logs
    }

    /// The normal tails with a correction for skewness. Where that makes one negative, p is 0.
    pub fn refined_normal_log_tails(&self, heads: &[u32], tail: Tail) -> Vec<f64> {
        let mut mean = self.certain as f64;
        let mut variance = 0.0;
        let mut third_moment = 0.0;
        for Alike { odds, count } in &self.uncertain {
            let q = odds / (1.0 + odds);
            mean += count * q;
            variance += count * q * (1.0 - q);
            third_moment += count * q * (1.0 - q) * (1.0 - 2.0 * q);
        }
        if variance == 0.0 {
            return vec![0.0; heads.len()];
        }
        // The lower tail of X is the upper tail of −X.
        let sign = if tail == Tail::Upper { 1.0 } else { -1.0 };
        let skewness = sign * third_moment / (variance * variance.sqrt());
        let log_tail = |&x: &u32| {
            let z = (sign * (f64::from(x) - mean) - 0.5) / variance.sqrt();
            let density_over_tail = exp(-z * z / 2.0 - log_normal(z)) / TAU.sqrt();
            let correction = skewness * (z * z - 1.0) / 6.0 * density_over_tail;
            (log_normal(z) + log1p(correction.max(-1.0))).min(0.0)
        };
        heads.iter().map(log_tail).collect()
    }

    /// An ln θ under which about x of the uncertain coins are expected to fall heads.
    fn log_tilt_towards(&self, x: usize) -> f64 {
        let mut low = -128.0;
        let mut high = 128.0;
        let all: f64 = self.uncertain.iter().map(|coins| coins.count).sum();
        let wanted = (x as f64).clamp(0.5, all - 0.5);
        loop {
            let middle = (low + high) / 2.0;
            let theta = exp(middle);
            let heads = |coins: &Alike| coins.count / (1.0 + 1.0 / (coins.odds * theta));
            let excess = self.uncertain.iter().map(heads).sum::<f64>() - wanted;
            if excess.abs() < 0.25 || high - low < 1e-9 {
                return middle;
            }
            if excess > 0.0 { high = middle } else { low = middle }
        }
    }

    /// The law of the uncertain coins, with their odds multiplied by θ.
    fn tilted_law(&self, theta: f64) -> Law {
        let mut power_sums = [0.0; POWER_SUMS];
        let mut common = Vec::new();
        for coins in &self.uncertain {
            let odds = coins.odds * theta;
            if odds > RARE_ODDS || power_sums[0] + coins.count * odds > MOST_RARE_HEADS {
                common.push(Alike { odds, ..*coins });
                continue;
            }
            let mut term = coins.count;
            for sum in &mut power_sums {
                term *= odds;
                *sum += term;
            }
        }
        let mut law = Law::of_rare_coins(&power_sums);
        for coins in common {
            law = law.plus(&Law::binomial(coins));
        }
        law
    }
}

/// P(X = x) for x from `first` on.
struct Law {
    first: usize,
    masses: Vec<f64>,
}

impl Law {
    /// Newton's identities give the law of many rare coins from the sums Tⱼ of the j-th powers of their
    /// odds: x P(x) = T₁ P(x − 1) − T₂ P(x − 2) + …
    fn of_rare_coins(power_sums: &[f64; POWER_SUMS]) -> Self {
        let mut masses = vec![1.0];
        let mut total = 1.0;
        for x in 1.. {
            let mut sum = 0.0;
            let mut sign = 1.0;
            for (power_sum, earlier) in power_sums.iter().zip(masses.iter().rev()) {
                sum += sign * power_sum * earlier;
                sign = -sign;
            }
            let mass = sum / f64::from(x);
            if mass < NEGLIGIBLE * total {
                break;
            }
            masses.push(mass);
            total += mass;
        }
        Self::normalised(0, masses)
    }

    /// Works outwards from the mode, so nothing underflows.
    fn binomial(Alike { odds, count }: Alike) -> Self {
        let mode = ((count + 1.0) * odds / (1.0 + odds)).floor().min(count);
        // P(x + 1)/P(x), which is 0 at the last coin.
        let ratio = |x: usize| odds * (count - x as f64) / (x + 1) as f64;
        let mut masses = Vec::with_capacity(USUAL_LENGTH);
        masses.push(1.0);
        let mut first = mode as usize;
        while first > 0 && masses[masses.len() - 1] > NEGLIGIBLE {
            first -= 1;
            masses.push(masses[masses.len() - 1] / ratio(first));
        }
        masses.reverse();
        while masses[masses.len() - 1] > NEGLIGIBLE {
            masses.push(masses[masses.len() - 1] * ratio(first + masses.len() - 1));
        }
        Self::normalised(first, masses)
    }

    fn normalised(first: usize, mut masses: Vec<f64>) -> Self {
        let total: f64 = masses.iter().sum();
        for mass in &mut masses {
            *mass /= total;
        }
        Self::trimmed(first, masses)
    }

    fn trimmed(first: usize, mut masses: Vec<f64>) -> Self {
        while masses.last().is_some_and(|&mass| mass < NEGLIGIBLE) {
            masses.pop();
        }
        let dropped = masses.iter().take_while(|&&mass| mass < NEGLIGIBLE).count();
        masses.drain(..dropped);
        Self { first: first + dropped, masses }
    }

    /// The law of the sum of two independent numbers.
    fn plus(&self, other: &Self) -> Self {
        let mut masses = vec![0.0; self.masses.len() + other.masses.len() - 1];
        for (shift, factor) in other.masses.iter().enumerate() {
            for (sum, mass) in masses[shift..].iter_mut().zip(&self.masses) {
                *sum += factor * mass;
            }
        }
        Self::trimmed(self.first + other.first, masses)
    }

    /// The sum of P(y)·θ^(x − y) over the y in the tail from x on, where θ leans towards that tail.
    fn discounted_tail(&self, x: usize, tail: Tail, log_theta: f64) -> f64 {
        let discount = exp(-log_theta.abs());
        let mass = |y: usize| y.checked_sub(self.first).and_then(|at| self.masses.get(at));
        let horner = |sum: f64, y| sum * discount + mass(y).unwrap_or(&0.0);
        match tail {
            Tail::Upper => (x..self.first + self.masses.len()).rev().fold(0.0, horner),
            Tail::Lower => (self.first..=x).fold(0.0, horner),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use backbone_api::{Params, Run};

    fn log_sum(a: f64, b: f64) -> f64 {
        if a == f64::NEG_INFINITY { b } else { a.max(b) + (-(a - b).abs()).exp().ln_1p() }
    }

    /// ln P(X = x) for every x, a coin at a time and dropping nothing.
    fn naive_law(chances: &[(f64, usize)]) -> Vec<f64> {
        let mut logs = vec![0.0];
        for &(chance, count) in chances {
            for _ in 0..count {
                logs.push(f64::NEG_INFINITY);
                for x in (1..logs.len()).rev() {
                    logs[x] = log_sum(logs[x] + (-chance).ln_1p(), logs[x - 1] + chance.ln());
                }
                logs[0] += (-chance).ln_1p();
            }
        }
        logs
    }

    #[test]
    fn every_tail_is_that_of_one_coin_at_a_time() {
        let mut cases = vec![vec![(0.03, 2000), (0.029, 2000)], vec![(0.03, 1), (1e-8, 9)]];
        for seed in 0..60 {
            let run = Run::new(Params::default()).with_seed(seed);
            let class = |class: usize| {
                let chance = run.random(2 * class).powi(1 + seed as i32 % 9);
                let count = 1 + (100.0 * run.random(2 * class + 1).powi(4)) as usize;
                (if seed % 4 == 0 { 1.0 - chance.max(1e-6) } else { chance }, count)
            };
            cases.push((0..1 + seed as usize % 20).map(class).collect());
        }
        for chances in cases {
            let law = naive_law(&chances);
            let coins = Coins::new(chances.iter().copied().chain([(1.0, 3), (0.0, 5)]));
            for stride in [1, 37] {
                let xs = (0..law.len()).step_by(stride);
                let heads: Vec<u32> = xs.clone().map(|x| x as u32 + 3).collect();
                for tail in [Tail::Upper, Tail::Lower] {
                    for (x, found) in xs.clone().zip(coins.log_tails(&heads, tail)) {
                        let part = if tail == Tail::Upper { &law[x..] } else { &law[..=x] };
                        let expected = part.iter().copied().fold(f64::NEG_INFINITY, log_sum);
                        let error = (found - expected).abs() / (1.0 + expected.abs());
                        assert!(error < 1e-10, "{chances:?} {tail:?} {x}: {found} {expected}");
                    }
                }
            }
        }
    }
}
