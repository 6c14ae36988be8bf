//! Which rows of a table or edges of a graph went into each edge, so that Python and R can return
//! a backbone as a part of what their caller has.

use crate::selection::{kept, renumbered};
use std::sync::Arc;

/// An entry for each listing of an edge. An edge that leads both ways is two among arcs.
///
/// If the network has [`RepeatedRows`](crate::repeated::RepeatedRows), these are in step with them.
#[derive(Debug)]
pub(crate) struct Origins {
    /// The position of the listing in what was handed over.
    pub rows: Vec<u32>,
    /// The edge that it went into.
    pub edges: Vec<u32>,
}

impl Origins {
    /// For edges that have not been merged yet.
    pub fn one_each(rows: Vec<u32>) -> Arc<Self> {
        Arc::new(Self { edges: (0..rows.len() as u32).collect(), rows })
    }

    /// The listings marked in `keep`.
    pub fn selected(&self, keep: &[bool]) -> Arc<Self> {
        Arc::new(Self { rows: kept(&self.rows, keep), edges: kept(&self.edges, keep) })
    }

    /// The listings of the edges marked in `keep`, which are numbered anew.
    pub fn of_edges(&self, keep: &[bool]) -> Arc<Self> {
        let numbers = renumbered(keep);
        let mut part = Self { rows: Vec::new(), edges: Vec::new() };
        for (&row, &edge) in self.rows.iter().zip(&self.edges) {
            if let Some(&Some(number)) = numbers.get(edge as usize) {
                part.rows.push(row);
                part.edges.push(number);
            }
        }
        Arc::new(part)
    }

    pub fn heap_bytes(&self) -> usize {
        2 * size_of_val(&self.rows[..])
    }
}
