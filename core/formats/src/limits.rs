//! Bounds that keep a damaged or hostile file from exhausting memory or time.

use crate::error::{ErrorKind, Problem, Result};

/// The size of the largest input, before and after decompression.
pub const MAX_INPUT_BYTES: u64 = 2 << 30;
/// The longest line of a line-based format.
pub(crate) const MAX_LINE_BYTES: usize = 16 << 20;
/// How deep brackets, subgraphs and XML elements may nest.
pub(crate) const MAX_DEPTH: usize = 100;
/// The most attributes of nodes, and of edges.
pub(crate) const MAX_ATTRIBUTES: usize = 10_000;
/// The most edges that a projection, or DOT's `{a b} -- {c d}`, may generate.
pub(crate) const MAX_GENERATED_EDGES: u64 = 50_000_000;
/// The most pairs of coauthors that a projection visits, repeats included.
pub(crate) const MAX_PROJECTED_PAIRS: u64 = 4_000_000_000;
/// A literature export's papers with more authors are skipped, unless the options say otherwise.
///
/// One paper of 500 authors makes 124,750 ties, more than a whole ordinary search does.
pub const DEFAULT_MAX_AUTHORS: usize = 500;
/// Any file may declare this many nodes; a larger file may declare one for each of its bytes.
const DECLARED_NODES: usize = 10_000_000;

/// The most ties that records may give, if so many bytes are free.
pub(crate) fn most_ties(free_memory: Option<usize>) -> u64 {
    /// What a tie takes as it is read, ranked by one backbone and written.
    const BYTES_PER_TIE: usize = 200;
    let fitting = free_memory.map_or(u64::MAX, |bytes| (bytes / BYTES_PER_TIE) as u64);
    fitting.min(MAX_GENERATED_EDGES)
}

/// Parses a declared number of nodes, before anything is allocated for them.
pub(crate) fn declared_nodes(count: &str, file_bytes: usize) -> Result<usize> {
    if count.is_empty() || !count.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(Problem::expected("the number of nodes", count));
    }
    let limit = DECLARED_NODES.max(file_bytes);
    count.parse().ok().filter(|&count| count <= limit).ok_or_else(|| {
        let message =
            format!("more nodes are declared than the limit of {limit}; correct the count");
        Problem::at(count, message).of_kind(ErrorKind::TooLarge)
    })
}

pub(crate) fn check_depth(depth: usize, place: &str) -> Result<()> {
    if depth > MAX_DEPTH {
        let message = format!("nesting goes beyond the limit of {MAX_DEPTH} levels; flatten it");
        return Err(Problem::at(place, message).of_kind(ErrorKind::TooLarge));
    }
    Ok(())
}

/// How much memory the attributes of nodes, and of edges, may take while a file is read.
pub(crate) fn attribute_bytes(file_bytes: usize) -> usize {
    file_bytes.saturating_mul(32).saturating_add(64 << 20)
}
