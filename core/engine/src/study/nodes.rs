//! Where each node stands in a network or a backbone.

use super::{Study, Subgraph, all};
use crate::{HeapBytes, Result, Table};
use netspine_formats::Value;
use netspine_graph::convexity::{self, Core};
use netspine_graph::{directed, pagerank, paths, scratch::Workload, triangles};
use std::sync::Arc;

/// A number for each node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
        use NodeMeasure::*;
        let depends_on = match measure {
            Degree | OutDegree | InDegree | PageRank | Clustering => None,
            Closeness | Betweenness => Some(self.sources_key()),
            CCentrality | CoreProbability => {
                self.core(subgraph).map(|_| Some(self.convexity_key()))?
            }
            Community => self.communities(subgraph).map(|_| Some(self.communities_key()))?,
        };
        let task = subgraph.task(&format!("node {}", measure.name()), depends_on);
        let task = match measure {
            Closeness => self.fitted(task, Workload::Distances, subgraph.graph()),
            Betweenness => self.fitted(task, Workload::Geodesics, subgraph.graph()),
            _ => task.quick(),
        };
        let subgraph = subgraph.clone();
        self.kept(task, move |study, work| {
            let graph = subgraph.graph();
            let digraph = subgraph.digraph();
            let degree = |node: u32| match (measure, digraph) {
                (OutDegree, Some(digraph)) => digraph.out_degree(node),
                (InDegree, Some(digraph)) => digraph.in_degree(node),
                _ => graph.degree(node),
            };
            let values = match measure {
                Degree | OutDegree | InDegree => {
                    graph.nodes().map(|node| degree(node) as f64).collect()
                }
                PageRank => digraph.map_or_else(|| pagerank::pagerank(graph), directed::pagerank),
                Clustering => triangles::clustering(graph),
                CCentrality => study.core(&subgraph)?.centrality.clone(),
                CoreProbability => study.core(&subgraph)?.probability.clone(),
                Community => study
                    .communities(&subgraph)?
                    .membership
                    .iter()
                    .map(|&group| f64::from(group + 1))
                    .collect(),
                Closeness | Betweenness => {
                    let (sources, progress) = (study.sources(), work.progress());
                    let estimate = match (measure, digraph) {
                        (Closeness, Some(digraph)) => {
                            directed::closeness(digraph, sources, progress)
                        }
                        (Closeness, None) => paths::closeness(graph, sources, progress),
                        (_, Some(digraph)) => {
                            directed::node_betweenness(digraph, sources, progress)
                        }
                        (_, None) => paths::node_betweenness(graph, sources, progress),
                    }?;
                    return Ok(NodeValues {
                        values: estimate.value,
                        std_error: estimate.std_error,
                    });
                }
            };
            Ok(NodeValues { values, std_error: None })
        })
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
        let task = subgraph.task("c-core", self.convexity_key());
        let task = self.fitted(task, Workload::Convexity, subgraph.graph());
        let (subgraph, settings) = (subgraph.clone(), self.convexity_settings());
        self.engine.kept(task, move |work| {
            Ok(convexity::core(subgraph.graph(), settings, work.progress())?)
        })
    }

    /// The smallest set that holds these nodes and every shortest path between its members, sorted.
    pub fn hull(&self, subgraph: &Subgraph, nodes: &[u32]) -> Result<Arc<Vec<u32>>> {
        let task = self.fitted(subgraph.task("hull", nodes), Workload::Convexity, subgraph.graph());
        let (subgraph, nodes) = (subgraph.clone(), nodes.to_vec());
        self.engine.measured(task, move |work| {
            let mut hull = convexity::hull(subgraph.graph(), &nodes, work.progress())?;
            hull.sort_unstable();
            Ok(hull)
        })
    }
}
