//! `advise`: which backbone to choose.

use super::failures::fail_if_any;
use crate::cli::output::{Style, TableOutput};
use crate::cli::runner::Runner;
use crate::cli::runner::tell_note;
use crate::options::{Choice, Request, Subject, Usual, command_text, study_flags};
use crate::stderr::{say, tell};
use crate::text::wrapped;
use backbone_api::Cut;
use clap::Args;
use netspine_engine::messages::{Code, Flag, text};
use netspine_engine::{Advice, Error, Goal, Result, Study, Variant, number::counted};
use netspine_report::json;

pub const KEEP_HELP: &str = "The goals that matter: connectivity, weight, communities, distances, hubs, \
    clustering, convexity [default: the mean of all but convexity]";

#[derive(Args)]
pub struct Advise {
    /// The goals that matter, such as weight,hubs
    #[arg(long, value_name = "GOALS", value_delimiter = ',', long_help = KEEP_HELP)]
    keep: Vec<Goal>,
    /// Cut every method to N edges
    ///
    /// Without a size, a sparse, a middle and a rich backbone are offered.
    #[arg(long, value_name = "N")]
    edges: Option<usize>,
    /// Cut every method to the fraction F of the edges
    #[arg(long, value_name = "F", conflicts_with = "edges")]
    fraction: Option<f64>,
    /// Weigh only this method; may be repeated
    ///
    /// By default, every method that applies is compared, including your own.
    #[arg(short, long = "backbone", value_name = "SPEC")]
    backbones: Vec<Variant>,
    /// List every method, not only the best five
    ///
    /// JSON, CSV and workbooks always have them all.
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    output: TableOutput,
    #[command(flatten)]
    subject: Subject,
}

impl Advise {
    pub fn run(self) -> Result<()> {
        let size = self.size()?;
        let is_named = !self.backbones.is_empty();
        let choice =
            Choice { all: !is_named, backbones: self.backbones.clone(), ..Choice::default() };
        let usual = Usual { takes_saved_variants: false, ..Usual::saved_backbones() };
        let mut request = self.subject.request(&choice, usual)?;
        let destination = self.output.destination(request.sources(), Style::Text)?;
        let (mut runner, study) = Runner::open(&self.subject.setup, &mut request)?;
        let workspace = &request.workspace;
        let mut wanted = match is_named {
            true => netspine_builtin::advice_on(&study, &workspace.backbones),
            false => netspine_builtin::advice_for(&study, workspace),
        };
        wanted.size = size.or(workspace.same_size.clone());
        wanted.goals =
            if self.keep.is_empty() { workspace.goals.clone() } else { self.keep.clone() };
        if wanted.methods.is_empty() {
            return Err(Error::Usage("there is no method to compare with random edges".to_owned()));
        }
        let study = study.repeat(0);
        let is_hushed = !is_named && runner.hush_shipped_backbones(&study);
        let advice = runner.complete(|| {
            Some(study.advise(&wanted)?).filter(|so_far| so_far.is_complete).ok_or(Error::Pending)
        })?;

        let first = &advice.candidates[0];
        for note in &first.diagnostics {
            let note = note.clone().about(first.variant.spec.to_string());
            if is_hushed { tell(&note) } else { tell_note(note) }
        }
        let arguments = self.extract_arguments(&request, &study, &advice);
        let mut sentences = sentences(&study, &advice, &request, &arguments);
        let rounded = if self.all { advice.rounded_table() } else { advice.short_table() };
        match destination.style {
            Style::Json => destination.json(&json::advice(&advice, &arguments))?,
            Style::Text => {
                if !self.all && advice.shortlist().len() < advice.candidates.len() {
                    sentences.insert(0, "These are the best; --all lists the rest.".to_owned());
                }
                destination.table_with_remarks(&rounded, sentences)?
            }
            style => {
                let table = if style.is_data() { advice.table() } else { rounded };
                destination.table(&table)?;
                for line in sentences.into_iter().filter(|line| !line.is_empty()) {
                    say(Code::Remark, line);
                }
            }
        }
        let failures = advice.candidates.iter().flat_map(|candidate| &candidate.error);
        if is_named || advice.recommendation.is_none() {
            return fail_if_any(failures);
        }
        // Nobody asked for these by name, and most often they do not suit the weights.
        for failure in failures {
            say(Code::LeftOut, text!("left out {}", failure.diagnostic().text()));
        }
        Ok(())
    }

    fn size(&self) -> Result<Option<Cut>> {
        if let Some(cut) = self.backbones.iter().find(|backbone| backbone.cut.is_some()) {
            return Err(Error::new(
                Code::Usage,
                text!(
                    "{cut} has a cut, but all methods get one size; give that with {} or {}",
                    Flag("edges"),
                    Flag("fraction")
                ),
            ));
        }
        let size = self.edges.map(Cut::Edges).or(self.fraction.map(Cut::Fraction));
        if let Some(size) = &size {
            size.validate().map_err(|error| Error::Usage(error.to_string()))?;
        }
        Ok(size)
    }

    /// What follows `extract FILE` to give the first candidate.
    fn extract_arguments(&self, request: &Request, study: &Study, advice: &Advice) -> Vec<String> {
        let variant = &advice.candidates[0].variant;
        let plugins = &self.subject.setup.plugins;
        if request.saved_at.is_some() {
            // It has its own reading flags and seed, and a bare name would mean its own variant.
            return [vec!["-b".to_owned(), variant.to_string()], plugins.flags()].concat();
        }
        let mut own = vec!["-b".to_owned(), variant.spec.to_string()];
        own.extend(["--edges".to_owned(), advice.edges.to_string()]);
        own.extend(variant.connected.then(|| "--connected".to_owned()));
        study_flags(study, plugins, own)
    }
}

fn sentences(
    study: &Study,
    advice: &Advice,
    request: &Request,
    arguments: &[String],
) -> Vec<String> {
    let wanted: Vec<&str> = advice.wanted.iter().map(|goal| goal.name()).collect();
    let size = counted(advice.edges, study.dataset().edge_noun());
    let mut terms = vec![format!("Goals: {}. Size: {size}.", wanted.join(", "))];
    terms.extend(advice.size_reason.clone());
    terms.extend(advice.notes.iter().cloned());
    terms.extend(
        netspine_builtin::custom(study, &[]).map(|custom| format!("{custom}, at its own cut.")),
    );
    let mut lines = wrapped(&terms.join(" "));
    let Some(chosen) = &advice.recommendation else { return lines };
    lines.push(String::new());
    let name = advice.candidates[0].variant.name();
    lines.extend(wrapped(&format!("Use {name}. {}", chosen.sentences().join(" "))));
    let mut own: Vec<&Variant> = request.workspace.backbones.iter().collect();
    own.retain(|variant| netspine_builtin::is_foreign(variant));
    lines.extend(own.into_iter().filter_map(|variant| advice.standing(variant)));
    let mut words = vec!["netspine".to_owned(), "extract".to_owned()];
    match &request.saved_at {
        Some(workspace) => words.push(workspace.display().to_string()),
        None => {
            words.extend(request.workspace.input.files().map(|file| file.display().to_string()))
        }
    }
    words.extend_from_slice(arguments);
    lines.extend(offers(advice));
    lines.extend([String::new(), command_text(words)]);
    lines
}

/// A line for each size on offer, after a heading.
fn offers(advice: &Advice) -> Vec<String> {
    if advice.offers.is_empty() {
        return Vec::new();
    }
    let mut lines = vec![String::new(), "The best at each size:".to_owned()];
    for offer in &advice.offers {
        let method = offer.best.as_ref().map_or("none".to_owned(), |best| best.variant.to_string());
        lines.push(format!("  {:<7} -b {method}", offer.name));
        for line in offer.buys.iter().flat_map(|buys| textwrap::wrap(buys, 70)) {
            lines.push(format!("          {line}"));
        }
    }
    lines
}
