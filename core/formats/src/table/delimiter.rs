//! Finds the delimiter of a table.

use super::layout::width;
use super::records::{Records, Row};
use super::vocabulary::named_ends;
use crate::number::is_number;

/// In order of preference: a name is likelier to hold a comma than a semicolon or a tab.
const MARKS: [u8; 4] = *b"\t;,|";
const ROWS: usize = 100;

type Sample<'a> = [(&'a str, Row<'a>)];

pub(super) fn detect(text: &str) -> u8 {
    let samples = MARKS.map(|mark| Records::new(text, mark).sample(ROWS));
    let spaced = Records::new(text, b' ').sample(ROWS);
    // A sample ends early where a quote does not fit its delimiter.
    let total = samples.iter().chain([&spaced]).map(Vec::len).max().unwrap_or(0);
    let first_that = |test: &dyn Fn(&Sample) -> bool| {
        MARKS.into_iter().zip(&samples).find(|(_, rows)| test(rows)).map(|found| found.0)
    };
    let wider_than =
        |rows: &Sample, least| rows.iter().filter(|(_, row)| width(row) > least).count();
    let has_wide_rows = samples.iter().any(|rows| 2 * wider_than(rows, 2) >= total);
    // A mark that only ends the lines divides nothing, if another divides them.
    let split = |rows: &Sample| match has_wide_rows && 5 * wider_than(rows, 1) < total {
        true => 0,
        false => rows.iter().filter(|(_, row)| row.len() > 1).count(),
    };
    let most = samples.iter().map(|rows| split(rows)).max().unwrap_or(0);

    let by_header =
        first_that(&|rows| rows.iter().take(10).any(|(_, row)| named_ends(row).is_some()));
    by_header
        .or_else(|| {
            (spaced.len() == total
                && (has_marks_only_in_values(&spaced)
                    || ends_in_dictionaries(&spaced)
                    || mixes_tabs_and_spaces(&spaced)))
            .then_some(b' ')
        })
        .or_else(|| first_that(&|rows| rows.len() == total && is_even(rows) && split(rows) > 0))
        .or_else(|| first_that(&|rows| most > 0 && 10 * split(rows) >= 9 * total))
        .or_else(|| first_that(&|rows| most > 0 && split(rows) == most && 2 * most >= total))
        .unwrap_or(b' ')
}

/// Whether every row has the same number of fields, and more than one.
fn is_even(rows: &Sample) -> bool {
    rows.first().is_some_and(|(_, first)| {
        first.len() > 1 && rows.iter().all(|(_, row)| row.len() == first.len())
    })
}

fn has_no_mark(text: &str) -> bool {
    !text.contains([',', ';', '|'])
}

/// Whether the rows are like `a b 1,5`, `a b {'x': 1, 'y': 2}` or `1 2<tab>3`.
fn has_marks_only_in_values(spaced: &Sample) -> bool {
    let fits = |(line, row): &(&str, Row)| {
        let names = if line.contains('\t') { 0 } else { 2 };
        row.len() >= 2
            && row[..2].iter().all(|field| has_no_mark(field))
            && row[names..].iter().all(|field| is_number(field) || field.starts_with('{'))
    };
    spaced.iter().all(fits) && spaced.iter().any(|(line, _)| line.trim().contains(' '))
}

/// Whether the rows end as networkx's do, even if it has written names like `(0, 1)` without quotes.
fn ends_in_dictionaries(spaced: &Sample) -> bool {
    spaced.iter().all(|(line, _)| {
        let names = line.split_once(" {'").map(|split| split.0).or(line.strip_suffix(" {}"));
        line.ends_with('}') && names.is_some_and(|names| !names.ends_with([',', ';', '|', '\t']))
    })
}

/// Whether tabs and spaces serve alike. A title without tabs above rows with nothing else is no sign of that.
fn mixes_tabs_and_spaces(spaced: &Sample) -> bool {
    let lines = || spaced.iter().map(|(line, _)| line.trim());
    let has_tab = |line: &str| line.contains('\t');
    is_even(spaced)
        && lines().all(has_no_mark)
        && !lines().all(has_tab)
        && lines().skip_while(|line| !has_tab(line)).any(|line| line.contains(' '))
}
