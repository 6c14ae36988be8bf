//! The line that says which slice is in view.

use crate::tui::draw::Pen;
use crate::tui::panels::follow;
use crate::tui::state::{Scene, State};
use ratatui::style::Stylize;
use ratatui::text::Line;

pub fn line(pen: &Pen, state: &State, scene: &Scene) -> Option<Line<'static>> {
    let sliced = scene.sliced.as_ref()?;
    let (position, count) = (sliced.position, sliced.slices.list().len());
    let arrow = |is_shown: bool, unicode: &'static str, ascii: &'static str| {
        if is_shown { pen.theme.either(unicode, ascii) } else { " " }
    };
    let mut line = Line::from(vec![
        format!("{} ", arrow(position > 0, "◂", "<")).into(),
        sliced.slice().name.clone().bold().reversed(),
        format!(" {} ", arrow(position + 1 < count, "▸", ">")).into(),
        format!("slice {} of {count}", position + 1).into(),
    ]);
    if let Ok((_, track)) = follow::track(&state.focus, scene) {
        let slice = &track.slices()[position];
        let is_marked = slice.has_backbone() || scene.check_slice().is_ok();
        line.extend(
            slice.remark().filter(|_| is_marked).map(|remark| format!(" ({remark})").bold()),
        );
        if let Some(change) = slice.change.filter(|_| track.is_ordered()) {
            line.push_span(format!(": {} new, {} lost", change.new, change.lost));
        }
    }
    line.push_span(format!("; {}", sliced.slices.split()));
    Some(line)
}
