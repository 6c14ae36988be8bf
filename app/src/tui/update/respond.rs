//! Keys within a menu, prompt, form or notice.

use super::{answer, context::Context, edit, size, write};
use crate::tui::overlay::{Choice, Confirmation, Entry, Menu, Overlay, complete_path};
use crate::tui::panels;
use crate::tui::state::{Effect, State};
use crate::tui::vocabulary::{Action, Question, Response, stepped};
use netspine_engine::{Error, Result};

pub fn type_text(state: &mut State, context: &mut Context, text: &str) {
    edit_text(state, context, |entry| entry.insert(text));
}

fn edit_text(state: &mut State, context: &mut Context, change: impl FnOnce(&mut Entry)) {
    let Some(entry) = context.overlay.as_mut().and_then(Overlay::entry) else { return };
    change(entry);
    state.message = None;
    match context.overlay.as_mut() {
        Some(Overlay::Menu(menu)) => menu.narrow(context.scene),
        Some(Overlay::Prompt(prompt)) if prompt.question == Question::Filter => {
            state.focus.search(prompt.answer.text())
        }
        _ => {}
    }
}

pub fn apply(
    state: &mut State,
    context: &mut Context,
    response: Response,
    step: isize,
) -> Result<()> {
    let Some(overlay) = context.overlay.as_mut() else { return Ok(()) };
    match (response, overlay) {
        (Response::Choose, Overlay::Reading(reading)) => reading.choose(step),
        (Response::Adjust, Overlay::Reading(reading)) => reading.adjust(step),
        (Response::Assign(role), Overlay::Reading(reading)) => reading.assign(role)?,
        (Response::Remedy, Overlay::Reading(reading)) => reading.apply_remedy(step as usize - 1)?,
        (Response::UndoRemedy, Overlay::Reading(reading)) => reading.undo_remedy()?,
        (Response::Clear, Overlay::Reading(reading)) => reading.reset(),
        (Response::Accept, Overlay::Reading(reading)) if reading.failure().is_some() => {
            return Err(Error::Usage(
                "it cannot be read like this; change a role or a choice".to_owned(),
            ));
        }
        (Response::Erase, _) => edit_text(state, context, Entry::erase),
        (Response::Clear, _) => edit_text(state, context, |entry| *entry = Entry::default()),
        (Response::Complete, overlay) => {
            if let Some(text) = completion(overlay) {
                edit_text(state, context, |entry| *entry = Entry::typed(text));
            }
        }
        (Response::Choose, Overlay::Menu(menu)) => {
            menu.cursor = stepped(menu.cursor, step, menu.shown.len())
        }
        (Response::Choose, Overlay::Form(form)) => form.fields.choose(step),
        (Response::Choose, Overlay::Figure(form)) => form.fields.choose(step),
        (Response::Choose, Overlay::Notice(notice)) => {
            notice.scroll.set(notice.scroll.get().saturating_add_signed(step))
        }
        (Response::Adjust, Overlay::Form(form)) => form.adjust(step),
        (Response::Adjust, Overlay::Figure(form)) => form.fields.adjust(step),
        (Response::Adjust, Overlay::Prompt(prompt)) => prompt.answer.step(step),
        (Response::Choose | Response::Adjust | Response::Assign(_), _) => {}
        (Response::Remedy | Response::UndoRemedy, _) => {}
        (Response::Dismiss, _) => dismiss(state, context),
        (Response::Accept, _) => {
            // It opens again if the answer is refused, so that what was typed can be mended.
            let Some(overlay) = context.overlay.take() else { return Ok(()) };
            accept(state, context, &overlay).inspect_err(|_| {
                *context.overlay = Some(overlay).filter(|overlay| overlay.mode().takes_text())
            })?;
        }
    }
    Ok(())
}

fn completion(overlay: &Overlay) -> Option<String> {
    match overlay {
        Overlay::Menu(menu) => match menu.shown.get(menu.cursor) {
            Some(item)
                if menu.question != Question::Command || !menu.query.text().contains(' ') =>
            {
                Some(item.label.clone())
            }
            Some(_) => None,
            None => Some(complete_path(menu.query.text())),
        },
        Overlay::Prompt(prompt) if matches!(prompt.question, Question::Write(_)) => {
            Some(complete_path(prompt.answer.text()))
        }
        Overlay::Figure(form) if form.takes_path() => {
            Some(complete_path(form.fields.all[form.fields.cursor].entry.text()))
        }
        _ => None,
    }
}

fn dismiss(state: &mut State, context: &mut Context) {
    match context.overlay.take() {
        Some(Overlay::Prompt(prompt)) if prompt.question == Question::Filter => {
            state.focus.clear_search()
        }
        Some(Overlay::Reading(reading)) if state.exits_on_failure => {
            let failure = reading.failure().cloned();
            state.effects.push(failure.map_or(Effect::Quit, Effect::Fail));
        }
        // There is nothing behind the first picker.
        Some(Overlay::Menu(_)) if !state.has_input() => state.effects.push(Effect::Quit),
        _ => {}
    }
}

fn accept(state: &mut State, context: &mut Context, overlay: &Overlay) -> Result<()> {
    match overlay {
        Overlay::Menu(menu) => return choose(state, context, menu),
        Overlay::Prompt(prompt) => {
            return answer::apply(state, context, prompt.question, prompt.answer.text());
        }
        Overlay::Form(form) => match (form.variant()?, form.replaces) {
            (variant, Some(position)) => state.change(|workspace| {
                workspace.backbones[position] = size::admit(workspace, variant)
            }),
            (variant, None) if state.workspace.variants().contains(&variant) => {
                return Err(Error::Usage(
                    "change a parameter or the cut, so that the variant differs".to_owned(),
                ));
            }
            (variant, None) => edit::add(state, variant),
        },
        Overlay::Figure(form) => {
            return write::request_figure(state, context, form.style()?, &form.file());
        }
        Overlay::Reading(reading) => {
            state.change(|workspace| workspace.clone_from(&reading.workspace));
            state.input_revision = reading.revision;
        }
        Overlay::Confirm(Confirmation::Overwrite(product, path)) => {
            return write::start(state, context.scene()?, *product, path);
        }
        Overlay::Confirm(Confirmation::QuitWhileWriting) => state.effects.push(Effect::Quit),
        Overlay::Notice(_) => {}
    }
    Ok(())
}

fn choose(state: &mut State, context: &mut Context, menu: &Menu) -> Result<()> {
    let typed = menu.query.text().trim();
    match menu.shown.get(menu.cursor).map(|item| &item.choice) {
        Some(&Choice::Action(action)) => match (action, typed.split_once(' ')) {
            (Action::Ask(question), Some((_, argument))) => {
                answer::apply(state, context, question, argument)?
            }
            _ => context.follow_up = Some(action),
        },
        Some(Choice::Input(input)) => answer::open(state, *input.clone())?,
        Some(Choice::Folder(folder)) => {
            *context.overlay = Some(Overlay::Menu(Menu::of_folder(folder)))
        }
        Some(&Choice::Node(node)) => panels::go_to_node(&mut state.focus, context.scene()?, node)?,
        Some(Choice::Dive(steps)) => answer::dive(state, context.scene()?, steps.clone())?,
        Some(Choice::Start(text)) => {
            *context.overlay = Some(Overlay::ask(menu.question, state, context.scene));
            type_text(state, context, text);
            state.say(format!("go on with a condition, as in {text}>=2 or {text}=value"));
        }
        Some(Choice::Text(text)) => answer::apply(state, context, menu.question, text)?,
        None if menu.question == Question::Open => {
            answer::open_typed(state, context, &menu.folder, typed)?
        }
        None => answer::apply(state, context, menu.question, typed)?,
    }
    Ok(())
}
