//! Results as networks and tables in the file's own order and names.

use super::{Extraction, Ranking, Study, Subgraph, all, scoring::Scores};
use crate::Table;
use netspine_formats::{Attribute, Network, Value};
use netspine_messages::Result;
use std::borrow::Cow;

impl Study {
    /// A subgraph with all the names, weights and attributes that were read.
    pub fn network_of(&self, subgraph: &Subgraph) -> Cow<'_, Network> {
        let network = self.dataset.network();
        if subgraph.edge_count() == network.edges.len() {
            return Cow::Borrowed(network);
        }
        let keep: Vec<bool> = self
            .dataset
            .edges_in_file_order()
            .into_iter()
            .map(|edge| subgraph.keeps(edge as usize))
            .collect();
        Cow::Owned(network.with_edges(&keep))
    }

    /// The whole network with the edge attributes `score` and `kept`, and the node attributes
    /// `community` and `backbone_community`, each also with `_name` after it.
    pub fn annotated_network(&self, extraction: &Extraction) -> Result<Network> {
        let partitions =
            all([&self.whole(), &extraction.subgraph].map(|subgraph| self.communities(subgraph)))?;
        let names =
            all([&self.whole(), &extraction.subgraph]
                .map(|subgraph| self.community_names(subgraph)))?;
        let mut network = self.dataset.network().clone();
        let nodes = self.dataset.nodes_in_file_order();
        for (name, partition) in ["community", "backbone_community"].into_iter().zip(&partitions) {
            let community = |&node: &u32| {
                Some(Value::Integer(i64::from(partition.membership[node as usize]) + 1))
            };
            network.add_node_attribute(Attribute::new(name, nodes.iter().map(community)));
        }
        for (side, column) in ["community_name", "backbone_community_name"].into_iter().enumerate()
        {
            let name = |&node: &u32| {
                Table::text(&names[side][partitions[side].membership[node as usize] as usize])
            };
            network.add_node_attribute(Attribute::new(column, nodes.iter().map(name)));
        }
        let edges = self.dataset.edges_in_file_order();
        let edges = edges.iter().map(|&edge| edge as usize);
        let scores = extraction.ranking.scores();
        network.add_edge_attribute(Attribute::new(
            "score",
            edges.clone().map(|edge| Some(Value::Float(scores[edge]))),
        ));
        network.add_edge_attribute(Attribute::new(
            "kept",
            edges.map(|edge| Some(Value::Boolean(extraction.subgraph.keeps(edge)))),
        ));
        Ok(network)
    }

    /// Each edge's `source`, `target` and `score`, its `signed_weight` if signs were removed, and
    /// the typical `std_error` of sampled scores.
    pub fn score_table(&self, ranking: &Ranking) -> Table {
        self.table_of_scores(&ranking.scored)
    }

    pub(super) fn table_of_scores(&self, scores: &Scores) -> Table {
        let network = self.dataset.network();
        let columns = self.columns_of_scores(scores);
        let mut table = Table::new(["source", "target"]);
        table.columns.extend(columns.iter().map(|&(name, _)| name.to_owned()));
        for (row, ends) in network.edges.iter().enumerate() {
            let names = ends.map(|end| Table::text(&network.names[end as usize]));
            let numbers = columns.iter().map(|(_, numbers)| Some(Value::Float(numbers[row])));
            table.rows.push(names.into_iter().chain(numbers).collect());
        }
        table
    }

    /// The columns of [`Study::score_table`] after the two of names.
    #[doc(hidden)]
    pub fn score_columns(&self, ranking: &Ranking) -> Vec<(&'static str, Vec<f64>)> {
        self.columns_of_scores(&ranking.scored)
    }

    pub(super) fn columns_of_scores(&self, scores: &Scores) -> Vec<(&'static str, Vec<f64>)> {
        let edges = self.dataset.edges_in_file_order();
        let edges = || edges.iter().map(|&edge| edge as usize);
        let mut columns = vec![("score", edges().map(|edge| scores.values[edge]).collect())];
        if self.dataset.is_signed() {
            let signed = edges().map(|edge| self.dataset.signed_weight(edge).unwrap_or(1.0));
            columns.push(("signed_weight", signed.collect()));
        }
        columns.extend(scores.std_error.map(|error| ("std_error", vec![error; edges().len()])));
        columns
    }

    /// Each `node` with its `community`, numbered from 1 by decreasing size.
    pub fn membership_table(&self, subgraph: &Subgraph) -> Result<Table> {
        let partition = self.communities(subgraph)?;
        let mut table = Table::new(["node", "community"]);
        for node in self.dataset.nodes_in_file_order() {
            let community = Value::Integer(i64::from(partition.membership[node as usize]) + 1);
            table.rows.push(vec![Table::text(self.dataset.name(node)), Some(community)]);
        }
        Ok(table)
    }

    /// Adds the column `community_name` to a table that has a row for each node, in the file's order.
    #[doc(hidden)]
    pub fn with_community_column(&self, mut table: Table, subgraph: &Subgraph) -> Result<Table> {
        let (partition, names) = (self.communities(subgraph)?, self.community_names(subgraph)?);
        table.columns.push("community_name".to_owned());
        for (row, node) in table.rows.iter_mut().zip(self.dataset.nodes_in_file_order()) {
            row.push(Table::text(&names[partition.membership[node as usize] as usize]));
        }
        Ok(table)
    }
}
