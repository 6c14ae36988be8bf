//! The keys that matter here and now. `?` has all the others.

use crate::tui::draw::Pen;
use crate::tui::state::{Scene, State};
use crate::tui::vocabulary::{Action, Command, Keys, PanelId, Place, Scope};
use crate::tui::{keymap, panels};
use ratatui::style::Stylize;
use ratatui::text::Line;

/// The most specific come first, as far as they fit. The ways to the rest and out are always shown.
pub fn line(
    pen: &Pen,
    width: u16,
    place: Place,
    state: &State,
    scene: Option<&Scene>,
) -> Line<'static> {
    let mut commands: Vec<&Command> = Vec::new();
    for command in keymap::valid(place).filter(|command| !command.hint.is_empty()) {
        let is_repeat =
            |other: &&Command| other.keys == command.keys || other.action == command.action;
        let is_shown = match place {
            Place::Panel(id) | Place::Sliced(id) => matters(command, id, state, scene),
            Place::Overlay(_) => true,
        };
        if is_shown && !commands.iter().any(is_repeat) {
            commands.push(command);
        }
    }
    let hint = |command: &Command| {
        let keys = match (place, command.keys) {
            (Place::Sliced(_), Keys::Horizontal) => "h l".to_owned(),
            (_, keys) => keys.label(pen.theme.ascii),
        };
        Line::from(vec![keys.bold(), format!(" {}  ", command.hint).into()])
    };
    let (lasting, others): (Vec<_>, Vec<_>) =
        commands.into_iter().partition(|command| is_lasting(command.action));
    let lasting: Vec<Line> = lasting.into_iter().map(hint).collect();
    // The gap after the last hint may run off the screen.
    let mut room = (usize::from(width) + 2).saturating_sub(lasting.iter().map(Line::width).sum());
    let fits = |hint: &Line| room.checked_sub(hint.width()).map(|left| room = left).is_some();
    let hints = others.into_iter().map(hint).take_while(fits).chain(lasting);
    hints.flat_map(|hint| hint.spans).collect()
}

fn is_lasting(action: Action) -> bool {
    matches!(action, Action::Help | Action::Quit)
}

fn matters(command: &Command, id: PanelId, state: &State, scene: Option<&Scene>) -> bool {
    let panel = panels::get(id);
    let Some(scene) = scene.filter(|_| !is_lasting(command.action)) else {
        return is_lasting(command.action);
    };
    let is_offered = match command.action {
        _ if matches!(command.scope, Scope::Panel | Scope::Slices) => true,
        Action::Backbone => scene.variants.len() > 1,
        Action::Undo => return state.can_undo(),
        action => panel.info().hints.contains(&action),
    };
    is_offered && !panel.is_idle(&state.focus, scene, command.action)
}
