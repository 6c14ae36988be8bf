//! A row of cells, one for each slice, as far as they fit around the slice in view.

use crate::tui::draw::{Theme, window};
use netspine_engine::{Presence, SliceResult, Track};
use ratatui::style::{Style, Stylize};
use ratatui::text::Span;
use std::ops::Range;

/// Wider cells would make a row hard to follow.
const WIDEST_CELL: usize = 5;

pub struct Strip<'a> {
    track: &'a Track,
    theme: Theme,
    current: usize,
    shown: Range<usize>,
    cell_width: usize,
}

impl<'a> Strip<'a> {
    /// `largest` is the largest number that a cell must hold, or 0 if cells hold marks.
    pub fn new(
        track: &'a Track,
        theme: Theme,
        current: usize,
        room: usize,
        largest: usize,
    ) -> Self {
        let count = track.slices().len();
        // One cell is kept at either end, for the mark that more slices follow.
        let room = room.saturating_sub(2);
        let narrowest = if largest < 10 { 1 } else { largest.to_string().len() + 1 };
        let cell_width = (room / count).min(WIDEST_CELL).max(narrowest);
        Self { track, theme, current, shown: window(current, count, room / cell_width), cell_width }
    }

    pub fn width(&self) -> usize {
        self.shown.len() * self.cell_width + 2
    }

    /// The names of the slices if they fit their cells, and otherwise those of the first and the last.
    pub fn heading(&self) -> String {
        let slices = &self.track.slices()[self.shown.clone()];
        let width = self.cell_width;
        if slices.iter().all(|slice| slice.name.is_ascii() && slice.name.len() < width) {
            return slices
                .iter()
                .fold(" ".to_owned(), |line, slice| format!("{line}{:>width$}", slice.name))
                + " ";
        }
        let [first, last] =
            [slices.first(), slices.last()].map(|slice| slice.map_or("", |slice| &slice.name));
        match (self.width() - 2).checked_sub(first.chars().count() + last.chars().count() + 1) {
            Some(gap) if slices.len() > 1 => format!(" {first} {}{last} ", " ".repeat(gap)),
            _ => format!(
                " {:<1$}",
                format!("{} to {}", self.shown.start + 1, self.shown.end),
                self.width() - 1
            ),
        }
    }

    pub fn tie(&self, ends: [u32; 2]) -> Vec<Span<'static>> {
        let ends = self.track.oriented(ends);
        self.spans(|_, slice| {
            let presence = slice.presence(ends);
            let style = if presence == Presence::Kept { Style::new() } else { self.theme.faint() };
            (mark(self.theme, presence).to_string(), style)
        })
    }

    /// How many kept ties a node has, in the colour of its community.
    pub fn node(&self, node: u32) -> Vec<Span<'static>> {
        self.spans(|_, slice| {
            self.number(slice, slice.degree(node).map(|it| it as usize), slice.lineage_of(node))
        })
    }

    /// How many members a community has.
    pub fn lineage(&self, lineage: u32) -> Vec<Span<'static>> {
        let size = |position| self.track.lineages()[lineage as usize].members_in(position).len();
        self.spans(|position, slice| {
            self.number(slice, Some(size(position)).filter(|&it| it > 0), Some(lineage))
        })
    }

    fn number(
        &self,
        slice: &SliceResult,
        number: Option<usize>,
        lineage: Option<u32>,
    ) -> (String, Style) {
        let colour = lineage.and_then(|lineage| self.track.lineages()[lineage as usize].colour);
        let gap = if slice.has_backbone() { Presence::Absent } else { Presence::Unknown };
        match number {
            Some(number) => {
                (number.to_string(), colour.map_or(Style::new(), |it| self.theme.nth(it as usize)))
            }
            None => (mark(self.theme, gap).to_string(), self.theme.faint()),
        }
    }

    fn spans(&self, cell: impl Fn(usize, &SliceResult) -> (String, Style)) -> Vec<Span<'static>> {
        let more = |is_hidden: bool, unicode, ascii| {
            Span::raw(if is_hidden { self.theme.either(unicode, ascii) } else { " " })
        };
        let mut spans = vec![more(self.shown.start > 0, "‹", "<")];
        for position in self.shown.clone() {
            let (text, style) = cell(position, &self.track.slices()[position]);
            let span = Span::styled(format!("{text:>0$}", self.cell_width), style);
            spans.push(if position == self.current { span.not_dim().reversed() } else { span });
        }
        spans.push(more(self.shown.end < self.track.slices().len(), "›", ">"));
        spans
    }
}

fn mark(theme: Theme, presence: Presence) -> char {
    match presence {
        Presence::Kept if !theme.ascii => '■',
        Presence::Dropped if !theme.ascii => '□',
        Presence::Absent if !theme.ascii => '·',
        other => other.letter(),
    }
}

/// What the marks of a tie mean.
pub fn key(theme: Theme) -> String {
    let [kept, dropped, absent] =
        [Presence::Kept, Presence::Dropped, Presence::Absent].map(|it| mark(theme, it));
    format!(
        "{kept} kept  {dropped} in the data, but dropped  {absent} not in the data  ? no backbone"
    )
}
