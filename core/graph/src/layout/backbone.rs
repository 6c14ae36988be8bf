//! A backbone drawn by its own edges, so that the picture stays steady as its cut moves.
//!
//! Every cut of a ranking holds a part of one spanning forest, the one that the ranking prefers.
//! That forest is drawn once. Each cut then starts from that drawing, and its further edges pull
//! its blocks together.

use super::geometry::{Point, between, distance, mean_length};
use super::guard::Guard;
use super::split::Split;
use super::springs::{self, Model};
use super::{contraction, packing};
use crate::blocks::Blocks;
use crate::{Cancelled, Graph, Progress, random, triangles};

/// A place for each node of a network's spanning forest, with no two edges crossing.
///
/// `guide` is the network's [`layout`](super::layout). Each tree takes the box of its component
/// there, and its branches point about the same way. O(n log n) time for each step.
///
/// # Panics
/// If the graph has a cycle.
pub fn forest_layout(
    forest: &Graph,
    guide: &[[f32; 2]],
    progress: Progress,
) -> Result<Vec<[f32; 2]>, Cancelled> {
    let split = Split::of(forest);
    let mut generator = random::stream(0, "forest layout", 0);
    let drawings = split.draw_each(progress, |tree, nodes, progress| {
        assert_eq!(tree.edge_count() + 1, tree.node_count(), "the graph is no forest");
        let guides = places_of(nodes, guide);
        if nodes.len() <= 2 {
            return Ok(guides);
        }
        let mut points = contraction::draw_tree(tree, guides.clone(), &mut generator, progress)?;
        packing::fit_into(&mut points, &guides);
        Ok(points)
    })?;
    Ok(split.join(&drawings))
}

/// A place for each node of a graph that holds a spanning `forest`, given the [`forest_layout`] of
/// that and its `guide`. A component that is a tree stays as it is.
pub fn backbone_layout(
    graph: &Graph,
    forest: &Graph,
    forest_places: &[[f32; 2]],
    guide: &[[f32; 2]],
    progress: Progress,
) -> Result<Vec<[f32; 2]>, Cancelled> {
    let split = Split::of(graph);
    let drawings = split.draw_each(progress, |component, nodes, progress| {
        let mut points = places_of(nodes, forest_places);
        if component.edge_count() < component.node_count() {
            return Ok(points);
        }
        let guides = places_of(nodes, guide);
        let is_in_tree = |&[u, v]: &[u32; 2]| {
            forest.edge_between(nodes[u as usize], nodes[v as usize]).is_some()
        };
        let in_tree: Vec<bool> = component.edges().iter().map(is_in_tree).collect();
        pull_blocks_together(&component, &in_tree, &mut points, &guides, progress)?;
        packing::fit_into(&mut points, &guides);
        Ok(points)
    })?;
    Ok(split.join(&drawings))
}

fn places_of(nodes: &[u32], places: &[Point]) -> Vec<Point> {
    nodes.iter().map(|&node| places[node as usize]).collect()
}

fn pull_blocks_together(
    graph: &Graph,
    in_tree: &[bool],
    points: &mut [Point],
    guides: &[Point],
    progress: Progress,
) -> Result<(), Cancelled> {
    let blocks = Blocks::of(graph);
    // Where one block holds most nodes, a tree says little about its shape, and the network more.
    let largest = blocks.iter().map(|block| block.nodes.len()).max().unwrap_or(0);
    let likeness = (2.0 * (largest as f32 / points.len() as f32 - 0.3)).clamp(0.0, 1.0);
    // The springs want edges of a length near 1.
    let scale = (points.len() as f32).sqrt();
    for (point, &guide) in points.iter_mut().zip(guides) {
        *point = between(*point, guide, likeness).map(|x| x * scale);
    }

    let mut model = Model::uniform(graph);
    // At full strength, the many edges of a large clique would crush it to a point.
    for (strength, triangles) in model.strengths.iter_mut().zip(triangles::per_edge(graph)) {
        *strength = 1.0 / (1.0 + triangles as f32);
    }
    slacken_shortcuts(&mut model, in_tree, points);
    let bridges: Vec<[u32; 2]> = blocks
        .iter()
        .filter(|block| block.edges.len() == 1)
        .map(|block| [block.nodes[0], block.nodes[1]])
        .collect();
    let guard = (likeness == 0.0 && bridges.len() > 1).then(|| Guard::new(&bridges, &model.masses));
    springs::relax(&model, points, 2 * springs::steps_for(points.len()), guard, progress)
}

/// A few edges between distant branches would fold a large tree up into a hairball, so beyond some
/// length an edge pulls the less the longer it is.
fn slacken_shortcuts(model: &mut Model, in_tree: &[bool], points: &[Point]) {
    /// In mean lengths of the tree's edges.
    const LONGEST_AT_FULL_STRENGTH: f32 = 10.0;
    let tree: Vec<[u32; 2]> = model
        .edges
        .iter()
        .zip(in_tree)
        .filter(|(_, is_in)| **is_in)
        .map(|(ends, _)| *ends)
        .collect();
    let longest = LONGEST_AT_FULL_STRENGTH * mean_length(&tree, points);
    for (edge, &[u, v]) in model.edges.iter().enumerate() {
        let slack = longest / distance(points[u as usize], points[v as usize]);
        if !in_tree[edge] && slack < 1.0 {
            model.strengths[edge] *= slack * slack * slack * slack;
        }
    }
}
