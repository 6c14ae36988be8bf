//! The data of SVG paths, to a tenth of a unit.

pub fn tenths(place: [f32; 2]) -> [i32; 2] {
    place.map(|coordinate| (10.0 * coordinate).round() as i32)
}

fn point([x, y]: [i32; 2]) -> String {
    format!("{} {}", x as f32 / 10.0, y as f32 / 10.0)
}

pub fn polyline(points: impl IntoIterator<Item = [f32; 2]>) -> String {
    let points: Vec<String> = points.into_iter().map(|it| point(tenths(it))).collect();
    format!("M{}", points.join("L"))
}

pub fn distance(from: [f32; 2], to: [f32; 2]) -> f32 {
    (to[0] - from[0]).hypot(to[1] - from[1])
}

/// Dashes tell two kinds of line apart in black and white too.
pub fn dashes(width: f32) -> String {
    // Round caps eat one width of each gap.
    format!(" stroke-dasharray=\"{:.1} {:.1}\"", 4.0 + width, 3.0 + 2.0 * width)
}

/// An arc bends to its left, so that its opposite has a line of its own. Its arrowhead, for a line of
/// some width, is at its middle, since those at a hub would cover each other.
pub fn arc(ends: [[i32; 2]; 2], width: Option<f32>) -> String {
    const BEND: f32 = 0.12;
    let [from, to] = ends.map(|end| end.map(|tenths| tenths as f32 / 10.0));
    let [across, down] = [to[0] - from[0], to[1] - from[1]];
    let beside_middle =
        |left: f32| [from[0] + across / 2.0 + left * down, from[1] + down / 2.0 - left * across];
    let curve =
        format!("M{}Q{} {}", point(ends[0]), point(tenths(beside_middle(BEND))), point(ends[1]));
    let head = width.map(|width| arrowhead(beside_middle(BEND / 2.0), [across, down], width));
    curve + &head.unwrap_or_default()
}

/// The barbs on a line of some width. `heading` is its direction, and about as long as the line.
pub fn arrowhead(at: [f32; 2], heading: [f32; 2], width: f32) -> String {
    let size = ((2.0 + 1.2 * width) / heading[0].hypot(heading[1])).min(0.15);
    let [across, down] = heading.map(|part| size * part);
    let barb = |side: f32| [at[0] - across + side * down, at[1] - down - side * across];
    polyline([barb(0.8), [at[0] + across, at[1] + down], barb(-0.8)])
}
