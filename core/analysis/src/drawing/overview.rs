//! A backbone from afar, with each community as one shape.

use super::{DrawingRequest, Layout, Places};
use crate::{Study, StudyInputs};
use backbone_api::Graph;
use netspine_graph::{communities::Partition, components::UnionFind};
use netspine_jobs::{HeapBytes, Question, Task, Work, without_heap};
use netspine_messages::Result;
use std::collections::BTreeMap;
use std::sync::Arc;

/// The communities, joined by a forest of bundles of kept edges.
#[non_exhaustive]
pub struct Overview {
    /// The largest first.
    pub bubbles: Vec<Bubble>,
    /// Whether the communities are the backbone's own, which its own layout keeps together.
    pub has_own_communities: bool,
}

/// One community.
#[non_exhaustive]
pub struct Bubble {
    /// Its best-connected node.
    pub hub: u32,
    /// The number of its nodes.
    pub size: usize,
    /// The centre of those that have a place.
    pub place: [f32; 2],
    /// The next community on the way to the largest one that it is joined to.
    pub parent: Option<u32>,
}

without_heap!(Bubble);

impl HeapBytes for Overview {
    fn heap_bytes(&self) -> usize {
        self.bubbles.heap_bytes()
    }
}

impl Study {
    /// What to paint where there is no room for each node.
    pub fn overview(&self, request: &DrawingRequest) -> Result<Arc<Overview>> {
        self.overview_parts(request)?;
        self.ask(DrawCommunities { study: self.inputs(), request: request.clone() })
    }

    /// The slow parts, which have jobs of their own.
    fn overview_parts(&self, request: &DrawingRequest) -> Result<(Arc<Places>, Arc<Partition>)> {
        let places = self.places(request)?;
        let partition = match places.layout {
            Layout::Own | Layout::Slices => self.communities(&request.subgraph)?,
            _ => self.communities(&self.whole())?,
        };
        Ok((places, partition))
    }
}

#[derive(Hash)]
struct DrawCommunities {
    study: StudyInputs,
    request: DrawingRequest,
}

impl Question for DrawCommunities {
    type Answer = Overview;

    fn task(&self) -> Task {
        self.study.task("drawing communities").quick()
    }

    fn compute(self, work: &Work) -> Result<Overview> {
        let (places, partition) = self.study.open(work).overview_parts(&self.request)?;
        let subgraph = &self.request.subgraph;
        let has_own_communities = matches!(places.layout, Layout::Own | Layout::Slices);
        let mut bubbles = Vec::new();
        for members in subgraph.members(&partition) {
            let placed = || members.iter().filter(|&&node| places.has(node));
            let mean = |axis: usize| {
                placed().map(|&node| places.of(node)[axis]).sum::<f32>() / placed().count() as f32
            };
            bubbles.push(Bubble {
                hub: members[0],
                size: members.len(),
                place: [0, 1].map(mean),
                parent: None,
            });
        }
        join(&mut bubbles, subgraph.graph(), &partition);
        Ok(Overview { bubbles, has_own_communities })
    }
}

/// Sets the parents. Heavy and short bundles come first, since long ones would cross everything.
fn join(bubbles: &mut [Bubble], graph: &Graph, partition: &Partition) {
    let mut between = BTreeMap::<[u32; 2], f64>::new();
    for (edge, ends) in graph.edges().iter().enumerate() {
        let [one, other] = ends.map(|end| partition.membership[end as usize]);
        if one != other {
            *between.entry([one.min(other), one.max(other)]).or_default() += graph.weight(edge);
        }
    }
    let mut bundles: Vec<_> = between.into_iter().collect();
    for (ends, claim) in &mut bundles {
        let [from, to] = ends.map(|end| bubbles[end as usize].place);
        *claim /= f64::from((to[0] - from[0]).hypot(to[1] - from[1])).powi(2);
    }
    bundles.sort_by(|a, b| b.1.total_cmp(&a.1));
    let mut joined = UnionFind::new(partition.count);
    let mut neighbours = vec![Vec::new(); partition.count];
    for ([one, other], _) in bundles {
        if joined.union(one, other) {
            neighbours[one as usize].push(other);
            neighbours[other as usize].push(one);
        }
    }
    for root in 0..partition.count as u32 {
        let mut open = Vec::from_iter(bubbles[root as usize].parent.is_none().then_some(root));
        while let Some(community) = open.pop() {
            for &next in &neighbours[community as usize] {
                if Some(next) != bubbles[community as usize].parent {
                    bubbles[next as usize].parent = Some(community);
                    open.push(next);
                }
            }
        }
    }
}
