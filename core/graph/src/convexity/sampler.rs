//! Runs of convex expansion over a whole network, block by block.

use super::choice::{choose_for_short_runs, choose_methods};
use super::{certain_loss::certain_loss, growth::GrowingSet, moments::Moments};
use super::{prepared::PreparedBlock, run::lost_steps, settings::Settings};
use crate::blocks::{Block, Blocks};
use crate::{Cancelled, Graph, Progress, components::Components, random};
use rand::RngExt;
use rayon::prelude::*;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// One parallel task makes the runs of about this many edges, so that small blocks share the setup.
const EDGES_PER_TASK: usize = 20_000;

/// X as some runs give it.
pub(super) struct Sampled {
    pub x: f64,
    pub std_error: f64,
}

/// Runs of convex expansion, to which more can be added.
///
/// X = 1 − (the steps lost)/n, and the steps lost add up over the blocks. What happens in a block
/// depends only on the node by which the set enters it, so each block is run on its own.
pub(super) struct Sampler {
    settings: Settings,
    /// The blocks of the largest component that are neither cliques nor rings.
    blocks: Vec<PreparedBlock>,
    /// By block and node: how many of the n starts enter the block by that node or an earlier one.
    entering_up_to: Vec<Vec<u32>>,
    pub component_size: usize,
    /// The steps that every run loses in rings.
    lost_in_rings: usize,
    /// The t′ + 1 of the runs so far.
    steps: Moments,
}

impl Sampler {
    /// Prepares a graph that has at least one node.
    pub fn new(graph: &Graph, settings: Settings, progress: Progress) -> Result<Self, Cancelled> {
        let components = Components::of(graph);
        let largest = components.largest();
        let component = components.of_node[largest[0] as usize];
        let in_largest = |block: &Block| components.of_node[block.nodes[0] as usize] == component;

        progress.check()?;
        let blocks = Blocks::of(graph);
        progress.check()?;
        let mut sampled = Vec::new();
        let mut entering_up_to = Vec::new();
        let mut lost_in_rings = 0;
        // By node: itself and the nodes below it in the block tree, complete before its own block.
        let mut subtree_sizes = vec![1; graph.node_count()];
        for block in blocks.iter().filter(in_largest) {
            let lower_sizes = block.nodes[1..].iter().map(|&node| subtree_sizes[node as usize]);
            let below: u32 = lower_sizes.clone().sum();
            if block.edges.len() == block.nodes.len() {
                // A ring of k nodes takes ⌈k/2⌉ steps from anywhere, and a clique k − 1.
                lost_in_rings += block.nodes.len() / 2 - 1;
            } else if !block.is_clique() {
                let mut entering = largest.len() as u32 - below;
                let mut totals = vec![entering];
                for size in lower_sizes {
                    entering += size;
                    totals.push(entering);
                }
                entering_up_to.push(totals);
                sampled.push(block);
            }
            subtree_sizes[block.nodes[0] as usize] += below;
        }
        Ok(Self {
            settings,
            blocks: PreparedBlock::all(graph, &sampled, progress),
            entering_up_to,
            component_size: largest.len(),
            lost_in_rings,
            steps: Moments::default(),
        })
    }

    /// The blocks that take runs.
    pub fn blocks(&self) -> &[PreparedBlock] {
        &self.blocks
    }

    /// Makes no runs in one of the blocks, as if it lost no step. Later blocks move up.
    pub fn leave_out(&mut self, index: usize) {
        self.blocks.remove(index);
        self.entering_up_to.remove(index);
    }

    /// Whether every run is sure to lose more than `limit` steps.
    pub fn must_lose_more_than(&self, limit: usize) -> bool {
        let largest = self.blocks.iter().max_by_key(|block| block.node_count());
        largest
            .is_some_and(|block| block.node_count() > limit && certain_loss(block, limit) > limit)
    }

    /// Whether the largest block alone loses more than `limit` steps in both of the first two runs.
    /// They stop there, so this can cost far less than the runs.
    pub fn loses_more_than(&mut self, limit: usize, progress: Progress) -> Result<bool, Cancelled> {
        let size = |&index: &usize| self.blocks[index].node_count();
        let largest = (0..self.blocks.len()).max_by_key(size).filter(|index| size(index) > limit);
        let Some(index) = largest else { return Ok(false) };
        choose_for_short_runs(&mut self.blocks[index], self.settings.memory, progress)?;
        let exceeds = |run| {
            let mut set = GrowingSet::new(&self.blocks[index]);
            Ok(self.run_block(index, &mut set, run, limit, progress)? > limit)
        };
        let (first, second) = rayon::join(|| exceeds(0), || exceeds(1));
        Ok(first? && second?)
    }

    /// The steps that one run loses in one block, counted to somewhere above `limit`.
    fn run_block(
        &self,
        index: usize,
        set: &mut GrowingSet,
        run: usize,
        limit: usize,
        progress: Progress,
    ) -> Result<usize, Cancelled> {
        /// 2⁶⁴ over the golden ratio, which scatters close numbers.
        const SCATTER: u64 = 0x9e37_79b9_7f4a_7c15;
        // Two nodes name a block. One that two prefixes share mostly gets the same draws in both,
        // so less of their difference is noise.
        let nodes = &self.blocks[index].originals;
        let name = u64::from(nodes[0]) << 32 | u64::from(nodes[1]);
        let seed = self.settings.seed ^ name.wrapping_mul(SCATTER);
        let mut generator = random::stream(seed, "convexity", run);
        let start = generator.random_range(0..self.component_size as u32);
        let entry = self.entering_up_to[index].partition_point(|&starts| starts <= start);
        lost_steps(set, entry as u32, limit, &mut generator, progress)
    }

    /// The estimate from the first `runs` runs, which must be no fewer than were made before.
    pub fn run_to(&mut self, runs: usize, progress: Progress) -> Result<Sampled, Cancelled> {
        let first = self.steps.count();
        debug_assert!(first <= runs);
        choose_methods(&mut self.blocks, runs, self.settings.memory, progress)?;
        // By new run: the steps lost in the blocks done so far.
        let losses: Vec<_> = (first..runs).map(|_| AtomicUsize::new(self.lost_in_rings)).collect();
        let edges: usize = self.blocks.iter().map(|block| block.graph.edge_count()).sum();
        let done = AtomicUsize::new(0);
        self.blocks.par_iter().enumerate().try_for_each(|(index, block)| {
            let runs_per_task = (EDGES_PER_TASK / block.graph.edge_count()).max(1);
            losses.par_chunks(runs_per_task).enumerate().try_for_each_init(
                || GrowingSet::new(block),
                |set, (task, losses)| {
                    for (run, loss) in (first + task * runs_per_task..).zip(losses) {
                        let lost = self.run_block(index, set, run, usize::MAX, progress)?;
                        debug_assert!(lost + 3 <= block.node_count());
                        loss.fetch_add(lost, Relaxed);
                    }
                    let work = losses.len() * block.graph.edge_count();
                    progress.report(done.fetch_add(work, Relaxed) + work, (runs - first) * edges)
                },
            )
        })?;
        progress.report(1, 1)?;
        for loss in losses {
            self.steps.add(self.component_size - loss.into_inner(), 1);
        }
        Ok(Sampled {
            x: self.steps.mean() / self.component_size as f64,
            std_error: self.steps.std_error() / self.component_size as f64,
        })
    }
}
