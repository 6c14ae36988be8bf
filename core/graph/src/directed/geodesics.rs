//! How many geodesics there are, and which arcs they use.

use super::search::{GeodesicSearch, MeasuredArcs};
use super::summation::{Searches, Totals};
use crate::paths::adjacency::Adjacency;
use crate::paths::{Estimate, Sources, count::UNIT};
use crate::{Cancelled, Digraph, Progress};

/// The mean number of shortest paths, by hops, over the ordered pairs of which the first reaches the
/// second; `None` without arcs. A mean beyond the range of `f64` is infinite.
pub fn mean_geodesics(
    digraph: &Digraph,
    sources: Sources,
    progress: Progress,
) -> Result<Option<Estimate<f64>>, Cancelled> {
    let arcs = MeasuredArcs::new(Adjacency::forwards(digraph), None);
    Searches::among(arcs.adjacency.starts(), sources).mean(progress, |group, countdown| {
        let mut search = GeodesicSearch::new(&arcs);
        let mut counts = vec![0.0; digraph.node_count()];
        let mut totals = Totals { sums: vec![0.0], pairs: 0.0 };
        for &source in group {
            let dag = search.dag_from(source);
            dag.count_geodesics(UNIT, &mut counts);
            let targets = &dag.reached[1..];
            totals.sums[0] += targets.iter().map(|&node| counts[node as usize]).sum::<f64>();
            totals.pairs += UNIT * targets.len() as f64;
            countdown.advance(1)?;
        }
        Ok(totals)
    })
}

/// The fraction of all nodes from which each arc lies on some shortest path. Nodes that cannot reach
/// the arc count too. Lengths, ties and rounding are as in [`arc_betweenness`](super::arc_betweenness).
///
/// ```
/// use netspine_graph::{Digraph, Progress, directed::salience, paths::Sources};
/// let digraph = Digraph::new(4, vec![[0, 1], [1, 2], [0, 2], [2, 3]], None).unwrap();
/// let shares = salience(&digraph, Sources::all(), Progress::none()).unwrap();
/// assert_eq!(shares.value, [0.25, 0.25, 0.25, 0.75]);
/// ```
pub fn salience(
    digraph: &Digraph,
    sources: Sources,
    progress: Progress,
) -> Result<Estimate<Vec<f64>>, Cancelled> {
    let arcs = MeasuredArcs::new(Adjacency::forwards(digraph), digraph.weights());
    let roots = digraph.node_count() as f64;
    Searches::among(arcs.adjacency.starts(), sources).shares(roots, progress, |group, countdown| {
        let mut search = GeodesicSearch::new(&arcs);
        let mut uses = vec![0.0; digraph.arc_count()];
        for &source in group {
            for step in search.dag_from(source).arcs {
                uses[usize::from(arcs.adjacency.edges[step.slot])] += 1.0;
            }
            countdown.advance(1)?;
        }
        Ok(uses)
    })
}
