//! A backbone's blocks, and the nodes that join them.

use super::{Study, Subgraph};
use crate::Table;
use netspine_formats::Value;
use netspine_graph::outline::Outline;
use netspine_graph::scratch::Workload;
use netspine_jobs::{Question, Task, Work};
use netspine_messages::Result;
use std::sync::Arc;

#[derive(Hash)]
struct FindBlocks(Subgraph);

impl Question for FindBlocks {
    type Answer = Outline;

    fn task(&self) -> Task {
        self.0.fitted_task("blocks", Workload::Linear).with_most_threads(1)
    }

    fn compute(self, work: &Work) -> Result<Outline> {
        Ok(Outline::of(self.0.graph(), work.progress())?)
    }
}

impl Study {
    /// The tree of the blocks of the network or a backbone.
    pub fn outline(&self, subgraph: &Subgraph) -> Result<Arc<Outline>> {
        self.ask(FindBlocks(subgraph.clone()))
    }

    /// A row for each block, numbered from 1 by decreasing size.
    pub fn block_table(&self, outline: &Outline) -> Table {
        let whole_number = |count: usize| Some(Value::Integer(count as i64));
        let names = |nodes: &[u32]| {
            let names: Vec<&str> = nodes.iter().map(|&node| self.dataset.name(node)).collect();
            Table::text(&names.join("; "))
        };
        let mut table = Table::new([
            "block",
            "size",
            "edges",
            "density",
            "clique",
            "parent",
            "joined_at",
            "nodes",
            "largest_clique",
        ]);
        for (position, block) in outline.blocks.iter().enumerate() {
            table.rows.push(vec![
                whole_number(position + 1),
                whole_number(block.nodes.len()),
                whole_number(block.edge_count),
                Some(Value::Float(block.density())),
                Some(Value::Boolean(block.is_clique())),
                block.joint.and_then(|joint| whole_number(joint.parent as usize + 1)),
                block.joint.and_then(|joint| names(&[joint.node])),
                names(&block.nodes),
                block.cliques.members.first().and_then(|clique| names(clique)),
            ]);
        }
        table
    }
}
