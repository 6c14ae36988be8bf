//! A backbone's scores, and what each cut would keep.

use super::command_line::Subcommand;
use super::panel::{Info, Panel};
use super::shared_keys;
use crate::tui::draw::{Pen, draw_chart, row};
use crate::tui::state::{Focus, Scene, owner};
use crate::tui::vocabulary::{Action, Command, Edit, Keys};
use backbone_api::Order;
use netspine_engine::figure::{Axis, Chart, Figure, Owner, Scale, Series};
use netspine_engine::{CutPoint, Error, Experiment, Metric, Ranking, Result, Table, number};
use netspine_formats::Value;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::{Style, Stylize};
use ratatui::text::Line;
use std::sync::Arc;

/// The twentieths at which the curves are measured, coarse ones first so that they take shape early.
const STOPS: [u8; 21] = [20, 0, 10, 15, 5, 18, 12, 8, 2, 19, 17, 16, 14, 13, 11, 9, 7, 6, 4, 3, 1];

pub struct Cut;

#[rustfmt::skip]
static INFO: Info = Info::new("Cut", '4', "cut-panel", "Scores, and what each cut would keep", &[
    shared_keys::SELECT_BACKBONE,
    Command::of_panel(Keys::Horizontal, "", "move cut", Action::Edit(Edit::ShiftCut(1)), "Move the cut by 1%, or 10% with Shift"),
]);

impl Panel for Cut {
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn draw(&self, pen: &mut Pen, area: Rect, focus: &Focus, scene: &Scene) -> Result<()> {
        let (variant, style) =
            (&scene.variants[focus.selected], pen.theme.style(owner(focus.selected + 1)));
        let ranking = scene.study.ranking(variant)?;
        let total = ranking.edges().len();
        if total == 0 {
            return Err(Error::Failed("There are no edges to cut.".to_owned()));
        }
        let selected = scene.subgraph(focus.selected + 1);
        let kept = selected.as_ref().ok().map(|subgraph| subgraph.graph().edge_count());
        let heights =
            [Constraint::Length(1), Constraint::Length(area.height / 4 + 1), Constraint::Fill(1)];
        let [summary_row, histogram, curves] = Layout::vertical(heights).areas(area);
        pen.line(summary_row, summary(focus, scene, &ranking, kept));
        draw_histogram(pen, histogram, &ranking, kept.unwrap_or(0), style);
        // The numbers at the cursor come before the curves.
        let _ = selected.and_then(|subgraph| scene.study.measure(&subgraph, Metric::Convexity));
        let chart = chart(&points(scene, &ranking));
        draw_chart(
            pen,
            curves,
            &chart,
            Owner::Reference,
            kept.map(|kept| kept as f64 / total as f64),
        );
        Ok(())
    }

    fn table(&self, focus: &Focus, scene: &Scene, _: bool) -> Result<Table> {
        let mut table =
            Table::new(["edge_fraction", "corrected_convexity", "lcc_fraction", "clustering"]);
        for point in points(scene, &scene.study.ranking(&scene.variants[focus.selected])?) {
            let numbers = [
                point.fraction,
                point.lcc_fraction * point.convexity,
                point.lcc_fraction,
                point.clustering,
            ];
            table.rows.push(numbers.map(|number| Some(Value::Float(number))).to_vec());
        }
        Ok(table)
    }

    fn has_figure(&self) -> bool {
        true
    }

    fn figure(&self, focus: &Focus, scene: &Scene) -> Result<String> {
        let chart = chart(&points(scene, &scene.study.ranking(&scene.variants[focus.selected])?));
        netspine_report::figure_svg(&Figure::of_chart(
            "cut",
            &format!("What each cut of {} keeps", scene.name(focus.selected + 1)),
            chart,
        ))
    }

    fn subcommand(&self, focus: &Focus, scene: &Scene) -> Subcommand {
        Subcommand::of_selected("experiment", focus, scene)
            .of_kind(Experiment::Removal)
            .with(["--repeats", "1"])
    }
}

fn summary(focus: &Focus, scene: &Scene, ranking: &Ranking, kept: Option<usize>) -> Line<'static> {
    let Some(kept) = kept else { return "Finding the cut…".into() };
    let total = ranking.edges().len();
    let mut line = Line::from(
        format!("Keeps {kept} of {total} ({:.0}%)", 100.0 * kept as f64 / total as f64).bold(),
    );
    for metric in [Metric::CorrectedConvexity, Metric::LccFraction, Metric::Clustering] {
        let value = scene
            .comparison
            .cell(focus.selected + 1, metric)
            .map_or("…".to_owned(), |cell| cell.text(metric));
        line.extend([format!("  {} ", metric.symbol()).bold(), value.into()]);
    }
    let side = if ranking.order() == Order::High { ">=" } else { "<=" };
    line.extend(
        kept.checked_sub(1)
            .and_then(|last| ranking.score_at(last))
            .map(|score| format!("  scores {side} {}", number::short(score)).into()),
    );
    line
}

/// The points that are ready, in order.
fn points(scene: &Scene, ranking: &Arc<Ranking>) -> Vec<CutPoint> {
    let mut points: Vec<_> = STOPS
        .iter()
        .filter_map(|&stop| scene.study.cut_point(ranking, f64::from(stop) / 20.0).ok())
        .collect();
    points.sort_by(|a, b| a.fraction.total_cmp(&b.fraction));
    points
}

fn chart(points: &[CutPoint]) -> Chart {
    let curve = |position, name, value: fn(&CutPoint) -> f64| {
        Series::line(
            name,
            Owner::Metric(position),
            points.iter().map(|point| [point.fraction, value(point), 0.0]).collect(),
        )
    };
    let series = vec![
        curve(0, "C", |point| point.clustering),
        curve(1, "s", |point| point.lcc_fraction),
        curve(2, "Xs", |point| point.lcc_fraction * point.convexity),
    ];
    Chart::new(Axis::unit("fraction of edges kept"), Axis::unit("Xs, s and C"), series)
}

/// Best scores on the left, as in the curves below. The ranking is sorted, so each bar takes two
/// binary searches.
fn draw_histogram(pen: &mut Pen, area: Rect, ranking: &Ranking, kept: usize, style: Style) {
    let score = |position| ranking.score_at(position).unwrap_or(0.0);
    let (best, worst) = (score(0), score(ranking.edges().len() - 1));
    // Heavy-tailed scores would crowd into the first few bars of a linear scale.
    let is_log = best.min(worst) > 0.0
        && Scale::fit([best, worst], false).position(score(ranking.edges().len() / 2)) < 0.05;
    let scale = Scale::fit([best, worst], is_log);
    let bar_of = |edge: u32| {
        let position = scale.position(ranking.scores()[edge as usize]);
        ((if best > worst { 1.0 - position } else { position } * f64::from(area.width)) as u16)
            .min(area.width - 1)
    };
    let ends: Vec<usize> = (0..=area.width)
        .map(|bar| ranking.edges().partition_point(|&edge| bar_of(edge) < bar))
        .collect();
    let tallest = ends.windows(2).map(|bar| bar[1] - bar[0]).max().unwrap_or(1) as f64;
    let (height, blocks) =
        (area.height.saturating_sub(1), pen.theme.either("▁▂▃▄▅▆▇█", "_.,:+=##"));
    for (bar, x) in ends.windows(2).zip(area.x..) {
        // The square root keeps small bars visible beside a tall one.
        let eighths =
            (((bar[1] - bar[0]) as f64 / tallest).sqrt() * 8.0 * f64::from(height)).ceil() as usize;
        for level in 0..eighths.div_ceil(8) {
            let block = blocks.chars().nth((eighths - 8 * level).min(8) - 1).unwrap_or(' ');
            let is_kept = bar[0] + bar[1] <= 2 * kept;
            let block = if is_kept || eighths - 8 * level < 6 {
                block
            } else {
                pen.theme.either('░', ':')
            };
            pen.glyph(
                x,
                area.y + height - 1 - level as u16,
                block,
                if is_kept { style } else { pen.theme.faint() },
            );
        }
    }
    let axis = row(area, height);
    pen.heading(
        axis,
        format!("{} best score{}", number::short(best), if is_log { " (log scale)" } else { "" }),
    );
    pen.line_right(axis, format!(" worst {}", number::short(worst)));
}
