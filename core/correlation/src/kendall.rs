//! Kendall's τ-b, by counting in a Fenwick tree.

use crate::pairs::{Cancelled, by_bands};
use crate::{Columns, ranks::Order};
use rayon::prelude::*;

/// The level of a row without a value. Those of values count from 1.
const GAP: u32 = 0;

/// Kendall's τ-b, in O(n log n) time for each pair of columns of n rows.
pub fn kendall(columns: &Columns, is_cancelled: &dyn Fn() -> bool) -> Result<Vec<f64>, Cancelled> {
    let count = columns.count();
    let orders: Vec<Order> =
        (0..count).into_par_iter().map(|column| Order::of(columns.column(column))).collect();
    let levels: Vec<Vec<u32>> = orders.iter().map(|order| levels(order, columns.rows())).collect();
    by_bands(count, 1, is_cancelled, |band| {
        let mut seen = Tally::default();
        let of_pair = |second: usize| {
            seen.clear(orders[second].runs().len());
            tau(&orders[band.start], &levels[second], &mut seen)
        };
        (band.end..count).map(of_pair).collect()
    })
}

/// For each row, which of the column's distinct values it has.
fn levels(order: &Order, rows: usize) -> Vec<u32> {
    let mut levels = vec![GAP; rows];
    for (level, run) in (1..).zip(order.runs()) {
        for &row in run {
            levels[row as usize] = level;
        }
    }
    levels
}

/// Goes up the values of x. All rows seen so far then have a lower x, so those with a lower y are
/// concordant with the present row, and those with a higher one discordant.
fn tau(of_x: &Order, levels_of_y: &[u32], seen: &mut Tally) -> f64 {
    let (mut surplus, mut untied_in_x, mut tied_in_y) = (0i64, 0i64, 0i64);
    for run in of_x.runs() {
        let levels = || run.iter().map(|&row| levels_of_y[row as usize]).filter(|&at| at != GAP);
        for level in levels() {
            let lower = seen.below(level);
            let higher = seen.total - lower - seen.at(level);
            surplus += lower - higher;
            untied_in_x += seen.total;
        }
        for level in levels() {
            tied_in_y += seen.at(level);
            seen.add(level);
        }
    }
    let untied_in_y = seen.total * (seen.total - 1) / 2 - tied_in_y;
    surplus as f64 / (untied_in_x as f64 * untied_in_y as f64).sqrt()
}

/// How many rows there are at each level.
#[derive(Default)]
struct Tally {
    counts: Vec<u32>,
    /// Entry i sums the counts of the last b levels up to i, where b is the lowest set bit of i.
    tree: Vec<u32>,
    total: i64,
}

impl Tally {
    fn clear(&mut self, levels: usize) {
        for entries in [&mut self.counts, &mut self.tree] {
            entries.clear();
            entries.resize(levels + 1, 0);
        }
        self.total = 0;
    }

    fn at(&self, level: u32) -> i64 {
        self.counts[level as usize].into()
    }

    fn below(&self, level: u32) -> i64 {
        let (mut entry, mut sum) = (level as usize - 1, 0);
        while entry > 0 {
            sum += self.tree[entry];
            entry &= entry - 1;
        }
        sum.into()
    }

    fn add(&mut self, level: u32) {
        let mut entry = level as usize;
        self.counts[entry] += 1;
        self.total += 1;
        while entry < self.tree.len() {
            self.tree[entry] += 1;
            entry += entry & entry.wrapping_neg();
        }
    }
}
