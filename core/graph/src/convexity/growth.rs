//! A convex set that grows within one block.
//!
//! A shortcut is a geodesic between two members whose inner nodes are all outside, and a set is
//! convex just if it has none. Two rules make [`GrowingSet::close`] give exactly the hull:
//!
//! 1. A node is added only if it lies on a geodesic between members, so the set stays in the hull.
//! 2. Each member is scanned for shortcuts of two edges, and then checked for longer ones, to all
//!    members scanned before it. So any shortcut is found from the later of its two ends.
//!
//! Suppose that a shortcut were left at the end:
//!
//! ```text
//!         x ─ ─ ─ y        outside
//!        /         \
//!       u           v      members; u was scanned after v
//! ```
//!
//! Members are never removed. So when u was scanned and checked, v was a member, and x to y were
//! outside: it was a shortcut then too, and u was not left with any. So there is none at the end.
//!
//! Only *exits* matter: x is an exit of u, because the node after x is two hops from u. A member
//! whose exits are all inside needs no check.
//!
//! The set must be connected. A run's always is, and `hull.rs` first joins any other nodes by
//! geodesics, which lie in the hull anyway.
//!
//! **The scan.** A shortcut of two edges is an outside node with two neighbours in S that are not
//! adjacent. Each outside node lists the scanned members whose exit it is, its contacts, and these
//! are always adjacent to one another. A new member either is adjacent to all of them and joins the
//! list, or takes the node in.
//!
//! `choice.rs` picks the method of checking by likely cost, and along a long border a search may
//! stand in for the labels. All methods give the same set, and the frontier sorts the nodes of each
//! hull before drawing from it. So the choice, and with it `--memory`, never changes a result.

use super::hubs::{border::Border, labels::HubLabels};
use super::prepared::{Method, PreparedBlock};
use super::{ball::Ball, members::Members, search::ShortcutSearch, table::TiledSet};
use crate::{Cancelled, Progress};

/// The end of a list of contacts, or no node.
const NONE: u32 = u32::MAX;

// The next three are tuned choices between labels and searches. They never change a hull.

/// A search of the pockets may scan one edge end for this many label entries that it would save.
const ENTRIES_PER_POCKET_EDGE: usize = 64;
/// With no more edge ends to spend than this, a search of the pockets is not worth starting.
const MIN_POCKET_ALLOWANCE: usize = 16;
/// A search of the whole block costs about as much as reading this many entries for each edge.
const ENTRIES_PER_BLOCK_EDGE: usize = 4;

/// Debug builds verify every hull in a block of up to this many nodes.
const MAX_VERIFIED_NODES: usize = 12;

/// One entry of an outside node's linked list in [`GrowingSet::contacts`].
#[derive(Clone, Copy)]
struct Contact {
    member: u32,
    /// The position of the entry before it, or [`NONE`].
    previous: u32,
}

/// A connected set in a block, with what it takes to keep it convex.
pub(super) struct GrowingSet<'a> {
    pub block: &'a PreparedBlock,
    pub members: Members,
    /// The first so many members are scanned: no shortcut of two edges joins two of them.
    scanned: usize,
    /// The total degree of the scanned members.
    volume: usize,
    /// Scanned members that await their check. A longer shortcut between scanned members has an end
    /// here or in the batch of `border`.
    unchecked: Vec<u32>,
    /// For each outside node, a list of the scanned members whose exit it is. They are all adjacent
    /// to one another, or else the node would have been taken in.
    contacts: Vec<Contact>,
    /// By outside node: the position of the last entry of its list, or [`NONE`].
    last_contact: Vec<u32>,
    /// By node: one of its neighbours, or [`NONE`]. Stale entries stay true, so it is never cleared.
    marked_by: Vec<u32>,
    /// The scanned members, if the method is a table.
    targets: TiledSet,
    /// The scanned members with an exit outside, if the method is labels.
    border: Border,
    search: ShortcutSearch,
}

impl<'a> GrowingSet<'a> {
    pub fn new(block: &'a PreparedBlock) -> Self {
        let count = block.node_count();
        Self {
            block,
            members: Members::new(count),
            scanned: 0,
            volume: 0,
            unchecked: Vec::new(),
            contacts: Vec::new(),
            last_contact: vec![NONE; count],
            marked_by: vec![NONE; count],
            targets: TiledSet::default(),
            border: Border::default(),
            search: ShortcutSearch::default(),
        }
    }

    /// Goes back to the set of one node.
    pub fn restart(&mut self, node: u32) {
        self.members.clear();
        self.members.insert(node);
        self.scanned = 0;
        self.volume = 0;
        self.unchecked.clear();
        self.contacts.clear();
        self.last_contact.fill(NONE);
        self.targets.clear();
        self.border.clear();
    }

    /// Expands the members S, which must be connected, to their convex hull H(S).
    pub fn close(&mut self, progress: Progress) -> Result<(), Cancelled> {
        self.close_up_to(usize::MAX, progress)
    }

    /// The same, but gives up once there are more than `limit` members. The set must then restart.
    pub fn close_up_to(&mut self, limit: usize, progress: Progress) -> Result<(), Cancelled> {
        let block = self.block;
        loop {
            while let Some(&member) = self.members.in_order().get(self.scanned) {
                self.scanned += 1;
                self.scan(member);
            }
            if let Method::Labels(labels) = &block.method
                && self.border.is_due(self.unchecked.len())
            {
                self.border.check_batch(block, labels, &mut self.members, &mut self.unchecked);
                continue;
            }
            if self.unchecked.is_empty() {
                debug_assert!(block.node_count() > MAX_VERIFIED_NODES || self.is_convex());
                return Ok(());
            }
            if self.scanned > limit {
                return Ok(());
            }
            let member = self.take_unchecked();
            if !self.members.contains_all(block.exits(member)) {
                progress.check()?;
                self.check(member);
            }
        }
    }

    /// Members that joined together see much the same paths, so it pays to jump about among them.
    /// Any order gives the same hull.
    fn take_unchecked(&mut self) -> u32 {
        /// 2³² over the golden ratio, which scatters close numbers.
        const SCATTER: usize = 0x9e37_79b9;
        self.unchecked.swap_remove(self.volume.wrapping_mul(SCATTER) % self.unchecked.len())
    }

    /// Takes in each exit of a new member that lies between it and an earlier, non-adjacent one.
    fn scan(&mut self, member: u32) {
        let graph = &self.block.graph;
        self.volume += graph.degree(member);
        let mut has_marked_neighbours = false;
        let mut is_on_border = false;
        for &exit in self.block.exits(member) {
            if self.members.contains(exit) {
                continue;
            }
            let last = self.last_contact[exit as usize];
            if last != NONE && !has_marked_neighbours {
                let marked_by = &mut self.marked_by[..];
                for &neighbour in graph.neighbours(member) {
                    marked_by[neighbour as usize] = member;
                }
                has_marked_neighbours = true;
            }
            if self.are_all_marked(last, member) {
                self.last_contact[exit as usize] = self.contacts.len() as u32;
                self.contacts.push(Contact { member, previous: last });
                is_on_border = true;
            } else {
                self.members.insert(exit);
            }
        }
        match &self.block.method {
            Method::WeaklyModular => return,
            Method::Table(table) => self.targets.insert(table, member),
            Method::Labels(_) if is_on_border => self.border.insert(member),
            Method::Labels(_) | Method::Ring | Method::Search => {}
        }
        if is_on_border {
            self.unchecked.push(member);
        }
    }

    /// Whether `member` has marked as its neighbours all contacts from `position` back.
    #[inline]
    fn are_all_marked(&self, mut position: u32, member: u32) -> bool {
        while position != NONE {
            let contact = self.contacts[position as usize];
            if self.marked_by[contact.member as usize] != member {
                return false;
            }
            position = contact.previous;
        }
        true
    }

    /// Leaves no shortcut from `member` to a present member, or hands it to the border's batch.
    fn check(&mut self, member: u32) {
        debug_assert_eq!(self.scanned, self.members.count());
        let block = self.block;
        match &block.method {
            Method::WeaklyModular => {}
            Method::Ring => {
                // The set is an arc, and the rest of the ring is a shortcut unless it is longer.
                let arc_edges = self.scanned - 1;
                if 2 * arc_edges >= block.node_count() {
                    for node in block.graph.nodes() {
                        self.members.insert(node);
                    }
                }
            }
            Method::Table(table) => {
                for &exit in block.exits(member) {
                    if !self.members.contains(exit)
                        && table.leads_towards(member, exit, &self.targets)
                    {
                        self.members.insert(exit);
                    }
                }
            }
            Method::Labels(labels) => self.check_by_labels(labels, member),
            Method::Search => self.search.check(block, &mut self.members, self.volume, member),
        }
    }

    /// Labels cost as much as the border is long, so along a long one a search may be quicker.
    fn check_by_labels(&mut self, labels: &HubLabels, member: u32) {
        let Self { block, members, border, search, .. } = self;
        let is_enclosed = |node| border.enclosures.contains(node);
        let outside = || block.exits(member).iter().filter(|&&exit| !members.contains(exit));
        let enclosed_exits = outside().filter(|&&exit| is_enclosed(exit)).count();
        let has_other_exits = outside().count() > enclosed_exits;
        if enclosed_exits > 0 {
            // The border does not list the members beside these pockets.
            search.check_pockets_within(block, members, member, usize::MAX, is_enclosed);
            if !has_other_exits {
                return;
            }
            if members.count() > self.scanned {
                // The new members must be scanned before the other pockets are searched.
                self.unchecked.push(member);
                return;
            }
        }
        let entries = border.entries_per_check(labels, self.unchecked.len() + 1);
        let allowance = entries / ENTRIES_PER_POCKET_EDGE;
        if allowance > MIN_POCKET_ALLOWANCE
            && search.check_pockets(block, members, member, allowance)
        {
            return;
        }
        if entries > ENTRIES_PER_BLOCK_EDGE * block.graph.edge_count() {
            border.prune(block, members);
            search.check(block, members, self.volume, member);
        } else {
            border.add_to_batch(member);
        }
    }

    /// The definition, by a search from each member: every parent of a member is a member.
    fn is_convex(&self) -> bool {
        let graph = &self.block.graph;
        let members = self.members.in_order();
        let mut ball = Ball::default();
        members.iter().all(|&source| {
            ball.restart(graph, source);
            ball.fill(graph);
            let mut parents = members.iter().flat_map(|&member| ball.parents(graph, member));
            parents.all(|parent| self.members.contains(parent))
        })
    }
}
