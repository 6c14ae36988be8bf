//! Communities by the map equation, in two levels or in many, or by modularity, and measures of a
//! partition.
//!
//! A membership gives each node's community as any number; the numbers need not be consecutive.
//!
//! With direction, what enters a module differs from what leaves it. The search still needs only
//! undirected links:
//!
//! ```text
//!   mean    = (exit + enter)/2      the flow of the links across the border, each with the mean of its two directions
//!   surplus = (exit − enter)/2      the sum of the same over the module's nodes, since inner arcs cancel
//! ```
//!
//! So a node carries one more number, and the exits and entries of any module follow from the two.
//! Without direction the surplus is zero.

pub(crate) mod arcs;
mod chance;
mod consensus;
mod entropy;
mod flow;
mod groups;
mod hierarchy;
mod leiden;
mod modules;
mod multilevel;
mod search;
mod similarity;
mod tree;

pub use hierarchy::{Hierarchy, detect_hierarchy, hierarchy_codelength};
pub use leiden::{LeidenSearch, directed_modularity, modularity_at};
pub use similarity::{ami, nmi, nvi};

use crate::{Cancelled, Graph, Progress, components::Components, random};
use flow::FlowNetwork;
use rayon::prelude::*;
use std::cmp::Reverse;
use std::collections::HashMap;
use std::sync::atomic::{AtomicUsize, Ordering};

/// A division of the nodes into communities.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Partition {
    /// Each node's community, numbered from 0 by decreasing size.
    pub membership: Vec<u32>,
    /// The number of communities.
    pub count: usize,
    /// The map equation's value, in bits.
    pub codelength: f64,
}

impl Partition {
    /// The number of nodes in each community.
    pub fn sizes(&self) -> Vec<usize> {
        let mut sizes = vec![0; self.count];
        for &community in &self.membership {
            sizes[community as usize] += 1;
        }
        sizes
    }
}

/// The partition with the shortest [`codelength`] found in `trials` independent searches (at least
/// one), after Rosvall and Bergstrom (PNAS 105, 1118, 2008; PLoS ONE 6, e18209, 2011).
///
/// On a large network the trials are not independent, but build on what the first few agree on. An
/// isolated node is its own community. Trials run in parallel, each in linear memory and, in practice,
/// almost linear time.
///
/// ```
/// use netspine_graph::{Graph, Progress, communities::detect};
/// let two_triangles = vec![[0, 1], [1, 2], [0, 2], [2, 3], [3, 4], [4, 5], [3, 5]];
/// let graph = Graph::new(6, two_triangles, None).unwrap();
/// assert_eq!(detect(&graph, 10, 0, Progress::none()).unwrap().membership, [0, 0, 0, 1, 1, 1]);
/// ```
pub fn detect(
    graph: &Graph,
    trials: usize,
    seed: u64,
    progress: Progress,
) -> Result<Partition, Cancelled> {
    best_partition(&FlowNetwork::of(graph), Components::of(graph), trials, seed, progress)
}

/// Whether [`detect`] builds on what its trials agree on, and does not just take the best.
#[doc(hidden)]
pub fn combines_trials(graph: &Graph, trials: usize) -> bool {
    consensus::suits(graph.nodes().filter(|&node| graph.degree(node) > 0).count(), trials)
}

/// A first look at the communities of a large graph: one trial of [`detect`], without its tuning.
#[doc(hidden)]
pub fn sketch(graph: &Graph, seed: u64, progress: Progress) -> Result<Partition, Cancelled> {
    untuned_partition(&FlowNetwork::of(graph), Components::of(graph), seed, progress)
}

fn untuned_partition(
    network: &FlowNetwork,
    components: Components,
    seed: u64,
    progress: Progress,
) -> Result<Partition, Cancelled> {
    let modules = search::untuned(network, &mut random::stream(seed, "communities", 1), progress)?;
    let found = Outcome::of(network, modules);
    let whole = Outcome::of(network, components.of_node);
    Ok(if found.codelength < whole.codelength { found } else { whole }.into_partition())
}

fn best_partition(
    network: &FlowNetwork,
    components: Components,
    trials: usize,
    seed: u64,
    progress: Progress,
) -> Result<Partition, Cancelled> {
    let outcome = |modules| Outcome::of(network, modules);
    // Where no division pays for itself, each component stays whole.
    let whole = outcome(components.of_node);
    let best = if consensus::suits(network.visited_count(), trials) {
        let found = outcome(consensus::search(network, trials, seed, progress)?);
        if found.codelength < whole.codelength { found } else { whole }
    } else {
        best_of(whole, trials, seed, progress, |generator| {
            search::trial(network, generator, progress).map(outcome)
        })?
    };
    Ok(best.into_partition())
}

/// What one trial found.
struct Outcome<T> {
    codelength: f64,
    found: T,
}

impl Outcome<Vec<u32>> {
    fn of(network: &FlowNetwork, modules: Vec<u32>) -> Self {
        Self { codelength: network.codelength(&modules), found: modules }
    }

    fn into_partition(self) -> Partition {
        let Renumbered { of_node, sizes } = Renumbered::by_size(&self.found);
        Partition { membership: of_node, count: sizes.len(), codelength: self.codelength }
    }
}

/// The best of `fallback` and of parallel trials. Of equals the earliest wins, whichever ends first.
fn best_of<T: Send>(
    fallback: Outcome<T>,
    trials: usize,
    seed: u64,
    progress: Progress,
    search: impl Fn(&mut random::Generator) -> Result<Outcome<T>, Cancelled> + Sync,
) -> Result<Outcome<T>, Cancelled> {
    let trials = trials.max(1);
    let finished = AtomicUsize::new(0);
    let numbered_outcome = |trial| {
        let outcome = search(&mut random::stream(seed, "communities", trial))?;
        progress.report(finished.fetch_add(1, Ordering::Relaxed) + 1, trials)?;
        Ok((trial, outcome))
    };
    let rank = |(trial, outcome): &(usize, Outcome<T>)| (outcome.codelength, *trial);
    let (_, best) = (1..=trials)
        .into_par_iter()
        .map(numbered_outcome)
        .chain([Ok((0, fallback))])
        .try_reduce_with(|a, b| Ok(if rank(&a) < rank(&b) { a } else { b }))
        .expect("there is a trial")?;
    Ok(best)
}

/// The bits a step that describe a random walk, with one codebook for each community and one
/// for the moves between them. The walk follows weights, if there are any.
///
/// Panics unless there is one community for each node.
pub fn codelength(graph: &Graph, membership: &[u32]) -> f64 {
    assert_eq!(membership.len(), graph.node_count(), "each node needs a community");
    FlowNetwork::of(graph).codelength(&Renumbered::by_appearance(membership).of_node)
}

/// Newman and Girvan's modularity, with weights if there are any; `None` without edges.
///
/// Panics unless there is one community for each node.
pub fn modularity(graph: &Graph, membership: &[u32]) -> Option<f64> {
    modularity_at(graph, membership, 1.0)
}

/// The same communities, numbered from 0.
struct Renumbered {
    of_node: Vec<u32>,
    sizes: Vec<usize>,
}

impl Renumbered {
    fn by_appearance(membership: &[u32]) -> Self {
        let mut numbers = HashMap::new();
        let mut of_node = Vec::with_capacity(membership.len());
        let mut sizes = Vec::new();
        for &label in membership {
            let number = *numbers.entry(label).or_insert_with(|| {
                sizes.push(0);
                sizes.len() - 1
            });
            sizes[number] += 1;
            of_node.push(number as u32);
        }
        Self { of_node, sizes }
    }

    /// Largest first, and equals by appearance.
    fn by_size(membership: &[u32]) -> Self {
        let Self { of_node, sizes } = Self::by_appearance(membership);
        let mut order: Vec<usize> = (0..sizes.len()).collect();
        order.sort_by_key(|&module| Reverse(sizes[module]));
        let mut ranks = vec![0; sizes.len()];
        for (rank, &module) in (0..).zip(&order) {
            ranks[module] = rank;
        }
        Self {
            of_node: of_node.iter().map(|&module| ranks[module as usize]).collect(),
            sizes: order.iter().map(|&module| sizes[module]).collect(),
        }
    }
}
