//! This crate's SVG images as files to print: at a width, as PNG, and as PDF.

use crate::font;
use krilla::{Document, geom::Size, page::PageSettings};
use krilla_svg::{SurfaceExt, SvgSettings};
use netspine_engine::{Error, Result, Width};
use resvg::{tiny_skia, usvg};
use std::sync::Arc;

/// 16 cm, a page's text, at 380 dots an inch.
const USUAL_PIXELS: u32 = 2400;
/// What journals ask of line art with shading. A poster gets fewer.
const DOTS_AN_INCH: f32 = 600.0;
const MOST_PIXELS: f32 = 8000.0;

/// The smallest text that journals take, in points.
pub const SMALLEST_TEXT: f32 = 6.0;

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
    Ok(Png { bytes: png_bytes(svg, None)?, notice: font::notice(svg) })
}

/// The kinds of file that hold a figure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ImageFormat {
    /// Vectors, with text in the viewer's fonts.
    Svg,
    /// Pixels.
    Png,
    /// Vectors, with the fonts embedded.
    Pdf,
}

/// The content of a file with one of this crate's SVG images, and what users should know about it.
pub fn image_file(
    svg: &str,
    format: ImageFormat,
    width: Option<Width>,
) -> Result<(Vec<u8>, Vec<String>)> {
    let bytes = match (format, width) {
        (ImageFormat::Svg, None) => svg.as_bytes().to_vec(),
        (ImageFormat::Svg, Some(width)) => at_width(svg, width).into_bytes(),
        (ImageFormat::Png, _) => png_bytes(svg, width)?,
        (ImageFormat::Pdf, _) => pdf_bytes(svg, width)?,
    };
    let mut notices = Vec::from_iter(width.and_then(|width| on_small_text(svg, width)));
    notices.extend((format != ImageFormat::Svg).then(|| font::notice(svg)).flatten());
    Ok((bytes, notices))
}

/// The values of an attribute in one of this crate's images, where users' text has no quotes.
fn values<'a>(svg: &'a str, attribute: &str) -> impl Iterator<Item = &'a str> + use<'a> {
    let starts: Vec<&str> = svg.split(&format!(" {attribute}=\"")).skip(1).collect();
    starts.into_iter().filter_map(|rest| rest.split('"').next())
}

/// The width and the height of the outermost element, as they are written.
fn sides(svg: &str) -> [&str; 2] {
    let root = svg.split('>').next().unwrap_or_default();
    ["width", "height"].map(|side| values(root, side).next().unwrap_or("1"))
}

fn size(svg: &str) -> [f32; 2] {
    sides(svg).map(|side| side.parse().unwrap_or(1.0))
}

fn at_width(svg: &str, width: Width) -> String {
    let ([old_width, old_height], [across, down]) = (sides(svg), size(svg));
    let height = width.millimetres() * down / across;
    svg.replacen(&format!(" width=\"{old_width}\""), &format!(" width=\"{width}\""), 1).replacen(
        &format!(" height=\"{old_height}\""),
        &format!(" height=\"{height:.2}mm\""),
        1,
    )
}

fn on_small_text(svg: &str, width: Width) -> Option<String> {
    let smallest =
        values(svg, "font-size").filter_map(|size| size.parse().ok()).reduce(f32::min)?;
    let points = smallest * width.points() / size(svg)[0];
    (points < SMALLEST_TEXT).then(|| {
        let enough = (width.millimetres() * SMALLEST_TEXT / points).ceil();
        format!("at {width}, this figure has text of {points:.1} pt; it needs {enough}mm for {SMALLEST_TEXT} pt")
    })
}

fn failed(cause: impl std::fmt::Display) -> Error {
    Error::Failed(format!("cannot draw the figure: {cause}"))
}

/// An image with so many pixels across.
pub(crate) fn pixels(svg: &str, across: u32) -> Result<tiny_skia::Pixmap> {
    let mut fonts = usvg::fontdb::Database::new();
    for data in font::needed_for(svg).0 {
        fonts.load_font_source(usvg::fontdb::Source::Binary(data));
    }
    fonts.set_sans_serif_family(font::NAME);
    let fonts = usvg::FontdbResolver::new(|| fonts);
    let resolvers = usvg::Resolvers { font: &fonts, ..usvg::Resolvers::default() };
    let tree = usvg::Tree::from_str(svg, &usvg::Options::default(), &resolvers).map_err(failed)?;
    let scale = across as f32 / tree.size().width();
    let mut pixels = tiny_skia::Pixmap::new(across, (scale * tree.size().height()) as u32)
        .ok_or_else(|| failed("it is too tall"))?;
    resvg::render(&tree, tiny_skia::Transform::from_scale(scale, scale), &mut pixels.as_mut());
    Ok(pixels)
}

fn png_bytes(svg: &str, width: Option<Width>) -> Result<Vec<u8>> {
    let dots =
        |width: Width| (width.points() / 72.0 * DOTS_AN_INCH).round().min(MOST_PIXELS) as u32;
    let pixels = pixels(svg, width.map_or(USUAL_PIXELS, dots))?;
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, pixels.width(), pixels.height());
    encoder.set_color(png::ColorType::Rgb);
    let metres = width.unwrap_or(Width::USUAL).millimetres() / 1000.0;
    let in_a_metre = (pixels.width() as f32 / metres).round() as u32;
    let unit = png::Unit::Meter;
    encoder.set_pixel_dims(Some(png::PixelDimensions { xppu: in_a_metre, yppu: in_a_metre, unit }));
    // Every figure has a white ground, so no pixel is transparent.
    let colours: Vec<u8> =
        pixels.pixels().iter().flat_map(|it| [it.red(), it.green(), it.blue()]).collect();
    let mut writer = encoder.write_header().map_err(failed)?;
    writer.write_image_data(&colours).and_then(|()| writer.finish()).map_err(failed)?;
    Ok(bytes)
}

/// The PDF writer takes the trees of an older usvg than the one that draws pixels.
fn pdf_bytes(svg: &str, width: Option<Width>) -> Result<Vec<u8>> {
    let mut fonts = pdf_usvg::fontdb::Database::new();
    for data in font::needed_for(svg).0 {
        fonts.load_font_source(pdf_usvg::fontdb::Source::Binary(data));
    }
    fonts.set_sans_serif_family(font::NAME);
    let options = pdf_usvg::Options { fontdb: Arc::new(fonts), ..pdf_usvg::Options::default() };
    let tree = pdf_usvg::Tree::from_str(svg, &options).map_err(failed)?;
    let [across, down] = size(svg);
    // A pixel of an SVG image is three quarters of a point.
    let points = width.map_or((0.75 * across).min(Width::USUAL.points()), Width::points);
    let page_size =
        Size::from_wh(points, points * down / across).ok_or_else(|| failed("it is empty"))?;
    let mut document = Document::new();
    let mut page = document.start_page_with(PageSettings::new(page_size));
    let mut surface = page.surface();
    surface.draw_svg(&tree, page_size, SvgSettings::default());
    surface.finish();
    page.finish();
    document.finish().map_err(|cause| failed(format!("{cause:?}")))
}
