//! How to read the support, and how it was measured.

use crate::tui::draw::Pen;
use crate::tui::panels::command_line::Subcommand;
use crate::tui::panels::panel::{Info, Panel};
use crate::tui::panels::paragraphs::Scroll;
use crate::tui::panels::shared_keys;
use crate::tui::state::{Focus, PanelView, Scene};
use crate::tui::vocabulary::{Action, Command, Gesture, Keys, in_workbench_words};
use netspine_engine::drawing::DrawingRequest;
use netspine_engine::{ConfidenceTable, FigureStyle, Result, Table};
use ratatui::layout::Rect;
use serde::{Deserialize, Serialize};

pub struct Notes;

#[rustfmt::skip]
static INFO: Info = Info::new("Notes", "notes", "What support means, and a methods paragraph", &[
    shared_keys::SCROLL,
    Command::of_panel(Keys::ENTER, "paragraph", "copy methods", Action::Paragraph, "Show and copy the methods paragraph"),
    super::VARY,
]).with_hints(super::HINTS);

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
struct View {
    scroll: Scroll,
}

impl PanelView for View {
    const NAME: &str = "notes";
}

/// The methods paragraph with its references, if this view is open.
pub fn paragraph(focus: &Focus, scene: &Scene) -> Option<Result<String>> {
    (focus.panel == INFO.id).then(|| methods(focus, scene))
}

fn methods(focus: &Focus, scene: &Scene) -> Result<String> {
    let confidence = super::confidence(focus, scene)?;
    let (mut text, references) = netspine_report::confidence_paragraph(&scene.target, &confidence)?;
    for (number, work) in (1..).zip(references) {
        text += &format!(" [{number}] {work}.");
    }
    Ok(text)
}

impl Panel for Notes {
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn is_idle(&self, focus: &Focus, scene: &Scene, action: Action) -> bool {
        super::is_idle(focus, scene, action)
    }

    fn draw(&self, pen: &mut Pen, area: Rect, focus: &Focus, scene: &Scene) -> Result<()> {
        let confidence = super::confidence(focus, scene)?;
        let mut paragraphs = Vec::new();
        for warning in confidence.diagnostics() {
            paragraphs.push(("Warning".to_owned(), in_workbench_words(&warning.text())));
        }
        paragraphs.push(("Reading this".to_owned(), confidence.caveats().join(" ")));
        paragraphs.push(("Methods".to_owned(), methods(focus, scene)?));
        focus.view::<View>().scroll.draw(pen, area, &paragraphs);
        Ok(())
    }

    fn update(&self, focus: &mut Focus, _: &Scene, _: Gesture, step: isize) -> Result<()> {
        focus.view_mut::<View>().scroll.step(step);
        Ok(())
    }

    fn table(&self, focus: &Focus, scene: &Scene, _: bool) -> Result<Table> {
        Ok(super::confidence(focus, scene)?.table(ConfidenceTable::Ties))
    }

    fn has_figure(&self) -> bool {
        true
    }

    fn figure_style(&self, _: &Focus, scene: &Scene) -> Option<FigureStyle> {
        Some(scene.workspace.figure.clone())
    }

    fn drawing(&self, focus: &Focus, scene: &Scene) -> Result<DrawingRequest> {
        super::drawing(focus, scene)
    }

    fn subcommand(&self, focus: &Focus, scene: &Scene) -> Subcommand {
        super::subcommand(focus, scene)
    }
}
