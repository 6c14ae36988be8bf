//! Which blocks and cliques have a row, and in what order.

use backbone_api::Graph;
use netspine_engine::{Dataset, Subgraph, Table};
use netspine_formats::Value;
use netspine_graph::outline::Outline;
use std::cmp::Reverse;
use std::collections::BTreeSet;

/// In the tree, a block shows only its largest cliques, so that its branches stay in sight.
const CLIQUES_IN_TREE: usize = 5;

/// A block, or one of the cliques within it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Row {
    pub block: u32,
    pub clique: Option<usize>,
    pub depth: usize,
}

impl Row {
    pub fn nodes(self, outline: &Outline) -> &[u32] {
        let block = &outline.blocks[self.block as usize];
        self.clique.map_or(&block.nodes, |clique| &block.cliques.members[clique])
    }

    /// Its nodes that have ties beyond it in the graph, and the others.
    pub fn joining_and_others(self, outline: &Outline, graph: &Graph) -> (Vec<u32>, Vec<u32>) {
        let block = &outline.blocks[self.block as usize];
        let nodes = self.nodes(outline);
        if self.clique.is_some() || block.is_clique() {
            return nodes.iter().partition(|&&node| graph.degree(node) >= nodes.len());
        }
        let joints =
            block.children.iter().filter_map(|&child| outline.blocks[child as usize].joint);
        let cut_nodes: BTreeSet<u32> = joints.chain(block.joint).map(|joint| joint.node).collect();
        nodes.iter().partition(|node| cut_nodes.contains(node))
    }

    /// Whether anything lies below it in the tree.
    pub fn can_unfold(self, outline: &Outline) -> bool {
        let block = &outline.blocks[self.block as usize];
        self.clique.is_none() && !(block.children.is_empty() && block.cliques.members.is_empty())
    }
}

/// The roots start unfolded, and all other blocks folded.
pub fn is_unfolded(outline: &Outline, toggled: &BTreeSet<u32>, block: u32) -> bool {
    outline.blocks[block as usize].joint.is_none() != toggled.contains(&block)
}

pub fn as_tree(outline: &Outline, toggled: &BTreeSet<u32>) -> Vec<Row> {
    let row = |depth| move |&block: &u32| Row { block, clique: None, depth };
    let mut rows = Vec::new();
    let mut waiting: Vec<Row> = outline.roots.iter().rev().map(row(0)).collect();
    while let Some(next) = waiting.pop() {
        rows.push(next);
        if is_unfolded(outline, toggled, next.block) {
            let block = &outline.blocks[next.block as usize];
            let depth = next.depth + 1;
            let cliques = 0..block.cliques.members.len().min(CLIQUES_IN_TREE);
            rows.extend(cliques.map(|clique| Row { clique: Some(clique), depth, ..next }));
            waiting.extend(block.children.iter().rev().map(row(depth)));
        }
    }
    rows
}

/// Every block and clique that has a node that `matches`, the largest first.
pub fn by_size(outline: &Outline, matches: &[bool], only_cliques: bool) -> Vec<Row> {
    let mut rows = Vec::new();
    for (number, block) in (0..).zip(&outline.blocks) {
        let row = |clique| Row { block: number, clique, depth: 0 };
        rows.extend((!only_cliques || block.is_clique()).then(|| row(None)));
        rows.extend((0..block.cliques.members.len()).map(Some).map(row));
    }
    rows.retain(|row| row.nodes(outline).iter().any(|&node| matches[node as usize]));
    rows.sort_by_key(|row| Reverse(row.nodes(outline).len()));
    rows
}

/// A row for each clique, the largest first.
pub fn clique_table(dataset: &Dataset, subgraph: &Subgraph, outline: &Outline) -> Table {
    let whole_number = |count: usize| Some(Value::Integer(count as i64));
    let names = |nodes: &[u32]| {
        let names: Vec<&str> = nodes.iter().map(|&node| dataset.name(node)).collect();
        Table::text(&names.join("; "))
    };
    let mut table = Table::new(["size", "block", "joined_by", "nodes"]);
    for row in by_size(outline, &vec![true; subgraph.graph().node_count()], true) {
        let nodes = row.nodes(outline);
        let (joining, _) = row.joining_and_others(outline, subgraph.graph());
        let block = row.block as usize + 1;
        table.rows.push(vec![
            whole_number(nodes.len()),
            whole_number(block),
            names(&joining),
            names(nodes),
        ]);
    }
    table
}
