//! Partial correlation: that of two columns once all the others are accounted for.

use crate::pairs::{Cancelled, rounded};
use crate::{Columns, pearson::matrix};
use nalgebra::{Cholesky, DMatrix};

/// A column of which the earlier ones leave less than this share unexplained is their combination.
const LEAST_RESIDUAL: f64 = 1e-10;

/// The partial correlations, and what it took to get them.
pub struct Partial {
    /// One for each pair. All are NaN if even the shrunk correlations have no inverse.
    pub values: Vec<f64>,
    /// The weight that the identity got, if the correlations had no inverse as they were.
    pub shrinkage: Option<f64>,
}

/// −Pᵢⱼ / √(PᵢᵢPⱼⱼ), where P is the inverse of the correlations. The columns have no gaps, and none
/// is constant. It takes O(p³ + p²n) time.
///
/// With no more rows than columns, or if a column is a combination of others, the correlations are
/// first shrunk towards the identity (Ledoit and Wolf, J. Multivar. Anal. 88, 365, 2004).
pub fn partial(columns: &Columns, is_cancelled: &dyn Fn() -> bool) -> Result<Partial, Cancelled> {
    let count = columns.count();
    let values = matrix(columns, columns.standardised());
    let products = values.dot(&values.t());
    let correlations = DMatrix::from_fn(count, count, |row, column| products[[row, column]]);

    let mut factors = (columns.rows() > count).then(|| factorised(correlations.clone())).flatten();
    let mut shrinkage = None;
    if factors.is_none() {
        let lengths = values.columns().into_iter().map(|row| row.dot(&row));
        let weight = ledoit_wolf(&correlations, lengths);
        let shrunk = correlations * (1.0 - weight) + DMatrix::identity(count, count) * weight;
        factors = factorised(shrunk);
        shrinkage = Some(weight);
    }
    let mut inverse = DMatrix::identity(count, count);
    match factors {
        None => inverse.fill(f64::NAN),
        Some(factors) => {
            for mut column in inverse.column_iter_mut() {
                if is_cancelled() {
                    return Err(Cancelled);
                }
                factors.solve_mut(&mut column);
            }
        }
    }
    let mut values = Vec::new();
    for first in 0..count {
        for second in first + 1..count {
            let scale = (inverse[(first, first)] * inverse[(second, second)]).sqrt();
            values.push(rounded(-inverse[(second, first)] / scale));
        }
    }
    Ok(Partial { values, shrinkage })
}

fn factorised(correlations: DMatrix<f64>) -> Option<Cholesky<f64, nalgebra::Dyn>> {
    let factors = Cholesky::new(correlations)?;
    let is_sound = factors.l_dirty().diagonal().iter().all(|root| root * root > LEAST_RESIDUAL);
    is_sound.then_some(factors)
}

/// The weight of the identity: the sampling error of the correlations over their distance from it.
/// `lengths` are the squared lengths of the rows, whose columns have a length of 1.
fn ledoit_wolf(correlations: &DMatrix<f64>, lengths: impl ExactSizeIterator<Item = f64>) -> f64 {
    let rows = lengths.len() as f64;
    let squared_norm = correlations.norm_squared();
    let distance = squared_norm - correlations.nrows() as f64;
    let error = lengths.map(|length| length * length).sum::<f64>() - squared_norm / rows;
    if distance > 0.0 { (error / distance).clamp(0.0, 1.0) } else { 1.0 }
}
