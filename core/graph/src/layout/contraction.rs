//! Drawing a tree without crossings.
//!
//! The tree is contracted level by level (Miller and Reif, 1985): its leaves fold into their
//! neighbours, and every other node of a chain drops out. Undoing either makes no crossing, since a
//! leaf can return close to its neighbour, and a chain's node on the edge that replaced it. Between
//! the levels, springs spread the nodes out under a [`Guard`].

use super::geometry::{Point, between, distance};
use super::guard::Guard;
use super::springs::{self, Model};
use crate::{Cancelled, Graph, Progress, random};
use rand::RngExt;

/// A tree whose nodes and edges each stand for some of the original's.
struct Level {
    tree: Graph,
    /// By edge: how many it stands for.
    hops: Vec<f32>,
    /// By node: how many it stands for, and so keeps room for.
    masses: Vec<f32>,
    /// By node: the centre of those in the guiding drawing.
    guides: Vec<Point>,
}

/// What becomes of a node in the next level, by the numbers of that level.
#[derive(Clone, Copy)]
enum Fate {
    Stays(u32),
    FoldsInto(u32),
    DropsOut { ends: [u32; 2], fraction: f32 },
}

impl Level {
    fn contract(&self) -> (Self, Vec<Fate>) {
        let tree = &self.tree;
        let mut stays: Vec<bool> = tree.nodes().map(|node| tree.degree(node) > 1).collect();
        for node in tree.nodes().filter(|&node| tree.degree(node) == 2) {
            // The neighbours of a node that drops out, or of a leaf, must stay.
            stays[node as usize] = tree.neighbours(node).iter().any(|&end| !stays[end as usize]);
        }
        let mut numbers = vec![0; tree.node_count()];
        let mut count = 0;
        for node in tree.nodes().filter(|&node| stays[node as usize]) {
            numbers[node as usize] = count;
            count += 1;
        }

        let mut edges = Vec::new();
        let mut hops = Vec::new();
        for (ends, &edge_hops) in tree.edges().iter().zip(&self.hops) {
            if ends.iter().all(|&end| stays[end as usize]) {
                edges.push(ends.map(|end| numbers[end as usize]));
                hops.push(edge_hops);
            }
        }
        let mut masses = vec![0.0; count as usize];
        let mut guides = vec![[0.0; 2]; count as usize];
        let mut fates = Vec::new();
        for node in tree.nodes() {
            let mut bequeath = |heir: u32, share: f32| {
                let heir = heir as usize;
                let mass = share * self.masses[node as usize];
                masses[heir] += mass;
                guides[heir] =
                    between(guides[heir], self.guides[node as usize], mass / masses[heir]);
            };
            let neighbour = |position: usize| numbers[tree.neighbours(node)[position] as usize];
            if stays[node as usize] {
                bequeath(numbers[node as usize], 1.0);
                fates.push(Fate::Stays(numbers[node as usize]));
            } else if tree.degree(node) == 1 {
                bequeath(neighbour(0), 1.0);
                fates.push(Fate::FoldsInto(neighbour(0)));
            } else {
                let ends = [0, 1].map(neighbour);
                let halves = [0, 1].map(|side| self.hops[tree.incident_edges(node)[side] as usize]);
                bequeath(ends[0], 0.5);
                bequeath(ends[1], 0.5);
                edges.push(ends);
                hops.push(halves[0] + halves[1]);
                fates.push(Fate::DropsOut { ends, fraction: halves[0] / (halves[0] + halves[1]) });
            }
        }
        let tree = Graph::new(count as usize, edges, None).expect("a contracted tree is a tree");
        (Self { tree, hops, masses, guides }, fates)
    }

    fn model(&self) -> Model {
        // Each of k springs in a row is 1/k as long as the row, and pulls with the square of that.
        let strengths = self.hops.iter().map(|hops| 1.0 / (hops * hops)).collect();
        Model { edges: self.tree.edges().to_vec(), strengths, masses: self.masses.clone() }
    }

    /// For each node, the radius within which its leaves can return without a crossing.
    fn room_for_leaves(&self, points: &[Point], fates: &[Fate]) -> Vec<f32> {
        if self.tree.edge_count() == 0 {
            return vec![self.masses[0].sqrt()];
        }
        let mut leaves = vec![0; points.len()];
        for fate in fates {
            if let Fate::FoldsInto(node) = *fate {
                leaves[node as usize] += 1;
            }
        }
        // Measuring a node's room in full takes linear time, so few get it.
        let is_crowded = |&node: &u32| leaves[node as usize] > fates.len().isqrt() / 4;
        let crowded: Vec<u32> = self.tree.nodes().filter(is_crowded).collect();
        let clearances = Guard::new(self.tree.edges(), &self.masses).clearances(points, &crowded);
        // Below a half, the rooms of two nodes cannot meet.
        clearances.into_iter().map(|clearance| 0.45 * clearance).collect()
    }
}

/// A place for each node of a tree. Branches set out in the directions that they have in `guides`.
pub(super) fn draw_tree(
    tree: Graph,
    guides: Vec<Point>,
    generator: &mut random::Generator,
    progress: Progress,
) -> Result<Vec<Point>, Cancelled> {
    let node_count = tree.node_count();
    let hops = vec![1.0; tree.edge_count()];
    let mut level = Level { tree, hops, masses: vec![1.0; node_count], guides };
    let mut finer_levels = Vec::new();
    while level.tree.node_count() > 2 {
        progress.check()?;
        let (coarser, fates) = level.contract();
        finer_levels.push((std::mem::replace(&mut level, coarser), fates));
    }
    let mut points = vec![[0.0; 2]];
    if let [from, to] = level.guides[..] {
        points.push(heading(from, to, generator).map(|x| x * (node_count as f32).sqrt()));
    }
    while let Some((finer, fates)) = finer_levels.pop() {
        let room = level.room_for_leaves(&points, &fates);
        let mut unfolded = Vec::with_capacity(fates.len());
        for (node, &fate) in finer.tree.nodes().zip(&fates) {
            unfolded.push(match fate {
                Fate::Stays(own) => points[own as usize],
                Fate::DropsOut { ends, fraction } => {
                    between(points[ends[0] as usize], points[ends[1] as usize], fraction)
                }
                Fate::FoldsInto(neighbour) => {
                    let from = finer.guides[finer.tree.neighbours(node)[0] as usize];
                    let direction = heading(from, finer.guides[node as usize], generator);
                    let radius =
                        room[neighbour as usize] * generator.random_range(0.1..1f32).sqrt();
                    [0, 1].map(|axis| points[neighbour as usize][axis] + radius * direction[axis])
                }
            });
        }
        let share = |count: usize| count as f64 / node_count as f64;
        let progress = progress.part(share(points.len()), share(unfolded.len()));
        points = unfolded;
        let model = finer.model();
        let guard = Guard::new(&model.edges, &model.masses);
        let steps = springs::steps_for(points.len());
        springs::relax(&model, &mut points, steps, Some(guard), progress)?;
        level = finer;
    }
    Ok(points)
}

/// About the unit vector from one point to another. It is turned a little at random, since edges
/// that start out on one line would stay there.
fn heading(from: Point, to: Point, generator: &mut random::Generator) -> Point {
    let angle = match distance(from, to) {
        0.0 => generator.random_range(0.0..std::f32::consts::TAU),
        _ => libm::atan2f(to[1] - from[1], to[0] - from[0]) + generator.random_range(-0.3..0.3),
    };
    [libm::cosf(angle), libm::sinf(angle)]
}
