//! What changes, in sentences.

use super::subject;
use crate::tui::draw::Pen;
use crate::tui::panels::command_line::Subcommand;
use crate::tui::panels::panel::{Info, Panel};
use crate::tui::panels::paragraphs::Scroll;
use crate::tui::panels::shared_keys;
use crate::tui::state::{Focus, PanelView, Scene};
use crate::tui::vocabulary::{Action, Gesture, in_workbench_words};
use netspine_engine::messages::Level;
use netspine_engine::{Answered, Question, Result, Table, Task, Track, TrackTable, Work};
use netspine_report::{TrackFigure, TrackPicture};
use ratatui::layout::Rect;
use serde::{Deserialize, Serialize};

pub struct Changes;

#[rustfmt::skip]
static INFO: Info = Info::new("Changes", "changes", "What changes from slice to slice, in words", &[
    shared_keys::SCROLL,
    subject::ALL_EDGES,
]).with_hints(super::HINTS);

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
struct View {
    #[serde(flatten)]
    scroll: Scroll,
}

impl PanelView for View {
    const NAME: &str = "changes";
}

impl Panel for Changes {
    fn info(&self) -> &'static Info {
        &INFO
    }

    fn is_idle(&self, _: &Focus, scene: &Scene, action: Action) -> bool {
        super::is_idle(scene, action)
    }

    fn draw(&self, pen: &mut Pen, area: Rect, focus: &Focus, scene: &Scene) -> Result<()> {
        let (sliced, track) = subject::track(focus, scene)?;
        focus.view::<View>().scroll.draw(pen, area, &sliced.whole.ask(Paragraphs(track))?);
        Ok(())
    }

    fn update(&self, focus: &mut Focus, _: &Scene, gesture: Gesture, step: isize) -> Result<()> {
        match gesture {
            Gesture::Removed => subject::switch(focus),
            _ => focus.view_mut::<View>().scroll.step(step),
        }
        Ok(())
    }

    fn table(&self, focus: &Focus, scene: &Scene, is_data: bool) -> Result<Table> {
        let (_, track) = subject::track(focus, scene)?;
        Ok(if is_data { track.table(TrackTable::Slices) } else { track.rounded_table() })
    }

    fn has_figure(&self) -> bool {
        true
    }

    fn figure(&self, focus: &Focus, scene: &Scene) -> Result<String> {
        super::figure(focus, scene, &TrackPicture::of(TrackFigure::Backbones))
    }

    fn subcommand(&self, focus: &Focus, scene: &Scene) -> Subcommand {
        Subcommand::of_slices(focus, scene)
    }
}

/// Each with its heading.
#[derive(Hash)]
struct Paragraphs(Answered<Track>);

impl Question for Paragraphs {
    type Answer = Vec<(String, String)>;

    fn task(&self) -> Task {
        Task::called("summing up the slices").quick()
    }

    fn compute(self, _: &Work) -> Result<Self::Answer> {
        let track = self.0;
        let mut paragraphs = track.findings();
        let mut failures = track.slices().iter().filter_map(|slice| slice.error.as_ref());
        if let Some(first) = failures.next() {
            let text = in_workbench_words(&first.diagnostic().text());
            let count = 1 + failures.count();
            paragraphs.insert(0, ("Failed", format!("{count} of the slices, first {text}")));
        }
        paragraphs.push(("Reading this", track.caveats().join(" ")));
        let notices =
            track.request().slices.diagnostics().iter().cloned().chain(track.diagnostics());
        let (warnings, notes): (Vec<_>, Vec<_>) =
            notices.partition(|it| it.level() == Level::Warning);
        // The findings may fill the screen, so what puts them in doubt comes first.
        paragraphs
            .splice(..0, warnings.iter().map(|it| ("Warning", in_workbench_words(&it.text()))));
        paragraphs.extend(notes.iter().map(|it| ("Note", in_workbench_words(&it.text()))));
        Ok(paragraphs.into_iter().map(|(heading, text)| (heading.to_owned(), text)).collect())
    }
}
