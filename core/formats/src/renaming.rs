//! Gives nodes other names. Those that get the same become one, and those that get none are left out.

use crate::Network;
use crate::selection::renumbered;
use foldhash::HashMap;
use std::sync::Arc;

/// The new number of each node, which several may share, or none.
pub(crate) type Numbers = Vec<Option<u32>>;

/// What a node is to be called.
pub(crate) struct NewName {
    pub shown: String,
    /// Nodes with equal keys become one.
    pub key: String,
}

impl NewName {
    pub fn in_any_case(name: &str) -> Self {
        Self { shown: name.to_owned(), key: name.to_lowercase() }
    }
}

/// Each node's edges and papers.
pub(crate) fn mentions(network: &Network) -> Vec<u32> {
    let mut mentions = vec![0u32; network.names.len()];
    let authorships = network.papers().map_or(&[][..], |papers| papers.authorships());
    for &node in network.edges.iter().flatten().chain(authorships) {
        mentions[node as usize] += 1;
    }
    mentions
}

/// A merged node takes the spelling and the attributes of the one that is mentioned most.
pub(crate) fn rename(
    network: &mut Network,
    mut new_name: impl FnMut(&str) -> Option<NewName>,
) -> Numbers {
    let new_names: Vec<Option<NewName>> = network.names.iter().map(|old| new_name(old)).collect();
    let mentions = mentions(network);
    // The names only make the choice independent of the order of the file. Lower case wins.
    let merit = |node: u32| {
        let shown = new_names[node as usize].as_ref().map(|name| &name.shown);
        (mentions[node as usize], shown, &network.names[node as usize])
    };
    let mut chosen = HashMap::<&str, u32>::default();
    for (node, name) in (0..).zip(&new_names) {
        let Some(name) = name else { continue };
        let best = chosen.entry(&name.key).or_insert(node);
        if merit(node) > merit(*best) {
            *best = node;
        }
    }
    let stands_for: Numbers =
        new_names.iter().map(|name| Some(chosen[name.as_ref()?.key.as_str()])).collect();
    for (old, new) in network.names.iter_mut().zip(new_names) {
        if let Some(new) = new {
            *old = new.shown;
        }
    }
    merge(network, &stands_for)
}

/// Hands each node's edges and papers to the node that stands for it, and leaves it out unless
/// that is itself. This may leave loops and repeated pairs.
pub(crate) fn merge(network: &mut Network, stands_for: &[Option<u32>]) -> Numbers {
    let stays: Vec<bool> = (0..).zip(stands_for).map(|(node, &by)| by == Some(node)).collect();
    let numbers = renumbered(&stays);
    if !stays.contains(&false) {
        return numbers;
    }
    let numbers: Numbers = stands_for.iter().map(|&chosen| numbers[chosen? as usize]).collect();
    for node in network.edges.iter_mut().flatten() {
        *node = stands_for[*node as usize].unwrap_or(*node);
    }
    let papers = network.papers.take();
    *network = network.with_nodes(&stays);
    network.papers = papers.map(|papers| Arc::new(papers.renumbered(&numbers)));
    numbers
}
