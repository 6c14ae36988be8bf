//! From the logarithms of p-values to scores: what all the filters share.

use backbone_api::{Cut, Graph, Info, Order, Parameter, Result, Run};
use libm::{exp, log};

const ALPHA: f64 = 0.05;
/// Floating point ends not far below this, while p-values go on.
const SMALLEST: f64 = 1e-300;

pub fn info(name: &str, summary: &str, citation: &str) -> Info {
    let corrections = ["none", "bonferroni", "holm", "benjamini-hochberg"];
    Info::new(name, summary)
        .with_citation(citation)
        .with_parameter(Parameter::float("alpha", "The significance level", ALPHA, 0.0..=1.0))
        .with_parameter(Parameter::choice("correction", "For testing many edges", &corrections))
        .with_order(Order::Low)
        .with_cut(Cut::Threshold(ALPHA))
        .needing_weights()
        .ignoring_seed()
}

/// The adjusted p-value of each edge, given ln p as a function of the edge.
pub fn scores(graph: &Graph, run: &Run, log_p: impl Fn(usize) -> f64) -> Result<Vec<f64>> {
    let mut logs = Vec::with_capacity(graph.edge_count());
    for edge in 0..graph.edge_count() {
        if edge % 256 == 0 {
            run.progress().report(edge, graph.edge_count())?;
        }
        // Two nodes that know only each other have no choice of tie to test.
        let is_between_leaves = graph.edges()[edge].iter().all(|&node| graph.degree(node) == 1);
        logs.push(if is_between_leaves { 0.0 } else { log_p(edge) });
    }
    correct(&mut logs, run.params().choice("correction"));
    run.set_cut(Cut::Threshold(run.params().float("alpha")));
    let tiny = logs.iter().filter(|&&log_p| log_p.is_finite() && log_p < log(SMALLEST)).count();
    if tiny > 0 {
        run.log(&format!(
            "p is below {SMALLEST:e} for {tiny} of the edges; their scores keep the order of p but not its size"
        ));
    }
    let mut scores = Vec::with_capacity(logs.len());
    for batch in logs.chunks(4096) {
        run.progress().check()?;
        scores.extend(batch.iter().copied().map(score));
    }
    Ok(scores)
}

fn correct(logs: &mut [f64], correction: &str) {
    if correction == "none" {
        return;
    }
    let tests = logs.len() as f64;
    if correction == "bonferroni" {
        for log_p in logs {
            *log_p += log(tests);
        }
        return;
    }
    let mut ascending: Vec<(f64, usize)> = logs.iter().copied().zip(0..).collect();
    ascending.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    let ranked = ascending.into_iter().enumerate();
    if correction == "holm" {
        let mut highest = f64::NEG_INFINITY;
        for (smaller, (log_p, edge)) in ranked {
            highest = highest.max(log_p + log(tests - smaller as f64));
            logs[edge] = highest;
        }
    } else {
        let mut lowest = 0.0f64;
        for (smaller, (log_p, edge)) in ranked.rev() {
            lowest = lowest.min(log_p + log(tests / (smaller + 1) as f64));
            logs[edge] = lowest;
        }
    }
}

/// Twelve significant digits, so that a p-value of exactly 1/20 is not below 0.05.
fn score(log_p: f64) -> f64 {
    if log_p < log(SMALLEST) {
        return SMALLEST * (log(SMALLEST) / log_p);
    }
    format!("{:.11e}", exp(log_p).min(1.0)).parse().expect("a printed number can be read")
}
