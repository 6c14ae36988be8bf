//! `blocks`: a backbone as a tree of blocks.

use super::target::{Opened, Target};
use crate::cli::output::{Style, TableOutput};
use crate::outline::{cliques_caveat, members, summary};
use clap::Args;
use netspine_engine::{Dataset, Result, Table};
use netspine_formats::Value;
use netspine_graph::outline::Outline;
use netspine_report::json;

const LISTED_BLOCKS: usize = 15;
const LISTED_CLIQUES: usize = 5;
const LISTED_MEMBERS: usize = 5;

#[derive(Args)]
pub struct Blocks {
    #[command(flatten)]
    output: TableOutput,
    #[command(flatten)]
    target: Target,
}

impl Blocks {
    pub fn run(self) -> Result<()> {
        let request = self.target.request()?;
        let destination = self.output.destination(request.sources(), Style::Text)?;
        let Opened { mut runner, study, subgraph, .. } = self.target.open(request)?;
        let outline = runner.complete(|| study.outline(&subgraph))?;
        match destination.style {
            Style::Json => destination.json(&json::blocks(study.dataset(), &outline)),
            Style::Text => {
                let mut remarks = vec![format!("{}.", summary(&outline))];
                remarks.extend(outline.blocks.iter().find_map(cliques_caveat).map(String::from));
                remarks.push("For every block and member, add --to csv or --json.".to_owned());
                destination.table_with_remarks(&largest(study.dataset(), &outline), remarks)
            }
            _ => destination.table(&study.block_table(&outline)),
        }
    }
}

/// The largest blocks, each followed by its largest cliques unless it is one.
fn largest(dataset: &Dataset, outline: &Outline) -> Table {
    let count = |count: usize| Some(Value::Integer(count as i64));
    let names = |nodes: &[u32]| Table::text(&members(dataset, nodes, LISTED_MEMBERS));
    let blank = || Table::text("");
    let mut table =
        Table::new(["block", "size", "density", "hangs from", "best-connected members"]);
    for (number, block) in (1..).zip(&outline.blocks).take(LISTED_BLOCKS) {
        let density = match block.is_clique() {
            true => Table::text("clique"),
            false => Some(Value::Float(block.density())),
        };
        let joint = block
            .joint
            .map(|joint| format!("#{} at {}", joint.parent + 1, dataset.display_name(joint.node)));
        let joint = Table::text(joint.as_deref().unwrap_or("(root)"));
        let number = Table::text(&format!("#{number}"));
        table.rows.push(vec![
            number,
            count(block.nodes.len()),
            density,
            joint,
            names(&block.nodes),
        ]);
        let is_notable =
            |&(position, clique): &(usize, &Vec<u32>)| position == 0 || clique.len() > 3;
        for (_, clique) in
            block.cliques.members.iter().enumerate().filter(is_notable).take(LISTED_CLIQUES)
        {
            table.rows.push(vec![
                Table::text("  with"),
                count(clique.len()),
                Table::text("clique"),
                blank(),
                names(clique),
            ]);
        }
    }
    table
}
