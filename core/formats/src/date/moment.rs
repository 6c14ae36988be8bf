//! A date as the stretch of time that it stands for.

use super::written;
use crate::DateOrder;
use crate::number::is_digits;
use jiff::{ToSpan, civil::DateTime};
use std::cmp::Ordering;
use std::fmt;

/// The smallest unit that a date gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precision {
    /// As in `2020`.
    Year,
    /// As in `2020-03`.
    Month,
    /// As in `2020-03-31`.
    Day,
    /// As in `2020-03-31 09:30`.
    Minute,
    /// As in `2020-03-31 09:30:15`.
    Second,
}

/// A year, a month, a day, a minute or a second. It displays as ISO 8601 writes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Moment {
    /// When it starts.
    pub start: DateTime,
    /// How long it lasts.
    pub precision: Precision,
}

impl Moment {
    /// A year or a date, in which day and month stand in this order if they could be confused.
    pub fn parse(text: &str, order: DateOrder) -> Option<Self> {
        Self::of_year(text).or_else(|| Some(written::parse(text)?.moment(order)?.0))
    }

    pub(super) fn of_year(text: &str) -> Option<Self> {
        let year =
            text.parse().ok().filter(|year| is_digits(text) && (1000..2200).contains(year))?;
        let start = DateTime::new(year, 1, 1, 0, 0, 0, 0).ok()?;
        Some(Self { start, precision: Precision::Year })
    }

    /// When the next one starts.
    pub fn end(self) -> DateTime {
        self.start.saturating_add(match self.precision {
            Precision::Year => 1.year(),
            Precision::Month => 1.month(),
            Precision::Day => 1.day(),
            Precision::Minute => 1.minute(),
            Precision::Second => 1.second(),
        })
    }

    /// A function that says whether a time is before this, within it, or after it.
    pub fn comparer(self) -> impl Fn(DateTime) -> Ordering {
        let end = self.end();
        move |time| match time {
            _ if time < self.start => Ordering::Less,
            _ if time < end => Ordering::Equal,
            _ => Ordering::Greater,
        }
    }
}

impl fmt::Display for Moment {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pattern = match self.precision {
            Precision::Year => "%Y",
            Precision::Month => "%Y-%m",
            Precision::Day => "%Y-%m-%d",
            Precision::Minute => "%Y-%m-%d %H:%M",
            Precision::Second => "%Y-%m-%d %H:%M:%S",
        };
        self.start.strftime(pattern).fmt(formatter)
    }
}
