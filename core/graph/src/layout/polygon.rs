//! The shape that a group of nodes makes in a drawing.

use super::geometry::{BoundingBox, Point};
use super::grid::Grid;

/// Draws outlines around groups of nodes.
pub struct Polygons<'a> {
    places: &'a [Point],
    grid: Grid,
}

impl<'a> Polygons<'a> {
    /// For a drawing of at least one node.
    pub fn new(places: &'a [Point]) -> Self {
        let nodes: Vec<u32> = (0..places.len() as u32).collect();
        Self { places, grid: Grid::new(&nodes, places) }
    }

    /// The corners of the smallest convex polygon around some nodes, which are sorted, and the other
    /// nodes within it. There is none if those are more than `most_strangers`.
    pub fn around(&self, members: &[u32], most_strangers: usize) -> Option<(Vec<u32>, Vec<u32>)> {
        let corners = self.corners(members);
        let sides = || corners.iter().zip(corners.iter().cycle().skip(1));
        let is_inside = |node: u32| sides().all(|(&from, &to)| self.turn(from, to, node) > 0.0);
        let bounds = BoundingBox::of(corners.iter().map(|&node| self.places[node as usize]));
        let others = self.grid.in_box(bounds).filter(|node| members.binary_search(node).is_err());
        let strangers: Vec<u32> =
            others.filter(|&node| is_inside(node)).take(most_strangers + 1).collect();
        (corners.len() >= 3 && strangers.len() <= most_strangers).then_some((corners, strangers))
    }

    /// Andrew's monotone chain (1979): one pass for the lower side, and one back for the upper.
    fn corners(&self, members: &[u32]) -> Vec<u32> {
        let mut sorted = members.to_vec();
        sorted.sort_by(|&a, &b| {
            let [a, b] = [a, b].map(|node| self.places[node as usize]);
            a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1]))
        });
        let mut corners = Vec::new();
        for _side in 0..2 {
            let mut side: Vec<u32> = Vec::new();
            for &node in &sorted {
                while matches!(side[..], [.., from, to] if self.turn(from, to, node) <= 0.0) {
                    side.pop();
                }
                side.push(node);
            }
            // Each side ends where the other starts.
            side.pop();
            corners.append(&mut side);
            sorted.reverse();
        }
        corners
    }

    /// Positive if the way through three nodes turns anticlockwise.
    fn turn(&self, first: u32, second: u32, third: u32) -> f32 {
        let [a, b, c] = [first, second, third].map(|node| self.places[node as usize]);
        (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
    }
}
