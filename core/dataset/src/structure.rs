//! The part of a dataset that is the same whatever file it was read from.

use crate::{Dataset, Labels};
use backbone_api::{Digraph, Graph};
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// A dataset's graph, weights and labels, without its attributes, papers and order of rows.
///
/// A question that holds this in place of the dataset shares its answer with every file of the same
/// network. So it offers nothing that its key does not cover.
#[derive(Clone)]
pub struct Structure(Arc<Dataset>);

impl Hash for Structure {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.0.key.hash(hasher);
    }
}

impl Structure {
    /// That of a dataset.
    pub fn of(dataset: &Arc<Dataset>) -> Self {
        Self(dataset.clone())
    }

    /// A text that is equal for equal structures.
    pub fn key(&self) -> &str {
        &self.0.key
    }

    /// See [`Dataset::graph`].
    pub fn graph(&self) -> &Graph {
        self.0.graph()
    }

    /// See [`Dataset::digraph`].
    pub fn digraph(&self) -> Option<&Digraph> {
        self.0.digraph()
    }

    /// The graph and the arcs again, to be held without the rest.
    pub fn shared_graphs(&self) -> (Arc<Graph>, Option<Arc<Digraph>>) {
        (self.0.graph.clone(), self.0.arcs.as_ref().map(|arcs| arcs.digraph.clone()))
    }

    /// See [`Dataset::edges`].
    pub fn edges(&self) -> &[[u32; 2]] {
        self.0.edges()
    }

    /// See [`Dataset::weight`].
    pub fn weight(&self, edge: usize) -> Option<f64> {
        self.0.weight(edge)
    }

    /// Whether the file gives weights, even if the methods ignore them.
    pub fn has_weights(&self) -> bool {
        self.0.network().weights.is_some()
    }

    /// See [`Dataset::labels`].
    pub fn labels(&self) -> Option<&Labels> {
        self.0.labels()
    }

    /// The edge of the graph that one of the dataset's edges is, or was merged into.
    pub fn pair_of(&self, edge: usize) -> usize {
        self.0.pair_of(edge)
    }

    /// The one or two of the dataset's edges that make up an edge of the graph.
    pub fn edges_of_pair(&self, pair: usize) -> impl Iterator<Item = usize> {
        self.0.edges_of_pair(pair)
    }
}
