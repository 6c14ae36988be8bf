//! Keeping edges from crossing while nodes move, after Bertault (2000).
//!
//! Two edges without a common end can only come to cross when an end of one touches the other. So it
//! is enough that in each step a node and an edge each close less than half of the gap between them.

use super::geometry::{Point, distance, mean_length, nearest_on};
use super::grid::Grid;
use super::repulsion::NetForce;
use rayon::prelude::*;

/// The part of a gap that each side may close in one step.
const APPROACH: f32 = 0.4;
/// The push between a node and an edge, relative to that between two nodes.
const PUSH: f32 = 0.15;

/// A node that is close to an edge of which it is no end.
struct Encounter {
    node: u32,
    ends: [u32; 2],
    /// How far along the edge its nearest point is.
    fraction: f32,
    /// The unit vector from that point to the node.
    away: Point,
    gap: f32,
}

pub(super) struct Guard<'a> {
    edges: &'a [[u32; 2]],
    masses: &'a [f32],
    /// The ends of the edges.
    nodes: Vec<u32>,
    /// For a node with one edge, the other end. It may swing past that end's other edges.
    pivots: Vec<Option<u32>>,
    /// The last survey found every node and edge that are closer than this.
    reach: f32,
    encounters: Vec<Vec<Encounter>>,
}

impl<'a> Guard<'a> {
    /// A guard of at least one edge.
    pub fn new(edges: &'a [[u32; 2]], masses: &'a [f32]) -> Self {
        let mut degrees = vec![0; masses.len()];
        let mut pivots = vec![None; masses.len()];
        for &[u, v] in edges {
            for (node, other) in [(u as usize, v), (v as usize, u)] {
                degrees[node] += 1;
                pivots[node] = (degrees[node] == 1).then_some(other);
            }
        }
        let nodes = (0..masses.len() as u32).filter(|&node| degrees[node as usize] > 0).collect();
        Self { edges, masses, nodes, pivots, reach: 0.0, encounters: Vec::new() }
    }

    /// Finds the encounters. When `is_settling`, a leaf that stands for several nodes stops swinging,
    /// so that it gets clear of its siblings' edges before it unfolds.
    pub fn survey(&mut self, points: &[Point], is_settling: bool) {
        /// Fewer edges are not worth another thread.
        const CHUNK: usize = 1024;
        let grid = Grid::new(&self.nodes, points);
        let reach = 0.6 * grid.cell_side.min(mean_length(self.edges, points));
        let meet = |edges: &[[u32; 2]]| {
            let mut encounters = Vec::new();
            for &ends in edges {
                let segment = ends.map(|end| points[end as usize]);
                for &node in grid.near(segment, reach).flatten() {
                    let swings = self.pivots[node as usize].is_some_and(|end| ends.contains(&end))
                        && !(is_settling && self.masses[node as usize] > 1.0);
                    if swings || ends.contains(&node) {
                        continue;
                    }
                    let point = points[node as usize];
                    let (nearest, fraction) = nearest_on(segment, point);
                    let gap = distance(nearest, point);
                    if gap < reach && gap > 0.0 {
                        let away = [0, 1].map(|axis| (point[axis] - nearest[axis]) / gap);
                        encounters.push(Encounter { node, ends, fraction, away, gap });
                    }
                }
            }
            encounters
        };
        self.encounters = match self.edges.len() {
            ..=CHUNK => vec![meet(self.edges)],
            _ => self.edges.par_chunks(CHUNK).map(meet).collect(),
        };
        self.reach = reach;
    }

    /// Pushes nodes and edges apart, so that no gap becomes too narrow to move in.
    pub fn repel(&self, forces: &mut [NetForce]) {
        let mass = |node: u32| self.masses[node as usize];
        for &Encounter { node, ends, fraction, away, gap } in self.encounters.iter().flatten() {
            let masses = PUSH * mass(node) * mass(ends[0]).min(mass(ends[1]));
            let gap = gap.max(1e-3 * self.reach);
            let push = masses * (1.0 / (gap * gap) - 1.0 / (self.reach * self.reach));
            let stiffness = 2.0 * masses / (gap * gap * gap);
            for (pushed, share) in [(node, 1.0), (ends[0], fraction - 1.0), (ends[1], -fraction)] {
                let net = &mut forces[pushed as usize];
                net.force = [0, 1].map(|axis| net.force[axis] + share * push * away[axis]);
                net.stiffness += share.abs() * stiffness;
            }
        }
    }

    /// Shortens the moves that could make a crossing.
    pub fn restrain(&self, moves: &mut [Point]) {
        let mut shorten = |node: u32, closing: &dyn Fn(Point) -> f32, gap: f32| {
            let step = &mut moves[node as usize];
            let excess = closing(*step) / (APPROACH * gap);
            if excess > 1.0 {
                *step = step.map(|x| x / excess);
            }
        };
        // Those that the survey did not find are at least its reach apart.
        for &node in &self.nodes {
            shorten(node, &|step| distance(step, [0.0; 2]), self.reach);
        }
        for &Encounter { node, ends, away, gap, .. } in self.encounters.iter().flatten() {
            let along = |step: Point| step[0] * away[0] + step[1] * away[1];
            shorten(node, &|step| -along(step), gap);
            shorten(ends[0], &along, gap);
            shorten(ends[1], &along, gap);
        }
    }

    /// For each node, a distance within which there is no other node, and no edge but its own. It is
    /// right for the nodes of a mass above 1, and as large as can be for those that are `crowded`.
    pub fn clearances(mut self, points: &[Point], crowded: &[u32]) -> Vec<f32> {
        self.survey(points, true);
        let mut clearances = vec![self.reach; points.len()];
        let mut narrow = |node: u32, gap: f32| {
            clearances[node as usize] = clearances[node as usize].min(gap);
        };
        for encounter in self.encounters.iter().flatten() {
            narrow(encounter.node, encounter.gap);
        }
        for ends in self.edges {
            let length = distance(points[ends[0] as usize], points[ends[1] as usize]);
            narrow(ends[0], length);
            narrow(ends[1], length);
        }
        for &node in crowded {
            let point = points[node as usize];
            let gap = |ends: &[u32; 2]| {
                let segment = ends.map(|end| points[end as usize]);
                match ends.contains(&node) {
                    true => distance(segment[0], segment[1]),
                    false => distance(nearest_on(segment, point).0, point),
                }
            };
            clearances[node as usize] = self.edges.iter().map(gap).fold(f32::INFINITY, f32::min);
        }
        clearances
    }
}
