//! The status line.

use super::is_too_small;
use crate::tui::draw::{Pen, row};
use crate::tui::state::State;
use netspine_engine::Jobs;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::{Style, Stylize};
use ratatui::text::Span;

/// The last message on the left, and what is running on the right. A message too long for that covers
/// the lines above until the next key, unless a window is open there or it is only an aside.
pub fn draw_status(pen: &mut Pen, area: Rect, state: &State, jobs: &Jobs, has_overlay: bool) {
    if is_too_small(area) {
        return;
    }
    let activity = match (jobs.activities().first(), jobs.outstanding()) {
        (_, 0) if jobs.has_cancelled_work() => "cancelled; R resumes".to_owned(),
        (_, 0) => String::new(),
        (None, _) => "working; Esc cancels".to_owned(),
        (Some(activity), 1) => format!("{activity}; Esc cancels"),
        (Some(activity), count) => format!("{activity} (+{}); Esc cancels", count - 1),
    };
    let is_urgent = state.message.as_ref().is_some_and(|message| message.is_error)
        && !jobs.has_cancelled_work();
    let width = if is_urgent { 0 } else { pen.width(&activity).min(area.width) };
    let [left, right] = Layout::horizontal([Constraint::Fill(1), Constraint::Length(width)])
        .spacing(1)
        .areas(row(area, area.height - 2));
    pen.line(right, activity.reversed());
    let Some(message) = &state.message else { return };
    let style = if message.is_error { pen.theme.error() } else { Style::new() };
    if has_overlay || pen.width(&message.text) <= left.width {
        return pen.line(left, Span::styled(&message.text, style));
    }
    if message.is_aside {
        let more = "L shows more";
        let [start, end] =
            Layout::horizontal([Constraint::Fill(1), Constraint::Length(more.len() as u16)])
                .spacing(1)
                .areas(left);
        pen.line(start, message.text.as_str());
        return pen.line(end, more);
    }
    let most = usize::from(area.height / 6);
    let mut lines = pen.wrap(&message.text, area.width, style);
    // Whole clauses go, so that none is cut short.
    let mut shown = message.text.as_str();
    while lines.len() > most
        && let Some((earlier, _)) = shown.rsplit_once("; ")
    {
        shown = earlier;
        lines = pen.wrap(&format!("{shown}; L shows more"), area.width, style);
    }
    let bottom = if right.is_empty() { left.bottom() } else { left.y };
    let height = (lines.len() as u16).min(bottom - area.y);
    let place = Rect { y: bottom - height, height, ..area };
    pen.clear(place);
    pen.lines(place, lines);
}
