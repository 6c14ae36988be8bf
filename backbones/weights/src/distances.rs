//! The weighted distance between the two ends of every edge, without a table of all distances.
//!
//! Two searches grow from the ends until their radii add up to the best path found. Each crosses
//! one edge at a time, in order of the distance to the edge's midpoint, so a hub costs only as many
//! steps as it has short edges. A node's search serves all its neighbours of lower degree.

use backbone_api::{Cancelled, Graph, Progress};
use rayon::prelude::*;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::atomic::{AtomicUsize, Ordering};

/// The nodes are dealt into this many tasks.
const TASKS: usize = 64;

/// Exact distances, in parallel, with linear memory for each thread.
pub fn between_ends(graph: &Graph, progress: Progress) -> Result<Vec<f64>, Cancelled> {
    let links = Links::shortest_first(graph, progress)?;
    let done = AtomicUsize::new(0);
    let task = |first: usize| {
        let (mut near, mut far) = (Dijkstra::new(&links), Dijkstra::new(&links));
        let mut found = Vec::new();
        for u in graph.nodes().skip(first).step_by(TASKS) {
            near.restart(u);
            // The steps that `near` is ahead of all the searches from its neighbours together.
            let mut lead = 0isize;
            let lesser = |&(v, _): &(u32, usize)| (graph.degree(v), v) < (graph.degree(u), u);
            for (v, edge) in graph.links(u).filter(lesser) {
                progress.check()?;
                far.restart(v);
                let mut best = near.distances[v as usize].min(1.0 / graph.weight(edge));
                while near.radius() + far.radius() < best {
                    let (search, other) =
                        if lead < 0 { (&mut near, &far) } else { (&mut far, &near) };
                    let reached = search.step();
                    best = best.min(search.distances[reached] + other.distances[reached]);
                    lead += if lead < 0 { 1 } else { -1 };
                }
                found.push((edge, best));
            }
        }
        progress.report(done.fetch_add(1, Ordering::Relaxed) + 1, TASKS)?;
        Ok(found)
    };
    let found: Vec<_> = (0..TASKS).into_par_iter().map(task).collect::<Result<_, Cancelled>>()?;
    let mut distances = vec![0.0; graph.edge_count()];
    for (edge, distance) in found.into_iter().flatten() {
        distances[edge] = distance;
    }
    Ok(distances)
}

/// The length and far end of each node's edges, each node's closed by one of infinite length.
struct Links {
    starts: Vec<u32>,
    links: Vec<(f64, u32)>,
}

impl Links {
    fn shortest_first(graph: &Graph, progress: Progress) -> Result<Self, Cancelled> {
        let (mut starts, mut links) = (Vec::new(), Vec::new());
        for node in graph.nodes() {
            progress.check()?;
            let start = links.len();
            starts.push(start as u32);
            links.extend(graph.links(node).map(|(end, edge)| (1.0 / graph.weight(edge), end)));
            links[start..].sort_by(|a, b| a.0.total_cmp(&b.0));
            links.push((f64::INFINITY, node));
        }
        Ok(Self { starts, links })
    }
}

struct Dijkstra<'a> {
    links: &'a Links,
    /// The length of the best path so far to each node.
    distances: Vec<f64>,
    reached: Vec<u32>,
    /// The next link of each reached node: the bits of the distance to its midpoint, which sort as
    /// the distance does, then the node and the link.
    frontier: BinaryHeap<Reverse<(u64, u32, u32)>>,
}

impl<'a> Dijkstra<'a> {
    fn new(links: &'a Links) -> Self {
        let distances = vec![f64::INFINITY; links.starts.len()];
        Self { links, distances, reached: Vec::new(), frontier: BinaryHeap::new() }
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
        self.reach(end, self.distances[node as usize] + length);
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
        self.distances[node as usize] + self.links.links[link as usize].0 / 2.0
    }
}
