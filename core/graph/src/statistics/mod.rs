//! Summaries and comparisons of lists of numbers, each on one thread.

mod eigen;
mod mds;
mod power_law;

pub use mds::{mds, mds_with_progress};
pub use power_law::{PowerLaw, power_law};

/// The mean and the sample standard deviation (0 for one value), or `None` without values.
///
/// ```
/// use netspine_graph::statistics::mean_and_deviation;
/// assert_eq!(mean_and_deviation(&[1.0, 3.0, 5.0]), Some((3.0, 2.0)));
/// ```
pub fn mean_and_deviation(values: &[f64]) -> Option<(f64, f64)> {
    let (first, count) = (*values.first()?, values.len() as f64);
    // Measured from the first value, equal values have exactly no deviation.
    let mean = first + values.iter().map(|value| (value - first) / count).sum::<f64>();
    let length = values.iter().fold(0.0, |length, value| libm::hypot(length, value - mean));
    Some((mean, length / (count - 1.0).max(1.0).sqrt()))
}

/// What widens a standard error from few `samples`, so that two errors cover the truth 95% of the
/// time. It is half of Student's t, to within 3% from four samples on.
///
/// ```
/// use netspine_graph::statistics::few_samples_factor;
/// assert!((2.0 * few_samples_factor(10) - 2.262).abs() < 0.01);
/// ```
#[doc(hidden)]
pub fn few_samples_factor(samples: usize) -> f64 {
    let freedom = samples.saturating_sub(1).max(1) as f64;
    (1.96 + 2.4 / freedom + 3.0 / (freedom * freedom)) / 2.0
}

/// Pearson's correlation, or `None` if the lengths differ or either list is constant.
///
/// Differences in the last few digits are rounding, as between the betweenness of the nodes of a
/// ring, and count as constant.
pub fn pearson(xs: &[f64], ys: &[f64]) -> Option<f64> {
    let varying = |values| {
        mean_and_deviation(values).filter(|&(mean, deviation)| deviation > 1e-13 * mean.abs())
    };
    let ((x_mean, x_deviation), (y_mean, y_deviation)) = (varying(xs)?, varying(ys)?);
    let product = |(x, y): (&f64, &f64)| (x - x_mean) / x_deviation * ((y - y_mean) / y_deviation);
    let correlation = xs.iter().zip(ys).map(product).sum::<f64>() / (xs.len() - 1) as f64;
    (xs.len() == ys.len() && correlation.is_finite()).then_some(correlation.clamp(-1.0, 1.0))
}

/// Each distinct value in increasing order, with the fraction of the values that equal it.
/// NaN is no value.
///
/// ```
/// use netspine_graph::statistics::distribution;
/// assert_eq!(distribution([2.0, 1.0, 2.0, 2.0]), [(1.0, 0.25), (2.0, 0.75)]);
/// ```
pub fn distribution(values: impl IntoIterator<Item = f64>) -> Vec<(f64, f64)> {
    let mut values: Vec<f64> = values.into_iter().filter(|value| !value.is_nan()).collect();
    values.sort_unstable_by(f64::total_cmp);
    let fraction = |equal: &[f64]| (equal[0], equal.len() as f64 / values.len() as f64);
    values.chunk_by(|a, b| a == b).map(fraction).collect()
}

/// The Kolmogorov–Smirnov distance between two [`distribution`]s, or `None` if one is empty.
pub fn ks_distance(a: &[(f64, f64)], b: &[(f64, f64)]) -> Option<f64> {
    if a.is_empty() || b.is_empty() {
        return None;
    }
    let mut steps = a.to_vec();
    steps.extend(b.iter().map(|&(value, fraction)| (value, -fraction)));
    steps.sort_by(|x, y| x.0.total_cmp(&y.0));
    let (mut gap, mut widest) = (0.0, 0.0f64);
    for at_one_value in steps.chunk_by(|x, y| x.0 == y.0) {
        gap += at_one_value.iter().map(|step| step.1).sum::<f64>();
        widest = widest.max(gap.abs());
    }
    Some(widest.min(1.0))
}
