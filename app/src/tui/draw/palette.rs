//! Reducing a picture to a few colours, which makes it small enough for a slow link.
//!
//! A drawing is flat inks on white, and blends of them at their edges. So its commonest colours are
//! kept exactly, where a quantiser for photographs would shift them, and leave seams between tiles.

use std::cmp::Reverse;
use std::collections::HashMap;

pub type Rgb = [u8; 3];

const WHITE: Rgb = [255; 3];

pub struct Indexed {
    pub width: usize,
    /// White comes first.
    pub palette: Vec<Rgb>,
    /// Row by row.
    pub pixels: Vec<u8>,
}

fn squared_distance(one: Rgb, other: Rgb) -> u32 {
    (0..3).map(|part| u32::from(one[part].abs_diff(other[part])).pow(2)).sum()
}

impl Indexed {
    /// No pixel changes by more than the `tolerance`, unless that takes more than the `most` colours.
    pub fn of(pixels: &[Rgb], width: usize, mut tolerance: u32, most: usize) -> Self {
        let mut counts = HashMap::<Rgb, u32>::new();
        for &pixel in pixels.iter().filter(|&&pixel| pixel != WHITE) {
            *counts.entry(pixel).or_default() += 1;
        }
        let mut commonest: Vec<Rgb> = counts.keys().copied().collect();
        commonest.sort_by_cached_key(|colour| (Reverse(counts[colour]), *colour));
        let palette = loop {
            match spread(&commonest, tolerance, most) {
                Some(palette) => break palette,
                None => tolerance += 1 + tolerance / 3,
            }
        };
        let nearest = |colour: Rgb| {
            let positions = 0..palette.len();
            positions.min_by_key(|&it| squared_distance(palette[it], colour)).unwrap_or(0) as u8
        };
        let positions: HashMap<Rgb, u8> = commonest.iter().map(|&it| (it, nearest(it))).collect();
        let position = |pixel: &Rgb| if *pixel == WHITE { 0 } else { positions[pixel] };
        Self { width, pixels: pixels.iter().map(position).collect(), palette }
    }

    pub fn height(&self) -> usize {
        self.pixels.len() / self.width
    }
}

/// White, and each colour that is not near an earlier one, unless those are too many.
fn spread(colours: &[Rgb], tolerance: u32, most: usize) -> Option<Vec<Rgb>> {
    let mut palette = vec![WHITE];
    for &colour in colours {
        if palette.iter().all(|&other| squared_distance(colour, other) > tolerance.pow(2)) {
            palette.push(colour);
        }
        if palette.len() > most {
            return None;
        }
    }
    Some(palette)
}
