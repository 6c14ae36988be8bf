//! One slice for each value of a column that names groups, such as products or subjects.

use super::axis::is_named_as_time;
use super::timeline::Timeline;
use super::{Division, MOST_SLICES, Slice, periods, too_many_values};
use crate::name_order;
use netspine_choices::Filter;
use netspine_formats::{Attribute, DateOrder, Moment, Value, month_named};
use netspine_messages::Result;
use std::collections::HashMap;

struct Group {
    /// The least of its spellings, so that it does not depend on the order of the rows.
    name: String,
    rows: Vec<u32>,
}

/// With `chosen` values, the slices are those, in that order.
pub(super) fn divide(
    column: &str,
    attribute: &Attribute,
    count: usize,
    chosen: &[String],
) -> Result<Division> {
    let most = if chosen.is_empty() { MOST_SLICES } else { usize::MAX };
    let mut groups = groups(attribute, count, most).ok_or_else(|| too_many_values(column))?;
    let is_ordered = sort(&mut groups, attribute.name()) || !chosen.is_empty();
    let mut notes = Vec::new();
    if let Some(first) = groups.first().filter(|_| chosen.is_empty())
        && groups.iter().all(|group| month_of_year(&group.name).is_some())
    {
        notes.push(format!("took values such as {} for a month and a year", first.name).into());
    }
    let (mut list, mut records) = (Vec::new(), Vec::new());
    for Group { name, rows } in groups {
        let range = records.len()..records.len() + rows.len();
        let filters = vec![Filter::of(column, "=", &name)];
        list.push(Slice { name, filters, records: range, ..Slice::default() });
        records.extend(rows);
    }
    if !chosen.is_empty() {
        let all: HashMap<String, Slice> = list.drain(..).map(|it| (key(&it.name), it)).collect();
        for (name, value) in periods::named(chosen)? {
            let records = all.get(&key(value)).map_or(0..0, |slice| slice.records.clone());
            let filters = vec![Filter::of(column, "=", value)];
            list.push(Slice { name: name.to_owned(), filters, records, ..Slice::default() });
        }
    }
    Ok(Division { list, records, is_ordered, timeline: Timeline::Positions, notes })
}

/// The names of a column's groups in their order, or `None` if there are more than `most`.
pub(super) fn names(attribute: &Attribute, count: usize, most: usize) -> Option<Vec<String>> {
    let mut groups = groups(attribute, count, most)?;
    sort(&mut groups, attribute.name());
    Some(groups.into_iter().map(|group| group.name).collect())
}

fn groups(attribute: &Attribute, count: usize, most: usize) -> Option<Vec<Group>> {
    let mut groups = HashMap::<String, Group>::new();
    for row in 0..count {
        let text = match attribute.get(row) {
            Some(Value::Float(number)) if number.is_nan() => continue,
            Some(Value::Float(number)) => number.to_string(),
            Some(value) => value.to_string(),
            None => continue,
        };
        let text = text.trim();
        if text.is_empty() {
            continue;
        }
        let group = groups
            .entry(key(text))
            .or_insert_with(|| Group { name: text.to_owned(), rows: Vec::new() });
        if text < group.name.as_str() {
            text.clone_into(&mut group.name);
        }
        group.rows.push(row as u32);
        if groups.len() > most {
            return None;
        }
    }
    Some(groups.into_values().collect())
}

/// Two values have one key if a filter takes them to be equal.
fn key(text: &str) -> String {
    match (text.parse::<i64>(), number(text)) {
        (Ok(whole), _) => whole.to_string(),
        (_, Some(number)) => (number + 0.0).to_string(),
        _ => text.to_lowercase(),
    }
}

fn number(text: &str) -> Option<f64> {
    text.parse().ok().filter(|number: &f64| number.is_finite())
}

/// The month that a spreadsheet shows as `Oct-16`.
fn month_of_year(name: &str) -> Option<Moment> {
    let (month, _) = name.split_once('-')?;
    month_named(month)?;
    Moment::parse(&format!("1-{name}"), DateOrder::DayFirst)
}

/// Sorts the groups, and says whether that is an order in time, as of `2020Q4` and `2021Q1`.
fn sort(groups: &mut [Group], column: &str) -> bool {
    if groups.iter().all(|group| month_named(&group.name).is_some()) {
        groups.sort_by_cached_key(|group| (month_named(&group.name), group.name.clone()));
        return true;
    }
    if groups.iter().all(|group| month_of_year(&group.name).is_some()) {
        groups.sort_by_cached_key(|group| (month_of_year(&group.name), group.name.clone()));
        return true;
    }
    groups.sort_by(|a, b| {
        let [one, other] = [a, b].map(|group| number(&group.name).unwrap_or(f64::INFINITY));
        one.total_cmp(&other).then_with(|| name_order(&a.name).cmp(&name_order(&b.name)))
    });
    let names = || groups.iter().map(|group| group.name.as_str());
    let starts_with_year = |name: &str| {
        let digits = name.len() - name.trim_start_matches(|it: char| it.is_ascii_digit()).len();
        digits == 4 && name.len() > 4 && ["18", "19", "20"].contains(&&name[..2])
    };
    let first_stem = names().next().map(|name| name_order(name).0);
    let are_numbered = names().all(|name| Some(name_order(name).0) == first_stem);
    names().all(starts_with_year) || (are_numbered && is_named_as_time(column))
}
