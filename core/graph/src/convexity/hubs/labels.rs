//! Pruned landmark labelling: d(u, v) is the least d(u, h) + d(h, v) over the hubs h that the
//! labels L(u) and L(v) share.

use crate::convexity::ball::Ball;
use crate::index::{Rank, TiVec};
use crate::{Cancelled, Graph, Progress, random, vector::Instructions};
use rand::seq::SliceRandom;

/// Longer than any path, safe to add to one, and odd.
pub(super) const FAR: u32 = u32::MAX / 2;

/// One hub of a node's label.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub hub: Rank,
    /// Twice the distance to it. The border uses the spare bit to tell equally long paths apart.
    pub doubled: u32,
}

/// All distances in a connected graph.
pub(in crate::convexity) struct HubLabels {
    /// By node: its label, by rising rank. The last entry is the node itself.
    labels: Vec<Vec<Entry>>,
    /// The mean length of a label, rounded up.
    pub mean_length: usize,
    pub instructions: Instructions,
}

impl HubLabels {
    /// About the most that labels of a `mean_length` take, with the room that growing lists leave.
    pub fn bytes(nodes: usize, mean_length: usize) -> usize {
        nodes.saturating_mul(2 * mean_length * size_of::<Entry>())
    }

    /// The labels, unless their mean length exceeds `longest`. Time is O(m·length²) at worst.
    pub fn new(
        graph: &Graph,
        longest: usize,
        progress: Progress,
    ) -> Result<Option<Self>, Cancelled> {
        let count = graph.node_count();
        // Junctions come first. Among equals a random order halves the paths, as in quicksort.
        let mut ranking: Vec<u32> = graph.nodes().collect();
        ranking.shuffle(&mut random::stream(0, "hubs", 0));
        ranking.sort_by_key(|&node| std::cmp::Reverse(graph.degree(node)));

        let mut labels: Vec<Vec<Entry>> = vec![Vec::new(); count];
        let mut entries = 0;
        let mut ball = Ball::default();
        let mut from_hub = DenseLabel::default();
        for (rank, hub) in (0..).map(Rank).zip(ranking) {
            from_hub.load(count, &labels[hub as usize]);
            ball.restart(graph, hub);
            while !ball.sphere().is_empty() {
                progress.check()?;
                let doubled = 2 * ball.radius();
                let onward = |node: u32| {
                    let label = &mut labels[node as usize];
                    // An earlier hub lies on a geodesic to this node, and so to all beyond it.
                    if from_hub.is_within(label, doubled) {
                        return &[][..];
                    }
                    label.push(Entry { hub: rank, doubled });
                    entries += 1;
                    graph.neighbours(node)
                };
                ball.grow_through(onward, |_| true);
            }
            if entries > longest.saturating_mul(count) {
                return Ok(None);
            }
        }
        debug_assert!(labels.iter().all(|label| label.last().is_some_and(|own| own.doubled == 0)));
        let mean_length = entries.div_ceil(count);
        Ok(Some(Self { labels, mean_length, instructions: Instructions::best() }))
    }

    pub(super) fn node_count(&self) -> usize {
        self.labels.len()
    }

    #[inline(always)]
    pub(super) fn of(&self, node: u32) -> &[Entry] {
        &self.labels[node as usize]
    }
}

/// One node's label spread out by hub, so that one pass over another label gives their distance.
#[derive(Default)]
pub(super) struct DenseLabel {
    /// The doubled distances of `entries`, and [`FAR`] for all other hubs.
    by_hub: TiVec<Rank, u32>,
    entries: Vec<Entry>,
}

impl DenseLabel {
    pub fn load(&mut self, node_count: usize, label: &[Entry]) {
        self.by_hub.resize(node_count, FAR);
        for entry in self.entries.drain(..) {
            self.by_hub[entry.hub] = FAR;
        }
        self.entries.extend(label);
        for entry in label {
            self.by_hub[entry.hub] = entry.doubled;
        }
    }

    /// Twice the distance to the owner of `label`.
    pub fn doubled_distance(&self, label: &[Entry]) -> u32 {
        label.iter().map(|entry| self.by_hub[entry.hub] + entry.doubled).fold(FAR, u32::min)
    }

    /// Whether that is at most `limit`, without reading on once it is.
    fn is_within(&self, label: &[Entry], limit: u32) -> bool {
        label.iter().any(|entry| self.by_hub[entry.hub] + entry.doubled <= limit)
    }
}
