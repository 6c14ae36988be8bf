//! What one variation keeps, in the numbers of the original network.

use super::plan::{Plan, Variations};
use crate::{Accuracy, Study, Subgraph};
use backbone_api::Graph;
use netspine_choices::Vary;
use netspine_dataset::{Dataset, Resample};
use netspine_graph::communities::Partition;
use netspine_jobs::Work;
use netspine_messages::Result;
use std::collections::HashMap;
use std::sync::Arc;

pub(super) struct Outcome {
    /// The original's edges that its network has, each with whether its backbone keeps it.
    pub edges: Vec<(u32, bool)>,
    /// The ends of the kept ties that the original lacks.
    pub new_ties: Vec<[u32; 2]>,
    /// By node.
    pub ranks: Vec<u32>,
    /// By the original backbone's communities of two or more nodes: the best Jaccard overlap.
    pub overlaps: Vec<f64>,
}

impl Plan {
    /// The variation with this index. It is one of `sharers` that are made side by side.
    pub fn outcome(&self, work: &Work, index: usize, sharers: usize) -> Result<Outcome> {
        match &self.variations {
            Variations::Variants { variants, vary } => {
                // Each size has its own seed, or a tie that wins only by lot would win at all of them.
                let seed_offset = if *vary == Vary::Size { 1 + index } else { 0 };
                let study = self.study.open(work).repeat(seed_offset);
                let nodes: Vec<u32> = study.dataset().graph().nodes().collect();
                self.compared(&study, &study.extract(&variants[index])?.subgraph, &nodes)
            }
            Variations::Data { variant, population, block } => {
                let original = self.study.open_apart(work.scratch_engine(false), sharers);
                let is_cancelled = || work.progress().check().is_err();
                let Resample { dataset, original_nodes } =
                    population.draw(original.settings().seed, index, *block, &is_cancelled)?;
                // Each resample has its own seed, so a tie that wins only by lot gets no more than that.
                let study =
                    with_less_effort(&original.repeat(1 + index)).with_dataset(Arc::new(dataset));
                let backbone = match study.dataset().edges() {
                    [] => study.whole(),
                    _ => study.extract(variant)?.subgraph,
                };
                self.compared(&study, &backbone, &original_nodes)
            }
        }
    }

    /// `original_nodes` ascend, so the edges of both networks are in one order.
    fn compared(
        &self,
        study: &Study,
        backbone: &Subgraph,
        original_nodes: &[u32],
    ) -> Result<Outcome> {
        let original: &Dataset = self.study.dataset();
        let (mut edges, mut new_ties) = (Vec::new(), Vec::new());
        let mut candidates = (0..).zip(original.edges()).peekable();
        for (edge, ends) in study.dataset().edges().iter().enumerate() {
            let ends = ends.map(|end| original_nodes[end as usize]);
            while candidates.next_if(|&(_, other)| *other < ends).is_some() {}
            match candidates.next_if(|&(_, other)| *other == ends) {
                Some((same, _)) => edges.push((same, backbone.keeps(edge))),
                None if backbone.keeps(edge) => new_ties.push(ends),
                None => {}
            }
        }
        let last_rank = original.graph().node_count();
        let mut all_ranks = vec![last_rank as u32; last_rank];
        for (&node, rank) in original_nodes.iter().zip(ranks(backbone.graph(), last_rank)) {
            all_ranks[node as usize] = rank;
        }
        let overlaps =
            best_overlaps(&self.partition, &*study.communities(backbone)?, original_nodes);
        Ok(Outcome { edges, new_ties, ranks: all_ranks, overlaps })
    }
}

/// A resample differs from the next far more than a longer search would change it. So it gets a
/// quarter of the convexity runs and of the trials for communities, unless all is to be exact.
fn with_less_effort(study: &Study) -> Study {
    let mut settings = *study.settings();
    if settings.accuracy != Accuracy::Exact {
        settings.runs = settings.runs.div_ceil(4);
        settings.trials = settings.trials.div_ceil(4);
    }
    study.with_settings(settings)
}

/// By node: one more than the number of stronger nodes, or `last_rank` if it has no edge.
pub(super) fn ranks(graph: &Graph, last_rank: usize) -> Vec<u32> {
    /// Sums of the same weights in another order may differ by this share.
    const ROUNDING: f64 = 1e-12;
    let strengths: Vec<f64> = graph.nodes().map(|node| graph.strength(node)).collect();
    let mut falling = strengths.clone();
    falling.sort_unstable_by(|a, b| b.total_cmp(a));
    let rank = |&strength: &f64| match strength > 0.0 {
        true => 1 + falling.partition_point(|&other| other > strength * (1.0 + ROUNDING)) as u32,
        false => last_rank as u32,
    };
    strengths.iter().map(rank).collect()
}

/// For each of the `original` communities of two or more nodes, its best Jaccard overlap with one of
/// the `varied` ones (Hennig 2007). A member that the variation lacks counts against it.
fn best_overlaps(original: &Partition, varied: &Partition, original_nodes: &[u32]) -> Vec<f64> {
    let (original_sizes, varied_sizes) = (original.sizes(), varied.sizes());
    let mut shared = HashMap::<[u32; 2], usize>::new();
    for (&node, &community) in original_nodes.iter().zip(&varied.membership) {
        *shared.entry([original.membership[node as usize], community]).or_default() += 1;
    }
    // Communities are numbered by falling size.
    let mut best = vec![0.0_f64; original_sizes.partition_point(|&size| size > 1)];
    for ([one, other], both) in shared {
        let either = original_sizes[one as usize] + varied_sizes[other as usize] - both;
        if let Some(best) = best.get_mut(one as usize) {
            *best = best.max(both as f64 / either as f64);
        }
    }
    best
}
