//! The words that all other layers share: actions, keys, commands and the ids of panels.

mod action;
mod command;
mod commands;
mod event;
mod keys;
mod wording;

pub use action::{Action, Edit, Gesture, PanelId, Product, Question, Response, Stride};
pub use command::{Command, Mode, Place, Scope, command};
pub use commands::COMMANDS;
pub use event::{Event, Report};
pub use keys::{Keys, cycled, stepped};
pub use wording::{
    choice_name, finding, in_reading_words, in_workbench_words, key_for, remedies_of, together,
};
