//! Pruned landmark labelling: each node in turn becomes a hub, and is added to the labels of the
//! nodes that it reaches without passing an earlier hub.
//!
//! Any order gives right distances. Labels are short if each hub lies on many geodesics that no
//! earlier hub lies on, so the next hub is picked from those that leave a random node.

use super::entries::{DenseLabel, Entry};
use crate::convexity::ball::Ball;
use crate::index::Rank;
use crate::{Cancelled, Graph, Progress, random};
use rand::seq::SliceRandom;
use rayon::prelude::*;
use std::collections::VecDeque;

/// The hubs of one round are searched in parallel, and so cannot prune each other. That adds few
/// entries while a round has only one hub for this many earlier ones.
const EARLIER_HUBS_PER_NEW: usize = 16;
/// Keeps what a round holds back small.
const MAX_HUBS_PER_ROUND: usize = 1024;
/// Each has scratch memory of its own.
const MAX_SEARCHERS: usize = 8;
/// A full label grows by this many entries. Doubling would leave a third of the memory empty.
pub(super) const GROWTH: usize = 16;

/// Each node's label, by rising rank, unless they have more than `max_entries` in all.
pub(super) fn build(
    graph: &Graph,
    max_entries: usize,
    progress: Progress,
) -> Result<Option<Vec<Vec<Entry>>>, Cancelled> {
    let mut shuffled: Vec<u32> = graph.nodes().collect();
    shuffled.shuffle(&mut random::stream(0, "hubs", 0));
    // Every node that is no hub yet, and some that are.
    let mut waiting = VecDeque::from(shuffled);
    let mut is_hub = vec![false; graph.node_count()];
    let mut labels: Vec<Vec<Entry>> = vec![Vec::new(); graph.node_count()];
    let mut searchers = Vec::new();
    searchers.resize_with(rayon::current_num_threads().min(MAX_SEARCHERS), Searcher::default);
    let mut ranked = 0;
    let mut entries = 0;
    while ranked < graph.node_count() {
        let round_size = (ranked / EARLIER_HUBS_PER_NEW).clamp(1, MAX_HUBS_PER_ROUND);
        let mut roots = Vec::new();
        while roots.len() < round_size
            && let Some(node) = waiting.pop_front()
        {
            if !is_hub[node as usize] {
                roots.push(node);
            }
        }
        waiting.extend(&roots);

        let mut hubs = search_each(&mut searchers, &roots, |searcher, root| {
            searcher.search(graph, &labels, root, progress)?;
            Ok(searcher.busiest(graph))
        })?;
        // Two roots may have picked the same node.
        hubs.retain(|&hub| !std::mem::replace(&mut is_hub[hub as usize], true));
        let covered = search_each(&mut searchers, &hubs, |searcher, hub| {
            searcher.search(graph, &labels, hub, progress)?;
            Ok(searcher.uncovered.clone())
        })?;

        for nodes in covered {
            entries += nodes.len();
            for Reached { node, distance } in nodes {
                let label = &mut labels[node as usize];
                if label.len() == label.capacity() {
                    label.reserve_exact(GROWTH);
                }
                label.push(Entry { hub: Rank(ranked as u32), doubled: 2 * distance });
            }
            ranked += 1;
        }
        if entries > max_entries {
            return Ok(None);
        }
    }
    Ok(Some(labels))
}

/// The result of `search` for each of `roots`, in their order.
fn search_each<T: Send>(
    searchers: &mut [Searcher],
    roots: &[u32],
    search: impl Fn(&mut Searcher, u32) -> Result<T, Cancelled> + Sync,
) -> Result<Vec<T>, Cancelled> {
    let share = roots.len().div_ceil(searchers.len());
    let shares: Result<Vec<Vec<T>>, Cancelled> = roots
        .par_chunks(share)
        .zip(searchers)
        .map(|(roots, searcher)| roots.iter().map(|&root| search(searcher, root)).collect())
        .collect();
    Ok(shares?.into_iter().flatten().collect())
}

#[derive(Clone, Copy)]
struct Reached {
    node: u32,
    distance: u32,
}

/// Reusable space for a search that stops at the hubs so far.
#[derive(Default)]
struct Searcher {
    ball: Ball,
    from_root: DenseLabel,
    /// The nodes to which no geodesic from the root passes a hub, nearest first. Neither they nor
    /// the root are hubs.
    uncovered: Vec<Reached>,
    /// By node: how many uncovered nodes are reached through it. It is 0 between searches.
    beyond: Vec<f32>,
}

impl Searcher {
    /// Lists the `uncovered` nodes.
    fn search(
        &mut self,
        graph: &Graph,
        labels: &[Vec<Entry>],
        root: u32,
        progress: Progress,
    ) -> Result<(), Cancelled> {
        let Self { ball, from_root, uncovered, .. } = self;
        from_root.load(graph.node_count(), &labels[root as usize]);
        uncovered.clear();
        ball.restart(graph, root);
        progress.check()?;
        while !ball.sphere().is_empty() {
            let distance = ball.radius();
            let onward = |node: u32| {
                // A hub lies on a geodesic to this node, and so to all beyond it.
                if from_root.is_within(&labels[node as usize], 2 * distance) {
                    return &[][..];
                }
                uncovered.push(Reached { node, distance });
                graph.neighbours(node)
            };
            ball.grow_through(onward, |_| true);
        }
        Ok(())
    }

    /// The uncovered node that seems to lie on the most uncovered geodesics. The nodes beyond it
    /// stand for their ends, and its distance for their starts.
    fn busiest(&mut self, graph: &Graph) -> u32 {
        let Self { ball, uncovered, beyond, .. } = self;
        beyond.resize(graph.node_count(), 0.0);
        for reached in uncovered.iter() {
            beyond[reached.node as usize] = 1.0;
        }
        let mut busiest = uncovered[0].node;
        let mut most_paths = 0.0;
        for &Reached { node, distance } in uncovered.iter().rev() {
            let ends = std::mem::take(&mut beyond[node as usize]);
            let paths = ends * (distance as f32 + 0.5);
            if paths > most_paths {
                (busiest, most_paths) = (node, paths);
            }
            // One parent inherits them all, which gathers equally short paths on one route.
            let mut parents = ball.parents(graph, node);
            if let Some(parent) = parents.find(|&parent| beyond[parent as usize] > 0.0) {
                beyond[parent as usize] += ends;
            }
        }
        busiest
    }
}
