//! The frame that every overlay is drawn in.

use crate::tui::draw::Pen;
use ratatui::{layout::Rect, style::Style, text::Line};
use std::cell::Cell;

/// The width inside a window.
pub fn inner_width(area: Rect) -> u16 {
    area.width.min(100).saturating_sub(4)
}

/// A centred window for so many lines, or as many as fit; returns its inside.
pub fn open_window(pen: &mut Pen, area: Rect, title: &str, lines: usize) -> Rect {
    let (width, height) = (inner_width(area) + 4, (lines + 2).min(area.height.into()) as u16);
    pen.window(
        Rect::new(
            area.x + (area.width - width) / 2,
            area.y + (area.height - height) / 2,
            width,
            height,
        ),
        title,
    )
}

pub fn problem_lines(pen: &Pen, area: Rect, problem: Option<&str>) -> Vec<Line<'static>> {
    problem.map_or_else(Vec::new, |problem| pen.wrap(problem, inner_width(area), pen.theme.error()))
}

pub fn draw_text(pen: &mut Pen, area: Rect, title: &str, text: &str, scroll: &Cell<usize>) {
    let lines = pen.wrap(text, inner_width(area), Style::new());
    let hidden = lines.len().saturating_sub(area.height.saturating_sub(2).into());
    scroll.set(scroll.get().min(hidden));
    let title = if hidden > scroll.get() {
        format!("{title} ({} more lines below)", hidden - scroll.get())
    } else {
        title.to_owned()
    };
    let inside = open_window(pen, area, &title, lines.len());
    pen.lines(inside, lines.into_iter().skip(scroll.get()));
}
