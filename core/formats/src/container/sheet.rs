//! The rows behind a text that was made from a sheet of a workbook, or from a data frame.

#[derive(Default)]
pub(crate) struct Sheet {
    pub name: String,
    /// Whether the text is separated by tabs. A sheet of one column may hold pasted lines of CSV.
    pub has_columns: bool,
    /// Whether it is a data frame from Python or R. Its text is CSV with a header.
    pub is_handed_over: bool,
    /// For each row with a value: where it starts in the text, and its number in the sheet.
    pub(super) rows: Vec<(usize, usize)>,
    /// Whether any of those rows has an empty cell.
    pub(super) has_gaps: bool,
}

impl Sheet {
    pub fn handed_over(rows: Vec<(usize, usize)>) -> Self {
        Self { is_handed_over: true, rows, ..Self::default() }
    }

    /// The position among the rows of each of some bytes of the text, which must be in order.
    pub fn positions_at(&self, offsets: impl Iterator<Item = usize>) -> Vec<u32> {
        let mut position = 0;
        let mut positions = Vec::new();
        for offset in offsets {
            while self.rows.get(position + 1).is_some_and(|&(start, _)| start <= offset) {
                position += 1;
            }
            positions.push(position as u32);
        }
        positions
    }

    /// The number of the row that holds this byte of the text.
    pub fn row_at(&self, offset: usize) -> Option<usize> {
        let after = self.rows.partition_point(|&(start, _)| start <= offset);
        Some(self.rows[after.checked_sub(1)?].1)
    }
}
