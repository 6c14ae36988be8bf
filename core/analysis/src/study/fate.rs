//! What becomes of the network's communities in a backbone.

use super::{Study, Subgraph};
use backbone_api::Graph;
use netspine_graph::communities::Partition;
use netspine_jobs::{Answered, HeapBytes, Question, Task, Work};
use netspine_messages::Result;
use std::{cmp::Reverse, collections::BTreeMap, sync::Arc};

/// One of the network's communities, and the backbone's communities that its members fall in.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Fate {
    /// Its nodes, those with the most neighbours in the network first.
    pub members: Vec<u32>,
    /// Largest first. A single piece without strangers is an intact community.
    pub pieces: Vec<Piece>,
    /// The members with neighbours in other communities of the network, and how many; most first.
    pub bridges: Vec<(u32, usize)>,
}

impl HeapBytes for Fate {
    fn heap_bytes(&self) -> usize {
        self.members.heap_bytes()
            + self.pieces.capacity() * size_of::<Piece>()
            + size_of_val(&self.bridges[..])
    }
}

/// The members of one of the network's communities that share one of the backbone's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Piece {
    /// The backbone's community.
    pub community: u32,
    /// How many of the members are in it.
    pub size: usize,
    /// How many of its nodes come from other communities.
    pub strangers: usize,
}

impl Study {
    /// The fate in a backbone of each of the network's communities.
    pub fn fates(&self, subgraph: &Subgraph) -> Result<Arc<Vec<Fate>>> {
        self.ask(Fates { whole: self.whole(), partitions: self.both_partitions(subgraph)? })
    }
}

#[derive(Hash)]
struct Fates {
    whole: Subgraph,
    partitions: [Answered<Partition>; 2],
}

impl Question for Fates {
    type Answer = Vec<Fate>;

    fn task(&self) -> Task {
        Task::called("tracing communities").quick()
    }

    fn compute(self, _: &Work) -> Result<Vec<Fate>> {
        let [network, backbone] = &self.partitions;
        Ok(trace(&self.whole, network, backbone))
    }
}

fn trace(whole: &Subgraph, network: &Partition, backbone: &Partition) -> Vec<Fate> {
    let mut sizes = vec![0; backbone.count];
    for &community in backbone.membership.iter() {
        sizes[community as usize] += 1;
    }
    let fate = |members: Vec<u32>| {
        let mut counts = BTreeMap::new();
        for &node in &members {
            *counts.entry(backbone.membership[node as usize]).or_insert(0) += 1;
        }
        let piece = |(community, size): (u32, usize)| Piece {
            community,
            size,
            strangers: sizes[community as usize] - size,
        };
        let mut pieces: Vec<_> = counts.into_iter().map(piece).collect();
        pieces.sort_by_key(|piece| Reverse(piece.size));
        Fate { bridges: bridges(whole.graph(), network, &members), members, pieces }
    };
    whole.members(network).into_iter().map(fate).collect()
}

fn bridges(graph: &Graph, partition: &Partition, members: &[u32]) -> Vec<(u32, usize)> {
    let community = |node: u32| partition.membership[node as usize];
    let mut bridges = Vec::new();
    for &node in members {
        let is_outside = |&&other: &&u32| community(other) != community(node);
        let outside = graph.neighbours(node).iter().filter(is_outside).count();
        if outside > 0 {
            bridges.push((node, outside));
        }
    }
    bridges.sort_by_key(|&(_, outside)| Reverse(outside));
    bridges
}
