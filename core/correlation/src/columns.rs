//! A table of numbers, column by column.

/// Columns of one length, in which NaN is a gap and all other values are finite.
#[derive(Clone, Debug, Default)]
pub struct Columns {
    rows: usize,
    values: Vec<f64>,
}

impl Columns {
    /// `values` holds one column after another. There is at least one row.
    pub fn new(rows: usize, values: Vec<f64>) -> Self {
        assert!(rows > 0 && values.len().is_multiple_of(rows));
        Self { rows, values }
    }

    /// The length of each column.
    pub fn rows(&self) -> usize {
        self.rows
    }

    /// How many columns there are.
    pub fn count(&self) -> usize {
        self.values.len() / self.rows
    }

    /// One of them.
    pub fn column(&self, position: usize) -> &[f64] {
        &self.values[position * self.rows..][..self.rows]
    }

    /// Each in turn.
    pub fn iter(&self) -> impl Iterator<Item = &[f64]> {
        self.values.chunks(self.rows)
    }

    /// Whether any value is missing.
    pub fn has_gaps(&self) -> bool {
        self.values.iter().any(|value| value.is_nan())
    }

    /// For each column, a bit for each row in which it has a value.
    pub fn presence(&self) -> Vec<Vec<u64>> {
        let word = |values: &[f64]| {
            let bits = values.iter().enumerate();
            bits.map(|(bit, value)| u64::from(!value.is_nan()) << bit).sum()
        };
        self.iter().map(|column| column.chunks(64).map(word).collect()).collect()
    }

    /// Some of the rows, each as often as it is listed. There is at least one.
    pub fn of_rows(&self, rows: &[u32]) -> Self {
        let mut values = Vec::with_capacity(self.count() * rows.len());
        for column in self.iter() {
            values.extend(rows.iter().map(|&row| column[row as usize]));
        }
        Self::new(rows.len(), values)
    }

    /// Only the rows without a gap, or `None` if there are none.
    pub fn complete_rows(&self) -> Option<Self> {
        let mut is_complete = vec![true; self.rows];
        for column in self.iter() {
            for (is_complete, value) in is_complete.iter_mut().zip(column) {
                *is_complete &= !value.is_nan();
            }
        }
        let rows = is_complete.iter().filter(|&&is_complete| is_complete).count();
        let flagged = self.values.iter().zip(is_complete.iter().cycle());
        let values = flagged.filter(|(_, is_complete)| **is_complete).map(|(&value, _)| value);
        (rows > 0).then(|| Self::new(rows, values.collect()))
    }

    /// Each column less its mean and scaled to a length of 1, with 0 in its gaps. A constant column
    /// is all 0.
    pub(crate) fn standardised(&self) -> Vec<f64> {
        let mut values = self.values.clone();
        for column in values.chunks_mut(self.rows) {
            let known: Vec<f64> = column.iter().copied().filter(|value| !value.is_nan()).collect();
            if known.iter().all(|&value| value == known[0]) {
                column.fill(0.0);
                continue;
            }
            // Dividing by the largest value first keeps the squares finite.
            let largest = known.iter().fold(0.0, |largest: f64, value| largest.max(value.abs()));
            let mean = known.iter().map(|value| value / largest).sum::<f64>() / known.len() as f64;
            let centred = |value: f64| value / largest - mean;
            let length = known.iter().map(|&value| centred(value).powi(2)).sum::<f64>().sqrt();
            for value in column {
                *value = if value.is_nan() { 0.0 } else { centred(*value) / length };
            }
        }
        values
    }
}
