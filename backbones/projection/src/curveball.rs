//! A Markov chain over the tables of memberships with given degrees, all equally likely.
//!
//! In a trade, two rows keep their common columns and deal out the others at random (Strona and
//! others, Nat. Commun. 5, 4114, 2014). In a round, the rows pair off at random and each pair trades.

use crate::bit_rows::BitRows;
use backbone_api::{Memberships, csr::Rows};
use netspine_graph::random::Generator;
use rand::{RngExt, seq::SliceRandom};

/// If a round replaces less than this share of the busiest agent's artifacts, the artifacts trade
/// their agents too. A hub would otherwise keep its own for hundreds of rounds.
const BRISK_TURNOVER: f64 = 0.2;
/// The start is forgotten once this many times the longest row has been replaced.
const TURNOVERS_TO_FORGET: f64 = 12.0;

#[derive(Clone)]
pub enum Table {
    Bits(BitRows),
    Lists(Lists),
}

#[derive(Clone)]
pub struct Lists {
    /// Each agent's artifacts, in no order.
    pub by_agent: Rows<u32>,
    pub artifact_count: usize,
    artifacts_trade: bool,
}

impl Table {
    /// The observed table, and the steps after which a table no longer depends on it.
    pub fn observed(memberships: &Memberships) -> (Self, usize) {
        let mut by_agent = Rows::default();
        for agent in memberships.agents() {
            by_agent.push(memberships.artifacts_of(agent).iter().copied());
        }
        let artifact_count = memberships.artifact_count();
        let of_agents = turnover(&by_agent);
        let artifacts_trade = of_agents < BRISK_TURNOVER;
        let of_second_round = if artifacts_trade {
            turnover(&transposed(&by_agent, artifact_count))
        } else {
            of_agents
        };
        let steps_to_forget = (TURNOVERS_TO_FORGET / (of_agents + of_second_round)).ceil() as usize;
        let table = match BitRows::of(memberships) {
            Some(bits) if !artifacts_trade => Self::Bits(bits),
            _ => Self::Lists(Lists { by_agent, artifact_count, artifacts_trade }),
        };
        (table, steps_to_forget)
    }

    /// Two rounds of trades.
    pub fn step(&mut self, generator: &mut Generator) {
        match self {
            Self::Bits(bits) => {
                bits.round(generator);
                bits.round(generator);
            }
            Self::Lists(Lists { by_agent, artifact_count, artifacts_trade }) => {
                round(by_agent, *artifact_count, generator);
                if *artifacts_trade {
                    let agent_count = by_agent.row_count();
                    let mut by_artifact = transposed(by_agent, *artifact_count);
                    round(&mut by_artifact, agent_count, generator);
                    *by_agent = transposed(&by_artifact, agent_count);
                } else {
                    round(by_agent, *artifact_count, generator);
                }
            }
        }
    }
}

/// About the share of the longest row that one round replaces.
fn turnover(rows: &Rows<u32>) -> f64 {
    let lengths = || rows.iter().map(<[u32]>::len).filter(|&length| length > 0);
    let Some(longest) = lengths().max() else { return 1.0 };
    let shares = lengths().map(|length| length as f64 / (length + longest) as f64);
    shares.sum::<f64>() / lengths().count() as f64
}

fn transposed(rows: &Rows<u32>, column_count: usize) -> Rows<u32> {
    let cells = |row| rows.row(row).iter().map(move |&column| (column, row));
    Rows::grouped(column_count, (0..rows.row_count() as u32).flat_map(cells))
}

fn round(rows: &mut Rows<u32>, column_count: usize, generator: &mut Generator) {
    let mut order: Vec<u32> =
        (0..rows.row_count() as u32).filter(|&row| !rows.row(row).is_empty()).collect();
    order.shuffle(generator);
    let mut trader = Trader { in_short: vec![0; column_count], ..Trader::default() };
    for &[a, b] in order.as_chunks().0 {
        let [short, long] = if rows.row(a).len() <= rows.row(b).len() { [a, b] } else { [b, a] };
        trader.trade(rows, short, long, generator);
    }
}

#[derive(Default)]
struct Trader {
    /// By column: 1 while the short row alone is known to have it, and otherwise 0.
    in_short: Vec<u8>,
    common: Vec<u32>,
    /// The columns that only one of the rows has.
    pool: Vec<u32>,
}

impl Trader {
    fn trade(&mut self, rows: &mut Rows<u32>, short: u32, long: u32, generator: &mut Generator) {
        let short_length = rows.row(short).len();
        let room = short_length + rows.row(long).len();
        if self.pool.len() < room {
            self.pool.resize(room, 0);
            self.common.resize(room, 0);
        }
        let Self { in_short, common, pool } = self;
        let [common, pool] = [&mut common[..], &mut pool[..]];
        for &column in rows.row(short) {
            in_short[column as usize] = 1;
        }
        // Every column is written to the lists, and then counted only where it belongs, since a branch
        // here could not be predicted.
        let mut pooled = 0;
        let mut shared = 0;
        for &column in rows.row(long) {
            let is_common = in_short[column as usize];
            in_short[column as usize] = 0;
            pool[pooled] = column;
            common[shared] = column;
            pooled += usize::from(1 - is_common);
            shared += usize::from(is_common);
        }
        for &column in rows.row(short) {
            pool[pooled] = column;
            pooled += usize::from(in_short[column as usize]);
            in_short[column as usize] = 0;
        }
        let (dealt, left) = deal(&mut pool[..pooled], short_length - shared, generator);
        for (row, own) in [(short, dealt), (long, left)] {
            let row = rows.row_mut(row);
            row[..shared].copy_from_slice(&common[..shared]);
            row[shared..].copy_from_slice(own);
        }
    }
}

/// Splits the pool into `count` columns at random, and the rest.
fn deal<'a>(
    pool: &'a mut [u32],
    count: usize,
    generator: &mut Generator,
) -> (&'a [u32], &'a [u32]) {
    for dealt in 0..count {
        // With 64 random bits, the bias of scaling them is far below anything that sampling shows.
        let offset = (u128::from(generator.random::<u64>()) * (pool.len() - dealt) as u128) >> 64;
        pool.swap(dealt, dealt + offset as usize);
    }
    pool.split_at(count)
}
