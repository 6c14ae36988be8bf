//! From the logarithms of p-values to scores: what all statistical backbones share.

pub mod tails;

use backbone_api::{Cut, Error, Info, Order, Parameter, Result, Run};
use libm::{exp, log};

const CORRECTIONS: [&str; 4] = ["none", "bonferroni", "holm", "benjamini-hochberg"];
const ALPHA: f64 = 0.05;
/// Floating point ends not far below this, while p-values go on.
const SMALLEST: f64 = 1e-300;

/// A backbone that keeps low p-values, with the parameters `alpha` and `correction`.
pub fn info(name: &str, summary: &str, citation: &str) -> Info {
    Info::new(name, summary)
        .with_score_meaning(
            "a p-value: how often the method's model of chance gives an edge this extreme",
        )
        .with_citation(citation)
        .with_parameter(Parameter::float("alpha", "The significance level", ALPHA, 0.0..=1.0))
        .with_parameter(Parameter::choice("correction", "For testing many edges", &CORRECTIONS))
        .with_order(Order::Low)
        .with_cut(Cut::Threshold(ALPHA))
}

/// The adjusted p-value of each edge, given its ln p. It also sets the run's cut.
pub fn scores(run: &Run, logs: Vec<f64>) -> Result<Vec<f64>> {
    pooled_scores(run, logs, |_| 1)
}

/// As [`scores`], where each ln p stands for as many edges as `repeats` says of its position.
pub fn pooled_scores(
    run: &Run,
    mut logs: Vec<f64>,
    repeats: impl Fn(usize) -> usize,
) -> Result<Vec<f64>> {
    correct(&mut logs, &repeats, run.params().choice("correction"));
    run.set_cut(Cut::Threshold(run.params().float("alpha")));
    let is_tiny = |&at: &usize| logs[at].is_finite() && logs[at] < log(SMALLEST);
    let tiny: usize = (0..logs.len()).filter(is_tiny).map(repeats).sum();
    if tiny > 0 {
        run.log(&format!(
            "p is below {SMALLEST:e} for {tiny} of the edges; their scores keep the order of p but not its size"
        ));
    }
    let mut scores = Vec::with_capacity(logs.len());
    for batch in logs.chunks(4096) {
        run.progress().check()?;
        scores.extend(batch.iter().copied().map(score));
    }
    Ok(scores)
}

/// P-values after the correction `bonferroni`, `holm`, `benjamini-hochberg` or `none`.
pub fn corrected(p_values: &[f64], correction: &str) -> Result<Vec<f64>> {
    if !CORRECTIONS.contains(&correction) {
        let known = CORRECTIONS.join(", ");
        return Err(Error::new(format!(
            "there is no correction {correction:?}; there are {known}"
        )));
    }
    if let Some(wrong) = p_values.iter().find(|p| !(0.0..=1.0).contains(*p)) {
        return Err(Error::new(format!("a p-value lies from 0 to 1, and {wrong} does not")));
    }
    let mut logs: Vec<f64> = p_values.iter().copied().map(log).collect();
    correct(&mut logs, |_| 1, correction);
    Ok(logs.into_iter().map(score).collect())
}

fn correct(logs: &mut [f64], repeats: impl Fn(usize) -> usize, correction: &str) {
    if correction == "none" {
        return;
    }
    let tests: usize = (0..logs.len()).map(&repeats).sum();
    if correction == "bonferroni" {
        for log_p in logs {
            *log_p += log(tests as f64);
        }
        return;
    }
    let mut ascending: Vec<(f64, usize)> = logs.iter().copied().zip(0..).collect();
    ascending.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    // Of equal p-values, Holm's steps give all the value of the first, and the others' of the last.
    let mut remaining = tests;
    if correction == "holm" {
        let mut highest = f64::NEG_INFINITY;
        for (log_p, at) in ascending {
            highest = highest.max(log_p + log(remaining as f64));
            logs[at] = highest;
            remaining -= repeats(at);
        }
    } else {
        let mut lowest = 0.0f64;
        for (log_p, at) in ascending.into_iter().rev() {
            lowest = lowest.min(log_p + log(tests as f64 / remaining as f64));
            logs[at] = lowest;
            remaining -= repeats(at);
        }
    }
}

/// Twelve significant digits, so that a p-value of exactly 1/20 is not below 0.05.
fn score(log_p: f64) -> f64 {
    if log_p < log(SMALLEST) {
        return SMALLEST * (log(SMALLEST) / log_p);
    }
    let p = exp(log_p).min(1.0);
    rounded_by_scaling(p).unwrap_or_else(|| rounded_by_printing(p))
}

fn rounded_by_printing(p: f64) -> f64 {
    format!("{p:.11e}").parse().expect("a printed number can be read")
}

/// The same and far quicker, unless p is tiny or nearly halfway between two results.
fn rounded_by_scaling(p: f64) -> Option<f64> {
    /// Greater powers of ten are no floats.
    const LARGEST_EXACT: f64 = 1e22;
    let mut scale = 1e11;
    while p * scale < 1e11 && scale < LARGEST_EXACT {
        scale *= 10.0;
    }
    // The product is off by under 10⁻⁴, and a quotient of exact numbers is rounded as a text is.
    let digits = p * scale;
    let nearest = (digits + 0.5) as u64 as f64;
    (digits > 1e11 && (digits - nearest).abs() < 0.499).then(|| nearest / scale)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_ways_of_rounding_agree() {
        let values = (0..200_000).map(|step| exp(-f64::from(step) * 1.3e-4));
        let round = (1..2000).map(|step| f64::from(step) / 2000.0 + 5e-13);
        let mut quick = 0;
        for p in values.chain(round) {
            let scaled = rounded_by_scaling(p);
            assert!(scaled.is_none_or(|scaled| scaled == rounded_by_printing(p)), "{p}");
            quick += usize::from(scaled.is_some());
        }
        assert!(quick > 190_000);
    }
}
