//! `experiment`: one of the paper's analyses, as a table or a figure.

use super::failures::fail_if_any;
use crate::cli::output::needs_picture;
use crate::cli::output::{Style, TableOutput, write_picture};
use crate::cli::runner::Runner;
use crate::cli::runner::tell_note;
use crate::options::{Printing, Selection, Subject, Usual};
use crate::save;
use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use netspine_engine::messages::Flag;
use netspine_engine::{Error, Experiment as Kind, Result, Study, Table};
use serde_json::json;

/// Longer tables are for programs; on the screen they are thinned.
const MOST_TEXT_ROWS: usize = 250;

#[derive(Args)]
pub struct Experiment {
    /// The analysis
    #[arg(value_parser = kinds())]
    kind: Kind,
    /// The table to write, if not the main one
    ///
    /// JSON holds them all.
    #[arg(long, value_name = "NAME")]
    table: Option<String>,
    /// The figure for -o OUT.svg, if not the main one
    #[arg(long, value_name = "NAME")]
    figure: Option<String>,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    output: TableOutput,
    #[command(flatten)]
    printing: Printing,
    #[command(flatten)]
    subject: Subject,
}

fn kinds() -> impl TypedValueParser<Value = Kind> {
    let values = Kind::ALL.iter().map(|kind| PossibleValue::new(kind.name()).help(kind.summary()));
    PossibleValuesParser::new(values).try_map(|name| name.parse::<Kind>())
}

impl Experiment {
    pub fn run(self) -> Result<()> {
        // The paper rewires networks, not their backbones.
        let usual =
            if self.kind == Kind::Rewiring { Usual::network() } else { Usual::comparison() };
        let usual = Usual { repeats: self.kind.default_repeats(), ..usual };
        let mut request = self.subject.request(&self.selection.choice()?, usual)?;
        let input = request.sources();
        let width = self.output.width(&self.printing)?;
        let destination = match self.output.picture() {
            Some(path) => save::check(&input, path).map(|()| None)?,
            None if self.figure.is_some() => {
                return Err(needs_picture(Flag("figure")));
            }
            None => Some(self.output.destination(input.clone(), Style::Text)?),
        };
        let (mut runner, study) = Runner::open(&self.subject.setup, &mut request)?;
        let variants = request.workspace.variants();
        let findings = runner.complete(|| study.experiment(self.kind, &variants))?;
        for note in &findings.diagnostics {
            tell_note(note.clone());
        }
        if let Some(path) = self.output.picture() {
            let figures: Vec<_> =
                findings.figures.iter().map(|figure| (figure.name.as_str(), figure)).collect();
            let svg = netspine_report::figure_for_print(
                choose("figure", &self.figure, &figures)?,
                width,
            )?;
            write_picture(&input, path, &svg.into(), width)?;
        }
        let tables: Vec<_> =
            findings.tables.iter().map(|(name, table)| (name.as_str(), table)).collect();
        match destination {
            Some(destination) if destination.style == Style::Json => {
                let tables: serde_json::Map<_, _> = tables
                    .iter()
                    .map(|&(name, table)| (name.to_owned(), table.to_json()))
                    .collect();
                let settings = study.settings();
                destination.json(&json!({"experiment": self.kind.name(), "seed": settings.seed, "repeats": settings.repeats, "tables": tables, "notes": findings.notes}))?;
            }
            Some(destination) if destination.style == Style::Text => {
                let (table, remarks) = for_reading(choose("table", &self.table, &tables)?, &study);
                destination.table_with_remarks(&table, remarks)?;
            }
            Some(destination) => destination.table(choose("table", &self.table, &tables)?)?,
            None => {}
        }
        fail_if_any(&findings.failures)
    }
}

fn choose<'a, T>(kind: &str, name: &Option<String>, offered: &[(&str, &'a T)]) -> Result<&'a T> {
    let found = offered.iter().find(|(other, _)| name.as_deref().is_none_or(|name| name == *other));
    let names = offered.iter().map(|&(name, _)| name);
    found
        .map(|&(_, item)| item)
        .ok_or_else(|| Error::unknown(kind, name.as_deref().unwrap_or("to draw"), names))
}

fn for_reading(table: &Table, study: &Study) -> (Table, Vec<String>) {
    let mut shown = table.with_errors_inline();
    let mut remarks = Vec::new();
    let has_errors = table.columns.iter().any(|name| name.ends_with("std_error"));
    if study.settings().repeats > 1 && has_errors {
        remarks.push(format!(
            "Means of {} repeats; ± is the standard error.",
            study.settings().repeats
        ));
    }
    if shown.rows.len() > MOST_TEXT_ROWS {
        // Curves change fastest at their start, so each name keeps its first rows and then ever fewer.
        let mut position = 0usize;
        let is_shown = |(at, row): &(usize, &Vec<_>)| {
            position = if *at > 0 && table.rows[at - 1][0] == row[0] { position + 1 } else { 0 };
            position <= 15 || position.is_power_of_two()
        };
        shown.rows =
            shown.rows.iter().enumerate().filter(is_shown).map(|(_, row)| row.clone()).collect();
        remarks.push(format!(
            "{} of {} rows; --to csv writes them all.",
            shown.rows.len(),
            table.rows.len()
        ));
    }
    (shown, remarks)
}
