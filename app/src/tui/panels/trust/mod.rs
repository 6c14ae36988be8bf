//! The views of how far the selected backbone would hold.

mod notes;
mod tables;

pub use notes::{Notes, paragraph};
pub use tables::{COMMUNITIES, NODES, TIES};

use super::Panel;
use super::command_line::Subcommand;
use super::shared_keys::{EXPORT, FIGURE, TABLE};
use crate::tui::state::{Focus, Scene};
use crate::tui::vocabulary::{Action, Command, Edit, Keys, Question};
use netspine_engine::drawing::DrawingRequest;
use netspine_engine::{Answered, Confidence, Error, Result, Vary};

const HINTS: &[Action] = &[Action::Trust, TABLE, FIGURE, EXPORT];

#[rustfmt::skip]
const VARY: Command = Command::of_panel(Keys::Char('V'), "vary", "vary", Action::Edit(Edit::Vary), "Vary the data, the size or the method");
#[rustfmt::skip]
const RESAMPLES: Command = Command::of_panel(Keys::Char('n'), "resamples", "", Action::Ask(Question::Resamples), "Type the number of resamples");
#[rustfmt::skip]
const BLOCK: Command = Command::of_panel(Keys::Char('B'), "resample-block", "", Action::Ask(Question::ResampleBlock), "Draw the rows of series in blocks");
#[rustfmt::skip]
const LEAST_SUPPORT: Command = Command::of_panel(Keys::Char('f'), "support", "firm only", Action::Ask(Question::LeastSupport), "Export only the edges that reach a given support");
#[rustfmt::skip]
const FORGET: Command = Command::of_panel(Keys::BACKSPACE, "no-confidence", "", Action::Edit(Edit::ForgetSupport), "Stop showing support in drawings and exports");

/// Opens the first of the views, unless one of them is open.
pub fn open(focus: &mut Focus) {
    if !is_open(focus) {
        focus.panel = TIES.info().id;
    }
}

fn is_open(focus: &Focus) -> bool {
    let views = [TIES.info(), NODES.info(), COMMUNITIES.info(), Notes.info()];
    views.iter().any(|info| info.id == focus.panel)
}

/// The command for what `e` exports in these views, if a least support decides that.
pub fn export_subcommand(focus: &Focus, scene: &Scene) -> Option<Subcommand> {
    let least = scene.workspace.least_support.filter(|_| is_open(focus))?.to_string();
    Some(
        Subcommand::of_selected("extract", focus, scene)
            .with_support(scene)
            .with(["--support", &least]),
    )
}

/// That of the selected backbone, as far as it has come.
fn confidence(focus: &Focus, scene: &Scene) -> Result<Answered<Confidence>> {
    let hint = "Press I to draw the data again, build the backbone from each draw, and see how often \
        each edge is kept. V varies the size or the method instead.";
    scene.confidence(focus.selected).unwrap_or_else(|| Err(Error::Usage(hint.to_owned())))
}

/// Until support is asked for, the footer offers only the ways to do that.
fn is_idle(focus: &Focus, scene: &Scene, action: Action) -> bool {
    match (scene.confidence(focus.selected), action) {
        (None, _) => ![Action::Trust, VARY.action].contains(&action),
        (Some(confidence), Action::Trust) => !confidence.is_ok_and(|it| is_stopped(&it)),
        _ => false,
    }
}

/// Whether it has fewer resamples than usual, and no more are coming.
fn is_stopped(confidence: &Confidence) -> bool {
    let usual = netspine_engine::Resampling::default().resamples;
    confidence.vary() == Vary::Data && confidence.planned() < usual
}

/// The backbone with its doubtful ties faint.
fn drawing(focus: &Focus, scene: &Scene) -> Result<DrawingRequest> {
    let variant = &scene.variants[focus.selected];
    let mut request = DrawingRequest::of_backbone(&variant.name(), scene.study.extract(variant)?);
    request.confidence = Some(confidence(focus, scene)?);
    Ok(request)
}

fn subcommand(focus: &Focus, scene: &Scene) -> Subcommand {
    Subcommand::of_selected("confidence", focus, scene).with_support(scene)
}
