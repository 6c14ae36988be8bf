//! Maps: where coordinates go in the unit square, and with them the routes of ties and the basemap.

mod basemap;
mod clipping;
mod projection;

pub use basemap::Geometry;
pub(super) use projection::Projection;

use clipping::{Point, Rectangle, between, clip_line, clip_ring};
use projection::{Degrees, angle, degrees, vector, wrapped};

/// A projection bends a longer step visibly, in degrees.
const LONGEST_STEP: f64 = 4.0;

/// An open line or a ring in the unit square.
pub type Path = Vec<[f32; 2]>;

/// A basemap in the unit square.
#[non_exhaustive]
pub struct Ground {
    /// Each is some rings, which are filled by the even-odd rule.
    pub areas: Vec<Vec<Path>>,
    /// Open lines.
    pub lines: Vec<Path>,
}

/// The way from the nodes' coordinates to the unit square.
pub struct Chart {
    /// None if the coordinates are a plain x and y.
    projection: Option<Projection>,
    /// By node, as the file gives them.
    coordinates: Vec<Option<Point>>,
    /// The upper left corner of the square, and its side, after the projection.
    corner: Point,
    side: f64,
}

impl Chart {
    /// A chart on which some `framed` coordinates, and the routes of some `ties`, fill the square.
    pub(super) fn new(
        projection: Option<Projection>,
        coordinates: Vec<Option<Point>>,
        framed: &[Point],
        ties: impl Iterator<Item = [u32; 2]>,
    ) -> (Self, [[f32; 2]; 2]) {
        let mut chart = Self { projection, coordinates, corner: [0.0; 2], side: 1.0 };
        let mut points: Vec<Point> = framed.iter().map(|&point| chart.projected(point)).collect();
        for ends in ties {
            points.extend(chart.projected_route(ends, false).into_iter().flatten().flatten());
        }
        let extreme = |axis: usize, pick: fn(f64, f64) -> f64| {
            points.iter().map(|point| point[axis]).reduce(pick).unwrap_or(0.0)
        };
        let low = [0, 1].map(|axis| extreme(axis, f64::min));
        let high = [0, 1].map(|axis| extreme(axis, f64::max));
        chart.corner = [low[0], high[1]];
        chart.side = (high[0] - low[0]).max(high[1] - low[1]).max(1e-150);
        let bounds = [0, 1].map(|axis| [0.0, ((high[axis] - low[axis]) / chart.side) as f32]);
        (chart, bounds)
    }

    /// Whether the coordinates are longitudes and latitudes.
    pub fn is_of_earth(&self) -> bool {
        self.projection.is_some()
    }

    /// Each node's place, or NaN.
    pub(super) fn places(&self) -> Vec<[f32; 2]> {
        let place = |point| self.in_square(self.projected(point));
        self.coordinates.iter().map(|point| point.map_or([f32::NAN; 2], place)).collect()
    }

    fn projected(&self, point: Point) -> Point {
        self.projection.map_or(point, |projection| projection.apply(projection.centred(point)))
    }

    /// A projected point on the scale of the square, with y growing downwards.
    fn scaled(&self, [x, y]: Point) -> Point {
        [x - self.corner[0], self.corner[1] - y].map(|at| at / self.side)
    }

    fn in_square(&self, point: Point) -> [f32; 2] {
        self.scaled(point).map(|at| at.clamp(-1e3, 1e3) as f32)
    }

    /// The great circle between two nodes of a map of the earth, in two pieces if the map's edge cuts
    /// it. One that `is_bent` keeps to the left of that, clear of the route in the other direction.
    pub fn route(&self, ends: [u32; 2], is_bent: bool) -> Option<Vec<Path>> {
        let pieces = self.projected_route(ends, is_bent)?.into_iter();
        Some(pieces.map(|piece| piece.into_iter().map(|it| self.in_square(it)).collect()).collect())
    }

    fn projected_route(&self, ends: [u32; 2], is_bent: bool) -> Option<Vec<Vec<Point>>> {
        /// How far the middle of a bent route is from the great circle, as a share of its length.
        const BEND: f64 = 0.04;
        let projection = self.projection?;
        let [from, to] = ends.map(|end| self.coordinates[end as usize].map(vector));
        let (from, to) = (from?, to?);
        let length = angle(from, to);
        let left = [(1, 2), (2, 0), (0, 1)].map(|(a, b)| from[a] * to[b] - from[b] * to[a]);
        let fewest_steps = if is_bent { 8 } else { 1 };
        let steps = ((length.to_degrees() / LONGEST_STEP).ceil() as usize).max(fewest_steps);
        let place = |step: usize| {
            let share = step as f64 / steps as f64;
            // These weights give a point of the great circle, as far from the centre as `left` is long.
            let [near, far] = [1.0 - share, share].map(|part| (part * length).sin() + 1e-12 * part);
            let bend = if is_bent { 4.0 * BEND * length * share * (1.0 - share) } else { 0.0 };
            degrees([0, 1, 2].map(|axis| near * from[axis] + far * to[axis] + bend * left[axis]))
        };
        Some(project_line(projection, &(0..=steps).map(place).collect::<Vec<_>>()))
    }

    /// The part of a basemap that lies within a `view` of the square.
    pub fn ground(&self, geometry: &Geometry, view: [[f32; 2]; 2]) -> Ground {
        let view: Rectangle = view.map(|range| range.map(f64::from));
        let scaled = |points: Vec<Point>| points.into_iter().map(|it| self.scaled(it)).collect();
        let narrowed = |points: Vec<Point>| -> Path {
            points.into_iter().map(|point| point.map(|at| at as f32)).collect()
        };
        let mut ground = Ground { areas: Vec::new(), lines: Vec::new() };
        for area in &geometry.areas {
            let rings = area.iter().flat_map(|ring| match self.projection {
                Some(projection) => project_ring(projection, ring),
                None => vec![ring.clone()],
            });
            let visible = rings.map(|ring| clip_ring(scaled(ring), view)).filter(|it| it.len() > 2);
            ground.areas.push(visible.map(narrowed).collect());
        }
        ground.areas.retain(|rings| !rings.is_empty());
        for line in &geometry.lines {
            let pieces =
                self.projection.map_or_else(|| vec![line.clone()], |it| project_line(it, line));
            let visible = pieces.into_iter().flat_map(|piece| clip_line(scaled(piece), view));
            ground.lines.extend(visible.map(narrowed));
        }
        ground
    }
}

/// The places with centred longitudes that run on past ±180, so that no step jumps across the map.
fn unwrapped(projection: Projection, places: &[Degrees]) -> Vec<Point> {
    let mut points: Vec<Point> = Vec::with_capacity(places.len());
    for &place in places {
        let [longitude, latitude] = projection.centred(place);
        let continued = points.last().map(|last| last[0] + wrapped(longitude - last[0]));
        points.push([continued.unwrap_or(longitude), latitude]);
    }
    points
}

/// What runs off one edge of a map comes back at the other, so each shape is tried a turn to each side.
fn turns(points: Vec<Point>) -> impl Iterator<Item = Vec<Point>> {
    let runs_off = points.iter().any(|point| point[0].abs() > 180.0);
    let shifts = if runs_off { &[-360.0, 0.0, 360.0][..] } else { &[0.0] };
    shifts.iter().map(move |shift| points.iter().map(|&[x, y]| [x + shift, y]).collect())
}

fn project_line(projection: Projection, line: &[Degrees]) -> Vec<Vec<Point>> {
    let pieces =
        turns(unwrapped(projection, line)).flat_map(|it| clip_line(it, projection.domain()));
    pieces.map(|piece| in_short_steps(projection, &piece)).collect()
}

fn project_ring(projection: Projection, ring: &[Degrees]) -> Vec<Vec<Point>> {
    let mut points = unwrapped(projection, ring);
    // A ring that ends a turn from its start goes round a pole, and is closed through that.
    if let [first, .., last] = points[..]
        && (last[0] - first[0]).abs() > 180.0
    {
        let pole = 90f64.copysign(points.iter().map(|point| point[1]).sum());
        points.extend([[last[0], pole], [first[0], pole]]);
    }
    let mut rings = Vec::new();
    for mut ring in turns(points).map(|ring| clip_ring(ring, projection.domain())) {
        ring.extend(ring.first().copied());
        rings.push(in_short_steps(projection, &ring));
    }
    rings
}

/// The projection of a line that is straight in degrees between its points.
fn in_short_steps(projection: Projection, points: &[Point]) -> Vec<Point> {
    let mut projected = Vec::from_iter(points.first().map(|&first| projection.apply(first)));
    for pair in points.windows(2) {
        let length = (pair[1][0] - pair[0][0]).abs().max((pair[1][1] - pair[0][1]).abs());
        let steps = (length / (2.0 * LONGEST_STEP)).ceil().max(1.0);
        for step in 1..=steps as usize {
            projected.push(projection.apply(between(pair[0], pair[1], step as f64 / steps)));
        }
    }
    projected
}

#[cfg(test)]
mod tests {
    use super::*;

    fn world(places: &[Degrees]) -> Chart {
        let projection = Some(Projection::EqualEarth { meridian: 0.0 });
        let coordinates = places.iter().copied().map(Some).collect();
        let corners = [[-179.999, 0.0], [179.999, 0.0], [0.0, 90.0], [0.0, -90.0]];
        Chart::new(projection, coordinates, &corners, std::iter::empty()).0
    }

    #[test]
    fn a_route_over_the_pacific_leaves_at_one_edge_and_comes_back_at_the_other() {
        let chart = world(&[[150.0, 0.0], [-120.0, 0.0], [0.0, 0.0]]);
        let mut pieces = chart.route([0, 1], false).unwrap();
        pieces.sort_by(|a, b| a[0][0].total_cmp(&b[0][0]));
        let ends: Vec<_> = pieces.iter().map(|it| [it[0][0], it[it.len() - 1][0]]).collect();
        // On the equator, x is in proportion to the longitude.
        let expected = [[0.0, 60.0 / 360.0], [330.0 / 360.0, 1.0]];
        assert_eq!(ends.len(), 2);
        for (found, expected) in ends.as_flattened().iter().zip(expected.as_flattened()) {
            assert!((found - expected).abs() < 1e-4, "{ends:?}");
        }
        assert_eq!(chart.route([0, 2], false).unwrap().len(), 1);
    }

    #[test]
    fn a_cap_around_a_pole_and_a_ring_over_the_date_line_keep_their_areas() {
        let cap: Vec<Point> = (0..=360).map(|step| [f64::from(step) - 100.0, -60.0]).collect();
        let band = vec![[170.0, 0.0], [-170.0, 0.0], [-170.0, 30.0], [170.0, 30.0], [170.0, 0.0]];
        let cap_area = std::f64::consts::TAU * (1.0 - 60f64.to_radians().sin());
        for (ring, expected) in [(cap, cap_area), (band, 20f64.to_radians() * 0.5)] {
            let mut area = 0.0;
            for piece in project_ring(Projection::EqualEarth { meridian: 0.0 }, &ring) {
                let twice = piece.windows(2).map(|it| it[0][0] * it[1][1] - it[0][1] * it[1][0]);
                area += twice.sum::<f64>().abs() / 2.0;
            }
            assert!((area / expected - 1.0).abs() < 0.01, "{area} against {expected}");
        }
    }
}
