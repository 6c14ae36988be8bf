//! `confidence`: how far a backbone would hold with other data, sizes or methods.

use super::named;
use crate::cli::output::{Destination, Style, TableOutput, needs_picture, write_picture};
use crate::cli::runner::Runner;
use crate::options::{Placing, Single, Subject, Usual, Varying};
use crate::save;
use crate::text::wrapped;
use clap::Args;
use clap::builder::{PossibleValue, TypedValueParser};
use netspine_engine::drawing::DrawingRequest;
use netspine_engine::messages::{Code, Flag, text};
use netspine_engine::{Confidence, ConfidenceTable, Error, Result, Study};
use netspine_report::{confidence_json, confidence_paragraph, requested_image};

/// So many rows of each table are in the summary.
const LISTED_TIES: usize = 20;
const LISTED_NODES: usize = 5;
const LISTED_COMMUNITIES: usize = 8;

#[derive(Args)]
pub struct Checking {
    /// Write this table in full: ties, nodes or communities
    ///
    /// By default, a file gets the table of edges. JSON holds all three, and -o OUT.svg draws the
    /// backbone with its doubtful edges faint.
    #[arg(long, value_name = "NAME", value_parser = tables(), hide_possible_values = true)]
    table: Option<ConfidenceTable>,
    #[command(flatten)]
    varying: Varying,
    #[command(flatten)]
    backbone: Single,
    #[command(flatten)]
    output: TableOutput,
    #[command(flatten)]
    placing: Placing,
    #[command(flatten)]
    subject: Subject,
}

fn tables() -> impl TypedValueParser<Value = ConfidenceTable> {
    named::one_of(ConfidenceTable::ALL.iter().map(|one| PossibleValue::new(one.name())))
}

impl Checking {
    pub fn run(self) -> Result<()> {
        let request = self.subject.request(&self.backbone.choice()?, Usual::saved_backbones())?;
        let mut request = request.varying(&self.varying)?;
        let (variant, input) = (request.required()?, request.sources());
        let destination = match self.output.picture() {
            Some(_) if self.table.is_some() => {
                let fault = text!("{} writes a table, not a drawing", Flag("table").off());
                return Err(Error::new(Code::Usage, fault));
            }
            Some(path) => save::check(&input, path).map(|()| None)?,
            None => {
                let layout = self.placing.mapping.layout.map(|_| Flag("layout"));
                if let Some(flag) = self.placing.flag_for_picture().or(layout) {
                    return Err(needs_picture(flag));
                }
                Some(self.output.destination(input.clone(), Style::Text)?)
            }
        };
        let (mut runner, study) = Runner::open(&self.subject.setup, &mut request)?;
        let extraction = runner.extract(&study, &variant)?;
        let resampling = request.workspace.confidence.unwrap_or_default();
        let confidence = runner.confidence(&study, &variant, resampling)?;
        if let Some(path) = self.output.picture() {
            let mut drawing = DrawingRequest::of_backbone(&variant.name(), extraction);
            drawing.confidence = Some(confidence.clone());
            study.apply_style(&self.placing.apply(&request.workspace.figure), &mut drawing)?;
            let image = runner.complete(|| requested_image(&study, &drawing))?;
            write_picture(&input, path, &image, drawing.style.width)?;
        }
        let Some(destination) = destination else { return Ok(()) };
        let kind = self.table.unwrap_or_default();
        match destination.style {
            Style::Json => {
                let mut json = runner.complete(|| confidence_json(&study, &confidence))?;
                if self.table.is_some() {
                    json["table"] = confidence.table(kind).to_json();
                }
                destination.json(&json)
            }
            Style::Text if self.table.is_none() => {
                destination.lines(runner.complete(|| summary(&destination, &study, &confidence))?)
            }
            style if style.is_data() => destination.table(&confidence.table(kind)),
            _ => destination.table(&confidence.shown_rows(kind, 0..confidence.row_count(kind))),
        }
    }
}

/// The findings, how to read them, the method, and the start of each table.
fn summary(
    destination: &Destination,
    study: &Study,
    confidence: &Confidence,
) -> Result<Vec<String>> {
    let mut parts = vec![wrapped(&format!("This is {}.", confidence.title()))];
    for (topic, text) in confidence.findings() {
        parts.push(wrapped(&format!("{topic}. {text}")));
    }
    parts.push(wrapped(&format!("Reading this. {}", confidence.caveats().join(" "))));
    let (paragraph, references) = confidence_paragraph(study, confidence)?;
    parts.push(wrapped(&format!("Methods. {paragraph}")));
    let numbered =
        (1..).zip(references).flat_map(|(number, work)| wrapped(&format!("[{number}] {work}")));
    parts.push(numbered.collect());

    let kept = confidence.backbone().edge_count();
    // Of many ties, the best and the worst supported are shown.
    let is_listed = |&row: &usize| row < LISTED_TIES / 2 || row + LISTED_TIES / 2 >= kept;
    let first = |kind, most: usize| (0..confidence.row_count(kind).min(most)).collect::<Vec<_>>();
    for (kind, rows) in [
        (ConfidenceTable::Ties, (0..kept).filter(is_listed).collect()),
        (ConfidenceTable::Nodes, first(ConfidenceTable::Nodes, LISTED_NODES)),
        (ConfidenceTable::Communities, first(ConfidenceTable::Communities, LISTED_COMMUNITIES)),
    ] {
        let (listed, all) = (rows.len(), confidence.row_count(kind));
        let mut table = confidence.shown_rows(kind, rows);
        table.drop_column("kept");
        let mut lines = destination.aligned(&table);
        if kind == ConfidenceTable::Ties && listed < kept {
            lines
                .insert(1 + LISTED_TIES / 2, format!("… and {} kept between these", kept - listed));
        }
        let which = if kind == ConfidenceTable::Ties { " that are ever kept" } else { "" };
        lines.extend(
            (listed < all).then(|| format!("--table {} lists all {all}{which}.", kind.name())),
        );
        parts.extend((listed > 0).then_some(lines));
    }
    Ok(parts.join(&String::new()))
}
