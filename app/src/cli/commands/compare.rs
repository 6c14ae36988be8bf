//! `compare` and `report`: several backbones beside their network.

use super::advise::KEEP_HELP;
use super::failures::fail_if_any;
use super::following;
use crate::cli::output::{Destination, Style, TableOutput, write_picture};
use crate::cli::runner::Runner;
use crate::cli::runner::tell_note;
use crate::options::{Mapping, Printing, Request, Selection, Splitting, Subject, Usual, Varying};
use crate::save;
use crate::stderr::say;
use crate::text::wrapped;
use clap::Args;
use netspine_engine::messages::flag::{BACKBONE, DIRECTED, LABELS};
use netspine_engine::messages::{Code, Flag, text};
use netspine_engine::{
    Accuracy, Comparison, Error, Goal, Metric, Result, Study, Variant, Width, number,
};
use netspine_report::{ReportRequest, json, requested_report};
use serde_json::json;
use std::path::PathBuf;

pub fn check_metrics(request: &Request, metrics: &[Metric]) -> Result<()> {
    let has_labels = request.workspace.input.labels.is_some();
    let is_directed = request.workspace.input.read.directed;
    if let Some(metric) = metrics.iter().find(|metric| metric.needs_arcs() && !is_directed) {
        return Err(Error::new(Code::Usage, text!("{metric} needs {}", DIRECTED.on())));
    }
    match metrics.iter().find(|metric| metric.needs_labels() && !has_labels) {
        Some(metric) => Err(Error::new(Code::Usage, text!("{metric} needs {}", LABELS))),
        None => Ok(()),
    }
}

fn compare(
    runner: &mut Runner,
    study: &Study,
    variants: &[Variant],
    metrics: &[Metric],
) -> Result<Comparison> {
    let comparison = runner.complete(|| {
        Some(study.compare(variants, metrics))
            .filter(|so_far| so_far.is_complete)
            .ok_or(Error::Pending)
    })?;
    for column in &comparison.columns {
        for note in &column.diagnostics {
            tell_note(note.clone().about(&column.name));
        }
    }
    Ok(comparison)
}

#[derive(Args)]
pub struct Compare {
    /// Compute only these, by their JSON names
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    metrics: Vec<Metric>,
    /// Estimate the table of a large network in seconds
    ///
    /// Each value comes with its error. This sets the runs, trials and repeats itself.
    #[arg(long, conflicts_with_all = ["exact", "runs", "trials", "repeats", "overlap", "trade_off"])]
    quick: bool,
    /// Show how the backbones overlap instead
    ///
    /// The overlap of two backbones is the Jaccard index of their edges.
    #[arg(long)]
    overlap: bool,
    /// Show a goal against size instead
    ///
    /// The goals are those of `advise`, and -o OUT.svg draws the curves.
    #[arg(long, value_name = "GOAL", conflicts_with_all = ["overlap", "metrics", "repeats"])]
    trade_off: Option<Goal>,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    output: TableOutput,
    #[command(flatten)]
    printing: Printing,
    #[command(flatten)]
    subject: Subject,
}

impl Compare {
    pub fn run(self) -> Result<()> {
        let choice = self.selection.choice()?;
        let is_usual = choice.backbones.is_empty();
        let mut request = self.subject.request(&choice, Usual::comparison())?;
        let width = self.output.width(&self.printing)?;
        if let Some(goal) = self.trade_off {
            return self.write_trade_off(goal, request, width);
        }
        let destination = self.output.destination(request.sources(), Style::Text)?;
        check_metrics(&request, &self.metrics)?;
        let (mut runner, study) = Runner::open(&self.subject.setup, &mut request)?;
        let study = if self.quick { quickened(&study) } else { study };
        let variants = request.workspace.variants();
        let metrics = match destination.style {
            _ if !self.metrics.is_empty() => self.metrics,
            Style::Json => study.metrics(),
            _ if self.overlap => Vec::new(),
            style if style.is_data() => study.metrics(),
            _ => study.headline_metrics(),
        };
        let comparison = compare(&mut runner, &study, &variants, &metrics)?;
        if study.is_quick() {
            let advice = text!(
                "these are quick estimates, each with its error; for values to publish, leave out {}",
                Flag("quick").off()
            );
            say(Code::Estimate, advice);
        }
        if let Some(custom) = netspine_builtin::custom(&study, &variants).filter(|_| is_usual) {
            say(Code::Hint, text!("{custom}: add {}", BACKBONE.to(custom.method)));
        }
        match destination.style {
            Style::Json => {
                let mut json = json::comparison(&comparison, study.settings().seed);
                let summaries = runner.complete(|| study.summaries(&variants, &comparison))?;
                for (position, summary) in summaries.into_iter().enumerate() {
                    json["backbones"][position]["summary"] = json!(summary);
                }
                json["overlap"] = json!(runner.complete(|| study.overlap(&variants))?.jaccard);
                if self.quick {
                    json["quick"] = json!(study.is_quick());
                }
                destination.json(&json)?;
            }
            _ if self.overlap => {
                destination.table(&runner.complete(|| study.overlap(&variants))?.table())?
            }
            style if style.is_data() => destination.table(&comparison.table())?,
            _ => {
                let summaries = runner.complete(|| study.summaries(&variants, &comparison))?;
                write_rounded(&destination, &comparison, summaries)?
            }
        }
        fail_if_any(comparison.columns.iter().flat_map(|column| &column.error))
    }

    fn write_trade_off(
        &self,
        goal: Goal,
        mut request: Request,
        width: Option<Width>,
    ) -> Result<()> {
        let input = request.sources();
        let destination = match self.output.picture() {
            Some(path) => save::check(&input, path).map(|()| None)?,
            None => Some(self.output.destination(input.clone(), Style::Text)?),
        };
        let (mut runner, study) = Runner::open(&self.subject.setup, &mut request)?;
        let study = study.repeat(0);
        let variants = request.workspace.variants();
        let backbones = compare(&mut runner, &study, &variants, &[])?;
        let curves = runner.complete(|| {
            let so_far = study.trade_off(goal, &variants)?;
            if so_far.is_complete { Ok(so_far) } else { Err(Error::Pending) }
        })?;
        if curves.is_rough {
            say(
                Code::Estimate,
                "away from each backbone's own cut, the values are rough estimates",
            );
        }
        if let Some(path) = self.output.picture() {
            let svg = netspine_report::figure_for_print(&curves.figure(), width)?;
            write_picture(&input, path, &svg.into(), width)?;
        }
        match destination {
            Some(to) if to.style == Style::Json || to.style.is_data() => {
                to.table(&curves.table())?
            }
            Some(to) => to.table(&curves.table().with_errors_inline())?,
            None => {}
        }
        fail_if_any(backbones.columns.iter().flat_map(|column| &column.error))
    }
}

/// A saved workspace may ask for repeats or for exact values, but a quick look has neither.
fn quickened(study: &Study) -> Study {
    let mut settings = *study.repeat(0).settings();
    settings.accuracy = Accuracy::Quick;
    study.with_settings(settings)
}

/// What the headings stand for, unless they are plain words.
fn legend(metrics: &[Metric]) -> Vec<String> {
    let mut entries = Vec::new();
    for metric in metrics {
        let is_word = metric.words().to_lowercase().split(' ').any(|word| word == metric.symbol());
        if !is_word {
            // After this, a meaning says how to judge the value.
            let definition = metric.meaning().split([';', ':']).next().unwrap_or_default();
            let (initial, rest) = definition.split_at(1);
            entries.push(format!("{}: {}{rest}", metric.symbol(), initial.to_lowercase()));
        }
    }
    if entries.is_empty() { Vec::new() } else { wrapped(&format!("{}.", entries.join("; "))) }
}

fn write_rounded(
    destination: &Destination,
    comparison: &Comparison,
    summaries: Vec<Option<String>>,
) -> Result<()> {
    let mut cells = comparison.columns.iter().flat_map(|column| &column.cells).flatten();
    let remark = match comparison.repeats {
        1 => cells
            .any(|cell| cell.is_sampled)
            .then(|| "~ marks a sampled value, and ± its standard error.".to_owned()),
        repeats => Some(format!(
            "Means of {}, ± their standard deviation; ~ marks a sampled value.",
            number::counted(repeats, "repeat")
        )),
    };
    let mut remarks = legend(&comparison.metrics);
    remarks.extend(remark);
    remarks.extend(comparison.hidden_values_note().map(String::from));
    remarks.extend(remarks.first().map(|_| String::new()));
    for (column, summary) in comparison.columns[1..].iter().zip(summaries) {
        remarks
            .extend(summary.iter().flat_map(|text| wrapped(&format!("{}: {text}", column.name))));
    }
    destination.table_with_remarks(&comparison.rounded_table(), remarks)
}

#[derive(Args)]
pub struct Report {
    /// The page to write
    #[arg(short, long, value_name = "OUT.html")]
    output: PathBuf,
    /// The goals of the advice, such as weight,hubs
    #[arg(long, value_name = "GOALS", value_delimiter = ',', long_help = KEEP_HELP)]
    keep: Vec<Goal>,
    /// Leave out the advice, which takes the longest
    ///
    /// The trade-off curves are left out too.
    #[arg(long, conflicts_with = "keep")]
    no_advice: bool,
    #[command(flatten)]
    splitting: Splitting,
    #[command(flatten)]
    varying: Varying,
    #[command(flatten)]
    mapping: Mapping,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    subject: Subject,
}

impl Report {
    pub fn run(self) -> Result<()> {
        let choice = self.selection.choice()?;
        let mut request = self
            .subject
            .request(&choice, Usual::comparison())?
            .splitting(&self.splitting)
            .varying(&self.varying)?;
        let input = request.sources();
        save::check(&input, &self.output)?;
        let (mut runner, study) = Runner::open_to_split(&self.subject.setup, &mut request)?;
        let variants = request.workspace.variants();
        let position = request.workspace.selected.unwrap_or(choice.first_selected());
        let selected = variants.get(position).or(variants.last());
        let mut track = None;
        if request.workspace.split.is_some() {
            let slices = following::slices(&mut runner, &study, &request.workspace)?;
            track = Some(following::follow(&mut runner, &study, slices, selected.cloned(), &[])?);
        }
        let confidence = match selected.zip(request.workspace.confidence) {
            Some((variant, resampling)) => Some(runner.confidence(&study, variant, resampling)?),
            None => None,
        };
        let comparison = compare(&mut runner, &study, &variants, &study.metrics())?;
        let mut advice = netspine_builtin::advice_for(&study, &request.workspace);
        advice.size = choice.size().or(advice.size);
        if !self.keep.is_empty() {
            advice.goals = self.keep;
        }
        let report = ReportRequest {
            selected: position.min(variants.len().saturating_sub(1)),
            variants,
            style: self.mapping.apply(&request.workspace.figure),
            advice: (!self.no_advice).then_some(advice),
            track: track.clone(),
            confidence,
        };
        runner.hush_shipped_backbones(&study);
        let page = runner.complete(|| requested_report(&study, report.clone()))?;
        save::text(&input, &self.output, &page)?;
        say(Code::Wrote, format!("wrote {}", self.output.display()));
        fail_if_any(comparison.columns.iter().flat_map(|column| &column.error))?;
        track.as_deref().map_or(Ok(()), following::fail_if_slices_did)
    }
}
