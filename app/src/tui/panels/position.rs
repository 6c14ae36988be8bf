//! Heat maps of how the node measures correlate, within the network and with a backbone.

use super::command_line::Subcommand;
use super::findings::{findings, main_table, nth_figure, repeated_for};
use super::panel::{Info, Panel};
use super::shared_keys;
use crate::tui::draw::{Pen, draw_figure};
use crate::tui::state::{Focus, Scene, owner};
use netspine_engine::figure::Figure;
use netspine_engine::{Error, Experiment, Findings, Result, Table};
use ratatui::layout::Rect;

const MAP_SIZE: (u16, u16) = (40, 9);

const GUIDE: &str = "Pearson correlations of degree k, PageRank PR, closeness CC, betweenness BC, clustering C and \
    c-centrality c. A strong diagonal means that nodes keep their position in the backbone; a dash, that the measure is \
    the same for all its nodes.";

pub struct Position;

#[rustfmt::skip]
static INFO: Info = Info::new("Position", "position-panel", "Whether nodes keep their position", &[
    shared_keys::SELECT_BACKBONE,
]).with_hints(&[shared_keys::FIGURE]);

impl Panel for Position {
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn draw(&self, pen: &mut Pen, area: Rect, focus: &Focus, scene: &Scene) -> Result<()> {
        let findings = findings(scene, Experiment::Position)?;
        let (across, down) =
            ((area.width / MAP_SIZE.0).max(1), (area.height.saturating_sub(3) / MAP_SIZE.1).max(1));
        let room = usize::from(across * down);
        // The network's own map comes first, and then a page of backbones that holds the selected one.
        let page = focus.selected / (room - 1).max(1) * (room - 1).max(1) + 1;
        let columns =
            (room > 1).then_some(0).into_iter().chain(page..scene.columns().end).take(room);
        let mut bottom = area.y;
        for (column, index) in columns.zip(0..) {
            let width = area.width / across;
            let place = Rect::new(
                area.x + index % across * width,
                area.y + index / across * MAP_SIZE.1,
                width,
                MAP_SIZE.1,
            )
            .intersection(area);
            match figure_of(&findings, scene, column) {
                Ok(figure) => draw_figure(pen, place, figure, owner(column)),
                Err(error) => pen.absence(place, &error),
            }
            bottom = bottom.max(place.bottom());
        }
        pen.paragraph(
            Rect { y: bottom, height: area.bottom() - bottom, ..area },
            GUIDE,
            Default::default(),
        );
        Ok(())
    }

    fn table(&self, _: &Focus, scene: &Scene, is_data: bool) -> Result<Table> {
        Ok(main_table(&*findings(scene, Experiment::Position)?, is_data))
    }

    fn has_figure(&self) -> bool {
        true
    }

    fn figure(&self, focus: &Focus, scene: &Scene) -> Result<String> {
        let variant = &scene.variants[focus.selected..=focus.selected];
        let findings = repeated_for(&scene.study, Experiment::Position)
            .experiment(Experiment::Position, variant)?;
        match findings.failures.first() {
            Some(failure) => Err(failure.clone()),
            None => netspine_report::figure_svg(nth_figure(&findings, 1)?),
        }
    }

    fn subcommand(&self, _: &Focus, scene: &Scene) -> Subcommand {
        Subcommand::of_experiment(Experiment::Position, scene)
    }
}

fn figure_of<'a>(findings: &'a Findings, scene: &Scene, column: usize) -> Result<&'a Figure> {
    let found = findings.figures.iter().find(|figure| figure.name == scene.name(column));
    found.ok_or_else(|| scene.comparison().columns[column].error.clone().unwrap_or(Error::Pending))
}
