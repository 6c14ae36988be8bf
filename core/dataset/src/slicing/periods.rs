//! Slices that users name: ranges such as `2000-2009`, or the calendar's years and months.

use super::axis::{Axis, Interval, Scale};
use super::windows::{Stride, check_fineness, holding, in_calendar, sliding};
use super::{Division, MOST_SLICES};
use crate::filtering::year_first_moment;
use jiff::ToSpan;
use netspine_choices::{Filter, Unit};
use netspine_formats::Precision;
use netspine_messages::flag::{PERIODS, WINDOW};
use netspine_messages::{Code, Error, Result, text};

/// Each has its length, and what its first one starts with.
const CALENDAR: [(&str, f64, Unit, Precision); 5] = [
    ("years", 1.0, Unit::Year, Precision::Year),
    ("quarters", 3.0, Unit::Month, Precision::Month),
    ("months", 1.0, Unit::Month, Precision::Month),
    ("weeks", 1.0, Unit::Week, Precision::Day),
    ("days", 1.0, Unit::Day, Precision::Day),
];

pub(super) fn are_of_calendar(periods: &[String]) -> bool {
    matches!(periods, [word] if CALENDAR.iter().any(|entry| entry.0 == word))
}

pub(super) fn divide(axis: Axis, periods: &[String]) -> Result<Division> {
    if let [word] = periods
        && let Some(&(_, amount, unit, precision)) = CALENDAR.iter().find(|entry| entry.0 == word)
    {
        if axis.scale == Scale::Years && unit == Unit::Year {
            return sliding(axis, "1".parse()?, "1".parse()?);
        }
        let Some(least) = axis.scale.date(axis.least()) else {
            let fault = format!("{} holds numbers that are no dates", axis.column);
            let advice = text!("cut it into equal lengths with {}", WINDOW);
            return Err(Error::new(Code::Usage, text!("{fault}, so it has no {word}; {}", advice)));
        };
        let first = holding(least, precision).start;
        let origin = match word.as_str() {
            "quarters" => first.saturating_sub(i64::from((first.month() - 1) % 3).months()),
            "weeks" => {
                first.saturating_sub(i64::from(first.weekday().to_monday_zero_offset()).days())
            }
            _ => first,
        };
        let stride = check_fineness(&axis, Stride::new(amount, unit), word)?;
        return in_calendar(axis, origin, stride, stride);
    }
    let mut intervals = Vec::new();
    for (name, range) in named(periods)? {
        let interval = interval(&axis, name, range).ok_or_else(|| malformed(&axis, range))?;
        if interval.from >= interval.to {
            return Err(Error::Usage(format!("the period {range} ends before it starts")));
        }
        intervals.push(interval);
    }
    Ok(axis.divided(intervals))
}

/// Each period's name and what it holds. Without a name before a `=`, the two are the same.
pub(super) fn named(periods: &[String]) -> Result<Vec<(&str, &str)>> {
    if periods.len() > MOST_SLICES {
        return Err(Error::Usage(format!("there can be at most {MOST_SLICES} periods")));
    }
    let mut named: Vec<(&str, &str)> = Vec::new();
    for period in periods {
        let (name, range) = period.split_once('=').unwrap_or((period, period));
        let (name, range) = (name.trim(), range.trim());
        if name.is_empty() || range.is_empty() {
            return Err(Error::Usage(format!(
                "'{period}' is no period; write 2000-2009 or early=2000-2009"
            )));
        }
        if named.iter().any(|&(other, _)| other == name) {
            return Err(Error::Usage(format!("two periods are called {name}")));
        }
        named.push((name, range));
    }
    Ok(named)
}

/// One end of a period: the keys that it covers, and the filters for starting and ending with it.
struct End {
    keys: [f64; 2],
    filters: [Option<Filter>; 2],
}

/// A period holds both its ends. Either may be left out, as in `2010..`.
fn interval(axis: &Axis, name: &str, range: &str) -> Option<Interval> {
    let dashes = range.match_indices(['-', '–']).filter(|&(at, _)| at > 0);
    let cuts = range.match_indices("..").chain(dashes);
    let pairs = cuts.map(|(at, mark)| (range[..at].trim(), range[at + mark.len()..].trim()));
    // Among dates, 2010-11 is a month.
    let mut readings = std::iter::once((range, range)).chain(pairs);
    let (first, last) = readings.find_map(|(first, last)| end(axis, first).zip(end(axis, last)))?;
    let ([lower, _], [_, upper]) = (first.filters, last.filters);
    let filters = axis.in_order(lower.into_iter().chain(upper).collect());
    Some(Interval { name: name.to_owned(), from: first.keys[0], to: last.keys[1], filters })
}

fn end(axis: &Axis, text: &str) -> Option<End> {
    let filter =
        |signs: &str, key: f64| Some(Filter::of(&axis.column, signs, axis.scale.text(key)));
    if text.is_empty() {
        return Some(End { keys: [f64::NEG_INFINITY, f64::INFINITY], filters: [None, None] });
    }
    let finest =
        if let Scale::Digits(precision) = axis.scale { precision } else { Precision::Second };
    if axis.scale.has_dates()
        && !text.contains("..")
        && let Some(moment) = year_first_moment(text)
    {
        let [from, to] = [moment.start, moment.end()].map(|time| axis.scale.key(time));
        let end = End { keys: [from, to], filters: [filter(">=", from), filter("<", to)] };
        return (moment.precision <= finest).then_some(end);
    }
    let number: f64 = text.parse().ok().filter(|it: &f64| it.is_finite())?;
    let next = if axis.is_whole { number.floor() + 1.0 } else { number };
    let filters = [filter(">=", number), filter("<=", number)];
    (axis.scale != Scale::Dates)
        .then_some(End { keys: [number, next.max(number.next_up())], filters })
}

fn malformed(axis: &Axis, range: &str) -> Error {
    let example = match axis.scale {
        scale if scale.has_dates() => "2000-2009,2010-01..2010-06".to_owned(),
        _ => format!("{}..{}", axis.least(), axis.greatest()),
    };
    let fault = format!("'{range}' is no period of {}", axis.column);
    Error::new(
        Code::Usage,
        text!("{fault}; give its first and last value, as in {} {example}", PERIODS),
    )
}
