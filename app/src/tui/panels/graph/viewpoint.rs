//! How a drawing is looked at, and the labels that go over it.

use super::camera::Camera;
use super::colouring::Colouring;
use crate::tui::draw::Theme;
use netspine_engine::figure::Owner;
use ratatui::{layout::Rect, style::Style};
use std::sync::Arc;

/// All that a picture depends on, beside what is drawn.
#[derive(Clone, Hash)]
pub struct Viewpoint {
    pub area: Rect,
    pub camera: Camera,
    /// Whether a network in many pieces shows only the largest, in place of what the camera sees.
    pub frames_largest_pieces: bool,
    pub theme: Theme,
    /// How many pictures of pixels share the screen. With none, this one is in braille.
    pub pictures_on_screen: usize,
    /// Whose the drawing is, and whose the backbone that it is set against.
    pub owners: [Owner; 2],
    pub colouring: Colouring,
    pub marked: Vec<u32>,
    pub highlight: Arc<Vec<u32>>,
    pub node: Option<u32>,
    pub next: Option<u32>,
}

impl Viewpoint {
    /// With more nodes in view, communities are drawn in their place. A small picture has room for
    /// only a few of those, so it stays with the nodes longer.
    pub fn most_nodes(&self) -> usize {
        let nodes_a_cell = if self.frames_largest_pieces { 4 } else { 1 };
        nodes_a_cell * self.area.area() as usize
    }
}

/// A name, and the cell of what it names.
pub struct Label {
    pub text: String,
    pub cell: [u16; 2],
    pub style: Style,
    /// What to put in that cell if it has only dots.
    pub marker: Option<(char, Style)>,
}
