//! Keeps the slice in view in step with the workspace's split.

use crate::tui::overlay::Overlay;
use crate::tui::panels;
use crate::tui::state::{Scene, Sliced, State};
use crate::tui::vocabulary::{in_workbench_words, together};
use netspine_engine::{Answered, Error, Key, Slices, Study};
use std::sync::Arc;

#[derive(Default)]
pub struct Stepping {
    /// The slices whose notices have been told.
    told: Option<Key>,
}

impl Stepping {
    /// The scene of the slice in view, or of the `whole` if that is not split, once the slices are known.
    pub fn scene(
        &mut self,
        whole: Study,
        state: &mut State,
        overlay: &mut Option<Overlay>,
    ) -> Option<Scene> {
        let slices = match state.workspace.slices(&whole, state.input_revision) {
            Some(Ok(slices)) => slices,
            Some(Err(Error::Pending)) => return None,
            Some(Err(error)) => {
                let text = format!(
                    "{}. % lists the ways to split it.",
                    in_workbench_words(&error.diagnostic().text())
                );
                *overlay = Some(Overlay::notice("It cannot be split like that", &text));
                if state.workspace.is_split_by_file() {
                    state.workspace.input = state.workspace.first_input();
                }
                state.abandon_split();
                return self.scene(whole, state, overlay);
            }
            None => {
                if let Some(slice) = state.focus.numbered_in.take() {
                    panels::carry_over(&mut state.focus, &slice, whole.dataset());
                }
                state.focus.missing.clear();
                self.told = None;
                return Some(Scene::refining(whole, &state.workspace));
            }
        };
        self.tell_of(&slices, state);
        let named = state.focus.slice.as_ref().and_then(|name| slices.position(name).ok());
        let position = named.unwrap_or_else(|| slices.first_with_records());
        let name = &slices.list()[position].name;
        state.focus.slice = Some(name.clone());

        let numbered_in = state.focus.numbered_in.clone().unwrap_or_else(|| whole.shared_dataset());
        let opened = whole.slice(&slices, position).and_then(|opened| {
            opened
                .map_err(|reason| Error::Failed(format!("{name} has no network, since {reason}.")))
        });
        let (scene, absence) = match opened {
            Ok(study) => {
                if !Arc::ptr_eq(&numbered_in, &study.shared_dataset()) {
                    panels::carry_over(&mut state.focus, &numbered_in, study.dataset());
                    state.focus.numbered_in = Some(study.shared_dataset());
                }
                (Scene::refining(study, &state.workspace), None)
            }
            Err(error) => {
                (Scene::of(whole.with_dataset(numbered_in), &state.workspace), Some(error))
            }
        };
        let scene = scene.in_slices(Some(Sliced { whole, slices, position, absence }));
        prepare_next_steps(&scene, state);
        Some(scene)
    }

    fn tell_of(&mut self, slices: &Answered<Slices>, state: &mut State) {
        if self.told.replace(Key::of(slices)) != Some(Key::of(slices)) {
            let notices = in_workbench_words(&together(slices.diagnostics()));
            if notices.is_empty() {
                return state.mention(
                    "left and right step through the slices; 7 shows what changes".to_owned(),
                );
            }
            state.log(notices.clone());
            state.say(notices);
        }
    }
}

/// Asks for the track and then for the slices on either side, so that a step finds its answers ready.
fn prepare_next_steps(scene: &Scene, state: &State) {
    let (Some(sliced), Ok(_)) = (&scene.sliced, scene.track(state.focus.selected)) else { return };
    let next = Some(sliced.position + 1).filter(|&next| next < sliced.slices.list().len());
    for position in next.into_iter().chain(sliced.position.checked_sub(1)) {
        if let Ok(Ok(study)) = sliced.whole.slice(&sliced.slices, position)
            && (scene.check_slice().is_err() || scene.comparison().is_complete)
        {
            Scene::refining(study, &state.workspace);
        }
    }
}
