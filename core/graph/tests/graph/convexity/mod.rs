//! Convexity against naive twins, closed forms and the paper's values.

mod effort;
mod expansion;
mod graphs;
mod hull;
mod naive;
mod prefix;

use graphs::{cases, graphs};
use netspine_graph::convexity::{self, Convexity, Settings};
use netspine_graph::{Graph, Progress, subgraph};

fn measure(graph: &Graph, settings: Settings) -> Convexity {
    convexity::measure(graph, settings, Progress::none()).unwrap().unwrap()
}

fn measure_prefix(graph: &Graph, kept: &[u32], settings: Settings) -> Convexity {
    let kept: std::collections::BTreeSet<usize> = kept.iter().map(|&edge| edge as usize).collect();
    measure(&subgraph::with_edges(graph, |edge| kept.contains(&edge)), settings)
}
