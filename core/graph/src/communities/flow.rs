//! The steady flow of a random walk, on nodes or on groups of them.
//!
//! Directed flow needs no second kind of link. A link has the mean of the flows in its two
//! directions, and so gives the mean of what leaves a module and what enters it. Half of their
//! difference is the sum of the same for the module's nodes, since inner links cancel.

use super::{
    entropy::{codebook, plogp},
    groups::Groups,
};
use crate::Graph;
use backbone_api::csr::Offsets;

/// The fractions of all steps that start in a node or module, and that leave it.
#[derive(Clone, Copy, Default)]
pub(super) struct Flow {
    /// In the map equation, a node's p_α, or their sum over a module.
    pub visits: f64,
    /// In the map equation, a module's q_i↷. With direction, the mean of that and the entries q_i↶.
    pub exits: f64,
    /// Half of what leaves less what enters. It is 0 without direction.
    pub surplus: f64,
}

impl Flow {
    /// What a module adds to the map equation, besides its share of all exits.
    #[inline(always)]
    pub fn cost(self) -> f64 {
        if self.surplus == 0.0 {
            return plogp(self.exits + self.visits) - 2.0 * plogp(self.exits);
        }
        plogp(self.leaving() + self.visits) - plogp(self.leaving()) - plogp(self.entering())
    }

    #[inline(always)]
    pub fn leaving(self) -> f64 {
        self.exits + self.surplus
    }

    #[inline(always)]
    pub fn entering(self) -> f64 {
        self.exits - self.surplus
    }
}

/// Nodes with their flow, and links with the flow in each direction.
#[derive(Clone)]
pub(super) struct FlowNetwork {
    pub nodes: Vec<Flow>,
    /// The [`Flow::exits`] of the module that these nodes make up, if its codebook is their index.
    /// That codebook serves its exit and the entries of its submodules, whose surpluses cancel, so
    /// its rate is this plus their `exits`.
    pub outer_exits: f64,
    /// The slots of each node in the next two lists.
    offsets: Offsets,
    neighbours: Vec<u32>,
    link_flows: Vec<f64>,
}

impl FlowNetwork {
    pub fn empty() -> Self {
        Self {
            nodes: Vec::new(),
            outer_exits: 0.0,
            offsets: Offsets::default(),
            neighbours: Vec::new(),
            link_flows: Vec::new(),
        }
    }

    pub fn push(&mut self, node: Flow, links: impl Iterator<Item = (u32, f64)>) {
        for (neighbour, flow) in links {
            self.neighbours.push(neighbour);
            self.link_flows.push(flow);
        }
        self.nodes.push(node);
        self.offsets.end_row(self.neighbours.len());
    }

    pub fn of(graph: &Graph) -> Self {
        // Weights are taken relative to the largest, so that their sum cannot overflow.
        let weights = (0..graph.edge_count()).map(|edge| graph.weight(edge));
        let largest = weights.clone().fold(0.0, f64::max);
        let total = 2.0 * weights.map(|weight| weight / largest).sum::<f64>();
        let flow = |edge| (graph.weight(edge) / largest / total).max(f64::MIN_POSITIVE);
        let mut network = Self::empty();
        for node in graph.nodes() {
            let visits = graph.links(node).map(|(_, edge)| flow(edge)).sum();
            let links = graph.links(node).map(|(neighbour, edge)| (neighbour, flow(edge)));
            network.push(Flow { visits, exits: visits, surplus: 0.0 }, links);
        }
        network
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// Each link counts at both its ends.
    pub fn link_count(&self) -> usize {
        self.neighbours.len()
    }

    /// The nodes that have any flow.
    pub fn visited_count(&self) -> usize {
        self.nodes.iter().filter(|node| node.visits > 0.0).count()
    }

    #[inline(always)]
    pub fn links(&self, node: u32) -> impl ExactSizeIterator<Item = (u32, f64)> {
        let slots = self.offsets.slots(node);
        self.neighbours[slots.clone()].iter().copied().zip(self.link_flows[slots].iter().copied())
    }

    /// The flow of each module, indexed by module numbers, which are below the node count.
    pub fn module_flows(&self, modules: &[u32]) -> Vec<Flow> {
        let mut flows = vec![Flow::default(); self.node_count()];
        for ((node, own), &module) in (0..).zip(&self.nodes).zip(modules) {
            let inward =
                |(neighbour, flow)| f64::from(modules[neighbour as usize] == module) * flow;
            flows[module as usize].visits += own.visits;
            flows[module as usize].surplus += own.surplus;
            flows[module as usize].exits += own.exits - self.links(node).map(inward).sum::<f64>();
        }
        flows
    }

    /// The rate at which the codebook above these modules is used.
    pub fn index_rate(&self, modules: &[Flow]) -> f64 {
        self.outer_exits + modules.iter().map(|flow| flow.exits).sum::<f64>()
    }

    /// The map equation. Within a module, the bits of its codebook and of those of its submodules.
    pub fn codelength(&self, modules: &[u32]) -> f64 {
        let flows = self.module_flows(modules);
        let index = plogp(self.index_rate(&flows));
        let within = flows.iter().map(|flow| flow.cost()).sum::<f64>();
        let nodes = self.nodes.iter().map(|node| plogp(node.visits)).sum::<f64>();
        let surplus: f64 = flows.iter().map(|flow| flow.surplus).sum();
        (index + within - nodes - plogp(self.outer_exits + surplus)).max(0.0)
    }

    /// The bits with one codebook for all nodes.
    pub fn undivided_codelength(&self) -> f64 {
        let surplus: f64 = self.nodes.iter().map(|node| node.surplus).sum();
        codebook(self.outer_exits + surplus, self.nodes.iter().map(|node| node.visits))
    }

    /// The network with a node for each group.
    pub fn merged(&self, groups: &Groups) -> Self {
        let mut network = Self { outer_exits: self.outer_exits, ..Self::empty() };
        let mut towards = FlowTally::new(groups.count());
        for (group, members) in (0..).zip(groups.iter()) {
            let mut flow = Flow::default();
            for &member in members {
                flow.visits += self.nodes[member as usize].visits;
                flow.exits += self.nodes[member as usize].exits;
                flow.surplus += self.nodes[member as usize].surplus;
                towards.add(self.links(member), &groups.of_node);
            }
            flow.exits -= towards.get(group);
            network.push(flow, towards.drain().filter(|&(other, _)| other != group));
        }
        network
    }

    /// The same network with its nodes in the order of their groups.
    pub fn sorted(&self, groups: &Groups) -> Self {
        let mut network = Self { outer_exits: self.outer_exits, ..Self::empty() };
        let places: Vec<u32> = groups.places().collect();
        for &member in groups.members.items() {
            let links = self.links(member).map(|(v, flow)| (places[v as usize], flow));
            network.push(self.nodes[member as usize], links);
        }
        network
    }

    /// The nodes of one group with the links among them. Their exits still count all links.
    pub fn inside(&self, members: &[u32], groups: &Groups) -> Self {
        let mut network = Self::empty();
        for &member in members {
            let group = groups.of_node[member as usize];
            let links = self.links(member).filter(|&(v, _)| groups.of_node[v as usize] == group);
            let links = links.map(|(v, flow)| (groups.position[v as usize], flow));
            network.push(self.nodes[member as usize], links);
        }
        network
    }
}

/// The flow from some nodes to each module, emptied in time proportional to what was added.
pub(super) struct FlowTally {
    /// By module. Every link has some flow, so just the modules reached have more than 0.
    flows: Vec<f64>,
    /// Its first `reached_count` entries are those modules, each once.
    reached: Vec<u32>,
    reached_count: usize,
}

impl FlowTally {
    pub fn new(modules: usize) -> Self {
        Self { flows: vec![0.0; modules], reached: vec![0; modules + 1], reached_count: 0 }
    }

    #[inline(always)]
    pub fn add(&mut self, links: impl Iterator<Item = (u32, f64)>, modules: &[u32]) {
        let mut count = self.reached_count;
        for (neighbour, flow) in links {
            let module = modules[neighbour as usize];
            let sum = &mut self.flows[module as usize];
            // Always writing, and only sometimes advancing, avoids an unpredictable branch.
            self.reached[count] = module;
            count += usize::from(sum.to_bits() == 0);
            *sum += flow;
        }
        self.reached_count = count;
    }

    pub fn get(&self, module: u32) -> f64 {
        self.flows[module as usize]
    }

    /// Each module reached, with its flow. The iterator must be used up.
    #[inline(always)]
    pub fn drain(&mut self) -> impl Iterator<Item = (u32, f64)> {
        let reached = &self.reached[..std::mem::take(&mut self.reached_count)];
        reached.iter().map(|&module| (module, std::mem::take(&mut self.flows[module as usize])))
    }
}
