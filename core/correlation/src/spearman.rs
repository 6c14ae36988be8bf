//! Spearman's correlation: Pearson's, of the ranks within each pair's common rows.

use crate::pairs::{Cancelled, by_bands, position};
use crate::{Columns, pearson, ranks::Order};
use rayon::prelude::*;

/// Spearman's ρ. A pair whose columns have different gaps is ranked anew, in linear time.
pub fn spearman(columns: &Columns, is_cancelled: &dyn Fn() -> bool) -> Result<Vec<f64>, Cancelled> {
    let (count, rows) = (columns.count(), columns.rows());
    let orders: Vec<Order> =
        (0..count).into_par_iter().map(|column| Order::of(columns.column(column))).collect();
    let mut ranks = vec![f64::NAN; count * rows];
    for ((order, column), ranks) in orders.iter().zip(columns.iter()).zip(ranks.chunks_mut(rows)) {
        order.rank_beside(column, ranks);
    }
    let of_own_ranks = pearson(&Columns::new(rows, ranks), is_cancelled)?;
    if !columns.has_gaps() {
        return Ok(of_own_ranks);
    }
    let presence = columns.presence();
    by_bands(count, 1, is_cancelled, |band| {
        let first = band.start;
        let mut ranks = [vec![0.0; rows], vec![0.0; rows]];
        let of_pair = |second: usize| {
            if presence[first] == presence[second] {
                return of_own_ranks[position(first, second, count)];
            }
            let [x, y] = [first, second].map(|column| columns.column(column));
            let common = orders[first].rank_beside(y, &mut ranks[0]);
            orders[second].rank_beside(x, &mut ranks[1]);
            let mean = (common + 1) as f64 / 2.0;
            let (mut xy, mut xx, mut yy) = (0.0, 0.0, 0.0);
            for row in (0..rows).filter(|&row| !x[row].is_nan() && !y[row].is_nan()) {
                let [of_x, of_y] = [ranks[0][row] - mean, ranks[1][row] - mean];
                xy += of_x * of_y;
                xx += of_x * of_x;
                yy += of_y * of_y;
            }
            xy / (xx * yy).sqrt()
        };
        (first + 1..count).map(of_pair).collect()
    })
}
