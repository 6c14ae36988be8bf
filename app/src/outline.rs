//! The words for a tree of blocks, which the command and the panel share.

use netspine_engine::{Dataset, number::counted};
use netspine_graph::outline::{Outline, OutlineBlock};

/// Such as "12 blocks: 5 cliques, 6 single ties and 1 other".
pub fn summary(outline: &Outline) -> String {
    let count = |is_counted: fn(&OutlineBlock) -> bool| {
        outline.blocks.iter().filter(|block| is_counted(block)).count()
    };
    let ties = count(|block| block.nodes.len() == 2);
    let cliques = count(OutlineBlock::is_clique) - ties;
    format!(
        "{}: {}, {} and {}",
        counted(outline.blocks.len(), "block"),
        counted(cliques, "clique"),
        counted(ties, "single edge"),
        counted(outline.blocks.len() - cliques - ties, "other"),
    )
}

pub fn cliques_caveat(block: &OutlineBlock) -> Option<&'static str> {
    (!block.cliques.is_exhaustive)
        .then_some("The search for cliques was cut short, so there may be larger ones.")
}

/// The first few of some nodes, and how many more there are.
pub fn members(dataset: &Dataset, nodes: &[u32], most: usize) -> String {
    let names: Vec<&str> =
        nodes.iter().take(most).map(|&node| dataset.display_name(node)).collect();
    match nodes.len() - names.len() {
        0 => names.join("; "),
        more => format!("{}; +{more}", names.join("; ")),
    }
}
