//! Square patches of the plane lattices.

use super::error::{Error, check_edge_count};
use backbone_api::Graph;

/// A grid of `side` by `side` nodes, numbered row by row.
///
/// ```
/// assert_eq!(netspine_graph::generate::rectangular_lattice(15)?.edge_count(), 420);
/// # Ok::<(), backbone_api::Error>(())
/// ```
pub fn rectangular_lattice(side: usize) -> Result<Graph, Error> {
    lattice(side, false)
}

/// The [`rectangular_lattice`] with a diagonal in every cell. The diagonals turn from row to row, so
/// the patch is a rectangle rather than a rhombus, and has the paper's mean distance.
pub fn triangular_lattice(side: usize) -> Result<Graph, Error> {
    lattice(side, true)
}

fn lattice(side: usize, diagonals: bool) -> Result<Graph, Error> {
    if side == 0 {
        return Err(Error::NoSide);
    }
    check_edge_count(side as f64 * side as f64 * if diagonals { 3.0 } else { 2.0 })?;
    let width = side as u32;
    let mut edges = Vec::new();
    for node in 0..width * width {
        let row = node / width;
        let right = node + 1;
        let below = node + width;
        let has_right = right % width != 0;
        let has_below = row + 1 < width;
        let diagonal = if row.is_multiple_of(2) { [node, below + 1] } else { [right, below] };
        edges.extend(has_right.then_some([node, right]));
        edges.extend(has_below.then_some([node, below]));
        edges.extend((diagonals && has_right && has_below).then_some(diagonal));
    }
    Ok(Graph::new(side * side, edges, None)?)
}
