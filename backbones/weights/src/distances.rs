//! The weighted distance between the two ends of every edge or arc, without a table of all distances.
//!
//! Two searches grow from the ends until their radii rule out a better path than the best found. Each
//! crosses one edge at a time, in order of the distance to the edge's midpoint, so a hub costs only as
//! many steps as it has short edges. A node's search serves all its neighbours of lower degree. Of
//! the two searches for an arc, that from its target runs against the arcs.

use backbone_api::{Cancelled, Digraph, Graph, Progress};
use rayon::prelude::*;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::marker::PhantomData;
use std::sync::atomic::{AtomicUsize, Ordering};

/// The nodes are dealt into this many tasks.
const TASKS: usize = 64;

/// How the length of a path follows from those of its edges, none of which is negative.
pub trait PathLength {
    /// The length of two paths end to end.
    fn joined(first: f64, second: f64) -> f64;

    /// The length of either half of an edge.
    fn half(length: f64) -> f64;
}

/// Lengths add up.
pub struct Sum;

impl PathLength for Sum {
    fn joined(first: f64, second: f64) -> f64 {
        first + second
    }

    fn half(length: f64) -> f64 {
        length / 2.0
    }
}

/// A path is as long as its longest edge.
pub struct LongestEdge;

impl PathLength for LongestEdge {
    fn joined(first: f64, second: f64) -> f64 {
        first.max(second)
    }

    fn half(length: f64) -> f64 {
        length
    }
}

/// Exact distances, in parallel, with linear memory for each thread.
pub fn between_ends(
    graph: &Graph,
    lengths: &[f64],
    progress: Progress,
) -> Result<Vec<f64>, Cancelled> {
    let links =
        Links::shortest_first(graph.node_count(), |node| graph.links(node), lengths, progress)?;
    let rank = |node| (graph.degree(node), node);
    let lesser = |u| graph.links(u).filter(move |&(v, _)| rank(v) < rank(u));
    let mut distances = lengths.to_vec();
    shorten::<Sum, _>(&mut distances, &links, &links, lesser, progress)?;
    Ok(distances)
}

/// Like [`between_ends`], from the source of each arc to its target.
pub fn along_arcs<P: PathLength>(
    digraph: &Digraph,
    lengths: &[f64],
    progress: Progress,
) -> Result<Vec<f64>, Cancelled> {
    let count = digraph.node_count();
    let forwards = Links::shortest_first(count, |node| digraph.out_links(node), lengths, progress)?;
    let backwards = Links::shortest_first(count, |node| digraph.in_links(node), lengths, progress)?;
    let mut distances = lengths.to_vec();

    // The way through one hub is often the best. Then the searches have only to rule out a better.
    let traffic = |node| digraph.in_strength(node).min(digraph.out_strength(node));
    if let Some(hub) = digraph.nodes().max_by(|&u, &v| traffic(u).total_cmp(&traffic(v))) {
        let to_hub = Dijkstra::<P>::new(&backwards).all_distances(hub, progress)?;
        let from_hub = Dijkstra::<P>::new(&forwards).all_distances(hub, progress)?;
        for (distance, &[source, target]) in distances.iter_mut().zip(digraph.arcs()) {
            *distance = distance.min(P::joined(to_hub[source as usize], from_hub[target as usize]));
        }
    }

    let rank = |node| (digraph.out_degree(node) + digraph.in_degree(node), node);
    let lesser_targets = |u| digraph.out_links(u).filter(move |&(v, _)| rank(v) < rank(u));
    let lesser_sources = |u| digraph.in_links(u).filter(move |&(v, _)| rank(v) < rank(u));
    shorten::<P, _>(
        &mut distances,
        &forwards,
        &backwards,
        lesser_targets,
        progress.part(0.0, 0.5),
    )?;
    shorten::<P, _>(
        &mut distances,
        &backwards,
        &forwards,
        lesser_sources,
        progress.part(0.5, 1.0),
    )?;
    Ok(distances)
}

/// Lowers to the distance between its ends the entry of each edge that `lesser` gives for some node.
/// That node is searched along `near_links`, and the edge's other end along `far_links`.
fn shorten<P: PathLength, L: Iterator<Item = (u32, usize)>>(
    distances: &mut [f64],
    near_links: &Links,
    far_links: &Links,
    lesser: impl Fn(u32) -> L + Sync,
    progress: Progress,
) -> Result<(), Cancelled> {
    let done = AtomicUsize::new(0);
    let task = |first: usize| {
        let mut near = Dijkstra::<P>::new(near_links);
        let mut far = Dijkstra::<P>::new(far_links);
        let mut found = Vec::new();
        for u in (first as u32..near_links.starts.len() as u32).step_by(TASKS) {
            near.restart(u);
            // The steps that `near` is ahead of all the searches from its neighbours together.
            let mut lead = 0isize;
            for (v, edge) in lesser(u) {
                progress.check()?;
                far.restart(v);
                let mut best = near.distances[v as usize].min(distances[edge]);
                while P::joined(near.radius(), far.radius()) < best {
                    let (search, other) =
                        if lead < 0 { (&mut near, &far) } else { (&mut far, &near) };
                    let reached = search.step();
                    best = best.min(P::joined(search.distances[reached], other.distances[reached]));
                    lead += if lead < 0 { 1 } else { -1 };
                }
                found.push((edge, best));
            }
        }
        progress.report(done.fetch_add(1, Ordering::Relaxed) + 1, TASKS)?;
        Ok(found)
    };
    let found: Vec<_> = (0..TASKS).into_par_iter().map(task).collect::<Result<_, Cancelled>>()?;
    for (edge, distance) in found.into_iter().flatten() {
        distances[edge] = distance;
    }
    Ok(())
}

/// The length and far end of each node's edges, each node's closed by one of infinite length.
struct Links {
    starts: Vec<u32>,
    links: Vec<(f64, u32)>,
}

impl Links {
    fn shortest_first<L: Iterator<Item = (u32, usize)>>(
        node_count: usize,
        links_of: impl Fn(u32) -> L,
        lengths: &[f64],
        progress: Progress,
    ) -> Result<Self, Cancelled> {
        let mut starts = Vec::new();
        let mut links = Vec::new();
        for node in 0..node_count as u32 {
            progress.check()?;
            let start = links.len();
            starts.push(start as u32);
            links.extend(links_of(node).map(|(end, edge)| (lengths[edge], end)));
            links[start..].sort_by(|a, b| a.0.total_cmp(&b.0));
            links.push((f64::INFINITY, node));
        }
        Ok(Self { starts, links })
    }
}

struct Dijkstra<'a, P> {
    links: &'a Links,
    /// The length of the best path so far to each node.
    distances: Vec<f64>,
    reached: Vec<u32>,
    /// The next link of each reached node: the bits of the distance to its midpoint, which sort as
    /// the distance does, then the node and the link.
    frontier: BinaryHeap<Reverse<(u64, u32, u32)>>,
    path_length: PhantomData<P>,
}

impl<'a, P: PathLength> Dijkstra<'a, P> {
    fn new(links: &'a Links) -> Self {
        let distances = vec![f64::INFINITY; links.starts.len()];
        Self {
            links,
            distances,
            reached: Vec::new(),
            frontier: BinaryHeap::new(),
            path_length: PhantomData,
        }
    }

    fn all_distances(mut self, source: u32, progress: Progress) -> Result<Vec<f64>, Cancelled> {
        self.restart(source);
        while self.radius().is_finite() {
            progress.check()?;
            self.step();
        }
        Ok(self.distances)
    }

    fn restart(&mut self, source: u32) {
        for node in self.reached.drain(..) {
            self.distances[node as usize] = f64::INFINITY;
        }
        self.frontier.clear();
        self.reach(source, 0.0);
    }

    /// Every edge with its midpoint closer than this has been crossed.
    fn radius(&self) -> f64 {
        self.frontier.peek().map_or(f64::INFINITY, |next| f64::from_bits(next.0.0))
    }

    /// Crosses the next edge, and returns the node that it leads to.
    fn step(&mut self) -> usize {
        let Reverse((midpoint, node, link)) = self.frontier.pop().expect("the radius is finite");
        // A node that was reached again by a shorter path has a newer entry.
        if midpoint != self.midpoint(node, link).to_bits() {
            return node as usize;
        }
        self.queue(node, link + 1);
        let (length, end) = self.links.links[link as usize];
        self.reach(end, P::joined(self.distances[node as usize], length));
        end as usize
    }

    fn reach(&mut self, node: u32, distance: f64) {
        if distance < self.distances[node as usize] {
            self.distances[node as usize] = distance;
            self.reached.push(node);
            self.queue(node, self.links.starts[node as usize]);
        }
    }

    fn queue(&mut self, node: u32, link: u32) {
        let midpoint = self.midpoint(node, link);
        if midpoint.is_finite() {
            self.frontier.push(Reverse((midpoint.to_bits(), node, link)));
        }
    }

    fn midpoint(&self, node: u32, link: u32) -> f64 {
        P::joined(self.distances[node as usize], P::half(self.links.links[link as usize].0))
    }
}
