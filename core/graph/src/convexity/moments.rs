//! The mean of some whole numbers, and its error.

/// Exact sums, which come out the same in any order of addition.
#[derive(Clone, Copy, Default)]
pub(super) struct Moments {
    count: u128,
    sum: u128,
    sum_of_squares: u128,
}

impl Moments {
    pub fn add(&mut self, value: usize, times: usize) {
        let value = value as u128;
        let times = times as u128;
        self.count += times;
        self.sum += times * value;
        self.sum_of_squares += times * value * value;
    }

    pub fn count(self) -> usize {
        self.count as usize
    }

    pub fn mean(self) -> f64 {
        self.sum as f64 / self.count as f64
    }

    /// The standard error of the mean; 0 for a single value.
    pub fn std_error(self) -> f64 {
        let spread = self.count * self.sum_of_squares - self.sum * self.sum;
        (spread as f64 / (self.count - 1).max(1) as f64).sqrt() / self.count as f64
    }
}
