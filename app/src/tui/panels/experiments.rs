//! The paper's analyses, run on request.

use super::command_line::Subcommand;
use super::findings::{findings, main_table, nth_figure, repeated_for};
use super::panel::{Info, Panel};
use crate::text;
use crate::tui::draw::{Pen, draw_figure, window};
use crate::tui::state::{Focus, PanelView, Scene, owner};
use crate::tui::vocabulary::{Action, Command, Gesture, Keys, cycled, in_workbench_words, stepped};
use netspine_engine::{Experiment, Findings, Result, Table};
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Stylize;
use ratatui::text::Line;
use serde::{Deserialize, Serialize};

pub struct Experiments;

#[rustfmt::skip]
static INFO: Info = Info::new("Experiments", "experiments", "The paper's analyses", &[
    Command::of_panel(Keys::Vertical, "", "experiment", Action::Panel(Gesture::Row), "Select an experiment"),
    Command::of_panel(Keys::ENTER, "run", "run", Action::Panel(Gesture::Enter), "Run the experiment"),
    Command::of_panel(Keys::Horizontal, "", "figure", Action::Panel(Gesture::Column), "Go through its figures and its table"),
]).with_key('E');

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
struct View {
    cursor: usize,
    /// Those that were asked for; passing over the others starts no work.
    #[serde(skip)]
    started: Vec<Experiment>,
    /// A figure, or after the last of them the table.
    page: usize,
}

impl PanelView for View {
    const NAME: &str = "experiments";
}

impl View {
    fn experiment(&self) -> Experiment {
        Experiment::ALL[self.cursor.min(Experiment::ALL.len() - 1)]
    }
}

pub fn run_experiment(focus: &mut Focus, experiment: Experiment) {
    let view = focus.view_mut::<View>();
    view.cursor = Experiment::ALL.iter().position(|&other| other == experiment).unwrap_or(0);
    view.started.push(experiment);
    view.page = 0;
    focus.panel = INFO.id;
}

impl Panel for Experiments {
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn needs_legend(&self) -> bool {
        true
    }

    fn draw(&self, pen: &mut Pen, area: Rect, focus: &Focus, scene: &Scene) -> Result<()> {
        let view = focus.view::<View>();
        let [list, body] = Layout::horizontal([Constraint::Length(13), Constraint::Fill(1)])
            .spacing(2)
            .areas(area);
        let entry = |index: usize| {
            let name = Experiment::ALL[index].name();
            Line::from(if index == view.cursor { name.reversed() } else { name.into() })
        };
        let list = pen
            .lines(list, window(view.cursor, Experiment::ALL.len(), list.height.into()).map(entry));
        if !view.started.contains(&view.experiment()) {
            pen.centred(body, &format!("{}.\n\nEnter runs it.", view.experiment().summary()));
            return Ok(());
        }
        match findings(scene, view.experiment()) {
            Ok(findings) => {
                let (page, pages) =
                    (view.page.min(findings.figures.len()), findings.figures.len() + 1);
                let repeats = repeated_for(&scene.study, view.experiment()).settings().repeats;
                pen.paragraph(
                    list,
                    &format!("\nPage {} of {pages}\nRepeats: {repeats}", page + 1),
                    Default::default(),
                );
                match findings.figures.get(page) {
                    Some(figure) => draw_figure(pen, body, figure, owner(focus.selected + 1)),
                    None => draw_table(pen, body, &findings, scene.name(focus.selected + 1)),
                }
            }
            Err(error) => pen.absence(body, &error),
        }
        Ok(())
    }

    fn update(
        &self,
        focus: &mut Focus,
        scene: &Scene,
        gesture: Gesture,
        step: isize,
    ) -> Result<()> {
        let view = focus.view_mut::<View>();
        let experiment = view.experiment();
        match gesture {
            Gesture::Row => {
                view.cursor = stepped(view.cursor, step, Experiment::ALL.len());
                view.page = 0;
            }
            Gesture::Column if view.started.contains(&experiment) => {
                view.page = cycled(view.page, step, findings(scene, experiment)?.figures.len() + 1)
            }
            _ => run_experiment(focus, experiment),
        }
        Ok(())
    }

    fn table(&self, focus: &Focus, scene: &Scene, is_data: bool) -> Result<Table> {
        Ok(main_table(&*findings(scene, focus.view::<View>().experiment())?, is_data))
    }

    fn has_figure(&self) -> bool {
        true
    }

    fn figure(&self, focus: &Focus, scene: &Scene) -> Result<String> {
        let view = focus.view::<View>();
        netspine_report::figure_svg(nth_figure(&*findings(scene, view.experiment())?, view.page)?)
    }

    fn subcommand(&self, focus: &Focus, scene: &Scene) -> Subcommand {
        Subcommand::of_experiment(focus.view::<View>().experiment(), scene)
    }
}

/// A table that does not fit is shown from the selected backbone's rows on.
fn draw_table(pen: &mut Pen, area: Rect, findings: &Findings, selected: &str) {
    let (whole, room) = (&findings.tables[0].1, usize::from(area.height).saturating_sub(2));
    let first = whole
        .rows
        .iter()
        .position(|row| row[0] == Table::text(selected))
        .filter(|_| whole.rows.len() > room);
    let mut shown = Table::new(whole.columns.clone());
    shown.rows = whole.rows.iter().skip(first.unwrap_or(0)).take(room).cloned().collect();
    let shown = shown.with_errors_inline();
    // Columns that do not fit go below the others, if there is room.
    let mut rows = text::aligned(&shown, area.width.into(), str::to_owned);
    if rows.len() > room + 1 {
        rows = text::aligned(&shown, usize::MAX, str::to_owned);
    }
    let mut lines: Vec<Line> = rows.into_iter().map(Line::raw).collect();
    lines[0] = std::mem::take(&mut lines[0]).bold();
    lines.extend(first.map(|_| {
        format!("{} of {} rows; t exports them all.", shown.rows.len(), whole.rows.len()).into()
    }));
    for note in &findings.diagnostics {
        lines.extend(pen.wrap(&in_workbench_words(&note.text()), area.width, Default::default()));
    }
    pen.lines(area, lines);
}
