//! Node-link JSON, as networkx, D3, Cytoscape.js and graphology write it.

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
