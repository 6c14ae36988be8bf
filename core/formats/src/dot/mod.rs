//! Graphviz DOT.

mod escapes;
mod read;
mod subgraphs;
mod tokens;
mod weights;
mod write;

pub(crate) use read::{begins, read};
pub(crate) use write::write;
