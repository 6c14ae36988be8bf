//! Round values to mark an axis with.

use crate::number;

/// At most `most` round values from `low` to `high`, or two if `most` is less.
pub fn linear_ticks(low: f64, high: f64, most: usize) -> Vec<f64> {
    round_steps(low, high, most.max(2), 0.0)
}

/// Like [`linear_ticks`], for an axis from 10 to the power of `low` to 10 to that of `high`.
pub fn logarithmic_ticks(low: f64, high: f64, most: usize) -> Vec<f64> {
    let most = most.max(2);
    let decades = high - low;
    let powers_of_ten =
        || round_steps(low, high, most, 1.0).into_iter().map(|power| 10f64.powf(power)).collect();
    if decades > 2.0 {
        return powers_of_ten();
    }
    let mut ones_twos_and_fives = Vec::new();
    for power in low.floor() as i32..=high.ceil() as i32 {
        for digit in [1.0, 2.0, 5.0] {
            let value = digit * 10f64.powi(power);
            let position = (value.log10() - low) / decades;
            if (-1e-9..=1.0 + 1e-9).contains(&position) {
                ones_twos_and_fives.push(value);
            }
        }
    }
    match ones_twos_and_fives.len() {
        0 | 1 => linear_ticks(10f64.powf(low), 10f64.powf(high), most),
        count if count <= most => ones_twos_and_fives,
        _ if decades >= 1.5 => powers_of_ten(),
        count => ones_twos_and_fives.into_iter().step_by(count.div_ceil(most)).collect(),
    }
}

/// The multiples of the finest step of 1, 2 or 5 times a power of ten that gives at most `most`.
fn round_steps(low: f64, high: f64, most: usize, least_step: f64) -> Vec<f64> {
    let decade = 10f64.powf(((high - low) / most as f64).log10().floor()).max(least_step);
    let multiples = |step: f64| ((low / step - 1e-9).ceil(), (high / step + 1e-9).floor());
    let fits = |&step: &f64| multiples(step).1 - multiples(step).0 < most as f64;
    let Some(step) =
        [1.0, 2.0, 5.0, 10.0, 20.0].map(|factor| factor * decade).into_iter().find(fits)
    else {
        return vec![low, high];
    };
    let (first, last) = multiples(step);
    (0..most)
        .map(|at| first + at as f64)
        .take_while(|&at| at <= last)
        .map(|at| at * step + 0.0)
        .collect()
}

/// A tick's value without rounding noise or needless zeros.
pub fn tick_label(value: f64) -> String {
    let text = number::short(format!("{value:.6e}").parse().unwrap_or(value));
    match text.split_once('e') {
        Some(_) => text.replace(".0e", "e"),
        None if text.contains('.') => text.trim_end_matches('0').trim_end_matches('.').to_owned(),
        None => text,
    }
}
