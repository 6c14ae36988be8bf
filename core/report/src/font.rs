//! The font of drawings. It is built in, since a server may have none.

use resvg::usvg::fontdb::Database;
use std::sync::{Arc, LazyLock};
use ttf_parser::Face;

pub const NAME: &str = "DejaVu Sans";

/// The others are no wider than DejaVu Sans, so a viewer that lacks it shows no overlap either.
pub const FAMILIES: &str = "'DejaVu Sans', Verdana, Arial, sans-serif";

fn bytes() -> &'static [u8] {
    dejavu::sans::regular()
}

static FACE: LazyLock<Face> =
    LazyLock::new(|| Face::parse(bytes(), 0).expect("the built-in font is sound"));

/// The content of a font's file.
type FontData = Arc<dyn AsRef<[u8]> + Send + Sync>;

static INSTALLED: LazyLock<Database> = LazyLock::new(|| {
    let mut fonts = Database::new();
    fonts.load_system_fonts();
    fonts
});

/// The built-in font and the installed ones that a text needs beside it, and the letters that none has.
pub fn needed_for(text: &str) -> (Vec<FontData>, Vec<char>) {
    let mut fonts: Vec<FontData> = vec![Arc::new(bytes())];
    let is_lacking = |&letter: &char| !letter.is_ascii() && FACE.glyph_index(letter).is_none();
    let mut lacking: Vec<char> = text.chars().filter(is_lacking).collect();
    if lacking.is_empty() {
        return (fonts, lacking);
    }
    lacking.sort_unstable();
    lacking.dedup();
    for face in INSTALLED.faces() {
        INSTALLED.with_face_data(face.id, |data, index| {
            let Ok(face) = Face::parse(data, index) else { return };
            let before = lacking.len();
            lacking.retain(|&letter| face.glyph_index(letter).is_none());
            if lacking.len() < before {
                fonts.push(Arc::new(data.to_vec()));
            }
        });
    }
    (fonts, lacking)
}

/// What to tell users if a text has letters that no font here has.
pub fn notice(text: &str) -> Option<String> {
    let letter = *needed_for(text).1.first()?;
    Some(format!(
        "no font here has letters such as {letter}, so the figure may show boxes; an SVG keeps them as text"
    ))
}

/// The width of a line of text. A letter that the font lacks is taken to be square, as Chinese ones are.
pub fn width(text: &str, size: f32) -> f32 {
    let advance = |letter| FACE.glyph_hor_advance(FACE.glyph_index(letter)?);
    let em = FACE.units_per_em();
    text.chars().map(|letter| f32::from(advance(letter).unwrap_or(em))).sum::<f32>() * size
        / f32::from(em)
}
