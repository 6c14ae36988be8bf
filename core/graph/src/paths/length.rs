//! The lengths of weighted paths, and when two of them tie.
//!
//! A path ties with the shortest if its excess is within 2⁻³³ of its length, and within 2⁻²⁰ of its
//! last edge. The second bound keeps one very long edge from hiding all detours after it. It also
//! makes every arc lead strictly away from the source, whatever order the edges come in.

use crate::index::{Slot, TiSlice, TiVec};
use std::array::from_fn;

pub(super) const PATH_TOLERANCE_BITS: u32 = 33;
pub(super) const EDGE_TOLERANCE_BITS: u32 = 20;

/// A path with one more edge.
pub(crate) struct Extended<L> {
    pub length: L,
    /// The least distance with which it still ties.
    pub ties_from: L,
}

pub(crate) trait Length: Copy + PartialOrd {
    /// How one edge's length is stored.
    type Edge: Copy;
    /// The same order, as a heap needs it.
    type Key: Ord;
    const ZERO: Self;

    fn extended(self, edge: Self::Edge) -> Extended<Self>;

    fn key(self) -> Self::Key;

    /// These lengths if they are floats, and otherwise none.
    fn floats(lengths: &[Self]) -> &[f64];
}

/// Paths up to this many times the shortest edge round by far less than the tolerances.
pub(crate) const FLOAT_RANGE: f64 = (1 << 28) as f64;

/// Lengths proportional to the reciprocals of the weights, from 1 up to at most `longest`.
pub(crate) fn float_lengths(weights: &TiSlice<Slot, f64>, longest: f64) -> TiVec<Slot, f64> {
    let strongest = weights.iter().copied().fold(0.0, f64::max);
    weights.iter().map(|weight| (strongest / weight).min(longest)).collect()
}

impl Length for f64 {
    type Edge = f64;
    type Key = u64;
    const ZERO: Self = 0.0;

    #[inline(always)]
    fn extended(self, edge: f64) -> Extended<f64> {
        let length = self + edge;
        let of_path = length / (1u64 << PATH_TOLERANCE_BITS) as f64;
        let of_edge = edge / (1u64 << EDGE_TOLERANCE_BITS) as f64;
        let slack = if of_path < of_edge { of_path } else { of_edge };
        Extended { length, ties_from: length - slack }
    }

    fn key(self) -> u64 {
        self.to_bits()
    }

    fn floats(lengths: &[f64]) -> &[f64] {
        lengths
    }
}

/// A whole number of `WORDS` words, the highest first. Sums of these lose nothing.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Exact<const WORDS: usize>([u64; WORDS]);

/// The number `digits × 2^shift`.
#[derive(Clone, Copy)]
pub(crate) struct Shifted {
    digits: u64,
    shift: u32,
}

impl Shifted {
    /// Whole numbers proportional to the reciprocals of the weights.
    pub fn reciprocals(weights: &TiSlice<Slot, f64>) -> TiVec<Slot, Self> {
        let top = weights.iter().map(|&weight| split(weight).exponent).max().unwrap_or(0);
        let reciprocal = |&weight: &f64| {
            let Split { fraction, exponent } = split(weight);
            Self { digits: ((1u64 << 63) as f64 / fraction) as u64, shift: (top - exponent) as u32 }
        };
        weights.iter().map(reciprocal).collect()
    }
}

/// A positive number as a fraction from 1 to 2, and a power of two with a constant offset.
struct Split {
    fraction: f64,
    exponent: i32,
}

fn split(value: f64) -> Split {
    let boost = if value.is_normal() { 0 } else { 60 };
    let bits = (value * (1u64 << boost) as f64).to_bits();
    let fraction = f64::from_bits(bits & ((1 << 52) - 1) | 1f64.to_bits());
    Split { fraction, exponent: (bits >> 52) as i32 - boost }
}

impl<const WORDS: usize> Exact<WORDS> {
    pub const MAX: Self = Self([u64::MAX; WORDS]);
    /// The largest shift that leaves room for an edge's digits and for 2³² edges in a path.
    const MAX_SHIFT: u32 = 64 * WORDS as u32 - 64 - 32;

    /// Whether it holds the length of any path of these edges.
    pub fn can_add(lengths: &TiSlice<Slot, Shifted>) -> bool {
        lengths.iter().all(|length| length.shift <= Self::MAX_SHIFT)
    }

    fn of(Shifted { digits, shift }: Shifted) -> Self {
        let mut words = [0; WORDS];
        let low = WORDS - 1 - shift as usize / 64;
        let both = u128::from(digits) << (shift % 64);
        words[low - 1] = (both >> 64) as u64;
        words[low] = both as u64;
        Self(words)
    }

    /// Adds or subtracts, as `operation` does with single words.
    fn combined(mut self, other: Self, operation: impl Fn(u64, u64) -> (u64, bool)) -> Self {
        let mut carry = false;
        for (word, other) in self.0.iter_mut().zip(other.0).rev() {
            let (partial, first) = operation(*word, other);
            let (whole, second) = operation(partial, u64::from(carry));
            *word = whole;
            carry = first | second;
        }
        self
    }

    fn shifted_down(self, bits: u32) -> Self {
        let from_above = |word: usize| if word == 0 { 0 } else { self.0[word - 1] << (64 - bits) };
        Self(from_fn(|word| self.0[word] >> bits | from_above(word)))
    }
}

impl<const WORDS: usize> Length for Exact<WORDS> {
    type Edge = Shifted;
    type Key = Self;
    const ZERO: Self = Self([0; WORDS]);

    fn extended(self, edge: Shifted) -> Extended<Self> {
        let edge = Self::of(edge);
        let length = self.combined(edge, u64::overflowing_add);
        let slack =
            length.shifted_down(PATH_TOLERANCE_BITS).min(edge.shifted_down(EDGE_TOLERANCE_BITS));
        Extended { length, ties_from: length.combined(slack, u64::overflowing_sub) }
    }

    fn key(self) -> Self {
        self
    }

    fn floats(_: &[Self]) -> &[f64] {
        &[]
    }
}
