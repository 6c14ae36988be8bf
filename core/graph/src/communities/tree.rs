//! Modules within modules, and the bits that they take.

use super::entropy::{codebook, plogp};
use super::flow::{Flow, FlowNetwork};
use super::groups::Groups;
use std::borrow::Cow;

/// A smaller change of a codelength is rounding, and no reason for another level.
pub(super) const LEAST_GAIN: f64 = 1e-12;

/// A module with all that lies in it.
pub(super) struct Tree {
    pub flow: Flow,
    /// For its own codebook and all those below.
    pub bits: f64,
    pub content: Content,
}

pub(super) enum Content {
    /// As they are numbered in the whole network.
    Nodes(Vec<u32>),
    Modules(Vec<Tree>),
}

impl Tree {
    pub fn of_modules(flow: Flow, modules: Vec<Self>) -> Self {
        let own = codebook(flow.leaving(), modules.iter().map(|module| module.flow.entering()));
        let below: f64 = modules.iter().map(|module| module.bits).sum();
        Self { flow, bits: own + below, content: Content::Modules(modules) }
    }

    /// Like [`Tree::of_modules`], but a module gives way to its submodules unless it saves bits.
    pub fn of_useful_modules(flow: Flow, mut modules: Vec<Self>) -> Self {
        let entries =
            |modules: &[Self]| modules.iter().map(|module| module.flow.entering()).sum::<f64>();
        let mut rate = flow.leaving() + entries(&modules);
        let mut useful = Vec::with_capacity(modules.len());
        while let Some(mut module) = modules.pop() {
            if let Content::Modules(submodules) = &mut module.content {
                let inner_rate = entries(submodules);
                let rate_without = rate - module.flow.entering() + inner_rate;
                let bits_with = plogp(rate) + Flow { visits: inner_rate, ..module.flow }.cost();
                if plogp(rate_without) < bits_with + LEAST_GAIN {
                    rate = rate_without;
                    modules.append(submodules);
                    continue;
                }
            }
            useful.push(module);
        }
        Self::of_modules(flow, useful)
    }
}

/// The nodes of one module, as a network of their own.
pub(super) struct Interior<'a> {
    pub network: Cow<'a, FlowNetwork>,
    /// By node: its number in the whole network.
    pub nodes: Vec<u32>,
    /// Of the module as a whole.
    pub flow: Flow,
}

impl<'a> Interior<'a> {
    pub fn whole(network: &'a FlowNetwork) -> Self {
        Self {
            network: Cow::Borrowed(network),
            nodes: (0..network.node_count() as u32).collect(),
            flow: Flow { visits: 1.0, exits: 0.0, surplus: 0.0 },
        }
    }

    /// The interior of each group.
    pub fn parts(&self, groups: &Groups) -> impl Iterator<Item = Self> {
        let flows = self.network.module_flows(&groups.of_node);
        groups.iter().zip(flows).map(|(members, flow)| {
            let mut network = self.network.inside(members, groups);
            network.outer_exits = flow.exits;
            Self { network: Cow::Owned(network), nodes: self.originals(members), flow }
        })
    }

    /// The module with one codebook for all its nodes.
    pub fn undivided(&self) -> Tree {
        let bits = codebook(self.flow.leaving(), self.network.nodes.iter().map(|node| node.visits));
        Tree { flow: self.flow, bits, content: Content::Nodes(self.nodes.clone()) }
    }

    /// The module with one level of submodules.
    pub fn divided(&self, groups: &Groups) -> Tree {
        let flows = self.network.module_flows(&groups.of_node);
        let submodules = groups.iter().zip(flows).map(|(members, flow)| {
            let visits = members.iter().map(|&member| self.network.nodes[member as usize].visits);
            let content = Content::Nodes(self.originals(members));
            Tree { flow, bits: codebook(flow.leaving(), visits), content }
        });
        Tree::of_modules(self.flow, submodules.collect())
    }

    fn originals(&self, members: &[u32]) -> Vec<u32> {
        members.iter().map(|&member| self.nodes[member as usize]).collect()
    }
}
