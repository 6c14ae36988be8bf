//! Edge betweenness and salience from one search of each source.
//!
//! With weights, nearly all the time of either goes to finding the geodesics. So they are always
//! computed together, and a host may keep the pair for whichever backbone asks second.

use super::betweenness::{self, OnEdges, Traffic};
use super::salience::{self, Salience};
use super::{brandes::Credit, contraction::Sweep, edges::shares, estimate::Estimate};
use super::{lanes::LANES, ring::Ring, single_source::SingleSource};
use super::{sources::Sources, summation::Measure, task::Task};
use crate::{Cancelled, Graph, Progress};
use backbone_api::Run;

/// The [`edge_betweenness`](super::edge_betweenness) and the [`salience`](super::salience()) of a graph.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct EdgeShares {
    /// The share of all shortest paths that run through each edge.
    pub betweenness: Estimate<Vec<f64>>,
    /// The share of the nodes from which each edge is on a shortest path.
    pub salience: Estimate<Vec<f64>>,
}

impl EdgeShares {
    /// Both measures. With weights, that takes no longer than either alone.
    pub fn of(graph: &Graph, sources: Sources, progress: Progress) -> Result<Self, Cancelled> {
        let parts = [betweenness::SHARE, salience::SHARE];
        let [betweenness, salience] = shares(&Both, graph, parts, sources, progress)?;
        Ok(Self { betweenness, salience })
    }

    /// The edge betweenness for a backbone's run, from the host if that has the work to share.
    pub fn betweenness_in(run: &Run, graph: &Graph) -> Result<Estimate<Vec<f64>>, Cancelled> {
        match Self::from_host(run, graph)? {
            Some(shares) => Ok(shares.betweenness.clone()),
            None => super::edge_betweenness(graph, Sources::of(run), run.progress()),
        }
    }

    /// The salience for a backbone's run, from the host if that has the work to share.
    pub fn salience_in(run: &Run, graph: &Graph) -> Result<Estimate<Vec<f64>>, Cancelled> {
        match Self::from_host(run, graph)? {
            Some(shares) => Ok(shares.salience.clone()),
            None => super::salience(graph, Sources::of(run), run.progress()),
        }
    }

    /// Without weights, salience has a far quicker search of its own.
    fn from_host(run: &Run, graph: &Graph) -> Result<Option<std::sync::Arc<Self>>, Cancelled> {
        if graph.weights().is_some() { run.shared_answer(graph) } else { Ok(None) }
    }
}

struct Both;

impl Measure for Both {
    const IS_BIT_PARALLEL: bool = false;
    const CAN_SWEEP: bool = true;
    const PARTS: usize = 2;
    const ON_RING: Option<fn(&Ring) -> Vec<f64>> =
        Some(|ring| [ring.edge_betweenness(), ring.salience()].concat());

    fn sum(&self, task: &Task) -> Result<Vec<f64>, Cancelled> {
        let graph = task.graph;
        if graph.weights.is_none() {
            return Ok([OnEdges.sum(task)?, Salience.sum(task)?].concat());
        }
        let mut sweep = Sweep::of(task);
        let mut singly = SingleSource::new(graph);
        let mut traffic = Traffic::new(task, Credit::ToEdge);
        let mut uses = vec![0.0; graph.edge_count()];
        for sources in task.sources.chunks(LANES) {
            if let Some(sweep) = &mut sweep
                && sweep.count(task, sources)?
            {
                sweep.add_uses();
                sweep.add_traffic();
                task.searched(sources.len())?;
                continue;
            }
            for source in sources {
                let dag = singly.dag_from(source.node);
                for arc in dag.arcs {
                    uses[usize::from(graph.adjacency.edges[arc.slot])] += source.weight;
                }
                traffic.add(source, dag);
                task.searched(1)?;
            }
        }
        if let Some(sweep) = &sweep {
            sweep.collect_uses(&mut uses);
        }
        Ok([traffic.by_edge(sweep), uses].concat())
    }
}
