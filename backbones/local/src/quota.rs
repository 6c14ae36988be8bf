//! Letting a node of degree k keep its best ⌊kᵉ⌋ edges (Satuluri, Parthasarathy and Ruan, 2011).

use backbone_api::{Cut, Graph, Info, Parameter, Result, Run};
use libm::log;
use rayon::prelude::*;
use std::cmp::Reverse;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

const EXPONENT: f64 = 0.5;
const NODES_A_TASK: usize = 4096;

pub fn info(name: &str, summary: &str, citation: &str) -> Info {
    let exponent = "A node of degree k keeps its best k^exponent edges";
    let ties = "Whether the seed orders equally good edges, or they share the best rank";
    Info::new(name, summary)
        .with_score_meaning(
            "its standing at the end that ranks it higher, from 1 for the best edge to 0",
        )
        .with_citation(citation)
        .with_parameter(Parameter::float("exponent", exponent, EXPONENT, 0.0..=1.0))
        .with_parameter(Parameter::choice("ties", ties, &["random", "shared"]))
        .with_cut(Cut::Threshold(1.0 - EXPONENT))
        .with_cut_rule("each node's best k^exponent edges")
}

/// An edge as one of its ends sees it.
struct Tie<'a> {
    merit: f64,
    /// What orders equal merits, or 0 if they share a rank.
    tie_breaker: f64,
    /// Where its score at this end goes.
    place: &'a AtomicU64,
}

impl Tie<'_> {
    fn key(&self) -> u128 {
        u128::from(self.merit.to_bits()) << 64 | u128::from(self.tie_breaker.to_bits())
    }
}

/// One minus the least exponent that keeps an edge: 1 − ln(rank)/ln(k) at its better end.
/// `merit` is given a neighbour and the edge to it.
pub fn scores(
    graph: &Graph,
    run: &Run,
    merit: impl Fn(u32, usize) -> f64 + Sync,
) -> Result<Vec<f64>> {
    let at_random = run.params().choice("ties") == "random";
    let most_ties = graph.nodes().map(|node| graph.degree(node)).max().unwrap_or(0);
    let logs: Vec<f64> = (0..=most_ties).map(|number| log(number as f64)).collect();
    // By edge and end: the bits of its score there. Each is written once, so no thread waits.
    let at_ends: Vec<[AtomicU64; 2]> = graph.edges().iter().map(|_| Default::default()).collect();
    let starts: Vec<u32> = graph.nodes().step_by(NODES_A_TASK).collect();
    starts.into_par_iter().try_for_each(|start| {
        let mut ranked = Vec::new();
        for node in (start..graph.node_count() as u32).take(NODES_A_TASK) {
            ranked.clear();
            ranked.extend(graph.links(node).map(|(neighbour, edge)| Tie {
                merit: merit(neighbour, edge),
                tie_breaker: if at_random { run.random(edge) } else { 0.0 },
                place: &at_ends[edge][usize::from(node < neighbour)],
            }));
            // No merit or tie-breaker is negative, so their bits sort as they do.
            ranked.sort_unstable_by_key(|tie| Reverse(tie.key()));
            let mut rank = 1;
            for equals in ranked.chunk_by(|a, b| a.key() == b.key()) {
                let exponent = if rank == 1 { 0.0 } else { logs[rank] / logs[ranked.len()] };
                for tie in equals {
                    tie.place.store((1.0 - exponent).to_bits(), Relaxed);
                }
                rank += equals.len();
            }
        }
        run.progress().report(start as usize, graph.node_count())
    })?;
    let better_end = |ends: [AtomicU64; 2]| {
        let [first, second] = ends.map(|bits| f64::from_bits(bits.into_inner()));
        first.max(second)
    };
    let scores: Vec<f64> = at_ends.into_iter().map(better_end).collect();
    // A threshold is strict, and would drop the third of nine edges at exponent 0.5.
    let least = 1.0 - run.params().float("exponent") - 1e-12;
    run.set_cut(Cut::Edges(scores.iter().filter(|&&score| score >= least).count()));
    Ok(scores)
}
