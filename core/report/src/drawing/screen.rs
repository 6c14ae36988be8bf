//! The picture of a figure as pixels, for a terminal, with its zoom and its selection.

use super::colours::Colours;
use super::frame::Frame;
use super::picture::Picture;
use super::{labels, layers, lines, white_page};
use crate::print;
use netspine_engine::drawing::{DrawingRequest, Layout};
use netspine_engine::{Result, Study};

/// A terminal is wider than a layout, which may be stretched this much to use the room.
const MOST_STRETCH: f32 = 2.0;

/// How a drawing is looked at.
#[derive(Clone, Default)]
pub struct Screen {
    /// In pixels.
    pub size: [u32; 2],
    /// The height of a line of the terminal's text, in pixels.
    pub line_height: f32,
    /// The place in the layout that is in the middle.
    pub centre: [f32; 2],
    /// 1 shows the whole.
    pub magnification: f32,
    /// By node, what decides its colour.
    pub groups: Vec<Option<u32>>,
    /// The node whose ties stand out.
    pub selected: Option<u32>,
    /// The other end of its chosen tie.
    pub next: Option<u32>,
    /// Further nodes that get a ring and a name.
    pub ringed: Vec<u32>,
}

/// The red, green, blue and alpha of each pixel, row by row.
pub fn screen_pixels(study: &Study, request: &DrawingRequest, screen: &Screen) -> Result<Vec<u8>> {
    let drawing = study.drawing(request)?;
    let places = &drawing.places;
    // The basemap is for the coordinates, but the screen may show another layout.
    let ground =
        places.chart.as_ref().map(|_| study.basemap(request, places)).transpose()?.flatten();
    let size = screen.size.map(|side| side as f32);
    let fit = [0, 1].map(|axis| {
        let [low, high] = places.bounds[axis];
        (size[axis] - 1.5 * screen.line_height).max(1.0) / (high - low).max(1e-3)
    });
    let stretch = if places.layout == Layout::Coordinates { 1.0 } else { MOST_STRETCH };
    let frame = Frame {
        size,
        // Names are then somewhat smaller than the terminal's text, but can always be read.
        point: (screen.line_height / 11.0).max(1.55),
        centre: screen.centre,
        scale: [0, 1].map(|axis| fit[axis].min(stretch * fit[1 - axis]) * screen.magnification),
    };
    let colours = Colours::of_groups(screen.groups.clone(), Vec::new(), String::new());
    let picture = Picture::new(study.dataset(), request, &drawing, &colours, frame);
    let mut ringed: Vec<u32> = screen.selected.into_iter().chain(screen.next).collect();
    ringed.extend(&screen.ringed);
    ringed.retain(|&node| places.has(node) && frame.contains(picture.place(node)));
    let svg = format!(
        "{}{}{}{}</svg>",
        white_page(size),
        layers(&picture, ground.as_deref()),
        selection(&picture, screen, &ringed),
        labels::over(&picture, &ringed, None).0,
    );
    Ok(print::pixels(&svg, screen.size[0])?.take())
}

/// The ties of the selected node, and the rings.
fn selection(picture: &Picture, screen: &Screen, ringed: &[u32]) -> String {
    let Picture { dataset, request, drawing, frame, .. } = picture;
    let mut svg = "<g fill=\"none\" stroke=\"#000\">".to_owned();
    let selected = screen.selected.filter(|&node| drawing.places.has(node));
    for (neighbour, edge) in selected.into_iter().flat_map(|node| dataset.links(node)) {
        let is_next = Some(neighbour) == screen.next;
        let is_kept = request.subgraph.keeps(edge);
        // A hub's removed ties would hide the backbone.
        if drawing.places.has(neighbour) && (is_kept || is_next || drawing.shows_removed) {
            let width = if is_next { 2.0 } else { 0.7 } * frame.point;
            let dashes = if is_kept { "" } else { " stroke-dasharray=\"2 4\"" };
            let data = lines::course(picture, edge as u32, Some(width));
            svg += &format!("<path d=\"{data}\" stroke-width=\"{width:.2}\"{dashes}/>");
        }
    }
    for &node in ringed {
        let [x, y] = picture.place(node);
        let radius = picture.radius(picture.strength(node)) + frame.point;
        let width = if Some(node) == screen.selected { 2.0 } else { 1.0 } * frame.point;
        let ink = picture.colours.ink(node);
        svg += &format!(
            "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\" fill=\"{ink}\" stroke-width=\"{width:.2}\"/>"
        );
    }
    svg + "</g>"
}
