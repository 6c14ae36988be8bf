//! Why a graph cannot be generated.

/// The most nodes or edges to generate. It takes a few gigabytes, and more is likely a typing slip.
const LIMIT: usize = 50_000_000;

/// What was wrong with a request for a graph.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages say what the variants and fields are")]
pub enum Error {
    #[error("that graph would have {nodes:.0} nodes; ask for one with at most {LIMIT}")]
    TooManyNodes { nodes: f64 },
    #[error("that graph would have {edges:.0} edges; ask for one with at most {LIMIT}")]
    TooManyEdges { edges: f64 },
    #[error("a random graph needs at least 1 node")]
    NoNodes,
    #[error(
        "{nodes} nodes have room for {room} edges, not {edges}; ask for fewer edges or more nodes"
    )]
    NoRoomForEdges { nodes: usize, room: usize, edges: usize },
    #[error("each node must be marked as core or periphery")]
    UnmarkedNodes,
    #[error("a lattice needs a side of at least 1 node")]
    NoSide,
    #[error("a convex graph needs at least 2 nodes")]
    TooFewNodesForTree,
    #[error("with {nodes} nodes the tree fraction must be from {least} to 1, not {fraction}")]
    TreeFraction { nodes: usize, least: f64, fraction: f64 },
    #[error("a coauthorship network needs at least 1 edge")]
    NoEdges,
    #[error("{edges} edges have room for 1 to {edges} fields, not {fields}")]
    NoRoomForFields { edges: usize, fields: usize },
    #[error("{edges} edges have room for a hub of degree {room}, not {degree}; ask for more edges")]
    NoRoomForHub { edges: usize, room: usize, degree: usize },
    /// The edges do not fit a [`Graph`](crate::Graph).
    #[error(transparent)]
    Graph(#[from] backbone_api::Error),
}

impl From<Error> for backbone_api::Error {
    fn from(error: Error) -> Self {
        Self::new(error.to_string())
    }
}

// The counts are floats, so that a product of sizes cannot overflow before it is checked.

pub(super) fn check_node_count(nodes: f64) -> Result<(), Error> {
    if nodes > LIMIT as f64 { Err(Error::TooManyNodes { nodes }) } else { Ok(()) }
}

pub(super) fn check_edge_count(edges: f64) -> Result<(), Error> {
    if edges > LIMIT as f64 { Err(Error::TooManyEdges { edges }) } else { Ok(()) }
}
