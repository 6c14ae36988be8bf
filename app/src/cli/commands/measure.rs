//! `stats`, `convexity` and `nodes`: one network or backbone, measured.

use super::compare::check_metrics;
use super::target::{Opened, Target};
use crate::cli::output::{Style, TableOutput};
use crate::stderr::say;
use clap::Args;
use netspine_engine::messages::{Code, flag::EXACT, text};
use netspine_engine::{Measurement, Metric, Result, Study, Table, all, number};
use netspine_formats::Value;
use netspine_report::json;
use serde_json::json;

pub fn with_notes(mut object: serde_json::Value, notes: Option<Vec<String>>) -> serde_json::Value {
    if let Some(notes) = notes {
        object["notes"] = notes.into();
    }
    object
}

#[derive(Args)]
pub struct Stats {
    /// Compute only these, by their JSON names
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    metrics: Vec<Metric>,
    #[command(flatten)]
    output: TableOutput,
    #[command(flatten)]
    target: Target,
}

impl Stats {
    pub fn run(self) -> Result<()> {
        let request = self.target.request()?;
        let destination = self.output.destination(request.sources(), Style::Text)?;
        check_metrics(&request, &self.metrics)?;
        let Opened { mut runner, study, subgraph, notes } = self.target.open(request)?;
        let metrics = if self.metrics.is_empty() { study.stats() } else { self.metrics };
        let cells = runner
            .complete(|| all(metrics.iter().map(|&metric| study.measure(&subgraph, metric))))?;
        let cells = metrics.into_iter().zip(cells);
        match destination.style {
            Style::Json => {
                let fields = json::measurements(cells.map(|(metric, cell)| (metric, Some(cell))));
                destination.json(&with_notes(fields.into(), notes))
            }
            style => destination.table(&metric_rows(&study, cells, style)),
        }
    }
}

fn metric_rows(
    study: &Study,
    cells: impl Iterator<Item = (Metric, Measurement)>,
    style: Style,
) -> Table {
    let is_data = style.is_data();
    let mut table = Table::new(if is_data {
        ["metric", "value", "std_error"]
    } else {
        ["metric", "value", "meaning"]
    });
    for (metric, cell) in cells {
        let [value, remark] = match is_data {
            true => [cell.value.map(|value| metric.typed(value)), cell.std_error.map(Value::Float)],
            false => {
                [Table::text(&cell.text_with_spread(metric)), Table::text(study.meaning(metric))]
            }
        };
        table.rows.push(vec![Table::text(metric.name()), value, remark]);
    }
    table
}

#[derive(Args)]
pub struct Convexity {
    #[command(flatten)]
    output: TableOutput,
    #[command(flatten)]
    target: Target,
}

impl Convexity {
    const METRICS: [Metric; 3] =
        [Metric::Convexity, Metric::CorrectedConvexity, Metric::LccFraction];

    pub fn run(self) -> Result<()> {
        let mut request = self.target.request()?;
        // The curve takes every run anyway, and X is to come from as many.
        request.workspace.settings.makes_all_runs = true;
        let destination = self.output.destination(request.sources(), Style::Text)?;
        let Opened { mut runner, study, subgraph, notes } = self.target.open(request)?;
        let measure = || all(Self::METRICS.map(|metric| study.measure(&subgraph, metric)));
        let runs = study.settings().runs;
        // The curve costs more than X does, and the text does not show it.
        if destination.style == Style::Text {
            let rows = metric_rows(
                &study,
                Self::METRICS.into_iter().zip(runner.complete(measure)?),
                Style::Text,
            );
            let remark = format!(
                "Mean of {}. For the curve s(t), add --json or --to csv.",
                number::counted(runs, "run")
            );
            return destination.table_with_remarks(&rows, vec![remark]);
        }
        let (cells, expansion) = runner.complete(|| {
            let (cells, expansion) = (measure(), study.expansion(&subgraph));
            Ok((cells?, expansion?))
        })?;
        if destination.style == Style::Json {
            let std_error =
                if cells[0].is_sampled { cells[0].std_error } else { cells[0].value.map(|_| 0.0) };
            let fields = json!({
                "convexity": cells[0].value,
                "corrected_convexity": cells[1].value,
                "std_error": std_error,
                "lcc_fraction": cells[2].value,
                "runs": runs,
                "expansion": expansion.mean,
            });
            return destination.json(&with_notes(fields, notes));
        }
        let mut table = Table::new(["step", "size", "size_std_error"]);
        for (step, (&size, &error)) in (0..).zip(expansion.mean.iter().zip(&expansion.std_error)) {
            let error = (runs > 1).then_some(Value::Float(error));
            table.rows.push(vec![Some(Value::Integer(step)), Some(Value::Float(size)), error]);
        }
        destination.table(&table)
    }
}

#[derive(Args)]
pub struct Nodes {
    #[command(flatten)]
    output: TableOutput,
    #[command(flatten)]
    target: Target,
}

impl Nodes {
    pub fn run(self) -> Result<()> {
        let request = self.target.request()?;
        let destination = self.output.destination(request.sources(), Style::Csv)?;
        let Opened { mut runner, study, subgraph, .. } = self.target.open(request)?;
        let table = runner
            .complete(|| study.with_community_column(study.node_table(&subgraph)?, &subgraph))?;
        if table.columns.iter().any(|column| column.ends_with("_std_error")) {
            say(
                Code::Estimate,
                text!(
                    "measures with a _std_error column are estimates from sampled sources; \
                     {} computes them all",
                    EXACT.on(),
                ),
            );
        }
        destination.table(&table)
    }
}
