//! A search of a large network that builds on what several quick searches agree on (core groups;
//! Ovelgönne and Geyer-Schulz, 2013).
//!
//! In a large network every trial goes wrong in some places, so the best of ten is hardly better than
//! one. But nodes that several trials all put together seldom belong apart. Those groups make a far
//! smaller network, which is quick to search in full, and free of each single trial's mistakes.
//!
//! 1. Make four quick trials, without tuning.
//! 2. Merge the nodes that all four put together. These core groups make a much smaller network.
//! 3. Search that network twice in full, and tune each result on the original.
//! 4. Let the better result take over any part in which the other did better.
//! 5. Try dissolving any modules that are far smaller than the others.
//!
//! These counts are for `--trials 10`, and are halved from 100,000 nodes on. On coauthorships, maps
//! and random networks, this takes a fifth to a half of the time of ten trials, and the codelength
//! is 0.01% to 0.2% shorter. With 170 planted groups, the two are equal to within 0.001%, which is
//! what two seeds differ by.

use super::flow::{FlowNetwork, FlowTally};
use super::{Outcome, groups::Groups, search};
use crate::{Cancelled, Progress, random};
use rayon::prelude::*;

/// In a smaller network, one of the independent trials may get every part right.
const LEAST_NODES: usize = 16_000;

/// From here on, trials differ so little in their codelength that half as many do as well.
const VERY_MANY_NODES: usize = 100_000;

/// Of every five trials asked for, two are quick ones of the network, and one is of its core groups.
const QUICK_SHARE: f64 = 0.4;
const FULL_SHARE: f64 = 0.2;

/// A splinter is a module with at most one part in this many of the median module's nodes.
const SPLINTER_PARTS: usize = 10;

/// If dissolving the splinters costs more than this share of the codelength, they are real.
const MOST_WON_BACK: f64 = 1e-4;

/// Whether this search is to replace so many independent trials, given the nodes that have any flow.
pub(super) fn suits(node_count: usize, trials: usize) -> bool {
    node_count >= LEAST_NODES && share_of(trials, QUICK_SHARE) > 1
}

fn share_of(trials: usize, share: f64) -> usize {
    (trials as f64 * share).ceil() as usize
}

/// Each node's module.
pub(super) fn search(
    network: &FlowNetwork,
    trials: usize,
    seed: u64,
    progress: Progress,
) -> Result<Vec<u32>, Cancelled> {
    let halved = network.visited_count() >= VERY_MANY_NODES;
    let trials = if halved { trials.div_ceil(2).max(3) } else { trials };
    let stream = |stage: &str, trial: usize| random::stream(seed, stage, trial);
    let quick_trial = |trial| {
        let modules = search::untuned(network, &mut stream("quick trials", trial), progress)?;
        Ok(Groups::of(&modules))
    };
    let quick_trials = (0..share_of(trials, QUICK_SHARE)).into_par_iter().map(quick_trial);
    let core_groups = quick_trials.try_reduce_with(|a, b| Ok(a.overlaid(&b)));
    let core_groups = core_groups.expect("there is a trial")?;
    progress.report(5, 10)?;

    let coarse = network.merged(&core_groups);
    let full_trial = |trial| {
        let generator = &mut stream("full trials", trial);
        let modules = of_nodes(&core_groups, &search::trial(&coarse, generator, progress)?);
        let found = Groups::of(&search::tuned(network, &modules, generator, progress)?);
        Ok(Outcome { codelength: network.codelength(&found.of_node), found })
    };
    let full_trials = (0..share_of(trials, FULL_SHARE)).into_par_iter().map(full_trial);
    let mut outcomes: Vec<Outcome<Groups>> = full_trials.collect::<Result<_, Cancelled>>()?;
    outcomes.sort_by(|a, b| a.codelength.total_cmp(&b.codelength));
    progress.report(9, 10)?;

    // The best gets the chance to take over any part that another did better.
    let best = &outcomes[0].found;
    let overlay = |parts: Groups, other: &Outcome<Groups>| parts.overlaid(&other.found);
    let parts = outcomes[1..].iter().fold(Groups::of(&best.of_node), overlay);
    let homes: Vec<u32> = parts.iter().map(|nodes| best.of_node[nodes[0] as usize]).collect();
    let moved = search::tuned(&network.merged(&parts), &homes, &mut stream("parts", 0), progress)?;
    let mut best = of_nodes(&parts, &moved);
    let codelength = network.codelength(&best);
    if let Some(other) = without_splinters(network, &best)
        && network.codelength(&other) < (1.0 + MOST_WON_BACK) * codelength
    {
        let other = search::tuned(network, &other, &mut stream("splinters", 0), progress)?;
        if network.codelength(&other) < codelength {
            best = other;
        }
    }
    progress.report(1, 1)?;
    Ok(best)
}

/// The modules, with each node of a splinter moved to the larger module that it has most flow to, if
/// there is any splinter. The quick trials may agree on a few nodes that are better off in different
/// modules. Tuning cannot undo that, since none of them gains by leaving first.
fn without_splinters(network: &FlowNetwork, modules: &[u32]) -> Option<Vec<u32>> {
    let groups = Groups::of(modules);
    let sizes: Vec<usize> = groups.iter().map(<[u32]>::len).collect();
    let median = *sizes.clone().select_nth_unstable(sizes.len() / 2).1;
    let is_splinter = |module: u32| sizes[module as usize] * SPLINTER_PARTS <= median;
    let mut moved = groups.of_node.clone();
    let mut towards = FlowTally::new(groups.count());
    for (node, module) in (0..).zip(&mut moved).filter(|(_, module)| is_splinter(**module)) {
        towards.add(network.links(node), &groups.of_node);
        let larger = towards.drain().filter(|&(other, _)| !is_splinter(other));
        *module = larger.max_by(|a, b| a.1.total_cmp(&b.1)).map_or(*module, |(other, _)| other);
    }
    (moved != groups.of_node).then_some(moved)
}

/// Each node's module, from that of each group.
fn of_nodes(groups: &Groups, modules: &[u32]) -> Vec<u32> {
    groups.of_node.iter().map(|&group| modules[group as usize]).collect()
}
