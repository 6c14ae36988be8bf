//! Priority queues for Dijkstra's algorithm. A node may be queued more than once.

use super::length::Length;
use std::{cmp::Reverse, collections::BinaryHeap};

pub(crate) trait Queue<L> {
    fn push(&mut self, node: u32, distance: L);

    /// Fills an empty list with the nearest nodes, none of which can lie on the way to another.
    /// It stays empty if the queue is.
    fn take_nearest(&mut self, nodes: &mut Vec<u32>);
}

pub(crate) struct Heap<L: Length>(BinaryHeap<Reverse<(L::Key, u32)>>);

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

/// The buckets of [`BucketQueue`] without a bound on distances, and at no cost for the empty ones: a
/// radix heap (Ahuja, Mehlhorn, Orlin and Tarjan, 1990). From 2³² on, distances are in no order.
pub(crate) struct RadixQueue {
    /// List i has the entries whose bucket, read from the top, first differs from `nearest` in bit
    /// i − 1. List 0 has those of that very bucket.
    lists: [Vec<Entry>; u32::BITS as usize + 1],
    /// The bucket that was taken last. No entry is in an earlier one.
    nearest: u32,
}

#[derive(Clone, Copy)]
struct Entry {
    bucket: u32,
    node: u32,
}

impl RadixQueue {
    pub fn new() -> Self {
        Self { lists: std::array::from_fn(|_| Vec::new()), nearest: 0 }
    }

    #[inline(always)]
    fn insert(&mut self, entry: Entry) {
        debug_assert!(entry.bucket >= self.nearest);
        self.lists[(u32::BITS - (entry.bucket ^ self.nearest).leading_zeros()) as usize]
            .push(entry);
    }
}

impl Queue<f64> for RadixQueue {
    #[inline(always)]
    fn push(&mut self, node: u32, distance: f64) {
        self.insert(Entry { bucket: BucketQueue::bucket_of(distance) as u32, node });
    }

    fn take_nearest(&mut self, nodes: &mut Vec<u32>) {
        let Some(first) = self.lists.iter().position(|list| !list.is_empty()) else {
            self.nearest = 0;
            return;
        };
        if first > 0 {
            // All of these move to earlier lists, and the later lists stay as they are.
            let mut entries = std::mem::take(&mut self.lists[first]);
            self.nearest = entries.iter().fold(u32::MAX, |least, entry| least.min(entry.bucket));
            for entry in entries.drain(..) {
                self.insert(entry);
            }
            self.lists[first] = entries;
        }
        nodes.extend(self.lists[0].drain(..).map(|entry| entry.node));
    }
}
