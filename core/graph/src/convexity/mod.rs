//! Convexity (Marc and Šubelj, 2018; Šubelj, "Convex skeletons of complex networks", 2018).
//!
//! A set of nodes is convex if it holds every shortest path between its members. A run of convex
//! expansion starts from a random node, follows a random edge out of the set, takes the convex hull
//! and repeats. Distances count hops; weights are ignored.
//!
//! No shortest path leaves a biconnected block and comes back, so each block is handled alone. A
//! hull first takes every node that has two non-adjacent neighbours in it. That settles cliques,
//! lattices and chordal blocks. Other blocks look for longer shortcuts in a table of two bits for
//! each pair of nodes, in hub labels where paths are long, or, when those are slower or over the
//! memory budget, by searching. `growth.rs` shows why all of these give the same hull, and
//! `docs/algorithms.md` defines the terms.

// The symbols of the 2018 paper:
//
//   S       `Members`
//   H(S)    the hull: `GrowingSet::close`
//   n       `component_size`, the nodes of the largest component
//   t′      the steps of a run: n − 1 − `lost_steps`
//   X       (t′ + 1)/n = 1 − `lost_steps`/n: `Convexity::x`
//   s, Xs   `Convexity::lcc_fraction`, `Convexity::corrected`
//   s(t)    `Expansion::mean`
//   pᵢ, cᵢ  `Core::probability`, `Core::centrality`

mod ball;
mod bounds;
mod by_component;
mod certain_loss;
mod choice;
mod cut;
mod expansion;
mod frontier;
mod growth;
mod hubs;
mod hull;
mod measure;
mod members;
mod modular;
mod moments;
mod patches;
mod prefix_values;
mod prefixes;
mod prepared;
mod rough_cut;
mod run;
mod sampler;
mod search;
mod settings;
mod table;
#[cfg(test)]
mod tests;
pub mod thinning;

pub use by_component::by_component;
pub use cut::{longest_convex_prefix, most_convex_prefix};
pub use expansion::{Core, Expansion, core, expansion};
pub use hull::hull;
pub use measure::{Convexity, measure};
pub use prefixes::Prefix;
#[doc(hidden)]
pub use rough_cut::{RoughCut, rough_cut};
pub use settings::{Effort, Settings};
