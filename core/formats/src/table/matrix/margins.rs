//! Finds the rows and columns of a matrix that are no nodes: totals, remarks and notes.

use super::{Frame, value};
use crate::error::Result;
use crate::number::{is_number, is_placeholder};
use crate::table::layout::Table;
use crate::table::vocabulary::is_total;
use foldhash::HashSet;

/// Whether each row and each column is to be skipped.
pub(super) struct Margins {
    pub rows: Vec<bool>,
    pub columns: Vec<bool>,
}

/// A line of cells that is labelled as a total, and what the lines across it hold.
struct Candidate {
    position: usize,
    is_total: bool,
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
        /// A table has a grand total, and perhaps a few subtotals.
        const MOST: usize = 20;
        let candidates = |labels: &[String]| {
            let positions = (0..labels.len()).filter(|&at| is_total(&labels[at]));
            positions
                .take(MOST)
                .map(|position| Candidate { position, is_total: true })
                .collect::<Vec<_>>()
        };
        let (mut total_rows, mut total_columns) = (candidates(rows), candidates(columns));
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
                candidate.is_total &= across.fits(cell(candidate.position));
            }
        }
        for (candidate, cells) in total_rows.iter_mut().zip(cells_of_total_rows) {
            candidate.is_total = down.iter().zip(cells).all(|(parts, total)| parts.fits(total));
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
        let columns: HashSet<_> = columns.iter().collect();
        for (row, label) in rows.iter().enumerate() {
            self.rows[row] |= is_blank[row] && !columns.contains(label);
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
    fn fits(&self, total: Option<f64>) -> bool {
        let total = total.unwrap_or(0.0);
        match self.has_negative {
            true => (total - self.sum).abs() <= 0.02 * self.largest,
            false => total >= self.largest && total >= 0.9 * self.sum,
        }
    }
}
