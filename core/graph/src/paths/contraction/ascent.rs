//! The first stage of a sweep: the paths that only go up from the sources.

use super::{TIE, hierarchy::Hierarchy};
use crate::paths::lanes::{LANES, Lanes};
use crate::vector::vectorised;

const NONE: u32 = u32::MAX;

/// A node that can be reached by going up, and the shortest such paths. These need not be geodesics.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub rank: u32,
    pub distances: Lanes,
    pub paths: Lanes,
    pub loads: Lanes,
}

pub(super) struct Ascent {
    /// By rising rank.
    pub steps: Vec<Step>,
    /// By rank: its place in `steps`, or [`NONE`].
    places: Vec<u32>,
}

impl Ascent {
    pub fn new(hierarchy: &Hierarchy) -> Self {
        Self { steps: Vec::new(), places: vec![NONE; hierarchy.ranks.len()] }
    }

    #[inline(always)]
    pub fn step_at(&self, rank: usize) -> Option<&Step> {
        self.steps.get(self.places[rank] as usize)
    }

    /// Lists the nodes above the sources.
    pub fn start(&mut self, hierarchy: &Hierarchy, sources: [u32; LANES]) {
        for step in self.steps.drain(..) {
            self.places[step.rank as usize] = NONE;
        }
        let mut ranks = Vec::new();
        let mut waiting = sources.to_vec();
        while let Some(rank) = waiting.pop() {
            if std::mem::replace(&mut self.places[rank as usize], 0) != NONE {
                continue;
            }
            ranks.push(rank);
            if (rank as usize) < hierarchy.eliminated {
                let uppers = hierarchy.links_up(rank as usize).1.iter().map(|link| link.upper);
                waiting.extend(uppers.filter(|&upper| self.places[upper as usize] == NONE));
            }
        }
        ranks.sort_unstable();
        for rank in ranks {
            self.places[rank as usize] = self.steps.len() as u32;
            let nothing = Lanes::default();
            let distances = Lanes::all(f64::INFINITY);
            self.steps.push(Step { rank, distances, paths: nothing, loads: nothing });
        }
        for (lane, source) in sources.into_iter().enumerate() {
            let step = &mut self.steps[self.places[source as usize] as usize];
            step.distances.0[lane] = 0.0;
            step.paths.0[lane] = 1.0;
        }
    }

    /// How many of the steps are at eliminated nodes. The others enter the core.
    pub fn below_core(&self, hierarchy: &Hierarchy) -> usize {
        self.steps.partition_point(|step| (step.rank as usize) < hierarchy.eliminated)
    }
}

vectorised! {
    /// Finds the distances, and then counts the paths that tie with them.
    pub(super) fn climb(ascent: &mut Ascent, hierarchy: &Hierarchy) {
        let below_core = ascent.below_core(hierarchy);
        let Ascent { steps, places } = ascent;
        for place in 0..below_core {
            let Step { rank, distances, .. } = steps[place];
            for link in hierarchy.links_up(rank as usize).1 {
                let upper = &mut steps[places[link.upper as usize] as usize];
                upper.distances = upper.distances.least(distances.plus(link.length));
            }
        }
        for place in 0..below_core {
            let Step { rank, distances, paths, .. } = steps[place];
            for link in hierarchy.links_up(rank as usize).1 {
                let upper = &mut steps[places[link.upper as usize] as usize];
                let limits = upper.distances.times(TIE);
                upper.paths.add(paths.times(link.paths).within(distances.plus(link.length), limits));
            }
        }
    }
}

vectorised! {
    /// Passes the loads of the steps back to the sources, and adds the traffic of the links on the way.
    pub(super) fn pass_loads_down(
        ascent: &mut Ascent,
        hierarchy: &Hierarchy,
        traffic: &mut [f64],
    ) {
        let below_core = ascent.below_core(hierarchy);
        let Ascent { steps, places } = ascent;
        for place in (0..below_core).rev() {
            let Step { rank, distances, paths, mut loads } = steps[place];
            let (first, links) = hierarchy.links_up(rank as usize);
            for (link, traffic) in links.iter().zip(&mut traffic[first..]) {
                let upper = &steps[places[link.upper as usize] as usize];
                let limits = upper.distances.times(TIE);
                let carried = upper.loads.times(link.paths).within(distances.plus(link.length), limits);
                loads.add(carried);
                *traffic += paths.each_times(carried).sum();
            }
            steps[place].loads = loads;
        }
    }
}
