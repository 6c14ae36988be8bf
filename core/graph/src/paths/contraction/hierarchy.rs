//! What elimination leaves, laid out for sweeps.

use super::elimination::{Detour, Elimination, Limits, Link};
use crate::paths::adjacency::Adjacency;
use crate::paths::length::{EDGE_TOLERANCE_BITS, PATH_TOLERANCE_BITS};
use crate::paths::{detours::without_beaten_edges, dijkstra, search_graph::SearchGraph};
use crate::{Cancelled, Graph, Progress};
use backbone_api::csr::Offsets;

const NONE: u32 = u32::MAX;

/// Up to here, the tolerance for a path is always the one that its length gives.
const LONGEST_PATH: f64 = (1u64 << (PATH_TOLERANCE_BITS - EDGE_TOLERANCE_BITS)) as f64;

// The constants below are tuned choices. They decide whether there is a hierarchy, and so can change
// how sums round, but nothing else.

/// With fewer nodes than this, the searches take less time than the elimination.
const LEAST_NODES: usize = 400;

/// The elimination may look at one link for this many that the plain searches would.
const SEARCHING_PER_ELIMINATING: usize = 24;

/// A node with more neighbours is never eliminated.
pub(super) const MOST_LINKS_UP: usize = 400;

/// What one source costs for each link, in units of a link on the way down.
const COST_IN_CORE: usize = 16;
const COST_BY_HOPS: usize = 5;

/// A link from an eliminated node to one that was eliminated later, or never.
#[derive(Clone, Copy)]
pub(super) struct UpLink {
    pub upper: u32,
    pub length: f64,
    pub paths: f64,
}

/// An edge of the graph that no shorter path has beaten.
pub(super) struct Original {
    pub edge: u32,
    /// By rank.
    pub ends: [u32; 2],
    pub length: f64,
    /// The link that stands for it.
    link: u32,
}

/// Nodes go by rank here: first the eliminated ones, each before its upper neighbours, and then the
/// core. Links are numbered likewise: first those that go up, and then those of the core.
pub(in crate::paths) struct Hierarchy {
    /// By node of the graph.
    pub(super) ranks: Vec<u32>,
    pub(super) masses: Vec<f64>,
    pub(super) eliminated: usize,
    /// By eliminated node: its links, which come first in `links`.
    pub(super) rows: Offsets,
    /// Each is listed at its end of lower rank.
    pub(super) links: Vec<UpLink>,
    /// Its nodes and links are counted from the first of the core.
    pub(super) core: Adjacency,
    /// More than any distance.
    pub(super) bound: f64,
    detours: Vec<Detour>,
    pub(super) originals: Vec<Original>,
}

impl Hierarchy {
    /// A hierarchy of the graph, if one is likely to speed up the searches from all its nodes.
    pub fn if_worthwhile(
        graph: &SearchGraph,
        progress: Progress,
    ) -> Result<Option<Self>, Cancelled> {
        let cost_of_an_edge = match &graph.weights {
            _ if graph.node_count() < LEAST_NODES => return Ok(None),
            Some(_) => COST_IN_CORE,
            None if graph.is_long => COST_BY_HOPS,
            // Where paths are short, searches by hops share their lanes well enough.
            None => return Ok(None),
        };
        let plain_cost = cost_of_an_edge * graph.edge_count();
        // A map can be eliminated whole. Elsewhere a dense core is left, which must not grow.
        let (degree, growth) = if graph.is_long { (MOST_LINKS_UP, usize::MAX) } else { (32, 2) };
        let work = plain_cost.saturating_mul(graph.node_count()) / SEARCHING_PER_ELIMINATING;
        let limits = Limits { degree, growth, work };
        let Some(hierarchy) = Self::within(graph, limits, progress)? else { return Ok(None) };
        let in_core = hierarchy.links.len() - hierarchy.rows.slot_count();
        let cost = hierarchy.rows.slot_count() + COST_IN_CORE * in_core;
        Ok((cost < plain_cost).then_some(hierarchy))
    }

    /// `None` if the lengths are too unequal.
    pub(super) fn within(
        graph: &SearchGraph,
        limits: Limits,
        progress: Progress,
    ) -> Result<Option<Self>, Cancelled> {
        assert!(limits.degree <= MOST_LINKS_UP);
        let mut edges: Vec<Link> =
            graph.ends.iter().map(|&ends| Link { ends, length: 1.0, paths: 1.0 }).collect();
        let mut bound = 2.0 * graph.eccentricity as f64 + 1.0;
        if let Some(weights) = &graph.weights {
            let lengths;
            (lengths, bound) = dijkstra::lengths_and_bound(graph, weights);
            if bound > LONGEST_PATH {
                return Ok(None);
            }
            for (&edge, &length) in graph.adjacency.edges.iter().zip(&lengths) {
                edges[usize::from(edge)].length = length;
            }
        }
        let lengths: Vec<f64> = edges.iter().map(|edge| edge.length).collect();
        let mut left = Elimination::run(graph.node_count(), edges, limits, progress)?;
        beat_in_core(&mut left, progress)?;
        Ok(Some(Self::laid_out(graph, &lengths, bound, left)))
    }

    fn laid_out(graph: &SearchGraph, lengths: &[f64], bound: f64, left: Elimination) -> Self {
        let order = left.order();
        let mut ranks = vec![0; order.len()];
        for (rank, &node) in (0..).zip(&order) {
            ranks[node as usize] = rank;
        }
        let eliminated = left.is_eliminated.iter().filter(|&&is| is).count();

        let ranked = |link: u32| {
            let [u, v] = left.links[link as usize].ends.map(|end| ranks[end as usize]);
            [u.min(v), u.max(v)]
        };
        let all_links = 0..left.links.len() as u32;
        let mut kept: Vec<([u32; 2], u32)> = all_links
            .filter(|&link| !left.is_beaten[link as usize])
            .map(|link| (ranked(link), link))
            .collect();
        kept.sort_unstable();
        let mut numbers = vec![NONE; left.links.len()];
        let mut links = Vec::with_capacity(kept.len());
        for &([_, upper], link) in &kept {
            let Link { length, paths, .. } = left.links[link as usize];
            numbers[link as usize] = links.len() as u32;
            links.push(UpLink { upper, length, paths });
        }
        let (upward, in_core) =
            kept.split_at(kept.partition_point(|([lower, _], _)| (*lower as usize) < eliminated));
        let core_ends: Vec<[u32; 2]> =
            in_core.iter().map(|(ends, _)| ends.map(|end| end - eliminated as u32)).collect();
        let core = Adjacency::both_ways(order.len() - eliminated, &core_ends);

        let mut detours = left.detours;
        detours.retain_mut(|Detour { whole, halves }| {
            *whole = numbers[*whole as usize];
            *halves = halves.map(|half| numbers[half as usize]);
            *whole != NONE
        });
        detours.shrink_to_fit();
        let mut originals = Vec::new();
        for (link, &(ends, edge)) in (0..).zip(&kept) {
            if let Some(&length) = lengths.get(edge as usize) {
                originals.push(Original { edge, ends, length, link });
            }
        }
        Self {
            masses: order.iter().map(|&node| graph.masses[node as usize]).collect(),
            eliminated,
            rows: Offsets::counting(eliminated, upward.iter().map(|([lower, _], _)| *lower)),
            core,
            bound,
            detours,
            originals,
            links,
            ranks,
        }
    }

    /// The links that go up from a node, each with its number.
    #[inline(always)]
    pub(super) fn links_up(&self, rank: usize) -> (usize, &[UpLink]) {
        let slots = self.rows.slots(rank as u32);
        (slots.start, &self.links[slots])
    }

    /// The upper end of the link so far after another, for fetching its lanes before they are needed.
    #[inline(always)]
    pub(super) fn upper_near(&self, link: usize, ahead: usize) -> usize {
        self.links.get(link + ahead).map_or(0, |link| link.upper as usize)
    }

    /// The traffic of each of the `originals`, from that of each link. A link's is shared equally
    /// among the paths that it stands for.
    pub(super) fn unpacked(&self, mut traffic: Vec<f64>) -> Vec<f64> {
        let paths = |link: u32| self.links[link as usize].paths;
        for &Detour { whole, halves } in self.detours.iter().rev() {
            let share = paths(halves[0]) * paths(halves[1]) / paths(whole);
            for half in halves {
                traffic[half as usize] += share * traffic[whole as usize];
            }
        }
        let own_share = |edge: &Original| traffic[edge.link as usize] / paths(edge.link);
        self.originals.iter().map(own_share).collect()
    }
}

/// Marks the links of the core that a detour of two links beats.
fn beat_in_core(left: &mut Elimination, progress: Progress) -> Result<(), Cancelled> {
    let is_in_core = |&link: &usize| {
        let ends = left.links[link].ends;
        !left.is_beaten[link] && ends.iter().all(|&end| !left.is_eliminated[end as usize])
    };
    let in_core: Vec<usize> = (0..left.links.len()).filter(is_in_core).collect();
    let ends = in_core.iter().map(|&link| left.links[link].ends).collect();
    let weights = in_core.iter().map(|&link| left.links[link].length.recip()).collect();
    let core =
        Graph::new(left.is_eliminated.len(), ends, Some(weights)).expect("the core is simple");
    for &link in &in_core {
        left.is_beaten[link] = true;
    }
    for edge in without_beaten_edges(&core, progress)?.original_edges {
        left.is_beaten[in_core[edge]] = false;
    }
    Ok(())
}
