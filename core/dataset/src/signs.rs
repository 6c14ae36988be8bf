//! The signs that reading has taken off the weights.

use crate::Dataset;

/// The edge attribute in which reading keeps a weight's sign.
const SIGNED_WEIGHT: &str = "signed_weight";

impl Dataset {
    fn signs(&self) -> Option<&netspine_formats::Attribute> {
        self.network().edge_attribute(SIGNED_WEIGHT).filter(|found| found.holds_numbers())
    }

    /// An edge's weight as the file gives it: with its sign, if reading removed one.
    pub fn signed_weight(&self, edge: usize) -> Option<f64> {
        let signed = self.signs().and_then(|signs| signs.number(self.edge_rows[edge] as usize));
        signed.or(self.weight(edge))
    }

    /// Whether an edge's weight was below zero in the file.
    pub fn is_negative(&self, edge: usize) -> bool {
        self.signed_weight(edge).is_some_and(|weight| weight < 0.0)
    }

    /// Whether reading removed the signs of the weights, which [`Dataset::signed_weight`] still has.
    pub fn is_signed(&self) -> bool {
        self.signs().is_some()
    }
}
