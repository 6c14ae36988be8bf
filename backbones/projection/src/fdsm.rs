//! The fixed degree sequence model: all tables of memberships with the observed degrees are alike.

use crate::census::Census;
use crate::curveball::Table;
use crate::overlaps::{self, ClassPair, Overlaps, Tail};
use backbone_api::{Backbone, Cancelled, Graph, Info, Parameter, Progress, Result, Run};
use netspine_graph::random::{self, Generator};
use rayon::prelude::*;

/// About what R's backbone takes at α = 0.05.
const TRIALS: i64 = 80_000;
/// Their number is fixed, so that the result does not depend on that of the threads.
const CHAINS: usize = 8;
/// No test is decided on fewer trials, so that small p-values still have some order.
const LEAST_TRIALS: f64 = 1000.0;
/// A test is decided once its p is this many standard errors from the level.
const CLEAR: f64 = 4.0;
/// The steps that `effort=1` allows, which take some tens of seconds.
const STEPS: f64 = 2e10;
/// What trading costs for each membership, in the steps of [`Census::steps`].
const STEPS_TO_TRADE: f64 = 8.0;

pub struct Fdsm;

impl Backbone for Fdsm {
    fn info(&self) -> Info {
        let trials = "The most trials for a pair that stays undecided";
        let effort = "Scales the limit on the work, which only large networks reach";
        overlaps::info(
            "fdsm",
            "Pairs that share more artifacts than in random tables with exactly the same degrees",
            "K. A. Zweig and M. Kaufmann, Soc. Netw. Anal. Min. 1, 187 (2011)",
        )
        .with_parameter(Parameter::integer("trials", trials, TRIALS, 1..=1_000_000_000))
        .with_parameter(Parameter::float("effort", effort, 1.0, 0.0..=1e6))
    }

    /// p = (count + 1)/(draws + 1), where count is the draws at least as extreme as the edge.
    fn score(&self, graph: &Graph, run: &Run) -> Result<Vec<f64>> {
        let tests = Overlaps::of(graph, run)?;
        let levels = Levels::of(run, graph.edge_count());
        let mut estimates: Vec<_> =
            tests.pairs.iter().map(|pair| Estimate::new(&tests, pair)).collect();
        sample(&tests, &mut estimates, &levels, run)?;
        let lacks_draws = |estimate: &Estimate| {
            estimate.extreme.contains(&0) && 1.0 / (estimate.draws() + 1.0) >= levels.strictest
        };
        if levels.strictest > 0.0 && estimates.iter().any(lacks_draws) {
            run.log(&format!(
                "some pairs were never matched in a random table, and yet had too few trials for \
                 p < {:.1e}; that takes trials={:.0}",
                levels.strictest,
                (2.0 / levels.strictest).ceil()
            ));
        }
        tests.scores(run, estimates.iter().flat_map(Estimate::p_values).map(libm::log).collect())
    }
}

/// The range of the levels with which the correction may compare a p-value.
struct Levels {
    strictest: f64,
    mildest: f64,
}

impl Levels {
    fn of(run: &Run, edge_count: usize) -> Self {
        let alpha = run.params().float("alpha");
        let shared_out = alpha / edge_count.max(1) as f64;
        match run.params().choice("correction") {
            "none" => Self { strictest: alpha, mildest: alpha },
            "bonferroni" => Self { strictest: shared_out, mildest: shared_out },
            _ => Self { strictest: shared_out, mildest: alpha },
        }
    }
}

/// What the tables so far say about one pair of classes.
struct Estimate<'a> {
    pair: &'a ClassPair,
    /// For each of its overlaps, the draws that were at least as extreme.
    extreme: Vec<u64>,
    tables: u64,
    /// Every pair of agents is a draw,
    draws_a_table: u64,
    /// but only pairs without an agent in common are nearly independent, and count as trials.
    trials_a_table: u64,
}

impl<'a> Estimate<'a> {
    fn new(tests: &Overlaps, pair: &'a ClassPair) -> Self {
        let [a, b] = pair.classes.map(|class| tests.classes[class].size as u64);
        let is_one_class = pair.classes[0] == pair.classes[1];
        Self {
            pair,
            extreme: vec![0; pair.overlaps.len()],
            tables: 0,
            draws_a_table: if is_one_class { a * (a - 1) / 2 } else { a * b },
            trials_a_table: if is_one_class { a / 2 } else { a.min(b) },
        }
    }

    fn draws(&self) -> f64 {
        self.tables as f64 * self.draws_a_table as f64
    }

    fn trials(&self) -> f64 {
        self.tables as f64 * self.trials_a_table as f64
    }

    fn p_values(&self) -> impl Iterator<Item = f64> {
        self.extreme.iter().map(|&count| (count + 1) as f64 / (self.draws() + 1.0))
    }

    fn is_decided(&self, levels: &Levels) -> bool {
        let margin = |level: f64| CLEAR * (level * (1.0 - level) / self.trials()).sqrt();
        // At a tiny level one chance hit is many standard errors, so ask for several hits too.
        let above = levels.mildest + margin(levels.mildest) + CLEAR / self.trials();
        let below = levels.strictest - margin(levels.strictest);
        self.trials() >= LEAST_TRIALS && self.p_values().all(|p| p < below || p > above)
    }
}

struct Chain {
    table: Table,
    generator: Generator,
}

impl Chain {
    /// Takes so many steps, and shows each table to `visit`.
    fn walk(
        &mut self,
        steps: usize,
        progress: Progress,
        mut visit: impl FnMut(&Table),
    ) -> Result<(), Cancelled> {
        for step in 0..steps {
            progress.report(step, steps)?;
            self.table.step(&mut self.generator);
            visit(&self.table);
        }
        Ok(())
    }
}

/// Draws tables in growing batches, until every estimate is decided or has had its trials.
fn sample(tests: &Overlaps, estimates: &mut [Estimate], levels: &Levels, run: &Run) -> Result<()> {
    let most_trials = run.params().integer("trials") as usize;
    let tail = Tail::chosen(run);
    let (table, steps_to_forget) = Table::observed(tests.memberships);
    let chain = |index| Chain {
        table: table.clone(),
        generator: random::stream(run.seed(), "fdsm", index),
    };
    let mut chains: Vec<Chain> = (0..CHAINS).map(chain).collect();
    let burn_in = run.progress().part(0.2, 0.25);
    chains.par_iter_mut().try_for_each(|chain| chain.walk(steps_to_forget, burn_in, |_| ()))?;

    let trading_steps = STEPS_TO_TRADE * tests.memberships.membership_count() as f64;
    let mut steps_left = STEPS * run.params().float("effort");
    let mut open: Vec<&mut Estimate> = estimates.iter_mut().collect();
    let mut tables = 0;
    while !open.is_empty() {
        let census =
            Census::new(tests, &table, open.iter().map(|estimate| estimate.pair).collect());
        let steps_a_turn = CHAINS as f64 * (trading_steps + census.steps());
        let affordable = (steps_left / steps_a_turn) as usize;
        if affordable == 0 && tables > 0 {
            run.log(&format!(
                "stopped after {tables} random tables, with {} pairs of degrees undecided; raise \
                 'effort' for more, or use sdsm",
                open.len()
            ));
            break;
        }
        let wanted = (tables / 2).max(LEAST_TRIALS as usize / 8).min(most_trials - tables);
        let turns = wanted.div_ceil(CHAINS).min(affordable).max(1);
        let done = |tables: usize| 0.25 + 0.75 * (tables as f64 / most_trials as f64).min(1.0);
        let progress = run.progress().part(done(tables), done(tables + turns * CHAINS));
        let counts = count_batch(&mut chains, turns, &census, progress)?;
        tables += turns * CHAINS;
        steps_left -= turns as f64 * steps_a_turn;

        for (place, estimate) in open.iter_mut().enumerate() {
            let draws = (turns * CHAINS) as u64 * estimate.draws_a_table;
            // A draw is at most w unless it is at least w + 1.
            let reaching = census.reaching(&counts, place, usize::from(tail == Tail::Lower), draws);
            for (extreme, reaching) in estimate.extreme.iter_mut().zip(reaching) {
                *extreme += if tail == Tail::Lower { draws - reaching } else { reaching };
            }
            estimate.tables = tables as u64;
        }
        open.retain(|one| one.trials() < most_trials as f64 && !one.is_decided(levels));
    }
    Ok(())
}

/// The census of so many more tables from each chain. Whole numbers add up alike in any order.
fn count_batch(
    chains: &mut [Chain],
    turns: usize,
    census: &Census,
    progress: Progress,
) -> Result<Vec<u64>, Cancelled> {
    let count = |chain: &mut Chain| {
        let mut counts = census.empty_counts();
        chain.walk(turns, progress, |table| census.count(table, &mut counts))?;
        Ok(counts)
    };
    let add = |mut sums: Vec<u64>, counts: Vec<u64>| {
        for (sum, count) in sums.iter_mut().zip(counts) {
            *sum += count;
        }
        Ok(sums)
    };
    chains.par_iter_mut().map(count).try_reduce(|| census.empty_counts(), add)
}
