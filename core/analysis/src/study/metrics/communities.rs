//! Communities, and how well a backbone's agree with the network's.

use crate::{Measurement, Study, Subgraph, all, study::effort::CommunitySearch};
use backbone_api::Graph;
use netspine_graph::communities::{self, Partition};
use netspine_graph::scratch::Workload;
use netspine_jobs::{Answered, Question, Storage, Task, Work};
use netspine_messages::Result;
use std::sync::Arc;

pub fn count(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    Ok(Measurement::exact(study.communities(subgraph)?.count as f64))
}

pub fn codelength(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    Ok(Measurement::exact(study.communities(subgraph)?.codelength))
}

pub fn modularity(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    Ok(Measurement::exact(study.modularity(subgraph, 1.0)?))
}

pub fn nmi(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    let found = agreement(study, subgraph, Index::Nmi)?;
    Ok(Measurement { is_misleading: isolates_most_nodes(study, subgraph)?, ..found })
}

pub fn nvi(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    let found = agreement(study, subgraph, Index::Nvi)?;
    Ok(Measurement { is_misleading: isolates_most_nodes(study, subgraph)?, ..found })
}

/// Each node without an edge is a community of its own. NMI and NVI take that for agreement with
/// any division into small communities, and so rate even a backbone without edges highly.
fn isolates_most_nodes(study: &Study, subgraph: &Subgraph) -> Result<bool> {
    let share = study.in_linear_time(subgraph, "linked nodes kept", |network, subgraph| {
        let linked = |graph: &Graph| graph.nodes().filter(|&node| graph.degree(node) > 0).count();
        Some(linked(subgraph.graph()) as f64 / linked(network.graph()).max(1) as f64)
    })?;
    Ok(share.is_some_and(|share| share < 0.5))
}

/// Undefined if the network has no division to keep.
pub fn ami(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    let found = agreement(study, subgraph, Index::Ami)?;
    let count = study.communities(&study.whole())?.count;
    let is_divided = count > 1 && count < subgraph.graph().node_count();
    Ok(Measurement::exact(found.value.filter(|_| is_divided)))
}

fn agreement(study: &Study, subgraph: &Subgraph, index: Index) -> Result<Measurement> {
    let partitions = study.both_partitions(subgraph)?;
    Ok(Measurement::exact(*study.ask(Agreement { index, partitions })?))
}

#[derive(Hash)]
enum Index {
    Nmi,
    Nvi,
    Ami,
}

#[derive(Hash)]
struct Agreement {
    index: Index,
    partitions: [Answered<Partition>; 2],
}

impl Question for Agreement {
    type Answer = f64;
    const STORAGE: Storage<f64> = Storage::DISK;

    fn task(&self) -> Task {
        Task::called("comparing communities").quick()
    }

    fn compute(self, _: &Work) -> Result<f64> {
        let [network, backbone] = self.partitions.each_ref().map(|one| &one.membership);
        Ok(match self.index {
            Index::Nmi => communities::nmi(network, backbone),
            Index::Nvi => communities::nvi(network, backbone),
            Index::Ami => communities::ami(network, backbone).max(0.0),
        })
    }
}

#[derive(Hash)]
struct Communities {
    subgraph: Subgraph,
    search: CommunitySearch,
}

impl Question for Communities {
    type Answer = Partition;
    const STORAGE: Storage<Partition> = Storage::DISK;

    fn task(&self) -> Task {
        let task = self.subgraph.fitted_task("communities", Workload::Communities);
        task.with_most_threads(self.search.trials)
    }

    fn compute(self, work: &Work) -> Result<Partition> {
        Ok(self.search.run(self.subgraph.graph(), self.subgraph.digraph(), work.progress())?)
    }
}

#[derive(Hash)]
struct Modularity {
    subgraph: Subgraph,
    partition: Answered<Partition>,
    resolution_bits: u64,
}

impl Question for Modularity {
    type Answer = Option<f64>;

    fn task(&self) -> Task {
        self.subgraph.task("modularity").quick()
    }

    fn compute(self, _: &Work) -> Result<Option<f64>> {
        let (membership, resolution) =
            (&self.partition.membership, f64::from_bits(self.resolution_bits));
        Ok(match self.subgraph.digraph() {
            Some(digraph) => communities::directed_modularity(digraph, membership, resolution),
            None => communities::modularity_at(self.subgraph.graph(), membership, resolution),
        })
    }
}

impl Study {
    /// The modularity of a subgraph's own communities at a resolution; `None` without edges.
    pub fn modularity(&self, subgraph: &Subgraph, resolution: f64) -> Result<Option<f64>> {
        let (subgraph, partition) = (subgraph.clone(), self.partition(subgraph)?);
        Ok(*self.ask(Modularity { subgraph, partition, resolution_bits: resolution.to_bits() })?)
    }

    /// The communities, by the method of the settings. Both methods follow the direction of arcs.
    pub fn communities(&self, subgraph: &Subgraph) -> Result<Arc<Partition>> {
        self.partition(subgraph).map(Answered::into_inner)
    }

    /// The communities, for another question to hold.
    pub fn partition(&self, subgraph: &Subgraph) -> Result<Answered<Partition>> {
        self.answered(Communities { subgraph: subgraph.clone(), search: self.community_search() })
    }

    /// The communities of the network, and those of a backbone.
    pub(crate) fn both_partitions(&self, subgraph: &Subgraph) -> Result<[Answered<Partition>; 2]> {
        let both = all([self.partition(&self.whole()), self.partition(subgraph)])?;
        Ok([both[0].clone(), both[1].clone()])
    }
}
