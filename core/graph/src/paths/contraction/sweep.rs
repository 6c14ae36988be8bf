//! Up from 16 sources, through the core, and down to every node; and the same way back with loads.

use super::ascent::{self, Ascent, Step};
use super::{
    TIE,
    core_search::CoreSearch,
    hierarchy::{Hierarchy, MOST_LINKS_UP},
};
use crate::Cancelled;
use crate::paths::lanes::{LANES, Lanes, from_fn, sum_of_four};
use crate::paths::{count::SAFE, sample::Source, task::Task};
use crate::vector::{Instructions, vectorised};

/// A node's lanes are fetched this many links before they are needed.
const AHEAD: usize = 12;

/// All lists of lanes are by rank. `brandes.rs` explains the loads.
pub(in crate::paths) struct Sweep<'a> {
    hierarchy: &'a Hierarchy,
    instructions: Instructions,
    ascent: Ascent,
    core: CoreSearch<'a>,
    distances: Vec<Lanes>,
    /// σ.
    paths: Vec<Lanes>,
    /// Empty until there is traffic to add, as `traffic` is.
    loads: Vec<Lanes>,
    /// By link: its traffic from all sweeps so far.
    traffic: Vec<f64>,
    /// For each of the hierarchy's originals: the weight of the sources that have used it so far.
    uses: Vec<f64>,
    /// Those of the present sources. A lane without one repeats the first source, with weight 0.
    weights: Lanes,
    sources: [u32; LANES],
}

impl<'a> Sweep<'a> {
    /// A sweep for a task, if its graph has a hierarchy.
    pub fn of(task: &Task<'a>) -> Option<Self> {
        let hierarchy = task.hierarchy?;
        Some(Self {
            hierarchy,
            instructions: task.graph.instructions,
            ascent: Ascent::new(hierarchy),
            core: CoreSearch::new(hierarchy),
            distances: vec![Lanes::default(); hierarchy.ranks.len()],
            paths: vec![Lanes::default(); hierarchy.ranks.len()],
            loads: Vec::new(),
            traffic: Vec::new(),
            uses: Vec::new(),
            weights: Lanes::default(),
            sources: [0; LANES],
        })
    }

    /// Finds and counts the geodesics from up to 16 sources. Says whether all counts are safe to use.
    pub fn count(&mut self, task: &Task, sources: &[Source]) -> Result<bool, Cancelled> {
        let hierarchy = self.hierarchy;
        self.weights = Lanes(from_fn(|lane| sources.get(lane).map_or(0.0, |source| source.weight)));
        self.sources = std::array::from_fn(|lane| {
            hierarchy.ranks[sources.get(lane).unwrap_or(&sources[0]).node as usize]
        });
        self.ascent.start(hierarchy, self.sources);
        ascent::climb(self.instructions, &mut self.ascent, hierarchy);
        let entries = &self.ascent.steps[self.ascent.below_core(hierarchy)..];
        for lane in 0..LANES {
            task.progress.check()?;
            self.core.count(lane, entries);
        }
        let in_core = hierarchy.eliminated..;
        self.core.gather(&mut self.distances[in_core.clone()], &mut self.paths[in_core]);
        descend(self.instructions, self);
        Ok(are_safe(self.instructions, &self.paths))
    }

    /// The sum of the counted paths to other nodes, each times the weight of its source and the mass
    /// of its target. The counts are then no longer whole.
    pub fn take_total(&mut self) -> f64 {
        for (lane, &source) in self.sources.iter().enumerate() {
            self.paths[source as usize].0[lane] = 0.0;
        }
        weighted_sum(self.instructions, self)
    }

    /// Adds to each edge the weight of the sources from which it is on a geodesic.
    pub fn add_uses(&mut self) {
        self.uses.resize(self.hierarchy.originals.len(), 0.0);
        weigh_uses(self.instructions, self);
    }

    /// Adds the counted paths to the traffic of the links.
    pub fn add_traffic(&mut self) {
        let hierarchy = self.hierarchy;
        self.loads.resize(hierarchy.ranks.len(), Lanes::default());
        self.traffic.resize(hierarchy.links.len(), 0.0);
        pass_loads_up(self.instructions, self);
        self.core.pass_loads_back(&mut self.loads[hierarchy.eliminated..]);
        // A path that only goes up carries a node's load if it is a geodesic to that node.
        for step in &mut self.ascent.steps {
            let limits = self.distances[step.rank as usize].times(TIE);
            step.loads = self.loads[step.rank as usize].within(step.distances, limits);
        }
        let Self { ascent, traffic, .. } = self;
        ascent::pass_loads_down(self.instructions, ascent, hierarchy, traffic);
    }

    /// Adds the uses from all sweeps to a list by edge.
    pub fn collect_uses(&self, by_edge: &mut [f64]) {
        for (original, uses) in self.hierarchy.originals.iter().zip(&self.uses) {
            by_edge[original.edge as usize] += uses;
        }
    }

    /// Adds the traffic from all sweeps to a list by edge.
    pub fn collect_traffic(mut self, by_edge: &mut [f64]) {
        self.traffic.resize(self.hierarchy.links.len(), 0.0);
        self.core.collect(&mut self.traffic[self.hierarchy.rows.slot_count()..]);
        let traffic = self.hierarchy.unpacked(self.traffic);
        for (original, traffic) in self.hierarchy.originals.iter().zip(traffic) {
            by_edge[original.edge as usize] += traffic;
        }
    }
}

vectorised! {
    /// A geodesic to an eliminated node either comes from below alone, or last from an upper neighbour.
    fn descend(sweep: &mut Sweep) {
        let hierarchy = sweep.hierarchy;
        let (distances, paths) = (&mut sweep.distances[..], &mut sweep.paths[..]);
        for rank in (0..hierarchy.eliminated).rev() {
            let links = hierarchy.links_up(rank).1;
            // Going up gets to few nodes. Keeping them out of these loops keeps the vectors whole.
            let (below, above) = distances.split_at_mut(rank + 1);
            let shortest = &mut below[rank];
            *shortest = Lanes::all(f64::INFINITY);
            for link in links {
                *shortest = shortest.least(above[link.upper as usize - rank - 1].plus(link.length));
            }
            let step = sweep.ascent.step_at(rank);
            if let Some(step) = step {
                lower_from_below(shortest, step);
            }
            let limits = shortest.times(TIE);
            let (counts_below, counts_above) = paths.split_at_mut(rank + 1);
            let count = &mut counts_below[rank];
            *count = Lanes::default();
            for link in links {
                let upper = link.upper as usize - rank - 1;
                count.add(counts_above[upper].times(link.paths).within(above[upper].plus(link.length), limits));
            }
            if let Some(step) = step {
                add_from_below(count, step, &limits);
            }
        }
    }
}

#[inline(never)]
fn lower_from_below(shortest: &mut Lanes, step: &Step) {
    *shortest = shortest.least(step.distances);
}

#[inline(never)]
fn add_from_below(count: &mut Lanes, step: &Step, limits: &Lanes) {
    count.add(step.paths.within(step.distances, *limits));
}

vectorised! {
    fn are_safe(paths: &[Lanes]) -> bool {
        let mut sums = Lanes::default();
        for &counts in paths {
            sums.add(counts);
        }
        // An overflow may also have left a NaN, which fails this test too.
        sums.sum() <= SAFE
    }
}

vectorised! {
    fn weighted_sum(sweep: &Sweep) -> f64 {
        let mut sums = Lanes::default();
        for (counts, &mass) in sweep.paths.iter().zip(&sweep.hierarchy.masses) {
            sums.add(counts.times(mass));
        }
        sums.each_times(sweep.weights).sum()
    }
}

vectorised! {
    fn weigh_uses(sweep: &mut Sweep) {
        let distances = &sweep.distances[..];
        let weights = sweep.weights;
        let mut ahead = sweep.hierarchy.originals.iter().skip(AHEAD);
        // As below, the sums across lanes have a loop of their own.
        let mut using = [[0.0; 4]; 64];
        for (edges, uses) in sweep.hierarchy.originals.chunks(64).zip(sweep.uses.chunks_mut(64)) {
            for (edge, using) in edges.iter().zip(&mut using) {
                if let Some(soon) = ahead.next() {
                    distances[soon.ends[1] as usize].prefetch();
                }
                let (u, v) = (distances[edge.ends[0] as usize], distances[edge.ends[1] as usize]);
                let lengths = u.least(v).plus(edge.length);
                *using = weights.within(lengths, u.greatest(v).times(TIE)).folded();
            }
            for (uses, &using) in uses.iter_mut().zip(&using) {
                *uses += sum_of_four(using);
            }
        }
    }
}

vectorised! {
    /// Starts each load as that of the paths that end at its node, and undoes the way down.
    fn pass_loads_up(sweep: &mut Sweep) {
        let hierarchy = sweep.hierarchy;
        let (distances, paths) = (&sweep.distances[..], &sweep.paths[..]);
        let loads = &mut sweep.loads[..];
        for (rank, load) in loads.iter_mut().enumerate() {
            // Without this the compiler may vectorise across nodes, not lanes, at twice the cost.
            let mass = std::hint::black_box(hierarchy.masses[rank]);
            *load = Lanes(from_fn(|lane| sweep.weights.0[lane] * mass / paths[rank].0[lane]));
        }
        // Summing across lanes in a loop of its own lets the first loop use whole vectors.
        let mut products = [[0.0; 4]; MOST_LINKS_UP];
        for rank in 0..hierarchy.eliminated {
            let (below, loads_above) = loads.split_at_mut(rank + 1);
            let load = &below[rank];
            let limits = distances[rank].times(TIE);
            let (first, links) = hierarchy.links_up(rank);
            for ((number, link), products) in (first..).zip(links).zip(&mut products) {
                let soon = hierarchy.upper_near(number, AHEAD);
                distances[soon].prefetch();
                paths[soon].prefetch();
                if let Some(load) = loads_above.get(soon.wrapping_sub(rank + 1)) {
                    load.prefetch();
                }
                let upper = link.upper as usize;
                let carried = load.times(link.paths).within(distances[upper].plus(link.length), limits);
                loads_above[upper - rank - 1].add(carried);
                *products = paths[upper].each_times(carried).folded();
            }
            for (traffic, &products) in sweep.traffic[first..][..links.len()].iter_mut().zip(&products) {
                *traffic += sum_of_four(products);
            }
        }
    }
}
