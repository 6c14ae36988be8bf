//! Classical multidimensional scaling (Torgerson, 1952).

use super::eigen::leading_eigenpairs;
use crate::{Cancelled, Progress};
use nalgebra::DMatrix;

/// Points in the plane, centred on the origin, whose distances resemble a symmetric matrix's.
///
/// The first axis has the larger spread, and on each the point farthest out is on the positive side.
/// Time and memory are quadratic in the number of points. A missing entry counts as 0.
///
/// ```
/// let points = netspine_graph::statistics::mds(&[vec![0.0, 4.0], vec![4.0, 0.0]]);
/// assert!(((points[0][0] - points[1][0]).abs() - 4.0).abs() < 1e-12);
/// ```
pub fn mds(distances: &[Vec<f64>]) -> Vec<[f64; 2]> {
    mds_with_progress(distances, Progress::none()).expect("nobody can cancel it")
}

/// Like [`mds`], but it can be cancelled.
pub fn mds_with_progress(
    distances: &[Vec<f64>],
    progress: Progress,
) -> Result<Vec<[f64; 2]>, Cancelled> {
    let count = distances.len();
    let squared = |i: usize, j: usize| distances[i].get(j).map_or(0.0, |d| d * d);
    let row_mean = |i| (0..count).map(|j| squared(i, j)).sum::<f64>() / count as f64;
    let means: Vec<f64> = (0..count).map(row_mean).collect();
    let grand_mean = means.iter().sum::<f64>() / count as f64;
    let product = |i: usize, j: usize| (means[i] + means[j] - grand_mean - squared(i, j)) / 2.0;
    // The matrix is symmetric, so each column can be read along a row of the distances.
    let products = DMatrix::from_fn(count, count, |row, column| product(column, row));

    let mut points = vec![[0.0; 2]; count];
    for (axis, pair) in leading_eigenpairs(&products, 2, progress)?.iter().enumerate() {
        if pair.value > 1e-12 * grand_mean {
            let scale = pair.value.sqrt().copysign(pair.vector[pair.vector.iamax()]);
            for (point, component) in points.iter_mut().zip(&pair.vector) {
                point[axis] = component * scale;
            }
        }
    }
    Ok(points)
}
