//! `inspect`: what each column of a file holds, and the networks that could be made of it.

use crate::cli::output::{Style, TableOutput};
use crate::cli::runner::Runner;
use crate::options::shell::command_text;
use crate::options::{Choice, Reading, Subject, Usual};
use crate::readings::{self, Tried};
use crate::stderr::say;
use clap::Args;
use netspine_engine::messages::Code;
use netspine_engine::number::counted;
use netspine_engine::{Dataset, Engine, Input, Result, Table, Workspace};
use netspine_formats::{InspectedColumn, Inspection, Preview, PreviewColumn, Role, Value};
use serde_json::json;

/// The text shows no more columns, so that the readings stay in view.
const LISTED_COLUMNS: usize = 60;
const LONGEST_EXAMPLE: usize = 20;
/// The file is read several times, so what comes through a pipe must be kept.
const REVISION: u64 = 1;

#[derive(Args)]
pub struct Inspect {
    /// Print only the role of each column, for the Python and R packages
    #[arg(long, hide = true)]
    roles: bool,
    #[command(flatten)]
    output: TableOutput,
    #[command(flatten)]
    subject: Subject,
}

/// A network that the file gives.
struct Offer {
    description: String,
    arguments: Vec<String>,
    nodes: usize,
    edges: usize,
}

impl Offer {
    fn new(description: String, arguments: Vec<String>, dataset: &Dataset) -> Self {
        Self {
            description,
            arguments,
            nodes: dataset.graph().node_count(),
            edges: dataset.edges().len(),
        }
    }
}

impl Inspect {
    pub fn run(self) -> Result<()> {
        let request = self.subject.request(&Choice::default(), Usual::network())?;
        let destination = self.output.destination(request.sources(), Style::Text)?;
        let workspace = &request.workspace;
        let mut runner = Runner::new(self.subject.setup.effort.jobs(|| {})?);
        if self.roles {
            let preview = runner.ask(|engine| engine.preview(&workspace.input, REVISION))?;
            return destination.json(&roles(&preview));
        }
        let inspection = runner.ask(|engine| engine.inspection(&workspace.input, REVISION))?;
        if !workspace.narrowing.is_empty() {
            say(Code::Remark, "inspect describes the whole file, and applies no filter");
        }
        let offers = offers(&mut runner, workspace, &inspection)?;
        match destination.style {
            Style::Json => destination.json(&as_json(&inspection, &offers)),
            Style::Text if inspection.columns.is_empty() => {
                destination.lines(offer_lines(&workspace.input, &offers))
            }
            Style::Text => {
                let listed = &inspection.columns[..inspection.columns.len().min(LISTED_COLUMNS)];
                let remarks = [
                    vec![extent(&inspection), String::new()],
                    offer_lines(&workspace.input, &offers),
                ];
                destination.table_with_remarks(&table(listed), remarks.concat())
            }
            _ => destination.table(&table(&inspection.columns)),
        }
    }
}

/// The readings that work. If none of them is what the file gives as it is, that is one too.
fn offers(
    runner: &mut Runner,
    workspace: &Workspace,
    inspection: &Inspection,
) -> Result<Vec<Offer>> {
    let given = Reading::flags(&workspace.input);
    let mut offers = Vec::new();
    for reading in &inspection.readings {
        let try_out =
            |engine: &Engine| readings::try_out(engine, workspace, REVISION, reading.clone());
        if let Some(Tried { reading, dataset }) = runner.ask(try_out)? {
            offers.push(Offer::new(
                reading.text(),
                [&given[..], &reading.arguments()].concat(),
                &dataset,
            ));
        }
    }
    match runner.ask(|engine| engine.dataset(&workspace.input, REVISION)) {
        Ok(dataset) => {
            let is_plain = dataset.diagnostics().iter().all(|one| one.code() != Code::Guessed);
            let is_two_mode = dataset.network().node_attribute("mode").is_some();
            let words =
                if is_two_mode { "take it as a two-mode network" } else { "take it as it is" };
            let as_it_is = Offer::new(words.to_owned(), given, &dataset);
            let is_listed = offers
                .iter()
                .any(|other| (other.nodes, other.edges) == (as_it_is.nodes, as_it_is.edges));
            if offers.is_empty() || (is_plain && !is_listed) {
                let is_doubtful =
                    is_two_mode || dataset.diagnostics().iter().any(readings::spoils_the_weights);
                offers.insert(if is_doubtful { offers.len() } else { 0 }, as_it_is);
            }
        }
        Err(error) if offers.is_empty() && inspection.columns.is_empty() => return Err(error),
        Err(error) if offers.is_empty() => say(Code::Remark, error.diagnostic().text()),
        Err(_) => {}
    }
    Ok(offers)
}

fn table(columns: &[InspectedColumn]) -> Table {
    let mut table = Table::new(["column", "kind", "distinct", "missing", "first value", "remark"]);
    for column in columns {
        let mut example: String = column.example.chars().take(LONGEST_EXAMPLE).collect();
        if example.len() < column.example.len() {
            example.push('…');
        }
        let cells = [
            Value::Text(column.name.clone()),
            Value::Text(column.kind.name().to_owned()),
            Value::Integer(column.distinct as i64),
            Value::Integer(column.missing as i64),
            Value::Text(example),
            Value::Text(column.remark.clone()),
        ];
        table.rows.push(cells.map(Some).into());
    }
    table
}

fn extent(inspection: &Inspection) -> String {
    let (rows, columns) =
        (counted(inspection.rows, "row"), counted(inspection.columns.len(), "column"));
    let mut words = match inspection.has_more_rows {
        true => format!("The table has {columns}. The counts are those of its first {rows}."),
        false => format!("The table has {rows} and {columns}."),
    };
    if inspection.columns.len() > LISTED_COLUMNS {
        words += " To see all columns, add --to csv.";
    }
    words
}

fn offer_lines(input: &Input, offers: &[Offer]) -> Vec<String> {
    let files = input.files().map(|file| file.display().to_string());
    let start: Vec<String> = std::iter::once("netspine".to_owned()).chain(files).collect();
    let mut lines = Vec::new();
    for offer in offers {
        let size = format!("{}, {}", counted(offer.nodes, "node"), counted(offer.edges, "edge"));
        lines.push(format!("To {} ({size}):", offer.description));
        lines.push(format!("  {}", command_text([&start[..], &offer.arguments].concat())));
    }
    if offers.is_empty() {
        lines.push(
            "No network was found in it. --source and --target choose the ends of edges."
                .to_owned(),
        );
    }
    lines
}

fn roles(preview: &Preview) -> serde_json::Value {
    let name = |column: &PreviewColumn| match column.role {
        Role::Source => "source",
        Role::Target => "target",
        Role::Authors => "authors",
        _ => "other",
    };
    json!({
        "roles": preview.columns.iter().map(name).collect::<Vec<_>>(),
        "is_matrix": preview.is_matrix,
    })
}

fn as_json(inspection: &Inspection, offers: &[Offer]) -> serde_json::Value {
    let column = |column: &InspectedColumn| {
        json!({
            "name": column.name,
            "kind": column.kind.name(),
            "distinct": column.distinct,
            "missing": column.missing,
            "remark": column.remark,
        })
    };
    let reading = |offer: &Offer| json!({"description": offer.description, "arguments": offer.arguments, "nodes": offer.nodes, "edges": offer.edges});
    json!({
        "rows": inspection.rows,
        "has_more_rows": inspection.has_more_rows,
        "columns": inspection.columns.iter().map(column).collect::<Vec<_>>(),
        "readings": offers.iter().map(reading).collect::<Vec<_>>(),
    })
}
