//! The leading eigenvectors of a large symmetric matrix.
//!
//! nalgebra's solver takes cubic time and cannot be cancelled, so it is given only the matrix's
//! projection on a small subspace (Rayleigh–Ritz). Each step adds the residuals of the best vectors
//! to that subspace, which makes it the Krylov space of the block Lanczos method.

use crate::{Cancelled, Progress, random};
use nalgebra::{DMatrix, DVector};
use rand::RngExt;

/// The subspace is cut back to its best [`KEPT_VECTORS`] once it has this many dimensions.
const MOST_VECTORS: usize = 48;
const KEPT_VECTORS: usize = 16;

/// A residual this small, relative to the matrix's norm, is little more than rounding.
const TOLERANCE: f64 = 1e-13;

/// Only eigenvalues that are all but equal take more steps, and then any mixture serves as well.
const MOST_STEPS: usize = 500;

pub(super) struct Eigenpair {
    pub value: f64,
    /// Of unit length.
    pub vector: DVector<f64>,
}

/// A vector, and the matrix times it.
struct Direction {
    vector: DVector<f64>,
    image: DVector<f64>,
}

/// The `wanted` greatest eigenvalues with their vectors, greatest first. A matrix with fewer rows
/// gives fewer, and one that is not finite gives none.
pub(super) fn leading_eigenpairs(
    matrix: &DMatrix<f64>,
    wanted: usize,
    progress: Progress,
) -> Result<Vec<Eigenpair>, Cancelled> {
    let norm = matrix.norm();
    if matrix.is_empty() || !norm.is_finite() {
        return Ok(Vec::new());
    }
    // One start for each wanted vector, or a repeated eigenvalue would be found only once.
    let mut generator = random::stream(0, "eigenvectors", 0);
    let start = |_| DVector::from_fn(matrix.nrows(), |_, _| generator.random::<f64>() - 0.5);
    let mut additions: Vec<_> = (0..wanted).map(start).collect();
    // Its vectors are orthonormal.
    let mut basis: Vec<Direction> = Vec::new();
    let mut best = Vec::new();
    for _ in 0..MOST_STEPS {
        let before = basis.len();
        for addition in additions.drain(..) {
            progress.check()?;
            if let Some(vector) = orthonormal(addition, &basis) {
                basis.push(Direction { image: matrix * &vector, vector });
            }
        }
        if basis.len() == before {
            break;
        }
        let is_full = basis.len() >= MOST_VECTORS;
        let ritz = ritz_pairs(&basis, if is_full { KEPT_VECTORS } else { wanted });
        best.clear();
        for (value, Direction { vector, image }) in ritz.iter().take(wanted) {
            let residual = image - vector * *value;
            if residual.norm() > TOLERANCE * norm {
                additions.push(residual);
            }
            best.push(Eigenpair { value: *value, vector: vector.clone() });
        }
        if is_full {
            basis = ritz.into_iter().map(|(_, direction)| direction).collect();
        }
    }
    progress.report(1, 1)?;
    Ok(best)
}

/// The part of a vector outside the basis, at unit length, unless only rounding is left of it.
fn orthonormal(mut vector: DVector<f64>, basis: &[Direction]) -> Option<DVector<f64>> {
    let length = vector.norm();
    // The second pass removes what rounding left in the first.
    for known in basis.iter().chain(basis) {
        vector.axpy(-known.vector.dot(&vector), &known.vector, 1.0);
    }
    vector.try_normalize(1e-10 * length)
}

/// The best approximations to the `count` leading eigenpairs that the basis can give.
fn ritz_pairs(basis: &[Direction], count: usize) -> Vec<(f64, Direction)> {
    let size = basis.len();
    // The solver reads only the lower triangle.
    let entry = |row: usize, column: usize| {
        if row < column { 0.0 } else { basis[row].vector.dot(&basis[column].image) }
    };
    let solved = DMatrix::from_fn(size, size, entry).symmetric_eigen();
    let mut order: Vec<usize> = (0..size).collect();
    order.sort_by(|&a, &b| solved.eigenvalues[b].total_cmp(&solved.eigenvalues[a]));
    let pair = |&which: &usize| {
        let zero = DVector::zeros(basis[0].vector.len());
        let mut sum = Direction { vector: zero.clone(), image: zero };
        for (direction, &weight) in basis.iter().zip(&solved.eigenvectors.column(which)) {
            sum.vector.axpy(weight, &direction.vector, 1.0);
            sum.image.axpy(weight, &direction.image, 1.0);
        }
        (solved.eigenvalues[which], sum)
    };
    order.iter().take(count).map(pair).collect()
}
