//! One request for scores.

use crate::{Attribute, Data, Memberships, NetworkData, data::find};
use crate::{Backbone, Cancelled, Cut, Error, Graph, Monitor, Order, Params, Progress, Result};
use std::any::{Any, TypeId};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// What a backbone said about its scores while computing them.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Hints {
    /// See [`Run::set_order`].
    pub order: Option<Order>,
    /// See [`Run::set_cut`].
    pub cut: Option<Cut>,
    /// See [`Run::set_stops`].
    pub stops: Vec<usize>,
    /// See [`Run::set_std_error`].
    pub std_error: Option<f64>,
}

/// An answer of any type.
#[doc(hidden)]
pub type SharedAnswer = Arc<dyn Any + Send + Sync>;

/// Work that a host does once for all the backbones that are linked into it.
#[doc(hidden)]
pub trait SharedWork: Sync {
    /// The answer of this type for the run's sources, or `None` if the host has none for this graph.
    fn answer(&self, wanted: TypeId, graph: &Graph) -> Result<Option<SharedAnswer>, Cancelled>;
}

/// The settings of one request for scores, and the way back to the host.
pub struct Run<'a> {
    params: Params,
    data: NetworkData,
    seed: u64,
    source_budget: Option<usize>,
    memory_budget: usize,
    progress: Progress<'a>,
    shared_work: Option<&'a dyn SharedWork>,
    hints: Mutex<Hints>,
}

impl<'a> Run<'a> {
    /// An exact, unwatched run with seed 0 and a memory budget of 1 GiB.
    pub fn new(params: Params) -> Self {
        Self {
            params,
            data: NetworkData::default(),
            seed: 0,
            source_budget: None,
            memory_budget: 1 << 30,
            progress: Progress::none(),
            shared_work: None,
            hints: Mutex::default(),
        }
    }

    /// A run of a backbone with its default parameters, as tests need.
    pub fn of(backbone: &dyn Backbone) -> Self {
        Self::new(Params::new(&backbone.info().parameters))
    }

    /// Changes a parameter, given as users type it.
    pub fn with(mut self, name: &str, value: &str) -> Result<Self> {
        self.params.set(name, value)?;
        Ok(self)
    }

    /// Gives the backbone memberships, signs, names or attributes.
    #[must_use]
    pub fn with_data(self, data: NetworkData) -> Self {
        Self { data, ..self }
    }

    /// Changes the seed.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Changes [`Run::source_budget`].
    #[must_use]
    pub fn with_source_budget(self, source_budget: Option<usize>) -> Self {
        Self { source_budget, ..self }
    }

    /// Changes [`Run::memory_budget`].
    #[must_use]
    pub fn with_memory_budget(self, memory_budget: usize) -> Self {
        Self { memory_budget, ..self }
    }

    /// Sends progress and log lines to a monitor, which may cancel the run.
    #[must_use]
    pub fn with_monitor(self, monitor: &'a dyn Monitor) -> Self {
        Self { progress: Progress::new(monitor), ..self }
    }

    /// Lets the toolkit ask the host for work that other backbones need too.
    #[doc(hidden)]
    #[must_use]
    pub fn with_shared_work(self, shared_work: Option<&'a dyn SharedWork>) -> Self {
        Self { shared_work, ..self }
    }

    /// What the host has worked out for this graph. Without it, the toolkit does the same itself.
    #[doc(hidden)]
    pub fn shared_answer<T: Any + Send + Sync>(
        &self,
        graph: &Graph,
    ) -> Result<Option<Arc<T>>, Cancelled> {
        let Some(host) = self.shared_work else { return Ok(None) };
        Ok(host.answer(TypeId::of::<T>(), graph)?.and_then(|answer| answer.downcast().ok()))
    }

    /// The values of the backbone's parameters, all within their declared ranges.
    pub fn params(&self) -> &Params {
        &self.params
    }

    /// Which nodes belong to which artifact, if the network is a projection.
    ///
    /// This and the next four fail unless the backbone declares their [`Data`] and the network has
    /// it. Follow them with `?` for data that is needed, and with `.ok()` for data that is only read.
    pub fn memberships(&self) -> Result<&Memberships> {
        self.data.memberships.as_deref().ok_or_else(|| not_given(&Data::Memberships))
    }

    /// The value of each edge before its sign was removed to make it a weight.
    pub fn signed_weights(&self) -> Result<&[f64]> {
        self.data.signed_weights.as_deref().ok_or_else(|| not_given(&Data::Signs))
    }

    /// The name of each node.
    pub fn names(&self) -> Result<&[String]> {
        self.data.names.as_deref().ok_or_else(|| not_given(&Data::Names))
    }

    /// The node attribute of this name, or else of this name in another letter case.
    pub fn node_attribute(&self, name: &str) -> Result<&Attribute> {
        let found = find(&self.data.node_attributes, name).map(Arc::as_ref);
        found.ok_or_else(|| not_given(&Data::NodeAttribute(name.to_owned())))
    }

    /// The edge attribute of this name, or else of this name in another letter case.
    pub fn edge_attribute(&self, name: &str) -> Result<&Attribute> {
        let found = find(&self.data.edge_attributes, name).map(Arc::as_ref);
        found.ok_or_else(|| not_given(&Data::EdgeAttribute(name.to_owned())))
    }

    /// All that the backbone was given, such as every attribute.
    pub fn data(&self) -> &NetworkData {
        &self.data
    }

    /// The only source of randomness that scores may depend on.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// A number in `[0, 1)` fixed by the seed and `index`, such as an edge's position.
    pub fn random(&self, index: usize) -> f64 {
        let bits = split_mix(split_mix(self.seed).wrapping_add(index as u64));
        (bits >> 11) as f64 / (1u64 << 53) as f64
    }

    /// If set, a method that searches from every node may instead sample this many, and then
    /// calls [`Run::set_std_error`].
    pub fn source_budget(&self) -> Option<usize> {
        self.source_budget
    }

    /// The bytes that may go to tables that grow faster than the graph does.
    pub fn memory_budget(&self) -> usize {
        self.memory_budget
    }

    /// The handle for reporting progress and noticing cancellation.
    pub fn progress(&self) -> Progress<'a> {
        self.progress
    }

    /// Shows the user a line, on stderr or in the workbench's log. The last ten different lines
    /// also stay with the result, as its notes in JSON and in reports.
    pub fn log(&self, line: &str) {
        self.progress.monitor.log(line);
    }

    /// Replaces the declared order, when it depends on the parameters.
    pub fn set_order(&self, order: Order) {
        self.locked_hints().order = Some(order);
    }

    /// Replaces the declared default cut, when it depends on the parameters or the graph.
    pub fn set_cut(&self, cut: Cut) {
        self.locked_hints().cut = Some(cut);
    }

    /// The numbers of kept edges among which the peak-convexity cut chooses, such as batch ends.
    pub fn set_stops(&self, stops: Vec<usize>) {
        self.locked_hints().stops = stops;
    }

    /// Marks the scores as estimates with this typical standard error.
    pub fn set_std_error(&self, std_error: f64) {
        self.locked_hints().std_error = Some(std_error);
    }

    /// Everything that was set during the run.
    pub fn hints(&self) -> Hints {
        self.locked_hints().clone()
    }

    fn locked_hints(&self) -> MutexGuard<'_, Hints> {
        self.hints.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn not_given(data: &Data) -> Error {
    Error::new(format!(
        "it was not given '{data}': either the network lacks that, or info() does not declare it"
    ))
}

/// The output function of SplitMix64 (Steele, Lea and Flood, 2014).
fn split_mix(counter: u64) -> u64 {
    let mut bits = counter.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}
