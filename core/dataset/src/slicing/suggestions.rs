//! The ways to split a network that make sense, for a menu or a hint.

use super::axis::{Axis, DAY, Scale};
use super::{categories, windows};
use crate::Dataset;
use crate::columns::{Bearer, ROW, find};
use netspine_choices::Split;
use netspine_formats::{Attribute, DateOrder, Moment, Precision};
use netspine_jobs::{HeapBytes, Question, Task, Work};
use netspine_messages::Result;
use netspine_presentation::number::counted;
use std::sync::Arc;

/// A column with more values than this is offered only in windows or periods.
const MOST_VALUES: usize = 100;

/// One way to split a network.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Suggestion {
    /// The column, and its windows or periods.
    pub split: Split,
    /// The order of day and month that it takes, if the dates do not show that.
    pub dates: Option<DateOrder>,
    /// What the slices would be.
    pub detail: String,
}

/// The ways to split a dataset, with those by time first.
#[derive(Hash)]
pub struct SuggestSplits(pub Arc<Dataset>);

impl Question for SuggestSplits {
    type Answer = Vec<Suggestion>;

    fn task(&self) -> Task {
        Task::called("looking at the columns").quick()
    }

    fn compute(self, _: &Work) -> Result<Vec<Suggestion>> {
        let dataset = &self.0;
        let network = dataset.network();
        let (mut times, mut groups) = (Vec::new(), Vec::new());
        for bearer in Bearer::all(network) {
            let count = bearer.count(network);
            for attribute in bearer.attributes(network) {
                // A long table's cases have their column twice, once as `id`.
                let is_own = !["id", "title", "doi", "signed_weight"].contains(&attribute.name());
                let column = match find(dataset, attribute.name()) {
                    Ok(_) => attribute.name().to_owned(),
                    Err(_) => format!("{}.{}", bearer.prefix(), attribute.name()),
                };
                let found = by_time(&column, attribute, count, dataset.input().read.dates);
                let is_new =
                    |one: &Suggestion| times.iter().all(|it: &Suggestion| it.detail != one.detail);
                if found.is_empty() && is_own && bearer != Bearer::Node {
                    groups.extend(by_group(&column, attribute, count));
                } else if is_own || found.iter().all(is_new) {
                    times.retain(|one| one.split.by != "id");
                    times.extend(found);
                }
            }
        }
        let are_series = network.cases().is_some_and(|cases| cases.similarity().is_correlation());
        if times.is_empty()
            && are_series
            && let Ok((bearer, rows)) = find(dataset, ROW)
        {
            times = by_time(ROW, &rows, bearer.count(network), None);
            times.retain(|suggestion| suggestion.split.window.is_some());
        }
        times.extend(groups);
        Ok(times)
    }
}

impl HeapBytes for Suggestion {
    fn heap_bytes(&self) -> usize {
        self.detail.heap_bytes()
    }
}

fn by_time(
    column: &str,
    attribute: &Attribute,
    count: usize,
    order: Option<DateOrder>,
) -> Vec<Suggestion> {
    let axis = match Axis::of(column, attribute, count, order) {
        Ok(Some(axis)) => axis,
        Err(_) if order.is_none() => {
            let mut both = Vec::new();
            for (order, which) in [(DateOrder::DayFirst, "day"), (DateOrder::MonthFirst, "month")] {
                for one in by_time(column, attribute, count, Some(order)) {
                    let detail = format!("If the {which} is first: {}", one.detail);
                    both.push(Suggestion { dates: Some(order), detail, ..one });
                }
            }
            return both;
        }
        _ => return Vec::new(),
    };
    let distinct = axis.distinct_keys().len();
    // A log without a header starts each line with its time, and is in order.
    let rises = || (1..count).all(|row| attribute.number(row - 1) <= attribute.number(row));
    let is_time = axis.is_time
        || matches!(axis.scale, Scale::Stamps(_)) && column.starts_with("column")
        || (distinct > MOST_VALUES && attribute.holds_numbers() && rises());
    if !is_time || distinct < 2 {
        return Vec::new();
    }
    let ends = [axis.least(), axis.greatest()];
    let [first, last] = ends.map(|key| match axis.scale.date(key) {
        Some(start) => Moment { start, precision: Precision::Day }.to_string(),
        None => key.to_string(),
    });
    let mut found = Vec::new();
    let mut offer = |split: Split, slices: String| {
        found.push(Suggestion {
            split,
            dates: None,
            detail: format!("{slices}, from {first} to {last}"),
        });
    };
    if distinct <= MOST_VALUES && 2 * distinct <= count {
        offer(Split::by(column), counted(distinct, "slice"));
    }
    if let [Some(first), Some(last)] = ends.map(|key| axis.scale.date(key)) {
        let days = last.duration_since(first).as_secs() / 86_400;
        let periods = [("years", 365), ("quarters", 91), ("months", 30), ("weeks", 7), ("days", 1)];
        for (word, length) in periods {
            if (2..distinct.min(2 * MOST_VALUES) as i64).contains(&(days / length)) {
                let mut split = Split::by(column);
                split.periods.push(word.to_owned());
                offer(split, format!("About {} {word}", days / length + 1));
            }
        }
        if days >= 2 {
            return found;
        }
    }
    let days_if_seconds = ((ends[1] - ends[0]) / DAY) as usize;
    if !axis.scale.has_dates() && (2..MOST_VALUES).contains(&days_if_seconds) {
        let mut split = Split::by(column);
        split.window = "1d".parse().ok();
        offer(split, format!("If these are seconds, {}", counted(days_if_seconds + 1, "day")));
    }
    if distinct > 12 {
        let window = windows::suited_window(&axis);
        let mut split = Split::by(column);
        split.window = window.parse().ok();
        offer(split, format!("Windows of {window}"));
    }
    found
}

fn by_group(column: &str, attribute: &Attribute, count: usize) -> Option<Suggestion> {
    const EXAMPLES: usize = 6;
    let names = categories::names(attribute, count, MOST_VALUES.min(count / 2))?;
    let is_measured = attribute.holds_numbers() && names.iter().any(|name| name.contains('.'));
    let examples = names[..names.len().min(EXAMPLES)].join(", ");
    let more = if names.len() > EXAMPLES { ", …" } else { "" };
    let detail = format!("{}: {examples}{more}", counted(names.len(), "slice"));
    let suggestion = Suggestion { split: Split::by(column), dates: None, detail };
    (names.len() > 1 && !is_measured).then_some(suggestion)
}
