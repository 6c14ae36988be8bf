//! Measures of directed graphs.
//!
//! All of them take a [`Digraph`](crate::Digraph), and none assumes that one node can reach another.
//! Each has the name of its undirected twin, and treats weights, ties, seeds and threads alike. What is
//! defined only without direction takes the graph of [`Merged`].
//!
//! `docs/algorithms.md` explains the searches and their sampling.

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
