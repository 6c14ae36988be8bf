//! Communities within communities.

use super::{Study, Subgraph, effort::CommunitySearch};
use crate::Table;
use netspine_choices::path_text;
use netspine_formats::Value;
use netspine_graph::communities::{self, Hierarchy};
use netspine_graph::{directed, scratch::Workload};
use netspine_jobs::{HeapBytes, Question, Storage, Task, Work};
use netspine_messages::Result;
use serde::{Deserialize, Serialize};
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::Arc;

/// The modules that the multilevel map equation finds.
#[derive(Serialize, Deserialize)]
#[non_exhaustive]
pub struct Modules {
    /// Each node's modules, and the codelength.
    pub hierarchy: Hierarchy,
    /// Each module, followed by all those within it.
    pub outline: Vec<Module>,
}

/// A community at any level.
#[derive(Serialize, Deserialize)]
#[non_exhaustive]
pub struct Module {
    /// Its number at each level from the top, from 1 by decreasing size.
    pub path: Vec<usize>,
    /// Its nodes, those with the most neighbours first.
    pub members: Vec<u32>,
    /// How many modules lie directly within it.
    pub submodules: usize,
}

impl Module {
    /// Its path, as in `2.1`.
    pub fn name(&self) -> String {
        path_text(&self.path)
    }
}

impl HeapBytes for Modules {
    fn heap_bytes(&self) -> usize {
        let of_module = |one: &Module| one.path.heap_bytes() + one.members.heap_bytes();
        self.hierarchy.paths.heap_bytes() + self.outline.iter().map(of_module).sum::<usize>()
    }
}

impl Modules {
    /// A node's module at each level from the top, numbered from 1.
    pub fn path_of(&self, node: u32) -> Vec<usize> {
        self.hierarchy.paths[node as usize].iter().map(|&module| module as usize + 1).collect()
    }

    /// How many modules are at the top.
    pub fn top_count(&self) -> usize {
        self.outline.iter().filter(|module| module.path.len() == 1).count()
    }

    fn new(hierarchy: Hierarchy, subgraph: &Subgraph) -> Self {
        let mut modules = Self { hierarchy, outline: Vec::new() };
        let mut nodes: Vec<u32> = subgraph.graph().nodes().collect();
        nodes.sort_by_key(|&node| Reverse(subgraph.graph().degree(node)));
        // Paths sort as an outline reads: a module, and then those within it.
        let mut by_path = BTreeMap::<Vec<usize>, Module>::new();
        for node in nodes {
            let full = modules.path_of(node);
            for depth in 1..=full.len() {
                let path = full[..depth].to_vec();
                let empty = Module { path: path.clone(), members: Vec::new(), submodules: 0 };
                let module = by_path.entry(path).or_insert(empty);
                module.members.push(node);
                module.submodules = module.submodules.max(full.get(depth).copied().unwrap_or(0));
            }
        }
        modules.outline = by_path.into_values().collect();
        modules
    }
}

#[derive(Hash)]
struct FindModules {
    subgraph: Subgraph,
    search: CommunitySearch,
}

impl Question for FindModules {
    type Answer = Modules;
    const STORAGE: Storage<Modules> = Storage::DISK;

    fn task(&self) -> Task {
        let task = self.subgraph.fitted_task("modules", Workload::Communities);
        task.with_most_threads(self.search.trials)
    }

    fn compute(self, work: &Work) -> Result<Modules> {
        let CommunitySearch { trials, seed, .. } = self.search;
        let hierarchy = match self.subgraph.digraph() {
            Some(digraph) => directed::detect_hierarchy(digraph, trials, seed, work.progress()),
            None => {
                communities::detect_hierarchy(self.subgraph.graph(), trials, seed, work.progress())
            }
        };
        Ok(Modules::new(hierarchy?, &self.subgraph))
    }
}

impl Study {
    /// The modules of the network or a backbone, with as many levels as shorten the codelength.
    pub fn modules(&self, subgraph: &Subgraph) -> Result<Arc<Modules>> {
        let search = self.community_search().by_map_equation();
        self.ask(FindModules { subgraph: subgraph.clone(), search })
    }

    /// Each `node` with its top `community`, and then its module at `level_2` and each further one.
    pub fn module_table(&self, modules: &Modules) -> Table {
        let depth = modules.hierarchy.levels.max(2) - 1;
        let mut table = Table::new(["node", "community"]);
        table.columns.extend((2..=depth).map(|level| format!("level_{level}")));
        for node in self.dataset.nodes_in_file_order() {
            let path = modules.path_of(node);
            let module = |level: usize| Some(Value::Integer(*path.get(level)? as i64));
            let name = Table::text(self.dataset.name(node));
            table.rows.push(std::iter::once(name).chain((0..depth).map(module)).collect());
        }
        table
    }
}
