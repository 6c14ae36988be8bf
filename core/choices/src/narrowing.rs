//! The steps from a network to a part of it.

use crate::{Filter, Variant};
use serde::{Deserialize, Serialize};
use std::fmt;

/// One step from a network to a part of it, for `Study::narrowed`.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Narrowing {
    /// The nodes, edges or papers that pass a filter.
    Where(Filter),
    /// One of the communities, numbered from 1 by decreasing size.
    Community(usize),
    /// One of the modules of `Study::modules`, by its number at each level.
    Module(Vec<usize>),
    /// One of the blocks, numbered from 1 by decreasing size.
    Block(usize),
    /// The nodes within some steps of one, and the edges between them.
    Around {
        /// Its name, or what it is shown as.
        node: String,
        /// The most steps.
        hops: usize,
    },
    /// A backbone, with all the nodes.
    Within(Variant),
    /// So many of the largest components. Among equals, those with the first names come first.
    Largest(usize),
}

impl fmt::Display for Narrowing {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Where(filter) => filter.fmt(formatter),
            Self::Community(number) => write!(formatter, "community {number}"),
            Self::Module(path) => write!(formatter, "module {}", path_text(path)),
            Self::Block(number) => write!(formatter, "block {number}"),
            Self::Around { node, hops: 1 } => write!(formatter, "around {node}"),
            Self::Around { node, hops } => write!(formatter, "{hops} hops around {node}"),
            Self::Within(variant) => write!(formatter, "within {variant}"),
            Self::Largest(1) => formatter.write_str("the largest component"),
            Self::Largest(count) => write!(formatter, "the {count} largest components"),
        }
    }
}

/// A module's number at each level, as in `2.1`.
pub fn path_text(path: &[usize]) -> String {
    path.iter().map(ToString::to_string).collect::<Vec<_>>().join(".")
}
