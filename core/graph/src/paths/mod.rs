//! Shortest paths: distances, geodesic counts, closeness, betweenness and salience.
//!
//! Each measure is a sum over searches from every node: O(nm) time at worst, and linear memory for
//! each thread. Most of them split over biconnected blocks, in which a node stands for all that
//! hangs from it, so that bridges, cliques and rings need no search at all. The other blocks are
//! searched from many sources at once, in parallel.
//!
//! With a budget of [`Sources`], the largest blocks are searched from a random sample. The sample
//! falls into independent groups, whose spread gives the standard error.
//!
//! `docs/algorithms.md` defines the terms.
//!
//! # Weights
//!
//! - An edge that a detour of two edges clearly beats is on no geodesic. `detours.rs` drops it,
//!   which often splits blocks too.
//! - With the shortest edge scaled to 1, `queue.rs` uses buckets a little narrower than 1. No node
//!   of a bucket can lie on the way to another in it, so they are all settled together.
//! - Lengths tie within a tolerance far above their rounding. Where weights differ too much for
//!   that, `length.rs` adds them as long integers.
//! - Betweenness and salience need the same geodesics, so `shared_sweep.rs` gets both from one
//!   search. The engine keeps the pair for whichever backbone asks second.

pub(crate) mod adjacency;
mod betweenness;
mod bit_bfs;
mod bit_width;
pub(crate) mod brandes;
mod contraction;
pub(crate) mod count;
pub(crate) mod countdown;
pub(crate) mod dag;
mod decomposition;
mod detours;
mod dijkstra;
mod distance;
mod edges;
pub(crate) mod estimate;
mod geodesics;
pub(crate) mod group_sum;
mod lane_arcs;
mod lane_bfs;
mod lanes;
pub(crate) mod length;
pub(crate) mod queue;
mod ring;
pub(crate) mod rounding;
mod salience;
pub(crate) mod sample;
mod search_graph;
mod shared_sweep;
mod single_source;
mod sources;
mod summation;
mod task;
mod within_components;

pub use betweenness::{edge_betweenness, node_betweenness};
pub use distance::{closeness, distance_distribution, mean_distance};
pub use estimate::Estimate;
pub use geodesics::mean_geodesics;
pub use salience::salience;
pub use shared_sweep::EdgeShares;
pub use sources::Sources;
pub use within_components::{arc_salience_within_components, salience_within_components};
