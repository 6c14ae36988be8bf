//! Communities within communities, by the multilevel map equation.

use super::tree::{Content, Interior, Tree};
use super::{Outcome, Renumbered, best_of, best_partition, consensus};
use super::{flow::FlowNetwork, groups::Groups, multilevel::Multilevel};
use crate::{Cancelled, Graph, Progress, components::Components};
use std::cmp::Reverse;

/// A tree of modules, each of which holds either nodes or submodules.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Hierarchy {
    /// Each node's modules, from the top down: at least one, and not as many for all nodes. The
    /// submodules of a module are numbered from 0 by decreasing size, and so are the top modules.
    pub paths: Vec<Vec<u32>>,
    /// The longest path, plus one for the nodes. A plain partition has two levels.
    pub levels: usize,
    /// The multilevel map equation's value, in bits.
    pub codelength: f64,
}

/// The hierarchy with the shortest [`hierarchy_codelength`] found in `trials` independent searches
/// (at least one), after Rosvall and Bergstrom (PLoS ONE 6, e18209, 2011).
///
/// An isolated node is its own top module. Trials run in parallel.
///
/// ```
/// use netspine_graph::{Graph, Progress, communities::detect_hierarchy};
/// let two_triangles = vec![[0, 1], [1, 2], [0, 2], [2, 3], [3, 4], [4, 5], [3, 5]];
/// let graph = Graph::new(6, two_triangles, None).unwrap();
/// let hierarchy = detect_hierarchy(&graph, 10, 0, Progress::none()).unwrap();
/// assert_eq!(hierarchy.paths, [[0], [0], [0], [1], [1], [1]]);
/// assert_eq!(hierarchy.levels, 2);
/// ```
pub fn detect_hierarchy(
    graph: &Graph,
    trials: usize,
    seed: u64,
    progress: Progress,
) -> Result<Hierarchy, Cancelled> {
    best_hierarchy(&FlowNetwork::of(graph), Components::of(graph), trials, seed, progress)
}

/// The bits a step that describe a random walk, with a codebook for each module at every level.
///
/// Panics unless there is one path for each node, and none is the start of a longer one.
pub fn hierarchy_codelength(graph: &Graph, paths: &[Vec<u32>]) -> f64 {
    codelength_of_paths(&FlowNetwork::of(graph), paths)
}

pub(super) fn best_hierarchy(
    network: &FlowNetwork,
    components: Components,
    trials: usize,
    seed: u64,
    progress: Progress,
) -> Result<Hierarchy, Cancelled> {
    let whole = Interior::whole(network);
    // The trials below find no two levels as good as these, and a hierarchy is never to be worse.
    let flat = match consensus::suits(network.visited_count(), trials) {
        true => {
            best_partition(network, components.clone(), trials, seed, progress.part(0.0, 0.1))?
                .membership
        }
        false => components.of_node.clone(),
    };
    let components = Groups::of(&components.of_node);
    let outcome = |tree: Tree| Outcome { codelength: tree.bits.max(0.0), found: tree };
    let best =
        best_of(outcome(whole.divided(&Groups::of(&flat))), trials, seed, progress, |generator| {
            let tree = Multilevel { generator, progress }.trial(&whole)?;
            // Where no division pays for itself, each component stays whole.
            Ok(outcome(match tree.content {
                Content::Nodes(_) => whole.divided(&components),
                Content::Modules(_) => tree,
            }))
        })?;
    let mut paths = vec![Vec::new(); network.node_count()];
    number_modules(best.found, &mut paths);
    for path in &mut paths {
        path.reverse();
    }
    let levels = paths.iter().map(Vec::len).max().unwrap_or(0) + 1;
    Ok(Hierarchy { paths, levels, codelength: best.codelength })
}

/// Adds the modules within a tree to the paths of its nodes, from the bottom up. Returns those nodes.
fn number_modules(tree: Tree, paths: &mut [Vec<u32>]) -> Vec<u32> {
    let modules = match tree.content {
        Content::Nodes(nodes) => return nodes,
        Content::Modules(modules) => modules,
    };
    let mut members: Vec<Vec<u32>> =
        modules.into_iter().map(|module| number_modules(module, paths)).collect();
    members.sort_by_cached_key(|nodes| (Reverse(nodes.len()), nodes.iter().min().copied()));
    for (number, nodes) in (0..).zip(&members) {
        for &node in nodes {
            paths[node as usize].push(number);
        }
    }
    members.concat()
}

pub(super) fn codelength_of_paths(network: &FlowNetwork, paths: &[Vec<u32>]) -> f64 {
    assert_eq!(paths.len(), network.node_count(), "each node needs a path");
    tree_of_paths(&Interior::whole(network), paths, 0).bits.max(0.0)
}

/// The tree of a module whose nodes' paths agree in their first `depth` numbers.
fn tree_of_paths(module: &Interior, paths: &[Vec<u32>], depth: usize) -> Tree {
    let next = |&node: &u32| paths[node as usize].get(depth).copied();
    let submodules: Vec<u32> = module.nodes.iter().filter_map(next).collect();
    if submodules.is_empty() {
        return module.undivided();
    }
    assert_eq!(submodules.len(), module.nodes.len(), "a module holds nodes or modules, not both");
    let groups = Groups::of(&Renumbered::by_appearance(&submodules).of_node);
    let trees = module.parts(&groups).map(|part| tree_of_paths(&part, paths, depth + 1));
    Tree::of_modules(module.flow, trees.collect())
}
