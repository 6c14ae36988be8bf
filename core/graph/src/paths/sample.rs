//! Choosing sources with unequal probabilities (Horvitz and Thompson, 1952; Madow, 1949).
//!
//! Each source counts as its mass over its chance, which makes the sum unbiased.
//!
//! On a map, sources that lie close together have much the same mean distance. So for the means of
//! distances and of σ, each group takes one source from each of 16 regions. A quarter as many
//! sources then give about the same error in the distance.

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

impl Source {
    fn new(masses: &[f64], node: usize, chance: f64) -> Self {
        Self { node: node as u32, weight: masses[node] / chance }
    }
}

/// The nodes that are simply taken, and those that are left to chance.
struct Chances {
    certain: Vec<Source>,
    /// The others, by rising importance.
    nodes: Vec<usize>,
    /// Their importance together.
    total: f64,
    /// How many of them to draw.
    draws: usize,
}

impl Chances {
    fn of(masses: &[f64], importance: &[f64], size: usize) -> Self {
        let mut nodes: Vec<usize> = (0..masses.len()).collect();
        nodes.sort_by(|&a, &b| importance[a].total_cmp(&importance[b]));
        let sums = running_sums(&nodes, importance);
        let mut certain = Vec::new();
        loop {
            let draws = size.saturating_sub(certain.len()).max(size / 2);
            let total = sums[..nodes.len()].last().copied().unwrap_or(0.0);
            match nodes.last() {
                Some(&top) if importance[top] / total * draws as f64 > CERTAIN => {
                    certain.push(Source::new(masses, top, 1.0));
                    nodes.pop();
                }
                _ => return Self { certain, nodes, total, draws },
            }
        }
    }
}

fn running_sums(nodes: &[usize], importance: &[f64]) -> Vec<f64> {
    let add = |sum: &mut f64, &node: &usize| {
        *sum += importance[node];
        Some(*sum)
    };
    nodes.iter().scan(0.0, add).collect()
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
        let Chances { certain, mut nodes, total, draws } = Chances::of(masses, importance, size);
        if nodes.is_empty() {
            return Self { certain, groups: Vec::new(), unseen: 0.0 };
        }
        let group_count = group_count(draws);
        let draws = draws - draws % group_count;

        // Lay the nodes end to end in random order, and take those under evenly spaced marks.
        let spacing = total / draws as f64;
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
                drawn.push(Source::new(masses, node, chance));
            }
        }
        drawn.shuffle(generator);
        let groups = drawn.chunks(draws / group_count).map(<[_]>::to_vec).collect();
        Self { certain, groups, unseen: 1.0 - chances / draws as f64 }
    }

    /// Like [`Sample::draw`], but each group takes one node from each stretch of `order`. Where
    /// nodes that stand together have like sums, that needs far fewer sources for the same error.
    pub fn stratified(
        masses: &[f64],
        importance: &[f64],
        order: &[u32],
        size: usize,
        generator: &mut Generator,
    ) -> Self {
        let Chances { certain, nodes, draws, .. } = Chances::of(masses, importance, size);
        if nodes.is_empty() {
            return Self { certain, groups: Vec::new(), unseen: 0.0 };
        }
        let mut is_certain = vec![false; masses.len()];
        for source in &certain {
            is_certain[source.node as usize] = true;
        }
        let nodes = order.iter().map(|&node| node as usize).filter(|&node| !is_certain[node]);
        let nodes: Vec<usize> = nodes.collect();
        let sums = running_sums(&nodes, importance);
        let mut groups = vec![Vec::new(); group_count(draws)];
        let strata = draws / groups.len();
        let width = sums[nodes.len() - 1] / strata as f64;
        // A node is drawn this many times its importance, on average.
        let rate = groups.len() as f64 / width;
        for group in &mut groups {
            for stratum in 0..strata {
                let mark = (stratum as f64 + generator.random::<f64>()) * width;
                let node = nodes[sums.partition_point(|&sum| sum <= mark).min(nodes.len() - 1)];
                group.push(Source::new(masses, node, rate * importance[node]));
            }
        }
        // The groups are drawn independently, so nothing is taken off their variance.
        Self { certain, groups, unseen: 1.0 }
    }
}
