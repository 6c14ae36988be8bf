//! The ultrametric backbone, which is the union of all maximum spanning forests.
//!
//! Arcs have no such forest, and are searched as for the metric backbone.

use crate::TIE;
use crate::distances::{self, LongestEdge};
use backbone_api::{Backbone, Cut, Digraph, Graph, Info, Result, Run};

pub struct Ultrametric;

impl Backbone for Ultrametric {
    fn info(&self) -> Info {
        Info::new("ultrametric", "Edges that no chain of stronger edges can replace")
.with_score_meaning("1 unless a chain of stronger edges joins its ends, and else its weight over that chain's weakest")
            .with_citation(
                "T. Simas, R. B. Correia and L. M. Rocha, J. Complex Netw. 9, cnab021 (2021)",
            )
            .with_cut(Cut::Threshold(TIE))
            .needing_weights()
            .ignoring_seed()
            .accepting_arcs()
    }

    /// The score is an edge's weight over that of the weakest link on the best path between its ends.
    fn score(&self, graph: &Graph, run: &Run) -> Result<Vec<f64>> {
        // Kruskal's forest without path compression: each node keeps the weight at which it joined
        // its parent, which is 0 for a root and falls on the way up.
        let mut parent: Vec<usize> = (0..graph.node_count()).collect();
        let (mut joined_at, mut size) = (vec![0.0; parent.len()], vec![1u32; parent.len()]);
        let mut scores = vec![1.0; graph.edge_count()];
        let by_weight = crate::descending(graph, |edge| graph.weight(edge));
        for (done, (weight, edge)) in by_weight.into_iter().enumerate() {
            if done % 4096 == 0 {
                run.progress().report(done, graph.edge_count())?;
            }
            let [mut u, mut v] = graph.edges()[edge].map(|end| end as usize);
            let mut weakest_link = weight;
            while u != v {
                if (joined_at[u], size[v]) < (joined_at[v], size[u]) {
                    (u, v) = (v, u);
                }
                if parent[u] == u {
                    parent[u] = v;
                    joined_at[u] = weight;
                    size[v] += size[u];
                }
                weakest_link = joined_at[u];
                u = parent[u];
            }
            scores[edge] = weight / weakest_link;
        }
        Ok(scores)
    }

    fn score_arcs(&self, digraph: &Digraph, run: &Run) -> Result<Vec<f64>> {
        // Only the order of lengths matters, so ranks stand in for them, and nothing is rounded.
        let weights: Vec<f64> = (0..digraph.arc_count()).map(|arc| digraph.weight(arc)).collect();
        let mut by_rank = weights.clone();
        by_rank.sort_unstable_by(|a, b| b.total_cmp(a));
        let rank = |weight: &f64| by_rank.partition_point(|heavier| heavier > weight) as f64;
        let ranks: Vec<f64> = weights.iter().map(rank).collect();
        let weakest_links = distances::along_arcs::<LongestEdge>(digraph, &ranks, run.progress())?;
        let score = |(weight, rank): (&f64, f64)| weight / by_rank[rank as usize];
        Ok(weights.iter().zip(weakest_links).map(score).collect())
    }
}
