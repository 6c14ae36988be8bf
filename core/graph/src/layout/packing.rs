//! Fitting the drawings of the components into the unit square.

use super::geometry::{BoundingBox, Point, centroid, distance};

/// The space between components, where a lone edge has a length of about 2.
const GAP: f32 = 2.2;
/// The whole is to be about so many times as wide as it is tall.
const ASPECT: f32 = 1.4;
/// The number of angles tried within a quarter turn.
const ANGLES: usize = 45;

/// A component's area is its number of nodes, less one, to some power between these. Large ones are
/// less evenly filled, and have more to show.
const POWERS: [f32; 2] = [1.25, 1.8];

/// A drawing, with the size of its box and the gap.
struct Boxed<'a> {
    size: [f32; 2],
    points: &'a mut Vec<Point>,
}

/// The least power at which small components do not crowd out the largest. That is to get two and a
/// half times its share of the nodes, or three fifths of the room.
fn fitting_power(drawings: &[Vec<Point>]) -> f32 {
    let sizes = || drawings.iter().map(Vec::len).filter(|&size| size > 1);
    let largest = sizes().max().unwrap_or(2);
    let wanted = (2.5 * largest as f32 / sizes().sum::<usize>().max(1) as f32).min(0.6);
    let mut power = POWERS[0];
    while power < POWERS[1] {
        let room = |size: usize| (libm::powf((size - 1) as f32, power / 2.0) + GAP).powi(2);
        if room(largest) >= wanted * sizes().map(room).sum::<f32>() {
            break;
        }
        power += 0.05;
    }
    power
}

/// Sets boxes in rows within a rectangle, the tallest first. Returns the height that they take, and
/// leaves those that do not fit.
fn fill_rows(boxes: &mut Vec<Boxed>, corner: Point, room: [f32; 2]) -> f32 {
    let [mut left, mut top, mut bottom] = [0.0f32; 3];
    boxes.retain_mut(|Boxed { size, points }| {
        let place = if left + size[0] <= room[0] { [left, top] } else { [0.0, bottom] };
        if (0..2).any(|axis| place[axis] + size[axis] > room[axis]) {
            return true;
        }
        [left, top] = [place[0] + size[0], place[1]];
        bottom = bottom.max(top + size[1]);
        // Each is centred on the middle line of its row.
        let place = [place[0], top + (bottom - top - size[1]) / 2.0];
        transform(points, |axis, x| x + corner[axis] + place[axis]);
        false
    });
    bottom
}

pub(super) fn pack(drawings: &mut [Vec<Point>]) {
    let power = fitting_power(drawings);
    let mut boxes = Vec::new();
    for points in drawings.iter_mut() {
        if points.len() > 2 {
            draw_in_outliers(points);
            lay_flat(points);
        }
        let BoundingBox { low, size } = BoundingBox::of(points.iter().copied());
        // A thin drawing counts as no thinner than 1:3, or a path would dwarf everything else.
        let area = size[0] * size[1].max(size[0] / 3.0);
        let room = libm::powf((points.len() - 1) as f32, power);
        let scale = if area > 0.0 { (room / area).sqrt() } else { 0.0 };
        transform(points, |axis, x| (x - low[axis]) * scale);
        boxes.push(Boxed { size: size.map(|side| side * scale + GAP), points });
    }
    boxes.sort_by(|a, b| b.size[1].total_cmp(&a.size[1]));

    // Lone nodes get the last rows to themselves, since pictures leave them out.
    let mut lone: Vec<Boxed> = boxes.extract_if(.., |boxed| boxed.points.len() == 1).collect();
    let sized = if boxes.is_empty() { &lone } else { &boxes };
    let area: f32 = sized.iter().map(|boxed| boxed.size[0] * boxed.size[1]).sum();
    let width = sized.iter().map(|boxed| boxed.size[0]).fold((ASPECT * area).sqrt(), f32::max);
    let mut height = 0.0;
    if !boxes.is_empty() {
        // The tallest stays in the corner, and the others fill the room beside it and then below.
        let first = boxes.remove(0).size;
        fill_rows(&mut boxes, [first[0], 0.0], [width - first[0], first[1]]);
        height = first[1] + fill_rows(&mut boxes, [0.0, first[1]], [width, f32::INFINITY]);
    }
    fill_rows(&mut lone, [0.0, height], [width, f32::INFINITY]);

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
