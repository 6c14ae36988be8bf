//! The curve s(t), and the convex hull of the marked nodes.

use super::command_line::Subcommand;
use super::findings::{findings, main_table, nth_figure};
use super::graph;
use super::grids::backbone_grid;
use super::panel::{Info, Panel};
use super::shared_keys;
use crate::tui::draw::{Pen, draw_figure};
use crate::tui::state::{Focus, PanelView, Scene, owner};
use crate::tui::vocabulary::{Action, Command, Gesture, Keys, Question, cycled};
use netspine_engine::{Error, Experiment, Metric, Result, Table};
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Line;
use serde::{Deserialize, Serialize};

pub struct Convexity;

#[rustfmt::skip]
static INFO: Info = Info::new("Convexity", "convexity", "The curve s(t), and convex hulls", &[
    shared_keys::SELECT_BACKBONE,
    Command::of_panel(Keys::Horizontal, "", "steps", Action::Panel(Gesture::Column), "Show all steps or the first 15"),
    Command::of_panel(Keys::Char('/'), "mark-node", "mark node", Action::Ask(Question::Node), "Find a node and mark it"),
    Command::of_panel(Keys::ENTER, "hull", "see hull", Action::Panel(Gesture::Enter), "Show the marked nodes' hull in the graph"),
    shared_keys::CLEAR_MARKS,
]);

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
struct View {
    figure: usize,
}

impl PanelView for View {
    const NAME: &str = "convexity";
}

impl Panel for Convexity {
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn draw(&self, pen: &mut Pen, area: Rect, focus: &Focus, scene: &Scene) -> Result<()> {
        let [chart, numbers] = Layout::horizontal([Constraint::Fill(1), Constraint::Length(28)])
            .spacing(1)
            .areas(area);
        draw_numbers(pen, numbers, focus, scene);
        match findings(scene, Experiment::Expansion) {
            Ok(findings) => draw_figure(
                pen,
                chart,
                nth_figure(&findings, focus.view::<View>().figure)?,
                owner(focus.selected + 1),
            ),
            Err(error) => pen.absence(chart, &error),
        }
        Ok(())
    }

    fn update(&self, focus: &mut Focus, _: &Scene, gesture: Gesture, step: isize) -> Result<()> {
        match gesture {
            Gesture::Enter if focus.marked.is_empty() => {
                return Err(Error::Usage(
                    "mark nodes first: / here, or Space in Graph or Nodes".to_owned(),
                ));
            }
            Gesture::Enter => graph::show_hull(focus),
            Gesture::ClearMarks => focus.marked.clear(),
            _ => focus.view_mut::<View>().figure = cycled(focus.view::<View>().figure, step, 2),
        }
        Ok(())
    }

    fn show_node(&self, focus: &mut Focus, _: &Scene, node: u32) -> Result<bool> {
        focus.toggle_mark(node);
        Ok(true)
    }

    fn table(&self, _: &Focus, scene: &Scene, is_data: bool) -> Result<Table> {
        Ok(main_table(&*findings(scene, Experiment::Expansion)?, is_data))
    }

    fn has_figure(&self) -> bool {
        true
    }

    fn figure(&self, focus: &Focus, scene: &Scene) -> Result<String> {
        netspine_report::figure_svg(nth_figure(
            &*findings(scene, Experiment::Expansion)?,
            focus.view::<View>().figure,
        )?)
    }

    fn subcommand(&self, _: &Focus, scene: &Scene) -> Subcommand {
        Subcommand::of_experiment(Experiment::Expansion, scene)
    }
}

fn draw_numbers(pen: &mut Pen, area: Rect, focus: &Focus, scene: &Scene) {
    let row = |column: usize| {
        let convexity = scene
            .comparison()
            .cell(column, Metric::Convexity)
            .map(|cell| cell.text(Metric::Convexity));
        let hull = match focus.marked.is_empty() {
            true => Some("-".to_owned()),
            false => scene
                .subgraph(column)
                .and_then(|subgraph| scene.study.hull(&subgraph, &focus.marked))
                .ok()
                .map(|hull| hull.len().to_string()),
        };
        [convexity, hull].map(|text| Line::raw(text.unwrap_or("…".to_owned())))
    };
    let grid = backbone_grid(pen.theme, focus, scene, ["X", "hull"].map(Line::raw), row);
    let below = grid.draw(pen, area);
    let names: Vec<_> =
        focus.marked.iter().map(|&node| scene.study.dataset().display_name(node)).collect();
    let marks = match names.is_empty() {
        true => "Mark nodes with / to see theirs.".to_owned(),
        false => format!("Marked: {}", crate::text::printable(&names.join("; "))),
    };
    pen.paragraph(
        below,
        &format!("\nA hull holds some nodes and all shortest paths between its members.\n{marks}"),
        Default::default(),
    );
}
