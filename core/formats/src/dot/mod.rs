//! Graphviz DOT.
//!
//! Files are read as Graphviz reads them:
//!
//! - A subgraph that is opened twice has the nodes and defaults of both parts.
//! - An edge that is listed twice with one `key` is one edge, with the later attributes.
//! - A label is the text that Graphviz would draw, except that its lines are joined by spaces.
//! - Two backslashes in a name are one. If that would give two nodes one name, all keep theirs.
//!
//! Weights that sum to over 10 million are written with a shared exponent, as in `1500000e3` and
//! `900000e3`. `dot` reads only the leading digits, so it does not overflow, and other programs
//! read the exact numbers.

mod escapes;
mod read;
mod subgraphs;
mod tokens;
mod weights;
mod write;

pub(crate) use read::{begins, read};
pub(crate) use write::write;
