//! The values of a table of cases by variables, and what describes its rows.

use super::{Heading, Use};
use crate::cancel::Cancel;
use crate::draft::{Columns, Kind};
use crate::error::{ErrorKind, Problem, Result, counted, quoted};
use crate::notes::Notes;
use crate::number::{self, is_gap, is_number};
use crate::table::layout::{Table, width};
use crate::table::vocabulary::is_total;
use crate::{Attribute, ReadOptions, date};
use foldhash::HashSet;
use netspine_messages::flag::{DECIMAL, DELIMITER, IGNORE};
use netspine_messages::text;

/// The values, column by column, and the labels of the rows.
pub(super) struct Body {
    pub row_count: usize,
    pub variables: Vec<Vec<f64>>,
    pub labels: Vec<Attribute>,
}

pub(super) fn truth(field: &str) -> Option<f64> {
    let is_among = |words: [&str; 2]| words.iter().any(|word| word.eq_ignore_ascii_case(field));
    is_among(["true", "yes"]).then_some(1.0).or(is_among(["false", "no"]).then_some(0.0))
}

pub(super) fn read_body(
    table: &Table,
    heading: &Heading,
    columns: &[(String, Use)],
    options: &ReadOptions,
    notes: &mut Notes,
    cancel: Cancel,
) -> Result<Body> {
    let decimal = decimal_mark(table, options)?;
    let mut labels = Columns::new(crate::MAX_INPUT_BYTES as usize);
    labels.decimal_comma = decimal == ',';
    let mut variables =
        vec![Vec::new(); columns.iter().filter(|(_, used)| *used == Use::Variable).count()];
    let (mut records, mut fields, mut row_count) = (table.body(false)?, Vec::new(), 0);
    for _ in 0..heading.rows {
        records.next(&mut fields)?;
    }
    while let Some(line) = records.next(&mut fields)? {
        cancel.check()?;
        if columns[0].1 == Use::Label && is_total(&fields[0]) {
            notes.change(format!("left out the totals in the row {}", quoted(&fields[0])));
            continue;
        }
        // A sheet leaves out the empty cells at the end of a row.
        if width(&fields) > columns.len()
            || (fields.len() < columns.len() && table.delimiter != b'\t')
        {
            let found = counted(fields.len(), "field");
            let advice = text!("correct it, or name the right {}", DELIMITER);
            return Err(Problem::at(
                line,
                text!("this row has {found}, not {}; {}", columns.len(), advice),
            ));
        }
        let mut series = variables.iter_mut();
        for (at, (name, used)) in columns.iter().enumerate() {
            let field = fields.get(at).map_or("", |field| field.as_ref());
            if *used == Use::Label && !field.is_empty() {
                labels.set(
                    if name.is_empty() { "id" } else { name },
                    row_count as u32,
                    field,
                    Kind::Unknown,
                )?;
            } else if let Some(series) = (*used == Use::Variable).then(|| series.next()).flatten() {
                series.push(value(field, decimal).ok_or_else(|| {
                    let fault = format!(
                        "{} in the column {} is not a finite number",
                        quoted(field),
                        quoted(name)
                    );
                    Problem::at(
                        line,
                        text!(
                            "{fault}; correct it, write NA for a gap, or use {}",
                            IGNORE.to(name)
                        ),
                    )
                })?);
            }
        }
        row_count += 1;
    }
    if row_count == 0 {
        return Err(Problem::new(
            "this table has a header and no rows; check that the file is complete",
        ));
    }
    let labels = labels
        .finish()
        .into_iter()
        .map(|label| date::comparable(label, row_count, options.dates))
        .collect();
    Ok(Body { row_count, variables, labels })
}

fn value(field: &str, decimal: char) -> Option<f64> {
    let number = number::parse(field, decimal).filter(|number| number.is_finite());
    number.or_else(|| if is_gap(field) { Some(f64::NAN) } else { truth(field) })
}

fn decimal_mark(table: &Table, options: &ReadOptions) -> Result<char> {
    if let Some(mark) = options.decimal {
        return Ok(mark);
    }
    let fields = || {
        table.sample.iter().flatten().filter(|field| field.contains([',', '.']) && is_number(field))
    };
    let only_with = |other: char| fields().any(|field| number::parse(field, other).is_none());
    let doubtful = fields().find(|field| field.contains(','));
    match doubtful {
        _ if only_with('.') => Ok(','),
        None => Ok('.'),
        Some(_) if only_with(',') => Ok('.'),
        Some(_) if table.delimiter == b';' => Ok(','),
        Some(field) => {
            let advice = text!("settle it with {} or {}", DECIMAL.to("point"), DECIMAL.to("comma"));
            let message = text!("{} may have decimals or thousands; {}", quoted(field), advice);
            Err(Problem::new(message).of_kind(ErrorKind::Ambiguous))
        }
    }
}

impl Body {
    fn texts(&self, label: &Attribute) -> Vec<String> {
        (0..self.row_count)
            .map(|row| label.get(row).map(|value| value.to_string()).unwrap_or_default())
            .collect()
    }

    /// The first label that tells all rows apart, or else the first of all, or else their numbers.
    pub fn row_names(&self) -> Vec<String> {
        let mut labels: Vec<Vec<String>> =
            self.labels.iter().map(|label| self.texts(label)).collect();
        labels.retain(|texts| texts.iter().all(|text| !text.is_empty()));
        let is_unique =
            |texts: &Vec<String>| texts.iter().collect::<HashSet<_>>().len() == texts.len();
        match labels.iter().position(is_unique).or((!labels.is_empty()).then_some(0)) {
            Some(position) => labels.swap_remove(position),
            None => (1..=self.row_count).map(|number| number.to_string()).collect(),
        }
    }

    /// Sorts the rows by a column of dates that has none twice. Many downloads start with the last day.
    pub fn put_in_order_of_time(&mut self, options: &ReadOptions, notes: &mut Notes) {
        let is_dated = |texts: &Vec<String>| {
            texts.iter().all(|text| date::is_date(text))
                && texts.iter().collect::<HashSet<_>>().len() == texts.len()
        };
        let Some(dates) = self.labels.iter().map(|label| self.texts(label)).find(is_dated) else {
            return;
        };
        let Some(order) = date::order(&dates, options.dates) else {
            return notes.change(
                "kept the order of the rows, since their dates do not show which number is the day",
            );
        };
        if order.is_sorted() {
            return;
        }
        for series in &mut self.variables {
            *series = order.iter().map(|&row| series[row]).collect();
        }
        for label in &mut self.labels {
            *label = Attribute::new(label.name(), order.iter().map(|&row| label.get(row)));
        }
        notes.change("sorted the rows by date");
    }
}
