//! Dates as people write them.

use crate::number::is_digits;
use crate::{Attribute, Value};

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

/// A date whose day and month may yet have to be told apart.
#[derive(Clone, Copy)]
struct Written<'a> {
    year: u32,
    /// The month and the day, or the other way round if `is_doubtful`. A day of 0 is not given.
    numbers: [u32; 2],
    is_doubtful: bool,
    time: &'a str,
}

/// Whether this is a date, such as `2020-03-31`, `31.3.2020 14:00`, `3/31/20` or `Mar 2020`.
pub(crate) fn is_date(text: &str) -> bool {
    parse(text).is_some()
}

/// The dates as `2020-03-31`, which sort and compare as text, with any time of day after them.
/// It is `None` unless all are dates, and one of them shows whether the day or the month is first.
fn in_iso_form<'a>(texts: impl Iterator<Item = &'a str>) -> Option<Vec<String>> {
    let dates: Vec<Written> = texts.map(parse).collect::<Option<_>>()?;
    let doubtful = || dates.iter().filter(|date| date.is_doubtful);
    let [is_day_first, is_month_first] =
        [0, 1].map(|at| doubtful().any(|one| one.numbers[at] > 12));
    if is_day_first == is_month_first && doubtful().next().is_some() {
        return None;
    }
    let spell = |date: &Written| {
        let [first, second] = date.numbers;
        let (month, day) =
            if date.is_doubtful && is_day_first { (second, first) } else { (first, second) };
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
pub(crate) fn order(texts: &[String]) -> Option<Vec<usize>> {
    let mut order: Vec<usize> = (0..texts.len()).collect();
    match in_iso_form(texts.iter().map(String::as_str)) {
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
pub(crate) fn comparable(attribute: Attribute, count: usize) -> Attribute {
    let texts: Option<Vec<String>> =
        (0..count).map(|row| Some(attribute.get(row)?.to_string())).collect();
    match texts.and_then(|texts| in_iso_form(texts.iter().map(String::as_str))) {
        Some(dates) => {
            Attribute::new(attribute.name(), dates.into_iter().map(|date| Some(Value::Text(date))))
        }
        None => attribute,
    }
}

fn parse(text: &str) -> Option<Written<'_>> {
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
    let parts: Vec<&str> =
        day.split(['-', '/', '.', ' ', ',']).filter(|one| !one.is_empty()).collect();
    let number =
        |part: &str| part.parse::<u32>().ok().filter(|_| is_digits(part) && part.len() <= 2);
    let long_year = |part: &str| {
        part.parse::<u32>().ok().filter(|year| part.len() == 4 && (1000..2200).contains(year))
    };
    // As in POSIX, 69 is 1969 and 68 is 2068.
    let short_year = |part: &str| {
        let year = number(part).filter(|_| part.len() == 2)?;
        Some(year + if year < 69 { 2000 } else { 1900 })
    };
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
        [month, year] => (long_year(year)?, [month_named(month)?, 0], false),
        _ => return None,
    };
    let [first, second] = numbers;
    let month = if is_doubtful { first.min(second) } else { first };
    ((1..=12).contains(&month) && first.max(second) <= 31).then_some(Written {
        year,
        numbers,
        is_doubtful,
        time,
    })
}

fn month_named(word: &str) -> Option<u32> {
    let starts = |month: &&str| {
        month.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
    };
    MONTHS.iter().position(starts).filter(|_| word.len() >= 3).map(|at| at as u32 + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn iso(texts: &[&str]) -> Option<Vec<String>> {
        in_iso_form(texts.iter().copied())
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
        for text in ["2020", "2020.03", "1.2.10", "10.0.0.1", "2020-13-01", "Mar", "é:", ""] {
            assert!(!is_date(text), "{text}");
        }
    }
}
