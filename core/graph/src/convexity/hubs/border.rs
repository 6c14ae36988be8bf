//! Checking the members on a set's border against each other, 16 at a time.
//!
//! To ask whether a geodesic from a member u to a member v starts outside the set, give each way of
//! starting a cost, and take the least:
//!
//! ```text
//! from u itself              2·d(u, v) + 1     odd
//! from an outside exit x     2·d(x, v) + 2     even: 2·d(u, v) if x is on a geodesic, else more
//! ```
//!
//! The least cost is even just if some outside exit is on a geodesic. A minimum over starts can be
//! taken hub by hub, so u and its exits merge into one label, and one pass over L(v) answers.

use super::enclosure::Enclosures;
use super::entries::{DenseLabel, Entry, FAR};
use super::labels::HubLabels;
use crate::convexity::{members::Members, prepared::PreparedBlock};
use crate::index::{Rank, TiVec};
use crate::vector::vectorised;
use std::array::from_fn;

/// The members in a batch, each of which has one lane of a vector.
const BATCH: usize = 16;

/// What is added to a doubled distance from the member itself, and from one of its outside exits.
const COST_AT_MEMBER: u32 = 1;
const COST_AT_EXIT: u32 = 2;

/// The members at which a shortcut can end, with the space to look for one.
#[derive(Default)]
pub(in crate::convexity) struct Border {
    /// All scanned members that have an exit outside and not enclosed, and some that had one when
    /// last pruned.
    ends: Vec<u32>,
    pub enclosures: Enclosures,
    /// How many `ends` were left by the last survey of the enclosures.
    ends_after_survey: usize,
    /// Up to [`BATCH`] members that wait to be checked together.
    batch: Vec<u32>,
    merged: MergedLabels,
    target: DenseLabel,
}

impl Border {
    pub fn clear(&mut self) {
        self.ends.clear();
        self.batch.clear();
        self.enclosures.clear();
        self.ends_after_survey = 0;
    }

    pub fn insert(&mut self, member: u32) {
        self.ends.push(member);
    }

    pub fn add_to_batch(&mut self, member: u32) {
        debug_assert!(self.batch.len() < BATCH, "a full batch is checked at once");
        self.batch.push(member);
    }

    /// Whether to check the batch, given how many more members could join it.
    pub fn is_due(&self, unchecked: usize) -> bool {
        self.batch.len() == BATCH || (unchecked == 0 && !self.batch.is_empty())
    }

    /// About how many label entries are read for each of so many `unchecked` members.
    pub fn entries_per_check(&self, labels: &HubLabels, unchecked: usize) -> usize {
        self.ends.len() * labels.mean_length / (self.batch.len() + unchecked).min(BATCH)
    }

    /// Forgets the members whose exits are all inside or enclosed. They stay that way.
    pub fn prune(&mut self, block: &PreparedBlock, members: &Members) {
        let is_open = |&exit: &u32| !members.contains(exit) && !self.enclosures.contains(exit);
        self.ends.retain(|&member| block.exits(member).iter().any(is_open));
    }

    /// Looks for new enclosures once the ends have grown by half. The batch must be empty, since its
    /// members were only searched through the enclosures known when they joined it.
    fn survey_if_due(&mut self, block: &PreparedBlock, members: &Members) {
        debug_assert!(self.batch.is_empty());
        if 2 * self.ends.len() > 3 * self.ends_after_survey {
            let exits = self.ends.iter().flat_map(|&member| block.exits(member)).copied();
            let outside = exits.filter(|&exit| !members.contains(exit));
            self.enclosures.survey(&block.graph, members, outside);
            self.prune(block, members);
            self.ends_after_survey = self.ends.len();
        }
    }

    /// Adds one shortcut from each member of the batch that has any. It may have more, so it is
    /// listed as `unchecked` again.
    pub fn check_batch(
        &mut self,
        block: &PreparedBlock,
        labels: &HubLabels,
        members: &mut Members,
        unchecked: &mut Vec<u32>,
    ) {
        self.prune(block, members);
        self.merged.clear(labels.node_count());
        for (lane, &source) in self.batch.iter().enumerate() {
            self.merged.include(lane, labels.of(source), COST_AT_MEMBER);
            for &exit in block.exits(source) {
                if !members.contains(exit) {
                    self.merged.include(lane, labels.of(exit), COST_AT_EXIT);
                }
            }
        }
        let found =
            find_targets(labels.instructions, &self.merged, labels, &self.ends, self.batch.len());
        for (source, target) in self.batch.drain(..).zip(found) {
            let Some(Target { member, doubled }) = target else { continue };
            self.target.load(labels.node_count(), labels.of(member));
            debug_assert_eq!(self.target.doubled_distance(labels.of(source)), doubled);
            add_geodesic(block, labels, members, source, &self.target, doubled);
            unchecked.push(source);
        }
        self.survey_if_due(block, members);
    }
}

/// A member to which a geodesic from some source starts outside the set.
#[derive(Clone, Copy)]
struct Target {
    member: u32,
    /// Twice its distance from the source.
    doubled: u32,
}

/// Adds a geodesic from `source` towards `target`, for as long as it can stay outside the set.
/// `doubled` is twice their distance.
fn add_geodesic(
    block: &PreparedBlock,
    labels: &HubLabels,
    members: &mut Members,
    source: u32,
    target: &DenseLabel,
    mut doubled: u32,
) {
    let mut node = source;
    while doubled > 2 {
        doubled -= 2;
        // A geodesic that has entered a node of degree 2 has only one way on.
        let is_forced = node != source && block.graph.degree(node) == 2;
        let is_next = |&&next: &&u32| {
            !members.contains(next)
                && (is_forced || target.doubled_distance(labels.of(next)) == doubled)
        };
        let Some(&next) = block.exits(node).iter().find(is_next) else { return };
        debug_assert_eq!(target.doubled_distance(labels.of(next)), doubled);
        members.insert(next);
        node = next;
    }
}

/// A cost for each member of a batch.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Costs([u32; BATCH]);

/// For each hub, the least cost at which each member of a batch reaches it.
#[derive(Default)]
struct MergedLabels {
    /// A hub's position in `costs`. Just the hubs in `hubs` have another than 0.
    positions: TiVec<Rank, u32>,
    /// The first is all [`FAR`], and stands for every hub that the batch lacks, to spare a branch.
    costs: Vec<Costs>,
    hubs: Vec<Rank>,
}

impl MergedLabels {
    fn clear(&mut self, node_count: usize) {
        self.positions.resize(node_count, 0);
        for hub in self.hubs.drain(..) {
            self.positions[hub] = 0;
        }
        self.costs.clear();
        self.costs.push(Costs([FAR; BATCH]));
    }

    /// Lets a lane's paths start from the owner of `label`, at an `extra` cost.
    fn include(&mut self, lane: usize, label: &[Entry], extra: u32) {
        for &Entry { hub, doubled } in label {
            let position = &mut self.positions[hub];
            if *position == 0 {
                *position = self.costs.len() as u32;
                self.costs.push(Costs([FAR; BATCH]));
                self.hubs.push(hub);
            }
            let known = &mut self.costs[*position as usize].0[lane];
            *known = (doubled + extra).min(*known);
        }
        debug_assert_eq!(self.costs.len(), self.hubs.len() + 1);
    }
}

vectorised! {
    /// For each lane, the last of `ends` that it reaches at an even cost. The lanes beyond the
    /// `batch_size` cost [`FAR`] everywhere, which is odd.
    fn find_targets(
        merged: &MergedLabels,
        labels: &HubLabels,
        ends: &[u32],
        batch_size: usize,
    ) -> [Option<Target>; BATCH] {
        let mut found = [None; BATCH];
        let mut missing = batch_size;
        // 1 in the lanes without a target, so `wanted & !cost` is 1 where such a lane's cost is even.
        let mut wanted = [1; BATCH];
        for &member in ends.iter().rev() {
            let mut least = [FAR; BATCH];
            for &Entry { hub, doubled } in labels.of(member) {
                let costs = &merged.costs[merged.positions[hub] as usize].0;
                least = from_fn(|lane| least[lane].min(costs[lane] + doubled));
            }
            if (0..BATCH).fold(0, |any, lane| any | (wanted[lane] & !least[lane])) == 0 {
                continue;
            }
            for lane in 0..BATCH {
                if wanted[lane] & !least[lane] != 0 {
                    found[lane] = Some(Target { member, doubled: least[lane] });
                    wanted[lane] = 0;
                    missing -= 1;
                }
            }
            if missing == 0 {
                break;
            }
        }
        found
    }
}
