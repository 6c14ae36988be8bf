//! How far a backbone would hold with other data, at other sizes, or by other methods.
//!
//! A `Plan` lists the variations. Each is cut and reduced to an `Outcome`, which is added to a `Tally`
//! and then forgotten. A [`Confidence`] sets the sums beside the backbone itself.

mod caveats;
mod findings;
mod networks;
mod outcome;
mod plan;
mod running;
mod tables;
mod tally;

pub use tables::ConfidenceTable;

use crate::{Study, Subgraph};
use netspine_choices::{Resampling, Variant, Vary};
use netspine_dataset::Dataset;
use netspine_jobs::HeapBytes;
use netspine_messages::{Error, Result};
use plan::{Plan, Variations};
use std::sync::Arc;
use tally::Sums;

/// Which backbone is checked, and against what.
#[derive(Clone, Hash)]
#[non_exhaustive]
pub struct ConfidenceRequest {
    /// The backbone.
    pub variant: Variant,
    /// What is varied.
    pub resampling: Resampling,
    /// The other methods, for [`Vary::Method`]. They are cut at the backbone's size.
    pub methods: Vec<Variant>,
}

impl ConfidenceRequest {
    /// A request without other methods.
    pub fn new(variant: Variant, resampling: Resampling) -> Self {
        Self { variant, resampling, methods: Vec::new() }
    }
}

/// The support of a backbone's ties, the ranks of its nodes, and the stability of its communities.
pub struct Confidence {
    request: ConfidenceRequest,
    plan: Plan,
    sums: Arc<Sums>,
    ties: Vec<TieSupport>,
    nodes: Vec<NodeRank>,
    communities: Vec<CommunityStability>,
    /// How many of the backbone's ties rest on one observation, and how many of those are firm.
    single_ties: [usize; 2],
    /// How many of the communities have only such ties within them.
    frail_communities: usize,
}

/// A tie that the backbone or one of its variations keeps.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct TieSupport {
    /// Its two nodes.
    pub ends: [u32; 2],
    /// Which of the dataset's edges it is, unless only resamples have it.
    pub edge: Option<usize>,
    /// Whether the backbone itself keeps it.
    pub is_kept: bool,
    /// The share of the variations that keep it.
    pub support: f64,
}

/// Where a node stands by its strength in the backbone. Equal nodes share their best rank, and a
/// node without a kept tie has the last.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct NodeRank {
    /// Which it is.
    pub node: u32,
    /// In the backbone itself, from 1.
    pub rank: u32,
    /// The best of the central 95% of its ranks in the variations.
    pub low: u32,
    /// The worst of those.
    pub high: u32,
    /// The share of the variations in which it ranks first.
    pub first: f64,
}

/// One of the backbone's communities of two or more nodes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CommunityStability {
    /// Its number, from 1 by decreasing size.
    pub id: usize,
    /// What it is called.
    pub name: String,
    /// Its nodes, the best connected first.
    pub members: Vec<u32>,
    /// The mean, over the variations, of its best Jaccard overlap with one of their communities.
    pub stability: f64,
}

impl Confidence {
    /// A tie with less support is called doubtful, and is drawn faintly.
    pub const FIRM: f64 = 0.7;

    /// Fails if every variation did.
    fn new(study: &Study, request: ConfidenceRequest, plan: Plan, sums: Arc<Sums>) -> Result<Self> {
        if let Some((_, reason)) = sums.failures.first().filter(|_| sums.succeeded() == 0) {
            let (name, noun) = (request.variant.name(), plan.vary().noun());
            return Err(Error::Failed(format!(
                "{name} failed on every {noun}; on the first: {reason}"
            )));
        }
        let share = |count: u32| f64::from(count) / sums.succeeded() as f64;
        let (dataset, backbone) = (study.dataset(), &plan.backbone);

        let mut ties = Vec::new();
        for (edge, (&ends, &count)) in dataset.edges().iter().zip(&sums.kept).enumerate() {
            let is_kept = backbone.keeps(edge);
            if is_kept || count > 0 {
                ties.push(TieSupport { ends, edge: Some(edge), is_kept, support: share(count) });
            }
        }
        for &(ends, count) in &sums.new_ties {
            ties.push(TieSupport { ends, edge: None, is_kept: false, support: share(count) });
        }
        ties.sort_by(|a, b| b.is_kept.cmp(&a.is_kept).then(b.support.total_cmp(&a.support)));

        let mut nodes = Vec::new();
        let ranks = outcome::ranks(backbone.graph(), backbone.graph().node_count());
        for ((node, rank), range) in (0..).zip(ranks).zip(&sums.ranks) {
            let (low, high, first) = (range.low, range.high, share(range.firsts));
            nodes.push(NodeRank { node, rank, low, high, first });
        }
        nodes.sort_by_key(|node| node.rank);

        let mut communities = Vec::new();
        let names = study.community_names(backbone)?;
        let overlaps = backbone.members(&plan.partition).into_iter().zip(&sums.overlaps);
        for ((id, name), (members, overlap)) in (1..).zip(names.iter().cloned()).zip(overlaps) {
            let stability = overlap / sums.succeeded() as f64;
            // A name was most likely given to the network's community, which has other members.
            let is_given = study
                .given_names()
                .iter()
                .any(|given| name.split(" + ").any(|it| it == given.name));
            let name = if is_given { format!("{name}, in the backbone") } else { name };
            communities.push(CommunityStability { id, name, members, stability });
        }

        let mut single_ties = [0; 2];
        let mut is_frail = vec![false; communities.len()];
        if let Variations::Data { population, .. } = &plan.variations {
            let is_single = population.single_ties();
            is_frail.fill(true);
            for tie in ties.iter().filter(|tie| tie.is_kept) {
                if tie.edge.is_some_and(|edge| is_single[edge]) {
                    single_ties[0] += 1;
                    single_ties[1] += usize::from(tie.support >= Self::FIRM);
                    continue;
                }
                let [one, other] = tie.ends.map(|end| plan.partition.membership[end as usize]);
                if one == other {
                    is_frail[one as usize] = false;
                }
            }
        }
        let frail_communities = is_frail.iter().filter(|&&it| it && single_ties[0] > 0).count();
        Ok(Self { request, plan, sums, ties, nodes, communities, single_ties, frail_communities })
    }

    /// What was asked for.
    pub fn request(&self) -> &ConfidenceRequest {
        &self.request
    }

    /// What was varied.
    pub fn vary(&self) -> Vary {
        self.plan.vary()
    }

    /// The backbone that was checked.
    pub fn backbone(&self) -> &Subgraph {
        &self.plan.backbone
    }

    /// How many variations were tried, the [failed](Self::failed) ones included.
    pub fn tried(&self) -> usize {
        self.sums.tried
    }

    /// How many of them failed. They are left out of every share.
    pub fn failed(&self) -> usize {
        self.sums.failures.len()
    }

    /// How many will have been tried in the end.
    pub fn planned(&self) -> usize {
        self.plan.count(&self.request.resampling)
    }

    /// The backbone's own ties and then the others that are ever kept, each by falling support.
    pub fn ties(&self) -> &[TieSupport] {
        &self.ties
    }

    /// Every node, by its rank.
    pub fn nodes(&self) -> &[NodeRank] {
        &self.nodes
    }

    /// The backbone's communities of two or more nodes, the largest first.
    pub fn communities(&self) -> &[CommunityStability] {
        &self.communities
    }

    /// The share of the variations that keep one of the dataset's edges.
    pub fn support(&self, edge: usize) -> f64 {
        f64::from(self.sums.kept[edge]) / self.sums.succeeded() as f64
    }

    /// The share of the variations whose network has that edge at all. Its support cannot be higher.
    pub fn presence(&self, edge: usize) -> f64 {
        f64::from(self.sums.present[edge]) / self.sums.succeeded() as f64
    }

    /// The sizes or methods that were tried. There are none if the data were varied.
    pub fn variants(&self) -> &[Variant] {
        match &self.plan.variations {
            Variations::Data { .. } => &[],
            Variations::Variants { variants, .. } => variants,
        }
    }

    /// The fewest and the most edges that a variation keeps.
    pub fn sizes(&self) -> [usize; 2] {
        self.sums.sizes
    }

    fn dataset(&self) -> &Dataset {
        self.plan.study.dataset()
    }

    /// The backbone's own ties, by falling support.
    fn kept_ties(&self) -> &[TieSupport] {
        &self.ties[..self.plan.backbone.edge_count()]
    }
}

impl HeapBytes for Confidence {
    fn heap_bytes(&self) -> usize {
        let of_community = |one: &CommunityStability| {
            size_of_val(one) + one.name.heap_bytes() + one.members.heap_bytes()
        };
        self.sums.heap_bytes()
            + size_of_val(&self.ties[..])
            + size_of_val(&self.nodes[..])
            + self.communities.iter().map(of_community).sum::<usize>()
    }
}
