//! Points in the plane.

pub(super) type Point = [f32; 2];

pub(super) fn distance(a: Point, b: Point) -> f32 {
    let x = a[0] - b[0];
    let y = a[1] - b[1];
    (x * x + y * y).sqrt()
}

pub(super) fn centroid(points: impl ExactSizeIterator<Item = Point>) -> Point {
    let count = points.len() as f64;
    let sum = points.fold([0.0; 2], |sum, [x, y]| [sum[0] + f64::from(x), sum[1] + f64::from(y)]);
    sum.map(|sum| (sum / count) as f32)
}

/// The smallest upright box around some points.
pub(super) struct BoundingBox {
    /// Its lowest corner.
    pub low: Point,
    pub size: [f32; 2],
}

impl BoundingBox {
    pub fn of(points: impl Iterator<Item = Point>) -> Self {
        let mut low = [f32::INFINITY; 2];
        let mut high = [f32::NEG_INFINITY; 2];
        for [x, y] in points {
            low = [low[0].min(x), low[1].min(y)];
            high = [high[0].max(x), high[1].max(y)];
        }
        Self { low, size: [high[0] - low[0], high[1] - low[1]] }
    }
}

pub(super) fn mean_length(edges: &[[u32; 2]], points: &[Point]) -> f32 {
    let length = |&[u, v]: &[u32; 2]| f64::from(distance(points[u as usize], points[v as usize]));
    (edges.iter().map(length).sum::<f64>() / edges.len() as f64) as f32
}

/// The point of a segment that is nearest to another point, and how far along the segment it is.
#[inline]
pub(super) fn nearest_on([from, to]: [Point; 2], point: Point) -> (Point, f32) {
    let along = [to[0] - from[0], to[1] - from[1]];
    let squared = (along[0] * along[0] + along[1] * along[1]).max(f32::MIN_POSITIVE);
    let projection = (point[0] - from[0]) * along[0] + (point[1] - from[1]) * along[1];
    let fraction = (projection / squared).clamp(0.0, 1.0);
    ([from[0] + fraction * along[0], from[1] + fraction * along[1]], fraction)
}

pub(super) fn between(from: Point, to: Point, fraction: f32) -> Point {
    [0, 1].map(|axis| from[axis] + fraction * (to[axis] - from[axis]))
}
