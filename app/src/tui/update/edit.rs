//! Changes of the workspace that one key makes.

use crate::tui::state::{Scene, State};
use crate::tui::vocabulary::{Edit, stepped};
use backbone_api::Cut;
use netspine_engine::{Accuracy, Error, Result, Variant, Workspace};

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
    match edit {
        Edit::ShiftCut(_) if is_consensus => move_quorum(state, -step.signum()),
        Edit::ShiftCut(hundredths) => {
            let (position, cut) =
                (state.focus.selected, shifted_cut(state, scene, hundredths, step)?);
            let set = |workspace: &mut Workspace| workspace.backbones[position].cut = Some(cut);
            if last_edit == Some(edit) { set(&mut state.workspace) } else { state.change(set) }
        }
        Edit::DefaultCut => set_cut(state, None)?,
        Edit::SameSize => same_size(state, scene)?,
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
        Edit::Project
            if scene.study.dataset().network().papers().is_some()
                && !state.workspace.input.read.project =>
        {
            state.say("an export of papers always opens as coauthorships; O shows how it is read")
        }
        Edit::Project => state.change(|workspace| workspace.input.read.project ^= true),
        Edit::Exact => toggle_exact(state, scene),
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
    state.change(|workspace| workspace.backbones[position].cut = cut);
    Ok(())
}

/// Adds a backbone and selects it; one that is already there is only selected.
pub fn add(state: &mut State, variant: Variant) {
    let backbones = &state.workspace.backbones;
    state.focus.selected =
        backbones.iter().position(|other| *other == variant).unwrap_or(backbones.len());
    if state.focus.selected == backbones.len() {
        state.change(|workspace| workspace.backbones.push(variant));
    } else {
        state.say(format!(
            "{variant} is already here; v adds a variant with other parameters or another cut"
        ));
    }
}

/// The next round fraction of the edges.
fn shifted_cut(state: &State, scene: &Scene, hundredths: isize, step: isize) -> Result<Cut> {
    let variant = &scene.variants[state.focus.selected];
    let fraction = match variant.cut {
        // Known without waiting, so a held key is never refused.
        Some(Cut::Fraction(fraction)) => fraction,
        _ => {
            scene.study.extract(variant)?.subgraph.graph().edge_count() as f64
                / scene.study.dataset().graph().edge_count().max(1) as f64
        }
    };
    let notches = 100.0 * fraction / hundredths as f64;
    let start = if step > 0 { (notches + 1e-9).floor() } else { (notches - 1e-9).ceil() };
    Ok(Cut::Fraction(((start + step as f64) * hundredths as f64).clamp(0.0, 100.0) / 100.0 + 0.0))
}

fn same_size(state: &mut State, scene: &Scene) -> Result<()> {
    let (selected, model) = (state.focus.selected, &scene.variants[state.focus.selected]);
    let cut = match &model.cut {
        // A match follows the model through repeats, weights and seeds.
        None if !model.is_consensus() => Cut::Match(model.spec.to_string()),
        Some(cut @ (Cut::Fraction(_) | Cut::Match(_))) => cut.clone(),
        _ => Cut::Edges(scene.study.extract(model)?.subgraph.graph().edge_count()),
    };
    let others = |workspace: &Workspace| {
        (0..workspace.backbones.len()).filter(move |&position| position != selected)
    };
    let is_matched = others(&state.workspace)
        .all(|position| state.workspace.backbones[position].cut.as_ref() == Some(&cut));
    state.change(|workspace| {
        for position in others(workspace) {
            workspace.backbones[position].cut = (!is_matched).then(|| cut.clone());
        }
    });
    state.say(match is_matched {
        true => "the others have their default cuts again".to_owned(),
        false => {
            format!("all keep as many edges as {}; m again gives them their own sizes", model.spec)
        }
    });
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
        return Err(Error::Usage("the last backbone stays; add another with a first".to_owned()));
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
