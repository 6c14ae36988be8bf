//! A row for each slice: its size, its change, and a metric of the user's choice.

use super::subject;
use crate::tui::draw::{Grid, Pen, window};
use crate::tui::panels::command_line::Subcommand;
use crate::tui::panels::panel::{Info, Panel};
use crate::tui::state::{Focus, PanelView, Scene};
use crate::tui::vocabulary::{self, Action, Command, Gesture, Keys};
use netspine_engine::{
    Answered, Error, Metric, Question, Result, Table, Task, Track, TrackTable, Work,
};
use netspine_report::{TrackFigure, TrackPicture};
use ratatui::layout::Rect;
use ratatui::text::Line;
use serde::{Deserialize, Serialize};

const BAR_WIDTH: usize = 10;

pub struct Slices;

#[rustfmt::skip]
static INFO: Info = Info::new("Slices", "slices", "The size and the metrics of each slice", &[
    Command::of_panel(Keys::Vertical, "", "", Action::Slice, "Step through the slices"),
    Command::of_panel(Keys::Char('M'), "metric", "metric", Action::Ask(vocabulary::Question::Metric), "Follow a metric, such as clustering"),
    subject::ALL_EDGES,
]).with_hints(super::HINTS);

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
struct View {
    /// The name of the metric, if one is followed.
    metric: String,
}

impl PanelView for View {
    const NAME: &str = "slices";
}

pub fn show_metric(focus: &mut Focus, metric: Option<Metric>) {
    focus.panel = INFO.id;
    focus.view_mut::<View>().metric = metric.map(|metric| metric.to_string()).unwrap_or_default();
}

fn metric(focus: &Focus) -> Option<Metric> {
    focus.view::<View>().metric.parse().ok()
}

/// The track with the metric, or without it while that is being measured.
fn measured(focus: &Focus, scene: &Scene) -> Result<Answered<Track>> {
    let (_, plain) = subject::track(focus, scene)?;
    match subject::track_with(focus, scene, metric(focus).as_slice()) {
        Err(Error::Pending) => Ok(plain),
        measured => measured,
    }
}

impl Panel for Slices {
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn is_idle(&self, _: &Focus, scene: &Scene, action: Action) -> bool {
        super::is_idle(scene, action)
    }

    fn update(&self, focus: &mut Focus, _: &Scene, _: Gesture, _: isize) -> Result<()> {
        subject::switch(focus);
        Ok(())
    }

    fn draw(&self, pen: &mut Pen, area: Rect, focus: &Focus, scene: &Scene) -> Result<()> {
        let (sliced, _) = subject::track(focus, scene)?;
        let track = measured(focus, scene)?;
        let table = sliced.whole.ask(Rounded(track.clone()))?;
        let barred = track.own_metrics().next();
        let value = |position: usize| match barred {
            Some((at, _)) => track.slices()[position].measurement(at)?.shown(),
            None => track.overlap(&track.slices()[position]),
        };
        let longest = (0..table.rows.len()).filter_map(value).fold(0.0, f64::max);
        let full_bar = if barred.is_some() && longest > 0.0 { longest } else { 1.0 };
        let caption = match (barred, metric(focus)) {
            (Some((_, metric)), _) => {
                format!("{}: {}", metric.name(), sliced.whole.meaning(metric))
            }
            (None, Some(metric)) if track.request().metrics.is_empty() => {
                format!("Measuring {metric}…")
            }
            _ if track.is_ordered() => {
                "overlap: the Jaccard index of the kept edges with the slice before".to_owned()
            }
            _ => {
                "overlap: the Jaccard index of the kept edges with what most slices keep".to_owned()
            }
        };
        let area = pen.lines(area, [Line::raw(caption)]);

        let heading = barred.map_or("overlap", |(_, metric)| metric.name());
        let barred_column = table.columns.iter().position(|column| column == heading).unwrap_or(0);
        let shown = window(sliced.position, table.rows.len(), area.height.saturating_sub(1).into());
        let row = |position: usize| {
            let mut cells: Vec<Line> =
                table.rows[position].iter().map(|cell| Table::cell_text(cell).into()).collect();
            let bar = value(position).map(|value| pen.theme.bar(value / full_bar, BAR_WIDTH));
            cells[barred_column].push_span(format!(" {:<BAR_WIDTH$}", bar.unwrap_or_default()));
            cells
        };
        let mut header: Vec<Line> = table.columns.iter().cloned().map(Line::raw).collect();
        header[barred_column].push_span(" ".repeat(BAR_WIDTH + 1));
        let cursor_row = Some(sliced.position - shown.start.min(sliced.position));
        let grid = Grid {
            header,
            rows: shown.map(row).collect(),
            pinned: 1,
            cursor_row,
            cursor_column: Some(barred_column),
        };
        grid.draw(pen, area);
        Ok(())
    }

    fn table(&self, focus: &Focus, scene: &Scene, is_data: bool) -> Result<Table> {
        let track = measured(focus, scene)?;
        Ok(if is_data { track.table(TrackTable::Slices) } else { track.rounded_table() })
    }

    fn has_figure(&self) -> bool {
        true
    }

    fn figure(&self, focus: &Focus, scene: &Scene) -> Result<String> {
        super::figure(focus, scene, &TrackPicture::of(TrackFigure::Backbones))
    }

    fn subcommand(&self, focus: &Focus, scene: &Scene) -> Subcommand {
        let flags = metric(focus).map(|metric| ["--metrics", metric.name()]);
        Subcommand::of_slices(focus, scene).with(flags.into_iter().flatten())
    }
}

#[derive(Hash)]
struct Rounded(Answered<Track>);

impl Question for Rounded {
    type Answer = Table;

    fn task(&self) -> Task {
        Task::called("listing the slices").quick()
    }

    fn compute(self, _: &Work) -> Result<Table> {
        Ok(self.0.rounded_table())
    }
}
