//! One search for a short description in many levels.
//!
//! Every step is the two-level search. On the nodes of a module it finds submodules. On modules,
//! each visited as often as it is entered, it finds the groups that shorten their index.
//!
//! 1. Divide the nodes into modules.
//! 2. Take each module as a node that is visited as often as it is entered, and divide those.
//!    Repeat while that saves bits.
//! 3. Forget all but the coarsest groups, and start again inside each.
//!
//! On the way back, a module gives way to its submodules if it saves nothing, and the two levels of
//! step 1 stay if nothing beats them.

use super::tree::{Interior, LEAST_GAIN, Tree};
use super::{flow::FlowNetwork, groups::Groups, search};
use crate::{Cancelled, Progress, random::Generator};

pub(super) struct Multilevel<'a> {
    pub generator: &'a mut Generator,
    pub progress: Progress<'a>,
}

impl Multilevel<'_> {
    /// It starts from what the two-level trial finds, and so never ends with more bits than that.
    pub fn trial(&mut self, whole: &Interior) -> Result<Tree, Cancelled> {
        let modules = search::trial(&whole.network, self.generator, self.progress)?;
        match division(&whole.network, &modules) {
            Some(groups) => self.tree_from(whole, groups),
            None => Ok(whole.undivided()),
        }
    }

    /// Joins the groups into the coarsest submodules, and then searches each of those anew.
    fn tree_from(&mut self, module: &Interior, mut groups: Groups) -> Result<Tree, Cancelled> {
        let two_levels = module.divided(&groups);
        while let Some(unions) = self.divide(&index_network(&module.network, &groups))? {
            let union_of = |&group: &u32| unions.of_node[group as usize];
            groups = Groups::of(&groups.of_node.iter().map(union_of).collect::<Vec<_>>());
        }
        let mut submodules = Vec::with_capacity(groups.count());
        for part in module.parts(&groups) {
            submodules.push(match self.divide(&part.network)? {
                Some(inner) => self.tree_from(&part, inner)?,
                None => part.undivided(),
            });
        }
        let deeper = Tree::of_useful_modules(module.flow, submodules);
        Ok(if deeper.bits < two_levels.bits - LEAST_GAIN { deeper } else { two_levels })
    }

    fn divide(&mut self, network: &FlowNetwork) -> Result<Option<Groups>, Cancelled> {
        if network.node_count() <= 2 {
            return Ok(None);
        }
        Ok(division(network, &search::quick_trial(network, self.generator, self.progress)?))
    }
}

/// The modules as groups, if they take fewer bits than one codebook for all nodes.
fn division(network: &FlowNetwork, modules: &[u32]) -> Option<Groups> {
    let groups = Groups::of(modules);
    let is_useful = (2..network.node_count()).contains(&groups.count())
        && network.codelength(modules) < network.undivided_codelength() - LEAST_GAIN;
    is_useful.then_some(groups)
}

/// A node for each group, which is visited when the index names that group.
fn index_network(network: &FlowNetwork, groups: &Groups) -> FlowNetwork {
    let mut index = network.merged(groups);
    for group in &mut index.nodes {
        group.visits = group.entering().max(0.0);
    }
    index
}
