//! The engine, with the questions that come before there is a study.

use netspine_dataset::{Dataset, Input, InspectFile, LookAtFile, ReadDataset};
use netspine_formats::{Inspection, Preview};
use netspine_jobs::{HeapBytes, Question, Task, Work};
use netspine_messages::Result;
use netspine_plugins::{FindPlugins, Loading, Registry, SearchPath};
use std::sync::Arc;

/// Background jobs with progress and cancellation, whose engine never blocks.
pub type Jobs = netspine_jobs::Jobs<Engine>;

/// A cache of answers, and a way to get the missing ones. Clones share the cache.
#[derive(Clone)]
pub struct Engine(netspine_jobs::Engine);

impl Engine {
    /// An engine that computes on the calling thread and its rayon pool.
    pub fn blocking() -> Self {
        Self(netspine_jobs::Engine::blocking())
    }

    /// The cached answer to a question. A missing one is computed, or is
    /// [`Error::Pending`](crate::Error::Pending) on the engine of [`Jobs`]. Failures are cached too.
    pub fn ask<Q: Question>(&self, question: Q) -> Result<Arc<Q::Answer>> {
        self.0.ask(question)
    }

    /// The dataset that an input describes. A new `revision` reads the files again. Revision 0 is
    /// for a program that reads only once: what came through a pipe is then not kept in memory.
    pub fn dataset(&self, input: &Input, revision: u64) -> Result<Arc<Dataset>> {
        self.ask(ReadDataset { input: input.clone(), revision })
    }

    /// The first rows of an input's file and the role of each column, whether or not it can be read.
    #[doc(hidden)]
    pub fn preview(&self, input: &Input, revision: u64) -> Result<Arc<Preview>> {
        self.ask(LookAtFile(ReadDataset { input: input.clone(), revision }))
    }

    /// What each column of an input's file seems to be, and the networks that could be made of it.
    #[doc(hidden)]
    pub fn inspection(&self, input: &Input, revision: u64) -> Result<Arc<Inspection>> {
        self.ask(InspectFile(ReadDataset { input: input.clone(), revision }))
    }

    /// The backbones that a search finds; the first of a name wins. A new `revision` looks again.
    pub fn registry(&self, search: &SearchPath, revision: u64) -> Result<Arc<Registry>> {
        let loading = Loading { revision, must_run: false };
        self.ask(FindPlugins { search: search.clone(), loading })
    }

    /// Like [`Engine::registry`], but the plugins on disk run again even if their scores are cached.
    /// They may read things that no cache can follow, such as the clock.
    pub fn registry_to_rerun(&self, search: &SearchPath, revision: u64) -> Result<Arc<Registry>> {
        let loading = Loading { revision, must_run: true };
        self.ask(FindPlugins { search: search.clone(), loading })
    }

    /// Like [`Engine::ask`], for a task whose key you list by hand. An input that the key leaves
    /// out gives stale answers, so prefer a [`Question`].
    pub fn answer<T: Send + Sync + 'static>(
        &self,
        task: Task,
        compute: impl FnOnce(&Work) -> Result<T> + Send + 'static,
    ) -> Result<Arc<T>> {
        self.0.answer_with(task, |_| 0, compute)
    }

    /// Like [`Engine::answer`], for an answer that may be large. The cache is charged what the
    /// answer holds once it is computed.
    pub fn measured<T: HeapBytes + Send + Sync + 'static>(
        &self,
        task: Task,
        compute: impl FnOnce(&Work) -> Result<T> + Send + 'static,
    ) -> Result<Arc<T>> {
        self.0.answer_with(task, T::heap_bytes, compute)
    }
}

impl From<netspine_jobs::Engine> for Engine {
    fn from(engine: netspine_jobs::Engine) -> Self {
        Self(engine)
    }
}

impl From<Engine> for netspine_jobs::Engine {
    fn from(engine: Engine) -> Self {
        engine.0
    }
}
