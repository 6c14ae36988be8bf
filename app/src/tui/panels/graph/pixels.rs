//! The picture of a figure in place of the dots, for a terminal that shows pixels.

use super::camera::Camera;
use super::colouring::Groups;
use super::viewpoint::Viewpoint;
use crate::tui::draw::Tile;
use netspine_engine::drawing::DrawingRequest;
use netspine_engine::{Result, Study};
use netspine_report::{Screen, screen_pixels};

/// More lines would take seconds to draw, and be a blot. Braille then shows the communities.
const MOST_LINES: usize = 60_000;

/// Of a large highlight, so many nodes get a ring.
const MOST_RINGED: usize = 200;

/// The tiles, unless the picture is to be in braille.
pub fn tiles(
    study: &Study,
    request: &DrawingRequest,
    viewpoint: &Viewpoint,
    camera: Camera,
    groups: &Groups,
) -> Result<Option<Vec<Tile>>> {
    let drawing = study.drawing(request)?;
    let is_wanted = viewpoint.pictures_on_screen > 0
        && drawing.lines.len().max(drawing.nodes.len()) <= MOST_LINES;
    let Some(graphics) = viewpoint.theme.graphics.filter(|_| is_wanted) else { return Ok(None) };
    let highlight = viewpoint.highlight.iter().take(MOST_RINGED);
    let screen = Screen {
        centre: camera.place(&drawing.places),
        magnification: camera.magnification(),
        groups: study.dataset().graph().nodes().map(groups).collect(),
        selected: viewpoint.node,
        next: viewpoint.next,
        ringed: viewpoint.marked.iter().chain(highlight).copied().collect(),
        ..Screen::default()
    };
    graphics.tiles(viewpoint.area, viewpoint.pictures_on_screen, |size, line_height| {
        screen_pixels(
            study,
            request,
            &Screen { size, line_height: line_height.into(), ..screen.clone() },
        )
    })
}
