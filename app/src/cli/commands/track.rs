//! `track`: one backbone through time, or across subjects.

use super::compare::check_metrics;
use super::following::{fail_if_slices_did, follow, slices, take_network};
use super::named;
use crate::cli::output::{Destination, Style, TableOutput, needs_picture, write_picture};
use crate::cli::runner::Runner;
use crate::options::{Printing, Single, Splitting, Subject, Usual};
use crate::save;
use crate::stderr::{say, tell};
use crate::text::wrapped;
use clap::Args;
use clap::builder::{PossibleValue, TypedValueParser};
use netspine_engine::messages::{Code, Flag, flag::BACKBONE, text};
use netspine_engine::{Error, Metric, Presence, Result, Track, TrackTable, all};
use netspine_report::{TrackFigure, TrackPicture, track_json, track_svg};

#[derive(Args)]
pub struct Tracking {
    /// Also measure these in each slice, by their JSON names
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    metrics: Vec<Metric>,
    /// The table to write, such as ties, nodes or events
    ///
    /// The default is the table of the slices. JSON holds them all, and -o OUT.gexf writes a dynamic
    /// network for Gephi's timeline.
    #[arg(long, value_name = "NAME", value_parser = tables())]
    table: Option<TrackTable>,
    /// Which figure to draw
    #[arg(long, value_name = "NAME", value_parser = figures())]
    figure: Option<TrackFigure>,
    /// Draw only this slice; may be repeated
    #[arg(long, value_name = "NAME", help_heading = "Drawing")]
    slice: Vec<String>,
    #[command(flatten)]
    splitting: Splitting,
    #[command(flatten)]
    backbone: Single,
    #[command(flatten)]
    output: TableOutput,
    #[command(flatten)]
    printing: Printing,
    #[command(flatten)]
    subject: Subject,
}

fn tables() -> impl TypedValueParser<Value = TrackTable> {
    named::one_of(
        TrackTable::ALL.iter().map(|one| PossibleValue::new(one.name()).help(one.summary())),
    )
}

fn figures() -> impl TypedValueParser<Value = TrackFigure> {
    named::one_of(TrackFigure::ALL.map(|one| PossibleValue::new(one.name()).help(one.summary())))
}

impl Tracking {
    pub fn run(self) -> Result<()> {
        let mut choice = self.backbone.choice()?;
        let follows_all_ties = take_network(&mut choice)?;
        let usual = if follows_all_ties { Usual::network() } else { Usual::saved_backbones() };
        let mut request = self.subject.request(&choice, usual)?.splitting(&self.splitting);
        let is_usual = !follows_all_ties && request.workspace.backbones.is_empty();
        if is_usual {
            let mut convex = netspine_builtin::followed().with_cut(choice.cut.clone());
            convex.connected = choice.connected;
            request.workspace.backbones.push(convex);
        }
        let variant = if follows_all_ties { None } else { request.single()? };
        check_metrics(&request, &self.metrics)?;
        let input = request.sources();
        let width = self.output.width(&self.printing)?;
        let destination = self.destination(&input)?;

        let (mut runner, study) = Runner::open_to_split(&self.subject.setup, &mut request)?;
        let slices = slices(&mut runner, &study, &request.workspace)?;
        let mut drawn = all(self.slice.iter().map(|name| slices.position(name)))?;
        drawn.sort_unstable();
        drawn.dedup();
        if is_usual {
            let custom = netspine_builtin::custom(&study, &[]).map(|custom| format!(". {custom}"));
            let others = text!(
                "{} names another, and {} follows all edges",
                BACKBONE,
                BACKBONE.to("network")
            );
            say(Code::Hint, text!("following convex; {}{}", others, custom.unwrap_or_default()));
        }
        let track = follow(&mut runner, &study, slices, variant, &self.metrics)?;

        if let Some(destination) = destination {
            self.write(&destination, &track, study.settings().seed)?;
        } else if let Some(path) = self.output.picture() {
            let mut picture = TrackPicture::of(self.figure.unwrap_or(TrackFigure::Backbones));
            picture.slices = drawn;
            let svg = runner.complete(|| track_svg(&study, &track, &picture))?;
            write_picture(&input, path, &svg.to_string().into(), width)?;
        } else if let Some(path) = self.output.gexf() {
            let dynamic = runner.complete(|| study.dynamic_network(&track))?;
            for notice in
                save::file(&input, path, |out| netspine_formats::write_dynamic_gexf(&dynamic, out))?
            {
                tell(&notice);
            }
        }
        fail_if_slices_did(&track)
    }

    /// Where a table goes, unless a figure or a network is written. It fails before any long work
    /// if the flags do not fit the file.
    fn destination(&self, input: &netspine_engine::Input) -> Result<Option<Destination<'_>>> {
        let drawing_flags = [("figure", self.figure.is_some()), ("slice", !self.slice.is_empty())];
        if let Some((flag, _)) =
            drawing_flags.iter().find(|flag| flag.1 && self.output.picture().is_none())
        {
            return Err(needs_picture(Flag(flag)));
        }
        let Some(path) = self.output.picture().or(self.output.gexf()) else {
            return self.output.destination(input.clone(), Style::Text).map(Some);
        };
        if self.table.is_some() || !self.metrics.is_empty() {
            let fault = text!(
                "{} and {} are for tables, such as -o OUT.csv",
                Flag("table"),
                Flag("metrics")
            );
            return Err(Error::new(Code::Usage, fault));
        }
        save::check(input, path).map(|()| None)
    }

    fn write(&self, destination: &Destination, track: &Track, seed: u64) -> Result<()> {
        match (self.table.unwrap_or(TrackTable::Slices), destination.style) {
            (_, Style::Json) => {
                let mut json = track_json(track, seed);
                if let Some(kind) = self.table {
                    json["table"] = track.table(kind).to_json();
                }
                destination.json(&json)
            }
            (TrackTable::Slices, Style::Text) => {
                destination.table_with_remarks(&track.rounded_table(), summary(track))
            }
            (TrackTable::Slices, style) if !style.is_data() => {
                destination.table(&track.rounded_table())
            }
            (TrackTable::Ties, _) => destination.table_with_remarks(
                &track.table(TrackTable::Ties),
                [format!("History: {}.", Presence::KEY)]
                    .into_iter()
                    .chain(track.caveat_on_courses())
                    .collect(),
            ),
            (kind, _) => destination.table(&track.table(kind)),
        }
    }
}

/// The lines under the table of the slices.
fn summary(track: &Track) -> Vec<String> {
    let mut paragraphs: Vec<String> = Vec::new();
    paragraphs.extend(track.findings().into_iter().map(|(topic, text)| format!("{topic}. {text}")));
    paragraphs.push(format!("This is {}. {}", track.title(), track.caveats().join(" ")));
    paragraphs.push("For more, add --table edges, nodes or communities, or -o OUT.svg.".to_owned());
    paragraphs.iter().map(|text| wrapped(text)).collect::<Vec<_>>().join(&String::new())
}
