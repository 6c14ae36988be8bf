//! The state, the jobs that serve it, and one round of asking and drawing.

mod descent;
mod pixels;
mod sources;
mod stepping;

use super::draw::{Graphics, Pen, Theme, Tile};
use super::overlay::Overlay;
use super::state::resume::{self, Bookmark};
use super::state::{Effect, Scene, State};
use super::vocabulary::{Action, Question};
use super::{chrome, keymap, panels, update};
use crate::options::{self, Request, Usual};
use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use descent::Descent;
use netspine_engine::{Error, Jobs, Result, Study, plugins::SearchPath};
use pixels::Pixels;
use ratatui::{buffer::Buffer, layout::Rect};
use sources::Sources;
use std::time::Instant;
use stepping::Stepping;

pub struct Workbench {
    pub(super) state: State,
    overlay: Option<Overlay>,
    jobs: Jobs,
    theme: Theme,
    sources: Sources,
    descent: Descent,
    stepping: Stepping,
    pixels: Pixels,
    /// Those of the last frame.
    tiles: Vec<Tile>,
}

impl Workbench {
    pub fn new(
        arguments: &options::Launch,
        theme: Theme,
        wake: impl Fn() + Send + Sync + 'static,
    ) -> Result<Self> {
        let mut files = arguments.files.clone();
        if arguments.resume {
            let nothing_saved =
                "there is no workspace to resume; one is saved when a connection drops";
            let newest = resume::saved().into_iter().next();
            files.push(newest.ok_or_else(|| Error::Failed(nothing_saved.to_owned()))?);
        }
        let selection = arguments.selection.choice()?;
        let request = Request::new(&files, &arguments.setup, &selection, Usual::comparison())?
            .splitting(&arguments.splitting)
            .varying(&arguments.varying)?;
        let mut state = State::new(panels::first());
        state.focus.selected = selection.first_selected();
        state.additions = Some(request.additions);
        state.exits_on_failure = !files.is_empty();
        update::adopt_workspace(&mut state, request.workspace, request.saved_at)?;
        Ok(Self {
            state,
            overlay: None,
            jobs: arguments.setup.effort.jobs(wake)?,
            theme,
            sources: Sources::new(arguments.setup.plugins.clone()),
            descent: Descent::default(),
            stepping: Stepping::default(),
            pixels: Pixels::new(arguments.graphics),
            tiles: Vec::new(),
        })
    }

    /// One round: asks the engine for all that is on screen, and schedules what is missing.
    pub fn render(&mut self, area: Rect) -> Buffer {
        self.poll_exports();
        let scene = self.scene();
        self.jobs.postpone();
        for line in self.jobs.take_log() {
            self.state.log(line);
        }
        let mut screen = Buffer::empty(area);
        let mut pen = Pen::new(&mut screen, self.theme);
        chrome::draw(&mut pen, area, &self.state, self.overlay.as_ref(), scene.as_ref());
        self.state.offered = pen.offered.take();
        self.jobs.schedule();
        chrome::draw_status(&mut pen, area, &self.state, &self.jobs, self.overlay.is_some());
        self.tiles = pen.tiles;
        screen
    }

    pub fn take_tiles(&mut self) -> Vec<Tile> {
        std::mem::take(&mut self.tiles)
    }

    /// Takes note of how the terminal shows pixels, or why it does not. That `is_final` once it has answered.
    pub fn use_graphics(&mut self, offered: Result<Graphics, &'static str>, is_final: bool) {
        self.theme.graphics = self.pixels.follow(offered, is_final, &mut self.state);
    }

    pub fn press(&mut self, key: KeyEvent) {
        // Esc followed at once by most keys arrives as that key with Alt, often so over SSH.
        if key.modifiers.contains(KeyModifiers::ALT)
            && matches!(key.code, KeyCode::Char(_) | KeyCode::Enter | KeyCode::Tab)
        {
            self.press(KeyCode::Esc.into());
            return self.press(KeyEvent::new(key.code, key.modifiers - KeyModifiers::ALT));
        }
        let place = chrome::place(&self.state, self.overlay.as_ref());
        match (keymap::dispatch(place, key), key.code) {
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
        let (state, mut context) = self.for_update(scene.as_ref());
        update::type_text(state, &mut context, text);
    }

    fn for_update<'a>(
        &'a mut self,
        scene: Option<&'a Scene>,
    ) -> (&'a mut State, update::Context<'a>) {
        let context = update::Context {
            scene,
            overlay: &mut self.overlay,
            plugins: self.sources.plugins(),
            theme: self.theme,
            follow_up: None,
        };
        (&mut self.state, context)
    }

    fn act(&mut self, action: Action, step: isize) {
        let scene = self.scene();
        self.state.message = None;
        let mut follow_up = None;
        let outcome = match action {
            Action::Graphics => self.pixels.toggle(),
            Action::Reload => {
                self.jobs.resume();
                self.sources.rerun_plugins();
                Ok(())
            }
            Action::Cancel if self.sources.is_loading(&self.state) && self.state.has_input() => {
                self.sources.abandon_input(&mut self.state);
                Ok(())
            }
            Action::Cancel if self.is_busy() => {
                self.jobs.cancel();
                if let Some(scene) = &scene {
                    update::keep_resamples_so_far(&mut self.state, scene);
                }
                self.state.exports.clear();
                Ok(())
            }
            _ => {
                let (state, mut context) = self.for_update(scene.as_ref());
                let outcome = update::apply(state, &mut context, action, step);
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
        self.sources.reload_plugins();
    }

    /// The places of plugins that nothing watches for changes yet.
    pub fn take_unwatched_plugins(&mut self) -> Option<SearchPath> {
        self.sources.unwatched.take()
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

    /// Saves the workspace and where the user is, and says whether there was anything to save.
    pub fn save_for_resuming(&self) -> Result<bool> {
        if !self.state.has_input() {
            return Ok(false);
        }
        let mut workspace = self.state.workspace.clone();
        if let Some(dataset) = self.sources.dataset(&self.state) {
            workspace.sha256 = Some(dataset.sha256().to_owned());
        }
        workspace.slice = workspace.split.as_ref().and(self.state.focus.slice.clone());
        // The numbers in a bookmark are those of the whole network.
        let mut focus = self.state.focus.clone();
        if let Some((slice, whole)) = focus.numbered_in.clone().zip(self.descent.in_view()) {
            panels::carry_over(&mut focus, &slice, whole.dataset());
        }
        let present = Bookmark::new(&focus, self.sources.plugins().folders());
        resume::save(&workspace, self.state.bookmark.as_ref().unwrap_or(&present))?;
        Ok(true)
    }

    fn scene(&mut self) -> Option<Scene> {
        let engine = self.jobs.engine();
        self.sources.follow(engine, &mut self.state, &mut self.overlay);
        if !self.state.has_input() && self.overlay.is_none() {
            self.overlay = Some(Overlay::ask(Question::Open, &self.state, None));
        }
        let dataset = self.sources.dataset(&self.state)?;
        let study = Study::new(
            engine.clone(),
            dataset,
            self.sources.registry()?,
            self.state.workspace.settings,
        )
        .with_community_names(&self.state.workspace.community_names);
        let study = self.descent.follow(study, &mut self.state, &mut self.overlay)?;
        if let Some(additions) = self.state.additions.take() {
            let own = additions.apply(&study, self.sources.plugins(), &mut self.state.workspace);
            self.state.focus.selected = own.last().unwrap_or(self.state.focus.selected);
        }
        let (variants, focus) = (self.state.workspace.variants(), &mut self.state.focus);
        focus.selected = focus.selected.min(variants.len() - 1);
        focus.other = focus.other.min(variants.len());
        let scene = self.stepping.scene(study, &mut self.state, &mut self.overlay)?;
        // Resampling goes on whichever panel is open.
        if scene.check_slice().is_ok() {
            scene.confidence(self.state.focus.selected);
        }
        if let Some(Overlay::Menu(menu)) = &mut self.overlay {
            menu.complete(&self.state, &scene);
        }
        Some(scene)
    }

    fn poll_exports(&mut self) {
        for export in std::mem::take(&mut self.state.exports) {
            match export() {
                Err(Error::Pending) => self.state.exports.push(export),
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
