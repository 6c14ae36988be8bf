//! The rows of a file that lists a pair several times with different attributes, such as once a year.

use crate::draft::{Listings, SIGNED_WEIGHT};
use crate::error::{counted, listed};
use crate::notes::Notes;
use crate::selection::{kept, kept_values, renumbered};
use crate::{Attribute, Merge, Value};
use backbone_api::csr::Rows;
use netspine_messages::flag::WHERE;
use netspine_messages::{Code, text};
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

    /// Each edge's rows, in the file's order.
    fn by_edge(&self) -> Rows<usize> {
        let edge_count = self.edges.iter().max().map_or(0, |&last| last as usize + 1);
        Rows::grouped(edge_count, self.edges.iter().copied().zip(0..))
    }

    /// Whether the rows of some edge differ in one of the [attributes](Self::attributes).
    pub(crate) fn differ_in(&self, attribute: &Attribute) -> bool {
        self.by_edge().iter().any(|rows| !agree(attribute, rows.iter().copied()))
    }

    /// Whether each of so many edges has a row.
    pub(crate) fn lists_each(&self, edge_count: usize) -> Vec<bool> {
        let mut is_listed = vec![false; edge_count];
        for &edge in &self.edges {
            is_listed[edge as usize] = true;
        }
        is_listed
    }

    /// Each edge's weight, merged from those of its rows.
    pub(crate) fn weights_of_edges(&self) -> Option<Vec<f64>> {
        let of_rows = self.weights.as_deref()?;
        let mut listings = Listings::default();
        let mut weights = Vec::new();
        for rows in self.by_edge().iter() {
            listings.gather(rows.iter().copied(), &self.ends, Some(of_rows));
            weights.push(listings.merged(self.rule, self.is_symmetric));
        }
        Some(weights)
    }

    /// Columns indexed by edge. An edge has no value where its rows differ, since the value of one
    /// row would pass for that of all. Under [`Merge::First`], the first row is the whole edge.
    pub(crate) fn attributes_of_edges(&self) -> Vec<Attribute> {
        let by_edge = self.by_edge();
        let mut attributes = Vec::new();
        for attribute in &self.attributes {
            let value = |rows: &[usize]| {
                if self.rule == Merge::First || agree(attribute, rows.iter().copied()) {
                    attribute.get(rows[0])
                } else {
                    is_signed_weight(attribute).then(|| self.signed_weight(attribute, rows))?
                }
            };
            attributes.push(Attribute::new(attribute.name(), by_edge.iter().map(value)));
        }
        attributes
    }

    /// The signed weights of an edge's rows, merged as their absolute values were.
    fn signed_weight(&self, attribute: &Attribute, rows: &[usize]) -> Option<Value> {
        let signed: Vec<f64> =
            rows.iter().map(|&row| attribute.number(row)).collect::<Option<_>>()?;
        let least = signed.iter().copied().fold(f64::INFINITY, f64::min);
        let greatest = signed.iter().copied().fold(f64::NEG_INFINITY, f64::max);
        // With their signs turned, the greatest of negative weights is the one furthest from zero.
        let sign = if least + greatest < 0.0 { -1.0 } else { 1.0 };
        let turned: Vec<f64> = signed.iter().map(|weight| sign * weight).collect();
        let ends: Vec<[u32; 2]> = rows.iter().map(|&row| self.ends[row]).collect();
        let mut listings = Listings::default();
        listings.gather(0..rows.len(), &ends, Some(&turned));
        Some(Value::Float(sign * listings.merged(self.rule, self.is_symmetric)))
    }

    /// Tells which attributes the merged edges have lost.
    pub(crate) fn describe(&self, notes: &mut Notes) {
        if self.rule == Merge::First {
            return notes.change("a merged edge keeps the attributes of its first row");
        }
        let by_edge = self.by_edge();
        let mut differing = Vec::new();
        for attribute in &self.attributes {
            let has_both_signs = |rows: &&[usize]| {
                let has = |test: fn(f64) -> bool| {
                    rows.iter().any(|&row| attribute.number(row).is_some_and(test))
                };
                has(|weight| weight < 0.0) && has(|weight| weight > 0.0)
            };
            if !is_signed_weight(attribute) {
                let differs = by_edge.iter().any(|rows| !agree(attribute, rows.iter().copied()));
                differing.extend(differs.then(|| attribute.name()));
            } else if let mixed @ 1.. = by_edge.iter().filter(has_both_signs).count() {
                notes.warn(
                    Code::DoubtfulWeights,
                    text!(
                        "merged positive and negative weights without their signs in {}; {} can \
                         choose the rows first",
                        counted(mixed, "pair"),
                        WHERE
                    ),
                );
            }
        }
        if !differing.is_empty() {
            notes.change(text!(
                "merged edges lose {} where their rows differ ({} can still choose among the rows)",
                listed(differing),
                WHERE
            ));
        }
    }

    pub(crate) fn heap_bytes(&self) -> usize {
        20 * self.count() + self.attributes.iter().map(Attribute::heap_bytes).sum::<usize>()
    }
}

fn is_signed_weight(attribute: &Attribute) -> bool {
    attribute.name() == SIGNED_WEIGHT && attribute.holds_numbers()
}

/// Whether some rows all have the same value, or all have none.
pub(crate) fn agree(attribute: &Attribute, rows: impl Iterator<Item = usize>) -> bool {
    let is_given = |value: &Value| !matches!(value, Value::Float(number) if number.is_nan());
    let mut values = rows.map(|row| attribute.get(row).filter(is_given));
    let first = values.next().flatten();
    values.all(|value| value == first)
}
