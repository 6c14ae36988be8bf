//! Questions about one network and its backbones.

mod agreement;
mod community_names;
mod comparison;
mod convex_cut;
mod curves;
mod effort;
mod export;
mod extraction;
mod extremes;
mod fate;
mod hierarchy;
mod measurement;
mod metrics;
mod modes;
mod nodes;
mod outline;
mod pairs;
mod plugin_data;
mod plugin_run;
mod portrait;
mod quick;
mod ranking;
mod repeats;
mod resources;
mod scoring;
mod settings;
mod shared_work;
mod subgraph;
mod summary;
mod unranked;
mod winners;

pub use agreement::Overlap;
pub(crate) use community_names::given_to_each;
pub use comparison::{Column, Comparison};
pub use curves::CutPoint;
pub(crate) use curves::Quantity;
pub use extraction::Extraction;
pub use fate::{Fate, Piece};
pub use hierarchy::{Module, Modules};
pub use measurement::Measurement;
pub(crate) use metrics::MeasuredConvexity;
pub use metrics::Metric;
pub use nodes::{NodeMeasure, NodeValues};
pub use ranking::Ranking;
pub(crate) use resources::fitted;
pub use settings::{Accuracy, Clusters, Settings};
#[allow(deprecated)]
pub use subgraph::{Part, Subgraph};
pub use summary::Summary;
#[doc(hidden)]
pub use unranked::Unranked;

use backbone_api::Progress;
use netspine_choices::CommunityName;
use netspine_dataset::{Dataset, Structure};
use netspine_jobs::{Answered, Engine, HeapBytes, Key, Question, Task, Work};
use netspine_messages::{Error, Result};
use netspine_plugins::{Origin, Registry};
use std::sync::Arc;

/// A dataset, the available backbones and the settings: all that decides an answer.
///
/// It is cheap to clone, and clones share the engine's cache. On the engine of
/// [`Jobs`](netspine_jobs::Jobs), any method that returns a `Result` may return [`Error::Pending`].
#[derive(Clone)]
pub struct Study {
    pub(crate) engine: Engine,
    pub(crate) dataset: Arc<Dataset>,
    registry: Arc<Registry>,
    settings: Settings,
    given_names: Arc<[CommunityName]>,
}

/// A study without its engine, as the field of a question whose answer may depend on all of it.
#[derive(Clone, Hash)]
pub struct StudyInputs {
    dataset: Arc<Dataset>,
    registry: Arc<Registry>,
    settings: Settings,
    given_names: Arc<[CommunityName]>,
}

impl StudyInputs {
    /// The study again, on an engine that never defers.
    pub fn open(&self, work: &Work) -> Study {
        let Self { dataset, registry, settings, given_names } = self.clone();
        Study { given_names, ..Study::new(work.engine().clone(), dataset, registry, settings) }
    }

    /// The study again, on an engine that forgets all with it. It is one of `sharers` that run side
    /// by side, and gets its share of the memory.
    pub(crate) fn open_apart(&self, engine: Engine, sharers: usize) -> Study {
        let Self { dataset, registry, settings, .. } = self.clone();
        let settings = Settings { memory: settings.memory / sharers, ..settings };
        Study::new(engine, dataset, registry, settings)
    }

    /// A task that may do anything with the network.
    pub fn task(&self, label: impl Into<String>) -> Task {
        resources::fitted_to_any_work(Task::called(label), self.dataset.graph())
    }

    pub(crate) fn dataset(&self) -> &Dataset {
        &self.dataset
    }

    pub(crate) fn structure(&self) -> Structure {
        Structure::of(&self.dataset)
    }
}

impl Study {
    /// A study that gets its answers from `engine`.
    pub fn new(
        engine: impl Into<Engine>,
        dataset: Arc<Dataset>,
        registry: Arc<Registry>,
        settings: Settings,
    ) -> Self {
        let engine = engine.into().with_memory(settings.memory);
        Self { engine, dataset, registry, settings, given_names: Arc::default() }
    }

    /// The network.
    pub fn dataset(&self) -> &Dataset {
        &self.dataset
    }

    /// The same, to be kept beyond the study.
    #[doc(hidden)]
    pub fn shared_dataset(&self) -> Arc<Dataset> {
        self.dataset.clone()
    }

    /// The available backbones.
    pub fn registry(&self) -> &Registry {
        &self.registry
    }

    /// Whether no plugin comes from disk, where it may read files that no key covers.
    pub(crate) fn has_only_builtin_plugins(&self) -> bool {
        self.registry.plugins().iter().all(|plugin| plugin.origin() == Origin::Builtin)
    }

    /// The seed and the effort spent on measuring.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// The same study under other settings.
    #[must_use]
    pub fn with_settings(&self, settings: Settings) -> Self {
        Self { engine: self.engine.clone().with_memory(settings.memory), settings, ..self.clone() }
    }

    /// The same study of another network.
    #[doc(hidden)]
    #[must_use]
    pub fn with_dataset(&self, dataset: Arc<Dataset>) -> Self {
        Self { dataset, ..self.clone() }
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
        let budget = self.settings.accuracy.source_budget(self.dataset.graph())?;
        Some(self.settings.replicate.map_or(budget, |replicate| replicate.source_budget(budget)))
    }

    /// The cached answer to a question. A missing one is computed, or is [`Error::Pending`].
    pub fn ask<Q: Question>(&self, question: Q) -> Result<Arc<Q::Answer>> {
        self.engine.ask(question)
    }

    /// Like [`Study::ask`], for an answer that is to be a field of another question.
    pub fn answered<Q: Question>(&self, question: Q) -> Result<Answered<Q::Answer>> {
        self.engine.answered(question)
    }

    /// The dataset, the backbones and the settings, for a question to hold. The names that were given
    /// to communities are left out, so that renaming one repeats no work.
    pub fn inputs(&self) -> StudyInputs {
        StudyInputs { given_names: Arc::default(), ..self.inputs_with_names() }
    }

    /// Like [`Study::inputs`], for a question whose answer names communities.
    pub fn inputs_with_names(&self) -> StudyInputs {
        let Self { engine: _, dataset, registry, settings, given_names } = self.clone();
        StudyInputs { dataset, registry, settings, given_names }
    }

    /// The graph, the weights and the labels, for a question that needs no more of the dataset.
    pub fn structure(&self) -> Structure {
        Structure::of(&self.dataset)
    }

    /// Like [`Study::ask`], for a task whose key you list by hand. The key need not mention the
    /// dataset, the plugins or the settings, and `compute` gets a study that never defers. Any other
    /// input that the key leaves out gives stale answers, so prefer a [`Question`].
    pub fn derive<T: Send + Sync + 'static>(
        &self,
        task: Task,
        compute: impl FnOnce(&Study, Progress) -> Result<T> + Send + 'static,
    ) -> Result<Arc<T>> {
        self.derive_with(task, |_| 0, compute)
    }

    /// Like [`Study::derive`], for an answer that may be large. The cache is charged what it holds.
    pub fn derive_measured<T: HeapBytes + Send + Sync + 'static>(
        &self,
        task: Task,
        compute: impl FnOnce(&Study, Progress) -> Result<T> + Send + 'static,
    ) -> Result<Arc<T>> {
        self.derive_with(task, T::heap_bytes, compute)
    }

    fn derive_with<T: Send + Sync + 'static>(
        &self,
        task: Task,
        heap_bytes: fn(&T) -> usize,
        compute: impl FnOnce(&Study, Progress) -> Result<T> + Send + 'static,
    ) -> Result<Arc<T>> {
        let inputs = self.inputs_with_names();
        let task =
            resources::fitted_to_any_work(task.within(Key::of(&inputs)), self.dataset.graph());
        self.engine
            .answer_with(task, heap_bytes, move |work| compute(&inputs.open(work), work.progress()))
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
