//! An entry of a menu.

use crate::tui::vocabulary::Action;
use netspine_engine::{Input, Narrowing};
use std::path::PathBuf;

#[derive(Clone)]
pub enum Choice {
    Action(Action),
    Input(Box<Input>),
    Folder(PathBuf),
    Node(u32),
    Dive(Vec<Narrowing>),
    /// The start of an answer, for the user to finish.
    Start(String),
    /// The same as typing this answer.
    Text(String),
}

#[derive(Clone)]
pub struct Item {
    pub label: String,
    pub(super) detail: String,
    pub choice: Choice,
}

impl Item {
    pub fn new(label: String, detail: &str, choice: Choice) -> Self {
        Self { label, detail: detail.to_owned(), choice }
    }

    pub fn word(word: &str, detail: &str) -> Self {
        Self::new(word.to_owned(), detail, Choice::Text(word.to_owned()))
    }
}
