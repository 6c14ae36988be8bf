//! L-Spar: each node keeps its ties to the neighbours most like itself.

use crate::quota;
use backbone_api::{Backbone, Graph, Info, Result, Run};
use netspine_graph::triangles;

pub struct LSpar;

impl Backbone for LSpar {
    fn info(&self) -> Info {
        quota::info(
            "l-spar",
            "Each node's edges to its most similar neighbours, meant to bring out communities",
            "V. Satuluri, S. Parthasarathy and Y. Ruan, Proc. ACM SIGMOD, 721 (2011)",
        )
    }

    /// Similarity is the Jaccard index of the two ends' sets of neighbours, computed exactly.
    fn score(&self, graph: &Graph, run: &Run) -> Result<Vec<f64>> {
        let triangles = triangles::per_edge(graph);
        quota::scores(graph, run, |_, edge| {
            let [u, v] = graph.edges()[edge];
            let common = triangles[edge] as usize;
            common as f64 / (graph.degree(u) + graph.degree(v) - common) as f64
        })
    }
}
