//! All that the user has chosen. What is on screen follows from this and the engine's answers.

use super::focus::Focus;
use super::resume::Bookmark;
use crate::options::Additions;
use crate::tui::vocabulary::{Edit, PanelId, in_workbench_words};
use netspine_engine::messages::{Diagnostic, Remedy};
use netspine_engine::{Error, Input, Narrowing, Result, Slice, Split, Workspace};
use std::{path::PathBuf, sync::Arc};

const MOST_LOG_LINES: usize = 2000;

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
    /// Whether the log has all of it, so that it need not cover what the user has come to see.
    pub is_aside: bool,
}

/// A file being written. It is asked each round until it tells how it went.
pub type Export = Box<dyn Fn() -> Result<Arc<String>>>;

/// Where the user was before a dive.
struct Departure {
    /// The number of steps of narrowing.
    depth: usize,
    /// The key of the network, to whose nodes the focus refers.
    network: String,
    focus: Focus,
    /// The input and its split, if the dive was into one slice.
    split: Option<(Input, Split)>,
}

pub struct State {
    pub workspace: Workspace,
    pub focus: Focus,
    /// The backbones that join once the plugins and the network are known.
    pub additions: Option<Additions>,
    /// Where a resumed workbench was, until its network is open.
    pub bookmark: Option<Bookmark>,
    pub message: Option<Message>,
    pub exports: Vec<Export>,
    pub effects: Vec<Effect>,
    /// Where the workspace was opened from or last saved.
    pub workspace_file: Option<PathBuf>,
    /// Which reading of the input is wanted.
    pub input_revision: u64,
    /// The warnings about the reading that the user has seen in full, and need not stay in view.
    pub seen_warnings: Vec<Diagnostic>,
    /// The remedy that the last frame offered.
    pub offered: Option<Remedy>,
    /// Set while a file named on the command line has not opened. Giving up on it ends the program.
    pub exits_on_failure: bool,
    /// The previous action, if it was an edit: a run of cut moves is undone as one.
    pub last_edit: Option<Edit>,
    departures: Vec<Departure>,
    readings: u64,
    past: Vec<Workspace>,
    future: Vec<Workspace>,
}

impl State {
    pub fn new(panel: PanelId) -> Self {
        Self {
            workspace: Workspace::default(),
            focus: Focus::on(panel),
            additions: None,
            bookmark: None,
            message: None,
            exports: Vec::new(),
            effects: Vec::new(),
            workspace_file: None,
            input_revision: 0,
            seen_warnings: Vec::new(),
            offered: None,
            exits_on_failure: false,
            last_edit: None,
            departures: Vec::new(),
            readings: 0,
            past: Vec::new(),
            future: Vec::new(),
        }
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

    pub fn can_undo(&self) -> bool {
        self.past.last().is_some_and(|earlier| !earlier.input.file.as_os_str().is_empty())
    }

    pub fn undo(&mut self) -> bool {
        let earlier = self.can_undo().then(|| self.past.pop()).flatten();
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
        self.workspace.input = input;
        self.workspace.sha256 = None;
        self.input_revision = revision;
    }

    /// Opens a part of the network that has this key, or a part of one of its slices.
    pub fn dive(&mut self, network: &str, slice: Option<&Slice>, steps: Vec<Narrowing>) {
        let Workspace { input, split, narrowing, .. } = &self.workspace;
        self.departures.push(Departure {
            depth: narrowing.len(),
            network: network.to_owned(),
            focus: self.focus.clone(),
            split: split.clone().map(|split| (input.clone(), split)),
        });
        self.change(|workspace| {
            if let Some(slice) = slice {
                leave_slices(workspace, slice);
                workspace.narrowing.extend(slice.filters.iter().cloned().map(Narrowing::Where));
            }
            workspace.narrowing.extend(steps);
        });
    }

    /// Takes back the last dive, which may have been several steps, and says whether there was one.
    pub fn surface(&mut self) -> bool {
        let Some(shallower) = self.workspace.narrowing.len().checked_sub(1) else { return false };
        let last = self.departures.last().filter(|last| last.depth <= shallower);
        let depth = last.map_or(shallower, |last| last.depth);
        let split = last.and_then(|last| last.split.clone());
        self.change(|workspace| {
            workspace.narrowing.truncate(depth);
            if let Some((input, split)) = split {
                // The reading may have been changed meanwhile, and stays so.
                (workspace.input.file, workspace.input.more_files) = (input.file, input.more_files);
                workspace.split = Some(split);
            }
        });
        true
    }

    /// Ends the split. Where each file was a slice, the one in view stays open.
    pub fn unsplit(&mut self, slice: &Slice) {
        self.change(|workspace| leave_slices(workspace, slice));
    }

    /// Gives up a split that failed, for the one before it if there was one.
    pub fn abandon_split(&mut self) {
        let failed = self.workspace.split.take();
        let is_undone = |before: &mut Workspace| {
            before.split != failed
                && before.narrowing == self.workspace.narrowing
                && before.input == self.workspace.input
        };
        if let Some(before) = self.past.pop_if(is_undone) {
            self.workspace = before;
        }
    }

    /// Gives up the steps of narrowing from one that failed.
    pub fn abandon_narrowing(&mut self, depth: usize) {
        self.workspace.narrowing.truncate(depth);
        self.past.pop_if(|before| *before == self.workspace);
        self.departures.retain(|departure| departure.depth < depth);
    }

    /// Turns the focus to another network: to where it was there, if a dive began there.
    pub fn arrive_at(&mut self, network: &str) {
        let depth = self.workspace.narrowing.len();
        let is_here =
            |departure: &&Departure| departure.depth == depth && departure.network == network;
        match self.departures.iter().rfind(is_here) {
            Some(departure) => {
                self.focus = Focus { log: self.focus.log.clone(), ..departure.focus.clone() }
            }
            None => self.focus.forget_nodes(),
        }
        self.departures.retain(|departure| departure.depth < depth);
    }

    /// Has the input read afresh, not taken from the cache.
    pub fn reread_input(&mut self) {
        self.readings += 1;
        self.input_revision = self.readings;
    }

    pub fn say(&mut self, text: impl Into<String>) {
        self.message = Some(Message { text: text.into(), is_error: false, is_aside: false });
    }

    /// Says what the log holds too, as far as it fits on the status line.
    pub fn mention(&mut self, text: String) {
        self.message = Some(Message { text, is_error: false, is_aside: true });
    }

    pub fn complain(&mut self, error: &Error) {
        let text = if *error == Error::Pending {
            "that is still being computed".to_owned()
        } else {
            in_workbench_words(&error.diagnostic().text())
        };
        self.message = Some(Message { text, is_error: true, is_aside: false });
    }

    pub fn log(&mut self, line: String) {
        let log = Arc::make_mut(&mut self.focus.log);
        if log.len() >= MOST_LOG_LINES {
            log.drain(..MOST_LOG_LINES / 4);
        }
        log.push(line);
    }
}

fn leave_slices(workspace: &mut Workspace, slice: &Slice) {
    workspace.split = None;
    if let Some(file) = &slice.file {
        workspace.input.file.clone_from(file);
        workspace.input.more_files.clear();
    }
}
