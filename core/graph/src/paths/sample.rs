//! Choosing sources with unequal probabilities (Horvitz and Thompson, 1952; Madow, 1949).

use crate::random::Generator;
use rand::{RngExt, seq::SliceRandom};

/// The fewest sources from which an error is worth stating.
pub(crate) const SMALLEST: usize = 8;

/// A node with a higher chance than this is simply taken, since no chance may exceed 1.
const CERTAIN: f64 = 0.999;

/// Groups aim at one vector of sources each, and number enough for a spread but no more.
const GROUP_SIZE: usize = 16;
const MAX_GROUPS: usize = 16;

/// The number of groups into which so many sources fall.
pub(crate) fn group_count(draws: usize) -> usize {
    (draws / GROUP_SIZE).clamp(SMALLEST / 2, MAX_GROUPS)
}

/// A node to search from. Its search counts as its mass over its chance of being drawn.
#[derive(Clone, Copy)]
pub(super) struct Source {
    pub node: u32,
    pub weight: f64,
}

pub(super) struct Sample {
    /// The nodes too important to leave to chance.
    pub certain: Vec<Source>,
    /// Random groups of one size, which together stand for the other nodes. There may be none.
    pub groups: Vec<Vec<Source>>,
    /// The share of those nodes that was left out, which scales the variance.
    pub unseen: f64,
}

impl Sample {
    /// About `size` nodes, each drawn with a probability proportional to its positive importance.
    pub fn draw(
        masses: &[f64],
        importance: &[f64],
        size: usize,
        generator: &mut Generator,
    ) -> Self {
        let mut nodes: Vec<usize> = (0..masses.len()).collect();
        nodes.sort_by(|&a, &b| importance[a].total_cmp(&importance[b]));
        let running_sum = |sum: &mut f64, &node: &usize| {
            *sum += importance[node];
            Some(*sum)
        };
        let sums: Vec<f64> = nodes.iter().scan(0.0, running_sum).collect();
        let source =
            |node: usize, chance: f64| Source { node: node as u32, weight: masses[node] / chance };
        let mut certain = Vec::new();
        let draws = loop {
            let draws = size.saturating_sub(certain.len()).max(size / 2);
            match nodes.last() {
                Some(&top) if importance[top] / sums[nodes.len() - 1] * draws as f64 > CERTAIN => {
                    certain.push(source(top, 1.0));
                    nodes.pop();
                }
                Some(_) => break draws,
                None => return Self { certain, groups: Vec::new(), unseen: 0.0 },
            }
        };
        let group_count = group_count(draws);
        let draws = draws - draws % group_count;

        // Lay the nodes end to end in random order, and take those under evenly spaced marks.
        let spacing = sums[nodes.len() - 1] / draws as f64;
        nodes.shuffle(generator);
        let mut to_next_mark = generator.random::<f64>();
        let mut drawn = Vec::new();
        let mut chances = 0.0;
        for (position, &node) in nodes.iter().enumerate() {
            let chance = importance[node] / spacing;
            let missing = draws - drawn.len();
            to_next_mark -= chance;
            if missing > 0 && (to_next_mark < 0.0 || missing == nodes.len() - position) {
                to_next_mark += 1.0;
                chances += chance;
                drawn.push(source(node, chance));
            }
        }
        drawn.shuffle(generator);
        let groups = drawn.chunks(draws / group_count).map(<[_]>::to_vec).collect();
        Self { certain, groups, unseen: 1.0 - chances / draws as f64 }
    }
}
