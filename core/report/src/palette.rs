//! One colour and one marker for each backbone, in every figure.

use netspine_engine::figure::Owner;
use plotters::style::RGBColor;

/// Okabe and Ito's colours, which colour-blind readers can tell apart, and then some of Tol's.
const COLOURS: [RGBColor; 10] = [
    RGBColor(0, 158, 115),
    RGBColor(213, 94, 0),
    RGBColor(0, 114, 178),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(136, 34, 85),
    RGBColor(153, 153, 51),
    RGBColor(51, 34, 136),
    RGBColor(17, 119, 51),
];

/// For groups of nodes, of which there are more: the rest of Tol's muted and vibrant colours.
const FURTHER_COLOURS: [RGBColor; 6] = [
    RGBColor(204, 102, 119),
    RGBColor(68, 170, 153),
    RGBColor(170, 68, 153),
    RGBColor(238, 51, 119),
    RGBColor(140, 100, 50),
    RGBColor(102, 153, 204),
];

pub const GROUP_COLOURS: usize = COLOURS.len() + FURTHER_COLOURS.len();

pub fn group_colour(index: usize) -> RGBColor {
    let index = index % GROUP_COLOURS;
    COLOURS.get(index).copied().unwrap_or_else(|| FURTHER_COLOURS[index - COLOURS.len()])
}

fn nth_colour(index: usize) -> RGBColor {
    COLOURS[index % COLOURS.len()]
}

pub fn colour(owner: Owner) -> RGBColor {
    match owner {
        Owner::Network => RGBColor(30, 30, 30),
        Owner::Backbone(position) | Owner::Metric(position) => nth_colour(position),
        _ => RGBColor(150, 150, 150),
    }
}

pub fn hex(RGBColor(red, green, blue): RGBColor) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// The corners of the marker, in pixels from its centre.
pub fn marker(owner: Owner) -> Vec<(i32, i32)> {
    let shapes: [&[(i32, i32)]; 4] = [
        &[(-3, -3), (3, -3), (3, 3), (-3, 3)],
        &[(0, -4), (4, 0), (0, 4), (-4, 0)],
        &[(0, -4), (4, 3), (-4, 3)],
        &[(0, 4), (4, -3), (-4, -3)],
    ];
    match owner {
        Owner::Backbone(position) | Owner::Metric(position) => {
            shapes[position % shapes.len()].to_vec()
        }
        _ => vec![(-1, -3), (1, -3), (3, -1), (3, 1), (1, 3), (-1, 3), (-3, 1), (-3, -1)],
    }
}

/// White at 0, blue towards 1 and red towards -1.
pub fn diverging(value: f64) -> RGBColor {
    let full = if value >= 0.0 { [33.0, 102.0, 172.0] } else { [178.0, 24.0, 43.0] };
    let [red, green, blue] =
        full.map(|full: f64| (255.0 + (full - 255.0) * value.abs().min(1.0)) as u8);
    RGBColor(red, green, blue)
}
