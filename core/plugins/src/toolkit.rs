//! The routines that a Python plugin may call, which its worker runs on the same graph.

use super::{Ties, Usage, protocol::Scoring};
use backbone_api::{Graph, Monitor, Progress};
use netspine_graph::directed::{self, Merged};
use netspine_graph::paths::{self, Sources};
use netspine_graph::{blocks::Blocks, communities, route, significance, triangles};
use netspine_jobs::lock;
use netspine_messages::Result;
use serde::Deserialize;
use std::sync::{Mutex, OnceLock};

/// A plugin's scores are not keyed by `--trials`, so they must not depend on it.
const COMMUNITY_TRIALS: usize = 10;

#[derive(Deserialize)]
pub(super) enum Routine {
    Triangles,
    Clustering,
    Blocks,
    Communities,
    Betweenness,
    Distances { source: u32, in_hops: bool },
    Corrected { count: usize, correction: String },
}

impl Routine {
    /// How many numbers follow the call.
    pub fn argument_count(&self) -> usize {
        match self {
            Self::Corrected { count, .. } => *count,
            _ => 0,
        }
    }
}

pub(super) struct Toolkit<'a> {
    ties: Ties<'a>,
    scoring: &'a Scoring,
    monitor: &'a dyn Monitor,
    merged: OnceLock<Merged>,
    usage: Mutex<Usage>,
}

impl<'a> Toolkit<'a> {
    pub fn new(ties: Ties<'a>, scoring: &'a Scoring, monitor: &'a dyn Monitor) -> Self {
        Self { ties, scoring, monitor, merged: OnceLock::new(), usage: Mutex::default() }
    }

    /// The settings that the routines have drawn on so far.
    pub fn usage(&self) -> Usage {
        lock(&self.usage).clone()
    }

    pub fn compute(&self, routine: Routine, arguments: &[f64]) -> Result<Vec<f64>> {
        let progress = Progress::new(self.monitor);
        let seed = self.scoring.seed;
        Ok(match routine {
            Routine::Triangles => self.by_tie(&triangles::per_edge(self.graph())),
            Routine::Clustering => triangles::clustering(self.graph()),
            Routine::Blocks => {
                let mut block_of_edge = vec![0; self.graph().edge_count()];
                for (number, block) in (0..).zip(Blocks::of(self.graph()).iter()) {
                    for &edge in block.edges {
                        block_of_edge[edge as usize] = number;
                    }
                }
                self.by_tie(&block_of_edge)
            }
            Routine::Communities => {
                lock(&self.usage).seed = true;
                let trials = COMMUNITY_TRIALS;
                let partition = match self.ties {
                    Ties::Edges(graph) => communities::detect(graph, trials, seed, progress)?,
                    Ties::Arcs(digraph) => directed::detect(digraph, trials, seed, progress)?,
                };
                partition.membership.into_iter().map(f64::from).collect()
            }
            Routine::Betweenness => {
                let sources = Sources::at_most(self.scoring.source_budget, seed);
                let shares = match self.ties {
                    Ties::Edges(graph) => paths::edge_betweenness(graph, sources, progress)?,
                    Ties::Arcs(digraph) => directed::arc_betweenness(digraph, sources, progress)?,
                };
                if shares.std_error.is_some() {
                    let mut usage = lock(&self.usage);
                    usage.sampled_sources = true;
                    usage.sampled_betweenness = true;
                }
                shares.value
            }
            Routine::Distances { source, in_hops } => self.distances(source, in_hops),
            Routine::Corrected { correction, .. } => {
                significance::corrected(arguments, &correction)?
            }
        })
    }

    fn distances(&self, source: u32, in_hops: bool) -> Vec<f64> {
        let weights = self.ties.weights().filter(|_| !in_hops);
        let step = |(next, tie): (u32, usize)| (next, weights.map_or(1.0, |all| all[tie].recip()));
        let node_count = self.ties.node_count();
        match self.ties {
            Ties::Edges(graph) => {
                route::distances(node_count, source, |node| graph.links(node).map(step))
            }
            Ties::Arcs(arcs) => {
                route::distances(node_count, source, |node| arcs.out_links(node).map(step))
            }
        }
    }

    /// The graph without direction.
    fn graph(&self) -> &Graph {
        match self.ties {
            Ties::Edges(graph) => graph,
            Ties::Arcs(digraph) => &self.merged.get_or_init(|| Merged::of(digraph)).graph,
        }
    }

    /// A count for each tie, from one for each edge of [`Toolkit::graph`].
    fn by_tie(&self, by_edge: &[u32]) -> Vec<f64> {
        match self.merged.get() {
            Some(merged) => {
                merged.pair_of_arc.iter().map(|&pair| by_edge[pair as usize].into()).collect()
            }
            None => by_edge.iter().copied().map(f64::from).collect(),
        }
    }
}
