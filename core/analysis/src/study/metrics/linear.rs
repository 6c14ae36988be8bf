//! The questions of metrics that are a few lines of quick work.

use crate::{Study, Subgraph};
use netspine_dataset::Structure;
use netspine_graph::scratch::Workload;
use netspine_jobs::{HeapBytes, Question, Storage, Task, Work};
use netspine_messages::Result;
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use std::hash::{Hash, Hasher};
use std::panic::Location;

pub trait Number: Copy + Serialize + DeserializeOwned + Send + Sync + 'static {}
impl<T: Copy + Serialize + DeserializeOwned + Send + Sync + 'static> Number for T {}

impl Study {
    /// The cached result of `compute`, which can capture nothing and so has no input but its
    /// arguments. `what` tells users what is running.
    #[track_caller]
    pub(crate) fn in_linear_time<T: Number>(
        &self,
        subgraph: &Subgraph,
        what: &'static str,
        compute: fn(&Structure, &Subgraph) -> T,
    ) -> Result<T> {
        let network = self.structure();
        let written_at = Location::caller();
        Ok(self.ask(Linear { network, subgraph: subgraph.clone(), what, written_at, compute })?.0)
    }
}

struct Linear<T> {
    network: Structure,
    subgraph: Subgraph,
    what: &'static str,
    /// It stands for `compute` in the key, since a function's address differs from run to run.
    written_at: &'static Location<'static>,
    compute: fn(&Structure, &Subgraph) -> T,
}

impl<T> Hash for Linear<T> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        let Self { network, subgraph, what, written_at, compute: _ } = self;
        (network, subgraph, what, written_at).hash(hasher);
    }
}

#[derive(Serialize, Deserialize)]
struct Found<T>(T);

impl<T: Copy> HeapBytes for Found<T> {
    fn heap_bytes(&self) -> usize {
        0
    }
}

impl<T: Number> Question for Linear<T> {
    type Answer = Found<T>;
    const STORAGE: Storage<Found<T>> = Storage::DISK;

    fn task(&self) -> Task {
        self.subgraph.fitted_task(self.what, Workload::Linear).quick()
    }

    fn compute(self, _: &Work) -> Result<Found<T>> {
        Ok(Found((self.compute)(&self.network, &self.subgraph)))
    }
}
