//! Which backbone is best in a metric. That is a fair question only among those of about one size.

use super::metrics::Trait;
use super::{Comparison, Measurement, Metric};

/// Sizes within this share of each other count as one.
const SIZE_TOLERANCE: f64 = 0.05;

/// A backbone is shattered if its largest component is less than this share of the network's.
const LEAST_INTACT: f64 = 0.9;

impl Comparison {
    /// The backbones' columns that have about as many edges as this one, itself included. Empty
    /// unless `edges` was measured, and for a backbone without any.
    pub fn peers(&self, column: usize) -> Vec<usize> {
        let edges = |column| self.value(column, Metric::Edges).filter(|&edges| edges > 0.0);
        let Some(own) = edges(column) else { return Vec::new() };
        let is_near = |other: f64| (other - own).abs() <= SIZE_TOLERANCE * own;
        (1..self.columns.len()).filter(|&other| edges(other).is_some_and(is_near)).collect()
    }

    /// Those of the `peers` that are best in a metric, with any that are within the error of the
    /// best. Empty while one is pending, if all tie, and if no direction of the metric is the good one.
    pub fn winners(&self, metric: Metric, peers: &[usize]) -> Vec<usize> {
        let mut entrants = Vec::new();
        for &column in peers {
            let Some(cell) = self.cell(column, metric) else { return Vec::new() };
            if !metric.has(Trait::OfLargestComponent) || !self.is_shattered(column) {
                entrants.extend(self.merit(metric, cell).map(|merit| Entrant {
                    column,
                    merit,
                    spread: cell.std_deviation.or(cell.std_error).unwrap_or(0.0),
                }));
            }
        }
        let Some(best) = entrants.iter().max_by(|a, b| a.merit.total_cmp(&b.merit)) else {
            return Vec::new();
        };
        let is_level =
            |other: &&Entrant| best.merit - other.merit <= best.spread.hypot(other.spread) + 1e-12;
        let winners: Vec<usize> = entrants.iter().filter(is_level).map(|one| one.column).collect();
        if winners.len() == entrants.len() { Vec::new() } else { winners }
    }

    fn merit(&self, metric: Metric, cell: Measurement) -> Option<f64> {
        if metric.has(Trait::NearIsGood) {
            Some(-(cell.value? - self.value(0, metric)?).abs())
        } else {
            cell.value.filter(|_| metric.has(Trait::HighIsGood))
        }
    }

    /// Whether a backbone's largest component, or strong component, is so much smaller than the network's that it cannot
    /// win in a metric of that component alone.
    pub fn is_shattered(&self, column: usize) -> bool {
        [Metric::LccFraction, Metric::SccFraction].into_iter().any(|metric| {
            let shares = [column, 0].map(|column| self.value(column, metric));
            matches!(shares, [Some(own), Some(original)] if own < LEAST_INTACT * original)
        })
    }

    fn value(&self, column: usize, metric: Metric) -> Option<f64> {
        self.cell(column, metric)?.value
    }
}

struct Entrant {
    column: usize,
    /// Higher is better.
    merit: f64,
    spread: f64,
}
