//! Fitting the drawings of the components into the unit square.

use super::geometry::{BoundingBox, Point, centroid, distance};

/// The space between components, where a lone edge has a length of about 2.
const GAP: f32 = 2.2;
/// The number of angles tried within a quarter turn.
const ANGLES: usize = 45;

/// A drawing, with the size of its box and the gap.
struct Boxed<'a> {
    size: [f32; 2],
    points: &'a mut Vec<Point>,
}

pub(super) fn pack(drawings: &mut [Vec<Point>]) {
    let mut boxes = Vec::new();
    for points in drawings.iter_mut() {
        if points.len() > 2 {
            draw_in_outliers(points);
            lay_flat(points);
        }
        let BoundingBox { low, size } = BoundingBox::of(points.iter().copied());
        // A thin drawing counts as no thinner than 1:3, or a path would dwarf everything else.
        let area = size[0] * size[1].max(size[0] / 3.0);
        // Large components are less evenly filled, and have more to show.
        let room = libm::powf((points.len() - 1) as f32, 1.25);
        let scale = if area > 0.0 { (room / area).sqrt() } else { 0.0 };
        transform(points, |axis, x| (x - low[axis]) * scale);
        boxes.push(Boxed { size: size.map(|side| side * scale + GAP), points });
    }
    boxes.sort_by(|a, b| b.size[1].total_cmp(&a.size[1]));

    // The boxes, tallest first, fill strips along the right or the bottom of those before them.
    let mut extent = [0.0f32; 2];
    let mut corner = [0.0f32; 2];
    let mut along = 0;
    for Boxed { size, points } in boxes {
        if corner[along] + size[along] > extent[along] {
            along = usize::from(extent[0] < extent[1]);
            corner = if along == 0 { [0.0, extent[1]] } else { [extent[0], 0.0] };
        }
        transform(points, |axis, x| x + corner[axis]);
        extent = [0, 1].map(|axis| extent[axis].max(corner[axis] + size[axis]));
        corner[along] += size[along];
    }

    let BoundingBox { low, size } = BoundingBox::of(drawings.iter().flatten().copied());
    let side = size[0].max(size[1]).max(f32::MIN_POSITIVE);
    for points in drawings {
        transform(points, |axis, x| {
            (0.5 + (x - low[axis] - size[axis] / 2.0) / side).clamp(0.0, 1.0)
        });
    }
}

fn transform(points: &mut [Point], change: impl Fn(usize, f32) -> f32) {
    for point in points {
        *point = [change(0, point[0]), change(1, point[1])];
    }
}

/// Centres a drawing and shortens the tails that reach far beyond nine tenths of its nodes.
fn draw_in_outliers(points: &mut [Point]) {
    let centre = centroid(points.iter().copied());
    transform(points, |axis, x| x - centre[axis]);
    let mut radii: Vec<f32> = points.iter().map(|&point| distance(point, [0.0; 2])).collect();
    let rim = 1.15 * *radii.select_nth_unstable_by(points.len() * 9 / 10, f32::total_cmp).1;
    for point in points {
        let radius = distance(*point, [0.0; 2]);
        if radius > rim {
            let shortened = rim + (radius - rim) / (1.0 + 3.0 * (radius - rim) / rim);
            *point = point.map(|x| x * shortened / radius);
        }
    }
}

/// Turns a drawing so that its box is smallest, and at least as wide as it is tall.
fn lay_flat(points: &mut [Point]) {
    let turn = |[x, y]: Point, (sin, cos): (f32, f32)| [x * cos - y * sin, x * sin + y * cos];
    let candidates = (0..ANGLES).map(|step| {
        let (sin, cos) = libm::sincosf(std::f32::consts::FRAC_PI_2 * step as f32 / ANGLES as f32);
        let turned = points.iter().map(|&point| turn(point, (sin, cos)));
        let [width, height] = BoundingBox::of(turned).size;
        (width * height, if width >= height { (sin, cos) } else { (cos, -sin) })
    });
    if let Some((_, angle)) = candidates.min_by(|(area, _), (other, _)| area.total_cmp(other)) {
        for point in points {
            *point = turn(*point, angle);
        }
    }
}

/// Moves and scales a drawing into the box that another drawing of the same nodes takes. The map is
/// affine, so it makes no crossing.
pub(super) fn fit_into(points: &mut [Point], model: &[Point]) {
    /// How much more one axis may be scaled than the other.
    const MOST_STRETCH: f32 = 1.3;
    let own = BoundingBox::of(points.iter().copied());
    let room = BoundingBox::of(model.iter().copied());
    // The box of a path has no height, and must not squeeze the drawing to a point.
    let thickened = |size: [f32; 2], axis: usize| size[axis].max(size[1 - axis] / 8.0);
    let fit = [0, 1].map(|axis| thickened(room.size, axis) / thickened(own.size, axis));
    transform(points, |axis, x| {
        let scale = fit[axis].min(MOST_STRETCH * fit[1 - axis]);
        let from_centre = x - own.low[axis] - own.size[axis] / 2.0;
        room.low[axis] + room.size[axis] / 2.0 + scale * from_centre
    });
}
