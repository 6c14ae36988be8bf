//! The order of a column's values, which is found once and serves all its pairs.

/// The rows of a column that have a value, from the least value up.
pub(crate) struct Order {
    rows: Vec<u32>,
    /// Where each run of equal values ends among the `rows`.
    ends: Vec<u32>,
}

impl Order {
    pub fn of(column: &[f64]) -> Self {
        let value = |row: &u32| column[*row as usize];
        let mut rows: Vec<u32> = (0..column.len() as u32).collect();
        rows.retain(|row| !value(row).is_nan());
        rows.sort_by(|a, b| value(a).total_cmp(&value(b)));
        let mut ends = Vec::new();
        for run in rows.chunk_by(|a, b| value(a) == value(b)) {
            ends.push(ends.last().unwrap_or(&0) + run.len() as u32);
        }
        Self { rows, ends }
    }

    /// The rows of each value in turn.
    pub fn runs(&self) -> impl ExactSizeIterator<Item = &[u32]> {
        (0..self.ends.len()).map(|run| {
            let start = if run == 0 { 0 } else { self.ends[run - 1] };
            &self.rows[start as usize..self.ends[run] as usize]
        })
    }

    /// Writes the rank of each row in which `other` has a value too. Equal values share their mean
    /// rank, and the other rows are left as they are. Returns how many rows were ranked.
    pub fn rank_beside(&self, other: &[f64], ranks: &mut [f64]) -> usize {
        let mut ranked = 0;
        for run in self.runs() {
            let common = || run.iter().filter(|&&row| !other[row as usize].is_nan());
            let count = common().count();
            for &row in common() {
                ranks[row as usize] = ranked as f64 + (count + 1) as f64 / 2.0;
            }
            ranked += count;
        }
        ranked
    }
}
