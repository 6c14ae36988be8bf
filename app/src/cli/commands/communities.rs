//! `communities`: in two levels, or by the map equation in many.

use super::measure::with_notes;
use super::target::{Opened, Target};
use crate::cli::output::{Destination, Style, TableOutput};
use crate::text::wrapped;
use clap::Args;
use netspine_engine::messages::{Code, Flag, text};
use netspine_engine::{Clusters, Dataset, Error, Module, Result, Table};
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
        if self.multilevel && request.workspace.settings.clusters != Clusters::MapEquation {
            let fault = text!(
                "only the map equation has many levels; leave out {}, or try another {}",
                Flag("multilevel").off(),
                Flag("resolution")
            );
            return Err(Error::new(Code::Usage, fault));
        }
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
    let names = runner.complete(|| study.community_names(&subgraph))?;
    let membership = study.with_community_column(study.membership_table(&subgraph)?, &subgraph)?;
    let settings = study.settings();
    let modularity = runner.complete(|| study.modularity(&subgraph, 1.0))?;
    match destination.style {
        Style::Json => {
            let numbered = (1..)
                .zip(names.iter())
                .map(|(number, name): (u32, _)| (number.to_string(), name.as_str()));
            let mut fields = json!({
                "communities": partition.count,
                "codelength": partition.codelength,
                "membership": by_node(&membership, |row| Table::cell_json(&row[1])),
                "clusters": settings.clusters.name(),
                "modularity": modularity,
                "names": numbered.collect::<serde_json::Value>(),
            });
            if settings.clusters == Clusters::Leiden {
                let optimised =
                    runner.complete(|| study.modularity(&subgraph, settings.resolution))?;
                fields["resolution"] = json!(settings.resolution);
                fields["modularity_at_resolution"] = json!(optimised);
            }
            destination.json(&with_notes(fields, notes))
        }
        Style::Text => {
            let mut table = Table::new(["community", "size", "name", "other leading members"]);
            let listed = subgraph.members(&partition).into_iter().zip(names.iter());
            for (number, (mut members, name)) in (1..).zip(listed).take(LISTED_COMMUNITIES) {
                let size = members.len();
                let is_in_name =
                    |node: u32| name.split("; ").any(|it| it == study.dataset().display_name(node));
                members.retain(|&node| !is_in_name(node));
                members.truncate(LISTED_MEMBERS / 2);
                table.rows.push(vec![
                    Some(Value::Integer(number)),
                    Some(Value::Integer(size as i64)),
                    Table::text(name),
                    leaders(study.dataset(), &members),
                ]);
            }
            let modularity = modularity.map(|value| format!(" Modularity: {value:.4}"));
            let at = if settings.resolution == 1.0 { "." } else { ", measured at resolution 1." };
            let summary = format!(
                "Communities: {}. Method: {}.{} Codelength: {:.4} bits. For every node's \
                 community, add --to csv.",
                partition.count,
                settings.clusters_in_words(),
                modularity.map(|text| text + at).unwrap_or_default(),
                partition.codelength
            );
            destination.table_with_remarks(&table, wrapped(&summary))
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
                table.rows.push(vec![
                    Some(Value::Text(module.name())),
                    Some(Value::Integer(module.members.len() as i64)),
                    leaders(study.dataset(), &module.members),
                    Some(Value::Integer(module.submodules as i64)),
                ]);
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

fn leaders(dataset: &Dataset, members: &[u32]) -> Option<Value> {
    let names: Vec<&str> =
        members.iter().take(LISTED_MEMBERS).map(|&node| dataset.display_name(node)).collect();
    Table::text(&names.join("; "))
}
