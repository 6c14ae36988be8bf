//! The font of drawings. It is built in, since a server may have none.

use std::sync::LazyLock;
use ttf_parser::Face;

/// The others are no wider than DejaVu Sans, so a viewer that lacks it shows no overlap either.
pub const FAMILIES: &str = "'DejaVu Sans', Verdana, Arial, sans-serif";

pub fn bytes() -> &'static [u8] {
    dejavu::sans::regular()
}

static FACE: LazyLock<Face> =
    LazyLock::new(|| Face::parse(bytes(), 0).expect("the built-in font is sound"));

pub fn has_glyph(letter: char) -> bool {
    FACE.glyph_index(letter).is_some()
}

/// The width of a line of text. A letter that the font lacks is taken to be square, as Chinese ones are.
pub fn width(text: &str, size: f32) -> f32 {
    let advance = |letter| FACE.glyph_hor_advance(FACE.glyph_index(letter)?);
    let em = FACE.units_per_em();
    text.chars().map(|letter| f32::from(advance(letter).unwrap_or(em))).sum::<f32>() * size
        / f32::from(em)
}
