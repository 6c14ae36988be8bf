//! `extract`, `scores` and `convert`: edges out.

use super::cut_notes;
use super::following::{self, Quorum};
use crate::cli::output::needs_picture;
use crate::cli::output::{NetworkOutput, Style, TableOutput, print, write_picture};
use crate::cli::runner::Runner;
use crate::options::{
    CONFIDENCE_HEADING, Choice, Placing, Request, Single, Splitting, Subject, Usual, Varying,
    least_support,
};
use crate::save;
use crate::stderr::{say, tell};
use clap::Args;
use netspine_engine::drawing::DrawingRequest;
use netspine_engine::messages::{Code, Flag, text};
use netspine_engine::{Error, FigureStyle, Input, Resampling, Result, Study, Variant, number};
use netspine_formats::{Network, write_edge_numbers, write_handover};
use std::borrow::Cow;

#[derive(Args)]
pub struct Extract {
    /// Write every edge, with its score and verdict
    ///
    /// Each node gets its community too.
    #[arg(long)]
    annotate: bool,
    /// Write the edges that the backbone drops instead
    #[arg(long, conflicts_with = "annotate")]
    removed: bool,
    /// Write the edges that at least N slices keep: a number, a share such as 50%, or `all`
    ///
    /// Each gets its mean weight in the slices that keep it.
    #[arg(long, value_name = "N", help_heading = "Slices", value_parser = Quorum::parse)]
    #[arg(conflicts_with_all = ["annotate", "removed", "against", "vary", "resamples", "resample_block"])]
    kept_in: Option<Quorum>,
    /// Write the edges that have at least this support, such as 0.9
    ///
    /// Support is the share of the resamples that keep an edge, as in `netspine confidence`.
    /// With --resamples or --vary alone, the backbone's own edges are written, each with its support.
    #[arg(long, value_name = "S", help_heading = CONFIDENCE_HEADING, value_parser = least_support)]
    #[arg(conflicts_with_all = ["kept_in", "against"])]
    support: Option<f64>,
    #[command(flatten)]
    varying: Varying,
    #[command(flatten)]
    splitting: Splitting,
    #[command(flatten)]
    backbone: Single,
    #[command(flatten)]
    output: NetworkOutput,
    #[command(flatten)]
    placing: Placing,
    /// Show the differences from this other backbone, or from `network`
    #[arg(long, value_name = "SPEC", conflicts_with = "removed")]
    against: Option<Variant>,
    #[command(flatten)]
    subject: Subject,
}

impl Extract {
    pub fn run(self) -> Result<()> {
        let mut choice = self.backbone.choice()?;
        let takes_all_ties = self.kept_in.is_some() && following::take_network(&mut choice)?;
        let usual = if takes_all_ties { Usual::network() } else { Usual::saved_backbones() };
        let mut request = self
            .subject
            .request(&choice, usual)?
            .splitting(&self.splitting)
            .varying(&self.varying)?;
        let input = request.sources();
        let is_drawn = self.output.picture().is_some();
        if is_drawn && self.annotate {
            return Err(Error::new(
                Code::Usage,
                text!("{} writes a network, not a drawing", Flag("annotate").off()),
            ));
        }
        if !is_drawn && self.against.is_some() {
            return Err(needs_picture(Flag("against")));
        }
        check(&self.output, &self.placing, &input)?;
        if let Some(quorum) = self.kept_in {
            let variant = if takes_all_ties { None } else { Some(request.required()?) };
            return self.write_lasting_ties(request, variant, quorum);
        }
        let variant = request.required()?;
        if self.splitting.split().is_some() {
            let fault = text!(
                "say in how many slices an edge must be kept, as with {}",
                Flag("kept-in").to(2)
            );
            return Err(Error::new(Code::Usage, fault));
        }
        let (mut runner, study) = Runner::open(&self.subject.setup, &mut request)?;
        let mut extraction = runner.extract(&study, &variant)?;
        say(
            Code::Kept,
            format!(
                "{} keeps {} of {} (cut: {})",
                variant.name(),
                extraction.subgraph.edge_count(),
                number::counted(study.dataset().edges().len(), study.dataset().edge_noun()),
                extraction.cut
            ),
        );

        let least = self.support.or(request.workspace.least_support);
        if least.is_none() {
            let chance =
                runner.complete(|| cut_notes::left_to_chance(&study, &variant, &extraction))?;
            for note in cut_notes::beyond_own_cut(&extraction).into_iter().chain(chance) {
                tell(&note.about(variant.spec.to_string()));
            }
        }
        let resampling = request.workspace.confidence.or(least.map(|_| Resampling::default()));
        let confidence =
            resampling.map(|it| runner.confidence(&study, &variant, it)).transpose()?;
        let mut name = variant.name();
        if let Some((confidence, least)) = confidence.as_ref().zip(least) {
            extraction.subgraph = study.supported_ties(confidence, least);
            say(Code::Kept, confidence.describe_supported(&extraction.subgraph, least));
            name += &format!(" with a support of at least {least}");
        }

        let mut drawing = DrawingRequest::of_backbone(&name, extraction.clone());
        drawing.confidence.clone_from(&confidence);
        if self.removed {
            let remainder = runner.complete(|| study.remainder(&extraction.subgraph))?;
            drawing = DrawingRequest::of_subgraph(&format!("what {name} removes"), remainder);
        }
        study.apply_style(&style(&self.output, &self.placing, &request), &mut drawing)?;
        drawing.against = match &self.against {
            None => None,
            Some(other) if other.spec.name == "network" => {
                Some(("the network".to_owned(), study.whole()))
            }
            Some(other) => Some((other.to_string(), runner.extract(&study, other)?.subgraph)),
        };
        let confidence = confidence.as_deref();
        let network = match self.annotate {
            true => runner.complete(|| study.exported_verdicts(&extraction, confidence))?,
            false => study.exported_edges(&drawing.subgraph, confidence),
        };
        write(&mut runner, &study, &self.output, &input, &drawing, network)
    }

    fn write_lasting_ties(
        &self,
        mut request: Request,
        variant: Option<Variant>,
        quorum: Quorum,
    ) -> Result<()> {
        let (mut runner, whole) = Runner::open_to_split(&self.subject.setup, &mut request)?;
        let slices = following::slices(&mut runner, &whole, &request.workspace)?;
        quorum.check(slices.list().len())?;
        let keeper = variant
            .as_ref()
            .map_or("the slices have".to_owned(), |it| format!("{} ever keeps", it.name()));
        let track = following::follow(&mut runner, &whole, slices, variant, &[])?;
        let mut small = track.followed().filter_map(|(_, it)| Some((&it.name, it.remark()?)));
        if let Some((name, remark)) = small.next() {
            let others = match small.count() {
                0 => String::new(),
                count => format!(", like {}", number::counted(count, "other slice")),
            };
            let fault = format!(
                "{name} is {}{others}, so it may lack edges that last",
                remark.replace(", ", " and ")
            );
            let advice = text!("it counts like any slice unless {} leaves it out", Flag("where"));
            say(Code::Sliced, text!("{fault}; {}", advice));
        }
        let count = track.followed().count();
        let least = quorum.among(count);
        let study = runner.complete(|| whole.lasting_ties(&track, least))?;
        let dataset = study.dataset();
        let which = if count < track.slices().len() { " with a backbone" } else { "" };
        let name =
            format!("kept in at least {least} of the {}{which}", number::counted(count, "slice"));
        let weights =
            dataset.network().weights.as_ref().map(|_| ", each with its mean weight in those");
        say(
            Code::Kept,
            format!(
                "of the {} that {keeper}, wrote the {} {name}{}",
                number::counted(track.ties().len(), dataset.edge_noun()),
                dataset.edges().len(),
                weights.unwrap_or_default(),
            ),
        );
        let mut drawing = DrawingRequest::of_subgraph(&name, study.whole());
        study.apply_style(&style(&self.output, &self.placing, &request), &mut drawing)?;
        let network = Cow::Borrowed(dataset.network());
        write(&mut runner, &study, &self.output, &request.sources(), &drawing, network)?;
        following::fail_if_slices_did(&track)
    }
}

/// Finds out before any long work that its result could not be written.
fn check(output: &NetworkOutput, placing: &Placing, input: &Input) -> Result<()> {
    if let Some(path) = output.picture() {
        return save::check(input, path);
    }
    if let Some(flag) = placing.flag_for_picture() {
        return Err(needs_picture(flag));
    }
    let format = output.format(input)?;
    if placing.mapping.layout.is_some() && !save::holds_places(format) {
        return Err(Error::Usage(format!(
            "{format} has no room for a layout; write .gexf, .graphml, .gml, .net or .json, or draw .pdf, .svg or .png"
        )));
    }
    Ok(())
}

/// A workspace's style is for its figures, and gives a network file no layout.
fn style(output: &NetworkOutput, placing: &Placing, request: &Request) -> FigureStyle {
    placing.apply(output.picture().map_or(&FigureStyle::default(), |_| &request.workspace.figure))
}

/// Writes the drawing, or else the network, with the drawing's places if it names a layout.
fn write(
    runner: &mut Runner,
    study: &Study,
    output: &NetworkOutput,
    input: &Input,
    drawing: &DrawingRequest,
    mut network: Cow<Network>,
) -> Result<()> {
    if let Some(path) = output.picture() {
        let image = runner.complete(|| netspine_report::requested_image(study, drawing))?;
        return write_picture(input, path, &image, drawing.style.width);
    }
    if drawing.layout.is_some() {
        let places = runner.complete(|| study.places(drawing))?;
        study.add_places(network.to_mut(), &places, output.format(input)?);
    }
    output.write(input, &network)
}

#[derive(Args)]
pub struct Scores {
    /// The backbone: NAME or NAME:key=value,key=value (see `netspine list`)
    #[arg(short, long, value_name = "SPEC")]
    backbone: Variant,
    /// Print the binary form that the Python and R packages read
    #[arg(long, hide = true, conflicts_with_all = ["output", "to", "json"])]
    handover: bool,
    #[command(flatten)]
    output: TableOutput,
    #[command(flatten)]
    subject: Subject,
}

impl Scores {
    pub fn run(self) -> Result<()> {
        if self.backbone.cut.is_some() {
            let advice = text!("extract with {} writes both", Flag("annotate").on());
            return Err(Error::new(
                Code::Usage,
                text!("scores do not depend on a cut; {}", advice),
            ));
        }
        let choice = Choice { backbones: vec![self.backbone], ..Choice::default() };
        let mut request = self.subject.request(&choice, Usual::network())?;
        let destination = self.output.destination(request.sources(), Style::Csv)?;
        let (mut runner, study) = Runner::open(&self.subject.setup, &mut request)?;
        let scores = runner.complete(|| study.unranked(&request.workspace.backbones[0]))?;
        for note in scores.diagnostics() {
            tell(&note);
        }
        if self.handover {
            let columns = scores.columns(&study);
            return print(|out| write_handover(study.dataset().network(), Some(&columns), out));
        }
        let delimiter = match destination.style {
            Style::Csv => b',',
            Style::Tsv => b'\t',
            _ => return destination.table(&scores.table(&study)),
        };
        // A table of a million rows would take longer to build than to write.
        let columns = scores.columns(&study);
        destination
            .write(|out| write_edge_numbers(study.dataset().network(), &columns, delimiter, out))
    }
}

#[derive(Args)]
pub struct Convert {
    #[command(flatten)]
    output: NetworkOutput,
    #[command(flatten)]
    placing: Placing,
    #[command(flatten)]
    subject: Subject,
}

impl Convert {
    pub fn run(self) -> Result<()> {
        let mut request = self.subject.request(&Choice::default(), Usual::network())?;
        let input = request.sources();
        check(&self.output, &self.placing, &input)?;
        let (mut runner, study) = Runner::open(&self.subject.setup, &mut request)?;
        let mut drawing = DrawingRequest::of_subgraph("the network", study.whole());
        study.apply_style(&style(&self.output, &self.placing, &request), &mut drawing)?;
        write(
            &mut runner,
            &study,
            &self.output,
            &input,
            &drawing,
            Cow::Borrowed(study.dataset().network()),
        )
    }
}
