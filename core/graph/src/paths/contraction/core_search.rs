//! The second stage of a sweep: a search of the core for each source.

use super::{TIE, ascent::Step, hierarchy::Hierarchy};
use crate::index::{Slot, TiVec};
use crate::paths::dag::DagArc;
use crate::paths::dijkstra::{self, SeededSearch};
use crate::paths::lanes::{LANES, Lanes, from_fn};

/// What one source finds in the core. Its lists are by node, counted from the first of the core.
#[derive(Default)]
struct Found {
    arcs: Vec<DagArc>,
    distances: Vec<f64>,
    paths: Vec<f64>,
    loads: Vec<f64>,
}

pub(super) struct CoreSearch<'a> {
    hierarchy: &'a Hierarchy,
    search: Box<dyn SeededSearch + 'a>,
    /// How many paths each link stands for.
    parallel: TiVec<Slot, f64>,
    /// From all sweeps so far: the traffic of each arc.
    traffic: TiVec<Slot, f64>,
    /// By lane. Apart, each source's numbers take far less room in the cache.
    found: [Found; LANES],
}

impl<'a> CoreSearch<'a> {
    pub fn new(hierarchy: &'a Hierarchy) -> Self {
        let links = &hierarchy.links[hierarchy.rows.slot_count()..];
        let by_slot = || hierarchy.core.edges.iter().map(|&edge| links[usize::from(edge)]);
        let lengths = by_slot().map(|link| link.length).collect();
        Self {
            hierarchy,
            search: dijkstra::with_seeds(&hierarchy.core, lengths, hierarchy.bound),
            parallel: by_slot().map(|link| link.paths).collect(),
            traffic: hierarchy.core.zero_by_slot(),
            found: Default::default(),
        }
    }

    /// Searches for one lane, given the steps by which paths enter the core.
    pub fn count(&mut self, lane: usize, entries: &[Step]) {
        let Hierarchy { eliminated, bound, .. } = *self.hierarchy;
        let node_of = |step: &Step| step.rank - eliminated as u32;
        let seeds = entries.iter().map(|step| (node_of(step), step.distances.0[lane]));
        let seeds: Vec<_> = seeds.filter(|&(_, distance)| distance < bound).collect();
        let dag = self.search.dag_from_seeds(&seeds);
        let Found { arcs, distances, paths, .. } = &mut self.found[lane];
        dag.arcs.clone_into(arcs);
        dag.distances.clone_into(distances);
        paths.clear();
        paths.resize(distances.len(), 0.0);
        for step in entries {
            let node = node_of(step) as usize;
            if step.distances.0[lane] <= distances[node] * TIE {
                paths[node] = step.paths.0[lane];
            }
        }
        for arc in dag.arcs {
            paths[arc.to as usize] += self.parallel[arc.slot] * paths[arc.from as usize];
        }
    }

    /// Puts the results of all lanes together.
    pub fn gather(&self, distances: &mut [Lanes], paths: &mut [Lanes]) {
        for (node, (distances, paths)) in distances.iter_mut().zip(paths).enumerate() {
            *distances = Lanes(from_fn(|lane| self.found[lane].distances[node]));
            *paths = Lanes(from_fn(|lane| self.found[lane].paths[node]));
        }
    }

    /// Passes the loads back along each lane's arcs, and adds their traffic.
    pub fn pass_loads_back(&mut self, all_loads: &mut [Lanes]) {
        for found in &mut self.found {
            found.loads.resize(all_loads.len(), 0.0);
        }
        for (node, lanes) in all_loads.iter().enumerate() {
            for (found, load) in self.found.iter_mut().zip(lanes.0) {
                found.loads[node] = load;
            }
        }
        for Found { arcs, paths, loads, .. } in &mut self.found {
            for arc in arcs.iter().rev() {
                let carried = self.parallel[arc.slot] * loads[arc.to as usize];
                loads[arc.from as usize] += carried;
                self.traffic[arc.slot] += paths[arc.from as usize] * carried;
            }
        }
        for (node, lanes) in all_loads.iter_mut().enumerate() {
            *lanes = Lanes(from_fn(|lane| self.found[lane].loads[node]));
        }
    }

    /// Adds its traffic to that of the core's links.
    pub fn collect(&self, by_link: &mut [f64]) {
        self.hierarchy.core.add_by_edge(&self.traffic, by_link);
    }
}
