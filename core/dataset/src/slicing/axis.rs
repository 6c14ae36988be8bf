//! A column of numbers or dates, as points on a line.

use super::timeline::Timeline;
use super::{Division, Slice};
use crate::columns::ROW;
use jiff::SignedDuration;
use jiff::civil::{DateTime, date};
use netspine_choices::{Filter, Unit};
use netspine_formats::{Attribute, DateOrder, Dates, Moment, Precision, names_a_time};
use netspine_messages::{Result, Text};

const EPOCH: DateTime = date(1970, 1, 1).at(0, 0, 0, 0);
/// The number of that day in a spreadsheet.
const SERIAL_EPOCH: f64 = 25_569.0;
pub(super) const DAY: f64 = 86_400.0;

/// What the keys of a column stand for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Scale {
    /// Numbers of no known meaning.
    Plain,
    /// Whole numbers that could be years.
    Years,
    /// Numbers such as 202003 or 20200331.
    Digits(Precision),
    /// The time since 1970, with so many ticks a second.
    Stamps(f64),
    /// The days since the end of 1899, as spreadsheets count them.
    SerialDays,
    /// Written dates. A key is the seconds since 1970.
    Dates,
}

pub(super) struct Axis {
    /// What filters call the column.
    pub column: String,
    pub scale: Scale,
    /// Whether its values are times, and not numbers that merely name groups.
    pub is_time: bool,
    pub is_whole: bool,
    /// The keys of the rows that have one, ascending. There is at least one.
    pub keys: Vec<f64>,
    /// The row of each key.
    rows: Vec<u32>,
    /// The distinct dates, ascending, if they are written.
    pub moments: Vec<Moment>,
    pub notes: Vec<Text>,
}

/// A slice that holds the keys from `from` to just before `to`. Either may be infinite.
pub(super) struct Interval {
    pub name: String,
    pub from: f64,
    pub to: f64,
    pub filters: Vec<Filter>,
}

impl Axis {
    /// `None` unless most of the column's values are numbers or dates.
    pub fn of(
        column: &str,
        attribute: &Attribute,
        count: usize,
        order: Option<DateOrder>,
    ) -> Result<Option<Self>> {
        let mut notes = Vec::new();
        let dates = Dates::of(attribute, count, order)?;
        let mut keyed: Vec<(f64, u32)> = Vec::new();
        let mut moments = Vec::new();
        if let Some(dates) = &dates {
            for (moment, row) in dates.moments.iter().zip(0..) {
                keyed.extend(moment.map(|moment| (seconds(moment.start), row)));
            }
            moments.extend(dates.moments.iter().flatten());
            notes = notes_on_dates(column, &moments, dates);
            moments.sort_unstable();
            moments.dedup();
        } else {
            let text = |row| attribute.text(row).map(str::trim).filter(|text| !text.is_empty());
            for row in 0..count {
                let number = text(row).map_or_else(|| attribute.number(row), |it| it.parse().ok());
                keyed.extend(number.filter(|it| it.is_finite()).map(|it| (it + 0.0, row as u32)));
            }
            if 2 * keyed.len() <= (0..count).filter_map(text).count() {
                return Ok(None);
            }
        }
        if keyed.is_empty() {
            return Ok(None);
        }
        keyed.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (keys, rows): (Vec<f64>, Vec<u32>) = keyed.into_iter().unzip();
        let is_whole = keys.iter().all(|key| key.fract() == 0.0);
        let scale = match dates {
            Some(_) => Scale::Dates,
            None if are_serial_days(attribute.name(), &keys) => Scale::SerialDays,
            None => scale_of(&keys, is_whole),
        };
        let is_time = match scale {
            _ if is_named_as_time(attribute.name()) => true,
            Scale::Dates | Scale::Digits(Precision::Day) => true,
            // Codes of products have four digits too, but seldom lie only among these.
            Scale::Years => keys[0] >= 1900.0 && keys[keys.len() - 1] <= 2100.0,
            _ => false,
        };
        let column = column.to_owned();
        Ok(Some(Self { column, scale, is_time, is_whole, keys, rows, moments, notes }))
    }

    pub fn least(&self) -> f64 {
        self.keys[0]
    }

    pub fn greatest(&self) -> f64 {
        self.keys[self.keys.len() - 1]
    }

    pub fn distinct_keys(&self) -> Vec<f64> {
        let mut distinct = self.keys.clone();
        distinct.dedup();
        distinct
    }

    /// The filters that pass the keys from `from` to just before `to`.
    pub fn filters(&self, from: f64, to: f64) -> Vec<Filter> {
        let bounds = [(">=", from), ("<", to)].into_iter().filter(|(_, key)| key.is_finite());
        let filters =
            bounds.map(|(signs, key)| Filter::of(&self.column, signs, self.scale.text(key)));
        self.in_order(filters.collect())
    }

    /// Each filter numbers the rows anew, so one on their numbers must cut off the end first.
    pub fn in_order(&self, mut lower_and_upper: Vec<Filter>) -> Vec<Filter> {
        if self.column.eq_ignore_ascii_case(ROW) {
            lower_and_upper.reverse();
        }
        lower_and_upper
    }

    pub fn divided(self, intervals: Vec<Interval>) -> Division {
        let timeline = Timeline::of(&self, &intervals);
        let is_partial = self.test_of_coverage(&intervals);
        let mut list = Vec::new();
        for Interval { name, from, to, filters } in intervals {
            let [start, end] =
                [from, to].map(|bound| self.keys.partition_point(|&key| key < bound));
            let is_partial = start < end && is_partial(from, to);
            list.push(Slice { name, filters, file: None, is_partial, records: start..end });
        }
        Division { list, records: self.rows, is_ordered: true, timeline, notes: self.notes }
    }

    /// A function that says whether over a tenth of an interval lies before or after all records.
    fn test_of_coverage(&self, intervals: &[Interval]) -> impl Fn(f64, f64) -> bool + use<> {
        let scale = self.scale;
        let distinct: Vec<f64> =
            self.distinct_keys().into_iter().map(|key| scale.evenly(key)).collect();
        let mut gaps: Vec<f64> = distinct.windows(2).map(|pair| pair[1] - pair[0]).collect();
        gaps.sort_by(f64::total_cmp);
        // A pause that is common between records, such as a weekend, is no lack of them.
        let pause = gaps.get(9 * gaps.len() / 10).copied().unwrap_or(f64::INFINITY);
        let (first, last) = (distinct[0], distinct[distinct.len() - 1]);
        let [usual_before, usual_after] = usual_margins(&distinct, intervals, scale);
        move |from, to| {
            let [from, to] = [from, to].map(|bound| scale.evenly(bound));
            let before = if first - from >= pause { first - from } else { 0.0 };
            let after = to - last;
            let lacking =
                (before - usual_before).max(0.0) + (after - usual_after.max(pause)).max(0.0);
            (to - from).is_finite() && lacking > 0.1 * (to - from)
        }
    }
}

/// How long the intervals usually go without records at their start and at their end. In a log
/// of office hours that is the night, which the first and the last day may lack too.
fn usual_margins(times: &[f64], intervals: &[Interval], scale: Scale) -> [f64; 2] {
    let mut margins = [Vec::new(), Vec::new()];
    for interval in intervals {
        let [from, to] = [interval.from, interval.to].map(|bound| scale.evenly(bound));
        let [start, end] = [from, to].map(|bound| times.partition_point(|&time| time < bound));
        // Only a margin with records beyond it is a pause, and not the end of the data.
        if start < end {
            margins[0].extend((0 < start).then(|| times[start] - from));
            margins[1].extend((end < times.len()).then(|| to - times[end - 1]));
        }
    }
    margins.map(|mut lengths| {
        lengths.sort_by(f64::total_cmp);
        lengths.get(lengths.len().saturating_sub(1) / 2).copied().unwrap_or(0.0)
    })
}

impl Scale {
    /// The time that a key stands for, if it is one.
    pub fn date(self, key: f64) -> Option<DateTime> {
        let day = |number: i64| {
            let [year, month, day] = [number / 10_000, number / 100 % 100, number % 100];
            DateTime::new(year.try_into().ok()?, month as i8, day as i8, 0, 0, 0, 0).ok()
        };
        let after =
            |seconds: f64| EPOCH.checked_add(SignedDuration::from_secs(seconds as i64)).ok();
        match self {
            _ if key.abs() > 1e20 => None,
            Self::Plain | Self::Years => None,
            Self::Digits(Precision::Month) => day((key as i64).checked_mul(100)? + 1),
            Self::Digits(_) => day(key as i64),
            Self::Stamps(ticks) => after((key / ticks).floor()),
            Self::SerialDays => after(((key - SERIAL_EPOCH) * DAY).round()),
            Self::Dates => after(key),
        }
    }

    /// The key of a time, on a scale that has [dates](Self::date).
    pub fn key(self, time: DateTime) -> f64 {
        let month = 100.0 * f64::from(time.year()) + f64::from(time.month());
        match self {
            Self::Digits(Precision::Month) => month,
            Self::Digits(_) => 100.0 * month + f64::from(time.day()),
            Self::Stamps(ticks) => ticks * seconds(time),
            Self::SerialDays => seconds(time) / DAY + SERIAL_EPOCH,
            _ => seconds(time),
        }
    }

    pub fn has_dates(self) -> bool {
        !matches!(self, Self::Plain | Self::Years)
    }

    /// A key as a filter takes it.
    pub fn text(self, key: f64) -> String {
        match self.date(key).filter(|_| self == Self::Dates) {
            Some(time) => to_the_day_or_finer(time).to_string(),
            None => key.to_string(),
        }
    }

    /// A key on a scale on which equal differences are equal times. From 20201231 to 20210101 is a day.
    fn evenly(self, key: f64) -> f64 {
        match self {
            Self::Digits(_) => self.date(key).map_or(f64::INFINITY, seconds),
            _ => key,
        }
    }
}

/// A time with no more digits than it needs.
pub(super) fn to_the_day_or_finer(start: DateTime) -> Moment {
    let precision = match (start.hour(), start.minute(), start.second()) {
        (0, 0, 0) => Precision::Day,
        (_, _, 0) => Precision::Minute,
        _ => Precision::Second,
    };
    Moment { start, precision }
}

fn seconds(time: DateTime) -> f64 {
    time.duration_since(EPOCH).as_secs() as f64
}

/// Whether a column that is called a date holds a spreadsheet's numbers for days from 1927 to 2091.
fn are_serial_days(name: &str, keys: &[f64]) -> bool {
    name.to_lowercase().contains("date") && keys[0] >= 10_000.0 && keys[keys.len() - 1] < 70_000.0
}

/// The scale of some ascending numbers.
fn scale_of(keys: &[f64], is_whole: bool) -> Scale {
    let lie_in = |low: f64, high: f64| keys[0] >= low && keys[keys.len() - 1] < high;
    for (precision, digits) in [(Precision::Month, 1e2), (Precision::Day, 1e4)] {
        let scale = Scale::Digits(precision);
        let are_dates = || keys.iter().all(|&key| scale.date(key).is_some());
        if is_whole && lie_in(1800.0 * digits, 2200.0 * digits) && are_dates() {
            return scale;
        }
    }
    if is_whole && lie_in(1000.0, 2200.0) {
        return Scale::Years;
    }
    // From 1973 to 2128, in seconds, milliseconds, microseconds or nanoseconds.
    let ticks = [1.0, 1e3, 1e6, 1e9].into_iter().find(|ticks| lie_in(1e8 * ticks, 5e9 * ticks));
    ticks.map_or(Scale::Plain, Scale::Stamps)
}

pub(super) fn is_named_as_time(name: &str) -> bool {
    const STAGES: [&str; 9] =
        ["wave", "round", "session", "season", "term", "step", "visit", "time", "congress"];
    let lower = name.to_lowercase();
    let mut words = lower.split(|letter: char| !letter.is_alphabetic());
    lower == ROW
        || names_a_time(name)
        || words.any(|word| STAGES.contains(&word) || Unit::named(word).is_some())
}

fn notes_on_dates(column: &str, moments: &[Moment], dates: &Dates) -> Vec<Text> {
    let mut notes = Vec::new();
    let years = || moments.iter().map(|moment| moment.start.year());
    if let Some((first, last)) = years().min().zip(years().max()).filter(|_| dates.have_short_years)
    {
        let reading =
            format!("the years in {column} have two digits, and were read as {first} to {last}");
        notes.push(format!("{reading}; write all four if that is wrong").into());
    }
    if dates.are_in_utc {
        notes.push(
            format!("the times in {column} have different zones, so all count in UTC").into(),
        );
    }
    let finest = moments.iter().map(|moment| moment.precision).max().unwrap_or(Precision::Year);
    let is_coarse = |moment: &&Moment| moment.precision < finest.min(Precision::Day);
    if let coarse @ 1.. = moments.iter().filter(is_coarse).count() {
        let fault = format!("{coarse} of the dates in {column} give only a year or a month");
        notes.push(format!("{fault}, and count as its first day").into());
    }
    notes
}

/// By row: the time that a number stands for, if the column holds time stamps or the like.
pub(crate) fn times_of_numbers(
    attribute: &Attribute,
    count: usize,
) -> Option<Vec<Option<DateTime>>> {
    let scale = Axis::of(attribute.name(), attribute, count, None).ok()??.scale;
    let time = |row: usize| scale.date(attribute.number(row)?);
    scale.has_dates().then(|| (0..count).map(time).collect())
}
