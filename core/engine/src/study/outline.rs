//! A backbone's blocks, and the nodes that join them.

use super::{Study, Subgraph};
use crate::{HeapBytes, Result, Table};
use netspine_formats::Value;
use netspine_graph::outline::{Outline, OutlineBlock};
use netspine_graph::scratch::Workload;
use std::sync::Arc;

impl HeapBytes for OutlineBlock {
    fn heap_bytes(&self) -> usize {
        self.nodes.heap_bytes() + self.children.heap_bytes() + self.cliques.members.heap_bytes()
    }
}

impl HeapBytes for Outline {
    fn heap_bytes(&self) -> usize {
        self.blocks.heap_bytes() + self.roots.heap_bytes()
    }
}

impl Study {
    /// The tree of the blocks of the network or a backbone.
    pub fn outline(&self, subgraph: &Subgraph) -> Result<Arc<Outline>> {
        let task = self.fitted(subgraph.task("blocks", ()), Workload::Linear, subgraph.graph());
        let subgraph = subgraph.clone();
        self.engine.measured(task.with_most_threads(1), move |work| {
            Ok(Outline::of(subgraph.graph(), work.progress())?)
        })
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
