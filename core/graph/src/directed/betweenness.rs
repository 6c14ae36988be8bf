//! Betweenness along arcs. `paths/betweenness.rs` relates the loads to Brandes's symbols.

use super::search::{GeodesicSearch, Geodesics, MeasuredArcs};
use super::summation::{Countdown, Searches};
use crate::index::{Slot, TiSlice, TiVec};
use crate::paths::adjacency::Adjacency;
use crate::paths::count::{Count, SAFE, WideFloat};
use crate::paths::{Estimate, Sources};
use crate::plain_search::Steps;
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
    betweenness(digraph, Credit::ToArc, sources, progress)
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

/// Who is credited with the traffic of a step.
#[derive(Clone, Copy, PartialEq)]
enum Credit {
    ToArc,
    /// To the node that the step leaves, unless the path starts there.
    ToStart,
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
    let weights = digraph.weights().filter(|_| credit == Credit::ToArc);
    let mut ways = vec![MeasuredArcs::new(Adjacency::forwards(digraph), weights)];
    let mut searches = Searches::among(ways[0].adjacency.starts(), sources);
    if searches.is_sampled() {
        ways.push(MeasuredArcs::new(Adjacency::backwards(digraph), weights));
        let is_linked = |&node: &u32| digraph.out_degree(node) + digraph.in_degree(node) > 0;
        let half = Sources { budget: sources.budget.map(|budget| budget / 2), ..sources };
        searches = Searches::among(digraph.nodes().filter(is_linked).collect(), half);
    }
    let rule = Rule { credit, is_scaled: searches.is_sampled() };
    let ends = digraph.node_count() as f64 - f64::from(credit == Credit::ToStart);
    searches.shares(ends * (ends - 1.0), progress, |group, countdown| {
        let length =
            if credit == Credit::ToArc { digraph.arc_count() } else { digraph.node_count() };
        let mut sums = vec![0.0; length];
        for (way, arcs) in ways.iter().enumerate() {
            let traffic = traffic(arcs, group, rule, countdown, way + 1 == ways.len())?;
            if credit == Credit::ToArc {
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

/// How much a path counts at one of its steps.
#[derive(Clone, Copy)]
struct Rule {
    credit: Credit,
    /// Whether it counts by how far along it the step is. The loads then divide by its length.
    is_scaled: bool,
}

impl Rule {
    /// For a step between nodes at these distances from the source.
    #[inline(always)]
    fn factor(self, start: f64, end: f64) -> f64 {
        match (self.credit, self.is_scaled) {
            (Credit::ToArc, false) => 1.0,
            (Credit::ToArc, true) => (start + end) / 2.0,
            (Credit::ToStart, false) => f64::from(start > 0.0),
            (Credit::ToStart, true) => start,
        }
    }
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
    let mut wide = None;
    for &source in sources {
        let geodesics = search.geodesics_from(source);
        geodesics.count(1.0, &mut narrow.counts);
        let is_safe =
            |&node: &u32| narrow.counts[node as usize] * geodesics.distances[node as usize] <= SAFE;
        if geodesics.nodes.iter().all(is_safe) {
            narrow.add_traffic(geodesics, rule, &mut traffic);
        } else {
            let wide = wide.get_or_insert_with(|| Brandes::<WideFloat>::new(narrow.counts.len()));
            geodesics.count(1.0, &mut wide.counts);
            wide.add_traffic(geodesics, rule, &mut traffic);
        }
        countdown.searched(usize::from(is_last_search))?;
    }
    debug_assert!(traffic.iter().all(|paths| paths.is_finite() && *paths >= 0.0));
    Ok(traffic)
}

/// Entries for nodes out of reach are left from earlier sources, and never read.
struct Brandes<C> {
    /// By node: σ.
    counts: Vec<C>,
    /// By node: its load, which is complete once all steps out of it have been passed.
    loads: Vec<C>,
}

impl<C: Count> Brandes<C> {
    fn new(node_count: usize) -> Self {
        Self { counts: vec![C::of(0.0); node_count], loads: vec![C::of(0.0); node_count] }
    }

    /// The pass back to the source, once the geodesics are counted.
    fn add_traffic(&mut self, geodesics: &Geodesics, rule: Rule, traffic: &mut TiSlice<Slot, f64>) {
        let Self { counts, loads } = self;
        let distances = &geodesics.distances;
        for &node in &geodesics.nodes {
            // No arc is shorter than 1, so only the source's unused load is changed by the floor.
            let own = if rule.is_scaled { 1.0 / distances[node as usize].max(1.0) } else { 1.0 };
            loads[node as usize] = counts[node as usize].dividing(own);
        }
        for step in geodesics.steps.iter().rev() {
            let from = step.from as usize;
            let to = step.to as usize;
            let paths = counts[from].times(loads[to]);
            traffic[step.slot] += rule.factor(distances[from], distances[to]) * paths;
            loads[from] = loads[from].plus(loads[to]);
        }
    }
}
