//! The push of every node on every other, with distant groups taken as one body.

use super::geometry::{BoundingBox, Point, distance};
use rayon::prelude::*;
use std::ops::Range;

/// The nodes of a leaf share one walk of the tree, and fill whole vector registers.
const LEAF: usize = 16;
/// A cell counts as one body if its radius is less than this fraction of its distance.
const OPENING: f32 = 0.8;
/// Added to cubed distances, so that a node does not push itself.
const SOFTENING: f32 = 1e-4;

/// The force on a node, and how quickly it changes as the node moves.
#[derive(Clone, Copy, Default)]
pub(super) struct NetForce {
    pub force: Point,
    pub stiffness: f32,
}

#[derive(Clone, Copy)]
struct Body {
    point: Point,
    mass: f32,
    node: u32,
}

struct Cell {
    centre: Point,
    mass: f32,
    radius: f32,
    bodies: Range<usize>,
    /// The first cell that is not within this one.
    next: usize,
}

/// A k-d tree, with each cell stored before its two halves.
pub(super) struct Tree {
    bodies: Vec<Body>,
    cells: Vec<Cell>,
}

impl Tree {
    pub fn new(masses: &[f32]) -> Self {
        let body = |(node, &mass)| Body { point: [0.0; 2], mass, node };
        let bodies = (0..).zip(masses).map(body).collect();
        Self { bodies, cells: Vec::new() }
    }

    /// Sets each node's force to the sum of forces mm′/d² from all the others.
    pub fn repel(&mut self, points: &[Point], forces: &mut [NetForce]) {
        for body in &mut self.bodies {
            body.point = points[body.node as usize];
        }
        self.cells.clear();
        self.split(0..points.len());
        let leaves: Vec<&Cell> = self.cells.iter().filter(|c| c.bodies.len() <= LEAF).collect();
        // Handing a small graph to other threads costs more than it saves.
        let on_leaves: Vec<[NetForce; LEAF]> = if leaves.len() < 128 {
            leaves.iter().map(|leaf| self.forces_on(leaf)).collect()
        } else {
            leaves.par_iter().map(|leaf| self.forces_on(leaf)).collect()
        };
        for (body, &net) in self.bodies.iter().zip(on_leaves.as_flattened()) {
            forces[body.node as usize] = NetForce {
                force: net.force.map(|x| x * body.mass),
                stiffness: net.stiffness * body.mass,
            };
        }
    }

    /// Splits at multiples of `LEAF`, so that every leaf but the last is full.
    fn split(&mut self, range: Range<usize>) {
        let bodies = &mut self.bodies[range.clone()];
        let points = || bodies.iter().map(|body| body.point);
        let (centre, mass) = centre_of_mass(bodies);
        let BoundingBox { low, size } = BoundingBox::of(points());
        let reach = [0, 1].map(|i| (centre[i] - low[i]).max(low[i] + size[i] - centre[i]));
        let radius = distance(reach, [0.0; 2]);
        let cell = self.cells.len();
        self.cells.push(Cell { centre, mass, radius, bodies: range.clone(), next: 0 });
        if bodies.len() > LEAF {
            let axis = usize::from(size[1] > size[0]);
            let half = bodies.len().div_ceil(LEAF) / 2 * LEAF;
            bodies.select_nth_unstable_by(half, |a, b| a.point[axis].total_cmp(&b.point[axis]));
            self.split(range.start..range.start + half);
            self.split(range.start + half..range.end);
        }
        self.cells[cell].next = self.cells.len();
    }

    fn forces_on(&self, leaf: &Cell) -> [NetForce; LEAF] {
        let mut xs = [0.0; LEAF];
        let mut ys = [0.0; LEAF];
        for (lane, body) in self.bodies[leaf.bodies.clone()].iter().enumerate() {
            xs[lane] = body.point[0];
            ys[lane] = body.point[1];
        }
        let mut along_x = [0.0; LEAF];
        let mut along_y = [0.0; LEAF];
        let mut stiffness = [0.0; LEAF];
        let mut push_from = |[x, y]: Point, mass: f32| {
            for lane in 0..LEAF {
                let dx = xs[lane] - x;
                let dy = ys[lane] - y;
                let squared = dx * dx + dy * dy;
                let strength = mass / (squared * squared.sqrt() + SOFTENING);
                along_x[lane] += dx * strength;
                along_y[lane] += dy * strength;
                stiffness[lane] += if squared > 0.0 { 2.0 * strength } else { 0.0 };
            }
        };
        let mut position = 0;
        while let Some(cell) = self.cells.get(position) {
            if cell.radius < OPENING * (distance(cell.centre, leaf.centre) - leaf.radius) {
                push_from(cell.centre, cell.mass);
                position = cell.next;
                continue;
            }
            if cell.bodies.len() <= LEAF {
                for body in &self.bodies[cell.bodies.clone()] {
                    push_from(body.point, body.mass);
                }
            }
            position += 1;
        }
        std::array::from_fn(|i| NetForce {
            force: [along_x[i], along_y[i]],
            stiffness: stiffness[i],
        })
    }
}

fn centre_of_mass(bodies: &[Body]) -> (Point, f32) {
    let mut moments = [0.0; 2];
    let mut total = 0.0;
    for body in bodies {
        let mass = f64::from(body.mass);
        moments = [0, 1].map(|axis| moments[axis] + mass * f64::from(body.point[axis]));
        total += mass;
    }
    (moments.map(|moment| (moment / total) as f32), total as f32)
}

#[cfg(test)]
mod tests {
    use super::*;
    use rand::RngExt;

    #[test]
    fn forces_are_close_to_the_sum_over_all_pairs() {
        let mut generator = crate::random::stream(0, "points", 0);
        let points: Vec<Point> =
            (0..3001).map(|_| [(); 2].map(|()| generator.random_range(0.0..100.0))).collect();
        let mut forces = vec![NetForce::default(); points.len()];
        Tree::new(&vec![1.0; points.len()]).repel(&points, &mut forces);
        let mut error = 0.0;
        let mut total = 0.0;
        for (&point, net) in points.iter().zip(forces) {
            let push = |from: &Point, i: usize| {
                (point[i] - from[i]) / (distance(point, *from).powi(3) + SOFTENING)
            };
            let exact = [0, 1].map(|i| points.iter().map(|from| push(from, i)).sum());
            error += distance(exact, net.force);
            total += distance(exact, [0.0; 2]);
        }
        assert!(error < 0.02 * total, "{error} of {total}");
    }
}
