//! Changing how communities are found, and what they are called.

use crate::tui::panels;
use crate::tui::state::{Scene, State};
use netspine_engine::{Clusters, CommunityName, Result};

/// The resolutions that the keys step through.
const RESOLUTIONS: [f64; 15] =
    [0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 1.0, 1.2, 1.5, 2.0, 3.0, 5.0, 10.0, 20.0, 50.0];

pub fn toggle_method(state: &mut State) {
    state.change(|workspace| {
        let settings = &mut workspace.settings;
        let is_leiden = settings.clusters == Clusters::Leiden;
        settings.clusters = if is_leiden { Clusters::MapEquation } else { Clusters::Leiden };
        settings.resolution = 1.0;
    });
    tell_method(state);
}

pub fn shift_resolution(state: &mut State, step: isize) -> Result<()> {
    let present = state.workspace.settings.resolution;
    let next = match step > 0 {
        true => RESOLUTIONS.into_iter().find(|&other| other > present),
        false => RESOLUTIONS.into_iter().rfind(|&other| other < present),
    };
    set_resolution(state, next.unwrap_or(present))
}

/// Only Leiden has a resolution, so this chooses it.
pub fn set_resolution(state: &mut State, resolution: f64) -> Result<()> {
    let mut settings = state.workspace.settings;
    (settings.clusters, settings.resolution) = (Clusters::Leiden, resolution);
    settings.validate()?;
    state.change(|workspace| workspace.settings = settings);
    tell_method(state);
    Ok(())
}

fn tell_method(state: &mut State) {
    state.say(format!(
        "all views now use {} communities",
        state.workspace.settings.clusters_in_words()
    ));
}

/// Names the community at the cursor. Without a `name`, it gets its own again.
pub fn rename(state: &mut State, scene: &Scene, name: &str) -> Result<()> {
    let members = panels::get(state.focus.panel).community(&state.focus, scene)?;
    let dataset = scene.study.dataset();
    let is_member = |given: &CommunityName| {
        let is_meant =
            |&node: &u32| [dataset.name(node), dataset.display_name(node)].contains(&&*given.node);
        members.iter().any(is_meant)
    };
    state.change(|workspace| {
        workspace.community_names.retain(|given| !is_member(given));
        let given = CommunityName::new(dataset.name(members[0]), name);
        workspace.community_names.extend((!name.is_empty()).then_some(given));
    });
    if !name.is_empty() {
        let leader = dataset.display_name(members[0]);
        state.say(format!("the community of {leader} is now called {name}; S saves that"));
    }
    Ok(())
}
