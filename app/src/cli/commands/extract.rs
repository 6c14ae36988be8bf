//! `extract`, `scores` and `convert`: edges out.

use crate::cli::output::{NetworkOutput, Style, TableOutput};
use crate::options::{Choice, Single, Subject, Usual};
use crate::save;
use crate::{cli::runner::Runner, text::tell};
use clap::Args;
use netspine_engine::{Error, Result, Variant, number};

#[derive(Args)]
pub struct Extract {
    /// Write the whole network, with each edge's score and verdict and each node's community
    #[arg(long)]
    annotate: bool,
    #[command(flatten)]
    backbone: Single,
    #[command(flatten)]
    output: NetworkOutput,
    #[command(flatten)]
    subject: Subject,
}

impl Extract {
    pub fn run(self) -> Result<()> {
        let mut request =
            self.subject.request(&self.backbone.choice()?, Usual::saved_backbones())?;
        let input = request.sources();
        let variant = request.single()?.ok_or_else(|| {
            Error::Usage("name a backbone with -b; `netspine list` shows them".to_owned())
        })?;
        match self.output.svg() {
            Some(_) if self.annotate => {
                return Err(Error::Usage("--annotate writes a network, not a drawing".to_owned()));
            }
            Some(path) => save::check(&input, path)?,
            None => drop(self.output.format(&input)?),
        }
        let (mut runner, study) = Runner::open(&self.subject.setup, &mut request)?;
        let extraction = runner.extract(&study, &variant)?;
        let (kept, total) =
            (extraction.subgraph.graph().edge_count(), study.dataset().graph().edge_count());
        tell(&format!(
            "{} keeps {kept} of {} (cut: {})",
            variant.name(),
            number::counted(total, "edge"),
            extraction.cut
        ));
        match self.output.svg() {
            Some(path) => save::text(
                &input,
                path,
                &runner.complete(|| netspine_report::drawing_svg(&study, &extraction.subgraph))?,
            ),
            None if self.annotate => self
                .output
                .write(&input, &runner.complete(|| study.annotated_network(&extraction))?),
            None => self.output.write(&input, &study.network_of(&extraction.subgraph)),
        }
    }
}

#[derive(Args)]
pub struct Scores {
    /// The backbone: NAME or NAME:key=value,key=value (see `netspine list`)
    #[arg(short, long, value_name = "SPEC")]
    backbone: Variant,
    #[command(flatten)]
    output: TableOutput,
    #[command(flatten)]
    subject: Subject,
}

impl Scores {
    pub fn run(self) -> Result<()> {
        if self.backbone.cut.is_some() {
            return Err(Error::Usage(
                "scores do not depend on a cut; `extract --annotate` writes both".to_owned(),
            ));
        }
        let choice = Choice { backbones: vec![self.backbone], ..Choice::default() };
        let mut request = self.subject.request(&choice, Usual::network())?;
        let destination = self.output.destination(request.sources(), Style::Csv)?;
        let (mut runner, study) = Runner::open(&self.subject.setup, &mut request)?;
        let ranking = runner.complete(|| study.ranking(&request.workspace.backbones[0]))?;
        if let Some(note) = ranking.estimate_note() {
            tell(&note);
        }
        destination.table(&study.score_table(&ranking))
    }
}

#[derive(Args)]
pub struct Convert {
    #[command(flatten)]
    output: NetworkOutput,
    #[command(flatten)]
    subject: Subject,
}

impl Convert {
    pub fn run(self) -> Result<()> {
        let mut request = self.subject.request(&Choice::default(), Usual::network())?;
        let input = request.sources();
        self.output.format(&input)?;
        let (_, study) = Runner::open(&self.subject.setup, &mut request)?;
        self.output.write(&input, study.dataset().network())
    }
}
