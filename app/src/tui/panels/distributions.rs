//! Degree, distance and weight distributions against the network's.

use super::command_line::Subcommand;
use super::findings::{findings, main_table, nth_figure};
use super::grids::backbone_grid;
use super::panel::{Info, Panel};
use super::shared_keys;
use crate::tui::draw::{Pen, draw_figure};
use crate::tui::state::{Focus, PanelView, Scene, owner};
use crate::tui::vocabulary::{Action, Command, Gesture, Keys, cycled};
use netspine_engine::figure::{Figure, Plot};
use netspine_engine::{Experiment, Findings, Result, Table};
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Line;
use serde::{Deserialize, Serialize};

pub struct Distributions;

#[rustfmt::skip]
static INFO: Info = Info::new("Distributions", "distributions-panel", "Degree, distance and weight against the network's", &[
    shared_keys::SELECT_BACKBONE,
    Command::of_panel(Keys::Horizontal, "", "quantity", Action::Panel(Gesture::Column), "Show degree, distance or weight"),
    Command::of_panel(Keys::Char('f'), "log-axes", "log/linear", Action::Panel(Gesture::Toggle), "Swap logarithmic and linear axes"),
]).with_hints(&[shared_keys::FIGURE]);

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
struct View {
    figure: usize,
    swaps_axes: bool,
}

impl PanelView for View {
    const NAME: &str = "distributions";
}

impl Panel for Distributions {
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn draw(&self, pen: &mut Pen, area: Rect, focus: &Focus, scene: &Scene) -> Result<()> {
        let findings = findings(scene, Experiment::Distributions)?;
        let count = findings.figures.len();
        let first = focus.view::<View>().figure.min(count.saturating_sub(1));
        let shown = if area.width >= 150 && area.height >= 30 { count } else { 1 };
        for (offset, &place) in Layout::horizontal(vec![Constraint::Fill(1); shown])
            .spacing(3)
            .split(area)
            .iter()
            .enumerate()
        {
            let figure = figure(focus, &findings, (first + offset) % count.max(1))?;
            let [chart, numbers] = match shown {
                1 => Layout::horizontal([Constraint::Fill(1), Constraint::Length(28)])
                    .spacing(1)
                    .areas(place),
                _ => Layout::vertical([
                    Constraint::Fill(1),
                    Constraint::Length((scene.columns().len() as u16 + 4).min(area.height / 3)),
                ])
                .spacing(1)
                .areas(place),
            };
            draw_figure(pen, chart, &figure, owner(focus.selected + 1));
            draw_distances(pen, numbers, focus, scene, &findings, &figure.name);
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
        match gesture {
            Gesture::Toggle => view.swaps_axes ^= true,
            _ => {
                view.figure = cycled(
                    view.figure,
                    step,
                    findings(scene, Experiment::Distributions)?.figures.len(),
                )
            }
        }
        Ok(())
    }

    fn table(&self, _: &Focus, scene: &Scene, is_data: bool) -> Result<Table> {
        Ok(main_table(&*findings(scene, Experiment::Distributions)?, is_data))
    }

    fn has_figure(&self) -> bool {
        true
    }

    fn figure(&self, focus: &Focus, scene: &Scene) -> Result<String> {
        netspine_report::figure_svg(&figure(
            focus,
            &*findings(scene, Experiment::Distributions)?,
            focus.view::<View>().figure,
        )?)
    }

    fn subcommand(&self, _: &Focus, scene: &Scene) -> Subcommand {
        Subcommand::of_experiment(Experiment::Distributions, scene)
    }
}

fn figure(focus: &Focus, findings: &Findings, index: usize) -> Result<Figure> {
    let mut figure = nth_figure(findings, index)?.clone();
    if let Plot::Chart(chart) = &mut figure.plot
        && focus.view::<View>().swaps_axes
    {
        chart.x.log = false;
        chart.y.log = !chart.y.log;
    }
    Ok(figure)
}

fn draw_distances(
    pen: &mut Pen,
    area: Rect,
    focus: &Focus,
    scene: &Scene,
    findings: &Findings,
    quantity: &str,
) {
    let table = &findings.tables[0].1;
    let cell = |row: &[_], name: &str| {
        table
            .columns
            .iter()
            .position(|column| column == name)
            .map(|column| Table::cell_text(&row[column]))
            .unwrap_or_default()
    };
    let row = |column: usize| {
        let row = table.rows.iter().find(|row| {
            cell(row, "name") == scene.name(column) && cell(row, "quantity") == quantity
        });
        ["ks_distance", "exponent"]
            .map(|name| Line::raw(row.map_or("-".to_owned(), |row| cell(row, name))))
    };
    let grid = backbone_grid(pen.theme, focus, scene, ["KS", "power"].map(Line::raw), row);
    let below = grid.draw(pen, area);
    pen.paragraph(below, "\nKS is the distance from the network's; 0 is alike. Power is the fitted exponent of the tail.", Default::default());
}
