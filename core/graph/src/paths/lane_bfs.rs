//! Brandes's algorithm by hops from 16 sources at once, one in each lane of a vector.
//!
//! Sources that lie close together cross most edges in the same direction after the same number
//! of hops, so one arc with a mask of lanes serves many of them. The lanes never mix until the end,
//! so each does just what a single search would. [`betweenness`](super::betweenness) has the symbols.
//!
//! Where the sources share little, or σ nears the range of a double, they are searched singly, if
//! need be with a wider exponent (`count.rs`).

use super::lane_arcs::{Arrival, LaneArc, LaneArcs};
use super::lanes::{from_fn, sum_of_four};
use super::{count::SAFE, lanes::Lanes, sample::Source, search_graph::SearchGraph, task::Task};
use crate::index::{Slot, TiSlice};
use crate::{Cancelled, vector::vectorised};
use std::ops::Range;

/// With more arcs for each edge than this, the sources share too little to be worth searching
/// together. It is a tuned choice, out of at most 16.
const ARCS_PER_EDGE: usize = 10;
/// No graph with 32-bit indices has more than [`SAFE`] paths of so few hops.
const SAFE_HOPS: usize = 64;
/// The far end of an arc is fetched this many arcs before it is needed.
const AHEAD: usize = 12;
/// Nodes or arcs between checks for cancellation.
const STRIDE: usize = 1 << 16;

/// What lies at one distance from the sources.
struct Level {
    arrivals: Range<usize>,
    /// The arcs onward from those arrivals.
    arcs: Range<usize>,
}

pub(super) struct LaneBfs<'a> {
    graph: &'a SearchGraph,
    /// By node: σ from each source.
    geodesics: Vec<Lanes>,
    /// By node: the load of each source's paths.
    loads: Vec<Lanes>,
    /// By node: the mask of the sources that are farther than the present level.
    awaited: Vec<u32>,
    /// By node: the mask of those that the present level's arcs bring. It is 0 between levels.
    arriving: Vec<u32>,
    /// In order of distance. Each pair of a source and a node is in exactly one.
    arrivals: Vec<Arrival>,
    /// In order of distance.
    arcs: LaneArcs,
    /// By number of hops.
    levels: Vec<Level>,
    has_declined: bool,
}

impl<'a> LaneBfs<'a> {
    pub fn new(graph: &'a SearchGraph) -> Self {
        Self {
            graph,
            geodesics: Vec::new(),
            loads: Vec::new(),
            awaited: vec![0; graph.node_count()],
            arriving: vec![0; graph.node_count()],
            arrivals: Vec::new(),
            arcs: LaneArcs::default(),
            levels: Vec::new(),
            has_declined: graph.weights.is_some(),
        }
    }

    /// Counts the paths from up to 16 sources, each path as `unit(source)`. It declines, now
    /// and from then on, if there are weights, if counts grow too large or if little is shared.
    pub fn count(
        &mut self,
        task: &Task,
        sources: &[Source],
        unit: fn(&Source) -> f64,
    ) -> Result<bool, Cancelled> {
        let graph = self.graph;
        // Random sources on a long graph hardly ever reach a node together.
        self.has_declined |= task.sampled && graph.is_long;
        if self.has_declined {
            return Ok(false);
        }
        self.restart(sources, unit);
        let mut arrivals = 0..self.arrivals.len();
        while !arrivals.is_empty() && !self.has_declined {
            let first_arc = self.arcs.count();
            for chunk in chunks(arrivals.clone(), STRIDE) {
                task.progress.check()?;
                let first_new = self.arcs.count();
                self.arcs.scan(graph, &self.arrivals[chunk], &self.awaited);
                for arcs in chunks(first_new..self.arcs.count(), STRIDE) {
                    pass_counts(graph.instructions, self, arcs);
                }
            }
            let arcs = first_arc..self.arcs.count();
            self.list_arrivals(arcs.clone());
            self.levels.push(Level { arrivals: arrivals.clone(), arcs });
            arrivals = arrivals.end..self.arrivals.len();
            self.has_declined = self.arcs.count() > ARCS_PER_EDGE * graph.edge_count();
        }
        debug_assert!(self.has_declined || self.awaited.iter().all(|&mask| mask == 0));
        let is_safe = |counts: &Lanes| counts.0.iter().all(|&count| count <= SAFE);
        self.has_declined |= self.levels.len() > SAFE_HOPS && !self.geodesics.iter().all(is_safe);
        Ok(!self.has_declined)
    }

    fn restart(&mut self, sources: &[Source], unit: fn(&Source) -> f64) {
        debug_assert!(self.arriving.iter().all(|&mask| mask == 0));
        self.geodesics.clear();
        self.geodesics.resize(self.graph.node_count(), Lanes::default());
        self.awaited.fill((1 << sources.len()) - 1);
        self.arrivals.clear();
        self.arcs.clear();
        self.levels.clear();
        for (lane, source) in sources.iter().enumerate() {
            self.geodesics[source.node as usize].0[lane] = unit(source);
            self.awaited[source.node as usize] ^= 1 << lane;
            self.arrivals.push(Arrival { node: source.node, mask: 1 << lane });
        }
    }

    /// Adds an arrival for each node that one level's arcs have reached.
    fn list_arrivals(&mut self, arcs: Range<usize>) {
        let graph = self.graph;
        let mut count = self.arrivals.len();
        self.arrivals.resize(count + arcs.len().min(graph.node_count()) + 1, Arrival::default());
        let arrivals = &mut self.arrivals[..];
        let arriving = &mut self.arriving[..];
        let awaited = &mut self.awaited[..];
        let mut arrive = |node: u32| {
            let mask = std::mem::take(&mut arriving[node as usize]);
            awaited[node as usize] ^= mask;
            // Always writing, and only sometimes advancing, avoids an unpredictable branch.
            arrivals[count] = Arrival { node, mask };
            count += usize::from(mask != 0);
        };
        // A wide level is worth listing in the order of memory.
        if 4 * arcs.len() > graph.node_count() {
            for node in graph.nodes() {
                arrive(node);
            }
        } else {
            let heads = graph.adjacency.heads.as_slice();
            for arc in self.arcs.get(arcs) {
                arrive(heads[arc.slot]);
            }
        }
        self.arrivals.truncate(count);
    }

    /// The sum of the counted paths to other nodes, each times the mass of its target.
    pub fn total(&mut self, sources: &[Source]) -> f64 {
        for (lane, source) in sources.iter().enumerate() {
            self.geodesics[source.node as usize].0[lane] = 0.0;
        }
        weighted_sum(self.graph.instructions, &self.geodesics, &self.graph.masses)
    }

    /// Adds to each slot its share of the counted paths, times `credit(hops before the arc)`.
    /// A path carries the weight of its source times the mass of its target, and in a sampled task
    /// that is divided by its length.
    pub fn add_traffic(
        &mut self,
        task: &Task,
        sources: &[Source],
        credit: impl Fn(f64) -> f64,
        traffic: &mut TiSlice<Slot, f64>,
    ) -> Result<(), Cancelled> {
        let instructions = self.graph.instructions;
        let weights = Lanes(from_fn(|lane| sources.get(lane).map_or(0.0, |source| source.weight)));
        self.loads.resize(self.graph.node_count(), Lanes::default());
        load_targets(instructions, self, &weights, task.sampled);
        for hops in (0..self.levels.len()).rev() {
            for arcs in chunks(self.levels[hops].arcs.clone(), STRIDE).rev() {
                task.progress.check()?;
                pass_loads_back(instructions, self, arcs, credit(hops as f64), traffic);
            }
        }
        Ok(())
    }
}

/// These arcs, or none if their ends are likely to be in the cache, where fetching only costs time.
#[inline(always)]
fn worth_fetching(graph: &SearchGraph, arcs: &Range<usize>) -> Range<usize> {
    const NODES_IN_CACHE: usize = 32_000;
    if graph.node_count() > NODES_IN_CACHE && !graph.is_long { arcs.clone() } else { 0..0 }
}

fn chunks(all: Range<usize>, size: usize) -> impl DoubleEndedIterator<Item = Range<usize>> {
    all.clone().step_by(size).map(move |start| start..all.end.min(start + size))
}

vectorised! {
    /// σ(w) += σ(v) along some arcs v → w.
    fn pass_counts(search: &mut LaneBfs, arcs: Range<usize>) {
        let geodesics = &mut search.geodesics[..];
        let arriving = &mut search.arriving[..];
        let heads = search.graph.adjacency.heads.as_slice();
        let mut ahead = search.arcs.get(worth_fetching(search.graph, &arcs)).skip(AHEAD);
        for LaneArc { from, slot, mask } in search.arcs.get(arcs) {
            if let Some(soon) = ahead.next() {
                geodesics[heads[soon.slot] as usize].prefetch();
            }
            let to = heads[slot] as usize;
            let paths = geodesics[from as usize].only(mask);
            geodesics[to].add(paths);
            arriving[to] |= mask;
        }
    }
}

vectorised! {
    fn weighted_sum(counts: &[Lanes], masses: &[f64]) -> f64 {
        let mut sums = Lanes::default();
        for (counts, mass) in counts.iter().zip(masses) {
            sums.add(Lanes(from_fn(|lane| counts.0[lane] * mass)));
        }
        sums.0.iter().sum()
    }
}

vectorised! {
    /// Starts each load as that of the paths that end at its node. Lanes without a source, and a
    /// source's own, get no usable number; no arc reads them.
    fn load_targets(search: &mut LaneBfs, weights: &Lanes, per_hop: bool) {
        if per_hop {
            search.loads.fill(Lanes::default());
            for (hops, level) in search.levels.iter().enumerate().skip(1) {
                let shares = Lanes(from_fn(|lane| weights.0[lane] / hops as f64));
                for &Arrival { node, mask } in &search.arrivals[level.arrivals.clone()] {
                    search.loads[node as usize].add(shares.only(mask));
                }
            }
        }
        let targets = search.geodesics.iter().zip(&search.graph.masses);
        for (load, (counts, &mass)) in search.loads.iter_mut().zip(targets) {
            // Without this the compiler may vectorise across nodes, not lanes, at twice the cost.
            let mass = std::hint::black_box(mass);
            let shares = if per_hop { *load } else { *weights };
            *load = Lanes(from_fn(|lane| shares.0[lane] * mass / counts.0[lane]));
        }
    }
}

vectorised! {
    /// load(v) += load(w) and traffic += credit·σ(v)·load(w) along some arcs v → w, last first.
    fn pass_loads_back(
        search: &mut LaneBfs,
        arcs: Range<usize>,
        credit: f64,
        traffic: &mut TiSlice<Slot, f64>,
    ) {
        let geodesics = &search.geodesics[..];
        let loads = &mut search.loads[..];
        let heads = search.graph.adjacency.heads.as_slice();
        // Summing across lanes in a loop of its own lets the first loop use whole vectors.
        let mut products = [[0.0; 8]; 64];
        let mut ahead = search.arcs.get(worth_fetching(search.graph, &arcs)).rev().skip(AHEAD);
        for chunk in chunks(arcs, products.len()).rev() {
            for (arc, products) in search.arcs.get(chunk.clone()).rev().zip(&mut products) {
                if let Some(soon) = ahead.next() {
                    loads[heads[soon.slot] as usize].prefetch();
                }
                let load = loads[heads[arc.slot] as usize].only(arc.mask);
                loads[arc.from as usize].add(load);
                *products = geodesics[arc.from as usize].products(&load);
            }
            for (arc, products) in search.arcs.get(chunk).rev().zip(&products) {
                let four: [f64; 4] = from_fn(|lane| products[lane] + products[lane + 4]);
                traffic[arc.slot] += credit * sum_of_four(four);
            }
        }
    }
}
