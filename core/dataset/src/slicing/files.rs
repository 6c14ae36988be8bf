//! One slice for each file.

use super::timeline::Timeline;
use super::{MOST_SLICES, Slice, Slices};
use crate::source::file_title;
use netspine_choices::Split;
use netspine_formats::{DateOrder, Moment};
use netspine_messages::flag::{BY, PERIODS, WINDOW};
use netspine_messages::{Code, Error, Result, text};
use netspine_presentation::number::counted;
use std::collections::HashSet;
use std::path::PathBuf;

impl Slices {
    /// One slice for each file, in the order given. A new `revision` reads the files again.
    #[doc(hidden)]
    pub fn of_files(files: &[PathBuf], split: &Split, revision: u64) -> Result<Self> {
        if split.window.is_some() || !split.periods.is_empty() {
            let fault = text!(
                "with {} file, each file is a slice; leave out {} and {}",
                BY,
                WINDOW,
                PERIODS
            );
            return Err(Error::new(Code::Usage, fault));
        }
        if !(1..=MOST_SLICES).contains(&files.len()) {
            return Err(Error::Usage(format!("give from 1 to {MOST_SLICES} files as slices")));
        }
        let mut names: Vec<String> = files.iter().map(|file| file_title(file)).collect();
        if repeated(&names).is_some() {
            names = files.iter().map(|file| file.display().to_string()).collect();
        }
        if let Some(name) = repeated(&names) {
            return Err(Error::Usage(format!("{name} is given twice, and would count twice")));
        }
        let is_ordered = are_in_order_of_time(&names);
        let slice = |(name, file): (String, &PathBuf)| Slice {
            name,
            file: Some(file.clone()),
            ..Slice::default()
        };
        Ok(Self {
            list: names.into_iter().zip(files).map(slice).collect(),
            split: split.clone(),
            title: counted(files.len(), "file"),
            is_ordered,
            diagnostics: Vec::new(),
            bearer: None,
            records: Vec::new(),
            timeline: Timeline::Positions,
            revision,
        })
    }
}

fn repeated(names: &[String]) -> Option<&String> {
    let mut seen = HashSet::new();
    names.iter().find(|name| !seen.insert(*name))
}

/// Whether each name holds a year or a date that is later than the last, as `trade-2019.csv` may.
fn are_in_order_of_time(names: &[String]) -> bool {
    let moment = |name: &String| {
        let pieces = name.split(|letter: char| !letter.is_ascii_digit() && letter != '-');
        let pieces = pieces.map(|piece| piece.trim_matches('-'));
        let mut years = pieces.filter(|piece| piece.starts_with("19") || piece.starts_with("20"));
        years.find_map(|piece| Moment::parse(piece, DateOrder::DayFirst))
    };
    let moments: Option<Vec<Moment>> = names.iter().map(moment).collect();
    moments.is_some_and(|moments| moments.is_sorted_by(|a, b| a < b))
}
