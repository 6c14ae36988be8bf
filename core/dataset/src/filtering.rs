//! Narrowing a network to the nodes, edges or papers whose attribute passes a filter.

use crate::Dataset;
use crate::columns::{Bearer, column_name, find};
use crate::slicing::times_of_numbers;
use netspine_choices::{Filter, Narrowing};
use netspine_formats::{Attribute, DateOrder, Dates, ErrorKind, Moment};
use netspine_messages::flag::WHERE;
use netspine_messages::{Code, Diagnostic, Error, Result, text};
use netspine_presentation::number;
use netspine_presentation::number::counted;
use std::cmp::Ordering;

/// Why some records give no network.
pub(super) enum Refusal {
    /// They are too few, as two rows are for a correlation.
    TooFew(Error),
    Other(Error),
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::Other(error)
    }
}

impl From<netspine_formats::Error> for Refusal {
    fn from(error: netspine_formats::Error) -> Self {
        match error.kind() {
            ErrorKind::TooSmall => Self::TooFew(error.into()),
            _ => Self::Other(error.into()),
        }
    }
}

impl Dataset {
    /// What a file of only the papers, nodes, edges or rows that pass a filter would give.
    #[doc(hidden)]
    pub fn filtered(&self, filter: &Filter, is_cancelled: &dyn Fn() -> bool) -> Result<Self> {
        let (bearer, attribute) = find(self, &column_name(self, filter.attribute()))?;
        let count = bearer.count(self.network());
        let verdicts = match attribute.holds_numbers() && !filter.suits_numbers() {
            true => verdicts_on_time_stamps(filter, &attribute, count).ok_or_else(|| {
                let (name, value) = (attribute.name(), filter.value());
                Error::Usage(format!("{name} holds numbers, and '{value}' is not a number"))
            })?,
            false => self.verdicts(filter, &attribute, count)?,
        };
        let passes: Vec<bool> = verdicts.iter().map(|&verdict| verdict == Some(true)).collect();
        if !passes.contains(&true) {
            let values = describe_values(&attribute, count);
            return Err(Error::Failed(format!("no {} passes; {values}", bearer.noun())));
        }
        let unknown = verdicts.iter().filter(|verdict| verdict.is_none()).count();
        let remark = without_value(unknown, bearer.noun(), attribute.name());
        let steps = [Narrowing::Where(filter.clone())];
        let part = self
            .part(bearer, &passes, &steps, remark, is_cancelled)
            .map_err(|(Refusal::TooFew(error) | Refusal::Other(error))| error)?;
        let is_exclusion =
            filter.accepts(Ordering::Equal) == Some(false) && !filter.is_about_order();
        let is_idle = is_exclusion && !verdicts.contains(&Some(false));
        let warning = is_idle.then(|| nothing_to_leave_out(filter, bearer, &attribute, count));
        Ok(part.warning_of(Vec::from_iter(warning)))
    }

    /// Whether each row passes, or `None` if it cannot be compared. Among dates, the filter's
    /// `2020-03` stands for the whole month.
    fn verdicts(
        &self,
        filter: &Filter,
        attribute: &Attribute,
        count: usize,
    ) -> Result<Vec<Option<bool>>> {
        let as_text = |row: usize| filter.passes(&attribute.get(row)?);
        let compares = filter.accepts(Ordering::Equal).is_some() && Dates::may_hold(filter.value());
        let dates = match compares.then(|| Dates::of(attribute, count, self.input().read.dates)) {
            // To find the rows that have a text, one need not know which day it means.
            Some(Err(_))
                if !filter.is_about_order()
                    && (0..count).any(|row| {
                        attribute.text(row).is_some_and(|text| text.trim() == filter.value())
                    }) =>
            {
                None
            }
            found => found.transpose()?.flatten(),
        };
        let bound = dates.as_ref().and_then(|dates| Moment::parse(filter.value(), dates.order));
        let Some((dates, bound)) = dates.zip(bound) else {
            return Ok((0..count).map(as_text).collect());
        };
        let compare = bound.comparer();
        let verdict = |row: usize| match dates.moments[row] {
            Some(moment) => filter.accepts(compare(moment.start)),
            None => as_text(row).filter(|_| !filter.is_about_order()),
        };
        Ok((0..count).map(verdict).collect())
    }

    /// What a file of only the marked papers, nodes, edges or rows would give. `steps` say which.
    pub(super) fn part(
        &self,
        bearer: Bearer,
        passes: &[bool],
        steps: &[Narrowing],
        remark: String,
        is_cancelled: &dyn Fn() -> bool,
    ) -> Result<Self, Refusal> {
        let network = self.network();
        let passing = passes.iter().filter(|&&passes| passes).count();
        let source =
            |noun: &str| format!(", from {passing} of {}{remark}", counted(passes.len(), noun));
        let linked = |part: &netspine_formats::Network| -> Vec<bool> {
            part.isolated_nodes().iter().map(|is_isolated| !is_isolated).collect()
        };
        Ok(match bearer {
            Bearer::Node => self.narrowed(steps, network.clone(), passes, remark.into())?,
            Bearer::Edge => {
                let part = network.with_edges(passes);
                let is_linked = linked(&part);
                self.narrowed(steps, part, &is_linked, remark.into())?
            }
            Bearer::Row => {
                let part = network.with_rows(passes);
                let is_linked = linked(&part);
                // What reading said about merging was about the whole file.
                let merged =
                    if part.edges.len() == passing { ", which repeat no pair" } else { "" };
                self.narrowed(steps, part, &is_linked, (source("row") + merged).into())?
            }
            Bearer::Case | Bearer::Cell => {
                let (part, noun) = match bearer {
                    Bearer::Case => (network.with_cases(passes, is_cancelled)?, self.paper_noun()),
                    _ => (network.with_rows_of_cases(passes, is_cancelled)?, "row"),
                };
                self.narrowed(steps, part.network, &part.is_node, source(noun).into())?
                    .warning_of(part.warnings)
            }
            Bearer::Paper => {
                let part = network.with_papers(passes);
                let mut has_written = vec![false; network.names.len()];
                if let Some(papers) = part.papers() {
                    for &author in (0..papers.len()).flat_map(|paper| papers.authors(paper)) {
                        has_written[author as usize] = true;
                    }
                }
                self.narrowed(steps, part, &has_written, source("paper").into())?
            }
        })
    }
}

/// Whether each row passes, if its numbers stand for times and the filter gives a date, as the name
/// of a slice does.
fn verdicts_on_time_stamps(
    filter: &Filter,
    attribute: &Attribute,
    count: usize,
) -> Option<Vec<Option<bool>>> {
    let compare = year_first_moment(filter.value())?.comparer();
    let times = times_of_numbers(attribute, count)?;
    Some(times.into_iter().map(|time| filter.accepts(compare(time?))).collect())
}

/// A date that the user gives for times whose text is not at hand. The year must come first, since
/// nothing could tell the day from the month.
pub(super) fn year_first_moment(text: &str) -> Option<Moment> {
    text.get(..4)?.parse::<u16>().ok()?;
    Moment::parse(text, DateOrder::DayFirst)
}

/// A misspelt value would otherwise seem to have been left out.
fn nothing_to_leave_out(
    filter: &Filter,
    bearer: Bearer,
    attribute: &Attribute,
    count: usize,
) -> Diagnostic {
    let (noun, name, value) = (bearer.noun(), attribute.name(), filter.value());
    let advice = match value.contains(['&', '|', '=', '<', '>']) {
        true => text!("give each condition its own {}", WHERE),
        false => describe_values(attribute, count).into(),
    };
    Diagnostic::new(Code::IdleFilter, text!("no {noun} has the {name} '{value}'; {}", advice))
}

pub(super) fn describe_values(attribute: &Attribute, count: usize) -> String {
    let name = attribute.name();
    let numbers = || (0..count).filter_map(|row| attribute.number(row));
    if let Some((least, most)) = numbers().reduce(f64::min).zip(numbers().reduce(f64::max)) {
        return format!("{name} runs from {} to {}", number::short(least), number::short(most));
    }
    let mut examples: Vec<String> = Vec::new();
    for text in (0..count).filter_map(|row| attribute.get(row)).map(|value| format!("'{value}'")) {
        if examples.len() < 4 && !examples.contains(&text) {
            examples.push(text);
        }
    }
    match examples.len() {
        0 => format!("none has a {name}"),
        _ => format!("{name} has values such as {}", examples.join(", ")),
    }
}

/// A remark on the rows that a filter could not judge, if there are any.
fn without_value(count: usize, noun: &str, attribute: &str) -> String {
    match count {
        0 => String::new(),
        _ => format!("; left out {} without a {attribute}", counted(count, noun)),
    }
}
