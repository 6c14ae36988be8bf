//! One date as it is written.

use super::moment::{Moment, Precision};
use crate::DateOrder;
use crate::number::is_digits;
use jiff::civil::DateTime;

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];

/// A year of two digits lies in the hundred years from this one. Records are seldom of the future,
/// and the clock must not decide, or a file would read differently from year to year.
const FIRST_SHORT_YEAR: u32 = 1940;

/// A date whose day and month may yet have to be told apart.
#[derive(Clone, Copy)]
pub(super) struct Written<'a> {
    pub year: u32,
    /// The month and the day, or the other way round if `is_doubtful`. A day of 0 is not given.
    pub numbers: [u32; 2],
    pub is_doubtful: bool,
    pub has_short_year: bool,
    pub time: &'a str,
}

impl Written<'_> {
    /// The month and the day.
    pub fn month_and_day(&self, order: DateOrder) -> [u32; 2] {
        let [first, second] = self.numbers;
        match self.is_doubtful && order == DateOrder::DayFirst {
            true => [second, first],
            false => [first, second],
        }
    }

    /// The local time, and how many seconds it is ahead of UTC if a zone is given. It is `None` for
    /// a day or a time that does not exist.
    pub fn moment(&self, order: DateOrder) -> Option<(Moment, Option<i64>)> {
        let [month, day] = self.month_and_day(order);
        let (clock, offset) = clock(self.time)?;
        let precision = match clock.len() {
            0 if day == 0 => Precision::Month,
            0 => Precision::Day,
            2 => Precision::Minute,
            _ => Precision::Second,
        };
        let [hour, minute, second] = [0, 1, 2].map(|at| clock.get(at).copied().unwrap_or(0));
        let (year, month, day) = (self.year as i16, month as i8, day.max(1) as i8);
        // A leap second counts as the one before it.
        let start = DateTime::new(year, month, day, hour, minute, second.min(59), 0).ok()?;
        Some((Moment { start, precision }, offset))
    }
}

/// The hour, minute and second, as far as they are given, and the zone's offset in seconds.
fn clock(time: &str) -> Option<(Vec<i8>, Option<i64>)> {
    if time.is_empty() {
        return Some((Vec::new(), None));
    }
    let is_of_clock = |letter: char| letter.is_ascii_digit() || ":.,".contains(letter);
    let rest = time.trim_start_matches(is_of_clock);
    let whole_seconds = time[..time.len() - rest.len()].split(['.', ',']).next()?;
    let mut numbers: Vec<i8> =
        whole_seconds.split(':').map(|number| number.parse().ok()).collect::<Option<_>>()?;
    let rest = rest.trim().to_ascii_uppercase().replace('.', "");
    let mut zone = rest.as_str();
    for (half, first_hour) in [("AM", 0), ("PM", 12)] {
        if let Some(after) = zone.strip_prefix(half) {
            numbers[0] = numbers[0] % 12 + first_hour;
            zone = after.trim_start();
        }
    }
    Some((numbers, offset(zone)))
}

/// That of `Z`, `UTC`, `+02:00` or `GMT-0500`. A name such as `CET` is not looked up.
fn offset(zone: &str) -> Option<i64> {
    if ["Z", "UTC", "GMT"].contains(&zone) {
        return Some(0);
    }
    let (_, amount) = zone.split_once(['+', '-'])?;
    let digits: String = amount.chars().filter(|&letter| letter != ':').take(4).collect();
    let number: i64 = digits.parse().ok()?;
    let minutes = if digits.len() <= 2 { 60 * number } else { 60 * (number / 100) + number % 100 };
    Some(60 * if zone.contains('-') { -minutes } else { minutes })
}

fn is_weekday(word: &str) -> bool {
    const DAYS: [&str; 7] = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];
    word.get(..3).is_some_and(|start| DAYS.iter().any(|day| day.eq_ignore_ascii_case(start)))
}

pub(super) fn parse(text: &str) -> Option<Written<'_>> {
    /// With a time, its fractions and its zone.
    const LONGEST: usize = 40;
    if text.len() > LONGEST {
        return None;
    }
    let (day, time) = match text.find(':') {
        Some(colon) => text.split_at(text[..colon].rfind([' ', 'T'])?),
        None => (text, " "),
    };
    let time = &time[1..];
    let mut parts: Vec<&str> =
        day.split(['-', '/', '.', ' ', ',']).filter(|one| !one.is_empty()).collect();
    if parts.len() == 4 && is_weekday(parts[0]) {
        parts.remove(0);
    }
    let number =
        |part: &str| part.parse::<u32>().ok().filter(|_| is_digits(part) && part.len() <= 2);
    let long_year = |part: &str| {
        part.parse::<u32>().ok().filter(|year| part.len() == 4 && (1000..2200).contains(year))
    };
    let short_year = |part: &str| {
        let year = number(part).filter(|_| part.len() == 2)?;
        Some(FIRST_SHORT_YEAR + (year + 100 - FIRST_SHORT_YEAR % 100) % 100)
    };
    if let [whole] = parts[..] {
        parts = parts_of_stata(whole)?;
    }
    let has_short_year = !parts.iter().any(|part| long_year(part).is_some());
    let (year, numbers, is_doubtful) = match parts[..] {
        [year, month, day] if long_year(year).is_some() => {
            (long_year(year)?, [number(month).or(month_named(month))?, number(day)?], false)
        }
        [day, month, year] | [month, day, year] if month_named(month).is_some() => {
            (long_year(year).or(short_year(year))?, [month_named(month)?, number(day)?], false)
        }
        [first, second, year] => {
            // `1.2.10` is likelier a code than a date.
            let year = long_year(year).or(short_year(year).filter(|_| day.contains('/')))?;
            (year, [number(first)?, number(second)?], true)
        }
        [year, month] if day.contains('-') && month.len() == 2 => {
            (long_year(year)?, [number(month)?, 0], false)
        }
        [month, year] | [year, month] if day.contains('/') && long_year(year).is_some() => {
            (long_year(year)?, [number(month).filter(|_| month.len() == 2)?, 0], false)
        }
        [month, year] => (long_year(year)?, [month_named(month)?, 0], false),
        _ => return None,
    };
    let [first, second] = numbers;
    let month = if is_doubtful { first.min(second) } else { first };
    ((1..=12).contains(&month) && first.max(second) <= 31).then_some(Written {
        year,
        numbers,
        is_doubtful,
        has_short_year,
        time,
    })
}

/// The day, the month and the year of `04jan2015`, as Stata and SAS write it.
fn parts_of_stata(text: &str) -> Option<Vec<&str>> {
    let parts = [text.get(..2)?, text.get(2..5)?, text.get(5..)?];
    (month_named(parts[1]).is_some() && parts[2].len() == 4).then(|| parts.to_vec())
}

/// The number of a month, from its English name or the first three or more letters of that.
pub fn month_named(word: &str) -> Option<u32> {
    let starts = |month: &&str| {
        month.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
    };
    MONTHS.iter().position(starts).filter(|_| word.len() >= 3).map(|at| at as u32 + 1)
}
