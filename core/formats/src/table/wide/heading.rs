//! The one or more rows that name the columns of a table of cases by variables.

use super::body::truth;
use crate::error::Result;
use crate::number::{is_gap, is_number, is_placeholder};
use crate::table::header;
use crate::table::layout::{Table, counts_up, width};
use crate::table::records::Row;
use crate::{ReadOptions, date};
use foldhash::HashSet;

/// pandas writes two rows of names and then one for the name of its index.
const MOST_HEADER_ROWS: usize = 3;

/// The rows above the values.
pub(crate) struct Heading {
    /// One for each column, or none if the table has no header.
    pub names: Vec<String>,
    pub rows: usize,
    /// The other rows of a header that has several, such as each share's sector.
    pub(super) groups: Vec<Vec<String>>,
}

impl Heading {
    pub fn of(table: &Table, options: &ReadOptions) -> Result<Self> {
        let sample = &table.sample;
        let texts = |row: &Row| row.iter().map(|field| field.trim().to_owned()).collect::<Vec<_>>();
        let has_no_number = |row: &Row| !row.iter().skip(1).any(|field| is_number(field));
        let mut rows: Vec<Vec<String>> = Vec::new();
        let mut count = 0;
        if let Some(header) = header::find(table, options)?.filter(|header| !header.is_row) {
            rows.push(header.names);
        } else if let Some(words) =
            words_below_numbers(sample).filter(|_| options.header != Some(false))
        {
            rows.extend(sample[..=words].iter().map(texts));
            count = rows.len();
        } else if let Some(first) = sample.first()
            && options.header.unwrap_or_else(|| has_no_number(first) || labels_by_numbers(sample))
        {
            rows.push(texts(first));
            count = 1;
            // A row of gaps beside one label is no header.
            let has_words = |row: &Row| {
                2 * row.iter().skip(1).filter(|field| !is_gap(field)).count() >= row.len()
            };
            let is_index_name =
                |row: &Row| width(row) == 1 && !is_number(&row[0]) && !date::is_date(&row[0]);
            // Words that go on to the end are values, and not a header.
            let has_numbers_below = sample.iter().skip(1).any(|row| !has_no_number(row));
            for row in
                sample[1..].iter().take(MOST_HEADER_ROWS - 1).take_while(|_| has_numbers_below)
            {
                if has_no_number(row) && has_words(row) {
                    rows.push(texts(row));
                } else if count > 1 && is_index_name(row) {
                    rows.iter_mut().take(1).for_each(|names| names[0] = row[0].to_string());
                } else {
                    break;
                }
                count += 1;
            }
        }
        // R writes no name above the names of the rows.
        let body_width = sample.get(count).map_or(0, Vec::len);
        for row in rows.iter_mut().filter(|row| row.len() + 1 == body_width) {
            row.insert(0, String::new());
        }
        let is_unique = |row: &Vec<String>| {
            let mut seen = HashSet::default();
            row.iter().skip(1).all(|name| seen.insert(name))
        };
        if rows.len() > 1 && !rows.iter().any(is_unique) {
            // Only all of its rows together name a column.
            let joined = |at: usize| {
                rows.iter().filter_map(|row| row.get(at).cloned()).collect::<Vec<_>>().join(" ")
            };
            let names =
                (0..rows[0].len()).map(|at| if at == 0 { String::new() } else { joined(at) });
            rows.insert(0, names.collect());
        }
        let of_names = rows.iter().position(is_unique).unwrap_or(0);
        let corner = rows.first().map(|first| first[0].clone());
        let mut names = if rows.is_empty() { Vec::new() } else { rows.remove(of_names) };
        if let Some(corner) = corner.filter(|_| of_names > 0) {
            rows[0][0] = String::new();
            names[0] = corner;
        }
        Ok(Self { names, rows: count, groups: rows })
    }
}

/// The last row of a header whose first row has numbers, such as those of groups.
fn words_below_numbers(sample: &[Row]) -> Option<usize> {
    let is_word = |field: &str| !is_number(field) && !is_gap(field) && truth(field).is_none();
    let words = sample
        .iter()
        .take(MOST_HEADER_ROWS)
        .position(|row| row.iter().all(|field| is_word(field)))?;
    (words > 0 && sample[0].iter().skip(1).all(|field| is_number(field))).then_some(words)
}

/// Whether the first row names the columns by numbers, such as years.
fn labels_by_numbers(sample: &[Row]) -> bool {
    let first = &sample[0];
    let numbers: Option<Vec<u64>> = first[1..].iter().map(|field| field.parse().ok()).collect();
    let rises =
        numbers.is_some_and(|numbers| numbers.len() > 2 && numbers.is_sorted_by(|a, b| a < b));
    let has_names = 2 * first
        .iter()
        .skip(1)
        .filter(|field| !is_number(field) && !is_placeholder(field))
        .count()
        >= first.len();
    first[0].is_empty() || has_names || (rises && (counts_up(first) || !is_number(&first[0])))
}
