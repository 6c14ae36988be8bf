//! The network beside every backbone.

use super::command_line::Subcommand;
use super::grids::metric_grid;
use super::panel::{Info, Panel};
use super::shared_keys;
use crate::tui::draw::{Grid, Pen, Theme, row};
use crate::tui::state::{Focus, PanelView, Scene, owner};
use crate::tui::vocabulary::{Action, Command, Gesture, Keys, in_workbench_words, stepped};
use netspine_engine::{Metric, Result, Table};
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::{Style, Stylize};
use ratatui::text::Line;
use serde::{Deserialize, Serialize};

/// From this width on, every sampled value is shown with its error.
const WIDE: u16 = 170;
const BARS_WIDTH: u16 = 48;

pub struct Metrics;

#[rustfmt::skip]
static INFO: Info = Info::new("Metrics", '1', "metrics", "The network beside every backbone", &[
    shared_keys::SELECT_BACKBONE,
    Command::of_panel(Keys::Horizontal, "", "metric", Action::Panel(Gesture::Column), "Select a metric and read what it means"),
]);

#[derive(Clone, Serialize, Deserialize)]
#[serde(default)]
struct View {
    /// The selected metric, by its name.
    metric: String,
}

impl PanelView for View {
    const NAME: &str = "metrics";
}

impl Default for View {
    fn default() -> Self {
        Self { metric: Metric::CorrectedConvexity.to_string() }
    }
}

impl Panel for Metrics {
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn draw(&self, pen: &mut Pen, area: Rect, focus: &Focus, scene: &Scene) -> Result<()> {
        let metrics = scene.study.headline_metrics();
        let at = cursor(focus, &metrics);
        let remarks = remarks(pen, area.width, focus, scene, metrics[at]);
        let table_height =
            area.height.saturating_sub((remarks.len() as u16).min(4)).max(area.height.min(3));
        let shows_spread = area.width >= WIDE || scene.comparison.repeats > 1;
        let grid = Grid {
            cursor_column: Some(at + 1),
            ..metric_grid(pen.theme, focus, scene, &metrics, shows_spread)
        };
        let top = grid.draw(pen, Rect { height: table_height, ..area }).y;
        let top = top + u16::from(usize::from(area.bottom() - top) > remarks.len());
        let below = pen.lines(Rect { y: top, height: area.bottom() - top, ..area }, remarks);
        draw_bars(pen, below, scene, metrics[at..].iter().chain(&metrics[..at]).copied());
        Ok(())
    }

    fn update(&self, focus: &mut Focus, scene: &Scene, _: Gesture, step: isize) -> Result<()> {
        let metrics = scene.study.headline_metrics();
        let next = metrics[stepped(cursor(focus, &metrics), step, metrics.len())];
        focus.view_mut::<View>().metric = next.to_string();
        Ok(())
    }

    fn table(&self, _: &Focus, scene: &Scene, is_data: bool) -> Result<Table> {
        Ok(if is_data {
            scene.comparison.table()
        } else {
            scene.study.compare(&scene.variants, &scene.study.headline_metrics()).rounded_table()
        })
    }

    fn subcommand(&self, _: &Focus, scene: &Scene) -> Subcommand {
        Subcommand::of_all("compare", scene)
    }
}

fn cursor(focus: &Focus, metrics: &[Metric]) -> usize {
    let selected = focus.view::<View>().metric;
    metrics.iter().position(|metric| metric.name() == selected).unwrap_or(0)
}

/// What the selected metric means, what the selected backbone is, and which backbones stay closest.
fn remarks(
    pen: &Pen,
    width: u16,
    focus: &Focus,
    scene: &Scene,
    metric: Metric,
) -> Vec<Line<'static>> {
    let (theme, selected) = (pen.theme, focus.selected + 1);
    let column = &scene.comparison.columns[selected];
    let mut meaning =
        Line::from(vec![format!("{}: ", metric.symbol()).bold(), metric.meaning().into()]);
    let error = scene
        .comparison
        .cell(selected, metric)
        .filter(|cell| cell.std_error.is_some() && cell.std_deviation.is_none());
    meaning.extend(
        error.and_then(|cell| cell.spread_text()).map(|spread| format!(" (~: {spread})").into()),
    );

    let mut lines = vec![meaning, verdict(theme, scene)];
    lines.extend(
        column.error.iter().flat_map(|error| {
            pen.wrap(&in_workbench_words(&error.to_string()), width, theme.error())
        }),
    );
    // A row of zeros needs its reason, whether or not it is selected.
    let is_empty = |other| {
        scene.comparison.cell(other, Metric::Edges).is_some_and(|cell| cell.value == Some(0.0))
    };
    for other in scene.columns().filter(|&other| other != selected && is_empty(other)).take(2) {
        let note = |note| {
            Line::styled(
                format!("{} {note}", theme.marker(owner(other))),
                theme.style(owner(other)),
            )
        };
        lines.extend(scene.comparison.columns[other].notes.first().map(note));
    }
    if scene
        .comparison
        .cell(0, Metric::LccFraction)
        .and_then(|cell| cell.value)
        .is_some_and(|share| share < 0.9)
    {
        lines.push(
            "The network is in many pieces; press g to compare on the largest alone.".bold().into(),
        );
    }
    lines.extend(
        column
            .notes
            .iter()
            .flat_map(|note| pen.wrap(&in_workbench_words(note), width, Style::new().bold())),
    );
    let plugin = scene.study.registry().find(&scene.variants[focus.selected].spec.name);
    let summary = plugin
        .map_or("The edges that at least k of the other backbones keep", |plugin| {
            &plugin.info().summary
        });
    if let Some(cut) = &column.cut {
        let text = format!("{} {summary}. Cut: {cut}.", theme.marker(owner(selected)));
        lines.extend(pen.wrap(&text, width, theme.style(owner(selected))));
    }
    lines
}

fn verdict(theme: Theme, scene: &Scene) -> Line<'static> {
    // A backbone may well aim to raise these, so staying close in them is no merit.
    let aims = [Metric::CorrectedConvexity, Metric::MeanWeight, Metric::LabelModularity];
    let mut metrics = scene.study.headline_metrics();
    metrics.retain(|metric| !aims.contains(metric));
    let wins = |column: usize| {
        metrics
            .iter()
            .filter(|&&metric| scene.comparison.closest(metric) == [column])
            .map(|metric| metric.symbol())
            .collect::<Vec<_>>()
    };
    let mut winners: Vec<_> = scene
        .columns()
        .map(|column| (column, wins(column)))
        .filter(|(_, wins)| !wins.is_empty())
        .collect();
    winners.sort_by_key(|(_, wins)| std::cmp::Reverse(wins.len()));
    let mut line = Line::from_iter(winners.first().map(|_| "* Closest in structure:".bold()));
    for (place, (column, wins)) in winners.into_iter().enumerate() {
        line.push_span(if place == 0 { " " } else { "; " });
        line.extend(
            theme.label(owner(column), scene.name(column)).into_iter().take(if place == 0 {
                2
            } else {
                1
            }),
        );
        line.push_span(format!(" {}", wins.join(" ")));
    }
    line
}

/// A small bar chart for as many metrics as there is room for.
fn draw_bars(pen: &mut Pen, area: Rect, scene: &Scene, metrics: impl Iterator<Item = Metric>) {
    let (height, across) = (scene.columns().len() as u16 + 2, (area.width / BARS_WIDTH).max(1));
    let width = area.width / across;
    for (index, metric) in (0..across * (area.height / height)).zip(metrics) {
        let place = Rect::new(
            area.x + index % across * width,
            area.y + index / across * height + 1,
            width - 2,
            height - 1,
        );
        let bars = pen.heading(
            place,
            Line::from(vec![
                metric.symbol().bold(),
                format!(": {}", metric.meaning().split([';', ':']).next().unwrap_or_default())
                    .into(),
            ]),
        );
        let value =
            |column| scene.comparison.cell(column, metric)?.value.filter(|value| value.is_finite());
        let largest = scene.columns().filter_map(value).fold(f64::MIN_POSITIVE, f64::max);
        for column in scene.columns() {
            let widths = [Constraint::Length(16), Constraint::Length(7), Constraint::Fill(1)];
            let [name, number, bar] =
                Layout::horizontal(widths).spacing(1).areas(row(bars, column as u16));
            pen.line(name, pen.theme.label(owner(column), scene.name(column)));
            pen.line_right(
                number,
                scene
                    .comparison
                    .cell(column, metric)
                    .map(|cell| cell.text(metric))
                    .unwrap_or_default(),
            );
            pen.line(
                bar,
                Line::styled(
                    pen.theme.bar(value(column).unwrap_or(0.0) / largest, bar.width.into()),
                    pen.theme.style(owner(column)),
                ),
            );
        }
    }
}
