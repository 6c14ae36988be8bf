//! GEXF, Gephi's format.

mod dynamic;
mod namesakes;
mod read;
mod viz;
mod write;

pub use dynamic::{DynamicNetwork, Series, write_dynamic_gexf};
pub(crate) use read::read;
pub(crate) use write::write;

pub(crate) fn begins(head: &str) -> bool {
    crate::xml::begins(head) && head.contains("<gexf") && !head.contains("<graphml")
}
