//! A backbone's scores, and what each size would give for every backbone.

use super::advice::offered_goals;
use super::command_line::Subcommand;
use super::panel::{Info, Panel};
use super::shared_keys;
use crate::tui::draw::{Pen, draw_chart, row};
use crate::tui::state::{Focus, PanelView, Scene, owner};
use crate::tui::vocabulary::{Action, Command, Edit, Gesture, Keys, Stride, cycled};
use backbone_api::Order;
use netspine_engine::figure::Scale;
use netspine_engine::{Error, Goal, Ranking, Result, Table, TradeOff, number};
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::{Style, Stylize};
use ratatui::text::Line;
use serde::{Deserialize, Serialize};

pub struct Cut;

#[rustfmt::skip]
static INFO: Info = Info::new("Cut", "cut-panel", "Scores, and each goal against size", &[
    shared_keys::SELECT_BACKBONE,
    Command::of_panel(Keys::Horizontal, "", "move cut", Action::Edit(Edit::ShiftCut(Stride::Fine)), "Keep 2% fewer or more edges, or 20% with Shift"),
    Command::of_panel(Keys::Char('f'), "next-goal", "goal", Action::Panel(Gesture::Toggle), "Chart the next goal"),
]).with_hints(&[shared_keys::TYPE_CUT, shared_keys::EXPORT]);

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
struct View {
    /// The goal that is charted, once the user has chosen one here.
    goal: Option<Goal>,
}

impl PanelView for View {
    const NAME: &str = "cut";
}

impl Panel for Cut {
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn needs_legend(&self) -> bool {
        true
    }

    fn draw(&self, pen: &mut Pen, area: Rect, focus: &Focus, scene: &Scene) -> Result<()> {
        let variant = &scene.variants[focus.selected];
        let selected = owner(focus.selected + 1);
        let ranking = scene.study.ranking(variant)?;
        if ranking.edges().is_empty() {
            return Err(Error::Failed("There are no edges to cut.".to_owned()));
        }
        let subgraph = scene.subgraph(focus.selected + 1);
        let kept = subgraph.map(|subgraph| subgraph.edge_count()).ok();
        let heights =
            [Constraint::Length(1), Constraint::Length(area.height / 5 + 1), Constraint::Fill(1)];
        let [summary_row, histogram, chart] = Layout::vertical(heights).areas(area);
        // The number at the cursor is asked for first, and so comes before the curves.
        pen.line(summary_row, summary(focus, scene, &ranking, kept));
        draw_histogram(pen, histogram, &ranking, kept.unwrap_or(0), pen.theme.style(selected));
        match curves(focus, scene) {
            Ok(mut curves) => {
                if curves.is_rough {
                    curves.chart.y.label += " (rough away from the cuts)";
                }
                draw_chart(pen, chart, &curves.chart, selected, kept.map(|kept| kept as f64));
            }
            Err(error) => pen.absence(chart, &error),
        }
        Ok(())
    }

    fn update(&self, focus: &mut Focus, scene: &Scene, _: Gesture, step: isize) -> Result<()> {
        let goals = offered_goals(scene);
        let position = goals.iter().position(|&other| other == goal(focus, scene)).unwrap_or(0);
        focus.view_mut::<View>().goal = goals.get(cycled(position, step, goals.len())).copied();
        Ok(())
    }

    fn table(&self, focus: &Focus, scene: &Scene, is_data: bool) -> Result<Table> {
        let table = curves(focus, scene)?.table();
        Ok(if is_data { table } else { table.with_errors_inline() })
    }

    fn has_figure(&self) -> bool {
        true
    }

    fn figure(&self, focus: &Focus, scene: &Scene) -> Result<String> {
        netspine_report::figure_svg(&curves(focus, scene)?.figure())
    }

    fn subcommand(&self, focus: &Focus, scene: &Scene) -> Subcommand {
        Subcommand::of_first_seed("compare", scene).with(["--trade-off", goal(focus, scene).name()])
    }
}

/// Until one is chosen here, it is the last that was ticked for advice.
fn goal(focus: &Focus, scene: &Scene) -> Goal {
    let ticked = scene.workspace.goals.last().copied();
    focus.view::<View>().goal.or(ticked).unwrap_or(Goal::Convexity)
}

fn curves(focus: &Focus, scene: &Scene) -> Result<TradeOff> {
    scene.study.repeat(0).trade_off(goal(focus, scene), &scene.variants)
}

/// Its value is the very one that the curve passes through.
fn summary(focus: &Focus, scene: &Scene, ranking: &Ranking, kept: Option<usize>) -> Line<'static> {
    let Some(kept) = kept else { return "Finding the cut…".into() };
    let total = ranking.edges().len();
    let share = 100.0 * kept as f64 / total as f64;
    let decimals = if share < 10.0 { 1 } else { 0 };
    let mut line = Line::from(format!("Keeps {kept} of {total} ({share:.decimals$}%)").bold());
    let goal = goal(focus, scene);
    let subgraph = scene.subgraph(focus.selected + 1);
    let metric = scene.study.suited_metric(goal.metric());
    let value = subgraph.and_then(|subgraph| scene.study.measure(&subgraph, metric));
    let value = value.map_or("…".to_owned(), |value| value.text(metric));
    line.extend([format!("  {goal} ").bold(), value.into()]);
    let side = if ranking.order() == Order::High { ">=" } else { "<=" };
    if scene.variants[focus.selected].connected {
        line.push_span("  a forest first, whatever its scores");
    } else if let Some(score) = kept.checked_sub(1).and_then(|last| ranking.score_at(last)) {
        line.push_span(format!("  scores {side} {}", number::short(score)));
    }
    line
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
