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

/// For groups of nodes. Readers with any kind of colour blindness can tell the first ten from each
/// other and from [`GREY`], which a test checks. Only the figures of slices need more than those.
const OF_GROUPS: [RGBColor; 16] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(230, 159, 0),
    RGBColor(182, 109, 255),
    RGBColor(86, 180, 233),
    RGBColor(153, 17, 102),
    RGBColor(0, 0, 170),
    RGBColor(17, 238, 153),
    RGBColor(85, 68, 0),
    RGBColor(204, 121, 167),
    RGBColor(221, 204, 119),
    RGBColor(153, 153, 51),
    RGBColor(17, 119, 51),
    RGBColor(238, 51, 119),
    RGBColor(68, 170, 153),
];

/// How many groups a drawing gives a colour.
pub const SAFE_GROUP_COLOURS: usize = 10;

/// The colour of the nodes that are in none of those groups.
pub const GREY: &str = "#aaaaaa";

pub fn group_colour(index: usize) -> RGBColor {
    OF_GROUPS[index % OF_GROUPS.len()]
}

/// The red, green and blue of a group in a drawing, unless it is grey.
pub fn group_ink(group: usize) -> Option<[u8; 3]> {
    OF_GROUPS[..SAFE_GROUP_COLOURS].get(group).map(|&RGBColor(red, green, blue)| [red, green, blue])
}

/// Viridis, from dark violet at 0 to yellow at 1. Its lightness rises evenly, so it also reads in grey.
pub fn sequential(share: f64) -> RGBColor {
    const STOPS: [[f64; 3]; 5] = [
        [68.0, 1.0, 84.0],
        [59.0, 82.0, 139.0],
        [33.0, 145.0, 140.0],
        [94.0, 201.0, 98.0],
        [253.0, 231.0, 37.0],
    ];
    let position = share.clamp(0.0, 1.0) * (STOPS.len() - 1) as f64;
    let before = (position as usize).min(STOPS.len() - 2);
    let [from, to] = [STOPS[before], STOPS[before + 1]];
    let [red, green, blue] = [0, 1, 2]
        .map(|part| (from[part] + (position - before as f64) * (to[part] - from[part])) as u8);
    RGBColor(red, green, blue)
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

#[cfg(test)]
mod tests {
    use super::*;

    type Matrix = [[f64; 3]; 3];

    /// Normal sight, and then protanopia, deuteranopia and tritanopia (Machado, Oliveira and Fernandes 2009).
    #[rustfmt::skip]
    const SIGHTS: [Matrix; 4] = [
        [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]],
        [[0.152286, 1.052583, -0.204868], [0.114503, 0.786281, 0.099216], [-0.003882, -0.048116, 1.051998]],
        [[0.367322, 0.860646, -0.227968], [0.280085, 0.672501, 0.047413], [-0.011820, 0.042940, 0.968881]],
        [[1.255528, -0.076749, -0.178779], [-0.078411, 0.930809, 0.147602], [0.004733, 0.691367, 0.303900]],
    ];

    /// The two steps from linear sRGB to Oklab (Ottosson 2020), in which 0.02 can just be noticed.
    #[rustfmt::skip]
    const OKLAB: [Matrix; 2] = [
        [[0.412221, 0.536333, 0.051446], [0.211903, 0.680700, 0.107397], [0.088302, 0.281719, 0.629979]],
        [[0.210454, 0.793618, -0.004072], [1.977998, -2.428592, 0.450594], [0.025904, 0.782772, -0.808676]],
    ];

    fn times(matrix: Matrix, vector: [f64; 3]) -> [f64; 3] {
        matrix.map(|row| (0..3).map(|part| row[part] * vector[part]).sum())
    }

    fn seen(colour: [u8; 3], sight: Matrix) -> [f64; 3] {
        let linear = colour.map(|part| match f64::from(part) / 255.0 {
            dark @ ..0.04045 => dark / 12.92,
            light => ((light + 0.055) / 1.055).powf(2.4),
        });
        let cones = times(OKLAB[0], times(sight, linear).map(|part| part.clamp(0.0, 1.0)));
        times(OKLAB[1], cones.map(f64::cbrt))
    }

    #[test]
    fn colour_blind_readers_can_tell_the_groups_apart() {
        let grey = u8::from_str_radix(&GREY[1..3], 16).unwrap();
        let inks: Vec<[u8; 3]> = (0..).map_while(group_ink).chain([[grey; 3]]).collect();
        for sight in SIGHTS {
            for (position, &one) in inks.iter().enumerate() {
                for &other in &inks[..position] {
                    let [a, b] = [one, other].map(|ink| seen(ink, sight));
                    let distance =
                        (0..3).map(|part| (a[part] - b[part]).powi(2)).sum::<f64>().sqrt();
                    assert!(distance > 0.08, "{one:?} and {other:?}: {distance}");
                }
            }
        }
    }
}
