//! Communities of high modularity, by the Leiden algorithm (Traag, Waltman and van Eck, Sci. Rep. 9,
//! 5233, 2019).
//!
//! It works on a [`FlowNetwork`] whose flows are shares of the total weight. A module's `visits` and
//! `surplus` are then the mean and half the difference of its out- and in-strength, so that the
//! product of those two is `visits² − surplus²`. One formula so serves edges and arcs.
//!
//! One iteration moves nodes from a queue, divides each community into connected parts, and merges
//! those parts into the nodes of the next level. A node joins the part that gains most, and not a
//! random one.
//!
//! Several runs are then combined, as for the map equation on large networks: the nodes that all
//! runs put together become one node, further runs search that small network, and the best result
//! is improved on the full one. Below 5,000 edges, this is done four times with ten runs. From
//! 500,000 edges on, it is done once with two.
//!
//! Where a network has little structure, modularity creeps up for hundreds of iterations. So the
//! last run ends only when the later half of its iterations have together gained less than 0.0003.

mod iteration;

use super::flow::{Flow, FlowNetwork};
use super::groups::Groups;
use super::{Partition, Renumbered, arcs};
use crate::components::UnionFind;
use crate::{Cancelled, Digraph, Graph, Progress, random};
use iteration::Leiden;
use rayon::prelude::*;

/// A run ends when the later half of its iterations have added less modularity than this. Where the
/// structure is weak, hundreds of tiny gains add up, so the last run goes on for longer.
const ROUGH_GAIN: f64 = 2e-3;
const FINE_GAIN: f64 = 3e-4;

/// What a search spends, which depends on the size of the network.
#[derive(Clone, Copy)]
struct Effort {
    /// How many runs are combined.
    runs: usize,
    /// The most iterations of each.
    iterations: usize,
    /// How often that is done, each time together with the best so far.
    rounds: usize,
    /// What the last run must still gain to go on.
    last_gain: f64,
}

impl Effort {
    /// On a small network a run often ends in a poor optimum, and is cheap. On a large one, runs
    /// differ little in their modularity.
    fn of(network: &FlowNetwork, trials: usize) -> Self {
        let (fifths, iterations, rounds) = match network.link_count() / 2 {
            ..5_000 => (5, usize::MAX, 4),
            5_000..50_000 => (3, 2, 1),
            50_000..500_000 => (2, 1, 1),
            _ => (1, 1, 1),
        };
        let (rounds, last_gain) = if trials > 1 { (rounds, FINE_GAIN) } else { (1, ROUGH_GAIN) };
        Self { runs: (trials.max(1) * fifths).div_ceil(5), iterations, rounds, last_gain }
    }
}

/// How a search for communities of high modularity is made.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct LeidenSearch {
    /// The weight γ of the expected ties. A higher one gives smaller communities.
    pub resolution: f64,
    /// How many runs are combined. A large network gets fewer.
    pub trials: usize,
    /// Decides every random choice.
    pub seed: u64,
}

impl LeidenSearch {
    /// A search at a resolution, which must be positive.
    pub fn new(resolution: f64, trials: usize, seed: u64) -> Self {
        Self { resolution, trials, seed }
    }

    /// The communities of a graph. Each is connected, and an isolated node is its own.
    ///
    /// ```
    /// use netspine_graph::{Graph, Progress, communities::LeidenSearch};
    /// let two_triangles = vec![[0, 1], [1, 2], [0, 2], [2, 3], [3, 4], [4, 5], [3, 5]];
    /// let graph = Graph::new(6, two_triangles, None).unwrap();
    /// let found = LeidenSearch::new(1.0, 10, 0).of_graph(&graph, Progress::none()).unwrap();
    /// assert_eq!(found.membership, [0, 0, 0, 1, 1, 1]);
    /// ```
    pub fn of_graph(self, graph: &Graph, progress: Progress) -> Result<Partition, Cancelled> {
        let network = FlowNetwork::of(graph);
        let modules = self.modules(&network, progress)?;
        Ok(partition(&modules, network.codelength(&modules)))
    }

    /// The same for the [directed modularity](directed_modularity). Each is weakly connected.
    pub fn of_digraph(self, digraph: &Digraph, progress: Progress) -> Result<Partition, Cancelled> {
        let modules = self.modules(&arcs::strength_network(digraph), progress)?;
        Ok(partition(&modules, arcs::codelength(digraph, &modules)))
    }

    fn modules(self, network: &FlowNetwork, progress: Progress) -> Result<Vec<u32>, Cancelled> {
        let effort = Effort::of(network, self.trials);
        let mut best = None;
        for round in 0..effort.rounds {
            let leiden = |stage: &str, run: usize| Leiden {
                resolution: self.resolution,
                generator: random::stream(self.seed, stage, round * effort.runs + run),
                progress,
            };
            let first_run = |run| {
                leiden("leiden", run).run(
                    network,
                    singletons(network),
                    effort.iterations,
                    ROUGH_GAIN,
                )
            };
            let mut runs: Vec<Vec<u32>> =
                (0..effort.runs).into_par_iter().map(first_run).collect::<Result<_, _>>()?;
            runs.extend(best);
            progress.report(3 * round + 1, 3 * effort.rounds)?;
            let combined =
                self.combined(network, runs, |run| leiden("leiden on core groups", run))?;
            progress.report(3 * round + 2, 3 * effort.rounds)?;
            best = Some(leiden("leiden at last", 0).run(
                network,
                combined,
                usize::MAX,
                effort.last_gain,
            )?);
        }
        Ok(connected_parts(network, &best.expect("there is a round")))
    }

    /// The nodes that all runs put together seldom belong apart (Ovelgönne and Geyer-Schulz 2013).
    /// Those groups make a small network, on which further runs mend the mistakes of each single one.
    fn combined<'a>(
        self,
        network: &FlowNetwork,
        mut runs: Vec<Vec<u32>>,
        leiden: impl Fn(usize) -> Leiden<'a> + Sync,
    ) -> Result<Vec<u32>, Cancelled> {
        let best = runs.swap_remove(self.best_of(network, &runs));
        if runs.is_empty() {
            return Ok(best);
        }
        let overlay = |groups: Groups, run: &Vec<u32>| groups.overlaid(&Groups::of(run));
        let core_groups = runs.iter().fold(Groups::of(&best), overlay);
        let coarse = network.merged(&core_groups);
        let homes: Vec<u32> = core_groups.iter().map(|nodes| best[nodes[0] as usize]).collect();
        // One run goes on from the best so far, so the result is never worse than that.
        let coarse_run = |run: usize| {
            let start = match run {
                0 => Renumbered::by_appearance(&homes).of_node,
                _ => singletons(&coarse),
            };
            leiden(run).run(&coarse, start, usize::MAX, ROUGH_GAIN)
        };
        let runs: Vec<Vec<u32>> =
            (0..=runs.len()).into_par_iter().map(coarse_run).collect::<Result<_, _>>()?;
        let of_groups = &runs[self.best_of(&coarse, &runs)];
        Ok(core_groups.of_node.iter().map(|&group| of_groups[group as usize]).collect())
    }

    /// The position of the run of highest modularity. Of equals the first wins.
    fn best_of(self, network: &FlowNetwork, runs: &[Vec<u32>]) -> usize {
        let qualities = runs.iter().map(|modules| quality(network, modules, self.resolution));
        let best =
            qualities.enumerate().reduce(|best, next| if next.1 > best.1 { next } else { best });
        best.map_or(0, |(position, _)| position)
    }
}

fn singletons(network: &FlowNetwork) -> Vec<u32> {
    (0..network.node_count() as u32).collect()
}

fn partition(modules: &[u32], codelength: f64) -> Partition {
    let Renumbered { of_node, sizes } = Renumbered::by_size(modules);
    Partition { membership: of_node, count: sizes.len(), codelength }
}

/// Leiden leaves every module connected once it has converged, but it is stopped a little before.
fn connected_parts(network: &FlowNetwork, modules: &[u32]) -> Vec<u32> {
    let mut parts = UnionFind::new(network.node_count());
    for (node, module) in (0..).zip(modules) {
        for (neighbour, _) in network.links(node) {
            if neighbour < node && modules[neighbour as usize] == *module {
                parts.union(node, neighbour);
            }
        }
    }
    (0..network.node_count() as u32).map(|node| parts.find(node)).collect()
}

/// The modularity of modules whose numbers are below the node count.
fn quality(network: &FlowNetwork, modules: &[u32], resolution: f64) -> f64 {
    let term = |flow: &Flow| {
        let expected = flow.visits * flow.visits - flow.surplus * flow.surplus;
        flow.visits - flow.exits - resolution * expected
    };
    network.module_flows(modules).iter().map(term).sum()
}

/// Modularity with a resolution γ (Reichardt and Bornholdt, Phys. Rev. E 74, 016110, 2006), with
/// weights if there are any; `None` without edges.
///
/// Panics unless there is one community for each node.
pub fn modularity_at(graph: &Graph, membership: &[u32], resolution: f64) -> Option<f64> {
    assert_eq!(membership.len(), graph.node_count(), "each node needs a community");
    let modules = Renumbered::by_appearance(membership).of_node;
    (graph.edge_count() > 0).then(|| quality(&FlowNetwork::of(graph), &modules, resolution))
}

/// Like [`modularity_at`], where an arc is expected in proportion to the out-strength of its source
/// and the in-strength of its target (Leicht and Newman, Phys. Rev. Lett. 100, 118703, 2008).
pub fn directed_modularity(digraph: &Digraph, membership: &[u32], resolution: f64) -> Option<f64> {
    assert_eq!(membership.len(), digraph.node_count(), "each node needs a community");
    let modules = Renumbered::by_appearance(membership).of_node;
    (digraph.arc_count() > 0)
        .then(|| quality(&arcs::strength_network(digraph), &modules, resolution))
}
