//! Pearson's correlation, as products of matrices.

use crate::Columns;
use crate::pairs::{Cancelled, by_bands};
use ndarray::{Array2, ArrayView2, s};
use std::ops::Range;

/// Wide enough for the matrix kernel to run at full speed. The bands are the same for any number of
/// threads, and so is the order of each sum.
const BAND_WIDTH: usize = 128;

/// On the common rows, a column whose variation is less than this share of its sum of squares is
/// constant but for rounding.
const ROUNDING: f64 = 1e-11;

/// Pearson's r, in O(p²n) time for p columns of n rows. Gaps make it six times as slow.
pub fn pearson(columns: &Columns, is_cancelled: &dyn Fn() -> bool) -> Result<Vec<f64>, Cancelled> {
    let count = columns.count();
    let values = matrix(columns, columns.standardised());
    if !columns.has_gaps() {
        let varies: Vec<bool> =
            values.outer_iter().map(|row| row.iter().any(|&x| x != 0.0)).collect();
        return by_bands(count, BAND_WIDTH, is_cancelled, |band| {
            let products = band_products(values.view(), values.view(), &band);
            let is_defined =
                |row: usize, column: usize| varies[band.start + row] && varies[band.start + column];
            above_diagonal(&products, |row, column| match is_defined(row, column) {
                true => products[[row, column]],
                false => f64::NAN,
            })
        });
    }
    let ones = columns.iter().flatten().map(|value| f64::from(!value.is_nan()));
    let present = matrix(columns, ones.collect());
    let squares = values.mapv(|value| value * value);
    by_bands(count, BAND_WIDTH, is_cancelled, |band| {
        // A product with the other column's presence sums over the common rows alone.
        let [xy, n, x, y, xx, yy] = [
            (&values, &values),
            (&present, &present),
            (&values, &present),
            (&present, &values),
            (&squares, &present),
            (&present, &squares),
        ]
        .map(|(first, second)| band_products(first.view(), second.view(), &band));
        above_diagonal(&xy, |row, column| {
            let [xy, n, x, y, xx, yy] = [&xy, &n, &x, &y, &xx, &yy].map(|sums| sums[[row, column]]);
            let [of_x, of_y] = [xx - x * x / n, yy - y * y / n];
            match of_x > ROUNDING * xx && of_y > ROUNDING * yy {
                true => (xy - x * y / n) / (of_x * of_y).sqrt(),
                false => f64::NAN,
            }
        })
    })
}

/// A matrix with a row for each of the columns.
pub(crate) fn matrix(columns: &Columns, values: Vec<f64>) -> Array2<f64> {
    Array2::from_shape_vec((columns.count(), columns.rows()), values)
        .expect("there is a value for each cell")
}

/// The inner products of a band of the first's rows with the second's rows from that band on.
fn band_products(
    first: ArrayView2<f64>,
    second: ArrayView2<f64>,
    band: &Range<usize>,
) -> Array2<f64> {
    first.slice(s![band.clone(), ..]).dot(&second.slice(s![band.start.., ..]).t())
}

fn above_diagonal(band: &Array2<f64>, value: impl Fn(usize, usize) -> f64) -> Vec<f64> {
    let mut values = Vec::with_capacity(band.len());
    for row in 0..band.nrows() {
        values.extend((row + 1..band.ncols()).map(|column| value(row, column)));
    }
    values
}
