//! The dates in a column.

use super::moment::Moment;
use super::written::{self, Written};
use crate::error::quoted;
use crate::{Attribute, DateOrder};
use jiff::SignedDuration;
use netspine_messages::flag::DATES;
use netspine_messages::{Code, Error, text};
use std::collections::BTreeSet;

/// A column of dates, some of which may be missing.
#[non_exhaustive]
pub struct Dates {
    /// By row.
    pub moments: Vec<Option<Moment>>,
    /// How day and month were told apart, where that was needed.
    pub order: DateOrder,
    /// Whether the times had different zones, and so were all turned into UTC.
    pub are_in_utc: bool,
    /// Whether some years have only two digits, so that their century was assumed.
    pub have_short_years: bool,
}

impl Dates {
    /// The dates of a column with `count` rows, or `None` unless most of its values are dates. It
    /// fails if neither the column nor `order` tells the day from the month.
    pub fn of(
        attribute: &Attribute,
        count: usize,
        order: Option<DateOrder>,
    ) -> Result<Option<Self>, Error> {
        let text = |row: usize| attribute.text(row).map(str::trim).filter(|text| !text.is_empty());
        let texts = || (0..count).filter_map(text);
        let dates: Vec<Option<Written>> =
            (0..count).map(|row| written::parse(text(row)?)).collect();
        let full = dates.iter().flatten().count();
        let years = texts().filter_map(Moment::of_year).count();
        if full == 0 || 2 * (full + years) <= texts().count() || texts().all(is_season) {
            return Ok(None);
        }
        let doubtful = || (0..count).filter(|&row| dates[row].is_some_and(|one| one.is_doubtful));
        let order = match (settled_order(dates.iter().flatten(), order), doubtful().next()) {
            (Some(order), _) => order,
            (None, first) => {
                let contradicts = |&row: &usize| {
                    let month = |order| dates[row].map(|date| date.month_and_day(order)[0]);
                    month(order.unwrap_or(DateOrder::DayFirst)) > Some(12)
                };
                let misfit = doubtful().find(contradicts);
                let example = misfit.or(first).and_then(text).unwrap_or_default();
                return Err(doubt(attribute.name(), example, misfit.is_some(), order));
            }
        };

        let zoned: Vec<_> = dates.iter().map(|date| date.as_ref()?.moment(order)).collect();
        let offsets: BTreeSet<i64> = zoned.iter().flatten().filter_map(|one| one.1).collect();
        let are_in_utc = offsets.len() > 1;
        let moment = |row: usize| match zoned[row] {
            Some((moment, Some(offset))) if are_in_utc => {
                let start = moment.start.saturating_sub(SignedDuration::from_secs(offset));
                Some(Moment { start, ..moment })
            }
            Some((moment, _)) => Some(moment),
            None => Moment::of_year(text(row)?),
        };
        let have_short_years = dates.iter().flatten().any(|date| date.has_short_year);
        Ok(Some(Self {
            moments: (0..count).map(moment).collect(),
            order,
            are_in_utc,
            have_short_years,
        }))
    }

    /// Whether a value is a year or a date.
    pub fn may_hold(value: &str) -> bool {
        Moment::of_year(value).is_some() || written::parse(value).is_some()
    }
}

/// The order that fits all the dates: the given one, or else the only one.
pub(super) fn settled_order<'a>(
    dates: impl Iterator<Item = &'a Written<'a>> + Clone,
    given: Option<DateOrder>,
) -> Option<DateOrder> {
    let fits = |&order: &DateOrder| dates.clone().all(|date| date.month_and_day(order)[0] <= 12);
    if given.is_some() {
        return given.filter(fits);
    }
    if dates.clone().all(|date| !date.is_doubtful) {
        return Some(DateOrder::DayFirst);
    }
    let mut fitting = [DateOrder::DayFirst, DateOrder::MonthFirst].into_iter().filter(fits);
    fitting.next().filter(|_| fitting.next().is_none())
}

fn doubt(column: &str, example: &str, is_misfit: bool, given: Option<DateOrder>) -> Error {
    let (column, example) = (quoted(column), quoted(example));
    let text = match (given, is_misfit) {
        (Some(_), _) => {
            text!("{example} in {column} is not a date in that order; leave out {}", DATES.off())
        }
        (None, true) => text!(
            "some dates in {column} have the day first, and others, such as {example}, the month; \
             write them all one way, such as 2020-03-31"
        ),
        (None, false) => text!(
            "the dates in {column}, such as {example}, do not show whether the day or the month is \
             first; say which with {} or {}",
            DATES.to("day-first"),
            DATES.to("month-first")
        ),
    };
    Error::new(Code::Ambiguous, text)
}

/// `2010-11` is a month, unless all the others are like `2011-12` and `2012-13`.
fn is_season(text: &str) -> bool {
    let years = text.split_once(['-', '/']).and_then(|(first, second)| {
        first.parse::<u32>().ok().zip(second.parse::<u32>().ok().filter(|_| second.len() == 2))
    });
    years.is_some_and(|(first, second)| (first % 100 + 1) % 100 == second)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Value;

    fn read(texts: &[&str], order: Option<DateOrder>) -> Result<Option<Vec<String>>, Error> {
        let values = texts.iter().map(|&text| Some(Value::Text(text.to_owned())));
        let dates = Dates::of(&Attribute::new("when", values), texts.len(), order)?;
        let spell = |moment: &Option<Moment>| moment.map_or("-".to_owned(), |one| one.to_string());
        Ok(dates.map(|dates| dates.moments.iter().map(spell).collect()))
    }

    #[test]
    fn times_of_day_are_read_in_the_usual_ways() {
        for (text, expected) in [
            ("2020-03-31T09:30:15.250Z", "2020-03-31 09:30:15"),
            ("3/31/2020 9:30 PM", "2020-03-31 21:30"),
            ("31.3.2020 12:05 a.m.", "2020-03-31 00:05"),
            ("Tue, 31 Mar 2020 09:30:15 +0200", "2020-03-31 09:30:15"),
            ("03/2020", "2020-03"),
            ("04jan2015", "2015-01-04"),
            ("2/17/40", "1940-02-17"),
            ("2/17/39", "2039-02-17"),
        ] {
            assert_eq!(read(&[text], None).unwrap().unwrap(), [expected], "{text}");
        }
    }

    #[test]
    fn different_zones_become_utc() {
        let dates = read(&["2020-01-01 00:30+02:00", "2020-01-01 00:30 -0500"], None);
        assert_eq!(dates.unwrap().unwrap(), ["2019-12-31 22:30", "2020-01-01 05:30"]);
    }

    #[test]
    fn gaps_and_days_that_do_not_exist_are_no_dates() {
        let dates = read(&["2020-03-31", "n/a", "2021", "", "2021-02-30"], None);
        assert_eq!(dates.unwrap().unwrap(), ["2020-03-31", "-", "2021", "-", "-"]);
        assert_eq!(read(&["2010-11", "2011-12", "2012-13"], None), Ok(None));
        assert_eq!(read(&["2020-03-31", "wheat", "rye"], None), Ok(None));
    }

    #[test]
    fn the_order_of_day_and_month_is_never_guessed() {
        let refusal = |texts, order| read(texts, order).unwrap_err().to_string();
        assert!(refusal(&["1/2/2020", "1/3/2020"], None).contains("--dates day-first"));
        assert!(refusal(&["13/2/2020", "2/13/2020"], None).contains("write them all one way"));
        assert!(
            refusal(&["13/2/2020"], Some(DateOrder::MonthFirst)).contains("not a date in that")
        );
        let dates = read(&["1/2/2020"], Some(DateOrder::DayFirst));
        assert_eq!(dates.unwrap().unwrap(), ["2020-02-01"]);
    }
}
