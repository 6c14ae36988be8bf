//! Finds the rows and columns of a matrix that are no nodes: totals, remarks and notes.

use super::labels::is_respelt;
use super::{Frame, value};
use crate::error::Result;
use crate::number::{is_number, is_placeholder};
use crate::table::layout::Table;
use crate::table::vocabulary::{is_statistic, is_total};
use foldhash::HashSet;

/// Whether each row and each column is to be skipped.
pub(super) struct Margins {
    pub rows: Vec<bool>,
    pub columns: Vec<bool>,
}

/// A row or column that may hold totals.
struct Candidate {
    position: usize,
    evidence: Evidence,
    /// Whether all its cells so far fit.
    is_total: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Evidence {
    /// A label such as "Total", under which the cells need only be large enough.
    Label,
    /// It is the last, with a label such as "Outflow" that the other side lacks. Its cells must be sums.
    Position,
    /// A label such as "Mean" that the other side lacks, whatever the cells.
    Statistic,
}

/// The candidates among the labels of one side, given those of the other.
fn candidates(labels: &[String], others: &[String]) -> Vec<Candidate> {
    /// A table has a grand total, and perhaps a few subtotals.
    const MOST: usize = 20;
    let candidate = |position, evidence| Candidate { position, evidence, is_total: true };
    let mut found = Vec::new();
    for (position, label) in labels.iter().enumerate() {
        if found.len() < MOST && is_total(label) {
            found.push(candidate(position, Evidence::Label));
        } else if found.len() < MOST && is_statistic(label) && !others.contains(label) {
            found.push(candidate(position, Evidence::Statistic));
        }
    }
    let is_stray = |last: &String| !last.is_empty() && !is_number(last) && !others.contains(last);
    if found.is_empty()
        && labels.len() > 3
        && labels.last().is_some_and(is_stray)
        && labels[0..2].iter().all(|label| others.contains(label))
    {
        found.push(candidate(labels.len() - 1, Evidence::Position));
    }
    found
}

impl Margins {
    /// A total has a label that says so, and no cell less than those it sums. So an oil company
    /// called Total stays a node.
    pub fn of_totals(
        table: &Table,
        frame: Frame,
        rows: &[String],
        columns: &[String],
    ) -> Result<Self> {
        let mut total_rows = candidates(rows, columns);
        let mut total_columns = candidates(columns, rows);
        let mut margins =
            Self { rows: vec![false; rows.len()], columns: vec![false; columns.len()] };
        if total_rows.is_empty() && total_columns.is_empty() {
            return Ok(margins);
        }
        margins.mark(&total_rows, &total_columns);

        let mut records = table.body(frame.header)?;
        let mut fields = Vec::new();
        let mut down = vec![Parts::default(); columns.len()];
        let mut cells_of_total_rows = Vec::new();
        for row in 0..rows.len() {
            records.next(&mut fields)?;
            let cell = |column: usize| {
                fields.get(column + usize::from(frame.labelled_rows)).and_then(|cell| value(cell))
            };
            if margins.rows[row] {
                cells_of_total_rows.push((0..columns.len()).map(cell).collect::<Vec<_>>());
                continue;
            }
            let mut across = Parts::default();
            for column in
                (0..columns.len().min(fields.len())).filter(|&column| !margins.columns[column])
            {
                across.add(cell(column));
                down[column].add(cell(column));
            }
            for candidate in &mut total_columns {
                candidate.is_total &= across.fits(cell(candidate.position), candidate.evidence);
            }
        }
        for (candidate, cells) in total_rows.iter_mut().zip(cells_of_total_rows) {
            candidate.is_total = (0..columns.len())
                .filter(|&column| !margins.columns[column])
                .all(|column| down[column].fits(cells[column], candidate.evidence));
        }
        margins.mark(&total_rows, &total_columns);
        Ok(margins)
    }

    fn mark(&mut self, rows: &[Candidate], columns: &[Candidate]) {
        for candidate in rows {
            self.rows[candidate.position] = candidate.is_total;
        }
        for candidate in columns {
            self.columns[candidate.position] = candidate.is_total;
        }
    }

    /// Also skips the columns of words that label no row, and returns their names.
    pub fn add_remarks<'a>(
        &mut self,
        table: &Table,
        frame: Frame,
        rows: &[String],
        columns: &'a [String],
    ) -> Vec<&'a String> {
        let rows: HashSet<_> = rows.iter().collect();
        let mut remarks = Vec::new();
        for (column, label) in columns.iter().enumerate().filter(|_| frame.header) {
            let cells = || frame.column(table, column);
            if !rows.contains(label) && !cells().any(is_number) && !cells().all(is_placeholder) {
                self.columns[column] = true;
                remarks.push(label);
            }
        }
        remarks
    }

    /// Also skips the rows without a number whose labels head no column, such as "Source: census".
    pub fn add_notes(&mut self, rows: &[String], is_blank: &[bool], columns: &[String]) {
        let headings: HashSet<_> = columns.iter().collect();
        for (row, label) in rows.iter().enumerate() {
            // The first row of a lower triangle has no number either.
            let heads_its_column = columns.get(row).is_some_and(|column| is_respelt(label, column));
            self.rows[row] |= is_blank[row] && !headings.contains(label) && !heads_its_column;
        }
    }
}

/// The cells that a total would sum.
#[derive(Clone, Default)]
struct Parts {
    sum: f64,
    largest: f64,
    has_negative: bool,
}

impl Parts {
    fn add(&mut self, cell: Option<f64>) {
        let cell = cell.unwrap_or(0.0);
        self.sum += cell;
        self.largest = self.largest.max(cell.abs());
        self.has_negative |= cell < 0.0;
    }

    /// Published totals are rounded, and include cells that the table leaves out.
    fn fits(&self, total: Option<f64>, evidence: Evidence) -> bool {
        let total = total.unwrap_or(0.0);
        match evidence {
            Evidence::Statistic => true,
            Evidence::Label if !self.has_negative => {
                total >= self.largest && total >= 0.9 * self.sum
            }
            _ => (total - self.sum).abs() <= 0.02 * self.largest,
        }
    }
}
