//! One search for a short description: merging, then fine and coarse tuning in turn.

use super::{flow::FlowNetwork, groups::Groups, modules::move_nodes};
use crate::{Cancelled, Progress, random::Generator};
use std::iter::repeat_n;

/// Tuning stops once a round shortens the description by less than this fraction.
const WORTHWHILE_GAIN: f64 = 1e-4;
const MAX_ROUNDS: usize = 30;

/// Each node's module in one local minimum of the map equation.
pub(super) fn trial(
    network: &FlowNetwork,
    generator: &mut Generator,
    progress: Progress,
) -> Result<Vec<u32>, Cancelled> {
    let mut optimiser = Optimiser { generator, progress };
    let rough = Groups::of(&optimiser.move_and_merge(network, singletons(network))?);
    optimiser.tune_groups(network, &rough)
}

/// Like [`trial`], but it gives up if all nodes merge into one module, which tuning seldom splits.
pub(super) fn quick_trial(
    network: &FlowNetwork,
    generator: &mut Generator,
    progress: Progress,
) -> Result<Vec<u32>, Cancelled> {
    let mut optimiser = Optimiser { generator, progress };
    let rough = Groups::of(&optimiser.move_and_merge(network, singletons(network))?);
    if rough.count() == 1 { Ok(rough.of_node) } else { optimiser.tune_groups(network, &rough) }
}

/// The first stage of [`trial`], which takes about a third of its time.
pub(super) fn untuned(
    network: &FlowNetwork,
    generator: &mut Generator,
    progress: Progress,
) -> Result<Vec<u32>, Cancelled> {
    Optimiser { generator, progress }.move_and_merge(network, singletons(network))
}

/// The later stages of [`trial`], from modules that were found otherwise.
pub(super) fn tuned(
    network: &FlowNetwork,
    modules: &[u32],
    generator: &mut Generator,
    progress: Progress,
) -> Result<Vec<u32>, Cancelled> {
    Optimiser { generator, progress }.tune_groups(network, &Groups::of(modules))
}

fn singletons(network: &FlowNetwork) -> Vec<u32> {
    (0..network.node_count() as u32).collect()
}

struct Optimiser<'a> {
    generator: &'a mut Generator,
    progress: Progress<'a>,
}

impl Optimiser<'_> {
    /// Tuning is most of the work, and runs far faster with each module together in memory.
    fn tune_groups(
        &mut self,
        network: &FlowNetwork,
        rough: &Groups,
    ) -> Result<Vec<u32>, Cancelled> {
        let sorted =
            (0..).zip(rough.iter()).flat_map(|(module, members)| repeat_n(module, members.len()));
        let tuned = self.tune(&network.sorted(rough), sorted.collect())?;
        Ok(rough.places().map(|place| tuned[place as usize]).collect())
    }

    fn tune(
        &mut self,
        network: &FlowNetwork,
        mut modules: Vec<u32>,
    ) -> Result<Vec<u32>, Cancelled> {
        let mut codelength = network.codelength(&modules);
        for _ in 0..MAX_ROUNDS {
            // Fine tuning frees single nodes from the modules into which they were merged.
            modules = self.move_and_merge(network, modules)?;
            modules = self.move_submodules(network, &modules)?;
            let before = std::mem::replace(&mut codelength, network.codelength(&modules));
            if before - codelength <= WORTHWHILE_GAIN * before {
                break;
            }
        }
        self.move_and_merge(network, modules)
    }

    /// Moves nodes, then the modules that they form, and so on until nothing merges.
    fn move_and_merge(
        &mut self,
        network: &FlowNetwork,
        mut modules: Vec<u32>,
    ) -> Result<Vec<u32>, Cancelled> {
        move_nodes(network, &mut modules, self.generator, self.progress)?;
        let groups = Groups::of(&modules);
        let mut merged = network.merged(&groups);
        let mut modules = groups.of_node;
        loop {
            let mut unions = singletons(&merged);
            move_nodes(&merged, &mut unions, self.generator, self.progress)?;
            let groups = Groups::of(&unions);
            if groups.count() == merged.node_count() {
                return Ok(modules);
            }
            for module in &mut modules {
                *module = groups.of_node[*module as usize];
            }
            merged = merged.merged(&groups);
        }
    }

    /// Coarse tuning: divides each module on its own, and lets the parts move as wholes.
    fn move_submodules(
        &mut self,
        network: &FlowNetwork,
        modules: &[u32],
    ) -> Result<Vec<u32>, Cancelled> {
        let groups = Groups::of(modules);
        let mut submodules = singletons(network);
        for members in groups.iter().filter(|members| members.len() > 2) {
            let inside = network.inside(members, &groups);
            let mut parts = singletons(&inside);
            move_nodes(&inside, &mut parts, self.generator, self.progress)?;
            for (&member, part) in members.iter().zip(parts) {
                submodules[member as usize] = members[part as usize];
            }
        }
        let parts = Groups::of(&submodules);
        let homes = parts.iter().map(|members| groups.of_node[members[0] as usize]).collect();
        let moved = self.move_and_merge(&network.merged(&parts), homes)?;
        Ok(parts.of_node.iter().map(|&part| moved[part as usize]).collect())
    }
}
