//! Where each node stands in a network or a backbone.

use super::effort::{ConvexityRuns, SourceSample};
use super::{Study, Subgraph, all};
use crate::Table;
use netspine_formats::Value;
use netspine_graph::communities::Partition;
use netspine_graph::convexity::{self, Core};
use netspine_graph::{directed, pagerank, paths, scratch::Workload, triangles};
use netspine_jobs::{Answered, HeapBytes, Question, Storage, Task, Work};
use netspine_messages::Result;
use std::sync::Arc;

/// A number for each node.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NodeMeasure {
    /// The number of neighbours.
    Degree,
    /// The share of a teleporting random walk's visits.
    PageRank,
    /// The mean reciprocal distance to the other nodes.
    Closeness,
    /// The fraction of other pairs' shortest paths through the node.
    Betweenness,
    /// How often two of its neighbours are linked.
    Clustering,
    /// Its neighbours in the c-core less those outside.
    CCentrality,
    /// The fraction of expansion runs that hold it after 15 steps: the paper's p.
    CoreProbability,
    /// Its community, numbered from 1 by decreasing size.
    Community,
    /// The number of arcs that leave it; without direction, its degree.
    OutDegree,
    /// The number of arcs that enter it; without direction, its degree.
    InDegree,
}

impl NodeMeasure {
    /// The paper's measures of a node's position.
    pub const POSITION: &[Self] = &[
        Self::Degree,
        Self::PageRank,
        Self::Closeness,
        Self::Betweenness,
        Self::Clustering,
        Self::CCentrality,
    ];

    /// Its column name in files.
    pub fn name(self) -> &'static str {
        self.names().0
    }

    /// The paper's symbol, or a short word.
    pub fn symbol(self) -> &'static str {
        self.names().1
    }

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Degree => ("degree", "k"),
            Self::PageRank => ("pagerank", "PR"),
            Self::Closeness => ("closeness", "CC"),
            Self::Betweenness => ("betweenness", "BC"),
            Self::Clustering => ("clustering", "C"),
            Self::CCentrality => ("c_centrality", "c"),
            Self::CoreProbability => ("core_probability", "p"),
            Self::Community => ("community", "group"),
            Self::OutDegree => ("out_degree", "out"),
            Self::InDegree => ("in_degree", "in"),
        }
    }

    /// One of its values as a table holds it.
    pub fn typed(self, value: f64) -> Value {
        if matches!(self, Self::Degree | Self::Community | Self::OutDegree | Self::InDegree) {
            Value::Integer(value as i64)
        } else {
            Value::Float(value)
        }
    }
}

/// One measure of every node.
#[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub struct NodeValues {
    /// Each node's value.
    pub values: Vec<f64>,
    /// Their typical standard error, if they come from a sample of sources.
    pub std_error: Option<f64>,
}

impl HeapBytes for NodeValues {
    fn heap_bytes(&self) -> usize {
        self.values.heap_bytes()
    }
}

impl Study {
    /// One measure of every node in the network or a backbone.
    pub fn node_values(
        &self,
        subgraph: &Subgraph,
        measure: NodeMeasure,
    ) -> Result<Arc<NodeValues>> {
        self.answered_node_values(subgraph, measure).map(Answered::into_inner)
    }

    /// The same, for another question to hold.
    pub fn answered_node_values(
        &self,
        subgraph: &Subgraph,
        measure: NodeMeasure,
    ) -> Result<Answered<NodeValues>> {
        use NodeMeasure::*;
        let sample = self.source_sample();
        let method = match measure {
            Degree => Method::Degree,
            OutDegree => Method::OutDegree,
            InDegree => Method::InDegree,
            PageRank => Method::PageRank,
            Clustering => Method::Clustering,
            Closeness => Method::Closeness(sample),
            Betweenness => Method::Betweenness(sample),
            CCentrality => Method::CCentrality(self.answered(self.find_core(subgraph))?),
            CoreProbability => Method::CoreProbability(self.answered(self.find_core(subgraph))?),
            Community => Method::Community(self.partition(subgraph)?),
        };
        self.answered(MeasureNodes { subgraph: subgraph.clone(), measure, method })
    }

    /// Every measure of every node, in the file's order, with the errors of sampled measures.
    pub fn node_table(&self, subgraph: &Subgraph) -> Result<Table> {
        let mut measures =
            [NodeMeasure::POSITION, &[NodeMeasure::CoreProbability, NodeMeasure::Community]]
                .concat();
        if self.dataset.is_directed() {
            measures.extend([NodeMeasure::OutDegree, NodeMeasure::InDegree]);
        }
        let columns = all(measures.iter().map(|&measure| self.node_values(subgraph, measure)))?;
        let columns: Vec<_> = measures.into_iter().zip(columns).collect();
        let errors: Vec<_> = columns
            .iter()
            .filter_map(|(measure, column)| Some((measure.name(), column.std_error?)))
            .collect();
        let mut table = Table::new(
            ["node"]
                .into_iter()
                .chain(columns.iter().map(|(measure, _)| measure.name()))
                .chain(["c_core"]),
        );
        table.columns.extend(errors.iter().map(|(name, _)| format!("{name}_std_error")));
        let has_labels = self.dataset.has_display_names();
        table.columns.extend(has_labels.then(|| "label".to_owned()));
        let core = self.core(subgraph)?;
        for node in self.dataset.nodes_in_file_order() {
            let mut row = vec![Value::Text(self.dataset.name(node).to_owned())];
            row.extend(
                columns.iter().map(|(measure, column)| measure.typed(column.values[node as usize])),
            );
            row.push(Value::Boolean(core.contains(node)));
            row.extend(errors.iter().map(|&(_, error)| Value::Float(error)));
            row.extend(has_labels.then(|| Value::Text(self.dataset.display_name(node).to_owned())));
            table.rows.push(row.into_iter().map(Some).collect());
        }
        Ok(table)
    }

    /// The c-core: the non-convex centre that expansions soon cover.
    pub fn core(&self, subgraph: &Subgraph) -> Result<Arc<Core>> {
        self.ask(self.find_core(subgraph))
    }

    fn find_core(&self, subgraph: &Subgraph) -> FindCore {
        FindCore { subgraph: subgraph.clone(), runs: self.convexity_runs() }
    }

    /// The smallest set that holds these nodes and every shortest path between its members, sorted.
    pub fn hull(&self, subgraph: &Subgraph, nodes: &[u32]) -> Result<Arc<Vec<u32>>> {
        self.ask(Hull { subgraph: subgraph.clone(), nodes: nodes.to_vec() })
    }
}

/// A measure, with what it needs besides the subgraph.
#[derive(Hash)]
enum Method {
    Degree,
    OutDegree,
    InDegree,
    PageRank,
    Clustering,
    Closeness(SourceSample),
    Betweenness(SourceSample),
    CCentrality(Answered<Core>),
    CoreProbability(Answered<Core>),
    Community(Answered<Partition>),
}

#[derive(Hash)]
struct MeasureNodes {
    subgraph: Subgraph,
    measure: NodeMeasure,
    method: Method,
}

impl Question for MeasureNodes {
    type Answer = NodeValues;
    const STORAGE: Storage<NodeValues> = Storage::DISK;

    fn task(&self) -> Task {
        let what = format!("node {}", self.measure.name());
        match self.method {
            Method::Closeness(_) => self.subgraph.fitted_task(&what, Workload::Distances),
            Method::Betweenness(_) => self.subgraph.fitted_task(&what, Workload::Geodesics),
            _ => self.subgraph.task(&what).quick(),
        }
    }

    fn compute(self, work: &Work) -> Result<NodeValues> {
        let graph = self.subgraph.graph();
        let progress = work.progress();
        let exact = |values| NodeValues { values, std_error: None };
        let counts = |count: &dyn Fn(u32) -> usize| {
            exact(graph.nodes().map(|node| count(node) as f64).collect())
        };
        let estimated = |estimate: paths::Estimate<Vec<f64>>| NodeValues {
            values: estimate.value,
            std_error: estimate.std_error,
        };
        Ok(match (self.method, self.subgraph.digraph()) {
            (Method::OutDegree, Some(digraph)) => counts(&|node| digraph.out_degree(node)),
            (Method::InDegree, Some(digraph)) => counts(&|node| digraph.in_degree(node)),
            (Method::Degree | Method::OutDegree | Method::InDegree, _) => {
                counts(&|node| graph.degree(node))
            }
            (Method::PageRank, Some(digraph)) => exact(directed::pagerank(digraph)),
            (Method::PageRank, None) => exact(pagerank::pagerank(graph)),
            (Method::Clustering, _) => exact(triangles::clustering(graph)),
            (Method::CCentrality(core), _) => exact(core.centrality.clone()),
            (Method::CoreProbability(core), _) => exact(core.probability.clone()),
            (Method::Community(partition), _) => {
                counts(&|node| partition.membership[node as usize] as usize + 1)
            }
            (Method::Closeness(sample), Some(digraph)) => {
                estimated(directed::closeness(digraph, sample.sources(), progress)?)
            }
            (Method::Closeness(sample), None) => {
                estimated(paths::closeness(graph, sample.sources(), progress)?)
            }
            (Method::Betweenness(sample), Some(digraph)) => {
                estimated(directed::node_betweenness(digraph, sample.sources(), progress)?)
            }
            (Method::Betweenness(sample), None) => {
                estimated(paths::node_betweenness(graph, sample.sources(), progress)?)
            }
        })
    }
}

#[derive(Hash)]
struct FindCore {
    subgraph: Subgraph,
    runs: ConvexityRuns,
}

impl Question for FindCore {
    type Answer = Core;
    const STORAGE: Storage<Core> = Storage::DISK;

    fn task(&self) -> Task {
        self.subgraph.fitted_task("c-core", Workload::Convexity)
    }

    fn compute(self, work: &Work) -> Result<Core> {
        let settings = self.runs.settings(work.table_budget());
        Ok(convexity::core(self.subgraph.graph(), settings, work.progress())?)
    }
}

#[derive(Hash)]
struct Hull {
    subgraph: Subgraph,
    nodes: Vec<u32>,
}

impl Question for Hull {
    type Answer = Vec<u32>;

    fn task(&self) -> Task {
        self.subgraph.fitted_task("hull", Workload::Convexity)
    }

    fn compute(self, work: &Work) -> Result<Vec<u32>> {
        let mut hull = convexity::hull(self.subgraph.graph(), &self.nodes, work.progress())?;
        hull.sort_unstable();
        Ok(hull)
    }
}
