//! Figures as pixels.

use crate::font;
use netspine_engine::{Error, Result};
use resvg::{tiny_skia, usvg};

/// 16 cm, a page's text, at 380 dots an inch.
const WIDTH: f32 = 2400.0;

/// An image file's content.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Png {
    /// What to write.
    pub bytes: Vec<u8>,
    /// What users should know, such as that some letters could not be drawn.
    pub notice: Option<String>,
}

/// One of this crate's SVG images as a PNG that is 2400 pixels wide.
pub fn png(svg: &str) -> Result<Png> {
    let failed =
        |cause: &dyn std::fmt::Display| Error::Failed(format!("cannot draw the PNG: {cause}"));
    let mut fonts = usvg::fontdb::Database::new();
    fonts.load_font_data(font::bytes().to_vec());
    let mut unknown: Vec<char> =
        svg.chars().filter(|&letter| !letter.is_ascii() && !font::has_glyph(letter)).collect();
    unknown.sort_unstable();
    unknown.dedup();
    if !unknown.is_empty() {
        fonts.load_system_fonts();
        for face in fonts.faces() {
            fonts.with_face_data(face.id, |data, index| {
                if let Ok(face) = ttf_parser::Face::parse(data, index) {
                    unknown.retain(|&letter| face.glyph_index(letter).is_none());
                }
            });
        }
    }
    fonts.set_sans_serif_family("DejaVu Sans");

    let fonts = usvg::FontdbResolver::new(|| fonts);
    let resolvers = usvg::Resolvers { font: &fonts, ..usvg::Resolvers::default() };
    let tree = usvg::Tree::from_str(svg, &usvg::Options::default(), &resolvers)
        .map_err(|cause| failed(&cause))?;
    let scale = WIDTH / tree.size().width();
    let mut pixels = tiny_skia::Pixmap::new(WIDTH as u32, (scale * tree.size().height()) as u32)
        .ok_or_else(|| failed(&"it is too tall"))?;
    resvg::render(&tree, tiny_skia::Transform::from_scale(scale, scale), &mut pixels.as_mut());
    let notice = unknown.first().map(|letter| {
        format!("no font here has letters such as {letter}, so the PNG may show boxes; an SVG keeps them as text")
    });
    Ok(Png { bytes: pixels.encode_png().map_err(|cause| failed(&cause))?, notice })
}
