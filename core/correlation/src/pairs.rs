//! Going through all pairs of columns in parallel, with a check for cancellation between rounds.

use rayon::prelude::*;
use std::ops::Range;

/// The work was stopped on request.
#[derive(Debug)]
pub struct Cancelled;

/// The values of all pairs. `of_band` gives those of the pairs whose first column is in a band of at
/// most `band_width` columns, in their order.
pub(crate) fn by_bands(
    columns: usize,
    band_width: usize,
    is_cancelled: &dyn Fn() -> bool,
    of_band: impl Fn(Range<usize>) -> Vec<f64> + Sync,
) -> Result<Vec<f64>, Cancelled> {
    let starts = (0..columns).step_by(band_width);
    let bands: Vec<_> = starts.map(|start| start..columns.min(start + band_width)).collect();
    let mut values = Vec::with_capacity(columns * columns.saturating_sub(1) / 2);
    for round in bands.chunks(2 * rayon::current_num_threads()) {
        if is_cancelled() {
            return Err(Cancelled);
        }
        let found: Vec<Vec<f64>> = round.par_iter().cloned().map(&of_band).collect();
        values.extend(found.into_iter().flatten().map(rounded));
    }
    Ok(values)
}

pub(crate) fn rounded(correlation: f64) -> f64 {
    (correlation.clamp(-1.0, 1.0) * 1e12).round() / 1e12
}

/// Where a pair stands among all those of so many columns.
pub(crate) fn position(first: usize, second: usize, columns: usize) -> usize {
    first * (2 * columns - first - 1) / 2 + (second - first - 1)
}
