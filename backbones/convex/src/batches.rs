//! The paper's strategies, which rank the edges, remove a batch and rank again.

use backbone_api::{Graph, Progress, Result};
use netspine_graph::convexity::{self, Settings, thinning};
use netspine_graph::{blocks::Blocks, components::Components, subgraph};

pub(crate) struct Removal {
    /// The edges removed, first to last.
    pub order: Vec<u32>,
    /// The number of edges left at the start and after each batch.
    pub stops: Vec<usize>,
}

/// An edge of the graph that is left, with how much its removal is wanted.
struct Scored {
    score: f64,
    edge: usize,
}

/// Removes the edges with the largest ΔCᵢ + ΔCⱼ among those that are no bridges before the batch.
pub(crate) fn by_clustering(graph: &Graph, size: usize, progress: Progress) -> Result<Removal> {
    remove(graph, size, progress, |graph| {
        let gains = thinning::gains(graph);
        let gain = |edge: usize| Scored { score: gains[edge], edge };
        let blocks = Blocks::of(graph);
        let cyclic = blocks.iter().filter(|block| block.edges.len() > 1);
        cyclic.flat_map(|block| block.edges).map(|&edge| gain(edge as usize)).collect()
    })
}

/// Removes the edges with the largest cᵢ + cⱼ, bridges or not.
///
/// The probabilities p are those of the whole network throughout, and c follows the edges that are
/// left. Estimating p anew as well would chase a moving core, and ends less convex.
pub(crate) fn by_c_centrality(
    graph: &Graph,
    size: usize,
    settings: Settings,
    progress: Progress,
) -> Result<Removal> {
    let core = convexity::core(graph, settings, progress.part(0.0, 0.5))?;
    // Whole votes, unlike fractions, add up to exact ties.
    let runs = settings.runs as f64;
    let votes: Vec<f64> =
        core.probability.iter().map(|p| ((2.0 * p - 1.0) * runs).round()).collect();
    remove(graph, size, progress.part(0.5, 1.0), |graph| {
        let of_node = |node| graph.neighbours(node).iter().map(|&next| votes[next as usize]).sum();
        let centrality: Vec<f64> = graph.nodes().map(of_node).collect();
        let sum = |&[u, v]: &[u32; 2]| centrality[u as usize] + centrality[v as usize];
        graph
            .edges()
            .iter()
            .map(sum)
            .enumerate()
            .map(|(edge, score)| Scored { score, edge })
            .collect()
    })
}

/// Removes the `size` best of the edges that `rank` offers, until no cycle is left.
fn remove(
    graph: &Graph,
    size: usize,
    progress: Progress,
    rank: impl Fn(&Graph) -> Vec<Scored>,
) -> Result<Removal> {
    let mut removal = Removal { order: Vec::new(), stops: Vec::new() };
    let mut kept = vec![true; graph.edge_count()];
    let all_cycles = cycle_count(graph);
    loop {
        let current = subgraph::with_edges(graph, |edge| kept[edge]);
        removal.stops.push(current.edge_count());
        let cycles = cycle_count(&current);
        progress.report(all_cycles - cycles, all_cycles)?;
        if cycles == 0 {
            return Ok(removal);
        }
        let mut batch = rank(&current);
        let best_first =
            |a: &Scored, b: &Scored| b.score.total_cmp(&a.score).then(b.edge.cmp(&a.edge));
        if batch.len() > size {
            batch.select_nth_unstable_by(size, best_first);
            batch.truncate(size);
        }
        batch.sort_unstable_by(best_first);
        let original: Vec<usize> = (0..kept.len()).filter(|&edge| kept[edge]).collect();
        for Scored { edge, .. } in batch {
            kept[original[edge]] = false;
            removal.order.push(original[edge] as u32);
        }
    }
}

/// The number of edges beyond those of a spanning forest.
fn cycle_count(graph: &Graph) -> usize {
    graph.edge_count() + Components::of(graph).sizes.len() - graph.node_count()
}
