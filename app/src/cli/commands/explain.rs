//! `explain` and `contrast`: why one tie is kept, and how the kept ones differ from the removed.

use super::failures::fail_if_any;
use super::target::{Opened, Target};
use crate::cli::output::{Style, TableOutput};
use crate::cli::runner::Runner;
use crate::options::{Request, Selection, Setup, Usual, Varying};
use crate::stderr::say;
use crate::text::wrapped;
use clap::Args;
use netspine_engine::messages::{Code, Flag, flag::EXACT, text};
use netspine_engine::{Error, Result, Table, Variant, all, number::counted};
use netspine_formats::Value;
use netspine_report::json;
use std::path::PathBuf;

const LISTED_PAPERS: usize = 20;
const LISTED_CHANGES: usize = 8;

#[derive(Args)]
pub struct Explain {
    /// The network, and then the two ends of the edge
    ///
    /// The network is a file, a saved workspace, `-` or sample:NAME.
    #[arg(value_name = "FILE NODE NODE", required = true)]
    words: Vec<PathBuf>,
    #[command(flatten)]
    selection: Selection,
    #[command(flatten)]
    varying: Varying,
    #[command(flatten)]
    output: TableOutput,
    #[command(flatten)]
    setup: Setup,
}

impl Explain {
    pub fn run(self) -> Result<()> {
        let Some((files @ [_, ..], [first, second])) = self.words.split_last_chunk() else {
            return Err(Error::Usage(
                "name a file and two nodes, as in `netspine explain FILE NODE NODE`".to_owned(),
            ));
        };
        let choice = self.selection.choice()?;
        if choice.repeats.is_some() {
            return Err(Error::new(
                Code::Usage,
                text!("an edge is explained for one seed; give it with {}", Flag("seed")),
            ));
        }
        let mut request = Request::new(files, &self.setup, &choice, Usual::comparison())?
            .varying(&self.varying)?;
        let destination = self.output.destination(request.sources(), Style::Text)?;
        let (mut runner, study) = Runner::open(&self.setup, &mut request)?;
        let dataset = study.dataset();
        let ends = [
            dataset.find_node(&first.to_string_lossy())?,
            dataset.find_node(&second.to_string_lossy())?,
        ];
        let edge = study.find_edge(ends)?;
        let variants = request.workspace.variants();
        let tie = runner.complete(|| study.tie(edge))?;
        let mut outcomes = runner.complete(|| {
            all(variants.iter().map(|variant| match study.verdict(variant, ends) {
                Err(waiting) if !waiting.is_failure() => Err(waiting),
                outcome => Ok(outcome),
            }))
        })?;
        if let Some(resampling) = request.workspace.confidence {
            study.what_varies(&resampling)?;
            for (variant, outcome) in variants.iter().zip(&mut outcomes) {
                let Ok(verdict) = outcome else { continue };
                match runner.confidence(&study, variant, resampling) {
                    Ok(confidence) => *verdict = verdict.with_support(&confidence, edge).into(),
                    Err(error) => say(Code::LeftOut, format!("there is no support: {error}")),
                }
            }
        }
        let names = Variant::names(&variants);
        let verdicts = names
            .iter()
            .zip(&outcomes)
            .filter_map(|(name, outcome)| Some((name, outcome.as_ref().ok()?)));

        match destination.style {
            Style::Json => destination.json(
                &verdicts
                    .map(|(name, verdict)| json::verdict(dataset, name, &tie, verdict))
                    .collect(),
            )?,
            Style::Text => {
                let [first, second] = ends.map(|end| dataset.display_name(end));
                let title = match dataset.is_directed() {
                    true => format!("The arc from {first} to {second}."),
                    false => format!("The edge between {first} and {second}."),
                };
                let mut lines = wrapped(&format!("{title} {}", tie.facts.join(" ")));
                for (name, verdict) in verdicts {
                    lines.extend([String::new(), name.clone()]);
                    lines.extend(wrapped(&verdict.reason));
                }
                if !tie.papers.is_empty() {
                    lines.extend([
                        String::new(),
                        format!("They share {}:", counted(tie.papers.len(), dataset.paper_noun())),
                    ]);
                    lines.extend(tie.papers.iter().take(LISTED_PAPERS).cloned());
                    lines.extend(
                        (tie.papers.len() > LISTED_PAPERS)
                            .then(|| "--json lists them all.".to_owned()),
                    );
                }
                destination.lines(lines)?
            }
            _ => {
                destination
                    .table(&study.verdict_table(
                        verdicts.map(|(name, verdict)| (name.as_str(), &**verdict)),
                    ))?
            }
        }
        fail_if_any(outcomes.iter().filter_map(|outcome| outcome.as_ref().err()))
    }
}

#[derive(Args)]
pub struct Contrast {
    /// List the nodes whose rank changes most instead
    #[arg(long)]
    ranks: bool,
    #[command(flatten)]
    output: TableOutput,
    #[command(flatten)]
    target: Target,
}

impl Contrast {
    pub fn run(self) -> Result<()> {
        let request = self.target.request_with(Usual::saved_backbones())?;
        request.required()?;
        let destination = self.output.destination(request.sources(), Style::Text)?;
        let Opened { mut runner, study, subgraph, .. } = self.target.open(request)?;
        if !self.ranks {
            let remark =
                "For the nodes whose centrality rank changes most, add --ranks.".to_owned();
            return destination.table_with_remarks(
                &*runner.complete(|| study.contrast(&subgraph))?,
                vec![remark],
            );
        }
        let mut table = Table::clone(&*runner.complete(|| study.rank_changes(&subgraph))?);
        if table.rows.iter().any(|row| row.last() == Some(&Some(Value::Boolean(true)))) {
            say(
                Code::Estimate,
                text!(
                    "closeness and betweenness are estimates from sampled sources; {} \
                     computes them all",
                    EXACT.on(),
                ),
            );
        }
        if destination.style == Style::Text {
            let measures = table.rows.chunk_by(|a, b| a[0] == b[0]);
            table.rows =
                measures.flat_map(|rows| rows.iter().take(LISTED_CHANGES)).cloned().collect();
            table.drop_column("sampled");
        }
        let remark = "The largest changes among the 20 most central on either side; --to csv has them all. Equal nodes share their worst rank.";
        destination.table_with_remarks(&table, wrapped(remark))
    }
}
