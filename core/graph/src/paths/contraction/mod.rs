//! Geodesics from 16 sources at once, in a graph from which nodes have been eliminated.
//!
//! Eliminating a node leaves shortcuts among its neighbours, which keep the lengths and the numbers of
//! the geodesics through it (a contraction hierarchy; Geisberger and others, WEA 2008).
//!
//! ```text
//!   a ─ v ─ b       Without v and w, the one shortcut a ═ b has length 2 and stands for 2 paths.
//!    ╲     ╱
//!     ─ w ─
//! ```
//!
//! Every geodesic then goes up in the order of elimination, through the core of the nodes that are
//! left, and down again, in just one way. Only the core needs a search. The way down is one pass in a
//! fixed order, whatever the source, so it fills whole vectors (PHAST; Delling and others, 2013).
//!
//! Nodes with the fewest neighbours go first. That removes twins, chains and the authors of a
//! single paper without a rule for each. A coauthorship is left with a dense core of about a
//! quarter of its nodes, and a map with none.
//!
//! The loads pass back through the same stages, which gives the traffic on every shortcut. Only at
//! the end is that shared out among the edges, in proportion to the paths through each. An edge is
//! salient from a source if the distances of its ends differ by its length.
//!
//! Shortcuts are used only where they are likely to pay: for an exact sum on a block of 400 nodes
//! or more, with weights or on a map, and if a count of the links promises a gain. Where the
//! longest path may exceed 8,192 times the shortest edge, or a count of geodesics nears the range
//! of a double, the single searches do the work. They also serve samples, where shortcuts would
//! save a third of the time but double the memory.

mod ascent;
mod core_search;
mod elimination;
mod hierarchy;
mod sweep;
#[cfg(test)]
mod tests;

pub(super) use hierarchy::Hierarchy;
pub(super) use sweep::Sweep;

use super::length::PATH_TOLERANCE_BITS;

/// A path ties with the shortest if it is at most this many times as long.
const TIE: f64 = 1.0 + 1.0 / (1u64 << PATH_TOLERANCE_BITS) as f64;
