//! Node-link JSON, as networkx, D3, Cytoscape.js and graphology write it.
//!
//! Where an edge has both `source` and `Source`, the first is its end and the second an attribute.
//! The same goes for `id` and `ID`. Edges are written under `edges`, as networkx 3.6 expects.

mod read;
mod write;

pub(crate) use read::read;
pub(crate) use write::write;

pub(crate) fn begins(head: &str) -> bool {
    let mut marks = head.chars().filter(|letter| !letter.is_whitespace());
    matches!(
        (marks.next(), marks.next()),
        (Some('{'), Some('"' | '}')) | (Some('['), Some('{' | '['))
    )
}
