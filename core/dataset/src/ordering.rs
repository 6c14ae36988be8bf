//! The order of nodes and edges that does not depend on the order of the file.

use backbone_api::csr::Rows;

/// What names are sorted by. A number at their end counts by its value.
pub fn name_order(name: &str) -> (&str, usize, &str) {
    let (stem, digits) = name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len());
    (stem, digits.len(), digits)
}

/// The positions of some names, in their order.
pub(super) fn rows_by_name(names: &[String]) -> Vec<u32> {
    let mut keyed: Vec<_> = names.iter().map(|name| name_order(name)).zip(0..).collect();
    keyed.sort_unstable();
    keyed.into_iter().map(|(_, row)| row).collect()
}

/// The ends of the edges in order, and the row of each.
pub(super) fn by_ends(
    node_count: usize,
    row_count: usize,
    ends: impl Fn(u32) -> [u32; 2],
) -> (Vec<[u32; 2]>, Vec<u32>) {
    let ends: Vec<[u32; 2]> = (0..row_count as u32).map(ends).collect();
    let listed = (0..).zip(&ends).map(|(row, &[first, second])| (first, (second, row)));
    let mut by_first = Rows::grouped(node_count, listed);
    let mut edges = ends;
    edges.clear();
    let mut rows = Vec::with_capacity(row_count);
    for first in 0..node_count as u32 {
        by_first.row_mut(first).sort_unstable();
        for &(second, row) in by_first.row(first) {
            edges.push([first, second]);
            rows.push(row);
        }
    }
    (edges, rows)
}

pub(super) fn inverse(permutation: &[u32]) -> Vec<u32> {
    let mut inverse = vec![0; permutation.len()];
    for (position, &item) in permutation.iter().enumerate() {
        inverse[item as usize] = position as u32;
    }
    inverse
}
