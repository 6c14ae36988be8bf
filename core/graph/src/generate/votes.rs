//! A small two-mode network of legislators and the bills that they back.

use super::normal::normal;
use crate::random;
use rand::RngExt;

/// The members of each party, and its mean position from left to right.
const SEATS: [usize; 2] = [22, 18];
const POSITIONS: [f64; 2] = [-1.0, 1.0];
/// The deviation of the positions within a party.
const DISSENT: f64 = 0.35;
/// The deviations of the log-odds of backing: among legislators, and among bills.
const EAGERNESS: f64 = 0.5;
const POPULARITY: f64 = 0.8;
/// The mean log-odds, and how much they rise for each unit of position towards a partisan bill.
const BASE_LOG_ODDS: f64 = -0.7;
const PARTISANSHIP: f64 = 1.5;
const BILLS: usize = 240;
const PARTISAN_SHARE: f64 = 0.7;

/// Who backs which bill.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Votes {
    /// Each legislator's party, 0 or 1. A party's members are consecutive.
    pub parties: Vec<u32>,
    /// For each bill, the legislators who back it, ascending. There are at least two.
    pub backers: Vec<Vec<u32>>,
}

struct Legislator {
    position: f64,
    eagerness: f64,
}

/// 40 legislators of two parties, and 240 bills. Some legislators back more bills than others, and
/// some bills are popular with all, so nearly every pair shares one and only a null model shows the parties.
pub fn votes(seed: u64) -> Votes {
    let generator = &mut random::stream(seed, "votes", 0);
    let mut parties = Vec::new();
    let mut legislators = Vec::new();
    for (party, (seats, centre)) in (0..).zip(SEATS.into_iter().zip(POSITIONS)) {
        for _ in 0..seats {
            parties.push(party);
            legislators.push(Legislator {
                position: centre + DISSENT * normal(generator),
                eagerness: EAGERNESS * normal(generator),
            });
        }
    }
    let mut backers = Vec::new();
    while backers.len() < BILLS {
        let side = POSITIONS[usize::from(generator.random_bool(0.5))];
        let slant = if generator.random_bool(PARTISAN_SHARE) { PARTISANSHIP * side } else { 0.0 };
        let appeal = BASE_LOG_ODDS + POPULARITY * normal(generator);
        let mut of_bill = Vec::new();
        for (number, legislator) in (0..).zip(&legislators) {
            let log_odds = appeal + legislator.eagerness + slant * legislator.position;
            if generator.random_bool(1.0 / (1.0 + libm::exp(-log_odds))) {
                of_bill.push(number);
            }
        }
        if of_bill.len() >= 2 {
            backers.push(of_bill);
        }
    }
    Votes { parties, backers }
}
