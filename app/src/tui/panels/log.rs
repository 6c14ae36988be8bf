//! Reading notices, plugin problems and whatever plugins print.

use super::command_line::Subcommand;
use super::panel::{Info, Panel};
use super::shared_keys;
use crate::tui::draw::Pen;
use crate::tui::state::{Focus, PanelView, Scene};
use crate::tui::vocabulary::{Action, Gesture, in_workbench_words, stepped};
use netspine_engine::messages::{Diagnostic, Level};
use netspine_engine::{Result, Table};
use ratatui::{layout::Rect, style::Style};
use serde::{Deserialize, Serialize};

pub struct Log;

#[rustfmt::skip]
static INFO: Info = Info::new("Log", "log", "Reading notices and plugin output", &[
    shared_keys::SCROLL,
]).with_key('L');

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
struct View {
    /// How many of the newest entries are scrolled out of view.
    scrolled: usize,
}

impl PanelView for View {
    const NAME: &str = "log";
}

impl Panel for Log {
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn is_idle(&self, _: &Focus, _: &Scene, action: Action) -> bool {
        action == Action::Backbone
    }

    fn draw(&self, pen: &mut Pen, area: Rect, focus: &Focus, scene: &Scene) -> Result<()> {
        let dataset = scene.study.dataset();
        let area = pen.heading(area, format!("How {} was read", dataset.input().title()));
        let line = |diagnostic: &Diagnostic| {
            let words = in_workbench_words(&diagnostic.text());
            if diagnostic.level() == Level::Warning { format!("warning: {words}") } else { words }
        };
        let notices: Vec<_> = dataset.diagnostics().iter().map(line).collect();
        let area = pen.paragraph(area, &notices.join("\n"), Style::new());
        let area = pen.heading(area, "Plugins and exports");
        let entries = &focus.log[..focus.log.len().saturating_sub(focus.view::<View>().scrolled)];
        let newest = &entries[entries.len().saturating_sub(area.height.into())..];
        let lines: Vec<_> =
            newest.iter().flat_map(|entry| pen.wrap(entry, area.width, Style::new())).collect();
        let hidden = lines.len().saturating_sub(area.height.into());
        pen.lines(area, lines.into_iter().skip(hidden));
        Ok(())
    }

    fn update(&self, focus: &mut Focus, _: &Scene, _: Gesture, step: isize) -> Result<()> {
        focus.view_mut::<View>().scrolled =
            stepped(focus.view::<View>().scrolled, -step, focus.log.len());
        Ok(())
    }

    fn table(&self, focus: &Focus, scene: &Scene, _: bool) -> Result<Table> {
        let mut table = Table::new(["message"]);
        table.rows = scene
            .study
            .dataset()
            .notices()
            .iter()
            .chain(focus.log.iter())
            .map(|line| vec![Table::text(line)])
            .collect();
        Ok(table)
    }

    fn subcommand(&self, _: &Focus, scene: &Scene) -> Subcommand {
        Subcommand::of_all("compare", scene)
    }
}
