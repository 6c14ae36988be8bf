//! Weights read as numbers of events.

use backbone_api::{Digraph, Error, Graph, Result, Run};

/// Beyond this total, floating point no longer tells one count from the next.
pub const LARGEST_TOTAL: f64 = (1u64 << 53) as f64;
/// Products of a few such weights are still far from underflow.
const SMALLEST_WEIGHT: f64 = 1e-30;

/// The network as a table of counts, with a row for each source and a column for each target.
pub struct Counts<'a> {
    /// The sum of the weights, with each tie counted once.
    pub total: f64,
    /// The sum of the table, in which an undirected edge stands twice.
    pub table_total: f64,
    ties: &'a [[u32; 2]],
    weights: Vec<f64>,
    row_sums: Vec<f64>,
    column_sums: Vec<f64>,
}

/// One tie's place in the table.
pub struct Cell {
    pub weight: f64,
    /// The strength of one end, or the out-strength of the source.
    pub row_sum: f64,
    /// The strength of the other end, or the in-strength of the target.
    pub column_sum: f64,
}

impl<'a> Counts<'a> {
    pub fn of(graph: &'a Graph, run: &Run) -> Result<Self> {
        let weights: Vec<f64> = (0..graph.edge_count()).map(|edge| graph.weight(edge)).collect();
        let total = countable_total(&weights, run)?;
        let strengths: Vec<f64> = graph.nodes().map(|node| graph.strength(node)).collect();
        Ok(Self {
            total,
            table_total: 2.0 * total,
            ties: graph.edges(),
            weights,
            row_sums: strengths.clone(),
            column_sums: strengths,
        })
    }

    pub fn of_arcs(digraph: &'a Digraph, run: &Run) -> Result<Self> {
        let weights: Vec<f64> = (0..digraph.arc_count()).map(|arc| digraph.weight(arc)).collect();
        let total = countable_total(&weights, run)?;
        Ok(Self {
            total,
            table_total: total,
            ties: digraph.arcs(),
            weights,
            row_sums: digraph.nodes().map(|node| digraph.out_strength(node)).collect(),
            column_sums: digraph.nodes().map(|node| digraph.in_strength(node)).collect(),
        })
    }

    /// The ln p that a test gives each tie.
    pub fn test(&self, run: &Run, log_p: impl Fn(&Self, Cell) -> f64) -> Result<Vec<f64>> {
        let mut logs = Vec::with_capacity(self.ties.len());
        for (tie, &[source, target]) in self.ties.iter().enumerate() {
            if tie % 256 == 0 {
                run.progress().report(tie, self.ties.len())?;
            }
            let cell = Cell {
                weight: self.weights[tie],
                row_sum: self.row_sums[source as usize],
                column_sum: self.column_sums[target as usize],
            };
            logs.push(log_p(self, cell));
        }
        Ok(logs)
    }
}

/// Fractional weights are taken as they are, with a notice.
fn countable_total(weights: &[f64], run: &Run) -> Result<f64> {
    let total: f64 = weights.iter().sum();
    let least = weights.iter().copied().fold(f64::INFINITY, f64::min);
    let countable = (1.0..=LARGEST_TOTAL).contains(&total) && least >= SMALLEST_WEIGHT;
    if !weights.is_empty() && !countable {
        return Err(Error::new(format!(
            "this filter reads weights as counts, which must total from 1 to {LARGEST_TOTAL:.0e} \
             with none below {SMALLEST_WEIGHT:e}, but these total {total:.2e} and the least is \
             {least:.2e}; rescale them, or use disparity, which takes any unit"
        )));
    }
    if !are_whole(weights) {
        run.log(
            "fractional weights are read as counts, unrounded, so p-values depend on their unit",
        );
    }
    Ok(total)
}

pub fn are_whole(weights: &[f64]) -> bool {
    weights.iter().all(|weight| weight.fract() == 0.0)
}
