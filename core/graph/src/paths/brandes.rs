//! The traffic from one source, along edges or arcs (Brandes, J. Math. Sociol. 25, 163, 2001).
//!
//! | Brandes | Here |
//! |---|---|
//! | s, and an arc v → w with v ∈ Pₛ(w) | `source`, and `arc.from` → `arc.to` |
//! | σₛᵥ, the geodesics from s to v | `geodesics[v]` |
//! | δₛ•(v), the dependency of s on v | `geodesics[v] * loads[v] - 1`, if all masses are 1 |
//! | σₛᵥ/σₛw · (1 + δₛ•(w)), what an arc adds to δₛ•(v) | `geodesics[v] * loads[w]` |
//! | That, summed over s | `traffic[arc.slot]` |
//!
//! So a node's load is (1 + δ)/σ: what each geodesic to it carries, for that node and all beyond. It
//! is the node's own 1/σ plus the loads of its children, which takes no division for each arc. With
//! masses, the 1 becomes the weight of s times the mass of the node.

use super::count::Count;
use super::dag::{Dag, DagArc};
use crate::index::{Slot, TiSlice};

/// Who is credited with the traffic on an arc.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Credit {
    /// To the edge or arc itself.
    ToEdge,
    /// To the node that the arc leaves, unless the path starts there.
    ToStart,
}

impl Credit {
    /// How often a path counts when all sources are searched.
    pub fn plain(self, leaves_source: bool) -> f64 {
        f64::from(self == Self::ToEdge || !leaves_source)
    }

    /// Twice the distance from the source to the node, or to the middle of the edge, given those of
    /// the arc's ends. The loads divide it by the length of the path.
    ///
    /// A sample would overrate whatever lies near its sources, so there a path counts in proportion
    /// to how far along it the arc is. Seen from its two ends, it counts twice in all (Geisberger,
    /// Sanders and Schultes, ALENEX 2008).
    pub fn scaled(self, start: f64, end: f64) -> f64 {
        start + if self == Self::ToEdge { end } else { start }
    }
}

/// How much a path counts at each of its arcs.
#[derive(Clone, Copy)]
pub(crate) struct Rule {
    pub credit: Credit,
    /// For a sample, the factor on [`Credit::scaled`]. `None` if all sources are searched.
    pub scale: Option<f64>,
}

/// The two passes for one source, whatever search found its arcs.
///
/// Entries for nodes out of reach are left from earlier sources, and never read.
pub(crate) struct Brandes<C> {
    node_count: usize,
    /// By node: σ.
    geodesics: Vec<C>,
    /// By node: its load, which is complete once all arcs out of it have been passed.
    loads: Vec<C>,
}

impl<C: Count> Brandes<C> {
    /// It takes no memory until it is used.
    pub fn new(node_count: usize) -> Self {
        Self { node_count, geodesics: Vec::new(), loads: Vec::new() }
    }

    /// The pass away from the source.
    pub fn count(&mut self, dag: Dag) -> &[C] {
        self.geodesics.resize(self.node_count, C::of(0.0));
        self.loads.resize(self.node_count, C::of(0.0));
        dag.count_geodesics(1.0, &mut self.geodesics);
        &self.geodesics
    }

    /// The pass back. `targets` gives each node in reach, and how many pairs its paths stand for.
    pub fn add_traffic(
        &mut self,
        dag: Dag,
        targets: impl Iterator<Item = (usize, f64)>,
        rule: Rule,
        traffic: &mut TiSlice<Slot, f64>,
    ) {
        let Dag { source, distances, .. } = dag;
        let Some(scale) = rule.scale.filter(|_| !distances.is_empty()) else {
            let credit = |arc: DagArc| rule.credit.plain(arc.from == source);
            return self.pass_back(dag, targets, credit, traffic);
        };
        // No edge is shorter than 1, so only the source's unused load is changed by the floor.
        let per_length = targets.map(|(node, pairs)| (node, pairs / distances[node].max(1.0)));
        let distance = |node: u32| distances[node as usize];
        let credit = |arc: DagArc| scale * rule.credit.scaled(distance(arc.from), distance(arc.to));
        self.pass_back(dag, per_length, credit, traffic);
    }

    /// Compiled once for each way to count, so that neither loop has to ask which it is.
    #[inline(always)]
    fn pass_back(
        &mut self,
        dag: Dag,
        targets: impl Iterator<Item = (usize, f64)>,
        credit: impl Fn(DagArc) -> f64,
        traffic: &mut TiSlice<Slot, f64>,
    ) {
        let geodesics = &self.geodesics[..self.node_count];
        let loads = &mut self.loads[..self.node_count];
        for (node, carried) in targets {
            loads[node] = geodesics[node].dividing(carried);
        }
        for &arc in dag.arcs.iter().rev() {
            let from = arc.from as usize;
            let to = arc.to as usize;
            traffic[arc.slot] += credit(arc) * geodesics[from].times(loads[to]);
            loads[from] = loads[from].plus(loads[to]);
        }
    }
}
