//! Randomisation by rewiring, on one thread, in time linear in the edges and the attempted moves.
//!
//! The graph stays simple, and an edge keeps its position and its weight when its ends move.

use crate::random::{self, Generator};
use crate::{Cancelled, Graph, Progress};
use rand::RngExt;
use std::collections::HashSet;

/// After this many refused moves in a row, the graph is taken to allow no more.
const PATIENCE: usize = 20_000;

/// A randomised graph.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rewired {
    /// The graph after the moves.
    pub graph: Graph,
    /// The moves made: fewer than asked if next to none are possible, as in a clique.
    pub moves: usize,
    /// Whether all the moves that were asked for were made.
    pub is_complete: bool,
}

/// Makes `fraction` × m swaps, each turning edges a-b and c-d into a-d and c-b (Maslov and
/// Sneppen, 2002). The fraction may exceed 1.
///
/// ```
/// use netspine_graph::{Progress, generate, rewire};
/// let grid = generate::rectangular_lattice(5)?;
/// let rewired = rewire::preserving_degrees(&grid, 0.5, 1, Progress::none())?;
/// assert_eq!(rewired.moves, 20);
/// assert!(grid.nodes().all(|node| rewired.graph.degree(node) == grid.degree(node)));
/// # Ok::<(), backbone_api::Error>(())
/// ```
pub fn preserving_degrees(
    graph: &Graph,
    fraction: f64,
    seed: u64,
    progress: Progress,
) -> Result<Rewired, Cancelled> {
    rewire(graph, fraction, seed, progress, |wiring, generator| {
        let [first, second] = [(); 2].map(|()| generator.random_range(0..wiring.edges.len()));
        let ([a, b], [mut c, mut d]) = (wiring.edges[first], wiring.edges[second]);
        if generator.random() {
            (c, d) = (d, c);
        }
        let allowed = wiring.is_free([a, d]) && wiring.is_free([c, b]);
        if allowed {
            wiring.relocate(first, [a, d]);
            wiring.relocate(second, [c, b]);
        }
        allowed
    })
}

/// Makes `fraction` × m moves, each taking a random edge to a random pair of nodes that has none.
/// In the limit this gives an Erdős–Rényi graph.
pub fn fully(
    graph: &Graph,
    fraction: f64,
    seed: u64,
    progress: Progress,
) -> Result<Rewired, Cancelled> {
    rewire(graph, fraction, seed, progress, |wiring, generator| {
        let ends = [(); 2].map(|()| generator.random_range(graph.nodes()));
        let allowed = wiring.is_free(ends);
        if allowed {
            wiring.relocate(generator.random_range(0..wiring.edges.len()), ends);
        }
        allowed
    })
}

fn rewire(
    graph: &Graph,
    fraction: f64,
    seed: u64,
    progress: Progress,
    try_move: impl Fn(&mut Wiring, &mut Generator) -> bool,
) -> Result<Rewired, Cancelled> {
    let wanted = (fraction * graph.edge_count() as f64).round() as usize;
    let pairs = graph.edges().iter().copied().map(sorted).collect();
    let mut wiring = Wiring { edges: graph.edges().to_vec(), pairs };
    let mut generator = random::stream(seed, "rewire", 0);
    let (mut moves, mut refusals, mut attempts) = (0, 0, 0u64);
    while moves < wanted && refusals < PATIENCE {
        if attempts % 4096 == 0 {
            progress.report(moves, wanted)?;
        }
        attempts += 1;
        if try_move(&mut wiring, &mut generator) {
            (moves, refusals) = (moves + 1, 0);
        } else {
            refusals += 1;
        }
    }
    let graph = Graph::new(graph.node_count(), wiring.edges, graph.weights().map(<[f64]>::to_vec));
    Ok(Rewired {
        graph: graph.expect("moves keep the graph simple"),
        moves,
        is_complete: moves == wanted,
    })
}

struct Wiring {
    edges: Vec<[u32; 2]>,
    pairs: HashSet<[u32; 2]>,
}

impl Wiring {
    fn is_free(&self, ends: [u32; 2]) -> bool {
        ends[0] != ends[1] && !self.pairs.contains(&sorted(ends))
    }

    fn relocate(&mut self, edge: usize, ends: [u32; 2]) {
        self.pairs.remove(&sorted(self.edges[edge]));
        self.pairs.insert(sorted(ends));
        self.edges[edge] = ends;
    }
}

fn sorted([u, v]: [u32; 2]) -> [u32; 2] {
    [u.min(v), u.max(v)]
}
