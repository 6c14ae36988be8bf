//! How each action changes the state.

mod answer;
mod edit;
mod respond;
mod write;

pub use answer::open;
pub use respond::type_text;

use super::action::{Action, cycled, stepped};
use super::overlay::{Deed, Form, Overlay, Reading};
use super::panels::{self, PanelId};
use super::state::{Effect, State};
use super::{draw::Theme, scene::Scene};
use crate::options;
use netspine_engine::{Error, Result};

pub struct Context<'a> {
    /// `None` until a network is open.
    pub scene: Option<&'a Scene>,
    pub plugins: &'a options::Plugins,
    pub theme: Theme,
    /// An action that was chosen from the palette, to be taken as if its key were pressed.
    pub follow_up: Option<Action>,
}

impl<'a> Context<'a> {
    fn scene(&self) -> Result<&'a Scene> {
        self.scene.ok_or(Error::Pending)
    }
}

pub fn apply(state: &mut State, context: &mut Context, action: Action, step: isize) -> Result<()> {
    let last_edit = state.last_edit.take();
    let focus = &mut state.focus;
    match action {
        Action::Show(panel) => focus.panel = panel,
        Action::NextPanel => {
            focus.panel = PanelId::ALL[cycled(focus.panel as usize, step, PanelId::ALL.len())]
        }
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
            focus.panel.panel().update(focus, context.scene()?, gesture, step)?
        }
        Action::Run(experiment) => panels::run_experiment(focus, experiment),
        Action::Cancel => focus.clear_search(),
        Action::Ask(question) => {
            answer::check_askable(state, context, question)?;
            state.overlay = Some(Overlay::ask(question, state, context.scene));
        }
        Action::Edit(edit) => edit::apply(state, context.scene()?, edit, step, last_edit)?,
        Action::Overlay(response) => respond::apply(state, context, response, step)?,
        Action::Reading => {
            let reading = Reading::new(state.workspace.clone(), state.input_revision);
            state.overlay = Some(Overlay::Reading(Box::new(reading)));
        }
        Action::Parameters | Action::Vary => {
            let position = edit::selected_backbone(state)?;
            let variant = &state.workspace.backbones[position];
            let plugin = context.scene()?.study.registry().find(&variant.spec.name)?;
            state.overlay = Some(Overlay::Form(Form::new(
                plugin,
                variant,
                (action == Action::Parameters).then_some(position),
            )));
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
            let command = panels::reproduce(&state.focus, context.scene()?, context.plugins);
            let text =
                format!("{command}\n\nIt is on your clipboard, if your terminal accepts OSC 52.");
            state.overlay = Some(Overlay::notice("The command for this view", &text));
            state.effects.push(Effect::Copy(command));
        }
        Action::Help => state.overlay = Some(Overlay::help(focus.panel, context.theme)),
        Action::Repaint => state.effects.push(Effect::Repaint),
        Action::Suspend => state.effects.push(Effect::Suspend),
        Action::Quit
            if !state.chores.is_empty()
                && !matches!(state.overlay, Some(Overlay::Confirm(Deed::QuitWhileWriting))) =>
        {
            state.overlay = Some(Overlay::Confirm(Deed::QuitWhileWriting));
        }
        Action::Quit => state.effects.push(Effect::Quit),
        // It concerns the jobs, which the workbench holds.
        Action::Reload => {}
    }
    Ok(())
}
