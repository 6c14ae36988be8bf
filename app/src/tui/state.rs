//! All that the user has chosen. What is on screen follows from this and the engine's answers.

use super::action::Edit;
use super::commands::Place;
use super::overlay::Overlay;
use super::panels::{PanelId, Views};
use netspine_engine::{Error, Input, Result, Workspace};
use std::{path::PathBuf, sync::Arc};

const MOST_LOG_LINES: usize = 2000;

/// What is being looked at. Unlike the workspace, it changes no result.
#[derive(Clone, Default)]
pub struct Focus {
    pub panel: PanelId,
    /// The selected backbone's position among the variants.
    pub selected: usize,
    /// The second of a pair, as a column of the comparison: 0 is the network.
    pub other: usize,
    pub node: Option<u32>,
    pub marked: Vec<u32>,
    /// The text that rows of tables must hold.
    pub filter: String,
    /// The network's community that rows of nodes must be in.
    pub community: Option<u32>,
    pub views: Views,
    pub log: Arc<Vec<String>>,
}

impl Focus {
    pub fn search(&mut self, text: &str) {
        text.clone_into(&mut self.filter);
        self.views.rewind();
    }

    pub fn clear_search(&mut self) {
        self.search("");
        self.community = None;
    }

    pub fn toggle_mark(&mut self, node: u32) {
        match self.marked.binary_search(&node) {
            Ok(position) => drop(self.marked.remove(position)),
            Err(position) => self.marked.insert(position, node),
        }
    }

    /// Forgets everything that names nodes or edges by number.
    pub fn forget_nodes(&mut self) {
        *self = Self {
            panel: self.panel,
            selected: self.selected,
            other: self.other,
            log: self.log.clone(),
            ..Self::default()
        };
    }
}

/// Something that only the event loop can do.
pub enum Effect {
    Quit,
    Fail(Error),
    Suspend,
    Repaint,
    Copy(String),
}

pub struct Message {
    pub text: String,
    pub is_error: bool,
}

/// A file being written. It is asked each round until it tells how it went.
pub type Chore = Box<dyn Fn() -> Result<Arc<String>>>;

#[derive(Default)]
pub struct State {
    pub workspace: Workspace,
    pub focus: Focus,
    pub overlay: Option<Overlay>,
    pub message: Option<Message>,
    pub chores: Vec<Chore>,
    pub effects: Vec<Effect>,
    /// Where the workspace was opened from or last saved.
    pub workspace_file: Option<PathBuf>,
    /// Which reading of the input is wanted.
    pub input_revision: u64,
    /// The warnings about the reading that the user has seen in full, and need not stay in view.
    pub seen_warnings: Vec<String>,
    /// Set while a file named on the command line has not opened. Giving up on it ends the program.
    pub exits_on_failure: bool,
    /// The previous action, if it was an edit: a run of cut moves is undone as one.
    pub last_edit: Option<Edit>,
    readings: u64,
    past: Vec<Workspace>,
    future: Vec<Workspace>,
}

impl State {
    /// Where the keyboard is.
    pub fn place(&self) -> Place {
        self.overlay
            .as_ref()
            .map_or(Place::Panel(self.focus.panel), |overlay| Place::Overlay(overlay.mode()))
    }

    pub fn has_input(&self) -> bool {
        !self.workspace.input.file.as_os_str().is_empty()
    }

    /// Changes the workspace so that it can be undone.
    pub fn change(&mut self, edit: impl FnOnce(&mut Workspace)) {
        let before = self.workspace.clone();
        edit(&mut self.workspace);
        if self.workspace != before {
            self.future.clear();
            self.past.push(before);
        }
    }

    pub fn undo(&mut self) -> bool {
        let earlier = self.past.pop_if(|earlier| !earlier.input.file.as_os_str().is_empty());
        earlier
            .map(|earlier| self.future.push(std::mem::replace(&mut self.workspace, earlier)))
            .is_some()
    }

    pub fn redo(&mut self) -> bool {
        self.future
            .pop()
            .map(|later| self.past.push(std::mem::replace(&mut self.workspace, later)))
            .is_some()
    }

    /// Goes back to the input that is open, if any, as when another cannot be read.
    pub fn abandon_input(&mut self, open: Option<(&Input, u64)>) {
        let (input, revision) =
            open.map(|(input, revision)| (input.clone(), revision)).unwrap_or_default();
        if self.workspace.input != input
            && let Some(before) = self.past.pop_if(|before| before.input == input)
        {
            self.workspace = before;
        }
        (self.workspace.input, self.workspace.sha256, self.input_revision) =
            (input, None, revision);
    }

    /// Has the input read afresh, not taken from the cache.
    pub fn reread_input(&mut self) {
        self.readings += 1;
        self.input_revision = self.readings;
    }

    pub fn say(&mut self, text: impl Into<String>) {
        self.message = Some(Message { text: text.into(), is_error: false });
    }

    pub fn complain(&mut self, error: &Error) {
        let text = if *error == Error::Pending {
            "that is still being computed".to_owned()
        } else {
            error.to_string()
        };
        self.message = Some(Message { text, is_error: true });
    }

    pub fn log(&mut self, line: String) {
        let log = Arc::make_mut(&mut self.focus.log);
        if log.len() >= MOST_LOG_LINES {
            log.drain(..MOST_LOG_LINES / 4);
        }
        log.push(line);
    }
}
