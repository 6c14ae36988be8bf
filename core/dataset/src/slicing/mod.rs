//! Splitting a network into slices: by the values of a column, by windows, by periods or by file.
//!
//! A slice of a column is defined by filters, and is built as those filters would build it. The
//! records are sorted once, so that no slice has to test them all again.

mod axis;
mod categories;
mod files;
mod periods;
mod suggestions;
mod timeline;
mod windows;

pub(crate) use axis::times_of_numbers;
pub use suggestions::{SuggestSplits, Suggestion};

use crate::Dataset;
use crate::columns::{Bearer, column_name, find};
use crate::filtering::{Refusal, describe_values};
use axis::Axis;
use netspine_choices::{Filter, Narrowing, Split};
use netspine_formats::Attribute;
use netspine_jobs::{HeapBytes, Question, Task, Work};
use netspine_messages::flag::{BY, PERIODS, WINDOW};
use netspine_messages::{Code, Diagnostic, Error, Result, Text, text};
use netspine_presentation::number::{counted, plural};
use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;
use timeline::Timeline;

/// More would be too many to read, and nearly always a column of time stamps without a window.
const MOST_SLICES: usize = 10_000;

/// One slice, before its network is built.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Slice {
    /// What it is called, such as `2012` or `2000-2009`. No two have one name.
    pub name: String,
    /// The filters that give it. A file has none.
    pub filters: Vec<Filter>,
    /// Its file, if the slices are files.
    pub file: Option<PathBuf>,
    /// Whether it seems to be incomplete: it reaches well beyond the first or the last record, or it
    /// is the last in time and has under half the records of the one before.
    pub is_partial: bool,
    /// Where its records are among the sorted ones.
    records: Range<usize>,
}

/// The slices of a network.
#[derive(Debug)]
pub struct Slices {
    list: Vec<Slice>,
    split: Split,
    title: String,
    is_ordered: bool,
    diagnostics: Vec<Diagnostic>,
    /// What the column describes, unless the slices are files.
    bearer: Option<Bearer>,
    /// The rows of the column, in an order in which each slice is one range.
    records: Vec<u32>,
    timeline: Timeline,
    /// Which reading of the files is meant.
    revision: u64,
}

/// What a slice holds.
pub enum Content {
    /// Its network, which may have no edges.
    Network(Box<Dataset>),
    /// Why its records give none.
    Nothing(String),
}

/// The slices of a column, and the order of its rows that their ranges refer to.
struct Division {
    list: Vec<Slice>,
    records: Vec<u32>,
    is_ordered: bool,
    timeline: Timeline,
    notes: Vec<Text>,
}

/// The slices of a dataset by one of its columns.
#[derive(Hash)]
pub struct FindSlices {
    /// The whole network.
    pub dataset: Arc<Dataset>,
    /// How to split it.
    pub split: Split,
}

impl Question for FindSlices {
    type Answer = Slices;

    fn task(&self) -> Task {
        Task::called(format!("splitting {}", self.split)).quick()
    }

    fn compute(self, _: &Work) -> Result<Slices> {
        let Self { dataset, split } = self;
        split.validate()?;
        let column = column_name(&dataset, &split.by);
        let (bearer, attribute) = find(&dataset, &column).map_err(|error| match &*column {
            "file" => Error::new(Code::Usage, text!("{} needs two or more files", BY.to("file"))),
            _ => error.about_text(BY),
        })?;
        let count = bearer.count(dataset.network());
        let noun = match bearer {
            Bearer::Case | Bearer::Paper => dataset.paper_noun(),
            _ => bearer.noun(),
        };
        let Division { list, records, is_ordered, timeline, mut notes } =
            divide(&dataset, &column, &attribute, count, &split)?;
        if list.iter().all(|slice| slice.records.is_empty()) {
            let values = describe_values(&attribute, count);
            return Err(Error::Failed(format!("no {noun} is in any slice; {values}")));
        }
        notes.extend(left_out(&list, &records, &attribute, count, noun));
        Ok(Slices {
            list,
            split,
            title: dataset.title(),
            is_ordered,
            diagnostics: notes
                .into_iter()
                .map(|note| Diagnostic::new(Code::Sliced, note))
                .collect(),
            bearer: Some(bearer),
            records,
            timeline,
            revision: 0,
        })
    }
}

fn divide(
    dataset: &Dataset,
    column: &str,
    attribute: &Attribute,
    count: usize,
    split: &Split,
) -> Result<Division> {
    let axis = Axis::of(column, attribute, count, dataset.input().read.dates)?;
    let lacks_dates = |need: Text| {
        let values = describe_values(attribute, count);
        let advice = "write dates as 2020-03-31 or 2020-03, or make each value a slice";
        Error::new(Code::Usage, text!("{}, and {values}; {advice}", need))
    };
    match (axis, split.window) {
        (Some(axis), Some(window)) => windows::sliding(axis, window, split.step.unwrap_or(window)),
        (Some(axis), None) if !split.periods.is_empty() => periods::divide(axis, &split.periods),
        (Some(axis), None) if axis.is_time => windows::each_value(axis),
        (None, Some(_)) => Err(lacks_dates(text!("{} needs numbers or dates", WINDOW.off()))),
        (None, None) if periods::are_of_calendar(&split.periods) => {
            Err(lacks_dates(text!("{} {} needs dates", PERIODS, split.periods[0].clone())))
        }
        (axis, None) => {
            categories::divide(column, attribute, count, &split.periods).map_err(|error| match axis
            {
                Some(axis) if split.periods.is_empty() => windows::too_many(&axis),
                _ => error,
            })
        }
    }
}

fn too_many_values(column: &str) -> Error {
    let fault = format!("{column} has more than {MOST_SLICES} values, and each would be a slice");
    let advice = text!("name some with {}, or, for numbers and dates, use {}", PERIODS, WINDOW);
    Error::new(Code::Usage, text!("{fault}; {}", advice))
}

/// Notices of the records that have no value, and of those that fall between the slices.
fn left_out(
    list: &[Slice],
    records: &[u32],
    attribute: &Attribute,
    count: usize,
    noun: &str,
) -> Vec<Text> {
    let mut notes = Vec::new();
    let all = counted(count, noun);
    if records.len() < count {
        let mut has_value = vec![false; count];
        for &row in records {
            has_value[row as usize] = true;
        }
        let mut strays =
            (0..count).filter(|&row| !has_value[row]).filter_map(|row| attribute.get(row));
        let example = strays.find(|value| !value.to_string().trim().is_empty());
        let example = example.map(|value| format!(" (one has '{value}')")).unwrap_or_default();
        let (missing, name) = (count - records.len(), attribute.name());
        notes.push(format!("left out {missing} of {all}, which have no {name}{example}").into());
    }
    let mut ranges: Vec<&Range<usize>> = list.iter().map(|slice| &slice.records).collect();
    ranges.sort_by_key(|range| range.start);
    let (mut covered, mut reached) = (0, 0);
    for range in ranges {
        covered += range.end.saturating_sub(range.start.max(reached));
        reached = reached.max(range.end);
    }
    if covered < records.len() {
        let between = records.len() - covered;
        let nouns = plural(noun);
        notes.push(format!("left out {between} of {count} {nouns}, which are in no slice").into());
    }
    notes
}

impl Slices {
    /// All of them, in their order. There is at least one.
    pub fn list(&self) -> &[Slice] {
        &self.list
    }

    /// How they were made.
    pub fn split(&self) -> &Split {
        &self.split
    }

    /// What was split.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// Whether one follows another, as years do and subjects do not.
    pub fn is_ordered(&self) -> bool {
        self.is_ordered
    }

    /// What was assumed, and which records are in no slice.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The position of the slice that has this name.
    pub fn position(&self, name: &str) -> Result<usize> {
        let names = || self.list.iter().map(|slice| slice.name.as_str());
        names().position(|other| other == name).ok_or_else(|| {
            let (first, last) = (&self.list[0].name, &self.list[self.list.len() - 1].name);
            Error::misspelt(
                "slice",
                name,
                names(),
                format!("they run from {first} to {last}").into(),
            )
        })
    }

    /// How many records a slice has, unless it is a file.
    pub fn record_count(&self, position: usize) -> Option<usize> {
        self.bearer.map(|_| self.list[position].records.len())
    }

    /// The first slice that has a fifth of the usual number of records, or more.
    #[doc(hidden)]
    pub fn first_with_records(&self) -> usize {
        let mut counts: Vec<usize> = self.list.iter().map(|slice| slice.records.len()).collect();
        counts.retain(|&count| count > 0);
        counts.sort_unstable();
        let median = counts.get(counts.len().saturating_sub(1) / 2).copied().unwrap_or(0);
        self.list.iter().position(|slice| 5 * slice.records.len() >= median).unwrap_or(0)
    }

    /// The share of the records of a slice that the next has too, over all slices.
    #[doc(hidden)]
    pub fn shared_records(&self) -> f64 {
        let (mut shared, mut all) = (0, 0);
        for pair in self.list.windows(2) {
            let [one, next] = [&pair[0].records, &pair[1].records];
            shared += one.end.min(next.end).saturating_sub(one.start.max(next.start));
            all += one.len();
        }
        shared as f64 / all.max(1) as f64
    }

    /// Which reading of the files is meant.
    #[doc(hidden)]
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// GEXF's format of time, and the first and the last moment of each slice in it.
    #[doc(hidden)]
    pub fn timeline(&self) -> (&'static str, Vec<[String; 2]>) {
        self.timeline.intervals(self.list.len())
    }

    /// Builds a slice of a column from the dataset that was split.
    #[doc(hidden)]
    pub fn open(
        &self,
        whole: &Dataset,
        position: usize,
        is_cancelled: &dyn Fn() -> bool,
    ) -> Result<Content> {
        let slice = &self.list[position];
        let Some(bearer) = self.bearer.filter(|_| !slice.records.is_empty()) else {
            return Ok(Content::Nothing("it has no records".to_owned()));
        };
        let mut passes = vec![false; bearer.count(whole.network())];
        for &row in &self.records[slice.records.clone()] {
            passes[row as usize] = true;
        }
        let steps: Vec<_> = slice.filters.iter().cloned().map(Narrowing::Where).collect();
        match whole.part(bearer, &passes, &steps, String::new(), is_cancelled) {
            Ok(dataset) if dataset.graph().node_count() == 0 => {
                Ok(Content::Nothing("its records have no nodes".to_owned()))
            }
            Ok(dataset) => Ok(Content::Network(Box::new(dataset))),
            Err(Refusal::TooFew(error)) => {
                let statement = error.to_string();
                let reason = statement.trim_start_matches("the chosen records: ");
                Ok(Content::Nothing(reason.split(';').next().unwrap_or(reason).to_owned()))
            }
            Err(Refusal::Other(error)) => Err(error),
        }
    }
}

impl HeapBytes for Slices {
    fn heap_bytes(&self) -> usize {
        /// A slice with its name and its filters.
        const SLICE_BYTES: usize = 400;
        SLICE_BYTES * self.list.len() + self.records.heap_bytes()
    }
}
