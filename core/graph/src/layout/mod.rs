//! Drawing a graph in the plane, with the multilevel spring-electrical model (Hu, 2005).
//!
//! A backbone's own layout has two further stages.
//!
//! 1. **The forest** (`contraction.rs`). Kruskal's method over a ranking gives one spanning forest,
//!    and every cut's own forest is a part of it. Each tree is contracted to a point, and unfolded
//!    again under springs. A node that stands for many has their mass, and so keeps room for them.
//!    No step makes a crossing: a node and an edge may each close only two fifths of the gap
//!    between them (`guard.rs`).
//! 2. **The cut** (`backbone.rs`). Its further edges pull on that drawing, each with 1/(1 + its
//!    triangles), so that large cliques are not crushed. An edge between distant branches hardly
//!    pulls, or a few would fold the tree into a hairball. As the largest block grows from 30% to
//!    80% of a component, the start shifts from the forest's drawing to the network's.
//!
//! Both are functions of the ranking and the cut alone, so the command line draws what the
//! workbench does. Each component keeps its box in the network's layout.

mod backbone;
mod coarsening;
mod contraction;
mod geometry;
mod grid;
mod guard;
mod packing;
mod polygon;
mod repulsion;
mod split;
mod springs;

pub use backbone::{backbone_layout, forest_layout};
#[doc(hidden)]
pub use polygon::Polygons;

use crate::{Cancelled, Graph, Progress, random};
use geometry::{Point, mean_length};
use rand::RngExt;
use split::Split;
use springs::Model;

/// A place in the unit square for each node. Weights play no part.
///
/// Each component is merged down to a single edge and unfolded again level by level, with edges
/// pulling and all nodes pushing one another (Barnes and Hut, 1986). The components are then packed
/// side by side, each with an area that grows with its nodes. Both axes have the same scale, and
/// the drawing is centred. O(n log n + m) time for each step, in parallel, and linear memory.
///
/// ```
/// use netspine_graph::{Graph, Progress, layout::layout};
/// let path = Graph::new(3, vec![[0, 1], [1, 2]], None)?;
/// let places = layout(&path, 1, Progress::none())?;
/// assert!((places[1][0] - 0.5).abs() < 0.01 && (places[0][0] - places[2][0]).abs() > 0.99);
/// # Ok::<(), backbone_api::Error>(())
/// ```
pub fn layout(graph: &Graph, seed: u64, progress: Progress) -> Result<Vec<[f32; 2]>, Cancelled> {
    let split = Split::of(graph);
    let mut generator = random::stream(seed, "layout", 0);
    let mut drawings = split.draw_each(progress, |component, _, progress| {
        draw_connected(component, &mut generator, progress)
    })?;
    packing::pack(&mut drawings);
    Ok(split.join(&drawings))
}

fn draw_connected(
    mut graph: Graph,
    generator: &mut random::Generator,
    progress: Progress,
) -> Result<Vec<Point>, Cancelled> {
    let node_count = graph.node_count();
    let mut levels = Vec::new();
    while graph.node_count() > 2 {
        progress.check()?;
        let (coarser, parents) = coarsening::halve(&graph, generator);
        levels.push((std::mem::replace(&mut graph, coarser), parents));
    }
    let mut points: Vec<Point> = graph.nodes().map(|node| [node as f32, 0.0]).collect();
    while let Some((finer, parents)) = levels.pop() {
        let spread = 0.2 * mean_length(graph.edges(), &points);
        let near = |&parent: &u32| {
            points[parent as usize].map(|x| x + spread * generator.random_range(-1.0..1.0))
        };
        points = parents.iter().map(near).collect();
        let share = |graph: &Graph| graph.node_count() as f64 / node_count as f64;
        let steps = springs::steps_for(points.len());
        let progress = progress.part(share(&graph), share(&finer));
        springs::relax(&Model::uniform(&finer), &mut points, steps, None, progress)?;
        graph = finer;
    }
    Ok(points)
}
