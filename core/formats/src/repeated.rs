//! The rows of a file that lists a pair several times with different attributes, such as once a year.

use crate::draft::Listings;
use crate::network::{kept, kept_values, renumbered};
use crate::{Attribute, Merge, Network};
use std::sync::Arc;

/// What was merged into a network's edges, so that a part of it can be merged anew.
#[derive(Debug)]
pub struct RepeatedRows {
    /// By row: the edge that it went into.
    pub(crate) edges: Vec<u32>,
    /// By row: its ends as the file has them. Only whether two rows have equal ones matters.
    pub(crate) ends: Vec<[u32; 2]>,
    pub(crate) weights: Option<Vec<f64>>,
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) rule: Merge,
    pub(crate) is_symmetric: bool,
}

impl RepeatedRows {
    /// How many there are, those that repeat nothing included.
    pub fn count(&self) -> usize {
        self.edges.len()
    }

    /// Columns indexed by row.
    pub fn attributes(&self) -> &[Attribute] {
        &self.attributes
    }

    pub(crate) fn selected(&self, keep: &[bool]) -> Self {
        Self {
            edges: kept(&self.edges, keep),
            ends: kept(&self.ends, keep),
            weights: self.weights.as_ref().map(|weights| kept(weights, keep)),
            attributes: kept_values(&self.attributes, keep),
            ..*self
        }
    }

    /// The rows of the edges marked in `keep`, which are numbered anew.
    pub(crate) fn of_edges(&self, keep: &[bool]) -> Arc<Self> {
        let numbers = renumbered(keep);
        let number = |edge: &u32| numbers.get(*edge as usize).copied().flatten();
        let is_kept: Vec<bool> = self.edges.iter().map(|edge| number(edge).is_some()).collect();
        let edges = self.edges.iter().filter_map(number).collect();
        Arc::new(Self { edges, ..self.selected(&is_kept) })
    }

    pub(crate) fn heap_bytes(&self) -> usize {
        20 * self.count() + self.attributes.iter().map(Attribute::heap_bytes).sum::<usize>()
    }
}

impl Network {
    /// The rows that its edges were merged from, if some of one pair differ in an attribute.
    #[doc(hidden)]
    pub fn rows(&self) -> Option<&RepeatedRows> {
        self.rows.as_deref()
    }

    /// The network that a file of only the rows marked in `keep` would give. All nodes stay.
    #[doc(hidden)]
    pub fn with_rows(&self, keep: &[bool]) -> Self {
        let Some(rows) = self.rows() else { return self.with_edges(keep) };
        let rows = rows.selected(keep);
        let mut is_listed = vec![false; self.edges.len()];
        for &edge in &rows.edges {
            is_listed[edge as usize] = true;
        }
        let mut network =
            Self { rows: Some(Arc::new(rows)), ..self.clone() }.with_edges(&is_listed);
        let Some(rows) = network.rows.clone() else { return network };

        let mut by_edge: Vec<usize> = (0..rows.count()).collect();
        by_edge.sort_by_key(|&row| rows.edges[row]);
        let mut listings = Listings::default();
        let mut weights = Vec::new();
        let mut first_rows = Vec::new();
        for of_edge in by_edge.chunk_by(|&a, &b| rows.edges[a] == rows.edges[b]) {
            listings.gather(of_edge.iter().copied(), &rows.ends, rows.weights.as_deref());
            weights.push(listings.merged(rows.rule, rows.is_symmetric));
            first_rows.push(of_edge[0]);
        }
        network.weights = rows.weights.as_ref().map(|_| weights);
        network.weights.take_if(|weights| weights.iter().all(|&weight| weight == 1.0));
        let of_first_rows = |attribute: &Attribute| {
            Attribute::new(attribute.name(), first_rows.iter().map(|&row| attribute.get(row)))
        };
        network.edge_attributes = rows.attributes.iter().map(of_first_rows).collect();
        network
    }
}
