//! One run of the Leiden algorithm: move the nodes, refine the modules, merge their parts, and repeat.

use super::{quality, singletons};
use crate::communities::flow::{Flow, FlowNetwork, FlowTally};
use crate::communities::groups::Groups;
use crate::{Cancelled, Progress, random};
use std::borrow::Cow;
use std::collections::VecDeque;

/// A move must gain this share of the node's strength, so that rounding cannot make it go to and fro.
const LEAST_GAIN: f64 = 1e-12;

const NODES_BETWEEN_CHECKS: usize = 4096;

pub(super) struct Leiden<'a> {
    pub resolution: f64,
    pub generator: random::Generator,
    pub progress: Progress<'a>,
}

/// The strength of a module.
#[derive(Clone, Copy, Default)]
struct Total {
    visits: f64,
    surplus: f64,
}

impl Total {
    fn add(&mut self, node: Flow, sign: f64) {
        self.visits += sign * node.visits;
        self.surplus += sign * node.surplus;
    }

    /// The flow between a node and this module that the null model expects.
    fn expected_with(self, node: Flow) -> f64 {
        self.visits * node.visits - self.surplus * node.surplus
    }
}

impl Leiden<'_> {
    /// Improves some modules, whose numbers are below the node count, in at most so many iterations.
    /// It ends sooner if the later half of them have added less than the `worthwhile_gain`.
    pub fn run(
        &mut self,
        network: &FlowNetwork,
        mut modules: Vec<u32>,
        iterations: usize,
        worthwhile_gain: f64,
    ) -> Result<Vec<u32>, Cancelled> {
        let mut qualities = Vec::new();
        for done in 1..iterations {
            modules = self.iterate(network, modules)?;
            qualities.push(quality(network, &modules, self.resolution));
            if done > 1 && qualities[done - 1] - qualities[done / 2 - 1] < worthwhile_gain {
                return Ok(modules);
            }
        }
        self.iterate(network, modules)
    }

    fn iterate(
        &mut self,
        network: &FlowNetwork,
        mut modules: Vec<u32>,
    ) -> Result<Vec<u32>, Cancelled> {
        let mut level = Cow::Borrowed(network);
        // By node of the network: the node of this level that it has been merged into.
        let mut merged_into = singletons(network);
        loop {
            let order = random::permutation(level.node_count(), &mut self.generator);
            self.move_nodes(&level, &order, &mut modules)?;
            let communities = Groups::of(&modules);
            if communities.count() == level.node_count() {
                return Ok(merged_into);
            }
            let mut parts = Groups::of(&self.refine(&level, &order, &communities.of_node)?);
            if parts.count() == level.node_count() {
                parts = Groups::of(&modules);
            }
            modules = parts.iter().map(|nodes| communities.of_node[nodes[0] as usize]).collect();
            for node in &mut merged_into {
                *node = parts.of_node[*node as usize];
            }
            level = Cow::Owned(level.merged(&parts));
        }
    }

    /// Moves each node to its best module. A node is visited again only if a neighbour has moved.
    fn move_nodes(
        &self,
        network: &FlowNetwork,
        order: &[u32],
        modules: &mut [u32],
    ) -> Result<(), Cancelled> {
        let count = network.node_count();
        let mut totals = vec![Total::default(); count];
        let mut sizes = vec![0u32; count];
        for (&module, &own) in modules.iter().zip(&network.nodes) {
            totals[module as usize].add(own, 1.0);
            sizes[module as usize] += 1;
        }
        let mut unused: Vec<u32> =
            (0..count as u32).filter(|&it| sizes[it as usize] == 0).collect();
        let mut queue = VecDeque::from(order.to_vec());
        let mut is_queued = vec![true; count];
        let mut towards = FlowTally::new(count);
        for visit in 0.. {
            let Some(node) = queue.pop_front() else { break };
            if visit % NODES_BETWEEN_CHECKS == 0 {
                self.progress.check()?;
            }
            is_queued[node as usize] = false;
            let (own, home) = (network.nodes[node as usize], modules[node as usize]);
            totals[home as usize].add(own, -1.0);
            sizes[home as usize] -= 1;
            towards.add(network.links(node), modules);
            let gain = |module: u32, flow: f64| {
                flow - self.resolution * totals[module as usize].expected_with(own)
            };
            let mut best = home;
            let mut best_gain = gain(home, towards.get(home)) + LEAST_GAIN * own.visits;
            for (module, flow) in towards.drain() {
                if gain(module, flow) > best_gain {
                    (best, best_gain) = (module, gain(module, flow));
                }
            }
            // Alone it gains nothing. If its home has other nodes, some module must be unused.
            if best_gain < 0.0 && sizes[home as usize] > 0 {
                best = unused.pop().unwrap_or(home);
            }
            totals[best as usize].add(own, 1.0);
            sizes[best as usize] += 1;
            if best == home {
                continue;
            }
            modules[node as usize] = best;
            if sizes[home as usize] == 0 {
                totals[home as usize] = Total::default();
                unused.push(home);
            }
            for (neighbour, _) in network.links(node) {
                if !is_queued[neighbour as usize] && modules[neighbour as usize] != best {
                    is_queued[neighbour as usize] = true;
                    queue.push_back(neighbour);
                }
            }
        }
        Ok(())
    }

    /// Divides each community into connected parts. Every node starts alone, and one that is still
    /// alone joins the part of its community that gains most.
    fn refine(
        &self,
        network: &FlowNetwork,
        order: &[u32],
        communities: &[u32],
    ) -> Result<Vec<u32>, Cancelled> {
        let mut parts = singletons(network);
        let total = |own: &Flow| Total { visits: own.visits, surplus: own.surplus };
        let mut totals: Vec<Total> = network.nodes.iter().map(total).collect();
        let mut is_alone = vec![true; network.node_count()];
        let mut towards = FlowTally::new(network.node_count());
        for nodes in order.chunks(NODES_BETWEEN_CHECKS) {
            self.progress.check()?;
            for &node in nodes {
                if !is_alone[node as usize] {
                    continue;
                }
                let (own, community) = (network.nodes[node as usize], communities[node as usize]);
                let is_inside = |&(other, _): &(u32, f64)| communities[other as usize] == community;
                towards.add(network.links(node).filter(is_inside), &parts);
                let (mut best, mut best_gain) = (node, 0.0);
                for (part, flow) in towards.drain() {
                    let gain = flow - self.resolution * totals[part as usize].expected_with(own);
                    if gain > best_gain {
                        (best, best_gain) = (part, gain);
                    }
                }
                if best != node {
                    parts[node as usize] = best;
                    totals[best as usize].add(own, 1.0);
                    // A part has the number of its first node, which so stays in it.
                    is_alone[best as usize] = false;
                }
            }
        }
        Ok(parts)
    }
}
