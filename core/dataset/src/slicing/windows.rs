//! Slices of numbers or dates: one for each value, or one for each window.

use super::axis::{Axis, DAY, Interval, Scale, to_the_day_or_finer};
use super::{Division, MOST_SLICES};
use jiff::{SignedDuration, Span, ToSpan, civil::DateTime, civil::Time};
use netspine_choices::{Filter, Length, Unit};
use netspine_formats::{Moment, Precision};
use netspine_messages::flag::{PERIODS, STEP, WINDOW};
use netspine_messages::{Code, Error, Result, Text, text};
use netspine_presentation::words::listed;

/// A length in the calendar. Months differ in their days, so they are counted apart.
#[derive(Clone, Copy)]
pub(super) struct Stride {
    months: f64,
    seconds: f64,
}

impl Stride {
    pub fn new(amount: f64, unit: Unit) -> Self {
        let (months, seconds) = match unit {
            Unit::Year => (12.0, 0.0),
            Unit::Month => (1.0, 0.0),
            Unit::Week => (0.0, 7.0 * DAY),
            Unit::Day => (0.0, DAY),
            Unit::Hour => (0.0, 3600.0),
            Unit::Minute => (0.0, 60.0),
            _ => (0.0, 1.0),
        };
        Self { months: amount * months, seconds: amount * seconds }
    }

    /// The time after so many of these and then `more`. It is reached in one go, since a month
    /// after 31 January and another month after that would end on 28 March.
    fn after(self, origin: DateTime, count: f64, more: Option<Self>) -> Option<DateTime> {
        let more = more.unwrap_or(Self { months: 0.0, seconds: 0.0 });
        let months = Span::new().try_months((count * self.months + more.months) as i64).ok()?;
        let seconds = SignedDuration::from_secs((count * self.seconds + more.seconds) as i64);
        origin.checked_add(months).ok()?.checked_add(seconds).ok()
    }
}

pub(super) fn each_value(mut axis: Axis) -> Result<Division> {
    let distinct = axis.distinct_keys();
    if distinct.len().max(axis.moments.len()) > MOST_SLICES {
        return Err(too_many(&axis));
    }
    let equal = |name: String, from: f64, to: f64| Interval {
        filters: vec![Filter::of(&axis.column, "=", &name)],
        name,
        from,
        to,
    };
    let mut intervals = Vec::new();
    for moment in &axis.moments {
        let [from, to] = [moment.start, moment.end()].map(|time| axis.scale.key(time));
        intervals.push(equal(moment.to_string(), from, to));
    }
    if intervals.is_empty() {
        let gaps = distinct.windows(2).map(|pair| pair[1] - pair[0]);
        let least_gap = gaps.reduce(f64::min).unwrap_or(1.0);
        for (position, &key) in distinct.iter().enumerate() {
            let next = distinct.get(position + 1).copied().unwrap_or(f64::INFINITY);
            intervals.push(equal(
                key.to_string(),
                key,
                next.min(key + least_gap).max(key.next_up()),
            ));
        }
    }
    if axis.scale == Scale::Years {
        axis.notes.extend(missing_years(&distinct).map(Into::into));
    }
    let mut division = axis.divided(intervals);
    for slice in &mut division.list {
        slice.is_partial = false;
    }
    Ok(with_thin_end_marked(division))
}

/// Data that were exported in April have only a part of their last year, and no date shows that.
fn with_thin_end_marked(mut division: Division) -> Division {
    /// Among fewer records, a fall by half is often chance.
    const FEWEST_BEFORE: usize = 20;
    if let [.., before, last] = &mut division.list[..] {
        let count = before.records.len();
        last.is_partial |= count >= FEWEST_BEFORE && 2 * last.records.len() < count;
    }
    division
}

fn missing_years(years: &[f64]) -> Option<String> {
    const MOST_LISTED: usize = 5;
    let all = years[0] as i64..years[years.len() - 1] as i64;
    let missing: Vec<i64> = all.filter(|&year| !years.contains(&(year as f64))).collect();
    let which = match missing.len() {
        0 => return None,
        1..=MOST_LISTED => listed(missing.iter().map(i64::to_string)),
        count => format!("{count} of the years, such as {}", missing[0]),
    };
    Some(format!("there are no records, and so no slices, for {which}"))
}

pub(super) fn sliding(mut axis: Axis, window: Length, step: Length) -> Result<Division> {
    let lengths = [window, step];
    axis.notes.extend(start_within_a_day(&axis, window));
    if let Some(origin) = axis.scale.date(axis.least())
        && !(matches!(axis.scale, Scale::Stamps(_) | Scale::SerialDays)
            && lengths.iter().all(|it| it.unit.is_none()))
    {
        let [window, step] = [stride(&axis, window)?, stride(&axis, step)?];
        return in_calendar(axis, origin, window, step);
    }
    let [window, step] = [amount(&mut axis, window)?, amount(&mut axis, step)?];
    axis.notes.dedup();
    let origin = axis.least();
    // Three steps of 0.1 are to end at 0.3, and not just after it.
    let rounded = |key: f64| match key.fract() == 0.0 {
        true => key,
        false => format!("{key:.14e}").parse().unwrap_or(key),
    };
    let bounds = |count: f64| {
        let from = if count == 0.0 { origin } else { rounded(origin + count * step) };
        Some([from, rounded(origin + count * step + window)])
    };
    let is_whole = axis.is_whole && window.fract() == 0.0 && step.fract() == 0.0;
    let name = |from: f64, to: f64| match to - 1.0 {
        _ if !is_whole => format!("{from} to <{to}"),
        last if last == from => from.to_string(),
        last if from < 0.0 => format!("{from}..{last}"),
        last => format!("{from}-{last}"),
    };
    divide(axis, bounds, name)
}

/// Windows of whole days look like calendar days, but start when the records do.
fn start_within_a_day(axis: &Axis, window: Length) -> Option<Text> {
    window.unit.filter(|unit| [Unit::Day, Unit::Week].contains(unit))?;
    let fault = "the windows start at the first record, and so are not calendar days";
    match axis.scale.date(axis.least()) {
        Some(start) if start.time() == Time::midnight() => None,
        Some(_) => Some(text!("{fault}; {} gives those", PERIODS.to("days"))),
        None if matches!(named_unit(axis), Some(Unit::Day | Unit::Week)) => None,
        None => Some(text!("{fault}; {} takes bounds of your own", PERIODS)),
    }
}

pub(super) fn in_calendar(
    mut axis: Axis,
    origin: DateTime,
    window: Stride,
    step: Stride,
) -> Result<Division> {
    let scale = axis.scale;
    let meaning = match scale {
        Scale::Stamps(_) => Some("the time since 1970, in UTC"),
        Scale::SerialDays => Some("the days since 1900, as spreadsheets count them"),
        _ => None,
    };
    axis.notes
        .extend(meaning.map(|it| format!("read the numbers in {} as {it}", axis.column).into()));
    let bounds = |count: f64| {
        let from = scale.key(step.after(origin, count, None)?);
        let to = step.after(origin, count, Some(window));
        Some([from, to.map_or(f64::INFINITY, |time| scale.key(time))])
    };
    let name = |from: f64, to: f64| match [from, to].map(|key| scale.date(key)) {
        [Some(from), Some(to)] => name_in_calendar(from, to),
        _ => format!("from {}", scale.text(from)),
    };
    divide(axis, bounds, name)
}

/// The windows, up to the first that holds the last record. Any later one would only be a part of that.
fn divide(
    axis: Axis,
    bounds: impl Fn(f64) -> Option<[f64; 2]>,
    name: impl Fn(f64, f64) -> String,
) -> Result<Division> {
    let mut intervals = Vec::new();
    while let Some([from, to]) =
        bounds(intervals.len() as f64).filter(|it| it[0] <= axis.greatest())
    {
        if intervals.len() == MOST_SLICES {
            let fault = format!("there would be more than {MOST_SLICES} slices");
            let wider = WINDOW.to(suited_window(&axis));
            let advice = text!("make {} or {} longer, as with {}", WINDOW, STEP, wider);
            return Err(Error::new(Code::Usage, text!("{fault}; {}", advice)));
        }
        intervals.push(Interval {
            name: name(from, to),
            from,
            to,
            filters: axis.filters(from, to),
        });
        if to > axis.greatest() {
            break;
        }
    }
    let is_time = axis.is_time || axis.scale.has_dates();
    let division = axis.divided(intervals);
    Ok(if is_time { with_thin_end_marked(division) } else { division })
}

/// The first and the last year, month or day, or else the time at which it starts.
fn name_in_calendar(from: DateTime, to: DateTime) -> String {
    let last_second = to.saturating_sub(1.second());
    for precision in [Precision::Year, Precision::Month, Precision::Day] {
        let [first, last] = [from, last_second].map(|time| holding(time, precision));
        if first.start == from && last.end() == to {
            return if first == last { first.to_string() } else { format!("{first}..{last}") };
        }
    }
    let start = to_the_day_or_finer(from);
    Moment { precision: start.precision.max(Precision::Minute), ..start }.to_string()
}

/// The year, month or day that holds a time.
pub(super) fn holding(time: DateTime, precision: Precision) -> Moment {
    let first_day = match precision {
        Precision::Year => time.first_of_year(),
        Precision::Month => time.first_of_month(),
        _ => time,
    };
    Moment { start: first_day.start_of_day(), precision }
}

fn stride(axis: &Axis, length: Length) -> Result<Stride> {
    let Some(unit) = length.unit else {
        let fault = format!("{} holds dates, so the length {length} needs a unit", axis.column);
        let advice = text!("y, m, w, d, h, min or s, as in {}", WINDOW.to(suited_window(axis)));
        return Err(Error::new(Code::Usage, text!("{fault}: {}", advice)));
    };
    check_fineness(axis, Stride::new(length.amount, unit), &length.to_string())
}

/// Refuses a stride whose end a number such as 202003 could not express.
pub(super) fn check_fineness(axis: &Axis, stride: Stride, name: &str) -> Result<Stride> {
    let units = match axis.scale {
        Scale::Digits(Precision::Month) if stride.seconds > 0.0 => "months",
        Scale::Digits(_) if stride.seconds % DAY != 0.0 => "days",
        _ => return Ok(stride),
    };
    Err(Error::Usage(format!("{} holds whole {units}, and cannot be cut into {name}", axis.column)))
}

/// A length in the column's own unit. That is the one that it is named after, or else the second.
fn amount(axis: &mut Axis, length: Length) -> Result<f64> {
    let Some(unit) = length.unit else { return Ok(length.amount) };
    let named = named_unit(axis);
    let years = (axis.scale == Scale::Years).then_some(Unit::Year);
    let own_unit = named.or(years).unwrap_or(Unit::Second);
    let (wanted, own) = (Stride::new(length.amount, unit), Stride::new(1.0, own_unit));
    let amount = match own.months > 0.0 {
        true => wanted.months / own.months,
        false => wanted.seconds / own.seconds,
    };
    if amount == 0.0 || (axis.is_whole && amount.fract() != 0.0) {
        let values = format!("numbers from {} to {}", axis.least(), axis.greatest());
        let fault = format!("{} holds {values}, which cannot be cut into {length}", axis.column);
        let advice = text!("give a plain number, as in {}", WINDOW.to(suited_window(axis)));
        return Err(Error::new(Code::Usage, text!("{fault}; {}", advice)));
    }
    if named.or(years).is_none() {
        axis.notes.push(format!("took the numbers in {} for seconds", axis.column).into());
    }
    Ok(amount)
}

/// The unit that a column is named after, such as `day`.
fn named_unit(axis: &Axis) -> Option<Unit> {
    axis.column.split(|letter: char| !letter.is_alphabetic()).find_map(Unit::named)
}

pub(super) fn too_many(axis: &Axis) -> Error {
    let (column, count) = (&axis.column, axis.distinct_keys().len());
    let fault =
        format!("{column} has {count} values, and there can be at most {MOST_SLICES} slices");
    Error::new(
        Code::Usage,
        text!("{fault}; group them, as with {}", WINDOW.to(suited_window(axis))),
    )
}

/// A round length that gives from a few windows to a few dozen.
pub(super) fn suited_window(axis: &Axis) -> String {
    const FEWEST_WINDOWS: f64 = 5.0;
    let ends = [axis.least(), axis.greatest()];
    if let [Some(first), Some(last)] = ends.map(|key| axis.scale.date(key)) {
        let days = last.duration_since(first).as_secs() as f64 / DAY;
        let lengths = [("1y", 365.0), ("1m", 30.0), ("1w", 7.0), ("1d", 1.0), ("1h", 1.0 / 24.0)];
        let found = lengths.iter().find(|(_, length)| days >= (FEWEST_WINDOWS - 1.0) * length);
        return found.map_or("1min", |found| found.0).to_owned();
    }
    let longest = ((ends[1] - ends[0]) / FEWEST_WINDOWS).max(f64::MIN_POSITIVE);
    let exponent = longest.log10().floor();
    let digit =
        [5, 2].into_iter().find(|&digit| f64::from(digit) * 10f64.powf(exponent) <= longest);
    let round: f64 = format!("{}e{exponent}", digit.unwrap_or(1)).parse().unwrap_or(1.0);
    if axis.is_whole { round.max(1.0) } else { round }.to_string()
}
