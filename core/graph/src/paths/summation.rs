//! Adding up a measure over the sources of every block or component, in parallel but in a fixed
//! order.

use super::contraction::Hierarchy;
use super::estimate::Estimate;
use super::group_sum::{GroupSum, add_to};
use super::sample::{self, Sample, Source};
use super::{bit_width, lanes::LANES, ring::Ring, search_graph::SearchGraph, sources::Sources};
use super::{countdown::Countdown, task::Task};
use crate::{Cancelled, Progress, locality, random};
use rayon::prelude::*;

/// The most tasks for one graph. It is fixed, since it decides the order of additions.
const TASKS: usize = 64;

/// Values to which each source adds its share.
pub(super) trait Measure: Sync {
    /// Whether paths by hops are searched with one bit for each source, and not one vector lane.
    const IS_BIT_PARALLEL: bool;

    /// Whether it can use a [`Hierarchy`].
    const CAN_SWEEP: bool = false;

    /// Whether it is one total, to which sources that lie close together on a map add much the same.
    const IS_SMOOTH: bool = false;

    /// How many measures it is. Its sum is theirs end to end, all of one length.
    const PARTS: usize = 1;

    /// The sum over all sources of a ring, if it has a closed form.
    const ON_RING: Option<fn(&Ring) -> Vec<f64>> = None;

    /// The sum over some sources, with the same length for any sources of one graph.
    fn sum(&self, task: &Task) -> Result<Vec<f64>, Cancelled>;

    /// A guess at the size of each node's share, to guide sampling.
    fn importance(&self, graph: &SearchGraph, _: Progress) -> Result<Vec<f64>, Cancelled> {
        Ok(graph.masses.clone())
    }
}

/// The measure on each of `graphs`, which are parts of a graph with `edge_count` edges. An error is
/// the length of the vector of standard errors. Each graph has one estimate for each part, in a row.
pub(super) fn sum_over_sources<M: Measure>(
    measure: &M,
    graphs: &[SearchGraph],
    edge_count: usize,
    sources: Sources,
    progress: Progress,
) -> Result<Vec<Estimate<Vec<f64>>>, Cancelled> {
    let closed_form = |graph: &SearchGraph| M::ON_RING.filter(|_| Ring::is(graph));
    let searched: Vec<&SearchGraph> =
        graphs.iter().filter(|graph| closed_form(graph).is_none()).collect();
    let limit = source_limit(&searched, edge_count, sources);
    let countdown = Countdown::new(cost(&searched, limit), progress);
    let estimate = |(index, graph): (usize, &SearchGraph)| {
        if let Some(formula) = closed_form(graph) {
            return Ok(exact::<M>(formula(&Ring::of(graph))));
        }
        let countdown = &countdown;
        let task =
            Task { graph, hierarchy: None, sources: &[], sampled: false, progress, countdown };
        if graph.node_count() <= limit {
            // Only an exact sum has one. A sample would gain a third, for twice the memory.
            let hierarchy = match M::CAN_SWEEP {
                true => Hierarchy::if_worthwhile(graph, progress)?,
                false => None,
            };
            let sources = every_source::<M>(graph);
            let task = Task { hierarchy: hierarchy.as_ref(), sources: &sources, ..task };
            let value = sum_in_parallel(measure, task)?;
            return Ok(exact::<M>(value));
        }
        let importance = measure.importance(graph, progress)?;
        let mut generator = random::stream(sources.seed, "sources", index);
        if M::IS_SMOOTH && graph.is_long {
            let size = stratified_size(limit);
            let neighbours = |node| graph.adjacency.neighbours(node);
            let region = graph.node_count().div_ceil(size / sample::group_count(size));
            let order = locality::compact_order(graph.node_count(), neighbours, &[region]);
            let sample =
                Sample::stratified(&graph.masses, &importance, &order, size, &mut generator);
            return sum_sample(measure, task, &sample);
        }
        let in_order = |by_node: &[f64]| -> Vec<f64> {
            (0..graph.node_count()).map(|at| by_node[graph.node_at(at) as usize]).collect()
        };
        let mut sample =
            Sample::draw(&in_order(&graph.masses), &in_order(&importance), limit, &mut generator);
        for source in sample.groups.iter_mut().flatten().chain(&mut sample.certain) {
            source.node = graph.node_at(source.node as usize);
        }
        sum_sample(measure, task, &sample)
    };
    let estimates: Vec<_> =
        graphs.par_iter().enumerate().map(estimate).collect::<Result<_, _>>()?;
    progress.report(1, 1)?;
    Ok(estimates.into_iter().flatten().collect())
}

/// The sources of a stratified sample, in place of so many random ones. With 16 regions in a group,
/// a quarter as many give about the same error.
fn stratified_size(limit: usize) -> usize {
    const SIXTEEN_GROUPS_OF_SIXTEEN: usize = 256;
    limit.min(SIXTEEN_GROUPS_OF_SIXTEEN).max(limit / 4)
}

fn exact<M: Measure>(sum: Vec<f64>) -> Vec<Estimate<Vec<f64>>> {
    in_parts::<M>(sum, |_| None)
}

fn in_parts<M: Measure>(
    sum: Vec<f64>,
    std_error: impl Fn(usize) -> Option<f64>,
) -> Vec<Estimate<Vec<f64>>> {
    let parts = sum.chunks(sum.len() / M::PARTS).enumerate();
    parts
        .map(|(part, value)| Estimate { value: value.to_vec(), std_error: std_error(part) })
        .collect()
}

/// The most sources for any one graph. What small ones leave of the budget goes to the large ones.
fn source_limit(graphs: &[&SearchGraph], edge_count: usize, sources: Sources) -> usize {
    let most_nodes = graphs.iter().map(|graph| graph.node_count()).max().unwrap_or(0);
    let Some(budget) = sources.budget else { return most_nodes };
    let allowed = (budget as u64).saturating_mul(edge_count as u64);
    let limits: Vec<usize> = (1..=most_nodes).collect();
    limits.partition_point(|&limit| cost(graphs, limit) <= allowed).max(sample::SMALLEST)
}

/// Sources times edges, with at most `limit` sources in each graph.
fn cost(graphs: &[&SearchGraph], limit: usize) -> u64 {
    let of_one =
        |graph: &SearchGraph| graph.node_count().min(limit) as u64 * graph.edge_count() as u64;
    graphs.iter().copied().map(of_one).sum()
}

/// Bits are counted quickest when their sources have equal weights, and lanes share most when their
/// sources are in order.
fn every_source<M: Measure>(graph: &SearchGraph) -> Vec<Source> {
    let source = |node: u32| Source { node, weight: graph.masses[node as usize] };
    let mut sources: Vec<Source> = graph.nodes().map(source).collect();
    if M::IS_BIT_PARALLEL {
        // The sources of one patch stay together.
        let span = if graph.breadth_first.is_some() { bit_width::WIDTH } else { sources.len() };
        for together in sources.chunks_mut(span) {
            together.sort_by(|a, b| b.weight.total_cmp(&a.weight));
        }
    }
    sources
}

fn sum_in_parallel<M: Measure>(measure: &M, task: Task) -> Result<Vec<f64>, Cancelled> {
    let uses_bits = M::IS_BIT_PARALLEL && task.graph.weights.is_none();
    let grain = if uses_bits { bit_width::WIDTH } else { 4 * LANES };
    let size = task.sources.len().div_ceil(TASKS).next_multiple_of(grain);
    Ok(sum_groups(measure, task, &task.sources.chunks(size).collect::<Vec<_>>())?.sum)
}

fn sum_sample<M: Measure>(
    measure: &M,
    task: Task,
    sample: &Sample,
) -> Result<Vec<Estimate<Vec<f64>>>, Cancelled> {
    let groups: Vec<&[Source]> = sample.groups.iter().map(Vec::as_slice).collect();
    let task = Task { sources: &sample.certain, sampled: !groups.is_empty(), ..task };
    if groups.is_empty() {
        return Ok(exact::<M>(sum_in_parallel(measure, task)?));
    }
    let mut drawn = sum_groups(measure, task, &groups)?;
    let mut sum = std::mem::take(&mut drawn.sum);
    if !sample.certain.is_empty() {
        add_to(&mut sum, &sum_in_parallel(measure, task)?);
    }
    Ok(in_parts::<M>(sum, |part| Some(drawn.std_error(part, sample.unseen))))
}

fn sum_groups<M: Measure>(
    measure: &M,
    task: Task,
    groups: &[&[Source]],
) -> Result<GroupSum, Cancelled> {
    GroupSum::of(groups, if task.sampled { M::PARTS } else { 0 }, &|sources| {
        task.progress.check()?;
        measure.sum(&Task { sources, ..task })
    })
}

/// Each value of each graph, with the number in the whole graph of its node or edge.
pub(super) fn by_original<'a>(
    graphs: &'a [SearchGraph],
    estimates: &'a [Estimate<Vec<f64>>],
    originals: fn(&SearchGraph) -> &[u32],
) -> impl Iterator<Item = (usize, f64)> {
    graphs.iter().zip(estimates).flat_map(move |(graph, estimate)| {
        debug_assert_eq!(originals(graph).len(), estimate.value.len());
        originals(graph).iter().map(|&index| index as usize).zip(estimate.value.iter().copied())
    })
}

/// Compares the sums themselves, since the rounding of final values could hide a difference.
#[cfg(test)]
pub(super) fn assert_same_on_every_instruction_set(measure: &impl Measure) {
    use super::decomposition::Decomposition;
    for (edges, budget) in [(900, None), (9_000, None), (900, Some(50))] {
        let graph = crate::generate::erdos_renyi(500, edges, 1).unwrap();
        let sources = Sources::at_most(budget, 1);
        let blocks = Decomposition::new(&graph, Progress::none()).unwrap();
        let mut graphs = blocks.with_node_counts().searched;
        let mut results = Vec::new();
        for instructions in crate::vector::Instructions::supported() {
            for graph in &mut graphs {
                graph.instructions = instructions;
            }
            let result = sum_over_sources(measure, &graphs, edges, sources, Progress::none());
            results.push(result.unwrap());
        }
        assert!(results.iter().all(|result| *result == results[0]));
    }
}
