//! Paragraphs with bold headings, which scroll.

use crate::text::printable;
use crate::tui::draw::Pen;
use ratatui::layout::Rect;
use ratatui::style::{Style, Stylize};
use ratatui::text::Line;
use serde::{Deserialize, Serialize};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Scroll {
    first_line: usize,
    /// How far it can be scrolled, which only drawing finds out.
    #[serde(skip)]
    last_start: Arc<AtomicUsize>,
}

impl Scroll {
    pub fn step(&mut self, step: isize) {
        self.first_line =
            self.first_line.saturating_add_signed(step).min(self.last_start.load(Relaxed));
    }

    /// Draws texts, each after its heading.
    pub fn draw(&self, pen: &mut Pen, area: Rect, paragraphs: &[(String, String)]) {
        let mut lines = Vec::new();
        for (heading, text) in paragraphs {
            let mut wrapped =
                pen.wrap(&printable(&format!("{heading}. {text}")), area.width, Style::new());
            let first = wrapped.first().map(ToString::to_string).unwrap_or_default();
            if let Some(rest) = first.strip_prefix(heading) {
                wrapped[0] = Line::from(vec![heading.clone().bold(), rest.to_owned().into()]);
            }
            lines.extend(wrapped);
            lines.push(Line::default());
        }
        lines.pop();
        let last_start = lines.len().saturating_sub(area.height.into());
        self.last_start.store(last_start, Relaxed);
        let first = self.first_line.min(last_start);
        if first < last_start {
            lines[first + usize::from(area.height).max(1) - 1] = "↓ more".bold().into();
        }
        pen.lines(area, lines.into_iter().skip(first));
    }
}
