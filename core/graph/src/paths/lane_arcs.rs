//! The arcs of a search from several sources, and the scan that finds them.
#![allow(unsafe_code)]

use super::search_graph::SearchGraph;
use crate::index::Slot;
use std::ops::Range;

/// Neighbours in one vector.
const CHUNK: usize = 16;

/// A node, with one bit for each source that reaches it at some number of hops.
#[derive(Clone, Copy, Default)]
pub(super) struct Arrival {
    pub node: u32,
    pub mask: u32,
}

/// An edge in the direction in which geodesics from the sources in its mask take it.
pub(super) struct LaneArc {
    pub from: u32,
    pub slot: Slot,
    pub mask: u32,
}

/// A list of [`LaneArc`]s, stored field by field so that a scan can write whole vectors.
#[derive(Default)]
pub(super) struct LaneArcs {
    froms: Vec<u32>,
    slots: Vec<u32>,
    masks: Vec<u32>,
    /// The three lists are equally long, and beyond so many entries they hold scratch.
    count: usize,
}

impl LaneArcs {
    pub fn count(&self) -> usize {
        self.count
    }

    pub fn clear(&mut self) {
        self.count = 0;
    }

    #[inline(always)]
    pub fn get(&self, range: Range<usize>) -> impl DoubleEndedIterator<Item = LaneArc> {
        debug_assert!(range.end <= self.count);
        let starts = self.froms[range.clone()].iter().zip(&self.slots[range.clone()]);
        starts.zip(&self.masks[range]).map(|((&from, &slot), &mask)| LaneArc {
            from,
            slot: Slot(slot),
            mask,
        })
    }

    /// Adds the arcs from each arrival to the neighbours that await any of its sources.
    pub fn scan(&mut self, graph: &SearchGraph, arrivals: &[Arrival], awaited: &[u32]) {
        let degrees = arrivals.iter().map(|arrival| graph.adjacency.degree(arrival.node));
        let room = self.froms.len().max(self.count + degrees.sum::<usize>() + CHUNK);
        for list in [&mut self.froms, &mut self.slots, &mut self.masks] {
            list.resize(room, 0);
        }
        #[cfg(target_arch = "x86_64")]
        if graph.instructions.set() == crate::vector::InstructionSet::Avx512 {
            // SAFETY: `Instructions` holds this set only if its features were detected.
            return unsafe { self.scan_avx512(graph, arrivals, awaited) };
        }
        let froms = &mut self.froms[..];
        let slots = &mut self.slots[..];
        let masks = &mut self.masks[..];
        let mut count = self.count;
        for &Arrival { node: from, mask: sources } in arrivals {
            for (slot, &to) in graph.adjacency.links(from) {
                let mask = sources & awaited[to as usize];
                // Always writing, and only sometimes advancing, avoids an unpredictable branch.
                froms[count] = from;
                slots[count] = slot.0;
                masks[count] = mask;
                count += usize::from(mask != 0);
            }
        }
        self.count = count;
    }

    /// The same, for 16 neighbours at a time.
    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx512f,popcnt")]
    fn scan_avx512(&mut self, graph: &SearchGraph, arrivals: &[Arrival], awaited: &[u32]) {
        use std::arch::x86_64::*;
        let froms = &mut self.froms[..];
        let slots = &mut self.slots[..];
        let masks = &mut self.masks[..];
        let mut count = self.count;
        let offsets = _mm512_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
        let bound = _mm512_set1_epi32(
            i32::try_from(awaited.len()).expect("a block has no more nodes than edges"),
        );
        for &Arrival { node: from, mask: sources } in arrivals {
            let mut slot = usize::from(graph.adjacency.slots(from).start);
            for chunk in graph.adjacency.neighbours(from).chunks(CHUNK) {
                let present = ((1u32 << chunk.len()) - 1) as u16;
                // SAFETY: the load reads only the lanes in `present`, which lie within `chunk`, and
                // the gather only those whose index is below the length of `awaited`.
                let waiting = unsafe {
                    let to = _mm512_maskz_loadu_epi32(present, chunk.as_ptr().cast());
                    let inside = _mm512_mask_cmplt_epu32_mask(present, to, bound);
                    _mm512_mask_i32gather_epi32::<4>(
                        _mm512_setzero_si512(),
                        inside,
                        to,
                        awaited.as_ptr().cast(),
                    )
                };
                let found = _mm512_and_si512(waiting, _mm512_set1_epi32(sources as i32));
                let wanted = _mm512_test_epi32_mask(found, found);
                let store = |list: &mut [u32], values| {
                    let room = &mut list[count..count + CHUNK];
                    // SAFETY: `room` is as long as the vector.
                    unsafe { _mm512_storeu_si512(room.as_mut_ptr().cast(), values) }
                };
                let places = _mm512_add_epi32(offsets, _mm512_set1_epi32(slot as i32));
                store(froms, _mm512_set1_epi32(from as i32));
                store(slots, _mm512_maskz_compress_epi32(wanted, places));
                store(masks, _mm512_maskz_compress_epi32(wanted, found));
                count += wanted.count_ones() as usize;
                slot += CHUNK;
            }
        }
        self.count = count;
    }
}
