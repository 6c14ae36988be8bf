//! The work that several backbones need, which the toolkit asks its host to do only once.

use super::effort::SourceSample;
use backbone_api::{Cancelled, Graph, SharedAnswer, SharedWork};
use netspine_dataset::Structure;
use netspine_graph::paths::EdgeShares;
use netspine_jobs::{HeapBytes, Question, Task, Work};
use netspine_messages::{Error, Result};
use std::any::TypeId;
use std::sync::Arc;

/// The host of one run of a backbone.
pub(super) struct Host<'a> {
    pub work: &'a Work<'a>,
    pub network: &'a Structure,
    pub sources: SourceSample,
}

impl SharedWork for Host<'_> {
    fn answer(&self, wanted: TypeId, graph: &Graph) -> Result<Option<SharedAnswer>, Cancelled> {
        // A backbone may also put a graph of its own making to the toolkit.
        if wanted != TypeId::of::<EdgeShares>() || !std::ptr::eq(graph, self.network.graph()) {
            return Ok(None);
        }
        let question = Sweep { network: self.network.clone(), sources: self.sources };
        match self.work.delegate(question) {
            Ok(swept) => Ok(Some(swept.0.clone())),
            Err(Error::Cancelled) => Err(Cancelled),
            // The backbone will meet the same fault itself, and report it as its own.
            Err(_) => Ok(None),
        }
    }
}

#[derive(Hash)]
struct Sweep {
    network: Structure,
    sources: SourceSample,
}

struct Swept(Arc<EdgeShares>);

impl HeapBytes for Swept {
    fn heap_bytes(&self) -> usize {
        self.0.betweenness.value.heap_bytes() + self.0.salience.value.heap_bytes()
    }
}

impl Question for Sweep {
    type Answer = Swept;

    fn task(&self) -> Task {
        Task::called("shortest paths")
    }

    fn compute(self, work: &Work) -> Result<Swept> {
        let shares = EdgeShares::of(self.network.graph(), self.sources.sources(), work.progress())?;
        Ok(Swept(Arc::new(shares)))
    }
}
