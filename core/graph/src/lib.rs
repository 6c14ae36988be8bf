//! Graph algorithms, free of files, plugins and terminals.
//!
//! Parallel functions use the current rayon pool. A result depends on the graph and the seed alone,
//! never on the number of threads or the instruction set.
//!
//! `docs/algorithms.md` defines the terms, and says which module explains what.
//!
//! Items hidden from this documentation serve netspine's own crates, and may change in any release.

mod bit_rows;
pub mod blocks;
pub mod cliques;
pub mod communities;
pub mod components;
pub mod convexity;
pub mod directed;
pub mod generate;
mod index;
pub mod layout;
mod locality;
pub mod outline;
pub mod pagerank;
pub mod paths;
mod plain_search;
pub mod preservation;
pub mod random;
pub mod rewire;
pub mod route;
#[doc(hidden)]
pub mod scratch;
pub mod significance;
pub mod stars;
pub mod statistics;
pub mod strength;
pub mod subgraph;
pub mod triangles;
mod vector;

pub use backbone_api::{Cancelled, Digraph, Graph, Progress};

// Lets unit tests share the naive twins of the integration tests.
#[cfg(test)]
extern crate self as netspine_graph;
