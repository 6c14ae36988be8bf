//! One slice for each file.

use super::timeline::Timeline;
use super::{MOST_SLICES, Slice, Slices};
use crate::source::file_title;
use netspine_choices::{Length, Split};
use netspine_formats::{DateOrder, Moment};
use netspine_messages::flag::{BY, PERIODS, WINDOW};
use netspine_messages::{Code, Diagnostic, Error, Result, text};
use netspine_presentation::number::counted;
use std::collections::HashSet;
use std::path::PathBuf;

impl Slices {
    /// One slice for each file, in the order given. With a window of 1, one follows another, and
    /// numbered files go by their numbers. A new `revision` reads the files again.
    #[doc(hidden)]
    pub fn of_files(files: &[PathBuf], split: &Split, revision: u64) -> Result<Self> {
        let is_one = |length: Length| length.amount == 1.0 && length.unit.is_none();
        if !split.window.into_iter().chain(split.step).all(is_one) || !split.periods.is_empty() {
            let advice = text!(
                "leave out {} and {}, or follow the files in order with {}",
                WINDOW,
                PERIODS,
                WINDOW.to("1")
            );
            return Err(Error::new(
                Code::Usage,
                text!("with {} file, each file is a slice; {}", BY, advice),
            ));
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
        let is_ordered = split.window.is_some() || are_in_order_of_time(&names);
        let are_numbered = names.len() > 1 && are_numbered(&names);
        let mut list = Vec::new();
        for (name, file) in names.into_iter().zip(files) {
            list.push(Slice { name, file: Some(file.clone()), ..Slice::default() });
        }
        let mut diagnostics = Vec::new();
        if are_numbered && split.window.is_some() {
            // A shell puts wave-10 before wave-2.
            list.sort_by_cached_key(|slice| numbers_in(&slice.name));
        } else if are_numbered && !is_ordered {
            let hint = text!(
                "the files count as groups without an order; if one follows another, add {}",
                WINDOW.to("1")
            );
            diagnostics.push(Diagnostic::new(Code::Sliced, hint));
        }
        Ok(Self {
            list,
            split: split.clone(),
            title: counted(files.len(), "file"),
            is_ordered,
            diagnostics,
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

/// Whether the names differ only in their digits.
fn are_numbered(names: &[String]) -> bool {
    let letters = |name: &String| name.replace(|letter: char| letter.is_ascii_digit(), "");
    names.iter().all(|name| letters(name) == letters(&names[0]))
}

fn numbers_in(name: &str) -> Vec<u128> {
    name.split(|letter: char| !letter.is_ascii_digit()).filter_map(|run| run.parse().ok()).collect()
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
