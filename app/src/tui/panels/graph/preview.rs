//! The small drawing of the selected backbone that the overview shows.

use super::picture::{self, Picture};
use super::{Camera, Colouring, Viewpoint, captions, plain_request};
use crate::tui::draw::{Pen, row};
use crate::tui::panels::last_answer::LastAnswer;
use crate::tui::state::{Focus, PanelView, Scene, owner};
use netspine_engine::Result;
use ratatui::layout::Rect;
use ratatui::text::Line;
use serde::{Deserialize, Serialize};

#[derive(Clone, Default, Serialize, Deserialize)]
struct View {
    #[serde(skip)]
    picture: LastAnswer<Picture>,
}

impl PanelView for View {
    const NAME: &str = "preview";
}

pub fn draw_preview(pen: &mut Pen, area: Rect, focus: &Focus, scene: &Scene) -> Result<()> {
    let column = focus.selected + 1;
    let stage = Rect { height: area.height.saturating_sub(1), ..area };
    let colouring = if pen.theme.colour { Colouring::usual(scene) } else { Colouring::Backbone };
    let viewpoint = Viewpoint {
        area: Rect::new(0, 0, stage.width, stage.height),
        camera: Camera::default(),
        frames_largest_pieces: true,
        theme: pen.theme,
        pictures_on_screen: 0,
        owners: [owner(column); 2],
        colouring,
        marked: Vec::new(),
        highlight: Default::default(),
        node: None,
        next: None,
    };
    let taken = plain_request(scene, column, None)
        .and_then(|request| picture::take(&scene.study, request, viewpoint));
    let picture = focus.view::<View>().picture.or_last(scene.name(column), taken)?;
    picture.canvas.draw(pen, stage);
    captions::draw_labels(pen, stage, &picture);
    let caption = Line::styled(caption(scene, &picture), pen.theme.faint());
    pen.line_right(row(area, stage.height), caption);
    Ok(())
}

/// Says first what the picture leaves out.
fn caption(scene: &Scene, picture: &Picture) -> String {
    let mut parts = Vec::new();
    parts.extend(picture.framed_pieces.map(|shown| match shown {
        1 => "largest component".to_owned(),
        _ => format!("{shown} of {} components", scene.study.dataset().pieces().count),
    }));
    parts.extend(picture.reference.as_ref().map(|_| "bold: new, dotted: lost".to_owned()));
    if picture.is_overview {
        parts.push("as communities".to_owned());
    } else if picture.omits_edges {
        parts.push("not all edges".to_owned());
    }
    match parts.len() {
        0 => "3 enlarges it".to_owned(),
        1 => parts.concat() + "; 3 shows more",
        _ => parts.join(", "),
    }
}
