//! The fixed row model: each agent picks as many artifacts as it has, uniformly at random.

use crate::overlaps::{self, Overlaps, Tail};
use backbone_api::{Backbone, Graph, Info, Result, Run};
use libm::{exp, log, log1p};

pub struct FixedRow;

impl Backbone for FixedRow {
    fn info(&self) -> Info {
        overlaps::info(
            "fixed-row",
            "Pairs that share more artifacts than if each picked its own at random",
            "Z. P. Neal, Soc. Netw. Anal. Min. 3, 915 (2013)",
        )
        .ignoring_seed()
    }

    /// The overlap is hypergeometric. Artifacts without any agent are not among those picked from.
    fn score(&self, graph: &Graph, run: &Run) -> Result<Vec<f64>> {
        let tests = Overlaps::of(graph, run)?;
        let is_used = |&artifact: &u32| !tests.memberships.agents_of(artifact).is_empty();
        let artifact_count = tests.memberships.artifacts().filter(is_used).count();
        let tail = Tail::chosen(run);
        let logs = tests.test(run, |pair| {
            let degrees = pair.classes.map(|class| tests.classes[class].degree);
            log_tails(artifact_count, degrees, &pair.overlaps, tail)
        })?;
        tests.scores(run, logs)
    }
}

/// ln p of each overlap, for agents of degrees a ≤ b.
fn log_tails(artifact_count: usize, [a, b]: [usize; 2], overlaps: &[u32], tail: Tail) -> Vec<f64> {
    let least = (a + b).saturating_sub(artifact_count);
    // ln P(X = x) for x from `least` to a, up to a constant.
    let mut logs = vec![0.0];
    for x in least..a {
        let more = (a - x) as f64 * (b - x) as f64;
        let fewer = (x + 1) as f64 * (artifact_count + x + 1 - a - b) as f64;
        logs.push(logs[x - least] + log(more / fewer));
    }
    let mut log_sum = f64::NEG_INFINITY;
    for step in 0..logs.len() {
        let at = if tail == Tail::Lower { step } else { logs.len() - 1 - step };
        let (greater, gap) = (log_sum.max(logs[at]), (log_sum - logs[at]).abs());
        // exp(−40) is less than half of the last digit of any number from 1 up.
        let is_lost = gap > 40.0 && greater.abs() >= 1.0;
        log_sum = if is_lost { greater } else { greater + log1p(exp(-gap)) };
        logs[at] = log_sum;
    }
    overlaps.iter().map(|&overlap| logs[overlap as usize - least] - log_sum).collect()
}
