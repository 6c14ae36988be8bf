//! GraphML, with yEd's labels and nested graphs.
//!
//! The ids that are written are the names themselves, as networkx expects, although the schema
//! allows no spaces in ids.

mod read;
mod write;

pub(crate) use read::read;
pub(crate) use write::write;
