//! `communities`: the map equation's, in two levels or in many.

use super::measure::with_notes;
use super::target::{Opened, Target};
use crate::cli::output::{Destination, Style, TableOutput};
use clap::Args;
use netspine_engine::{Dataset, Module, Result, Table};
use netspine_formats::Value;
use serde_json::json;

const LISTED_COMMUNITIES: usize = 20;
const LISTED_SUBMODULES: usize = 3;
const LISTED_MEMBERS: usize = 4;

#[derive(Args)]
pub struct Communities {
    /// Find communities within communities
    ///
    /// There are as many levels as shorten the codelength.
    #[arg(long)]
    multilevel: bool,
    #[command(flatten)]
    output: TableOutput,
    #[command(flatten)]
    target: Target,
}

impl Communities {
    pub fn run(self) -> Result<()> {
        let request = self.target.request()?;
        let destination = self.output.destination(request.sources(), Style::Text)?;
        let opened = self.target.open(request)?;
        if self.multilevel {
            in_many_levels(opened, &destination)
        } else {
            in_two_levels(opened, &destination)
        }
    }
}

fn in_two_levels(opened: Opened, destination: &Destination) -> Result<()> {
    let Opened { mut runner, study, subgraph, notes } = opened;
    let partition = runner.complete(|| study.communities(&subgraph))?;
    let membership = study.membership_table(&subgraph)?;
    match destination.style {
        Style::Json => {
            let fields = json!({
                "communities": partition.count,
                "codelength": partition.codelength,
                "membership": by_node(&membership, |row| Table::cell_json(&row[1])),
            });
            destination.json(&with_notes(fields, notes))
        }
        Style::Text => {
            let mut table = Table::new(["community", "size", "best-connected members"]);
            for (number, members) in
                (1..).zip(subgraph.members(&partition)).take(LISTED_COMMUNITIES)
            {
                table.rows.push(row(study.dataset(), Value::Integer(number), &members));
            }
            let summary = format!(
                "Communities: {}. Codelength: {:.4} bits. For every node's community, add --to csv.",
                partition.count, partition.codelength
            );
            destination.table_with_remarks(&table, vec![summary])
        }
        _ => destination.table(&membership),
    }
}

fn in_many_levels(opened: Opened, destination: &Destination) -> Result<()> {
    let Opened { mut runner, study, subgraph, notes } = opened;
    let modules = runner.complete(|| study.modules(&subgraph))?;
    let hierarchy = &modules.hierarchy;
    let paths = study.module_table(&modules);
    match destination.style {
        Style::Json => {
            let path = |row: &[Option<Value>]| {
                row[1..].iter().filter(|cell| cell.is_some()).map(Table::cell_json).collect()
            };
            let fields = json!({
                "communities": modules.top_count(),
                "codelength": hierarchy.codelength,
                "membership": by_node(&paths, |row| Table::cell_json(&row[1])),
                "levels": hierarchy.levels,
                "paths": by_node(&paths, path),
            });
            destination.json(&with_notes(fields, notes))
        }
        Style::Text => {
            let mut table = Table::new(["module", "size", "best-connected members", "submodules"]);
            let is_listed = |module: &&Module| match module.path[..] {
                [top] => top <= LISTED_COMMUNITIES,
                [top, within] => top <= LISTED_COMMUNITIES / 2 && within <= LISTED_SUBMODULES,
                _ => false,
            };
            for module in modules.outline.iter().filter(is_listed) {
                let mut cells = row(study.dataset(), Value::Text(module.name()), &module.members);
                cells.push(Some(Value::Integer(module.submodules as i64)));
                table.rows.push(cells);
            }
            let summary = format!(
                "Top modules: {}. Levels, with the nodes: {}. Codelength: {:.4} bits.",
                modules.top_count(),
                hierarchy.levels,
                hierarchy.codelength
            );
            let more = "These are the largest. For every node's modules, add --to csv.".to_owned();
            destination.table_with_remarks(&table, vec![summary, more])
        }
        _ => destination.table(&paths),
    }
}

/// A value for each row of a table, under the name in its first cell.
fn by_node(
    table: &Table,
    value: impl Fn(&[Option<Value>]) -> serde_json::Value,
) -> serde_json::Value {
    table.rows.iter().map(|row| (Table::cell_text(&row[0]), value(row))).collect()
}

fn row(dataset: &Dataset, number: Value, members: &[u32]) -> Vec<Option<Value>> {
    let names: Vec<&str> =
        members.iter().take(LISTED_MEMBERS).map(|&node| dataset.display_name(node)).collect();
    vec![Some(number), Some(Value::Integer(members.len() as i64)), Table::text(&names.join("; "))]
}
