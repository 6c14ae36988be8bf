//! Keeps the dataset and the plugins in step with what the state asks for.

use crate::options::Plugins;
use crate::tui::overlay::{Overlay, Reading};
use crate::tui::state::{Effect, State, recent, resume};
use crate::tui::vocabulary::{in_workbench_words, together};
use netspine_engine::messages::{Code, Diagnostic, Level};
use netspine_engine::{Dataset, Engine, Error, Input, Registry, plugins::SearchPath};
use std::sync::Arc;

/// A dataset, and which reading of its files it is.
struct Open {
    dataset: Arc<Dataset>,
    /// The workspace's input, which has further files if each is a slice.
    input: Input,
    revision: u64,
}

pub struct Sources {
    plugins: Plugins,
    search: SearchPath,
    /// The search, until the loop has begun to watch its folders.
    pub unwatched: Option<SearchPath>,
    registry: Option<Arc<Registry>>,
    plugin_revision: u64,
    /// Whether the user asked for this revision, and so for the plugins to run again.
    reruns_plugins: bool,
    open: Option<Open>,
    /// What the reading window showed last.
    previewed: Option<Input>,
}

impl Sources {
    pub fn new(plugins: Plugins) -> Self {
        let search = plugins.search();
        Self {
            plugins,
            unwatched: Some(search.clone()),
            search,
            registry: None,
            plugin_revision: 0,
            reruns_plugins: false,
            open: None,
            previewed: None,
        }
    }

    pub fn plugins(&self) -> &Plugins {
        &self.plugins
    }

    pub fn registry(&self) -> Option<Arc<Registry>> {
        self.registry.clone()
    }

    pub fn reload_plugins(&mut self) {
        self.plugin_revision += 1;
        self.reruns_plugins = false;
    }

    /// Reloads the plugins and runs them again, whatever is cached.
    pub fn rerun_plugins(&mut self) {
        self.reload_plugins();
        self.reruns_plugins = true;
    }

    /// The dataset that the state asks for, once it is read.
    pub fn dataset(&self, state: &State) -> Option<Arc<Dataset>> {
        let is_current = |open: &&Open| {
            open.input == state.workspace.input
                && *open.dataset.input() == state.workspace.first_input()
                && open.revision == state.input_revision
        };
        self.open.as_ref().filter(is_current).map(|open| open.dataset.clone())
    }

    pub fn is_loading(&self, state: &State) -> bool {
        self.dataset(state).is_none()
    }

    pub fn abandon_input(&self, state: &mut State) {
        state.abandon_input(self.open.as_ref().map(|open| (&open.input, open.revision)));
    }

    /// Asks the engine for whatever is missing, and takes what is ready.
    pub fn follow(&mut self, engine: &Engine, state: &mut State, overlay: &mut Option<Overlay>) {
        self.follow_plugins(engine, state);
        if state.has_input() && self.is_loading(state) {
            match engine.dataset(&state.workspace.first_input(), state.input_revision) {
                Ok(dataset) => self.adopt(dataset, state, overlay),
                Err(Error::Pending) => {}
                Err(error) => self.report_unreadable(error, engine, state, overlay),
            }
        }
        if let Some(Overlay::Reading(reading)) = overlay {
            reading.refresh(engine);
            state.seen_warnings = reading.warnings();
            self.previewed = Some(reading.workspace.input.clone());
        }
    }

    /// Opens the reading window if a choice there may help, and otherwise only says what is wrong.
    fn report_unreadable(
        &self,
        error: Error,
        engine: &Engine,
        state: &mut State,
        overlay: &mut Option<Overlay>,
    ) {
        let may_mend = match engine.preview(&state.workspace.first_input(), state.input_revision) {
            Err(Error::Pending) => return,
            preview => preview.is_ok_and(|preview| Reading::may_mend(&error, &preview)),
        };
        if !may_mend && state.exits_on_failure {
            return state.effects.push(Effect::Fail(error));
        }
        *overlay = Some(match may_mend {
            true => reading_window(state),
            false => Overlay::notice(
                "That cannot be read",
                &in_workbench_words(&error.diagnostic().text()),
            ),
        });
        self.abandon_input(state);
        state.bookmark = None;
        state.log(error.to_string());
    }

    fn adopt(&mut self, dataset: Arc<Dataset>, state: &mut State, overlay: &mut Option<Overlay>) {
        let (input, graph) = (dataset.input(), dataset.graph());
        let had_network = self.open.is_some();
        let old = self.open.take().filter(|old| old.dataset.input().file == input.file);
        let is_new_file = old.is_none()
            && state.workspace.sha256.is_none()
            && state.workspace.narrowing.is_empty()
            && state.workspace.split.is_none()
            && self.previewed.take().as_ref() != Some(input);
        let keeps_graph = old.as_ref().is_some_and(|old| {
            old.dataset.graph().node_count() == graph.node_count()
                && old.dataset.edges() == dataset.edges()
        });
        // What plugins said of the last network would be taken to be about this one.
        if had_network && !keeps_graph {
            state.focus.log = Arc::default();
        }
        let mut notices: Vec<_> = dataset.diagnostics().iter().collect();
        notices.retain(|one| one.level() == Level::Notice);
        // Only the first fit on the status line, and the overview says what a sample is.
        notices.sort_by_key(|one| one.code() == Code::Sample);
        let mut notices = in_workbench_words(&together(notices));
        // After a dropped connection, most people type the same command again.
        let is_fresh_start = !had_network && state.workspace.sha256.is_none();
        if let Some(offer) = is_fresh_start.then(|| resume::offer_for(input)).flatten() {
            notices = format!("o resumes your work on this file from {}; {notices}", offer.age);
        }
        state.mention(notices);

        let differs_from_saved =
            state.workspace.sha256.take().is_some_and(|saved| saved != dataset.sha256());
        if let Some(bookmark) = state.bookmark.as_mut().filter(|_| differs_from_saved) {
            bookmark.forget_nodes();
        }
        // A toggle reads the files again, and they may have changed meanwhile.
        let differs_from_open = old.is_some_and(|old| {
            let before = old.dataset.input();
            let has_same_files = before.files().eq(input.files())
                && before.nodes == input.nodes
                && before.labels == input.labels;
            old.revision == state.input_revision
                && has_same_files
                && old.dataset.sha256() != dataset.sha256()
        });
        if differs_from_saved || differs_from_open {
            let since =
                if differs_from_saved { "this workspace was saved" } else { "it was opened" };
            let warning = format!(
                "{} has changed since {since}, so results may differ.",
                input.digested_files()
            );
            *overlay = Some(Overlay::notice("The input has changed", &warning));
            state.log(warning);
            state.reread_input();
        }
        // There is nothing to study, and most likely a column has the wrong role.
        let mut warnings = dataset.diagnostics().iter().filter(|one| one.level() == Level::Warning);
        let is_unseen = warnings.any(|warning| !state.seen_warnings.contains(warning));
        // A guess is shown once, when its file is opened afresh.
        let is_guess =
            |one: &Diagnostic| one.code() == Code::Guessed || Dataset::is_about_part(one);
        let is_to_check = is_new_file && dataset.diagnostics().iter().any(is_guess);
        if (is_to_check || (graph.edge_count() == 0 && is_unseen)) && overlay.is_none() {
            *overlay = Some(reading_window(state));
        }
        recent::remember(
            &state
                .workspace_file
                .as_ref()
                .map_or_else(|| state.workspace.first_input(), Input::new),
        );
        state.exits_on_failure = false;
        self.open = Some(Open {
            dataset,
            input: state.workspace.input.clone(),
            revision: state.input_revision,
        });
    }

    /// The old plugins stay in use until the new ones have been found.
    fn follow_plugins(&mut self, engine: &Engine, state: &mut State) {
        if state
            .bookmark
            .as_ref()
            .is_some_and(|bookmark| self.plugins.add_folders(&bookmark.plugin_dirs))
        {
            self.search = self.plugins.search();
            self.unwatched = Some(self.search.clone());
            self.reload_plugins();
        }
        let registry = match self.reruns_plugins {
            true => engine.registry_to_rerun(&self.search, self.plugin_revision),
            false => engine.registry(&self.search, self.plugin_revision),
        };
        let Ok(registry) = registry else { return };
        if self.registry.as_ref().is_some_and(|old| Arc::ptr_eq(old, &registry)) {
            return;
        }
        if self.registry.replace(registry.clone()).is_some() {
            state.say("plugins reloaded");
            state.log("plugins reloaded".to_owned());
        }
        for problem in registry.problems() {
            state.log(format!("warning: {problem}"));
            state.complain(&Error::Failed(problem.clone()));
        }
    }
}

fn reading_window(state: &State) -> Overlay {
    Overlay::Reading(Box::new(Reading::new(state.workspace.clone(), state.input_revision)))
}
