//! Estimates of the memory that algorithms take besides the graph and any distance tables.
//!
//! The constants are fitted to the peak memory of runs on one and on eight threads, on coauthorship
//! networks, random graphs and lattices. The true figure depends on the graph's blocks and
//! distances, and is within a factor of about three on those.

use crate::Graph;

/// Algorithms with a like appetite for memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Workload {
    /// Sorting, subgraphs, triangles and layout.
    Linear,
    /// Distances and closeness.
    Distances,
    /// Geodesic counts and betweenness.
    Geodesics,
    /// Convex expansion and hulls.
    Convexity,
    /// The map equation.
    Communities,
}

/// Bytes for each node and for each edge.
struct Rate {
    node: usize,
    edge: usize,
}

impl Workload {
    /// The one whose threads take the most.
    pub const HEAVIEST: Self = Self::Geodesics;

    /// What each further thread takes. It errs on the high side.
    pub fn thread_bytes(self, graph: &Graph) -> usize {
        let rate = match self {
            Self::Linear => Rate { node: 8, edge: 0 },
            Self::Distances => Rate { node: 140, edge: 16 },
            Self::Geodesics => Rate { node: 450, edge: 60 },
            Self::Convexity => Rate { node: 200, edge: 16 },
            Self::Communities => Rate { node: 100, edge: 110 },
        };
        rate.node * graph.node_count() + rate.edge * graph.edge_count()
    }

    /// What a run on one thread takes. It errs on the low side, since it decides what is refused.
    pub fn least_bytes(self, graph: &Graph) -> usize {
        let rate = match self {
            Self::Linear => Rate { node: 8, edge: 24 },
            Self::Distances => Rate { node: 80, edge: 60 },
            Self::Geodesics => Rate { node: 250, edge: 80 },
            Self::Convexity => Rate { node: 40, edge: 45 },
            Self::Communities => Rate { node: 60, edge: 75 },
        };
        // Trees are never searched, and the more cycles a graph has, the less of it is trees.
        let cycles = graph.edge_count().saturating_sub(graph.node_count());
        rate.node * graph.node_count().min(2 * cycles) + rate.edge * graph.edge_count()
    }
}
