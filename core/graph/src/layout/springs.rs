//! Moving nodes until the pull d² of each edge balances the push 1/d² of each pair.

use super::geometry::{Point, centroid, distance};
use super::repulsion::{NetForce, Tree};
use crate::{Cancelled, Graph, Progress};

const MOMENTUM: f32 = 0.85;
/// The nodes are at rest once none moves by this fraction of the mean edge length.
const REST: f32 = 1e-3;

/// Improves the drawing of a connected graph.
pub(super) fn relax(
    graph: &Graph,
    points: &mut [Point],
    progress: Progress,
) -> Result<(), Cancelled> {
    // A large level inherits its shape from the smaller ones, and needs only local changes.
    let steps = (6000 / points.len().isqrt()).clamp(30, 200);
    let mut tree = Tree::new(points.len());
    let mut forces = vec![NetForce::default(); points.len()];
    tree.repel(points, &mut forces);
    scale_to_balance(graph, points, &forces);
    let unit = mean_length(graph, points);
    let mut velocities = vec![[0.0f32; 2]; points.len()];
    for step in 0..steps {
        progress.report(step, steps)?;
        tree.repel(points, &mut forces);
        attract(graph, points, &mut forces);
        let speed_limit = unit * (1.0 - step as f32 / steps as f32);
        let mut fastest = 0.0f32;
        for ((point, velocity), net) in points.iter_mut().zip(&mut velocities).zip(&forces) {
            // Dividing by the stiffness lets leaves move quickly without making hubs oscillate.
            let stiffness = net.stiffness.max(f32::MIN_POSITIVE);
            let wanted = [0, 1].map(|i| MOMENTUM * velocity[i] + net.force[i] / stiffness);
            let speed = distance(wanted, [0.0; 2]);
            *velocity = wanted.map(|v| v * (speed_limit / speed).min(1.0));
            *point = [point[0] + velocity[0], point[1] + velocity[1]];
            fastest = fastest.max(speed);
        }
        if fastest < REST * unit {
            break;
        }
    }
    Ok(())
}

pub(super) fn mean_length(graph: &Graph, points: &[Point]) -> f32 {
    (lengths(graph, points).sum::<f64>() / graph.edge_count() as f64) as f32
}

fn lengths(graph: &Graph, points: &[Point]) -> impl Iterator<Item = f64> {
    graph.edges().iter().map(|&[u, v]| f64::from(distance(points[u as usize], points[v as usize])))
}

/// The energy Σ d³/3 + Σ 1/d is least at the scale where the edges' Σ d³ equals the pairs' Σ 1/d,
/// and that is the sum of position times repulsion (the virial theorem).
fn scale_to_balance(graph: &Graph, points: &mut [Point], repulsion: &[NetForce]) {
    let [x, y] = centroid(points.iter().copied());
    let work =
        |(at, net): (&Point, &NetForce)| (at[0] - x) * net.force[0] + (at[1] - y) * net.force[1];
    let pushing: f64 = points.iter().zip(repulsion).map(work).map(f64::from).sum();
    let pulling: f64 = lengths(graph, points).map(|d| d * d * d).sum();
    // Halving a graph never changes its scale much, whatever the approximate forces say.
    let scale = (pushing / pulling).clamp(0.01, 1000.0).sqrt().sqrt() as f32;
    for point in points {
        *point = point.map(|x| x * scale);
    }
}

fn attract(graph: &Graph, points: &[Point], forces: &mut [NetForce]) {
    for ends in graph.edges() {
        let [u, v] = ends.map(|end| end as usize);
        let length = distance(points[u], points[v]);
        for (node, other) in [(u, v), (v, u)] {
            forces[node].force[0] += (points[other][0] - points[node][0]) * length;
            forces[node].force[1] += (points[other][1] - points[node][1]) * length;
            forces[node].stiffness += 2.0 * length;
        }
    }
}
