//! The state, the jobs that serve it, and one round of asking and drawing.

mod loading;

use super::action::{Action, Question};
use super::commands;
use super::draw::{Pen, Theme};
use super::overlay::Overlay;
use super::state::{Effect, State};
use super::{chrome, resume, scene::Scene, update};
use crate::{backbones, options};
use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use netspine_engine::{Dataset, Error, Jobs, Registry, Result, Study, Workspace, plugins::Search};
use ratatui::{buffer::Buffer, layout::Rect};
use std::{sync::Arc, time::Instant};

pub struct Workbench {
    pub(super) state: State,
    jobs: Jobs,
    theme: Theme,
    plugins: options::Plugins,
    search: Search,
    /// The dataset in use, and the input revision that it answers.
    dataset: Option<(Arc<Dataset>, u64)>,
    registry: Option<Arc<Registry>>,
    plugin_revision: u64,
    /// Whether the backbones are still the default ones, which the user's own plugins join.
    has_default_backbones: bool,
    /// Set by `--all`, until the network shows which backbones apply.
    adds_all: bool,
    /// The command line's cut, for the backbones that join once the plugins and network are known.
    launch_cut: Option<backbone_api::Cut>,
}

impl Workbench {
    pub fn new(
        arguments: &options::Launch,
        theme: Theme,
        wake: impl Fn() + Send + Sync + 'static,
    ) -> Result<Self> {
        let (mut state, selection) = (State::default(), &arguments.selection);
        let workspace = &mut state.workspace;
        workspace.settings =
            selection.settings(arguments.effort.settings(&arguments.plugins)?, 1)?;
        let named = if selection.backbones.is_empty() {
            backbones::paper()
        } else {
            selection.backbones.clone()
        };
        workspace.backbones = selection.cut.apply(&named)?;
        workspace.consensus = selection.consensus;
        // The convex skeleton, or else the last that the user named.
        state.focus.selected = selection.backbones.len().checked_sub(1).unwrap_or(1);
        let nothing_saved = || {
            Error::Failed(
                "there is no workspace to resume; one is saved when a connection drops".to_owned(),
            )
        };
        let resumed = arguments
            .resume
            .then(|| resume::saved().into_iter().next().ok_or_else(nothing_saved))
            .transpose()?;
        let files = resumed.map_or(arguments.files.clone(), |file| vec![file]);
        if let Some(file) = files.first() {
            if Workspace::is_saved_at(file) && arguments.makes_choices() {
                return Err(Error::Usage("a saved workspace has its own backbones, seed and reading flags; change them once it is open".to_owned()));
            }
            update::open(&mut state, arguments.reading.input(&files))?;
            state.exits_on_failure = true;
        }
        Ok(Self {
            adds_all: selection.all,
            launch_cut: selection.cut.cut()?,
            has_default_backbones: selection.backbones.is_empty()
                && state.workspace.sha256.is_none(),
            state,
            jobs: Jobs::new(arguments.effort.threads(), wake),
            theme,
            plugins: arguments.plugins.clone(),
            search: arguments.plugins.search(),
            dataset: None,
            registry: None,
            plugin_revision: 0,
        })
    }

    /// One round: asks the engine for all that is on screen, and schedules what is missing.
    pub fn render(&mut self, area: Rect) -> Buffer {
        self.poll_chores();
        let scene = self.scene();
        self.jobs.postpone();
        self.jobs.take_log().into_iter().for_each(|line| self.state.log(line));
        let mut screen = Buffer::empty(area);
        let mut pen = Pen::new(&mut screen, self.theme);
        chrome::draw(&mut pen, area, &self.state, scene.as_ref());
        self.jobs.schedule();
        chrome::draw_status(&mut pen, area, &self.state, &self.jobs);
        screen
    }

    pub fn press(&mut self, key: KeyEvent) {
        // Esc followed at once by most keys arrives as that key with Alt, often so over SSH.
        if key.modifiers.contains(KeyModifiers::ALT)
            && matches!(key.code, KeyCode::Char(_) | KeyCode::Enter | KeyCode::Tab)
        {
            self.press(KeyCode::Esc.into());
            return self.press(KeyEvent::new(key.code, key.modifiers - KeyModifiers::ALT));
        }
        match (commands::dispatch(self.state.place(), key), key.code) {
            (Some((action, step)), _) => self.act(action, step),
            (None, KeyCode::Char(typed)) if !key.modifiers.contains(KeyModifiers::CONTROL) => {
                self.paste(&typed.to_string())
            }
            _ => {}
        }
    }

    /// Text goes to the open prompt or menu, and is never taken for keys.
    pub fn paste(&mut self, text: &str) {
        let scene = self.scene();
        update::type_text(&mut self.state, scene.as_ref(), text);
    }

    fn act(&mut self, action: Action, step: isize) {
        let scene = self.scene();
        self.state.message = None;
        let mut follow_up = None;
        let outcome = match action {
            Action::Reload => {
                self.jobs.resume();
                self.reload_plugins();
                Ok(())
            }
            Action::Cancel if self.is_loading() && self.state.has_input() => {
                self.abandon_input();
                Ok(())
            }
            Action::Cancel if self.is_busy() => {
                self.jobs.cancel();
                self.state.chores.clear();
                Ok(())
            }
            _ => {
                let (scene, plugins, theme) = (scene.as_ref(), &self.plugins, self.theme);
                let mut context = update::Context { scene, plugins, theme, follow_up: None };
                let outcome = update::apply(&mut self.state, &mut context, action, step);
                follow_up = context.follow_up;
                outcome
            }
        };
        if let Err(error) = outcome {
            self.state.complain(&error);
        }
        if let Some(action) = follow_up {
            self.act(action, 1);
        }
    }

    pub fn reload_plugins(&mut self) {
        self.plugin_revision += 1;
    }

    pub fn is_busy(&self) -> bool {
        self.jobs.outstanding() > 0
    }

    /// Waits until a job ends, if quick ones are running and there is time. Says whether it waited.
    pub fn wait_for_quick_work(&self, deadline: Instant) -> bool {
        let time_left =
            deadline.checked_duration_since(Instant::now()).filter(|_| self.jobs.has_quick_work());
        time_left.map(|time_left| self.jobs.wait(time_left)).is_some()
    }

    pub fn has_effects(&self) -> bool {
        !self.state.effects.is_empty()
    }

    pub fn take_effects(&mut self) -> Vec<Effect> {
        std::mem::take(&mut self.state.effects)
    }

    pub fn workspace_to_save(&self) -> Option<Workspace> {
        let mut workspace = self.state.workspace.clone();
        if let Some((dataset, _)) = self.dataset.as_ref().filter(|_| !self.is_loading()) {
            workspace.sha256 = Some(dataset.sha256().to_owned());
        }
        self.state.has_input().then_some(workspace)
    }

    fn scene(&mut self) -> Option<Scene> {
        self.follow_plugins();
        self.follow_input();
        self.follow_reading();
        if !self.state.has_input() && self.state.overlay.is_none() {
            self.state.overlay = Some(Overlay::ask(Question::Open, &self.state, None));
        }
        let (dataset, _) = self.dataset.clone().filter(|_| !self.is_loading())?;
        let study = Study::new(
            self.jobs.engine().clone(),
            dataset,
            self.registry.clone()?,
            self.state.workspace.settings,
        );
        if std::mem::take(&mut self.adds_all) {
            let backbones = &mut self.state.workspace.backbones;
            let named = backbones.len();
            backbones::add_applicable(&study, backbones);
            backbones[named..].iter_mut().for_each(|added| added.cut.clone_from(&self.launch_cut));
        }
        let (variants, focus) = (self.state.workspace.variants(), &mut self.state.focus);
        focus.selected = focus.selected.min(variants.len() - 1);
        focus.other = focus.other.min(variants.len());
        Some(Scene::refining(study, variants))
    }

    fn poll_chores(&mut self) {
        for chore in std::mem::take(&mut self.state.chores) {
            match chore() {
                Err(Error::Pending) => self.state.chores.push(chore),
                Err(error) => {
                    self.state.log(error.to_string());
                    self.state.complain(&error);
                }
                Ok(outcome) => {
                    self.state.log(outcome.to_string());
                    self.state.say(outcome.as_str());
                }
            }
        }
    }
}
