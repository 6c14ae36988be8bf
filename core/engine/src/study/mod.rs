//! Questions about one network and its backbones.

mod agreement;
mod comparison;
mod curves;
mod export;
mod extraction;
mod fate;
mod hierarchy;
mod measurement;
mod metrics;
mod modes;
mod nodes;
mod outline;
mod pairs;
mod plugin_run;
mod ranking;
mod repeats;
mod resources;
mod scoring;
mod settings;
mod winners;

pub use agreement::Overlap;
pub use comparison::{Column, Comparison};
pub use curves::CutPoint;
pub(crate) use curves::Quantity;
#[allow(deprecated)]
pub use extraction::{Extraction, Part, Subgraph};
pub use fate::{Fate, Piece};
pub(crate) use hierarchy::path_text;
pub use hierarchy::{Module, Modules};
pub use measurement::Measurement;
pub(crate) use metrics::MeasuredConvexity;
pub use metrics::Metric;
pub use nodes::{NodeMeasure, NodeValues};
pub use ranking::Ranking;
pub use settings::{Accuracy, Settings};

use crate::{Dataset, Engine, Error, HeapBytes, Key, Registry, Result, Task, Work};
use backbone_api::Progress;
use netspine_graph::{convexity, paths::Sources};
use serde::{Serialize, de::DeserializeOwned};
use std::sync::Arc;

/// A dataset, the available backbones and the settings: all that decides an answer.
///
/// It is cheap to clone, and clones share the engine's cache. On the engine of
/// [`Jobs`](crate::Jobs), any method that returns a `Result` may return [`Error::Pending`].
#[derive(Clone)]
pub struct Study {
    pub(crate) engine: Engine,
    pub(crate) dataset: Arc<Dataset>,
    registry: Arc<Registry>,
    settings: Settings,
}

impl Study {
    /// A study that gets its answers from `engine`.
    pub fn new(
        engine: Engine,
        dataset: Arc<Dataset>,
        registry: Arc<Registry>,
        settings: Settings,
    ) -> Self {
        Self { engine, dataset, registry, settings }
    }

    /// The network.
    pub fn dataset(&self) -> &Dataset {
        &self.dataset
    }

    /// The available backbones.
    pub fn registry(&self) -> &Registry {
        &self.registry
    }

    /// The seed and the effort spent on measuring.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// The same study under other settings.
    #[must_use]
    pub fn with_settings(&self, settings: Settings) -> Self {
        Self { settings, ..self.clone() }
    }

    /// The study of one of several repeats, whose seeds count up from this study's.
    #[must_use]
    pub fn repeat(&self, index: usize) -> Self {
        self.with_settings(Settings {
            seed: self.settings.seed.wrapping_add(index as u64),
            repeats: 1,
            ..self.settings
        })
    }

    /// How many sources all-pairs work may sample, or `None` if it is exact.
    pub fn source_budget(&self) -> Option<usize> {
        self.settings.accuracy.source_budget(self.dataset.graph())
    }

    /// Like [`Engine::answer`], for work of a front end's own. The task's key need not mention the
    /// dataset, the plugins or the settings, and `compute` gets a study that never defers.
    pub fn derive<T: Send + Sync + 'static>(
        &self,
        task: Task,
        compute: impl FnOnce(&Study, Progress) -> Result<T> + Send + 'static,
    ) -> Result<Arc<T>> {
        let task = self.derived(task);
        self.engine.answer(task, self.in_study(|study, work| compute(study, work.progress())))
    }

    /// Like [`Study::derive`], for an answer that may be large. See [`Engine::measured`].
    pub fn derive_measured<T: HeapBytes + Send + Sync + 'static>(
        &self,
        task: Task,
        compute: impl FnOnce(&Study, Progress) -> Result<T> + Send + 'static,
    ) -> Result<Arc<T>> {
        self.answer(self.derived(task), |study, work| compute(study, work.progress()))
    }

    /// The answer to a derived task if it is there, without asking for it.
    pub(crate) fn already_derived<T: Send + Sync + 'static>(
        &self,
        task: &Task,
    ) -> Option<Result<Arc<T>>> {
        self.engine.known(self.derived_key(task))
    }

    fn derived(&self, mut task: Task) -> Task {
        task.key = self.derived_key(&task);
        self.fitted_to_any_work(task)
    }

    fn derived_key(&self, task: &Task) -> Key {
        let study = Key::new("derived").with(&self.dataset.provenance).with(self.settings);
        study.with(&*self.registry).with(task.key)
    }

    fn answer<T: HeapBytes + Send + Sync + 'static>(
        &self,
        task: Task,
        compute: impl FnOnce(&Study, &Work) -> Result<T> + Send + 'static,
    ) -> Result<Arc<T>> {
        self.engine.measured(task, self.in_study(compute))
    }

    /// Like [`Study::answer`], for one that is also [kept on disk](Engine::kept).
    fn kept<T: HeapBytes + Serialize + DeserializeOwned + Send + Sync + 'static>(
        &self,
        task: Task,
        compute: impl FnOnce(&Study, &Work) -> Result<T> + Send + 'static,
    ) -> Result<Arc<T>> {
        self.engine.kept(task, self.in_study(compute))
    }

    /// Gives work this study on the work's own engine, which never defers.
    fn in_study<T, F: FnOnce(&Study, &Work) -> Result<T>>(
        &self,
        compute: F,
    ) -> impl FnOnce(&Work) -> Result<T> + use<T, F> {
        let study = self.clone();
        move |work| compute(&Study { engine: work.engine.clone(), ..study }, work)
    }

    pub(crate) fn sources(&self) -> Sources {
        Sources::at_most(self.source_budget(), self.settings.seed)
    }

    /// What a result of all-pairs work depends on: the seed matters only to a sample.
    fn sources_key(&self) -> Key {
        Key::new("sources").with(self.source_budget().map(|budget| (budget, self.settings.seed)))
    }

    pub(crate) fn convexity_settings(&self) -> convexity::Settings {
        let mut settings = convexity::Settings::new(self.settings.seed);
        settings.runs = self.runs();
        settings.memory = self.table_budget();
        settings
    }

    fn convexity_key(&self) -> Key {
        Key::new("runs").with(self.runs()).with(self.settings.seed)
    }

    fn runs(&self) -> usize {
        let most = if self.is_sketch() { 2 } else { 4 };
        if self.is_rough() { self.settings.runs.min(most) } else { self.settings.runs }
    }

    pub(crate) fn trials(&self) -> usize {
        if self.is_rough() { 1 } else { self.settings.trials }
    }

    fn is_sketch(&self) -> bool {
        self.settings.accuracy.is_sketch(self.dataset.graph())
    }

    fn is_rough(&self) -> bool {
        self.settings.accuracy == Accuracy::Rough && self.source_budget().is_some()
    }
}

/// Every answer, or else the first failure, or else [`Error::Pending`].
///
/// Unlike `collect`, it asks all the questions even if the first is pending, so that their work can
/// run side by side.
pub fn all<T>(answers: impl IntoIterator<Item = Result<T>>) -> Result<Vec<T>> {
    let answers: Vec<Result<T>> = answers.into_iter().collect();
    match answers
        .iter()
        .filter_map(|answer| answer.as_ref().err())
        .find(|&error| *error != Error::Pending)
    {
        Some(failure) => Err(failure.clone()),
        None => answers.into_iter().collect(),
    }
}
