//! Cutting rings and lines to a rectangle.

pub(super) type Point = [f64; 2];

/// The least and the greatest value on each axis.
pub(super) type Rectangle = [[f64; 2]; 2];

/// One side of a rectangle.
#[derive(Clone, Copy)]
struct Side {
    axis: usize,
    at: f64,
    /// 1 if the inside has greater values, and else -1.
    inwards: f64,
}

impl Side {
    fn all(rectangle: Rectangle) -> [Self; 4] {
        [(0, 0), (0, 1), (1, 0), (1, 1)].map(|(axis, end)| Self {
            axis,
            at: rectangle[axis][end],
            inwards: if end == 0 { 1.0 } else { -1.0 },
        })
    }

    fn admits(self, point: Point) -> bool {
        self.inwards * (point[self.axis] - self.at) >= 0.0
    }

    /// Where a segment crosses it, if one end is on each side.
    fn crossing(self, from: Point, to: Point) -> Option<Point> {
        let share = (self.at - from[self.axis]) / (to[self.axis] - from[self.axis]);
        (self.admits(from) != self.admits(to)).then(|| between(from, to, share))
    }
}

pub(super) fn between(from: Point, to: Point, share: f64) -> Point {
    [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]))
}

/// The part of a closed ring within a rectangle (Sutherland and Hodgman 1974).
pub(super) fn clip_ring(mut ring: Vec<Point>, rectangle: Rectangle) -> Vec<Point> {
    for side in Side::all(rectangle) {
        let mut inside = Vec::new();
        for (position, &point) in ring.iter().enumerate() {
            inside.extend(side.admits(point).then_some(point));
            inside.extend(side.crossing(point, ring[(position + 1) % ring.len()]));
        }
        ring = inside;
    }
    ring
}

/// The pieces of an open line within a rectangle.
pub(super) fn clip_line(line: Vec<Point>, rectangle: Rectangle) -> Vec<Vec<Point>> {
    let mut pieces = vec![line];
    for side in Side::all(rectangle) {
        for line in std::mem::take(&mut pieces) {
            let mut piece = Vec::new();
            for (position, &point) in line.iter().enumerate() {
                piece.extend(side.admits(point).then_some(point));
                let next = line.get(position + 1);
                piece.extend(next.and_then(|&next| side.crossing(point, next)));
                if !next.is_some_and(|&next| side.admits(next)) && !piece.is_empty() {
                    pieces.push(std::mem::take(&mut piece));
                }
            }
        }
    }
    pieces.retain(|piece| piece.len() > 1);
    pieces
}

#[cfg(test)]
mod tests {
    use super::*;

    const UNIT: Rectangle = [[0.0, 1.0]; 2];

    #[test]
    fn a_ring_keeps_the_area_that_is_inside() {
        let ring = clip_ring(vec![[0.0, 0.0], [1.5, 0.0], [0.0, 1.5]], UNIT);
        let mut area = 0.0;
        for (position, [x, y]) in ring.iter().enumerate() {
            let next = ring[(position + 1) % ring.len()];
            area += (x * next[1] - y * next[0]) / 2.0;
        }
        assert!((area - 0.875).abs() < 1e-12, "{ring:?}");
    }

    #[test]
    fn a_line_that_leaves_and_comes_back_is_two_pieces() {
        let pieces = clip_line(vec![[0.5, 0.0], [1.5, 0.5], [0.5, 1.0]], UNIT);
        assert_eq!(pieces, [[[0.5, 0.0], [1.0, 0.25]], [[1.0, 0.75], [0.5, 1.0]]]);
    }
}
