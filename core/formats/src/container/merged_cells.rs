//! A cell that is merged over several rows holds for each of them.

use crate::error::Result;
use crate::table::is_column_name;
use calamine::{Data, Dimensions};
use foldhash::{HashMap, HashSet};
use std::collections::BTreeMap;

/// Takes a filled cell's row, column and value.
pub(super) type Visit<'a> = &'a mut dyn FnMut(usize, usize, &Data) -> Result<()>;

/// Passes a sheet's cells on in their order, with those that merging has left empty filled in.
///
/// A row without a value of its own stays empty, and so does the rest of a merged heading.
#[derive(Default)]
pub(super) struct MergedCells {
    /// The last row of each tall cell, by its first row and column.
    last_rows: HashMap<(usize, usize), usize>,
    /// By column: the last row and the value of the tall cell that reaches the current row.
    open: BTreeMap<usize, (usize, Data)>,
    row: usize,
    /// The first column of the current row that has not been passed on.
    column: usize,
}

impl MergedCells {
    pub fn new(regions: &[Dimensions]) -> Self {
        // A header of two rows has wide cells beside its tall ones.
        let is_wide = |region: &&Dimensions| region.end.1 > region.start.1;
        let headings: HashSet<u32> =
            regions.iter().filter(is_wide).map(|one| one.start.0).collect();
        let mut last_rows = HashMap::default();
        for &Dimensions { start: (row, column), end: (last_row, _) } in regions {
            if last_row > row && !headings.contains(&row) {
                last_rows.insert((row as usize, column as usize), last_row as usize);
            }
        }
        Self { last_rows, ..Self::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.last_rows.is_empty()
    }

    pub fn pass_on(&mut self, row: usize, column: usize, value: &Data, visit: Visit) -> Result<()> {
        if row != self.row {
            self.finish_row(visit)?;
            self.open.retain(|_, (last_row, _)| *last_row >= row);
            self.row = row;
            self.column = 0;
        }
        for (&earlier, (_, value)) in self.open.range(self.column.min(column)..column) {
            visit(row, earlier, value)?;
        }
        self.column = column + 1;
        if let Some(&last_row) = self.last_rows.get(&(row, column))
            && !is_column_name(&value.to_string())
        {
            self.open.insert(column, (last_row, value.clone()));
        }
        // A value that lies hidden under a merged cell is not what its author sees.
        visit(row, column, self.open.get(&column).map_or(value, |(_, shown)| shown))
    }

    pub fn finish_row(&self, visit: Visit) -> Result<()> {
        for (&column, (_, value)) in self.open.range(self.column..) {
            visit(self.row, column, value)?;
        }
        Ok(())
    }
}
