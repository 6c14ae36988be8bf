//! Moving nodes until the pull d² of each edge balances the push 1/d² of each pair.

use super::geometry::{Point, centroid, distance, mean_length};
use super::guard::Guard;
use super::repulsion::{NetForce, Tree};
use crate::{Cancelled, Graph, Progress};

const MOMENTUM: f32 = 0.85;
/// The nodes are at rest once none moves by this fraction of the mean edge length.
const REST: f32 = 1e-3;

/// A connected graph of masses and springs.
pub(super) struct Model {
    pub edges: Vec<[u32; 2]>,
    /// By edge: the factor of its pull.
    pub strengths: Vec<f32>,
    /// By node: the factor of its push.
    pub masses: Vec<f32>,
}

impl Model {
    pub fn uniform(graph: &Graph) -> Self {
        Self {
            edges: graph.edges().to_vec(),
            strengths: vec![1.0; graph.edge_count()],
            masses: vec![1.0; graph.node_count()],
        }
    }
}

/// A large level inherits its shape from the smaller ones, and needs only local changes.
pub(super) fn steps_for(node_count: usize) -> usize {
    (6000 / node_count.isqrt()).clamp(30, 200)
}

/// Improves a drawing. The edges that a guard watches do not come to cross each other.
pub(super) fn relax(
    model: &Model,
    points: &mut [Point],
    steps: usize,
    mut guard: Option<Guard>,
    progress: Progress,
) -> Result<(), Cancelled> {
    let mut tree = Tree::new(&model.masses);
    let mut forces = vec![NetForce::default(); points.len()];
    tree.repel(points, &mut forces);
    scale_to_balance(model, points, &forces);
    let unit = mean_length(&model.edges, points);
    let mut velocities = vec![[0.0f32; 2]; points.len()];
    for step in 0..steps {
        progress.report(step, steps)?;
        tree.repel(points, &mut forces);
        attract(model, points, &mut forces);
        if let Some(guard) = &mut guard {
            guard.survey(points, 4 * step >= 3 * steps);
            guard.repel(&mut forces);
        }
        let speed_limit = unit * (1.0 - step as f32 / steps as f32);
        let mut fastest = 0.0f32;
        for (velocity, net) in velocities.iter_mut().zip(&forces) {
            // Dividing by the stiffness lets leaves move quickly without making hubs oscillate.
            let stiffness = net.stiffness.max(f32::MIN_POSITIVE);
            let wanted = [0, 1].map(|i| MOMENTUM * velocity[i] + net.force[i] / stiffness);
            let speed = distance(wanted, [0.0; 2]);
            *velocity = wanted.map(|v| v * (speed_limit / speed).min(1.0));
            fastest = fastest.max(speed);
        }
        if let Some(guard) = &guard {
            guard.restrain(&mut velocities);
        }
        for (point, velocity) in points.iter_mut().zip(&velocities) {
            *point = [point[0] + velocity[0], point[1] + velocity[1]];
        }
        if fastest < REST * unit {
            break;
        }
    }
    Ok(())
}

/// The energy Σ d³/3 + Σ 1/d is least at the scale where the edges' Σ d³ equals the pairs' Σ 1/d,
/// and that is the sum of position times repulsion (the virial theorem).
fn scale_to_balance(model: &Model, points: &mut [Point], repulsion: &[NetForce]) {
    let [x, y] = centroid(points.iter().copied());
    let work =
        |(at, net): (&Point, &NetForce)| (at[0] - x) * net.force[0] + (at[1] - y) * net.force[1];
    let pushing: f64 = points.iter().zip(repulsion).map(work).map(f64::from).sum();
    let mut pulling = 0.0;
    for (&[u, v], &strength) in model.edges.iter().zip(&model.strengths) {
        let length = f64::from(distance(points[u as usize], points[v as usize]));
        pulling += length * length * length * f64::from(strength);
    }
    // Halving a graph never changes its scale much, whatever the approximate forces say.
    let scale = (pushing / pulling).clamp(0.01, 1000.0).sqrt().sqrt() as f32;
    for point in points {
        *point = point.map(|x| x * scale);
    }
}

fn attract(model: &Model, points: &[Point], forces: &mut [NetForce]) {
    for (ends, strength) in model.edges.iter().zip(&model.strengths) {
        let [u, v] = ends.map(|end| end as usize);
        let pull = strength * distance(points[u], points[v]);
        for (node, other) in [(u, v), (v, u)] {
            forces[node].force[0] += (points[other][0] - points[node][0]) * pull;
            forces[node].force[1] += (points[other][1] - points[node][1]) * pull;
            forces[node].stiffness += 2.0 * pull;
        }
    }
}
