//! A table whose columns wrap into bands, or scroll, when they do not fit.

use super::{Pen, row};
use ratatui::{layout::Rect, style::Style, text::Line};
use std::ops::Range;

/// The rows of a list that are in view: the cursor stays in the middle, except at the ends.
pub fn window(cursor: usize, count: usize, height: usize) -> Range<usize> {
    let start = cursor.saturating_sub(height / 2).min(count.saturating_sub(height));
    start..count.min(start + height)
}

#[derive(Default)]
pub struct Grid {
    pub header: Vec<Line<'static>>,
    /// A row that is shorter than the header ends in a remark, which takes the rest of its line.
    pub rows: Vec<Vec<Line<'static>>>,
    /// The leading columns, which hold names, are aligned left and appear in every band.
    pub pinned: usize,
    pub cursor_row: Option<usize>,
    pub cursor_column: Option<usize>,
}

impl Grid {
    /// Draws as much as fits around the cursor, and returns the area that is left below.
    pub fn draw(&self, pen: &mut Pen, mut area: Rect) -> Rect {
        let widths = self.widths(pen, area.width);
        let gap =
            if widths.iter().map(|&width| u32::from(width) + 2).sum::<u32>() <= area.width.into() {
                2
            } else {
                1
            };
        let bands = self.bands(&widths, gap, area.width);
        let rows = window(
            self.cursor_row.unwrap_or(0),
            self.rows.len(),
            area.height.saturating_sub(1).into(),
        );
        let at_cursor = bands
            .iter()
            .position(|band| self.cursor_column.is_some_and(|column| band.contains(&column)));
        let shown = window(
            at_cursor.unwrap_or(0),
            bands.len(),
            (usize::from(area.height) / (rows.len() + 1)).max(1),
        );
        for band in shown.clone() {
            let columns: Vec<usize> = (0..self.pinned).chain(bands[band].clone()).collect();
            let is_hidden =
                [band == shown.start && band > 0, band + 1 == shown.end && shown.end < bands.len()];
            let band = Band { grid: self, columns, widths: &widths, gap };
            band.draw_header(
                pen,
                row(area, 0),
                is_hidden,
                [rows.start, self.rows.len() - rows.end],
            );
            for (index, offset) in rows.clone().zip(1..) {
                band.draw_row(pen, row(area, offset), index);
            }
            let height = (rows.len() as u16 + 1).min(area.height);
            area.y += height;
            area.height -= height;
        }
        area
    }

    fn widths(&self, pen: &Pen, room: u16) -> Vec<u16> {
        let width = |column: usize| {
            let is_counted = |row: &&Vec<_>| row.len() == self.header.len() || column < self.pinned;
            let cells = self
                .rows
                .iter()
                .filter(is_counted)
                .map(|row| &row[column])
                .chain([&self.header[column]]);
            cells.map(|cell| pen.line_width(cell)).max().unwrap_or(0).min(room)
        };
        let mut widths: Vec<u16> = (0..self.header.len()).map(width).collect();
        // Names get what the numbers leave, and at least a fair share.
        let numbers =
            widths[self.pinned..].iter().fold(0, |sum: u16, width| sum.saturating_add(width + 1));
        let pinned = self.pinned.max(1) as u16;
        let limit = (room.saturating_sub(numbers.saturating_add(pinned)) / pinned).max(room / 3);
        for width in &mut widths[..self.pinned] {
            *width = limit.min(*width);
        }
        widths
    }

    fn bands(&self, widths: &[u16], gap: u16, room: u16) -> Vec<Range<usize>> {
        let pinned: u16 = widths[..self.pinned].iter().map(|width| width + gap).sum();
        let (mut bands, mut start, mut used) = (Vec::new(), self.pinned, pinned);
        for (column, &width) in widths.iter().enumerate().skip(self.pinned) {
            // The last cell of a line is kept for the mark that more columns follow.
            if used + width + 1 > room && column > start {
                bands.push(start..column);
                start = column;
                used = pinned;
            }
            used += width + gap;
        }
        bands.push(start..widths.len());
        bands
    }
}

/// The cell's own colour, reversed, so that its padding matches its text.
fn highlight(cell: &Line) -> Style {
    cell.spans.iter().fold(cell.style, |style, span| style.patch(span.style)).reversed()
}

struct Band<'a> {
    grid: &'a Grid,
    columns: Vec<usize>,
    widths: &'a [u16],
    gap: u16,
}

impl Band<'_> {
    /// Each column with its place on a line.
    fn places(&self, line: Rect) -> impl Iterator<Item = (usize, Rect)> {
        self.columns.iter().scan(line.x, move |x, &column| {
            let place = Rect { x: *x, width: self.widths[column], ..line }.intersection(line);
            *x += self.widths[column] + self.gap;
            Some((column, place))
        })
    }

    fn draw_cell(&self, pen: &mut Pen, column: usize, place: Rect, cell: &Line) {
        if column < self.grid.pinned {
            pen.line(place, cell.clone())
        } else {
            pen.line_right(place, cell.clone())
        }
    }

    fn draw_header(
        &self,
        pen: &mut Pen,
        line: Rect,
        [more_left, more_right]: [bool; 2],
        [above, below]: [usize; 2],
    ) {
        for (position, (column, place)) in self.places(line).enumerate() {
            self.draw_cell(pen, column, place, &self.grid.header[column]);
            let style = Style::new().bold().underlined();
            pen.restyle(
                place,
                if self.grid.cursor_column == Some(column) {
                    style.patch(highlight(&self.grid.header[column]))
                } else {
                    style
                },
            );
            if more_left && position == self.grid.pinned && !place.is_empty() {
                pen.glyph(
                    place.x.saturating_sub(1),
                    line.y,
                    pen.theme.either('‹', '<'),
                    Style::new(),
                );
            }
            if position == 0
                && above + below > 0
                && self.grid.header[0].width() + 9 <= place.width.into()
            {
                pen.line_right(place, format!("+{} more", above + below));
            }
        }
        if more_right && !line.is_empty() {
            pen.glyph(line.right() - 1, line.y, pen.theme.either('›', '>'), Style::new());
        }
    }

    fn draw_row(&self, pen: &mut Pen, line: Rect, index: usize) {
        let cells = &self.grid.rows[index];
        for (column, place) in self.places(line) {
            if column >= self.grid.pinned && cells.len() < self.grid.header.len() {
                pen.line(
                    Rect { width: line.right().saturating_sub(place.x), ..place },
                    cells[cells.len() - 1].clone(),
                );
                break;
            }
            self.draw_cell(pen, column, place, &cells[column]);
            if self.grid.cursor_row == Some(index)
                && (column < self.grid.pinned || self.grid.cursor_column == Some(column))
            {
                pen.restyle(place, highlight(&cells[column]));
            }
        }
    }
}
