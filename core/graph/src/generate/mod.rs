//! Synthetic graphs. Each takes one thread, and time and memory about linear in its size.
//!
//! The generators in [`typed`] tell by an [`Error`] what was wrong with a request. Those here give
//! the same graphs, and the same message as the error that a backbone can pass on.

mod coauthorship;
mod convex;
mod correlations;
mod error;
mod lattice;
mod literature;
mod normal;
mod random_pairs;
mod trade;
mod votes;

pub use coauthorship::Coauthorship;
pub use correlations::{Correlations, correlations};
pub use error::Error;
#[doc(hidden)]
pub use literature::{Literature, Paper, Team, literature};
pub use trade::{Trade, trade};
pub use votes::{Votes, votes};

use backbone_api::{Graph, Result};

/// The generators, with errors that can be matched.
///
/// ```
/// use netspine_graph::generate::{Error, typed};
/// assert!(matches!(typed::erdos_renyi(3, 4, 1), Err(Error::NoRoomForEdges { room: 3, .. })));
/// ```
pub mod typed {
    pub use super::coauthorship::coauthorship;
    pub use super::convex::convex;
    pub use super::lattice::{rectangular_lattice, triangular_lattice};
    pub use super::random_pairs::{core_periphery, erdos_renyi};
}

/// A weighted union of cliques, and the field of each author. See [`typed::coauthorship`].
pub fn coauthorship(settings: &Coauthorship, seed: u64) -> Result<(Graph, Vec<u32>)> {
    Ok(typed::coauthorship(settings, seed)?)
}

/// A random tree of cliques. See [`typed::convex`].
pub fn convex(nodes: usize, tree_fraction: f64, seed: u64) -> Result<Graph> {
    Ok(typed::convex(nodes, tree_fraction, seed)?)
}

/// A grid of `side` by `side` nodes. See [`typed::rectangular_lattice`].
pub fn rectangular_lattice(side: usize) -> Result<Graph> {
    Ok(typed::rectangular_lattice(side)?)
}

/// A grid with a diagonal in every cell. See [`typed::triangular_lattice`].
pub fn triangular_lattice(side: usize) -> Result<Graph> {
    Ok(typed::triangular_lattice(side)?)
}

/// A random graph with the densities of a core and a periphery. See [`typed::core_periphery`].
pub fn core_periphery(graph: &Graph, in_core: &[bool], seed: u64) -> Result<Graph> {
    Ok(typed::core_periphery(graph, in_core, seed)?)
}

/// A uniform choice among the simple graphs of this size. See [`typed::erdos_renyi`].
pub fn erdos_renyi(nodes: usize, edges: usize, seed: u64) -> Result<Graph> {
    Ok(typed::erdos_renyi(nodes, edges, seed)?)
}
