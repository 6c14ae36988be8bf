//! Pajek networks (`.net`), projects (`.paj`) and partitions (`.clu`).
//!
//! A label without quotes runs up to a number, or to a shape or parameter in lower case, so `1 Ana
//! Kos 0.1 0.2` has the label `Ana Kos`. Under `*Edgeslist`, `1 -2 3` gives edges to 2 and 3, as in
//! igraph. References such as `&Scaron;` are resolved.
//!
//! Files are written as UTF-8 without a byte-order mark, on which networkx fails. The Pajek program
//! needs that mark, and a notice says so. Quotes and backslashes in names become references, which
//! igraph and networkx leave unresolved.

mod label;
mod read;
mod write;

pub(crate) use read::{read, read_partition};
pub(crate) use write::write;

use crate::draft::Direction;
use crate::number::is_digits;
use crate::text::lines;

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Network,
    Vertices,
    Pairs(Direction),
    Lists(Direction),
    Matrix,
    /// Infomap's edges between two modes, headed by the first node of the second.
    Bipartite,
    /// A partition or a vector of a project.
    Values,
    /// A part of a project that says nothing about nodes or edges.
    Other,
}

/// The section that a line opens, and the rest of the line.
fn section(line: &str) -> Option<(Section, &str)> {
    let line = line.strip_prefix('*')?.trim_start();
    let end = line.find(|letter: char| !letter.is_ascii_alphabetic()).unwrap_or(line.len());
    let section = match line[..end].to_ascii_lowercase().as_str() {
        "network" => Section::Network,
        "vertices" | "nodes" => Section::Vertices,
        "edges" => Section::Pairs(Direction::BothWays),
        // Infomap leaves it to a flag whether these have a direction.
        "links" => Section::Pairs(Direction::Unstated),
        "arcs" => Section::Pairs(Direction::OneWay),
        "edgeslist" | "edgelist" => Section::Lists(Direction::BothWays),
        "arcslist" | "arclist" => Section::Lists(Direction::OneWay),
        "bipartite" => Section::Bipartite,
        "matrix" => Section::Matrix,
        "partition" | "vector" => Section::Values,
        "permutation" | "cluster" | "hierarchy" | "description" => Section::Other,
        _ => return None,
    };
    Some((section, line[end..].trim()))
}

/// Whether a Pajek section opens the text, perhaps below a title.
pub(crate) fn begins(text: &str) -> bool {
    lines(text, &['%', '#']).take(3).flatten().enumerate().any(|(at, line)| match section(line) {
        Some((Section::Vertices, counts)) => {
            at == 0 || counts.split_ascii_whitespace().all(is_digits)
        }
        Some((section, _)) => {
            at == 0 || (section == Section::Network && !line.contains([',', '\t']))
        }
        None => false,
    })
}
