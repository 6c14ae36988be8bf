//! Whether one prefix of a ranking reaches a mark, from as few runs as will tell.
//!
//! The bounds are exact, and so is a value from all runs. Stopping before that is a statistical
//! judgement, so the constants here can change which prefix a seed gives. None is derived from an
//! error rate: each is a tuned choice between time and the chance of misjudging a prefix.
//!
//! It makes a few runs, and triples them until the mean is clearly on one side of the mark, or all
//! runs are made. Run i is the same however many are made, so the value from all runs is the one
//! that `netspine convexity` gives for those edges.
//!
//! A large prefix is dropped sooner if its first two runs both lose far too many steps. It needs no
//! run at all if enough steps are certain to be lost. A square without a chord loses one. The
//! shortest cycle through an edge has no shortcut, and so loses as many as a ring.
//! `certain_loss.rs` adds these up over cycles that share few nodes.

use super::bounds::{self, Bounds};
use super::{measure::measure, sampler::Sampler, settings::Settings, thinning};
use crate::{Cancelled, Graph, Progress, components::Components};
use std::collections::BTreeMap;

/// A prefix is judged before all runs are made if it is this many standard errors from the mark.
/// It is wider than the usual 2 or 3, because a search looks many times, at errors from few runs.
const DECISIVE_ERRORS: f64 = 4.0;

/// A few runs may agree by chance, so the margin also has this many times √L/n, divided by the runs.
/// If each of the L steps that can be lost went by a coin toss, X would spread by half of √L/n.
const FEW_RUNS_ALLOWANCE: f64 = 4.0;

/// Above this many nodes in the largest component, runs are costly and their X differs little.
const LARGE_COMPONENT: f64 = 5000.0;

/// The runs before the first judgement. Two are the fewest that have a spread.
const FIRST_RUNS: usize = 8;
const FIRST_RUNS_IF_LARGE: usize = 2;

/// Each further judgement has this many times the runs, so that 100 runs take at most five.
const RUNS_FACTOR: usize = 3;

/// A large prefix is rejected if two runs both lose this many times the steps that the mark allows,
/// plus [`HOPELESS_SPREADS`] times √n. The factor covers runs that differ by a share of their loss,
/// and the root covers chance where the mark allows next to none.
const HOPELESS_FACTOR: f64 = 1.2;
const HOPELESS_SPREADS: f64 = 2.0;

/// An estimate makes about this many nodes' worth of runs, which gives it about the same cost on any
/// graph: all of the default 100 runs up to 3,000 nodes, and the fewest above 60,000.
const ESTIMATE_NODE_RUNS: usize = 300_000;
const MIN_ESTIMATE_RUNS: usize = 4;

/// Which convexity is compared with a mark.
#[derive(Clone, Copy)]
pub(super) enum Scale {
    /// X, of the largest component alone.
    Plain,
    /// Xs = s·X.
    Corrected,
}

impl Scale {
    /// That of a target. No prefix of a disconnected graph could reach a high Xs.
    pub fn of_target(graph: &Graph) -> Self {
        if Components::of(graph).sizes.len() == 1 { Self::Corrected } else { Self::Plain }
    }
}

/// What is asked of a prefix that reaches its mark.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Need {
    /// Only that it does.
    Verdict,
    /// A value to rank it by. The larger the graph, the fewer runs that takes.
    Estimate,
    /// The value from all runs.
    AllRuns,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Measurement {
    edges: usize,
    runs: usize,
}

/// The convexity of the prefixes of one ranking, each known by its number of edges.
pub(super) struct PrefixValues<'a> {
    graph: &'a Graph,
    ranking: &'a [u32],
    settings: Settings,
    scale: Scale,
    /// By number of edges, from 0 to the whole ranking.
    bounds: Vec<Bounds>,
    /// The values that were not cut short by a judgement.
    measured: BTreeMap<Measurement, f64>,
}

impl<'a> PrefixValues<'a> {
    /// The graph must have a node.
    pub fn new(graph: &'a Graph, ranking: &'a [u32], settings: Settings, scale: Scale) -> Self {
        let bounds = bounds::along(graph, ranking);
        Self { graph, ranking, settings, scale, bounds, measured: BTreeMap::new() }
    }

    /// The number of edges in the whole ranking.
    pub fn whole(&self) -> usize {
        self.ranking.len()
    }

    /// The value if no step is lost, so that X = 1. It never falls as edges are added.
    pub fn ceiling(&self, edges: usize) -> f64 {
        match self.scale {
            Scale::Plain => 1.0,
            Scale::Corrected => f64::from(self.bounds[edges].size) / self.graph.node_count() as f64,
        }
    }

    /// The value if every block loses all the steps that it can.
    pub fn floor(&self, edges: usize) -> f64 {
        let Bounds { size, least } = self.bounds[edges];
        self.ceiling(edges) * (f64::from(least) / f64::from(size))
    }

    /// The convexity of a prefix, if it reaches `mark`. Runs stop once it clearly does not and,
    /// for a verdict, once it clearly does.
    pub fn reaching(
        &mut self,
        edges: usize,
        mark: f64,
        need: Need,
        progress: Progress,
    ) -> Result<Option<f64>, Cancelled> {
        let if_reached = |value: f64| (value >= mark).then_some(value);
        let floor = self.floor(edges);
        let ceiling = self.ceiling(edges);
        if ceiling < mark || floor == ceiling || (floor >= mark && need == Need::Verdict) {
            return Ok(if_reached(floor));
        }
        let all_runs = self.most_runs(need);
        let measurement = Measurement { edges, runs: all_runs };
        if let Some(&value) = self.measured.get(&measurement) {
            return Ok(if_reached(value));
        }

        progress.check()?;
        let prefix = thinning::in_order(self.graph, &self.ranking[..edges]);
        let mut sampler = Sampler::new(&prefix, self.settings, progress)?;
        let size = f64::from(self.bounds[edges].size);
        let is_large = size > LARGE_COMPONENT;
        let allowed_share = 1.0 - mark / ceiling;
        if is_large && sampler.must_lose_more_than((size * allowed_share).ceil() as usize) {
            return Ok(None);
        }
        let hopeless = HOPELESS_FACTOR * size * allowed_share + HOPELESS_SPREADS * size.sqrt();
        if is_large && sampler.loses_more_than(hopeless as usize, progress)? {
            return Ok(None);
        }

        // √L/n, times √s if Xs is compared.
        let chance_spread = ((ceiling - floor) / size).sqrt();
        let first_runs = if is_large { FIRST_RUNS_IF_LARGE } else { FIRST_RUNS };
        let mut runs = first_runs.min(all_runs);
        loop {
            let estimate = sampler.run_to(runs, progress.part(0.0, 0.0))?;
            let value = ceiling * estimate.x;
            debug_assert!(floor <= value + 1e-12 && value <= ceiling + 1e-12);
            if runs == all_runs {
                self.measured.insert(measurement, value);
                return Ok(if_reached(value));
            }
            let allowance = chance_spread * FEW_RUNS_ALLOWANCE / runs as f64;
            let margin = DECISIVE_ERRORS * estimate.std_error + allowance;
            let is_clearly_below = value + margin < mark;
            let is_clearly_above = value - margin > mark;
            if is_clearly_below || (is_clearly_above && need == Need::Verdict) {
                return Ok(if_reached(value));
            }
            runs = if is_clearly_above { all_runs } else { (RUNS_FACTOR * runs).min(all_runs) };
        }
    }

    /// The convexity of a prefix and its standard error, with the effort of the settings.
    pub fn estimate(&self, edges: usize, progress: Progress) -> Result<(f64, f64), Cancelled> {
        let ceiling = self.ceiling(edges);
        if self.floor(edges) == ceiling {
            return Ok((ceiling, 0.0));
        }
        let prefix = thinning::in_order(self.graph, &self.ranking[..edges]);
        let found = measure(&prefix, self.settings, progress)?.expect("the graph has a node");
        Ok((ceiling * found.x, ceiling * found.std_error))
    }

    fn most_runs(&self, need: Need) -> usize {
        let all = self.settings.run_count();
        match need {
            Need::Verdict | Need::AllRuns => all,
            Need::Estimate => {
                (ESTIMATE_NODE_RUNS / self.graph.node_count()).max(MIN_ESTIMATE_RUNS).min(all)
            }
        }
    }
}
