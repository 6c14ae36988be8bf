//! The Graph Modelling Language.
//!
//! Every named reference of HTML is resolved. Files are written in ASCII, with `&#352;` for `Š`,
//! which igraph leaves unresolved. An edge's `weight` is written after its `value`, because Gephi
//! takes the later of the two as the weight.

mod read;
mod write;

pub(crate) use read::{begins, read};
pub(crate) use write::write;
