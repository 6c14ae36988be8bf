//! The routines that a Python plugin may call, which its worker runs on the same graph.
//!
//! A call is the line `{"Call": ROUTINE}`, followed by the p-values if it has any. The answer is
//! `{"Ok": N}` and N `f64`, or else `{"Err": "why"}`.

use super::Ties;
use super::protocol::{self, Scoring};
use crate::{Result, Settings};
use backbone_api::{Graph, Monitor, Progress};
use netspine_graph::directed::{self, Merged};
use netspine_graph::paths::{self, Sources};
use netspine_graph::{blocks::Blocks, communities, route, significance, triangles};
use serde::Deserialize;
use std::cell::OnceCell;
use std::io::{self, Read, Write};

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

pub(super) struct Toolkit<'a> {
    ties: Ties<'a>,
    scoring: &'a Scoring,
    monitor: &'a dyn Monitor,
    merged: OnceCell<Merged>,
}

impl<'a> Toolkit<'a> {
    pub fn new(ties: Ties<'a>, scoring: &'a Scoring, monitor: &'a dyn Monitor) -> Self {
        Self { ties, scoring, monitor, merged: OnceCell::new() }
    }

    pub fn answer(
        &self,
        routine: Routine,
        input: &mut impl Read,
        out: &mut impl Write,
    ) -> io::Result<()> {
        let argument_count = match routine {
            Routine::Corrected { count, .. } => count,
            _ => 0,
        };
        let arguments = protocol::receive_numbers(input, argument_count)?;
        let outcome = self.compute(routine, &arguments).map_err(|error| error.to_string());
        protocol::send(out, &outcome.as_ref().map(Vec::len))?;
        protocol::send_numbers(out, &outcome.unwrap_or_default())
    }

    fn compute(&self, routine: Routine, arguments: &[f64]) -> Result<Vec<f64>> {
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
                let trials = Settings::default().trials;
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
                    self.monitor.log("its betweenness is an estimate from sampled sources");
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
