//! A small signed network: the correlations of simulated daily returns.

use super::normal::normal;
use crate::{random, statistics::pearson};
use rand::RngExt;
use std::ops::Range;

/// The stocks of a sector, and how it follows each of two drivers of the whole market.
struct Sector {
    stocks: usize,
    exposures: [f64; 2],
}

/// The first two move together and against the third. The last two move against each other.
const SECTORS: [Sector; 5] = [
    Sector { stocks: 10, exposures: [0.8, 0.1] },
    Sector { stocks: 8, exposures: [0.7, -0.1] },
    Sector { stocks: 7, exposures: [-0.7, 0.0] },
    Sector { stocks: 8, exposures: [0.2, 0.8] },
    Sector { stocks: 7, exposures: [0.2, -0.7] },
];
/// The deviation of the news that concerns one sector alone.
const SECTOR_NOISE: f64 = 0.6;
/// A stock's own news has a deviation in this range.
const STOCK_NOISE: Range<f64> = 0.4..1.1;
const DAYS: usize = 250;

/// How closely the returns of stocks follow one another.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Correlations {
    /// Pearson's correlation for each two stocks. It is symmetric, with ones on its diagonal.
    pub matrix: Vec<Vec<f64>>,
    /// Each stock's sector, from 0. A sector's stocks are consecutive.
    pub sectors: Vec<u32>,
}

/// The correlations of 40 stocks in five sectors over 250 days. Sectors 0 and 1 move together and
/// against sector 2, and sector 3 moves against sector 4.
pub fn correlations(seed: u64) -> Correlations {
    let generator = &mut random::stream(seed, "correlations", 0);
    let drivers: Vec<[f64; 2]> =
        (0..DAYS).map(|_| [normal(generator), normal(generator)]).collect();
    let mut sectors = Vec::new();
    let mut returns: Vec<Vec<f64>> = Vec::new();
    for (number, Sector { stocks, exposures }) in (0..).zip(SECTORS) {
        let of_day = |day: &[f64; 2]| {
            exposures[0] * day[0] + exposures[1] * day[1] + SECTOR_NOISE * normal(generator)
        };
        let of_sector: Vec<f64> = drivers.iter().map(of_day).collect();
        for _ in 0..stocks {
            let noise = generator.random_range(STOCK_NOISE);
            sectors.push(number);
            returns
                .push(of_sector.iter().map(|shared| shared + noise * normal(generator)).collect());
        }
    }
    let correlation = |u: usize, v: usize| match u == v {
        true => 1.0,
        false => pearson(&returns[u.min(v)], &returns[u.max(v)]).expect("returns vary"),
    };
    let row = |u| (0..returns.len()).map(|v| correlation(u, v)).collect();
    Correlations { matrix: (0..returns.len()).map(row).collect(), sectors }
}
