//! How each action changes the state.

mod answer;
mod communities;
mod context;
mod edit;
mod respond;
mod size;
mod split;
mod trust;
mod write;

pub use answer::adopt_workspace;
pub use context::Context;
pub use respond::type_text;
pub use trust::keep_resamples_so_far;

use super::overlay::{Confirmation, Form, Overlay, Reading};
use super::panels::{self, Deed};
use super::state::{Effect, State};
use super::vocabulary::{Action, Edit, cycled, stepped};
use crate::options::remedies;
use netspine_engine::Result;

pub fn apply(state: &mut State, context: &mut Context, action: Action, step: isize) -> Result<()> {
    let last_edit = state.last_edit.take();
    if let Some(scene) = context.scene.filter(|_| needs_slice(action, state)) {
        scene.check_slice()?;
    }
    let focus = &mut state.focus;
    match action {
        Action::Slice => split::step(state, context.scene()?, step),
        Action::Show(panel) => focus.panel = panel,
        Action::Tab(key) => focus.panel = panels::behind_key(key),
        Action::NextPanel => {
            let ids: Vec<_> = panels::all().map(|panel| panel.info().id).collect();
            let position = ids.iter().position(|&id| id == focus.panel).unwrap_or(0);
            focus.panel = ids[cycled(position, step, ids.len())];
        }
        Action::NextStep => match panels::next_step(focus, context.scene()?)?.deed {
            Deed::Take(action) => context.follow_up = Some(action),
            Deed::Add(variant) => edit::add(state, variant),
            Deed::Open(part) => answer::dive(state, context.scene()?, vec![part])?,
            Deed::Cut(cut) => edit::set_cut(state, Some(cut))?,
            Deed::Mend(remedy) => {
                let mended = remedies::apply(&remedy, &state.workspace)?;
                state.change(|workspace| *workspace = mended);
            }
        },
        Action::Backbone => {
            focus.selected = stepped(focus.selected, step, state.workspace.variants().len())
        }
        Action::Other => {
            let columns = context.scene()?.columns().len();
            focus.other = cycled(focus.other, step, columns);
            if focus.other == focus.selected + 1 {
                focus.other = cycled(focus.other, step, columns);
            }
        }
        Action::Panel(gesture) => {
            panels::get(focus.panel).update(focus, context.scene()?, gesture, step)?
        }
        Action::Run(experiment) => panels::run_experiment(focus, experiment),
        Action::Trust => trust::start(state),
        Action::Cancel => focus.clear_search(),
        Action::Ask(question) => {
            answer::check_askable(state, context, question)?;
            *context.overlay = Some(Overlay::ask(question, state, context.scene));
        }
        Action::Edit(edit) => edit::apply(state, context.scene()?, edit, step, last_edit)?,
        Action::Overlay(response) => respond::apply(state, context, response, step)?,
        Action::Reading => {
            let reading = Reading::new(state.workspace.clone(), state.input_revision);
            *context.overlay = Some(Overlay::Reading(Box::new(reading)));
        }
        Action::Remedy => match state.offered.take() {
            Some(remedy) => {
                let mended = remedies::apply(&remedy, &state.workspace)?;
                state.change(|workspace| *workspace = mended);
            }
            None => {
                state.say("nothing on the screen offers a remedy; O shows how the file is read")
            }
        },
        Action::Parameters | Action::Vary => {
            let position = edit::selected_backbone(state)?;
            let variant = &context.scene()?.variants[position];
            let plugin = context.scene()?.study.registry().find(&variant.spec.name)?;
            *context.overlay = Some(Overlay::Form(Form::new(
                plugin,
                variant,
                (action == Action::Parameters).then_some(position),
            )));
        }
        Action::Surface => {
            if !state.surface() {
                state.say("this is the whole network; z opens a part of it");
            }
        }
        Action::Undo => {
            let outcome = if state.undo() { "undone; U redoes it" } else { "nothing to undo" };
            state.say(outcome);
        }
        Action::Redo => {
            let outcome = if state.redo() { "redone" } else { "nothing to redo" };
            state.say(outcome);
        }
        Action::Reproduce => {
            let scene = context.scene()?;
            let subcommand = panels::get(focus.panel).subcommand(focus, scene);
            let mut command = panels::command_line(subcommand, scene, context.plugins);
            if let Some(export) = panels::trust::export_subcommand(focus, scene) {
                command += &format!(" && {}", panels::command_line(export, scene, context.plugins));
            }
            let title = match focus.filter.is_empty() {
                true => "The command for this view",
                false => "The command for this view, without its search",
            };
            show_and_copy(state, context, title, command);
        }
        Action::Paragraph => {
            let scene = context.scene()?;
            let paragraph = panels::trust::paragraph(focus, scene)
                .unwrap_or_else(|| panels::advice::paragraph(focus, scene))?;
            show_and_copy(state, context, "For your methods section (:report has more)", paragraph);
        }
        Action::Help => *context.overlay = Some(Overlay::help(focus.panel, context.theme)),
        Action::Repaint => state.effects.push(Effect::Repaint),
        Action::Suspend => state.effects.push(Effect::Suspend),
        Action::Quit
            if !state.exports.is_empty()
                && !matches!(
                    *context.overlay,
                    Some(Overlay::Confirm(Confirmation::QuitWhileWriting))
                ) =>
        {
            *context.overlay = Some(Overlay::Confirm(Confirmation::QuitWhileWriting));
        }
        Action::Quit => state.effects.push(Effect::Quit),
        // They concern the jobs and the terminal, which the workbench holds.
        Action::Reload | Action::Graphics => {}
    }
    Ok(())
}

/// Whether an action is about the network in view, which an empty slice does not have.
fn needs_slice(action: Action, state: &State) -> bool {
    match action {
        Action::NextStep | Action::Paragraph => true,
        Action::Edit(Edit::ShiftCut(_) | Edit::ShiftSize | Edit::SameSize | Edit::Adopt) => true,
        Action::Panel(_) | Action::Reproduce => !panels::follow::is_open(&state.focus),
        _ => false,
    }
}

fn show_and_copy(state: &mut State, context: &mut Context, title: &str, text: String) {
    // Pasted into a terminal, a control character in a name would be obeyed.
    let text = crate::text::printable(&text).into_owned();
    let shown = format!("{text}\n\nIt is on your clipboard, if your terminal accepts OSC 52.");
    *context.overlay = Some(Overlay::notice(title, &shown));
    state.effects.push(Effect::Copy(text));
}
