//! Results with a standard error, and how errors combine.

use backbone_api::Run;

/// A result that may come from a sample of sources.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate<T> {
    /// The exact value, or an estimate of it.
    pub value: T,
    /// `None` if the value is exact. For a vector, the root mean square of its entries' errors.
    pub std_error: Option<f64>,
}

impl Estimate<Vec<f64>> {
    /// The values as a backbone's scores, telling its run of their error if they have one.
    pub fn into_scores(self, run: &Run) -> Vec<f64> {
        if let Some(std_error) = self.std_error {
            run.set_std_error(std_error);
        }
        self.value
    }
}

/// The Euclidean length, even where squares would overflow. It is infinite unless all is finite.
pub(crate) fn norm(values: impl Iterator<Item = f64> + Clone) -> f64 {
    let size = |value: f64| if value.is_nan() { f64::INFINITY } else { value.abs() };
    let largest = values.clone().map(size).fold(0.0, f64::max);
    if largest == 0.0 || largest.is_infinite() {
        return largest;
    }
    largest * values.map(|value| (value / largest) * (value / largest)).sum::<f64>().sqrt()
}

/// The error of independent estimates together, if any of them has one.
pub(super) fn joint_error(estimates: &[Estimate<Vec<f64>>]) -> Option<f64> {
    let errors = estimates.iter().filter_map(|estimate| estimate.std_error);
    errors.clone().next().map(|_| norm(errors))
}

/// Sums that came from `estimates`, divided by `whole`, with the typical error of one of them.
pub(crate) fn fractions(
    mut sums: Vec<f64>,
    whole: f64,
    estimates: &[Estimate<Vec<f64>>],
) -> Estimate<Vec<f64>> {
    let whole = whole.max(1.0);
    for sum in &mut sums {
        *sum = (*sum / whole).min(1.0);
    }
    let std_error = joint_error(estimates).map(|error| error / whole / (sums.len() as f64).sqrt());
    Estimate { value: sums, std_error }
}
