//! A backbone through its slices: as figures, as a section of the report, and as JSON.

mod alluvial;
mod json;
mod multiples;
mod section;
mod sheet;
mod timeline;

pub use json::track_json;
pub use section::track_paragraph;
pub(crate) use section::{section, signpost};

use netspine_engine::{Answered, Error, Question, Result, Study, StudyInputs, Task, Track, Work};
use std::str::FromStr;
use std::sync::Arc;

/// The figures of a track.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TrackFigure {
    /// Small multiples on one layout.
    Backbones,
    /// An alluvial diagram.
    Communities,
    /// The ties by the slices.
    Ties,
}

impl TrackFigure {
    /// Every figure.
    pub const ALL: [Self; 3] = [Self::Backbones, Self::Communities, Self::Ties];

    /// What users type.
    pub fn name(self) -> &'static str {
        match self {
            Self::Backbones => "backbones",
            Self::Communities => "communities",
            Self::Ties => "ties",
        }
    }

    /// What it shows, in a line.
    pub fn summary(self) -> &'static str {
        match self {
            Self::Backbones => "A drawing of each slice, all on one layout",
            Self::Communities => "An alluvial diagram of the communities",
            Self::Ties => "A timeline of the edges that are kept most often",
        }
    }
}

impl FromStr for TrackFigure {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let found = Self::ALL.into_iter().find(|figure| figure.name() == name);
        found.ok_or_else(|| Error::unknown("figure", name, Self::ALL.map(Self::name)))
    }
}

/// A figure, and what it is to show.
#[derive(Clone, Hash)]
#[non_exhaustive]
pub struct TrackPicture {
    /// Which figure it is.
    pub figure: TrackFigure,
    /// The positions of the slices, ascending. Without any, it shows as many as fit.
    pub slices: Vec<usize>,
    /// The rows of a timeline. Without any, it shows the ties that are kept most often.
    pub ties: Vec<u32>,
    /// How those were chosen, for the caption, such as `newest first`.
    pub choice: String,
}

impl TrackPicture {
    /// A figure with its usual content.
    pub fn of(figure: TrackFigure) -> Self {
        Self { figure, slices: Vec::new(), ties: Vec::new(), choice: String::new() }
    }
}

/// A figure of a track of this study, as a stand-alone SVG image.
pub fn track_svg(
    study: &Study,
    track: &Answered<Track>,
    picture: &TrackPicture,
) -> Result<Arc<String>> {
    if picture.figure == TrackFigure::Backbones {
        study.shared_places(track)?;
    }
    study.ask(Svg { study: study.inputs(), track: track.clone(), picture: picture.clone() })
}

#[derive(Hash)]
struct Svg {
    study: StudyInputs,
    track: Answered<Track>,
    picture: TrackPicture,
}

impl Question for Svg {
    type Answer = String;

    fn task(&self) -> Task {
        Task::called("drawing the slices").with_most_threads(1)
    }

    fn compute(self, work: &Work) -> Result<String> {
        let Self { study, track, picture: TrackPicture { figure, slices, ties, choice } } = self;
        Ok(match figure {
            TrackFigure::Backbones => {
                multiples::svg(&track, &*study.open(work).shared_places(&track)?, &slices)
            }
            TrackFigure::Communities => alluvial::svg(&track, &slices),
            TrackFigure::Ties => timeline::svg(&track, &slices, &ties, &choice),
        })
    }
}

/// The `chosen` slices or, without any, at most `most` of the `offered`, evenly spaced from the
/// first to the last. The second part is a sentence for the caption if some are left out.
fn shown_slices(
    track: &Track,
    chosen: &[usize],
    offered: Vec<usize>,
    most: usize,
) -> (Vec<usize>, String) {
    if !chosen.is_empty() {
        return (chosen.to_vec(), String::new());
    }
    let shown: Vec<usize> = match offered.len() {
        count if count <= most => offered,
        count => (0..most).map(|place| offered[place * (count - 1) / (most - 1)]).collect(),
    };
    let omission = match track.slices().len() {
        all if all > shown.len() => format!(" Of the {all} slices, {} are shown.", shown.len()),
        _ => String::new(),
    };
    (shown, omission)
}
