//! Priority queues for Dijkstra's algorithm. A node may be queued more than once.

use super::length::Length;
use std::{cmp::Reverse, collections::BinaryHeap};

pub(super) trait Queue<L> {
    fn push(&mut self, node: u32, distance: L);

    /// Fills an empty list with the nearest nodes, none of which can lie on the way to another.
    /// It stays empty if the queue is.
    fn take_nearest(&mut self, nodes: &mut Vec<u32>);
}

pub(super) struct Heap<L: Length>(BinaryHeap<Reverse<(L::Key, u32)>>);

impl<L: Length> Heap<L> {
    pub fn new() -> Self {
        Self(BinaryHeap::new())
    }
}

impl<L: Length> Queue<L> for Heap<L> {
    fn push(&mut self, node: u32, distance: L) {
        self.0.push(Reverse((distance.key(), node)));
    }

    fn take_nearest(&mut self, nodes: &mut Vec<u32>) {
        nodes.extend(self.0.pop().map(|Reverse((_, node))| node));
    }
}

/// Buckets a little narrower than the shortest edge, whose length is 1 (Dial, 1969). Every edge then
/// leads to a later bucket, even within the tolerance for ties, so a bucket needs no order.
pub(super) struct BucketQueue {
    buckets: Vec<Vec<u32>>,
    /// The buckets before this one are empty.
    nearest: usize,
    /// The entries in all buckets.
    queued: usize,
}

impl BucketQueue {
    /// An empty queue for distances up to `bound`.
    pub fn up_to(bound: f64) -> Self {
        Self { buckets: vec![Vec::new(); Self::bucket_of(bound) + 1], nearest: 0, queued: 0 }
    }

    fn bucket_of(distance: f64) -> usize {
        const BUCKETS_PER_UNIT: f64 = 1.001;
        (distance * BUCKETS_PER_UNIT) as u32 as usize
    }
}

impl Queue<f64> for BucketQueue {
    #[inline(always)]
    fn push(&mut self, node: u32, distance: f64) {
        debug_assert!(Self::bucket_of(distance) >= self.nearest);
        self.buckets[Self::bucket_of(distance)].push(node);
        self.queued += 1;
    }

    fn take_nearest(&mut self, nodes: &mut Vec<u32>) {
        debug_assert!(nodes.is_empty());
        if self.queued == 0 {
            self.nearest = 0;
            return;
        }
        while self.buckets[self.nearest].is_empty() {
            self.nearest += 1;
        }
        nodes.append(&mut self.buckets[self.nearest]);
        self.queued -= nodes.len();
    }
}
