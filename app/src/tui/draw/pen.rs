//! The one way that text reaches the screen: made printable, ASCII if need be, and cut to fit.

use super::{Theme, Tile};
use crate::text;
use crate::tui::vocabulary::{finding, in_workbench_words, key_for, remedies_of};
use netspine_engine::Error;
use netspine_engine::messages::{Diagnostic, Remedy};
use ratatui::layout::{Margin, Rect};
use ratatui::symbols::border;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, Clear, Widget};
use ratatui::{buffer::Buffer, style::Style};
use std::borrow::Cow;
use unicode_width::UnicodeWidthStr;

const ASCII_BORDER: border::Set = border::Set {
    top_left: "+",
    top_right: "+",
    bottom_left: "+",
    bottom_right: "+",
    vertical_left: "|",
    vertical_right: "|",
    horizontal_top: "-",
    horizontal_bottom: "-",
};

pub struct Pen<'a> {
    screen: &'a mut Buffer,
    pub theme: Theme,
    /// What `!` does. A frame offers one remedy, so that the key does exactly what the screen says.
    pub offered: Option<Remedy>,
    /// The pixels of the frame. Their cells are blank.
    pub tiles: Vec<Tile>,
}

/// One row of an area, which is empty below the area's end.
pub fn row(area: Rect, offset: u16) -> Rect {
    Rect { y: area.y.saturating_add(offset), height: 1, ..area }.intersection(area)
}

impl<'a> Pen<'a> {
    pub fn new(screen: &'a mut Buffer, theme: Theme) -> Self {
        Self { screen, theme, offered: None, tiles: Vec::new() }
    }

    fn adapt<'t>(&self, text: &'t str) -> Cow<'t, str> {
        let text = text::printable(text);
        if self.theme.ascii && !text.is_ascii() { text::ascii(&text).into() } else { text }
    }

    /// The cells that a text will take.
    pub fn width(&self, text: &str) -> u16 {
        self.adapt(text).width().min(u16::MAX.into()) as u16
    }

    pub fn line_width(&self, line: &Line) -> u16 {
        line.spans.iter().fold(0, |width, span| width.saturating_add(self.width(&span.content)))
    }

    /// Writes on the area's first row, with an ellipsis if the line is too long.
    pub fn line<'t>(&mut self, area: Rect, line: impl Into<Line<'t>>) {
        let (line, area) = (line.into(), area.intersection(self.screen.area));
        if area.is_empty() {
            return;
        }
        let is_cut =
            line.spans.iter().rposition(|span| !span.content.trim().is_empty()).is_some_and(
                |last| {
                    let before: usize = line.spans[..last]
                        .iter()
                        .map(|span| usize::from(self.width(&span.content)))
                        .sum();
                    before + usize::from(self.width(line.spans[last].content.trim_end()))
                        > area.width.into()
                },
            );
        let (mut x, end) = (area.x, area.right() - u16::from(is_cut));
        let mut style = line.style;
        for span in &line.spans {
            let text = self.adapt(&span.content);
            let (start, wanted) = (x, text.width());
            style = line.style.patch(span.style);
            (x, _) = self.screen.set_stringn(x, area.y, text, usize::from(end - x), style);
            if usize::from(x - start) < wanted {
                break;
            }
        }
        if is_cut {
            self.glyph(x, area.y, self.theme.either('…', '~'), style);
        }
    }

    pub fn line_right<'t>(&mut self, area: Rect, line: impl Into<Line<'t>>) {
        let line = line.into();
        let width = self.line_width(&line).min(area.width);
        self.line(Rect { x: area.right() - width, width, ..area }, line);
    }

    /// Writes as many lines as fit, and returns the area that is left below them.
    pub fn lines<'t>(&mut self, mut area: Rect, lines: impl IntoIterator<Item = Line<'t>>) -> Rect {
        for line in lines.into_iter().take(area.height.into()) {
            self.line(area, line);
            area.y += 1;
            area.height -= 1;
        }
        area
    }

    pub fn wrap(&self, text: &str, width: u16, style: Style) -> Vec<Line<'static>> {
        // Names and flags have hyphens, and are to stay whole.
        let options = textwrap::Options::new(width.max(1).into())
            .word_splitter(textwrap::WordSplitter::NoHyphenation);
        let wrap = |line| {
            textwrap::wrap(&self.adapt(line), &options)
                .into_iter()
                .map(Cow::into_owned)
                .collect::<Vec<_>>()
        };
        text.split('\n').flat_map(wrap).map(|line| Line::styled(line, style)).collect()
    }

    /// Writes wrapped text, and returns the area that is left below it.
    pub fn paragraph(&mut self, area: Rect, text: &str, style: Style) -> Rect {
        self.lines(area, self.wrap(text, area.width, style))
    }

    pub fn centred(&mut self, area: Rect, text: &str) {
        let lines = self.wrap(text, area.width.min(76), Style::new());
        let width =
            lines.iter().map(|line| self.line_width(line)).max().unwrap_or(0).min(area.width);
        let top = area.height.saturating_sub(lines.len() as u16) / 2;
        self.lines(
            Rect::new(area.x + (area.width - width) / 2, area.y + top, width, area.height - top),
            lines,
        );
    }

    /// Says why there is nothing to show here.
    pub fn absence(&mut self, area: Rect, error: &Error) {
        let text = match error.is_failure() {
            true => self.message(&error.diagnostic()),
            false => "Waiting for results…".to_owned(),
        };
        self.centred(area, &text);
    }

    /// The words of a message that is about to be drawn, with the offer of its remedy.
    pub fn message(&mut self, diagnostic: &Diagnostic) -> String {
        let text = diagnostic.text();
        let has_own_key = text.flags().any(|name| key_for(name).is_some());
        match (!has_own_key).then(|| self.offer(diagnostic)).flatten() {
            Some(offer) => format!("{}.\n{offer}.", finding(&text)),
            None => in_workbench_words(&text),
        }
    }

    /// The sentence that offers a message's likeliest remedy, unless another is on offer.
    pub fn offer(&mut self, diagnostic: &Diagnostic) -> Option<String> {
        let remedy = remedies_of(diagnostic).next().filter(|_| self.offered.is_none())?;
        self.offered = Some(remedy.clone());
        Some(format!("Press ! to {}", remedy.text()))
    }

    /// Sets one cell to a character that the theme chose.
    pub fn glyph(&mut self, x: u16, y: u16, glyph: char, style: Style) {
        if let Some(cell) = self.screen.cell_mut((x, y)) {
            cell.reset();
            cell.set_char(glyph).set_style(style);
        }
    }

    /// Shows the tiles of a picture in an area. They may be those for an earlier size of the window.
    pub fn tiles<'t>(&mut self, area: Rect, tiles: impl IntoIterator<Item = &'t Tile>) {
        for tile in tiles {
            let place = Rect { x: area.x + tile.area.x, y: area.y + tile.area.y, ..tile.area };
            if area.union(place) == area {
                self.tiles.push(Tile { area: place, ..tile.clone() });
            }
        }
    }

    pub fn clear(&mut self, area: Rect) {
        // Text cannot lie over pixels, and the tiles around a window would look like debris.
        if self.tiles.iter().any(|tile| tile.area.intersects(area)) {
            self.tiles.clear();
        }
        Clear.render(area.intersection(self.screen.area), self.screen);
    }

    pub fn restyle(&mut self, area: Rect, style: Style) {
        self.screen.set_style(area, style);
    }

    /// A faint horizontal line, over which a heading may be written.
    pub fn rule(&mut self, area: Rect) {
        for position in row(area, 0).positions() {
            self.glyph(position.x, position.y, self.theme.either('─', '-'), Style::new());
        }
    }

    /// A rule with a heading; returns the area below it.
    pub fn heading<'t>(&mut self, area: Rect, heading: impl Into<Line<'t>>) -> Rect {
        let mut heading = heading.into();
        heading.spans.push(Span::raw(" "));
        self.rule(area);
        self.lines(area, [heading])
    }

    /// Clears and frames an area; returns its inside.
    pub fn window(&mut self, area: Rect, title: &str) -> Rect {
        let area = area.intersection(self.screen.area);
        // A wide character just to the left would reach into the frame.
        self.clear(Rect { x: area.x.saturating_sub(1), width: area.width + 2, ..area });
        Block::bordered()
            .border_set(self.theme.either(border::ROUNDED, ASCII_BORDER))
            .render(area, self.screen);
        self.line(
            area.inner(Margin::new(1, 0)),
            Span::styled(format!(" {title} "), Style::new().bold()),
        );
        area.inner(Margin::new(2, 1))
    }
}
