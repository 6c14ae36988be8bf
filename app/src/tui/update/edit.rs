//! Changes of the workspace that one key makes.

use super::{communities, size, trust};
use crate::tui::panels;
use crate::tui::state::{Scene, State};
use crate::tui::vocabulary::{Edit, Stride, stepped};
use backbone_api::Cut;
use netspine_engine::{Accuracy, Error, Goal, Result, Variant, Workspace};

/// The repeats that the key for averaging turns on.
const REPEATS: usize = 10;

pub fn apply(
    state: &mut State,
    scene: &Scene,
    edit: Edit,
    step: isize,
    last_edit: Option<Edit>,
) -> Result<()> {
    let is_consensus = scene.variants[state.focus.selected].is_consensus();
    let total = scene.study.dataset().edges().len();
    let is_repeated = last_edit == Some(edit);
    match edit {
        Edit::ShiftCut(_) if is_consensus => move_quorum(state, -step.signum()),
        Edit::ShiftCut(stride) => {
            let position = state.focus.selected;
            let kept = size::edges_kept(scene, &scene.variants[position])?;
            let cut = Cut::Edges(size::shifted(kept, stride, step, total));
            change_once(state, is_repeated, |workspace| {
                size::set_cut(workspace, position, Some(cut))
            });
        }
        Edit::ShiftSize if panels::advice::choose_offer(&mut state.focus, scene, step)? => {}
        Edit::ShiftSize => {
            let edges = match state.workspace.same_size {
                Some(Cut::Edges(count)) => count,
                _ => panels::advice::advice(&state.focus, scene)?.edges,
            };
            // With no edge or with all there would be nothing to advise on.
            let edges = size::shifted(edges, Stride::Coarse, step, total.saturating_sub(1)).max(1);
            change_once(state, is_repeated, |workspace| {
                workspace.same_size = Some(Cut::Edges(edges))
            });
        }
        Edit::Goal => toggle_goal(state, panels::advice::selected_goal(&state.focus, scene)),
        Edit::Adopt => adopt(state, scene)?,
        Edit::Connected => {
            let position = selected_backbone(state)?;
            state.change(|workspace| workspace.backbones[position].connected ^= true);
        }
        Edit::DefaultCut => set_cut(state, None)?,
        Edit::SameSize => size::toggle_same_size(state, scene)?,
        Edit::Repeats => state.change(|workspace| {
            workspace.settings.repeats = if workspace.settings.repeats == 1 { REPEATS } else { 1 }
        }),
        Edit::Quorum => move_quorum(state, step.signum()),
        Edit::AddAll => state.change(|workspace| {
            netspine_builtin::add_applicable(&scene.study, &mut workspace.backbones)
        }),
        Edit::Remove if is_consensus => state.change(|workspace| workspace.consensus = None),
        Edit::Remove => remove(state)?,
        Edit::Lcc => state.change(|workspace| workspace.input.lcc ^= true),
        Edit::Weights if scene.study.dataset().network().weights.is_none() => {
            match scene.study.dataset().network().weight_candidates().next() {
                Some(column) => state
                    .say(format!("this network has no weights; O can take them from \"{column}\"")),
                None => state.say("this network has no weights"),
            }
        }
        Edit::Weights => state.change(|workspace| workspace.input.read.unweighted ^= true),
        Edit::Directed if scene.study.dataset().network().papers().is_some() => {
            state.say("the edges of a projection have no direction")
        }
        Edit::Directed => state.change(|workspace| workspace.input.read.directed ^= true),
        Edit::Project
            if scene.study.dataset().network().papers().is_some()
                && !state.workspace.input.read.project =>
        {
            state.say("an export of papers is always projected; O shows how it is read")
        }
        Edit::Project => state.change(|workspace| workspace.input.read.project ^= true),
        Edit::Exact => toggle_exact(state, scene),
        Edit::Clusters => communities::toggle_method(state),
        Edit::ShiftResolution => communities::shift_resolution(state, step)?,
        Edit::Vary => trust::vary_next(state, scene, step)?,
        Edit::ForgetSupport => trust::forget(state),
    }
    state.last_edit = Some(edit);
    Ok(())
}

/// The selected variant's position among the workspace's backbones.
pub fn selected_backbone(state: &State) -> Result<usize> {
    let refusal = || {
        Error::Usage(
            "a consensus follows the other backbones; < and > change the votes it needs".to_owned(),
        )
    };
    Some(state.focus.selected)
        .filter(|&position| position < state.workspace.backbones.len())
        .ok_or_else(refusal)
}

pub fn set_cut(state: &mut State, cut: Option<Cut>) -> Result<()> {
    let position = selected_backbone(state)?;
    state.change(|workspace| size::set_cut(workspace, position, cut));
    Ok(())
}

/// Adds a backbone and selects it; one that is already there is only selected.
pub fn add(state: &mut State, variant: Variant) {
    let mut workspace = state.workspace.clone();
    let added = size::admit(&mut workspace, variant);
    let in_force = added.with_cut(workspace.same_size.clone().or(added.cut.clone()));
    let present = workspace.variants().iter().position(|other| *other == in_force);
    state.focus.selected = present.unwrap_or(workspace.backbones.len());
    if present.is_some() {
        return state.say(format!(
            "{added} is already here; v adds a variant with other parameters or another cut"
        ));
    }
    workspace.backbones.push(added);
    state.change(|old| *old = workspace);
}

/// A run of the same step is undone as one.
fn change_once(state: &mut State, is_repeated: bool, edit: impl FnOnce(&mut Workspace)) {
    if is_repeated { edit(&mut state.workspace) } else { state.change(edit) }
}

fn toggle_goal(state: &mut State, goal: Goal) {
    state.change(|workspace| match workspace.goals.iter().position(|&other| other == goal) {
        Some(position) => drop(workspace.goals.remove(position)),
        None => workspace.goals.push(goal),
    });
    panels::advice::rewind(&mut state.focus);
}

/// Selects the advised backbone, and gives all the others its size for a fair comparison.
fn adopt(state: &mut State, scene: &Scene) -> Result<()> {
    let variant = panels::advice::selected_candidate(&state.focus, scene)?;
    let name = variant.name();
    let backbones = &state.workspace.backbones;
    let present = backbones.iter().position(|other| other.name() == name);
    state.focus.selected = present.unwrap_or(backbones.len());
    state.change(|workspace| {
        workspace.backbones.extend(present.is_none().then(|| variant.with_cut(None)));
        workspace.same_size = variant.cut;
    });
    state.say(format!("selected {name}; 1 compares it, 3 draws it, e exports it"));
    Ok(())
}

/// The step below one vote removes the consensus.
fn move_quorum(state: &mut State, step: isize) {
    let quorum =
        stepped(state.workspace.consensus.unwrap_or(0), step, state.workspace.backbones.len() + 1);
    state.change(|workspace| workspace.consensus = (quorum > 0).then_some(quorum));
    if quorum > 0 {
        state.focus.selected = state.workspace.backbones.len();
    }
}

fn remove(state: &mut State) -> Result<()> {
    if state.workspace.backbones.len() == 1 {
        return Err(Error::Usage(
            "the last backbone cannot be removed; press a to add another first".to_owned(),
        ));
    }
    let position = state.focus.selected;
    state.say(format!("removed {}; u undoes it", state.workspace.backbones[position].spec));
    state.change(|workspace| {
        workspace.backbones.remove(position);
        workspace.consensus =
            workspace.consensus.map(|quorum| quorum.min(workspace.backbones.len()));
    });
    Ok(())
}

fn toggle_exact(state: &mut State, scene: &Scene) {
    match state.workspace.settings.accuracy {
        Accuracy::Exact => state.change(|workspace| workspace.settings.accuracy = Accuracy::Auto),
        _ if scene.target.source_budget().is_none() => {
            state.say("nothing is estimated from sampled sources on a network of this size")
        }
        _ => state.change(|workspace| workspace.settings.accuracy = Accuracy::Exact),
    }
}
