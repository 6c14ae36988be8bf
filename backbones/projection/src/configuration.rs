//! The bipartite configuration model: the chance of each membership, by the two degrees.

use crate::overlaps::Class;
use backbone_api::{Result, Run};

/// How far from its degree, as a fraction of it, an expected degree may end.
const TOLERANCE: f64 = 1e-13;
const MOST_ROUNDS: usize = 20_000;

/// A table with a row for each class of agents and a column for each class of artifacts.
pub struct Chances {
    column_count: usize,
    cells: Vec<f64>,
}

impl Chances {
    /// The chances of greatest entropy under which every expected degree is the observed one.
    ///
    /// Degrees may force cells, as those of a full row do, and no finite x and y give a chance of 0
    /// or 1. By Gale and Ryser's theorem that happens just where the k busiest agents have all the
    /// memberships that k agents can have: they are then in every artifact of at least k agents,
    /// and no other agent is in one of at most k. Between two such k lies a block without forced cells.
    pub fn fit(agents: &[Class], artifacts: &[Class], run: &Run) -> Result<Self> {
        let column_count = artifacts.len();
        let mut cells = vec![0.0; agents.len() * column_count];
        // The block's rows end here, and so many agents are busier than they.
        let mut block_end = agents.len();
        let mut busier = 0;
        let mut k = 0;
        let mut held = 0;
        for (row, class) in agents.iter().enumerate().rev() {
            k += class.size;
            held += class.size * class.degree;
            if held < artifacts.iter().map(|other| other.size * other.degree.min(k)).sum() {
                continue;
            }
            let first_full = artifacts.partition_point(|other| other.degree < k);
            let first_free = artifacts.partition_point(|other| other.degree <= busier);
            let full_count = artifacts[first_full..].iter().map(|other| other.size).sum();
            let rows = lessened(&agents[row..block_end], full_count);
            let columns = lessened(&artifacts[first_free..first_full], busier);
            let [xs, ys] = fit_block(&rows, &columns, run)?;
            for (cells, x) in cells.chunks_mut(column_count.max(1)).skip(row).zip(xs) {
                cells[first_full..].fill(1.0);
                for (cell, y) in cells[first_free..].iter_mut().zip(&ys) {
                    *cell = x * y / (1.0 + x * y);
                }
            }
            block_end = row;
            busier = k;
        }
        Ok(Self { column_count, cells })
    }

    /// An agent's chance to be in an artifact of each class.
    pub fn of_agent(&self, class: usize) -> &[f64] {
        &self.cells[class * self.column_count..][..self.column_count]
    }
}

fn lessened(classes: &[Class], forced: usize) -> Vec<Class> {
    classes.iter().map(|&class| Class { degree: class.degree - forced, ..class }).collect()
}

/// The x of each row and the y of each column, for chances xy/(1 + xy).
fn fit_block(rows: &[Class], columns: &[Class], run: &Run) -> Result<[Vec<f64>; 2]> {
    let total: usize = rows.iter().map(|class| class.size * class.degree).sum();
    let start = |class: &Class| class.degree as f64 / (total.max(1) as f64).sqrt();
    let mut xs: Vec<f64> = rows.iter().map(start).collect();
    let mut ys: Vec<f64> = columns.iter().map(start).collect();
    if total == 0 {
        return Ok([xs, ys]);
    }
    let progress = run.progress().part(0.2, 0.3);
    for round in 1..=MOST_ROUNDS {
        progress.report(round, MOST_ROUNDS)?;
        let error = refit(rows, &mut xs, columns, &ys).max(refit(columns, &mut ys, rows, &xs));
        if error < TOLERANCE {
            break;
        }
        if round == MOST_ROUNDS {
            run.log(&format!(
                "no convergence: after {round} rounds an expected degree is still off by a \
                 fraction of {error:.1e}, so the p-values are approximate"
            ));
        }
    }
    Ok([xs, ys])
}

/// Takes a Newton step for each x alone, and gives the greatest relative error of a degree before.
///
/// An expected degree is concave in x and convex in 1/x. So the step is in x from below and in 1/x
/// from above, and never overshoots.
fn refit(classes: &[Class], xs: &mut [f64], others: &[Class], ys: &[f64]) -> f64 {
    let mut worst = 0.0f64;
    for (class, x) in classes.iter().zip(xs) {
        let mut expected = 0.0;
        let mut variance = 0.0;
        for (other, y) in others.iter().zip(ys) {
            let absent = 1.0 / (1.0 + *x * y);
            let members = other.size as f64 * *x * y * absent;
            expected += members;
            variance += members * absent;
        }
        let shortfall = class.degree as f64 - expected;
        worst = worst.max(shortfall.abs() / class.degree as f64);
        let step = 1.0 + shortfall.abs() / variance;
        *x = if shortfall > 0.0 { *x * step } else { *x / step };
    }
    worst
}
