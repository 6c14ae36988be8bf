//! Measures of directed graphs.
//!
//! All of them take a [`Digraph`](crate::Digraph), and none assumes that one node can reach another.
//! Each has the name of its undirected twin, and treats weights, ties, seeds and threads alike. What is
//! defined only without direction takes the graph of [`Merged`].
//!
//! `docs/algorithms.md` defines the terms.
//!
//! Blocks, masses and closed forms all need paths that lead both ways, so they do not apply to
//! arcs. The lengths, the counts of geodesics and Brandes's passes are shared with `paths`.
//!
//! | Measure | Search | File in `directed/` |
//! |---|---|---|
//! | Distances, closeness | 64 sources at once, one bit each. Only nodes that were just reached pass bits on. | `hops.rs` |
//! | Geodesics, betweenness, salience | One source at a time, at a cost that depends only on what it reaches | `search.rs` |
//! | Connectivity kept | 64 sources in one pass over the strong components, upstream first | `components.rs` |
//!
//! No node need reach the others, so no bound on distances is known beforehand. A weighted search
//! starts with floats, and is repeated with long integers if it meets a distance too long for them.
//! Its queue is a radix heap of the same buckets as in `paths`, which spends no time on empty ones.
//!
//! Sources are also drawn differently, so `directed/summation.rs` is separate from
//! `paths/summation.rs`, and each kind of graph has its own `NetworkDistances`. Without direction,
//! masses and component sizes tell how many pairs a source stands for, and it is drawn with a
//! chance to match. With direction, that number is unknown before the search. So a sample is a
//! simple random one of the nodes that have an arc to start on. Three measures need more than that:
//!
//! - **Means over reachable pairs** divide one estimate by another, since the number of pairs is
//!   unknown too. The bias of that ratio shrinks faster than its error.
//! - **Closeness** searches backwards from the sample, and so learns of every node how near it is
//!   to those targets.
//! - **Betweenness** from a sample would overrate the arcs that leave it. So half as many sources
//!   are searched both forwards and backwards, and a path counts at an arc by how far along it that
//!   arc is. Seen from the path's two ends, these shares add up to one, which keeps the sum
//!   unbiased.
//!
//! The `metric` and `ultrametric` backbones are never sampled. They grow one search from each end
//! of an arc, the second against the arcs, until no better detour can be left. For `ultrametric` a
//! path is as long as its longest arc, so either search alone can rule one out.

mod betweenness;
mod components;
mod dijkstra;
mod distance;
mod geodesics;
mod hops;
mod merged;
mod preservation;
mod search;
mod subgraph;
mod summation;
pub(crate) mod walk;

#[doc(hidden)]
pub use crate::communities::arcs::sketch;
pub use crate::communities::arcs::{codelength, detect, detect_hierarchy, hierarchy_codelength};
pub use betweenness::{arc_betweenness, node_betweenness};
pub use components::strong_components;
pub use distance::{closeness, diameter, distance_distribution, mean_distance};
pub use geodesics::{mean_geodesics, salience};
pub use merged::{Merged, reciprocity};
pub use preservation::{NetworkDistances, connectivity, hubs};
pub use subgraph::{induced, with_arcs};
pub use walk::pagerank;
