//! Local degree: each node keeps its ties to its best-connected neighbours.

use crate::quota;
use backbone_api::{Backbone, Graph, Info, Result, Run};

pub struct LocalDegree;

impl Backbone for LocalDegree {
    fn info(&self) -> Info {
        quota::info(
            "local-degree",
            "Each node's edges to its best-connected neighbours, meant to keep paths short",
            "M. Hamann, G. Lindner, H. Meyerhenke, C. L. Staudt and D. Wagner, \
             Soc. Netw. Anal. Min. 6, 22 (2016)",
        )
    }

    fn score(&self, graph: &Graph, run: &Run) -> Result<Vec<f64>> {
        quota::scores(graph, run, |neighbour, _| graph.degree(neighbour) as f64)
    }
}
