//! All commands together: what dispatch, the footer, the help, the palette and the key reference go by.

use super::panels::{self, TABS};
use super::vocabulary::{Action, COMMANDS, Command, Place, Scope};
use crossterm::event::KeyEvent;

/// The commands that are valid in a place, the most specific first.
pub fn valid(place: Place) -> impl Iterator<Item = &'static Command> {
    let own = match place {
        Place::Panel(id) | Place::Sliced(id) => panels::get(id).info().commands,
        Place::Overlay(_) => &[],
    };
    let applies = move |command: &&Command| match (command.scope, place) {
        (Scope::Overlays(modes), Place::Overlay(mode)) => modes.contains(&mode),
        (Scope::Workbench(_), Place::Panel(_) | Place::Sliced(_)) | (Scope::Always, _) => true,
        _ => false,
    };
    let tabs = TABS.iter().map(|tab| &tab.open);
    let views = panels::all().map(|panel| &panel.info().show);
    let is_sliced = matches!(place, Place::Sliced(_));
    let stepping =
        COMMANDS.iter().filter(move |command| is_sliced && command.scope == Scope::Slices);
    stepping.chain(own).chain(tabs.chain(COMMANDS).chain(views).filter(applies))
}

/// The action and step that a key asks for.
pub fn dispatch(place: Place, key: KeyEvent) -> Option<(Action, isize)> {
    let is_typing = matches!(place, Place::Overlay(mode) if mode.takes_text());
    valid(place).find_map(|command| Some((command.action, command.keys.step(key, is_typing)?)))
}
