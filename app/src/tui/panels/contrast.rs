//! The selected backbone's kept ties against its removed ones, and the nodes whose rank it changes.

use super::command_line::Subcommand;
use super::last_answer::LastAnswer;
use super::panel::{Info, Panel};
use super::shared_keys;
use crate::tui::draw::{Grid, Pen};
use crate::tui::state::{Focus, PanelView, Scene, owner};
use crate::tui::vocabulary::{Action, Command, Gesture, Keys, stepped};
use netspine_engine::{Result, Table};
use netspine_formats::Value;
use ratatui::{layout::Rect, text::Line};
use serde::{Deserialize, Serialize};
use std::sync::Arc;

pub struct Contrast;

#[rustfmt::skip]
static INFO: Info = Info::new("Contrast", "contrast", "Kept edges against removed ones, and changes of rank", &[
    shared_keys::SCROLL,
    Command::of_panel(Keys::Char('f'), "ranks", "edges or ranks", Action::Panel(Gesture::Toggle), "Show the nodes whose rank changes most, or the edges again"),
    Command::of_panel(Keys::Horizontal, "", "backbone", Action::Backbone, "Select a backbone"),
]).with_hints(&[shared_keys::TABLE]).with_key('T');

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
struct View {
    row: usize,
    shows_ranks: bool,
    #[serde(skip)]
    table: LastAnswer<Table>,
}

impl PanelView for View {
    const NAME: &str = "contrast";
}

fn table(focus: &Focus, scene: &Scene) -> Result<Arc<Table>> {
    let view = focus.view::<View>();
    let column = focus.selected + 1;
    let table = scene.subgraph(column).and_then(|subgraph| match view.shows_ranks {
        true => scene.study.rank_changes(&subgraph),
        false => scene.study.contrast(&subgraph),
    });
    view.table.or_last(&format!("{} {}", view.shows_ranks, scene.name(column)), table)
}

impl Panel for Contrast {
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn draw(&self, pen: &mut Pen, area: Rect, focus: &Focus, scene: &Scene) -> Result<()> {
        let view = focus.view::<View>();
        let mut table = Arc::unwrap_or_clone(table(focus, scene)?);
        let is_sampled =
            table.rows.iter().any(|row| row.last() == Some(&Some(Value::Boolean(true))));
        table.drop_column("sampled");
        let mut caption =
            pen.theme.label(owner(focus.selected + 1), scene.name(focus.selected + 1));
        caption.push_span(match (view.shows_ranks, is_sampled) {
            (false, _) => "  the edges that it keeps, against those that it removes",
            (true, false) => "  changes among the 20 most central on either side",
            (true, true) => "  changes among the 20 most central; paths are sampled",
        });
        let area = pen.lines(area, [caption]);
        let row =
            |cells: &Vec<_>| cells.iter().map(|cell| Line::raw(Table::cell_text(cell))).collect();
        Grid {
            header: table
                .columns
                .iter()
                .map(|column| Line::raw(column.replace("_rank", "")))
                .collect(),
            rows: table.rows.iter().map(row).collect(),
            pinned: 2,
            cursor_row: Some(view.row.min(table.rows.len().saturating_sub(1))),
            cursor_column: None,
        }
        .draw(pen, area);
        Ok(())
    }

    fn update(
        &self,
        focus: &mut Focus,
        scene: &Scene,
        gesture: Gesture,
        step: isize,
    ) -> Result<()> {
        let count = table(focus, scene).map_or(0, |table| table.rows.len());
        let view = focus.view_mut::<View>();
        view.shows_ranks ^= gesture == Gesture::Toggle;
        view.row = if gesture == Gesture::Row { stepped(view.row, step, count) } else { 0 };
        Ok(())
    }

    fn table(&self, focus: &Focus, scene: &Scene, _: bool) -> Result<Table> {
        table(focus, scene).map(Arc::unwrap_or_clone)
    }

    fn subcommand(&self, focus: &Focus, scene: &Scene) -> Subcommand {
        Subcommand::of_selected("contrast", focus, scene)
            .with(focus.view::<View>().shows_ranks.then_some("--ranks"))
    }
}
