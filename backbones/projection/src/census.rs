//! Counting the overlaps in random tables, for the pairs of classes that are still undecided.
//!
//! Agents of one degree are exchangeable, so every pair of agents of two classes is a draw from the
//! same law, and all of them are counted.

use crate::bit_rows::BitRows;
use crate::curveball::{Lists, Table};
use crate::overlaps::{ClassPair, Overlaps};
use backbone_api::csr::Rows;
use std::ops::Range;

/// Where the overlaps of some pairs of classes are counted, and how.
pub struct Census<'a> {
    tests: &'a Overlaps<'a>,
    agents_of_class: Rows<u32>,
    pairs: Vec<&'a ClassPair>,
    /// The bins of each pair, for overlaps from 0 on. The last is for all beyond those that are
    /// tested, and that for 0 is not kept up.
    bins: Vec<Range<usize>>,
    /// For two classes in either order, their place in `pairs`.
    pair_of_classes: Vec<Option<u32>>,
    /// The agents of the classes in `pairs`, increasing.
    agents: Vec<u32>,
    /// Few pairs are quicker to compare one by one than to find through the artifacts.
    compares_directly: bool,
    steps: f64,
}

impl<'a> Census<'a> {
    pub fn new(tests: &'a Overlaps<'a>, table: &Table, pairs: Vec<&'a ClassPair>) -> Self {
        let Overlaps { memberships, classes, class_of_agent, .. } = tests;
        let mut bins: Vec<Range<usize>> = Vec::new();
        let mut pair_of_classes = vec![None; classes.len() * classes.len()];
        let mut is_counted = vec![false; classes.len()];
        let mut direct_steps = 0.0;
        for (place, pair) in (0..).zip(&pairs) {
            let start = bins.last().map_or(0, |last| last.end);
            bins.push(start..start + pair.overlaps[pair.overlaps.len() - 1] as usize + 2);
            let [a, b] = pair.classes;
            pair_of_classes[a * classes.len() + b] = Some(place);
            pair_of_classes[b * classes.len() + a] = Some(place);
            is_counted[a] = true;
            is_counted[b] = true;
            let for_each_agent = match table {
                Table::Bits(bits) => classes[a].size * bits.words_a_row(),
                Table::Lists(_) => classes[b].degree + classes[a].size * (classes[a].degree + 1),
            };
            direct_steps += classes[b].size as f64 * for_each_agent as f64;
        }
        let is_counted = |agent: &u32| is_counted[class_of_agent[*agent as usize]];
        let mut indirect_steps = memberships.artifact_count() as f64;
        for artifact in memberships.artifacts() {
            let size = memberships.agents_of(artifact).iter().copied().filter(is_counted).count();
            indirect_steps += size as f64 * (size + 8) as f64;
        }
        let compares_directly = matches!(table, Table::Bits(_)) || direct_steps < indirect_steps;
        let members = class_of_agent.iter().map(|&class| class as u32).zip(0..);
        Self {
            tests,
            agents_of_class: Rows::grouped(classes.len(), members),
            pairs,
            bins,
            pair_of_classes,
            agents: memberships.agents().filter(is_counted).collect(),
            compares_directly,
            steps: if compares_directly { direct_steps } else { indirect_steps },
        }
    }

    /// About how many simple steps it takes to count one table.
    pub fn steps(&self) -> f64 {
        self.steps
    }

    pub fn empty_counts(&self) -> Vec<u64> {
        vec![0; self.bins.last().map_or(0, |last| last.end)]
    }

    /// For each overlap that a pair tests, how many draws were at least `overlap + beyond`. The pair
    /// is given by its place here, and had `draws` in all.
    pub fn reaching(&self, counts: &[u64], place: usize, beyond: usize, draws: u64) -> Vec<u64> {
        let mut at_least = counts[self.bins[place].clone()].to_vec();
        for overlap in (1..at_least.len() - 1).rev() {
            at_least[overlap] += at_least[overlap + 1];
        }
        at_least[0] = draws;
        let overlaps = self.pairs[place].overlaps.iter();
        overlaps.map(|&overlap| at_least[overlap as usize + beyond]).collect()
    }

    /// Adds the overlaps of one table.
    pub fn count(&self, table: &Table, counts: &mut [u64]) {
        let tally = |place: usize, overlap: u32| {
            let bins = &self.bins[place];
            counts[(bins.start + overlap as usize).min(bins.end - 1)] += 1;
        };
        match table {
            Table::Bits(bits) => self.compare_bits(bits, tally),
            Table::Lists(lists) if self.compares_directly => self.compare_lists(lists, tally),
            Table::Lists(lists) => self.meet_through_artifacts(lists, tally),
        }
    }

    /// The agents of a pair's first class that go with one of its second, so that each pair is met once.
    fn partners(&self, pair: &ClassPair, agent: u32) -> impl Iterator<Item = u32> {
        let [a, b] = pair.classes;
        let others = self.agents_of_class.row(a as u32).iter().copied();
        others.take_while(move |&other| a != b || other < agent)
    }

    fn compare_bits(&self, table: &BitRows, mut tally: impl FnMut(usize, u32)) {
        for (place, pair) in self.pairs.iter().enumerate() {
            for &agent in self.agents_of_class.row(pair.classes[1] as u32) {
                for other in self.partners(pair, agent) {
                    tally(place, table.overlap(agent, other));
                }
            }
        }
    }

    fn compare_lists(&self, table: &Lists, mut tally: impl FnMut(usize, u32)) {
        let rows = &table.by_agent;
        // By artifact: the last agent to be marked that has it.
        let mut marks = vec![u32::MAX; table.artifact_count];
        for (place, pair) in self.pairs.iter().enumerate() {
            for &agent in self.agents_of_class.row(pair.classes[1] as u32) {
                for &artifact in rows.row(agent) {
                    marks[artifact as usize] = agent;
                }
                for other in self.partners(pair, agent) {
                    let is_shared = |&artifact: &u32| u32::from(marks[artifact as usize] == agent);
                    tally(place, rows.row(other).iter().map(is_shared).sum());
                }
            }
        }
    }

    fn meet_through_artifacts(&self, table: &Lists, mut tally: impl FnMut(usize, u32)) {
        let Overlaps { classes, class_of_agent, .. } = self.tests;
        let rows = &table.by_agent;
        let cells = |&agent: &u32| rows.row(agent).iter().map(move |&artifact| (artifact, agent));
        let members = Rows::grouped(table.artifact_count, self.agents.iter().flat_map(cells));
        let mut shared = vec![0u32; rows.row_count()];
        let mut met = Vec::new();
        for &agent in &self.agents {
            for &artifact in rows.row(agent) {
                for &other in members.row(artifact).iter().take_while(|&&other| other < agent) {
                    if shared[other as usize] == 0 {
                        met.push(other as usize);
                    }
                    shared[other as usize] += 1;
                }
            }
            let places = &self.pair_of_classes[class_of_agent[agent as usize] * classes.len()..];
            for other in met.drain(..) {
                let overlap = std::mem::take(&mut shared[other]);
                if let Some(place) = places[class_of_agent[other]] {
                    tally(place as usize, overlap);
                }
            }
        }
    }
}
