//! Convex expansion step by step over a whole component: the curve s(t) and the c-core.

use super::{choice::choose_methods, frontier::draw, growth::GrowingSet, members::Members};
use super::{moments::Moments, prepared::PreparedBlock, settings::Settings};
use crate::components::Components;
use crate::index::{Edge, TiVec, ti_vec};
use crate::{Cancelled, Graph, Progress, blocks::Blocks, random};
use rand::RngExt;
use rayon::prelude::*;
use std::sync::{Mutex, PoisonError};

/// The number of steps after which the paper looks at which nodes are covered.
const CORE_STEPS: usize = 15;

/// How fast convex sets grow.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Expansion {
    /// s(t), the mean fraction of the largest component covered after t steps, from t = 0 until
    /// every run has covered it. Empty for a graph without nodes.
    pub mean: Vec<f64>,
    /// The standard error of each mean.
    pub std_error: Vec<f64>,
}

/// The non-convex core of a network.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Core {
    /// For each node, the fraction p of runs that cover it within 15 steps. It is 0 outside the
    /// largest component.
    pub probability: Vec<f64>,
    /// Each node's c-centrality: the sum of 2p − 1 over its neighbours.
    pub centrality: Vec<f64>,
}

impl Core {
    /// Whether a node is in the c-core, that is, covered in most runs.
    pub fn contains(&self, node: u32) -> bool {
        self.probability[node as usize] > 0.5
    }
}

/// The curve s(t) of the largest component, at about the cost of [`measure`](super::measure).
///
/// ```
/// use netspine_graph::{Graph, Progress, convexity::{Settings, expansion}};
/// let square = Graph::new(4, vec![[0, 1], [1, 2], [2, 3], [0, 3]], None)?;
/// assert_eq!(expansion(&square, Settings::new(1), Progress::none())?.mean, [0.25, 0.5, 1.0]);
/// # Ok::<(), backbone_api::Error>(())
/// ```
pub fn expansion(
    graph: &Graph,
    settings: Settings,
    progress: Progress,
) -> Result<Expansion, Cancelled> {
    // By step t: the sizes of the runs' sets.
    let mut sizes: Vec<Moments> = Vec::new();
    let mut component_size = 0;
    record_runs(graph, usize::MAX, settings, progress, |run| {
        component_size = run.members.count();
        sizes.resize(sizes.len().max(run.sizes.len()), Moments::default());
        for (moments, &size) in sizes.iter_mut().zip(&run.sizes) {
            moments.add(size, 1);
        }
    })?;
    // A run that has ended goes on covering everything.
    for moments in &mut sizes {
        moments.add(component_size, settings.run_count() - moments.count());
    }
    let nodes = component_size as f64;
    Ok(Expansion {
        mean: sizes.iter().map(|moments| moments.mean() / nodes).collect(),
        std_error: sizes.iter().map(|moments| moments.std_error() / nodes).collect(),
    })
}

/// The c-core and c-centrality, at no more than the cost of [`expansion`].
///
/// ```
/// use netspine_graph::{Graph, Progress, convexity::{Settings, core}};
/// let edge_and_node = Graph::new(3, vec![[0, 1]], None)?;
/// let core = core(&edge_and_node, Settings::new(1), Progress::none())?;
/// assert!(core.contains(0) && !core.contains(2));
/// # Ok::<(), backbone_api::Error>(())
/// ```
pub fn core(graph: &Graph, settings: Settings, progress: Progress) -> Result<Core, Cancelled> {
    let mut covered = vec![0i64; graph.node_count()];
    record_runs(graph, CORE_STEPS, settings, progress, |run| {
        for &node in run.members.in_order() {
            covered[node as usize] += 1;
        }
    })?;
    let runs = settings.run_count() as i64;
    let centrality = |node| {
        let votes = graph.neighbours(node).iter().map(|&next| 2 * covered[next as usize] - runs);
        votes.sum::<i64>() as f64 / runs as f64
    };
    Ok(Core {
        probability: covered.iter().map(|&count| count as f64 / runs as f64).collect(),
        centrality: graph.nodes().map(centrality).collect(),
    })
}

/// What one run did.
struct Outcome {
    /// The nodes that it covered.
    members: Members,
    /// By step t, from 0: how many nodes it had covered.
    sizes: Vec<usize>,
}

/// Makes runs of at most `max_steps` steps in parallel, and hands each to `record`, in any order.
fn record_runs(
    graph: &Graph,
    max_steps: usize,
    settings: Settings,
    progress: Progress,
    record: impl FnMut(&Outcome) + Send,
) -> Result<(), Cancelled> {
    let Some(mut component) = LargestComponent::of(graph, progress) else { return Ok(()) };
    let runs = settings.run_count();
    choose_methods(&mut component.blocks, runs, settings.memory, progress)?;
    let recorder = Mutex::new((record, 0));
    (0..runs).into_par_iter().try_for_each_init(
        || component.blocks.iter().map(GrowingSet::new).collect::<Vec<_>>(),
        |sets, run| {
            let mut generator = random::stream(settings.seed, "expansion", run);
            let outcome = component.run(sets, max_steps, &mut generator, progress)?;
            let (record, done) = &mut *recorder.lock().unwrap_or_else(PoisonError::into_inner);
            record(&outcome);
            *done += 1;
            progress.report(*done, runs)
        },
    )
}

/// An edge as its block knows it.
#[derive(Clone, Copy)]
struct BlockEdge {
    /// A position in [`LargestComponent::blocks`].
    block: u32,
    /// In the block's own numbers.
    ends: [u32; 2],
}

/// An edge that leaves the set.
struct Outgoing {
    to: u32,
    edge: Edge,
}

/// What all runs share.
struct LargestComponent<'a> {
    graph: &'a Graph,
    nodes: Vec<u32>,
    /// Its blocks, but for the cliques, in which any set is convex.
    blocks: Vec<PreparedBlock>,
    /// Each edge's place in those blocks, if it has one.
    in_block: TiVec<Edge, Option<BlockEdge>>,
}

impl<'a> LargestComponent<'a> {
    fn of(graph: &'a Graph, progress: Progress) -> Option<Self> {
        let components = Components::of(graph);
        let nodes = components.largest();
        let largest = components.of_node[*nodes.first()? as usize];
        let all = Blocks::of(graph);
        let own = all.iter().filter(|block| components.of_node[block.nodes[0] as usize] == largest);
        let own: Vec<_> = own.filter(|block| !block.is_clique()).collect();
        let blocks = PreparedBlock::all(graph, &own, progress);
        let mut in_block = ti_vec![None; graph.edge_count()];
        for (index, (block, prepared)) in (0..).zip(own.iter().zip(&blocks)) {
            for (&edge, &ends) in block.edges.iter().zip(prepared.graph.edges()) {
                in_block[Edge(edge)] = Some(BlockEdge { block: index, ends });
            }
        }
        Some(Self { graph, nodes, blocks, in_block })
    }

    /// One run. `sets` has the part of S in each block, once an edge of that block has been drawn.
    fn run(
        &self,
        sets: &mut [GrowingSet],
        max_steps: usize,
        generator: &mut random::Generator,
        progress: Progress,
    ) -> Result<Outcome, Cancelled> {
        let mut members = Members::new(self.graph.node_count());
        members.insert(self.nodes[generator.random_range(0..self.nodes.len() as u32) as usize]);
        let mut sizes = vec![1];
        let mut is_entered = vec![false; self.blocks.len()];
        // Every edge out of the set from the first `listed` members, and some that no longer leave.
        let mut frontier = Vec::new();
        let mut listed = 0;
        while sizes.len() <= max_steps && members.count() < self.nodes.len() {
            let first_new = frontier.len();
            for &member in &members.in_order()[listed..] {
                for (to, edge) in self.graph.links(member) {
                    if !members.contains(to) {
                        frontier.push(Outgoing { to, edge: edge.into() });
                    }
                }
            }
            listed = members.count();
            // Sorting by node alone makes a run independent of how the edges are numbered. All
            // edges from a connected set to one node lie in one block, so any of them will do.
            frontier[first_new..].sort_unstable_by_key(|outgoing| outgoing.to);
            let drawn = draw(&mut frontier, generator, |outgoing| !members.contains(outgoing.to));
            let drawn = drawn.expect("a component is connected");
            members.insert(drawn.to);
            if let Some(BlockEdge { block, ends: [u, v] }) = self.in_block[drawn.edge] {
                let set = &mut sets[block as usize];
                let originals = &self.blocks[block as usize].originals;
                let [from, to] = if originals[v as usize] == drawn.to { [u, v] } else { [v, u] };
                if !is_entered[block as usize] {
                    is_entered[block as usize] = true;
                    set.restart(from);
                }
                debug_assert!(set.members.contains(from) && !set.members.contains(to));
                let count_before = set.members.count();
                set.members.insert(to);
                set.close(progress)?;
                for &joined in &set.members.in_order()[count_before..] {
                    members.insert(originals[joined as usize]);
                }
            }
            sizes.push(members.count());
        }
        Ok(Outcome { members, sizes })
    }
}
