//! Removing one edge at a time: always the one that is no bridge and has the largest ΔCᵢ + ΔCⱼ.
//!
//! A removal can raise the gain only of edges at its two ends; at their common neighbours gains
//! fall. So the queue holds upper bounds, raised at once and lowered when they come to the top.
//! Each edge belongs to its end of higher degree, and only a node's best edge is queued, which
//! makes a change at a hub one pass over an array.

use super::remaining::{Remaining, Triangle};
use super::tournament::{Candidate, Tournament};
use super::{Thinning, connectivity::Connectivity, gain::Clustering};
use crate::index::{Edge, TiVec};
use crate::{Graph, blocks::Blocks, triangles};

/// An edge as its owner keeps it.
#[derive(Clone, Copy)]
struct OwnedEdge {
    /// At least the gain at the other end.
    other_gain: f64,
    /// The triangles that it is still in.
    triangles: u32,
    edge: Edge,
}

/// Where an edge is kept, for as long as it may be removed.
#[derive(Clone, Copy)]
struct Place {
    owner: u32,
    other: u32,
    /// In the owner's list, or [`WITHDRAWN`].
    position: u32,
}

const WITHDRAWN: u32 = u32::MAX;

pub(super) struct Greedy<'a> {
    /// The edges before this one stay. If there are any, they keep each component connected.
    first_removable: Edge,
    remaining: Remaining<'a>,
    connectivity: Connectivity,
    /// By node. Bridges count here, although they are not in `remaining`.
    clustering: Vec<Clustering>,
    /// By node: the removable edges that it owns.
    owned: Vec<Vec<OwnedEdge>>,
    /// By node: its removable edges that neighbours own, and some that are gone.
    unowned: Vec<Vec<Edge>>,
    places: TiVec<Edge, Place>,
    /// Each node's entry is at least as great as every edge that it owns. So a winner whose gain is
    /// up to date is the best edge of all.
    queue: Tournament,
    /// The triangles on the edge being removed.
    broken: Vec<Triangle>,
}

impl<'a> Greedy<'a> {
    pub fn new(graph: &'a Graph, protected: usize) -> Self {
        let count = graph.node_count();
        let per_edge = triangles::per_edge(graph);
        let mut greedy = Self {
            first_removable: Edge::from(protected),
            remaining: Remaining::new(graph),
            connectivity: Connectivity::new(graph),
            clustering: Clustering::of_nodes(graph, &per_edge),
            owned: vec![Vec::new(); count],
            unowned: vec![Vec::new(); count],
            places: TiVec::with_capacity(graph.edge_count()),
            queue: Tournament::new(count),
            broken: Vec::new(),
        };
        for (&[u, v], triangles) in graph.edges().iter().zip(per_edge) {
            let [owner, other] = if graph.degree(u) >= graph.degree(v) { [u, v] } else { [v, u] };
            let owned = &mut greedy.owned[owner as usize];
            let position = owned.len() as u32;
            let edge = greedy.places.push_and_get_key(Place { owner, other, position });
            if edge >= greedy.first_removable {
                owned.push(OwnedEdge { other_gain: f64::INFINITY, triangles, edge });
                greedy.unowned[other as usize].push(edge);
            }
        }
        if protected == 0 {
            for bridge in Blocks::of(graph).iter().filter(|block| block.edges.len() == 1) {
                greedy.withdraw(Edge(bridge.edges[0]));
            }
        }
        for node in graph.nodes() {
            greedy.requeue(node);
        }
        greedy
    }

    /// The edges that would go last make the best certificate: few of them come up for removal.
    fn renew_certificate(&mut self) {
        let mut candidates = Vec::new();
        for (own, owned) in self.clustering.iter().zip(&self.owned) {
            for &OwnedEdge { other_gain, triangles, edge } in owned {
                candidates.push(Candidate { gain: own.gain(triangles) + other_gain, edge });
            }
        }
        candidates.sort_unstable_by(|a, b| a.gain.total_cmp(&b.gain).then(a.edge.cmp(&b.edge)));
        self.connectivity.renew(&self.remaining, candidates.iter().map(|candidate| candidate.edge));
    }

    /// Stops considering an edge, because it is removed or is a bridge. A bridge stays one.
    fn withdraw(&mut self, edge: Edge) -> OwnedEdge {
        self.remaining.drop_edge(edge);
        let Place { owner, position, .. } = self.places[edge];
        let owned = &mut self.owned[owner as usize];
        debug_assert_eq!(owned[position as usize].edge, edge);
        self.places[owned[owned.len() - 1].edge].position = position;
        self.places[edge].position = WITHDRAWN;
        owned.swap_remove(position as usize)
    }

    /// Updates the counts, and the entries of other nodes, for the loss of the edge from `u` to `v`.
    fn account_for(&mut self, u: u32, v: u32, triangles: u32) {
        self.clustering[u as usize].lose_edge(triangles);
        self.clustering[v as usize].lose_edge(triangles);
        for &Triangle { apex, sides } in &self.broken {
            self.clustering[apex as usize].lose_triangle();
            for side in sides.into_iter().filter(|&side| side >= self.first_removable) {
                let Place { owner, position, .. } = self.places[side];
                let owned = &mut self.owned[owner as usize][position as usize];
                owned.triangles -= 1;
                owned.other_gain = f64::INFINITY;
            }
        }
        for end in [u, v] {
            let mut unowned = std::mem::take(&mut self.unowned[end as usize]);
            // `remaining` knows this too, but the places are needed next and so are worth the fetch.
            unowned.retain(|&edge| self.places[edge].position != WITHDRAWN);
            for &edge in &unowned {
                let candidate = self.refresh(edge);
                let owner = self.places[edge].owner;
                if candidate > self.queue.of_node(owner) {
                    self.queue.set(owner, candidate);
                }
            }
            self.unowned[end as usize] = unowned;
        }
    }

    /// An edge with its exact gain.
    fn refresh(&mut self, edge: Edge) -> Candidate {
        let Place { owner, other, position } = self.places[edge];
        let owned = &mut self.owned[owner as usize][position as usize];
        owned.other_gain = self.clustering[other as usize].gain(owned.triangles);
        let own_gain = self.clustering[owner as usize].gain(owned.triangles);
        Candidate { gain: own_gain + owned.other_gain, edge }
    }

    /// Queues a node's best edge, with its exact gain.
    fn requeue(&mut self, node: u32) {
        let own = self.clustering[node as usize];
        let mut best = Candidate::NONE;
        for owned in &mut self.owned[node as usize] {
            let edge = owned.edge;
            let own_gain = own.gain(owned.triangles);
            let at_most = Candidate { gain: own_gain + owned.other_gain, edge };
            if at_most > best {
                let other = self.places[edge].other;
                owned.other_gain = self.clustering[other as usize].gain(owned.triangles);
                let exact = Candidate { gain: own_gain + owned.other_gain, edge };
                debug_assert!(exact <= at_most);
                best = if exact > best { exact } else { best };
            }
        }
        self.queue.set(node, best);
    }
}

impl Thinning for Greedy<'_> {
    fn is_done(&self) -> bool {
        self.queue.winner() == Candidate::NONE
    }

    fn step(&mut self) -> Option<Edge> {
        let winner = self.queue.winner();
        let edge = winner.edge;
        let Place { owner, other, .. } = self.places[edge];
        let mut removed = None;
        if self.remaining.contains(edge) && self.refresh(edge) == winner {
            let triangles = self.withdraw(edge).triangles;
            self.broken.clear();
            if triangles > 0 {
                self.remaining.list_triangles(owner, other, &mut self.broken);
            }
            debug_assert_eq!(self.broken.len(), triangles as usize);
            let has_protected = self.first_removable > Edge(0);
            if has_protected || self.connectivity.can_spare(&self.remaining, edge, &self.broken) {
                self.account_for(owner, other, triangles);
                self.requeue(other);
                removed = Some(edge);
            }
        }
        self.requeue(owner);
        if self.connectivity.needs_renewal() {
            self.renew_certificate();
        }
        removed
    }
}
