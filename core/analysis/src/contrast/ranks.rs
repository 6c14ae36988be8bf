//! The nodes that a backbone makes more central, or less.

use crate::{NodeMeasure, NodeValues, Study, Subgraph, Table, all};
use netspine_dataset::Dataset;
use netspine_formats::Value;
use netspine_jobs::{Answered, Question, Task, Work};
use netspine_messages::Result;
use std::cmp::Reverse;
use std::sync::Arc;

const MEASURES: [NodeMeasure; 4] =
    [NodeMeasure::Degree, NodeMeasure::PageRank, NodeMeasure::Closeness, NodeMeasure::Betweenness];

/// Only a node that ranks this high on one side counts. Further down, nearly equal values shuffle freely.
const TOP: usize = 20;

impl Study {
    /// For each `measure`, the `node`s whose rank changes, the largest `change` first. A rank is the
    /// number of nodes that are at least as central, and one of the two is within the first 20.
    pub fn rank_changes(&self, subgraph: &Subgraph) -> Result<Arc<Table>> {
        let sides = [self.whole(), subgraph.clone()];
        let of_both =
            |measure| all(sides.iter().map(|side| self.answered_node_values(side, measure)));
        let values = all(MEASURES.map(of_both))?;
        self.ask(RankChanges { dataset: self.dataset.clone(), values })
    }
}

#[derive(Hash)]
struct RankChanges {
    dataset: Arc<Dataset>,
    /// For each of the measures, the values in the network and in the backbone.
    values: Vec<Vec<Answered<NodeValues>>>,
}

impl Question for RankChanges {
    type Answer = Table;

    fn task(&self) -> Task {
        Task::called("comparing ranks").quick()
    }

    fn compute(self, _: &Work) -> Result<Table> {
        let mut table =
            Table::new(["measure", "node", "network_rank", "backbone_rank", "change", "sampled"]);
        for (measure, values) in MEASURES.iter().zip(&self.values) {
            let before = ranks(&values[0].values);
            let after = ranks(&values[1].values);
            let change = |node: usize| before[node] as i64 - after[node] as i64;
            let mut nodes: Vec<usize> = (0..before.len())
                .filter(|&node| before[node].min(after[node]) <= TOP && change(node) != 0)
                .collect();
            nodes.sort_by_key(|&node| Reverse(change(node).abs()));
            let is_sampled = values.iter().any(|side| side.std_error.is_some());
            for node in nodes {
                let names =
                    [measure.name(), self.dataset.display_name(node as u32)].map(Table::text);
                let numbers =
                    [before[node] as i64, after[node] as i64, change(node)].map(Value::Integer);
                let rest = numbers.into_iter().chain([Value::Boolean(is_sampled)]).map(Some);
                table.rows.push(names.into_iter().chain(rest).collect());
            }
        }
        Ok(table)
    }
}

fn ranks(values: &[f64]) -> Vec<usize> {
    /// Values that differ by less than this share are equal but for rounding.
    const ROUNDING: f64 = 1e-9;
    let mut descending = values.to_vec();
    descending.sort_by(|a, b| b.total_cmp(a));
    let rank = |value: &f64| descending.partition_point(|other| *other >= value * (1.0 - ROUNDING));
    values.iter().map(rank).collect()
}
