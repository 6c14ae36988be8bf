//! The network beside every backbone.

use super::command_line::Subcommand;
use super::grids::metric_grid;
use super::panel::{Info, Panel};
use super::shared_keys;
use crate::tui::draw::{Pen, row};
use crate::tui::state::{Focus, PanelView, Scene, owner};
use crate::tui::vocabulary::{Action, Command, Gesture, Keys, stepped};
use backbone_api::Cut;
use netspine_engine::{Metric, Result, Table, messages::Code, number::counted};
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::{Style, Stylize};
use ratatui::text::Line;
use serde::{Deserialize, Serialize};

/// From this width on, every sampled value is shown with its error.
const WIDE: u16 = 170;
/// From this height on, columns that do not fit go on below instead of scrolling.
const TALL: u16 = 30;
const BARS_WIDTH: u16 = 48;

pub struct Metrics;

#[rustfmt::skip]
static INFO: Info = Info::new("Table", "metrics", "Every metric, for the network and each backbone", &[
    shared_keys::SELECT_BACKBONE,
    Command::of_panel(Keys::Horizontal, "", "metric", Action::Panel(Gesture::Column), "Select a metric and read what it means"),
]).with_hints(&[shared_keys::SHIFT_CUT, shared_keys::SAME_SIZE, shared_keys::ADD, shared_keys::EXPORT]);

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
        let metrics = columns(scene);
        let at = cursor(focus, scene, &metrics);
        let remarks = remarks(pen, area.width, focus, scene, metrics[at]);
        let mut table_height =
            area.height.saturating_sub((remarks.len() as u16).min(5)).max(area.height.min(3));
        if area.height < TALL {
            table_height = table_height.min(scene.columns().len() as u16 + 1);
        }
        let shows_spread = area.width >= WIDE || scene.comparison().repeats > 1;
        let mut grid = metric_grid(pen.theme, focus, scene, &metrics, shows_spread);
        grid.cursor_column = Some(grid.pinned + at);
        let top = grid.draw(pen, Rect { height: table_height, ..area }).y;
        let top = top + u16::from(usize::from(area.bottom() - top) > remarks.len());
        let below = pen.lines(Rect { y: top, height: area.bottom() - top, ..area }, remarks);
        draw_bars(pen, below, scene, metrics[at..].iter().chain(&metrics[..at]).copied());
        Ok(())
    }

    fn update(&self, focus: &mut Focus, scene: &Scene, _: Gesture, step: isize) -> Result<()> {
        let metrics = columns(scene);
        let next = metrics[stepped(cursor(focus, scene, &metrics), step, metrics.len())];
        focus.view_mut::<View>().metric = next.to_string();
        Ok(())
    }

    fn table(&self, _: &Focus, scene: &Scene, is_data: bool) -> Result<Table> {
        Ok(if is_data {
            scene.comparison().table()
        } else {
            scene.study.compare(&scene.variants, &scene.study.headline_metrics()).rounded_table()
        })
    }

    fn subcommand(&self, _: &Focus, scene: &Scene) -> Subcommand {
        Subcommand::of_all("compare", scene)
    }
}

/// The size is pinned beside the names, and so is none of them.
fn columns(scene: &Scene) -> Vec<Metric> {
    let mut metrics = scene.study.headline_metrics();
    metrics.retain(|&metric| metric != Metric::Edges);
    metrics
}

fn cursor(focus: &Focus, scene: &Scene, metrics: &[Metric]) -> usize {
    let selected = focus.view::<View>().metric.parse().map(|one| scene.study.suited_metric(one));
    metrics.iter().position(|&metric| Ok(metric) == selected).unwrap_or(0)
}

/// What the selected metric means, what the selected backbone is, and what the stars mean.
fn remarks(
    pen: &mut Pen,
    width: u16,
    focus: &Focus,
    scene: &Scene,
    metric: Metric,
) -> Vec<Line<'static>> {
    let (theme, selected) = (pen.theme, focus.selected + 1);
    let column = &scene.comparison().columns[selected];
    let mut meaning = Line::from(vec![
        format!("{}: ", metric.symbol()).bold(),
        scene.study.meaning(metric).into(),
    ]);
    let error = scene
        .comparison()
        .cell(selected, metric)
        .filter(|cell| cell.std_error.is_some() && cell.std_deviation.is_none());
    meaning.extend(
        error.and_then(|cell| cell.spread_text()).map(|spread| format!(" (~: {spread})").into()),
    );

    let mut lines = Vec::new();
    if scene.is_refining() {
        lines.push("ROUGH: ~ marks a first estimate, which is being refined.".bold().into());
    }
    lines.push(meaning);
    if scene.study.communities(&scene.study.whole()).is_ok_and(|found| found.count == 1) {
        lines.push("The network is one community, so AMI and NMI tell nothing.".into());
    }
    let is_hidden = scene.columns().any(|column| {
        scene.comparison().cell(column, metric).is_some_and(|cell| cell.is_misleading)
    });
    if let Some(note) = scene.comparison().hidden_values_note().filter(|_| is_hidden) {
        lines.extend(pen.wrap(note, width, Style::new()));
    }
    lines.extend(pen.wrap(&stars(focus, scene), width, Style::new()));
    if let Some(error) = &column.error {
        let message = pen.message(&error.diagnostic());
        lines.extend(pen.wrap(&message, width, theme.error()));
    }
    // A row of zeros needs its reason, whether or not it is selected.
    let is_empty = |other| {
        scene.comparison().cell(other, Metric::Edges).is_some_and(|cell| cell.value == Some(0.0))
    };
    for other in scene.columns().filter(|&other| other != selected && is_empty(other)).take(2) {
        let mut notes = scene.comparison().columns[other].diagnostics.iter();
        if let Some(note) = notes.find(|note| note.code() == Code::EmptyBackbone) {
            let text = format!("{} {}", theme.marker(owner(other)), pen.message(note));
            lines.extend(pen.wrap(&text, width, theme.style(owner(other))));
        }
    }
    for note in &column.diagnostics {
        let text = format!("{} {}", theme.marker(owner(selected)), pen.message(note));
        lines.extend(pen.wrap(&text, width, Style::new().bold()));
    }
    let plugin = scene.study.registry().find(&scene.variants[focus.selected].spec.name);
    let summary = plugin
        .map_or("The edges that at least k of the other backbones keep", |plugin| {
            &plugin.info().summary
        });
    if let Some(cut) = &column.cut {
        let variant = &scene.variants[focus.selected];
        let own_size = scene.study.extract(variant).ok().and_then(|one| one.exceeded_size());
        let cut = match (cut, own_size) {
            (_, Some(own)) => format!("{cut}, which goes beyond its own {own} edges"),
            (Cut::Threshold(score), _) if variant.cut.is_none() => {
                let order = scene.study.ranking(variant).map(|ranking| ranking.order());
                let side = if order == Ok(backbone_api::Order::Low) { "below" } else { "above" };
                format!("its own, which keeps scores {side} {score}")
            }
            _ => cut.to_string(),
        };
        let text = format!("{} {summary}. Cut: {cut}.", theme.marker(owner(selected)));
        lines.extend(pen.wrap(&text, width, theme.style(owner(selected))));
    }
    lines
}

fn stars(focus: &Focus, scene: &Scene) -> String {
    let comparison = scene.comparison();
    let selected = focus.selected + 1;
    let peers = comparison.peers(selected);
    let Some(edges) = comparison.cell(selected, Metric::Edges).and_then(|cell| cell.value) else {
        return String::new();
    };
    let evening = match scene.workspace.same_size {
        None => "m gives all that size, and 4 advises.",
        Some(_) => "4 advises.",
    };
    let is_unsized = |column: usize| {
        comparison.columns[column].error.is_none()
            && comparison.cell(column, Metric::Edges).is_none()
    };
    let has_winner = |&metric: &Metric| !comparison.winners(metric, &peers).is_empty();
    let size = counted(edges.round() as usize, scene.study.dataset().edge_noun());
    if scene.variants.len() == 1 || edges == 0.0 {
        return "4 advises on which backbone to choose.".to_owned();
    } else if scene.columns().any(is_unsized) {
        // One that is still being cut may turn out to have this size.
        return String::new();
    } else if peers.len() == 1 {
        return format!("No winner is marked, as no other has about {size}. {evening}");
    } else if !columns(scene).iter().any(has_winner) {
        return format!("No winner is marked among those with about {size}.");
    }
    let mut text =
        "* is the highest, or in clustering and distance the nearest to the network".to_owned();
    if peers.len() < scene.variants.len() {
        text += &format!(", of the {} with about {size}. {evening}", peers.len());
    } else {
        text += ".";
    }
    if peers.iter().any(|&peer| comparison.is_shattered(peer)) {
        text += " A backbone that falls apart cannot win in distance.";
    }
    text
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
                format!(
                    ": {}",
                    scene.study.meaning(metric).split([';', ':']).next().unwrap_or_default()
                )
                .into(),
            ]),
        );
        let value = |column| {
            scene.comparison().cell(column, metric)?.shown().filter(|value| value.is_finite())
        };
        let largest = scene.columns().filter_map(value).fold(f64::MIN_POSITIVE, f64::max);
        for column in scene.columns() {
            let widths = [Constraint::Length(16), Constraint::Length(7), Constraint::Fill(1)];
            let [name, number, bar] =
                Layout::horizontal(widths).spacing(1).areas(row(bars, column as u16));
            pen.line(name, pen.theme.label(owner(column), scene.name(column)));
            pen.line_right(
                number,
                scene
                    .comparison()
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
