//! A key with its action, its names and the places where it is valid.

use super::action::{Action, PanelId};
use super::keys::Keys;

pub struct Command {
    pub scope: Scope,
    pub keys: Keys,
    /// What the palette calls it; empty if it makes no sense there.
    pub name: &'static str,
    /// A word or two for the footer; empty if it stays off the footer.
    pub hint: &'static str,
    pub action: Action,
    pub help: &'static str,
}

/// Where a command is valid.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    /// In the panel that lists it.
    Panel,
    /// In every panel. The text heads its group in the help.
    Workbench(&'static str),
    /// In every panel while the network is split, before the panel's own.
    Slices,
    Overlays(&'static [Mode]),
    Always,
}

/// Where the keyboard is now.
#[derive(Clone, Copy)]
pub enum Place {
    Panel(PanelId),
    /// A panel, while the network is split.
    Sliced(PanelId),
    Overlay(Mode),
}

/// Which keys an overlay takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Menu,
    Prompt,
    Form,
    Reading,
    Confirm,
    Notice,
}

impl Mode {
    pub fn takes_text(self) -> bool {
        matches!(self, Self::Menu | Self::Prompt | Self::Form)
    }
}

impl Command {
    /// One of a panel's own commands.
    pub const fn of_panel(
        keys: Keys,
        name: &'static str,
        hint: &'static str,
        action: Action,
        help: &'static str,
    ) -> Self {
        command(Scope::Panel, keys, name, hint, action, help)
    }
}

pub const fn command(
    scope: Scope,
    keys: Keys,
    name: &'static str,
    hint: &'static str,
    action: Action,
    help: &'static str,
) -> Command {
    Command { scope, keys, name, hint, action, help }
}
