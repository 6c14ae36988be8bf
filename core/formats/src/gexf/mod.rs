//! GEXF, Gephi's format.

mod namesakes;
mod read;
mod viz;
mod write;

pub(crate) use read::read;
pub(crate) use write::write;
