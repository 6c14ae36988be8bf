//! Tables with a row for the network and for each backbone.

use crate::tui::draw::{Grid, Theme};
use crate::tui::state::{Focus, Scene, owner};
use crate::tui::vocabulary::in_workbench_words;
use netspine_engine::Metric;
use ratatui::text::Line;
use std::iter::once;

/// A row for the network and for each backbone: its label, and then its `cells`.
pub fn backbone_grid<Cells: IntoIterator<Item = Line<'static>>>(
    theme: Theme,
    focus: &Focus,
    scene: &Scene,
    headings: impl IntoIterator<Item = Line<'static>>,
    cells: impl Fn(usize) -> Cells,
) -> Grid {
    let row = |column| {
        once(theme.label(owner(column), scene.name(column))).chain(cells(column)).collect()
    };
    Grid {
        header: once(Line::default()).chain(headings).collect(),
        rows: scene.columns().map(row).collect(),
        pinned: 1,
        cursor_row: Some(focus.selected + 1),
        cursor_column: None,
    }
}

/// A row for the network and for each backbone, with a star on the closest values.
pub fn metric_grid(
    theme: Theme,
    focus: &Focus,
    scene: &Scene,
    metrics: &[Metric],
    shows_spread: bool,
) -> Grid {
    let closest: Vec<_> = metrics.iter().map(|&metric| scene.comparison.closest(metric)).collect();
    let row = |column: usize| {
        if let Some(error) = &scene.comparison.columns[column].error {
            let message = in_workbench_words(&error.to_string());
            let cause = message
                .split_once(": ")
                .filter(|(name, _)| scene.name(column).starts_with(name))
                .map_or(&*message, |(_, cause)| cause);
            return vec![Line::styled(cause.to_owned(), theme.error())];
        }
        let cell = |(&metric, closest): (&Metric, &Vec<usize>)| {
            let Some(cell) = scene.comparison.cell(column, metric) else {
                return Line::styled("… ", theme.faint());
            };
            let text = if shows_spread {
                cell.text_with_spread(metric).replace(' ', "")
            } else {
                cell.text(metric)
            };
            if closest.contains(&column) {
                Line::styled(text + "*", theme.style(owner(column)).bold())
            } else {
                Line::raw(text + " ")
            }
        };
        metrics.iter().zip(&closest).map(cell).collect()
    };
    let headings = metrics.iter().map(|metric| Line::raw(format!("{:>5} ", metric.symbol())));
    backbone_grid(theme, focus, scene, headings, row)
}
