//! Tables with a row for the network and for each backbone.

use crate::tui::draw::{Grid, Theme};
use crate::tui::state::{Focus, Scene, owner};
use crate::tui::vocabulary::in_workbench_words;
use netspine_engine::Metric;
use netspine_engine::{Error, Variant, messages::Text};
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

/// A row for the network and for each backbone, with its size, which never scrolls away, and then
/// the metrics. A star marks the best among those of about the selected one's size.
pub fn metric_grid(
    theme: Theme,
    focus: &Focus,
    scene: &Scene,
    metrics: &[Metric],
    shows_spread: bool,
) -> Grid {
    let comparison = scene.comparison();
    let peers = comparison.peers(focus.selected + 1);
    let winners: Vec<_> =
        metrics.iter().map(|&metric| comparison.winners(metric, &peers)).collect();
    let sizes: Vec<String> = scene
        .columns()
        .map(|column| comparison.cell(column, Metric::Edges).map(|cell| cell.text(Metric::Edges)))
        .map(Option::unwrap_or_default)
        .collect();
    // Pinned columns are aligned left, so this one is padded.
    let size_width = sizes.iter().map(String::len).fold("edges".len(), usize::max);
    let row = |column: usize| {
        let mut cells = vec![Line::raw(format!("{:>size_width$}", sizes[column]))];
        if let Some(error) = &comparison.columns[column].error {
            let cause = in_workbench_words(&cause_of(error, &scene.variants[column - 1]));
            cells.push(Line::styled(cause, theme.error()));
            return cells;
        }
        for (&metric, winners) in metrics.iter().zip(&winners) {
            let text = comparison.cell(column, metric).map(|cell| match shows_spread {
                true => cell.text_with_spread(metric).replace(' ', ""),
                false => cell.text(metric),
            });
            cells.push(match text {
                Some(text) if winners.contains(&column) => {
                    Line::styled(text + "*", theme.style(owner(column)).bold())
                }
                Some(text) => Line::raw(text + " "),
                None => Line::styled("… ", theme.faint()),
            });
        }
        cells
    };
    // A short heading ends above the last digit, and a long one above the star.
    let heading = |metric: &Metric| format!("{:<6}", format!("{:>5}", metric.words()));
    let headings = once(format!("{:>size_width$}", "edges")).chain(metrics.iter().map(heading));
    Grid { pinned: 2, ..backbone_grid(theme, focus, scene, headings.map(Line::raw), row) }
}

/// Why a backbone failed, without its name if the error begins with that.
pub fn cause_of(error: &Error, variant: &Variant) -> Text {
    error.diagnostic().without_subject(variant.spec.to_string()).text()
}
