//! Betweenness along arcs. `paths/brandes.rs` explains the counts and loads.

use super::search::{GeodesicSearch, MeasuredArcs};
use super::summation::Searches;
use crate::index::{Slot, TiVec};
use crate::paths::adjacency::Adjacency;
use crate::paths::brandes::{Brandes, Credit, Rule};
use crate::paths::count::{SAFE, WideFloat};
use crate::paths::countdown::Countdown;
use crate::paths::{Estimate, Sources};
use crate::{Cancelled, Digraph, Progress};

/// The fraction of all ordered pairs' shortest paths that run through each arc, with lengths 1/w if
/// there are weights. Ties and rounding are as in [`edge_betweenness`](crate::paths::edge_betweenness).
///
/// ```
/// use netspine_graph::{Digraph, Progress, directed::arc_betweenness, paths::Sources};
/// let path = Digraph::new(5, vec![[0, 1], [1, 2], [2, 3], [3, 4]], None).unwrap();
/// let shares = arc_betweenness(&path, Sources::all(), Progress::none()).unwrap();
/// assert_eq!(shares.value, [0.2, 0.3, 0.3, 0.2]);
/// ```
pub fn arc_betweenness(
    digraph: &Digraph,
    sources: Sources,
    progress: Progress,
) -> Result<Estimate<Vec<f64>>, Cancelled> {
    betweenness(digraph, Credit::ToEdge, sources, progress)
}

/// For each node, the fraction of the shortest paths between ordered pairs of other nodes that run
/// through it. Paths count hops, and values are rounded as in [`arc_betweenness`].
pub fn node_betweenness(
    digraph: &Digraph,
    sources: Sources,
    progress: Progress,
) -> Result<Estimate<Vec<f64>>, Cancelled> {
    betweenness(digraph, Credit::ToStart, sources, progress)
}

/// A sample would overrate whatever lies near its sources. So each is searched both forwards and
/// backwards, and a path counts in proportion to how far along it the arc or node is. Its counts from
/// its two ends add up to one (Geisberger, Sanders and Schultes, ALENEX 2008).
fn betweenness(
    digraph: &Digraph,
    credit: Credit,
    sources: Sources,
    progress: Progress,
) -> Result<Estimate<Vec<f64>>, Cancelled> {
    let weights = digraph.weights().filter(|_| credit == Credit::ToEdge);
    let mut ways = vec![MeasuredArcs::new(Adjacency::forwards(digraph), weights)];
    let mut searches = Searches::among(ways[0].adjacency.starts(), sources);
    if searches.is_sampled() {
        ways.push(MeasuredArcs::new(Adjacency::backwards(digraph), weights));
        let is_linked = |&node: &u32| digraph.out_degree(node) + digraph.in_degree(node) > 0;
        let half = Sources { budget: sources.budget.map(|budget| budget / 2), ..sources };
        searches = Searches::among(digraph.nodes().filter(is_linked).collect(), half);
    }
    // Each path is seen from both of its ends, and is to count once.
    let rule = Rule { credit, scale: searches.is_sampled().then_some(0.5) };
    let ends = digraph.node_count() as f64 - f64::from(credit == Credit::ToStart);
    searches.shares(ends * (ends - 1.0), progress, |group, countdown| {
        let length =
            if credit == Credit::ToEdge { digraph.arc_count() } else { digraph.node_count() };
        let mut sums = vec![0.0; length];
        for (way, arcs) in ways.iter().enumerate() {
            let traffic = traffic(arcs, group, rule, countdown, way + 1 == ways.len())?;
            if credit == Credit::ToEdge {
                arcs.adjacency.add_by_edge(&traffic, &mut sums);
                continue;
            }
            for (node, sum) in digraph.nodes().zip(&mut sums) {
                *sum += traffic[arcs.adjacency.slots(node)].iter().sum::<f64>();
            }
        }
        Ok(sums)
    })
}

/// The paths from some sources through each slot. A source is done after its last search.
fn traffic(
    arcs: &MeasuredArcs,
    sources: &[u32],
    rule: Rule,
    countdown: &Countdown,
    is_last_search: bool,
) -> Result<TiVec<Slot, f64>, Cancelled> {
    let mut traffic = arcs.adjacency.zero_by_slot();
    let mut search = GeodesicSearch::new(arcs);
    let mut narrow = Brandes::<f64>::new(arcs.adjacency.node_count());
    let mut wide = Brandes::<WideFloat>::new(arcs.adjacency.node_count());
    for &source in sources {
        let dag = search.dag_from(source);
        let reached = dag.reached.iter().map(|&node| node as usize);
        let targets = reached.clone().map(|node| (node, 1.0));
        let counts = narrow.count(dag);
        if reached.clone().all(|node| counts[node] * dag.distances[node] <= SAFE) {
            narrow.add_traffic(dag, targets, rule, &mut traffic);
        } else {
            wide.count(dag);
            wide.add_traffic(dag, targets, rule, &mut traffic);
        }
        countdown.advance(u64::from(is_last_search))?;
    }
    debug_assert!(traffic.iter().all(|paths| paths.is_finite() && *paths >= 0.0));
    Ok(traffic)
}
