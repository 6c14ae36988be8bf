//! The non-parametric Simmelian backbone: ties between nodes that agree on who their closest are.

use backbone_api::{Backbone, Cut, Graph, Info, Result, Run};
use netspine_graph::triangles;

pub struct Simmelian;

impl Backbone for Simmelian {
    fn info(&self) -> Info {
        Info::new("simmelian", "Edges whose ends share their most embedded neighbours")
            .with_score_meaning("the overlap between its ends' closest neighbours, from 0 to 1")
            .with_citation(
                "B. Nick, C. Lee, P. Cunningham and U. Brandes, Proc. ASONAM, 525 (2013)",
            )
            .with_cut(Cut::Threshold(0.5))
            .ignoring_seed()
    }

    /// The score is the highest Jaccard index, over all k, of the two ends' top k neighbours,
    /// leaving out the ends themselves.
    fn score(&self, graph: &Graph, run: &Run) -> Result<Vec<f64>> {
        let triangles = triangles::per_edge(graph);
        let ranking = |node| run.progress().check().map(|()| ranking(graph, node, &triangles));
        let rankings: Vec<_> = graph.nodes().map(ranking).collect::<Result<_, _>>()?;
        let mut scores = vec![0.0f64; graph.edge_count()];
        // By node: its rank among the neighbours of u, if it is one.
        let mut rank_at_u = vec![None; graph.node_count()];
        // For each common neighbour of u and v: the k from which it is in the top k of both.
        let mut shared_from = Vec::new();
        for (u, of_u) in graph.nodes().zip(&rankings) {
            run.progress().report(u as usize, graph.node_count())?;
            for neighbour in of_u {
                rank_at_u[neighbour.node as usize] = Some(neighbour.rank);
            }
            // Each edge is scored from its end of higher degree, by reading the shorter ranking.
            for (v, edge) in graph.links(u).filter(|&(v, _)| (graph.degree(v), v) < (of_u.len(), u))
            {
                let of_v = &rankings[v as usize];
                let mut ranks_of_ends = [rank_at_u[v as usize], None];
                for &Ranked { rank, node, .. } in of_v {
                    shared_from.extend(rank_at_u[node as usize].map(|at_u| rank.max(at_u)));
                    if node == u {
                        ranks_of_ends[1] = Some(rank);
                    }
                }
                // The index can only rise at a k where another neighbour becomes shared.
                shared_from.sort_unstable();
                let mut shared = 0;
                for entering in shared_from.chunk_by(|a, b| a == b) {
                    let k = entering[0];
                    shared += entering.len();
                    let top = |ranking: &[Ranked]| {
                        ranking.get(k as usize).map_or(ranking.len(), |kth| kth.top as usize)
                    };
                    let ends = ranks_of_ends.iter().flatten().filter(|&&rank| rank <= k).count();
                    let union = top(of_u) + top(of_v) - ends - shared;
                    scores[edge] = scores[edge].max(shared as f64 / union as f64);
                }
                shared_from.clear();
            }
            for neighbour in of_u {
                rank_at_u[neighbour.node as usize] = None;
            }
        }
        Ok(scores)
    }
}

/// A neighbour of some node.
struct Ranked {
    /// How many of that node's ties are in more triangles than the tie to this one.
    rank: u32,
    node: u32,
    /// How many neighbours have this rank or a better one. At position k of a ranking, that is the
    /// size of its top k: those up to there have a rank of at most k, and so have just their equals.
    top: u32,
}

/// A node's neighbours, by rising rank.
fn ranking(graph: &Graph, node: u32, triangles: &[u32]) -> Vec<Ranked> {
    let mut ties: Vec<_> =
        graph.links(node).map(|(other, edge)| (triangles[edge], other)).collect();
    ties.sort_unstable_by(|a, b| b.cmp(a));
    let mut ranking = Vec::with_capacity(ties.len());
    for equals in ties.chunk_by(|a, b| a.0 == b.0) {
        let rank = ranking.len() as u32;
        let top = rank + equals.len() as u32;
        ranking.extend(equals.iter().map(|&(_, node)| Ranked { rank, node, top }));
    }
    ranking
}
