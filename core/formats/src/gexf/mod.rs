//! GEXF, Gephi's format.

mod namesakes;
mod read;
mod viz;
mod write;

pub(crate) use read::read;
pub(crate) use write::write;

pub(crate) fn begins(head: &str) -> bool {
    crate::xml::begins(head) && head.contains("<gexf") && !head.contains("<graphml")
}
