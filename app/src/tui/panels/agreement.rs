//! The overlap between backbones, and their consensus.

use super::command_line::Subcommand;
use super::panel::{Info, Panel};
use super::shared_keys;
use crate::tui::draw::{Grid, Pen, heat_cell};
use crate::tui::state::{Focus, Scene, owner};
use crate::tui::vocabulary::{Action, Command, Edit, Keys};
use netspine_engine::{Result, Table, Variant};
use ratatui::style::Stylize;
use ratatui::{layout::Rect, text::Line};

pub struct Agreement;

#[rustfmt::skip]
static INFO: Info = Info::new("Agreement", "agreement", "Overlap between backbones, and their consensus", &[
    shared_keys::SELECT_BACKBONE,
    Command::of_panel(Keys::Horizontal, "", "consensus", Action::Edit(Edit::Quorum), "Add a consensus, and change the votes it needs"),
]).with_hints(&[shared_keys::SAME_SIZE]);

impl Panel for Agreement {
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn draw(&self, pen: &mut Pen, area: Rect, focus: &Focus, scene: &Scene) -> Result<()> {
        let (theme, overlap) = (pen.theme, scene.study.overlap(&scene.variants)?);
        let area = pen.lines(
            area,
            ["Jaccard overlap: edges that both keep, over edges that either keeps".bold().into()],
        );
        let marker = |column| {
            Line::styled(format!("{:>3}", theme.marker(owner(column))), theme.style(owner(column)))
        };
        let row = |(column, values): (usize, &Vec<Option<f64>>)| {
            std::iter::once(theme.label(owner(column), scene.name(column)))
                .chain(values.iter().map(|&value| heat_cell(theme, value)))
                .collect()
        };
        let grid = Grid {
            header: std::iter::once(Line::default())
                .chain(scene.columns().skip(1).map(marker))
                .collect(),
            rows: (1..).zip(&overlap.jaccard).map(row).collect(),
            pinned: 1,
            cursor_row: Some(focus.selected),
            cursor_column: Some(focus.selected + 1),
        };
        let top = grid.draw(pen, Rect { height: area.height.saturating_sub(2), ..area }).y;
        draw_consensus(pen, Rect { y: top, height: area.bottom() - top, ..area }, scene);
        Ok(())
    }

    fn table(&self, _: &Focus, scene: &Scene, _: bool) -> Result<Table> {
        Ok(scene.study.overlap(&scene.variants)?.table())
    }

    fn subcommand(&self, _: &Focus, scene: &Scene) -> Subcommand {
        Subcommand::of_all("compare", scene).with(["--overlap"])
    }
}

/// The size of the consensus at each number of votes: as bars if there is room, or else in a line.
fn draw_consensus(pen: &mut Pen, area: Rect, scene: &Scene) {
    let voters: Vec<Variant> =
        scene.variants.iter().filter(|variant| !variant.is_consensus()).cloned().collect();
    let (count, quorum) = (voters.len(), scene.variants.last().and_then(Variant::quorum));
    let has_room = usize::from(area.height) >= count + 2;
    let area = pen.lines(area, has_room.then(Line::default));
    let area = pen.lines(area, ["Consensus: edges that at least k keep".bold().into()]);
    let votes = match scene.study.ranking(&Variant::consensus(voters, 1)) {
        Ok(votes) => votes,
        Err(error) => return pen.absence(area, &error),
    };
    let entry = |k: usize| {
        let edges = votes.count_better_than(k as f64 - 0.5);
        let bar = pen.theme.bar(
            edges as f64 / votes.edges().len().max(1) as f64,
            usize::from(area.width.saturating_sub(18)).min(80),
        );
        let text =
            if has_room { format!("k={k:<3}{edges:>8} {bar}") } else { format!("k={k}: {edges} ") };
        if quorum == Some(k) { text.reversed() } else { text.into() }
    };
    let first = if has_room { 1 } else { quorum.unwrap_or(1).saturating_sub(2).max(1) };
    let entries: Vec<_> = (first..=count).map(entry).collect();
    pen.lines(
        area,
        if has_room {
            entries.into_iter().map(Line::from).collect()
        } else {
            vec![Line::from(entries)]
        },
    );
}
