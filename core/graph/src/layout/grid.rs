//! Finding the nodes near a place.

use super::geometry::{BoundingBox, Point};
use backbone_api::csr::Rows;

/// Some nodes, sorted into square cells of about two nodes each.
pub(super) struct Grid {
    low: Point,
    pub cell_side: f32,
    /// The number of cells along each axis.
    counts: [usize; 2],
    /// Row by row, so that the nodes of neighbouring cells in a row lie together.
    cells: Rows<u32>,
}

impl Grid {
    pub fn new(nodes: &[u32], points: &[Point]) -> Self {
        let BoundingBox { low, size } =
            BoundingBox::of(nodes.iter().map(|&node| points[node as usize]));
        let count = nodes.len() as f32;
        // The second bound is for points on a line, whose box has no area.
        let cell_side = (2.0 * size[0] * size[1] / count)
            .sqrt()
            .max(2.0 * size[0].max(size[1]) / count)
            .max(f32::MIN_POSITIVE);
        let counts = size.map(|side| (side / cell_side) as usize + 1);
        let mut grid = Self { low, cell_side, counts, cells: Rows::default() };
        let entries = nodes.iter().map(|&node| {
            let [x, y] = points[node as usize];
            ((grid.index(1, y) * counts[0] + grid.index(0, x)) as u32, node)
        });
        grid.cells = Rows::grouped(counts[0] * counts[1], entries);
        grid
    }

    #[inline]
    fn index(&self, axis: usize, coordinate: f32) -> usize {
        (((coordinate - self.low[axis]) / self.cell_side) as usize).min(self.counts[axis] - 1)
    }

    #[inline]
    fn in_row(&self, row: usize, [left, right]: [f32; 2]) -> &[u32] {
        let slots = |x| self.cells.slots((row * self.counts[0] + self.index(0, x)) as u32);
        &self.cells.items()[slots(left).start..slots(right).end]
    }

    /// Every node within a box, and a few around it.
    pub fn in_box(&self, BoundingBox { low, size }: BoundingBox) -> impl Iterator<Item = u32> {
        let rows = self.index(1, low[1])..=self.index(1, low[1] + size[1]);
        rows.flat_map(move |row| self.in_row(row, [low[0], low[0] + size[0]])).copied()
    }

    /// Every node within `reach` of a segment, and a few more, each once.
    #[inline]
    pub fn near(&self, [from, to]: [Point; 2], reach: f32) -> impl Iterator<Item = &[u32]> {
        let [lower, upper] = if from[1] <= to[1] { [from, to] } else { [to, from] };
        let rise = (upper[1] - lower[1]).max(f32::MIN_POSITIVE);
        let x_at = move |y: f32| {
            lower[0] + ((y - lower[1]) / rise).clamp(0.0, 1.0) * (upper[0] - lower[0])
        };
        (self.index(1, lower[1] - reach)..=self.index(1, upper[1] + reach)).map(move |row| {
            let bottom = self.low[1] + row as f32 * self.cell_side;
            let enters = x_at(bottom - reach);
            let leaves = x_at(bottom + self.cell_side + reach);
            self.in_row(row, [enters.min(leaves) - reach, enters.max(leaves) + reach])
        })
    }
}
