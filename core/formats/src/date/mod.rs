//! Dates as people write them.

mod column;
mod moment;
mod written;

pub use column::Dates;
pub use moment::{Moment, Precision};
pub use written::month_named;

use crate::{Attribute, DateOrder, Value};
use written::{Written, parse};

/// Whether this is a date, such as `2020-03-31`, `31.3.2020 14:00`, `3/31/20` or `Mar 2020`.
pub(crate) fn is_date(text: &str) -> bool {
    parse(text).is_some()
}

/// Whether this is a date whose day and month could be confused, such as `3/4/2020`.
pub(crate) fn is_doubtful(text: &str) -> bool {
    parse(text).is_some_and(|date| date.is_doubtful && date.numbers.iter().all(|&one| one <= 12))
}

/// The dates as `2020-03-31`, which sort and compare as text, with any time of day after them.
/// It is `None` unless all are dates, and `order` or one of them shows whether the day is first.
fn in_iso_form<'a>(
    texts: impl Iterator<Item = &'a str>,
    order: Option<DateOrder>,
) -> Option<Vec<String>> {
    let dates: Vec<Written> = texts.map(parse).collect::<Option<_>>()?;
    let order = column::settled_order(dates.iter(), order)?;
    let spell = |date: &Written| {
        let [month, day] = date.month_and_day(order);
        let day = if day == 0 { String::new() } else { format!("-{day:02}") };
        let time = match date.time.find(':') {
            None => String::new(),
            Some(1) => format!(" 0{}", date.time),
            Some(_) => format!(" {}", date.time),
        };
        format!("{:04}-{month:02}{day}{time}", date.year)
    };
    // With "PM", a time of day would not sort as text.
    let is_by_halves = dates.iter().any(|date| date.time.ends_with(['M', 'm']));
    (!is_by_halves).then(|| dates.iter().map(spell).collect())
}

/// The positions of some dates or numbers, from the least to the greatest.
pub(crate) fn order(texts: &[String], dates: Option<DateOrder>) -> Option<Vec<usize>> {
    let mut order: Vec<usize> = (0..texts.len()).collect();
    match in_iso_form(texts.iter().map(String::as_str), dates) {
        Some(dates) => order.sort_by_key(|&at| &dates[at]),
        None => {
            let numbers: Vec<f64> =
                texts.iter().map(|text| text.parse().ok()).collect::<Option<_>>()?;
            order.sort_by(|&a, &b| numbers[a].total_cmp(&numbers[b]));
        }
    }
    Some(order)
}

/// A column of `count` dates in the form that filters can compare, or any other column as it is.
pub(crate) fn comparable(
    attribute: Attribute,
    count: usize,
    order: Option<DateOrder>,
) -> Attribute {
    let texts: Option<Vec<String>> =
        (0..count).map(|row| Some(attribute.get(row)?.to_string())).collect();
    match texts.and_then(|texts| in_iso_form(texts.iter().map(String::as_str), order)) {
        Some(dates) => {
            Attribute::new(attribute.name(), dates.into_iter().map(|date| Some(Value::Text(date))))
        }
        None => attribute,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn iso(texts: &[&str]) -> Option<Vec<String>> {
        in_iso_form(texts.iter().copied(), None)
    }

    #[test]
    fn the_usual_forms_become_one() {
        for text in
            ["2020-03-31", "2020/3/31", "31.3.2020", "3/31/20", "31-Mar-20", "March 31, 2020"]
        {
            assert_eq!(iso(&[text]).unwrap(), ["2020-03-31"], "{text}");
        }
        assert_eq!(iso(&["2020-03-31T9:30:00"]).unwrap(), ["2020-03-31 09:30:00"]);
        assert_eq!(iso(&["Mar 2020", "2020-04"]).unwrap(), ["2020-03", "2020-04"]);
    }

    #[test]
    fn one_date_settles_the_order_of_day_and_month_for_all() {
        assert_eq!(iso(&["1/2/2020", "13/2/2020"]).unwrap(), ["2020-02-01", "2020-02-13"]);
        assert_eq!(iso(&["1/2/2020", "1/13/2020"]).unwrap(), ["2020-01-02", "2020-01-13"]);
        assert_eq!(iso(&["1/2/2020", "1/3/2020"]), None);
        assert_eq!(iso(&["13/2/2020", "2/13/2020"]), None);
    }

    #[test]
    fn numbers_and_codes_are_no_dates() {
        for text in [
            "2020",
            "2020.03",
            "1.2.10",
            "10.0.0.1",
            "2020-13-01",
            "Mar",
            "é:",
            "",
            "04jan15",
            "aébcd2015",
        ] {
            assert!(!is_date(text), "{text}");
        }
    }
}
