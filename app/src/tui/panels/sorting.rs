//! What the tables of nodes and edges share: a cursor, and rows sorted in the background.

use super::last_answer::LastAnswer;
use crate::text::folded;
use crate::tui::draw::{Grid, Pen, window};
use crate::tui::vocabulary::{Gesture, stepped};
use ratatui::{layout::Rect, text::Line};
use serde::{Deserialize, Serialize};

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Sorted {
    pub row: usize,
    /// The column that is sorted by, once the user has chosen one.
    column: Option<usize>,
    pub inverted: bool,
    #[serde(skip)]
    pub order: LastAnswer<Vec<u32>>,
}

impl Sorted {
    pub fn column(&self, usual: usize, columns: usize) -> usize {
        self.column.unwrap_or(usual).min(columns - 1)
    }

    pub fn update(
        &mut self,
        gesture: Gesture,
        step: isize,
        rows: usize,
        [usual, columns]: [usize; 2],
    ) {
        match gesture {
            Gesture::Row => self.row = stepped(self.row, step, rows),
            Gesture::Column => {
                self.column = Some(stepped(self.column(usual, columns), step, columns));
                self.row = 0;
            }
            Gesture::Back => {
                self.inverted = !self.inverted;
                self.row = 0;
            }
            _ => {}
        }
    }

    pub fn at_cursor(&self, order: &[u32]) -> Option<u32> {
        order.get(self.row).or(order.last()).copied()
    }

    /// Draws a caption, and the rows in view into a grid that has its header.
    pub fn draw(
        &self,
        pen: &mut Pen,
        area: Rect,
        caption: Line,
        mut grid: Grid,
        order: &[u32],
        row: impl Fn(u32) -> Vec<Line<'static>>,
    ) {
        let area = pen.lines(area, [caption]);
        let cursor = self.row.min(order.len().saturating_sub(1));
        let shown = window(cursor, order.len(), area.height.saturating_sub(1).into());
        grid.cursor_row = cursor.checked_sub(shown.start);
        grid.rows = order[shown].iter().map(|&item| row(item)).collect();
        grid.draw(pen, area);
    }
}

/// Sorts by increasing key, or the reverse. Ties stay in order either way.
pub fn sort_by_key(items: &mut Vec<u32>, inverted: bool, key: impl Fn(u32) -> f64) {
    let sign = if inverted { -1.0 } else { 1.0 };
    let mut keyed: Vec<_> = items.iter().map(|&item| (sign * key(item), item)).collect();
    keyed.sort_by(|a, b| a.0.total_cmp(&b.0));
    *items = keyed.into_iter().map(|(_, item)| item).collect();
}

/// With more nodes, looking through their attributes would hold up typing.
pub const MOST_SEARCHED_IN_FULL: usize = 50_000;

/// Whether each node's name holds the text, whatever the letter case and accents. If none does, the
/// attributes are searched, since an airport may be named DEN and be sought as Denver.
pub fn matching_nodes(study: &netspine_engine::Study, text: &str) -> Vec<bool> {
    let (dataset, text) = (study.dataset(), folded(text));
    let is_named = |node: u32| {
        text.is_empty()
            || folded(dataset.display_name(node)).contains(&text)
            || dataset.name(node) == text
    };
    let matches: Vec<bool> = dataset.graph().nodes().map(is_named).collect();
    if matches.contains(&true) || matches.len() > MOST_SEARCHED_IN_FULL {
        return matches;
    }
    dataset.graph().nodes().map(|node| dataset.mention(node, &text).is_some()).collect()
}
