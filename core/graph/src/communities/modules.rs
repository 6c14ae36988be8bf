//! Moving single nodes between modules while that shortens the description.

use super::entropy::plogp;
use super::flow::{Flow, FlowNetwork, FlowTally};
use crate::{Cancelled, Progress, random};
use rand::seq::SliceRandom;

/// Changes in codelength below this many bits are rounding noise.
const NOISE: f64 = 1e-13;
/// Later sweeps gain less than the merging that follows.
const MAX_SWEEPS: usize = 10;
const NODES_BETWEEN_CHECKS: usize = 4096;

#[derive(Clone, Copy)]
struct Module {
    flow: Flow,
    cost: f64,
    size: u32,
}

impl Module {
    #[inline(always)]
    fn new(flow: Flow, size: u32) -> Self {
        Self { flow, cost: flow.cost(), size }
    }

    /// This module with one more node, which has `shared` flow into it.
    #[inline(always)]
    fn with(self, node: Flow, shared: f64) -> Self {
        let exits = self.flow.exits + node.exits - 2.0 * shared;
        let surplus = self.flow.surplus + node.surplus;
        Self::new(Flow { visits: self.flow.visits + node.visits, exits, surplus }, self.size + 1)
    }

    /// This module without one of its nodes, which has `shared` flow into the rest.
    #[inline(always)]
    fn without(self, node: Flow, shared: f64) -> Self {
        if self.size == 1 {
            return Self::new(Flow::default(), 0);
        }
        let exits = self.flow.exits - node.exits + 2.0 * shared;
        let surplus = self.flow.surplus - node.surplus;
        Self::new(Flow { visits: self.flow.visits - node.visits, exits, surplus }, self.size - 1)
    }
}

/// A module that a node might join.
struct Destination {
    module: u32,
    /// The codelength with the node there, less a part that is the same for all modules.
    cost: f64,
    /// The flow from the node into it.
    shared: f64,
}

struct Modules<'a> {
    network: &'a FlowNetwork,
    of_node: &'a mut [u32],
    modules: Vec<Module>,
    /// The modules of size 0.
    vacant: Vec<u32>,
    /// The rate at which the index codebook is used: q↷ in the map equation.
    all_exits: f64,
    towards: FlowTally,
}

impl<'a> Modules<'a> {
    fn new(network: &'a FlowNetwork, of_node: &'a mut [u32]) -> Self {
        let flows = network.module_flows(of_node);
        let mut modules: Vec<_> = flows.iter().map(|&flow| Module::new(flow, 0)).collect();
        for &module in of_node.iter() {
            modules[module as usize].size += 1;
        }
        let vacant = (0..).zip(&modules).filter(|(_, module)| module.size == 0);
        Self {
            vacant: vacant.map(|(number, _)| number).collect(),
            all_exits: network.index_rate(&flows),
            towards: FlowTally::new(modules.len()),
            network,
            of_node,
            modules,
        }
    }

    /// Moves a node to the best of its neighbours' modules or to a new one, and says if it moved.
    fn relocate(&mut self, node: u32) -> bool {
        let flow = self.network.nodes[node as usize];
        let home = self.of_node[node as usize];
        self.towards.add(self.network.links(node), self.of_node);
        let before = self.modules[home as usize];
        let at_home = self.towards.get(home);
        let left = before.without(flow, at_home);
        let exits_if_alone = self.all_exits + 2.0 * at_home;
        let staying = before.cost - left.cost + plogp(self.all_exits);
        let mut best = Destination { module: home, cost: staying, shared: at_home };
        let fresh = self.vacant.last().filter(|_| left.size > 0).map(|&module| (module, 0.0));
        for (module, shared) in self.towards.drain().chain(fresh) {
            if module == home {
                continue;
            }
            let other = self.modules[module as usize];
            let cost =
                other.with(flow, shared).cost - other.cost + plogp(exits_if_alone - 2.0 * shared);
            // Where the cost cannot tell, as for a node of negligible flow, the strongest tie does.
            let margin = if shared > best.shared { NOISE } else { -NOISE };
            if cost < best.cost + margin {
                best = Destination { module, cost, shared };
            }
        }
        if best.module == home {
            return false;
        }
        let joined = &mut self.modules[best.module as usize];
        if joined.size == 0 {
            debug_assert_eq!(self.vacant.last(), Some(&best.module));
            self.vacant.pop();
        }
        *joined = joined.with(flow, best.shared);
        if left.size == 0 {
            self.vacant.push(home);
        }
        self.modules[home as usize] = left;
        self.all_exits = exits_if_alone - 2.0 * best.shared;
        self.of_node[node as usize] = best.module;
        true
    }
}

/// A random order that, in a large network, keeps short runs of nodes together for the cache.
fn sweep_order(count: usize, generator: &mut random::Generator) -> Vec<u32> {
    let run = (count / 1024).clamp(1, 64);
    let mut order = Vec::with_capacity(count);
    for number in random::permutation(count.div_ceil(run), generator) {
        let first = number as usize * run;
        let placed = order.len();
        order.extend(first as u32..count.min(first + run) as u32);
        order[placed..].shuffle(generator);
    }
    order
}

/// Sweeps over the nodes in random order, revisiting only those with a neighbour that moved.
pub(super) fn move_nodes(
    network: &FlowNetwork,
    of_node: &mut [u32],
    generator: &mut random::Generator,
    progress: Progress,
) -> Result<(), Cancelled> {
    let mut modules = Modules::new(network, of_node);
    let order = sweep_order(network.node_count(), generator);
    let mut unsettled = vec![true; network.node_count()];
    for _ in 0..MAX_SWEEPS {
        let mut any_moved = false;
        for nodes in order.chunks(NODES_BETWEEN_CHECKS) {
            progress.check()?;
            for &node in nodes {
                if std::mem::take(&mut unsettled[node as usize]) && modules.relocate(node) {
                    any_moved = true;
                    let module = modules.of_node[node as usize];
                    for (neighbour, _) in network.links(node) {
                        unsettled[neighbour as usize] |=
                            modules.of_node[neighbour as usize] != module;
                    }
                }
            }
        }
        if !any_moved {
            break;
        }
    }
    Ok(())
}
