//! Choosing among hub labels, a table and plain searches, by what each is likely to cost.
//!
//! The numbers here are tuned on rings with chords, Watts–Strogatz graphs, planar maps and lattices
//! with holes. They change the time taken, never a result.

use super::prepared::{Method, PreparedBlock};
use super::{hubs::labels::HubLabels, table::Table};
use crate::{Cancelled, Progress, vector::Instructions};
use rayon::prelude::*;

/// What to build for one block.
struct Plan<'a> {
    block: &'a mut PreparedBlock,
    /// Labels are used if their mean length is at most this.
    longest_label: usize,
    /// Whether a table is built otherwise.
    has_room_for_table: bool,
}

/// Gives each block the labels or the table that best repay `runs` runs, all within `memory`.
pub(super) fn choose_methods(
    blocks: &mut [PreparedBlock],
    runs: usize,
    memory: usize,
    progress: Progress,
) -> Result<(), Cancelled> {
    let mut free = memory.saturating_sub(blocks.iter().map(bytes_held).sum());
    let mut plans = Vec::new();
    for block in blocks {
        if !matches!(block.method, Method::Search | Method::Labels(_)) {
            continue;
        }
        free += bytes_held(block);
        let nodes = block.node_count();
        let has_room_for_table = repays_table(block, runs) && Table::bytes(nodes) <= free;
        let longest_label;
        if has_room_for_table {
            longest_label = longest_beating_table(block, runs, Table::bytes(nodes));
            free -= Table::bytes(nodes);
        } else {
            longest_label = longest_beating_search(block, runs, free);
            free -= bytes_held(block).max(HubLabels::bytes(nodes, longest_label));
        }
        plans.push(Plan { block, longest_label, has_room_for_table });
    }
    plans.into_par_iter().try_for_each(|plan| plan.build(progress))
}

impl Plan<'_> {
    fn build(self, progress: Progress) -> Result<(), Cancelled> {
        let Self { block, longest_label, has_room_for_table } = self;
        try_labels(block, longest_label, progress)?;
        let has_short_labels =
            matches!(&block.method, Method::Labels(labels) if labels.mean_length <= longest_label);
        if has_room_for_table && !has_short_labels {
            // Labels that served a few runs make room first.
            block.method = Method::Search;
            block.method = Method::Table(Table::new(&block.graph, Instructions::best(), progress)?);
        }
        Ok(())
    }
}

/// Chooses for runs that stop early, which would not repay a table.
pub(super) fn choose_for_short_runs(
    block: &mut PreparedBlock,
    memory: usize,
    progress: Progress,
) -> Result<(), Cancelled> {
    try_labels(block, longest_beating_search(block, 1, memory), progress)
}

fn try_labels(
    block: &mut PreparedBlock,
    longest: usize,
    progress: Progress,
) -> Result<(), Cancelled> {
    if matches!(block.method, Method::Search) && longest > block.labels_exceed {
        match HubLabels::new(&block.graph, longest, progress)? {
            Some(labels) => block.method = Method::Labels(labels),
            None => block.labels_exceed = longest,
        }
    }
    Ok(())
}

fn bytes_held(block: &PreparedBlock) -> usize {
    match &block.method {
        Method::Table(_) => Table::bytes(block.node_count()),
        Method::Labels(labels) => HubLabels::bytes(block.node_count(), labels.mean_length),
        Method::WeaklyModular | Method::Ring | Method::Search => 0,
    }
}

/// Where paths are short, searches are cheap, and a table of n² needs the more runs the larger n is.
fn repays_table(block: &PreparedBlock, runs: usize) -> bool {
    block.has_long_paths() || block.node_count() <= 1000 + 250 * runs.min(32)
}

/// Labels take n·length² to build. A run without them searches the block some times for each level
/// of its depth.
fn longest_beating_search(block: &PreparedBlock, runs: usize, memory: usize) -> usize {
    let work_per_node = 2 * block.graph.edge_count() * block.depth / block.node_count();
    affordable(block, work_per_node.saturating_mul(runs).isqrt(), memory)
}

/// A table takes n² to build, or less if paths are short. Then it answers at once, whereas labels
/// are read all along the border, which is about n / depth long.
fn longest_beating_table(block: &PreparedBlock, runs: usize, memory: usize) -> usize {
    let as_quick_to_build = (block.node_count() * block.depth.min(512) / 640).isqrt();
    let as_quick_to_use = 8 * block.depth / runs;
    affordable(block, as_quick_to_build.min(as_quick_to_use), memory)
}

/// The length cut down to `memory`, or 0 if labels are not worth a try. Even a ring's are longer
/// than log₂ n, and where paths are short, sets soon cover the block and searches are few.
fn affordable(block: &PreparedBlock, length: usize, memory: usize) -> usize {
    let nodes = block.node_count();
    let length = length.min(HubLabels::longest_within(nodes, memory));
    if block.has_long_paths() && length > 3 * nodes.ilog2() as usize / 2 { length } else { 0 }
}
