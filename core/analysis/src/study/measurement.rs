//! A metric's value, and how far to trust it.

use super::Metric;
use netspine_graph::paths::Estimate;
use netspine_presentation::number;
use serde::{Deserialize, Serialize};

/// A metric's value, and how far to trust it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Measurement {
    /// The value, or `None` where it is undefined.
    pub value: Option<f64>,
    /// Its standard error, if it comes from a sample of sources or of runs, or from a quick comparison.
    pub std_error: Option<f64>,
    /// Its standard deviation, if it is a mean over repeats.
    pub std_deviation: Option<f64>,
    /// Whether it comes from a sample. One of a single run has no standard error.
    pub is_sampled: bool,
    /// Whether the value would mislead a reader, and so is only for scripts. See [`Measurement::shown`].
    #[serde(default)]
    pub is_misleading: bool,
}

netspine_jobs::without_heap!(Measurement);

impl Measurement {
    /// A value that involves no sample. `None` and NaN stand for an undefined one.
    pub(crate) fn exact(value: impl Into<Option<f64>>) -> Self {
        Self { value: value.into().filter(|value| !value.is_nan()), ..Self::default() }
    }

    pub(crate) fn sampled(value: f64, std_error: Option<f64>) -> Self {
        let std_error = std_error.filter(|&error| error > 0.0);
        Self { std_error, is_sampled: std_error.is_some(), ..Self::exact(value) }
    }

    pub(crate) fn of_estimate(estimate: Option<Estimate<f64>>) -> Self {
        estimate.map_or(Self::default(), |found| Self::sampled(found.value, found.std_error))
    }

    /// The value, unless it is undefined or would mislead, as the NMI of a backbone without edges does.
    pub fn shown(&self) -> Option<f64> {
        self.value.filter(|_| !self.is_misleading)
    }

    /// The rounded value: a dash if it is not [shown](Measurement::shown), and after a `~` if sampled.
    pub fn text(&self, metric: Metric) -> String {
        let mark = if self.is_sampled || self.std_error.is_some() { "~" } else { "" };
        match self.shown() {
            None => "-".to_owned(),
            Some(value) if metric == Metric::Weighted => {
                (if value > 0.0 { "yes" } else { "no" }).to_owned()
            }
            Some(value) if metric.is_count() && value.fract() == 0.0 => {
                format!("{mark}{}", number::short(value))
            }
            Some(value) if metric.is_count() => format!("{mark}{value:.1}"),
            // Only weights can be tiny and still matter.
            Some(value) if value.abs() < 1.0 && metric != Metric::MeanWeight => {
                format!("{mark}{value:.3}")
            }
            Some(value) => format!("{mark}{}", number::real(value)),
        }
    }

    /// [`Measurement::text`] followed by [`Measurement::spread_text`].
    pub fn text_with_spread(&self, metric: Metric) -> String {
        self.spread_text().iter().fold(self.text(metric), |text, spread| format!("{text} {spread}"))
    }

    /// The rounded standard deviation over repeats, or else the standard error, after a `±`.
    pub fn spread_text(&self) -> Option<String> {
        let spread = self.std_deviation.or(self.std_error).filter(|&spread| spread > 0.0)?;
        Some(number::spread(self.shown()?, spread))
    }
}
