//! Turns a drawing into dots, in the background, since a large network has many.

use super::camera::Camera;
use super::colouring::{self, Colouring};
use super::painter::Painter;
use crate::tui::draw::{Canvas, Theme};
use netspine_engine::drawing::{DrawingRequest, Layout};
use netspine_engine::figure::Owner;
use netspine_engine::number::counted;
use netspine_engine::{Key, KeyPart, Result, Study, Task};
use ratatui::{layout::Rect, style::Style};
use std::sync::Arc;

/// All that a picture depends on, beside what is drawn.
#[derive(Clone)]
pub struct Viewpoint {
    pub area: Rect,
    pub camera: Camera,
    pub theme: Theme,
    /// Whose the drawing is, and whose the backbone that it is set against.
    pub owners: [Owner; 2],
    pub colouring: Colouring,
    pub marked: Vec<u32>,
    pub highlight: Arc<Vec<u32>>,
    pub node: Option<u32>,
    pub next: Option<u32>,
}

impl KeyPart for Viewpoint {
    fn add_to(&self, key: Key) -> Key {
        let Self { area, camera, theme, owners, colouring, marked, highlight, node, next } = self;
        let area = [area.x, area.y, area.width, area.height].map(u32::from);
        let backbones = owners
            .map(|owner| if let Owner::Backbone(position) = owner { Some(position) } else { None });
        let looks =
            key.with(theme.colour).with(theme.ascii).with(&backbones[..]).with(colouring.name());
        // Two cliques or blocks of one backbone differ early, and a large one would be slow to hash.
        let highlight = (highlight.len(), &highlight[..highlight.len().min(256)]);
        looks.with(&area[..]).with(camera).with(marked).with(highlight).with(node).with(next)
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

pub struct Picture {
    pub canvas: Canvas,
    /// The most important first. There are more than will fit.
    pub labels: Vec<Label>,
    /// How many cells they may take together.
    pub room_for_labels: usize,
    /// What is drawn, and what is left out.
    pub remark: String,
    pub layout: Layout,
    pub has_shapes: bool,
    pub has_arrows: bool,
    pub has_negative: bool,
    pub shows_removed: bool,
    pub is_overview: bool,
}

pub fn take(study: &Study, request: DrawingRequest, viewpoint: Viewpoint) -> Result<Arc<Picture>> {
    let drawing = study.drawing(&request)?;
    // Until the colours are known, the picture is drawn without them.
    let groups =
        colouring::groups(study, &request.subgraph, viewpoint.colouring, &viewpoint.marked).ok();
    let cells = viewpoint.area.area() as usize;
    // A difference is about single edges, which no overview shows.
    let may_be_crowded = drawing.nodes.len() > cells && request.against.is_none();
    let overview = may_be_crowded.then(|| study.overview(&request).ok()).flatten();
    let key = Key::new("picture").with(&request).with(groups.is_some()).with(overview.is_some());
    let task = Task::keyed(key.with(&viewpoint), "drawing");
    study.derive(task.quick().with_bytes(32 * cells), move |study, _| {
        let (groups, summary) = groups.unwrap_or_else(|| (Box::new(|_| None), String::new()));
        let camera = viewpoint.camera.settled(&drawing.places, &viewpoint.highlight);
        let mut painter =
            Painter::new(study.dataset(), &request, &drawing, &viewpoint, camera, groups);
        let overview = overview.filter(|_| painter.linked_in_view() > cells);
        let omission = match &overview {
            Some(overview) => painter.paint_overview(overview),
            None => painter.paint_in_full(),
        };
        painter.paint_selection();

        let size = counted(request.subgraph.edge_count(), study.dataset().edge_noun());
        let mut remark = format!("{size}{summary}");
        if camera.magnification() > 1.0 {
            remark += &format!(", zoom {:.1}", camera.magnification());
        }
        let dataset = study.dataset();
        let has_negative = dataset.is_signed()
            && drawing.lines.iter().any(|line| dataset.is_negative(line.edge as usize));
        let percent = if camera.magnification() > 1.0 || painter.linked_in_view() < cells / 30 {
            13
        } else {
            8
        };
        Ok(Picture {
            room_for_labels: cells * percent / 100 + 12 * viewpoint.highlight.len().min(12),
            remark: remark + &omission,
            layout: drawing.places.layout,
            has_shapes: !drawing.shapes.is_empty(),
            has_arrows: painter.has_arrows,
            has_negative,
            shows_removed: drawing.shows_removed,
            is_overview: overview.is_some(),
            canvas: painter.canvas,
            labels: painter.labels,
        })
    })
}
