//! Breadth-first search from 256 sources at once, one bit each (Then and others, VLDB 2014).
//!
//! The sources within h + 1 hops of a node are those within h hops of it or of a neighbour, which is
//! one OR for each edge. That gives distances, but no counts of paths.
//!
//! An edge is on a geodesic from a source just if its ends are at different distances. Those differ
//! by one at most, so salience needs only their parities.

use super::bit_width::{WIDTH, WORDS};
use super::{sample::Source, search_graph::SearchGraph, single_source::SingleSource, task::Task};
use crate::{Cancelled, vector::vectorised};
use std::array::from_fn;

/// A set of the sources of one search, by their positions.
#[derive(Clone, Copy, Default, PartialEq)]
#[repr(align(32))]
struct SourceSet([u64; WORDS]);

impl SourceSet {
    const ALL: Self = Self([u64::MAX; WORDS]);

    fn of(positions: std::ops::Range<usize>) -> Self {
        let mut set = Self::default();
        for position in positions {
            set.insert(position);
        }
        set
    }

    fn insert(&mut self, position: usize) {
        self.0[position / 64] |= 1 << (position % 64);
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(from_fn(|word| self.0[word] | other.0[word]))
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        Self(from_fn(|word| self.0[word] ^ other.0[word]))
    }

    /// The total weight of these sources.
    #[inline(always)]
    fn weight(self, classes: &[WeightClass]) -> f64 {
        let mut total = 0.0;
        for class in classes {
            let counts: [u32; WORDS] =
                from_fn(|word| (self.0[word] & class.sources.0[word]).count_ones());
            total += f64::from(counts.iter().sum::<u32>()) * class.weight;
        }
        total
    }
}

/// Consecutive sources of one weight, which can be counted together.
struct WeightClass {
    sources: SourceSet,
    weight: f64,
}

fn weight_classes(sources: &[Source]) -> Vec<WeightClass> {
    let mut classes = Vec::new();
    let mut start = 0;
    for equals in sources.chunk_by(|a, b| a.weight == b.weight) {
        let end = start + equals.len();
        classes.push(WeightClass { sources: SourceSet::of(start..end), weight: equals[0].weight });
        start = end;
    }
    classes
}

/// A node, with the sources that are exactly as many hops from it as the search has made.
struct Arrival {
    node: u32,
    sources: SourceSet,
}

#[derive(Default)]
struct BitBfs {
    /// By node: the sources within the hops made so far, and the positions that have no source.
    ///
    /// A node that all have reached is updated no more, so its entry is stale after one more hop.
    /// That hop completes all of its neighbours, and no one reads it again.
    reached: Vec<SourceSet>,
    /// The same for the hop being made.
    next: Vec<SourceSet>,
    /// The nodes that some source has yet to reach, but for those that are dormant.
    incomplete: Vec<u32>,
    /// By node, where paths are long: whether no source has come next to it yet.
    is_dormant: Vec<bool>,
    /// The nodes to which the last hop brought new sources.
    level: Vec<Arrival>,
    /// Those of them that had none before.
    newly_reached: Vec<u32>,
    /// The entry of a node that no source has reached.
    unreached: SourceSet,
}

impl BitBfs {
    /// Calls `visit` with each number of hops, from 1, and the arrivals at that distance.
    fn run(
        &mut self,
        task: &Task,
        sources: &[Source],
        mut visit: impl FnMut(usize, &[Arrival]),
    ) -> Result<(), Cancelled> {
        let graph = task.graph;
        self.reached.clear();
        self.unreached = SourceSet::of(sources.len()..WIDTH);
        self.reached.resize(graph.node_count(), self.unreached);
        self.next.clone_from(&self.reached);
        for (position, source) in sources.iter().enumerate() {
            self.reached[source.node as usize].insert(position);
        }
        let is_long = graph.breadth_first.is_some();
        if is_long {
            self.is_dormant.clear();
            self.is_dormant.resize(graph.node_count(), true);
            for source in sources {
                self.wake(&[source.node]);
                self.wake(graph.adjacency.neighbours(source.node));
            }
        } else {
            self.incomplete.extend(graph.nodes());
        }
        let mut hops = 0;
        while !self.incomplete.is_empty() {
            task.progress.check()?;
            advance(graph.instructions, self, graph);
            hops += 1;
            debug_assert!(hops <= 2 * graph.eccentricity);
            visit(hops, &self.level);
            while let Some(node) = self.newly_reached.pop() {
                if is_long {
                    self.wake(graph.adjacency.neighbours(node));
                }
            }
        }
        task.searched(sources.len())
    }

    fn wake(&mut self, nodes: &[u32]) {
        for &node in nodes {
            if std::mem::take(&mut self.is_dormant[node as usize]) {
                self.incomplete.push(node);
            }
        }
    }
}

vectorised! {
    /// Makes one hop.
    fn advance(search: &mut BitBfs, graph: &SearchGraph) {
        let BitBfs { reached, next, incomplete, level, newly_reached, unreached, .. } = search;
        level.clear();
        let mut still_incomplete = 0;
        for position in 0..incomplete.len() {
            let node = incomplete[position];
            let before = reached[node as usize];
            let mut after = before;
            for &neighbour in graph.adjacency.neighbours(node) {
                after = after.or(reached[neighbour as usize]);
            }
            next[node as usize] = after;
            if after != before {
                level.push(Arrival { node, sources: after.xor(before) });
                if before == *unreached {
                    newly_reached.push(node);
                }
            }
            incomplete[still_incomplete] = node;
            still_incomplete += usize::from(after != SourceSet::ALL);
        }
        incomplete.truncate(still_incomplete);
        std::mem::swap(reached, next);
    }
}

vectorised! {
    fn weigh_level(level: &[Arrival], classes: &[WeightClass], weights: &mut [f64]) {
        for (weight, arrival) in weights.iter_mut().zip(level) {
            *weight = arrival.sources.weight(classes);
        }
    }
}

vectorised! {
    /// Adds to each edge the weight of the sources that are in the set of just one of its ends.
    fn weigh_differences(
        ends: &[[u32; 2]],
        sets: &[SourceSet],
        classes: &[WeightClass],
        sums: &mut [f64],
    ) {
        for (sum, &[u, v]) in sums.iter_mut().zip(ends) {
            *sum += sets[u as usize].xor(sets[v as usize]).weight(classes);
        }
    }
}

/// This search passes over the graph once for each hop between its sources. So on a long one single
/// searches are quicker, unless the sources are one patch.
pub(super) fn suits(task: &Task) -> bool {
    let is_patch = task.graph.breadth_first.is_some() && !task.sampled;
    let is_short = task.graph.eccentricity <= 2 * task.sources.len().min(WIDTH);
    task.graph.weights.is_none() && (is_patch || is_short)
}

/// Calls `visit(node, hops, weight)` with the weight of sources that are so many hops from the
/// node, until each source is told of for each other node.
pub(super) fn visit_distances(
    task: &Task,
    mut visit: impl FnMut(usize, usize, f64),
) -> Result<(), Cancelled> {
    if !suits(task) {
        let mut search = SingleSource::new(task.graph);
        for source in task.sources {
            for (node, &hops) in search.dag_from(source.node).distances.iter().enumerate() {
                if hops > 0.0 {
                    visit(node, hops as usize, source.weight);
                }
            }
            task.searched(1)?;
        }
        return Ok(());
    }
    let mut search = BitBfs::default();
    let mut weights = vec![0.0; task.graph.node_count()];
    for sources in task.sources.chunks(WIDTH) {
        let classes = weight_classes(sources);
        search.run(task, sources, |hops, level| {
            weigh_level(task.graph.instructions, level, &classes, &mut weights);
            for (arrival, &weight) in level.iter().zip(&weights) {
                visit(arrival.node as usize, hops, weight);
            }
        })?;
    }
    Ok(())
}

/// For each edge, the weight of the sources that are nearer to one end than to the other. The two
/// distances differ by at most one, so their parities tell.
pub(super) fn unequal_ends(task: &Task) -> Result<Vec<f64>, Cancelled> {
    let graph = task.graph;
    let mut search = BitBfs::default();
    let mut sums = vec![0.0; graph.edge_count()];
    for sources in task.sources.chunks(WIDTH) {
        // By node: the sources at an odd distance.
        let mut odd = vec![SourceSet::default(); graph.node_count()];
        search.run(task, sources, |hops, level| {
            if hops % 2 == 1 {
                for &Arrival { node, sources } in level {
                    odd[node as usize] = odd[node as usize].or(sources);
                }
            }
        })?;
        let classes = weight_classes(sources);
        weigh_differences(graph.instructions, &graph.ends, &odd, &classes, &mut sums);
    }
    Ok(sums)
}
