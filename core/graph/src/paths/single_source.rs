//! Searching from one source at a time, by hops or by lengths.

use super::dag::{Dag, DagArc, DagSearch};
use super::{dijkstra, search_graph::SearchGraph};
use crate::vector::prefetch;

/// A node's neighbours are fetched this many nodes before they are scanned.
const AHEAD: usize = 8;

/// The search that suits a graph's lengths, set up when it is first needed.
pub(super) struct SingleSource<'a> {
    graph: &'a SearchGraph,
    search: Option<Box<dyn DagSearch + 'a>>,
}

impl<'a> SingleSource<'a> {
    pub fn new(graph: &'a SearchGraph) -> Self {
        Self { graph, search: None }
    }

    pub fn dag_from(&mut self, source: u32) -> Dag<'_> {
        let graph = self.graph;
        let is_first = self.search.is_none();
        let search = self.search.get_or_insert_with(|| match &graph.weights {
            Some(weights) => dijkstra::for_weights(graph, weights),
            None => Box::new(BreadthFirst::new(graph)),
        });
        let dag = search.dag_from(source);
        // Verifying costs about as much as searching, so one source stands for each task.
        debug_assert!(!is_first || dag.is_sorted_and_spanning(graph.node_count()));
        dag
    }
}

struct BreadthFirst<'a> {
    graph: &'a SearchGraph,
    distances: Vec<f64>,
    /// Room for every node, and for one that is written but not kept.
    queue: Vec<u32>,
    /// Room for every edge, each of which a search takes in one direction at most, and likewise one more.
    arcs: Vec<DagArc>,
}

impl<'a> BreadthFirst<'a> {
    fn new(graph: &'a SearchGraph) -> Self {
        Self {
            graph,
            distances: vec![0.0; graph.node_count()],
            queue: vec![0; graph.node_count() + 1],
            arcs: vec![DagArc::default(); graph.edge_count() + 1],
        }
    }
}

impl DagSearch for BreadthFirst<'_> {
    fn dag_from(&mut self, source: u32) -> Dag<'_> {
        let adjacency = &self.graph.adjacency;
        let distances = &mut self.distances[..];
        let queue = &mut self.queue[..];
        let arcs = &mut self.arcs[..];
        distances.fill(f64::INFINITY);
        distances[source as usize] = 0.0;
        queue[0] = source;
        let mut queued = 1;
        let mut arc_count = 0;
        for position in 0..distances.len() {
            debug_assert!(position < queued, "the graph is connected");
            // Beyond the end of the queue stands some node of an earlier search, which does no harm.
            if let Some(&soon) = queue.get(position + AHEAD) {
                prefetch(&adjacency.heads[adjacency.slots(soon).start]);
            }
            let from = queue[position];
            let hops = distances[from as usize] + 1.0;
            for (slot, &to) in adjacency.links(from) {
                let known = distances[to as usize];
                distances[to as usize] = if hops < known { hops } else { known };
                // Always writing, and only sometimes advancing, avoids two unpredictable branches.
                arcs[arc_count] = DagArc { from, to, slot };
                arc_count += usize::from(known >= hops);
                queue[queued] = to;
                queued += usize::from(known > hops);
            }
        }
        Dag { source, reached: &[], arcs: &arcs[..arc_count], distances }
    }
}
