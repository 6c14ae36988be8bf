//! Keeps the dataset and the plugins in step with what the state asks for.

use super::Workbench;
use crate::backbones;
use crate::tui::overlay::{Overlay, Reading};
use crate::tui::state::Effect;
use netspine_engine::{Dataset, Error};
use std::sync::Arc;

impl Workbench {
    pub(super) fn is_loading(&self) -> bool {
        let is_current = |(dataset, revision): &(Arc<Dataset>, u64)| {
            *dataset.input() == self.state.workspace.input && *revision == self.state.input_revision
        };
        !self.dataset.as_ref().is_some_and(is_current)
    }

    pub(super) fn follow_input(&mut self) {
        if !self.state.has_input() || !self.is_loading() {
            return;
        }
        match self.jobs.engine().dataset(&self.state.workspace.input, self.state.input_revision) {
            Ok(dataset) => self.adopt(dataset),
            Err(Error::Pending) => {}
            Err(error) => self.report_unreadable(error),
        }
    }

    /// Opens the reading window if a choice there may help, and otherwise only says what is wrong.
    fn report_unreadable(&mut self, error: Error) {
        let reading = Reading::new(self.state.workspace.clone(), self.state.input_revision);
        let may_mend = match self.jobs.engine().preview(&reading.workspace.input, reading.revision)
        {
            Err(Error::Pending) => return,
            preview => preview.is_ok_and(|preview| Reading::may_mend(&error, &preview)),
        };
        if !may_mend && self.state.exits_on_failure {
            return self.state.effects.push(Effect::Fail(error));
        }
        self.abandon_input();
        self.state.log(error.to_string());
        self.state.overlay = Some(match may_mend {
            true => Overlay::Reading(Box::new(reading)),
            false => Overlay::notice("That cannot be read", &error.to_string()),
        });
    }

    /// Keeps the reading window's result in step with its choices.
    pub(super) fn follow_reading(&mut self) {
        if let Some(Overlay::Reading(reading)) = &mut self.state.overlay {
            reading.refresh(self.jobs.engine());
            self.state.seen_warnings = reading.warnings().to_vec();
        }
    }

    pub(super) fn abandon_input(&mut self) {
        self.state.abandon_input(
            self.dataset.as_ref().map(|(dataset, revision)| (dataset.input(), *revision)),
        );
    }

    fn adopt(&mut self, dataset: Arc<Dataset>) {
        let (state, input) = (&mut self.state, dataset.input());
        let had_network = self.dataset.is_some();
        let old = self.dataset.take().filter(|(old, _)| old.input().file == input.file);
        let has_same_graph = |old: &Dataset| {
            old.graph().node_count() == dataset.graph().node_count()
                && old.graph().edges() == dataset.graph().edges()
        };
        let keeps_graph = old.as_ref().is_some_and(|(old, _)| has_same_graph(old));
        if !keeps_graph {
            state.focus.forget_nodes();
        }
        // What plugins said of the last network would be taken to be about this one.
        if had_network && !keeps_graph {
            state.focus.log = Arc::default();
        }
        let notices =
            dataset.notices()[..dataset.notices().len() - dataset.warnings().len()].join("; ");
        state.say(if notices.len() > 78 { format!("(L shows all) {notices}") } else { notices });
        let differs_from_saved =
            state.workspace.sha256.take().is_some_and(|saved| saved != dataset.sha256());
        // A toggle reads the files again, and they may have changed meanwhile.
        let differs_from_open = old.is_some_and(|(old, revision)| {
            let has_same_files =
                (&old.input().nodes, &old.input().labels) == (&input.nodes, &input.labels);
            revision == state.input_revision && has_same_files && old.sha256() != dataset.sha256()
        });
        if differs_from_saved || differs_from_open {
            let since =
                if differs_from_saved { "this workspace was saved" } else { "it was opened" };
            let warning = format!(
                "{} has changed since {since}, so results may differ.",
                input.file.display()
            );
            state.overlay = Some(Overlay::notice("The input has changed", &warning));
            state.log(warning);
            state.reread_input();
        }
        // There is nothing to study, and most likely a column has the wrong role.
        let is_unseen = dataset.warnings() != state.seen_warnings;
        if dataset.graph().edge_count() == 0 && is_unseen && state.overlay.is_none() {
            let reading = Reading::new(state.workspace.clone(), state.input_revision);
            state.overlay = Some(Overlay::Reading(Box::new(reading)));
        }
        state.exits_on_failure = false;
        self.dataset = Some((dataset, state.input_revision));
    }

    /// The old plugins stay in use until the new ones have been found.
    pub(super) fn follow_plugins(&mut self) {
        let Ok(registry) = self.jobs.engine().registry(&self.search, self.plugin_revision) else {
            return;
        };
        if self.registry.as_ref().is_some_and(|old| Arc::ptr_eq(old, &registry)) {
            return;
        }
        if self.registry.replace(registry.clone()).is_some() {
            self.state.say("plugins reloaded");
            self.state.log("plugins reloaded".to_owned());
        } else if self.has_default_backbones {
            for own in backbones::own(&registry, &self.plugins) {
                self.state.focus.selected = self.state.workspace.backbones.len();
                self.state.workspace.backbones.push(own.with_cut(self.launch_cut.clone()));
            }
        }
        for problem in registry.problems() {
            self.state.log(format!("warning: {problem}"));
            self.state.complain(&Error::Failed(problem.clone()));
        }
    }
}
