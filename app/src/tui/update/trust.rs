//! Asking for the support of the ties, and changing how it is measured.

use crate::tui::panels;
use crate::tui::state::{Scene, State};
use crate::tui::vocabulary::cycled;
use netspine_engine::{Resampling, Result, Vary};

/// Starts resampling, or goes on to the usual number after a stop.
pub fn start(state: &mut State) {
    state.change(|workspace| {
        let resampling = workspace.confidence.get_or_insert_default();
        resampling.resamples = resampling.resamples.max(Resampling::default().resamples);
    });
    panels::trust::open(&mut state.focus);
}

/// Makes the resamples so far all that is wanted, so that exports and commands give what is shown.
pub fn keep_resamples_so_far(state: &mut State, scene: &Scene) {
    let Some(Ok(confidence)) = scene.confidence(state.focus.selected) else { return };
    let tried = confidence.tried();
    if confidence.vary() == Vary::Data && tried < confidence.planned() {
        state.change(|workspace| workspace.confidence.get_or_insert_default().resamples = tried);
        state.say(format!("stopped at {tried} resamples; in Trust, n draws more"));
    }
}

pub fn vary_next(state: &mut State, scene: &Scene, step: isize) -> Result<()> {
    let mut choices = Vary::ALL.to_vec();
    let lacks_data = scene.target.dataset().lack_of_observations().is_some();
    choices.retain(|&vary| vary != Vary::Data || !lacks_data);
    let present = scene.target.what_varies(&state.workspace.confidence.unwrap_or_default()).ok();
    let position = choices.iter().position(|&vary| Some(vary) == present).unwrap_or(0);
    change(state, |resampling| {
        resampling.vary = Some(choices[cycled(position, step, choices.len())])
    })
}

pub fn change(state: &mut State, edit: impl FnOnce(&mut Resampling)) -> Result<()> {
    let mut resampling = state.workspace.confidence.unwrap_or_default();
    edit(&mut resampling);
    resampling.validate()?;
    state.change(|workspace| workspace.confidence = Some(resampling));
    Ok(())
}

pub fn set_least_support(state: &mut State, least: Option<f64>) {
    state.change(|workspace| {
        workspace.confidence.get_or_insert_default();
        workspace.least_support = least;
    });
    state.say(match least {
        Some(least) => format!("e now exports the edges with a support of at least {least}"),
        None => "e now exports the backbone, with the support of each edge".to_owned(),
    });
}

pub fn forget(state: &mut State) {
    state.change(|workspace| (workspace.confidence, workspace.least_support) = (None, None));
}
