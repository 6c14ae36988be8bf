//! The map equation with directed flow (Lambiotte and Rosvall, Phys. Rev. E 85, 056107, 2012).

use super::flow::{Flow, FlowNetwork};
use super::hierarchy::{Hierarchy, best_hierarchy, codelength_of_paths};
use super::{Partition, Renumbered, best_partition};
use crate::directed::{Merged, walk::out_shares};
use crate::{Cancelled, Digraph, Progress, components::Components};

const TELEPORTATION: f64 = 0.15;
/// The total change in one step at which the walk counts as steady.
const TOLERANCE: f64 = 1e-15;
/// The change shrinks by at least the chance of teleporting in each step, and so is gone by then.
const MOST_STEPS: usize = 220;

/// Like [`communities::detect`](crate::communities::detect), for the flow that [`codelength`] describes.
///
/// ```
/// use netspine_graph::{Digraph, Progress, directed::detect};
/// let two_cycles = vec![[0, 1], [1, 2], [2, 0], [3, 4], [4, 5], [5, 3], [2, 3], [5, 0]];
/// let weights = vec![5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 1.0, 1.0];
/// let digraph = Digraph::new(6, two_cycles, Some(weights)).unwrap();
/// assert_eq!(detect(&digraph, 10, 0, Progress::none()).unwrap().membership, [0, 0, 0, 1, 1, 1]);
/// ```
pub fn detect(
    digraph: &Digraph,
    trials: usize,
    seed: u64,
    progress: Progress,
) -> Result<Partition, Cancelled> {
    let merged = Merged::of(digraph);
    let network = flow_network(digraph, &merged, progress)?;
    best_partition(&network, Components::of(&merged.graph), trials, seed, progress)
}

/// A first look at the communities of a large graph: one trial of [`detect`], without its tuning.
#[doc(hidden)]
pub fn sketch(digraph: &Digraph, seed: u64, progress: Progress) -> Result<Partition, Cancelled> {
    let merged = Merged::of(digraph);
    let network = flow_network(digraph, &merged, progress)?;
    super::untuned_partition(&network, Components::of(&merged.graph), seed, progress)
}

/// Like [`communities::detect_hierarchy`](crate::communities::detect_hierarchy), for the flow that
/// [`codelength`] describes.
pub fn detect_hierarchy(
    digraph: &Digraph,
    trials: usize,
    seed: u64,
    progress: Progress,
) -> Result<Hierarchy, Cancelled> {
    let merged = Merged::of(digraph);
    let network = flow_network(digraph, &merged, progress)?;
    best_hierarchy(&network, Components::of(&merged.graph), trials, seed, progress)
}

/// The two-level map equation for a walk along arcs. The walker teleports 15% of the time, and from
/// nodes without a way out, to a node in proportion to its out-strength. Those jumps are not described.
///
/// Panics unless there is one community for each node.
pub fn codelength(digraph: &Digraph, membership: &[u32]) -> f64 {
    assert_eq!(membership.len(), digraph.node_count(), "each node needs a community");
    unwatched_flow_network(digraph).codelength(&Renumbered::by_appearance(membership).of_node)
}

/// Like [`communities::hierarchy_codelength`](crate::communities::hierarchy_codelength), for the flow
/// that [`codelength`] describes.
pub fn hierarchy_codelength(digraph: &Digraph, paths: &[Vec<u32>]) -> f64 {
    codelength_of_paths(&unwatched_flow_network(digraph), paths)
}

fn unwatched_flow_network(digraph: &Digraph) -> FlowNetwork {
    flow_network(digraph, &Merged::of(digraph), Progress::none()).expect("nothing can cancel it")
}

fn flow_network(
    digraph: &Digraph,
    merged: &Merged,
    progress: Progress,
) -> Result<FlowNetwork, Cancelled> {
    Ok(network_of_arcs(digraph, merged, &arc_flows(digraph, progress)?))
}

/// The network in which an arc's flow is its share of the total weight, and a node is visited as
/// often as the mean of what enters and what leaves it.
pub(super) fn strength_network(digraph: &Digraph) -> FlowNetwork {
    let shares: Vec<f64> = weight_shares(digraph).collect();
    let mut network = network_of_arcs(digraph, &Merged::of(digraph), &shares);
    for node in &mut network.nodes {
        node.visits = node.exits;
    }
    network
}

fn network_of_arcs(digraph: &Digraph, merged: &Merged, flows: &[f64]) -> FlowNetwork {
    let mut of_pair = vec![0.0; merged.graph.edge_count()];
    for (&pair, flow) in merged.pair_of_arc.iter().zip(flows) {
        of_pair[pair as usize] += flow / 2.0;
    }
    let mut network = FlowNetwork::empty();
    for node in digraph.nodes() {
        let entering: f64 = digraph.in_links(node).map(|(_, arc)| flows[arc]).sum();
        let leaving: f64 = digraph.out_links(node).map(|(_, arc)| flows[arc]).sum();
        let flow = Flow {
            visits: entering,
            exits: (leaving + entering) / 2.0,
            surplus: (leaving - entering) / 2.0,
        };
        let link = |(other, pair): (u32, usize)| (other, of_pair[pair].max(f64::MIN_POSITIVE));
        network.push(flow, merged.graph.links(node).map(link));
    }
    network
}

/// The share of the steps along arcs that takes each arc.
fn arc_flows(digraph: &Digraph, progress: Progress) -> Result<Vec<f64>, Cancelled> {
    let shares = out_shares(digraph);
    let landings = landing_chances(digraph);
    let mut visits = landings.clone();
    let mut next = vec![0.0; visits.len()];
    for _ in 0..MOST_STEPS {
        progress.check()?;
        next.fill(0.0);
        for (&[source, target], share) in digraph.arcs().iter().zip(&shares) {
            next[target as usize] += (1.0 - TELEPORTATION) * share * visits[source as usize];
        }
        let teleporting = 1.0 - next.iter().sum::<f64>();
        for (visits, landing) in next.iter_mut().zip(&landings) {
            *visits += teleporting * landing;
        }
        std::mem::swap(&mut visits, &mut next);
        if visits.iter().zip(&next).map(|(new, old)| (new - old).abs()).sum::<f64>() < TOLERANCE {
            break;
        }
    }
    let steps = digraph.arcs().iter().zip(&shares);
    let flows: Vec<f64> =
        steps.map(|(&[source, _], share)| visits[source as usize] * share).collect();
    let total: f64 = flows.iter().sum();
    Ok(flows.iter().map(|flow| flow / total).collect())
}

/// Each node's share of all out-strength.
fn landing_chances(digraph: &Digraph) -> Vec<f64> {
    let mut chances = vec![0.0; digraph.node_count()];
    for (&[source, _], share) in digraph.arcs().iter().zip(weight_shares(digraph)) {
        chances[source as usize] += share;
    }
    chances
}

/// Each arc's share of the total weight.
fn weight_shares(digraph: &Digraph) -> impl Iterator<Item = f64> {
    // Weights are taken relative to the largest, so that their sum cannot overflow.
    let weights = (0..digraph.arc_count()).map(|arc| digraph.weight(arc));
    let largest = weights.clone().fold(0.0, f64::max);
    let total: f64 = weights.clone().map(|weight| weight / largest).sum();
    weights.map(move |weight| weight / largest / total)
}
