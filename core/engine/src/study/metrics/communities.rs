//! Map-equation communities, and how well a backbone's agree with the network's.

use crate::{Key, Measurement, Result, Study, Subgraph, all};
use backbone_api::Graph;
use netspine_graph::communities::{self, Partition};
use netspine_graph::{directed, scratch::Workload};
use std::sync::Arc;

pub fn count(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    Ok(Measurement::exact(study.communities(subgraph)?.count as f64))
}

pub fn codelength(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    Ok(Measurement::exact(study.communities(subgraph)?.codelength))
}

pub fn nmi(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    let found = agreement(study, subgraph, "nmi", communities::nmi)?;
    Ok(Measurement { is_misleading: isolates_most_nodes(study, subgraph)?, ..found })
}

pub fn nvi(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    let found = agreement(study, subgraph, "nvi", communities::nvi)?;
    Ok(Measurement { is_misleading: isolates_most_nodes(study, subgraph)?, ..found })
}

/// Each node without an edge is a community of its own. NMI and NVI take that for agreement with
/// any division into small communities, and so rate even a backbone without edges highly.
fn isolates_most_nodes(study: &Study, subgraph: &Subgraph) -> Result<bool> {
    let share = study.in_linear_time(subgraph, "linked nodes kept", |study, subgraph| {
        let linked = |graph: &Graph| graph.nodes().filter(|&node| graph.degree(node) > 0).count();
        Some(linked(subgraph.graph()) as f64 / linked(study.dataset().graph()).max(1) as f64)
    })?;
    Ok(share.is_some_and(|share| share < 0.5))
}

/// Undefined if the network has no division to keep.
pub fn ami(study: &Study, subgraph: &Subgraph) -> Result<Measurement> {
    let found = agreement(study, subgraph, "ami", |a, b| communities::ami(a, b).max(0.0))?;
    let count = study.communities(&study.whole())?.count;
    let is_divided = count > 1 && count < subgraph.graph().node_count();
    Ok(Measurement::exact(found.value.filter(|_| is_divided)))
}

fn agreement(
    study: &Study,
    subgraph: &Subgraph,
    what: &str,
    compare: fn(&[u32], &[u32]) -> f64,
) -> Result<Measurement> {
    let partitions = all([study.communities(&study.whole()), study.communities(subgraph)])?;
    let task = subgraph.task(what, study.communities_key()).quick();
    let value = study
        .engine
        .kept(task, move |_| Ok(compare(&partitions[0].membership, &partitions[1].membership)))?;
    Ok(Measurement::exact(*value))
}

impl Study {
    /// The map-equation communities, whose flow follows the arcs of a directed network.
    pub fn communities(&self, subgraph: &Subgraph) -> Result<Arc<Partition>> {
        let task = subgraph.task("communities", self.communities_key());
        let task = self.fitted(task, Workload::Communities, subgraph.graph());
        let task = task.with_most_threads(self.trials());
        let (subgraph, trials, seed) = (subgraph.clone(), self.trials(), self.settings.seed);
        let is_sketch = self.is_sketch();
        self.engine.kept(task, move |work| {
            Ok(match subgraph.digraph() {
                Some(digraph) => directed::detect(digraph, trials, seed, work.progress())?,
                None if is_sketch => communities::sketch(subgraph.graph(), seed, work.progress())?,
                None => communities::detect(subgraph.graph(), trials, seed, work.progress())?,
            })
        })
    }

    pub(in crate::study) fn communities_key(&self) -> Key {
        Key::new("trials").with(self.trials()).with(self.is_sketch()).with(self.settings.seed)
    }
}
