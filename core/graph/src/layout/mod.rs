//! Drawing a graph in the plane, with the multilevel spring-electrical model (Hu, 2005).

mod coarsening;
mod geometry;
mod packing;
mod repulsion;
mod springs;

use crate::components::Components;
use crate::{Cancelled, Graph, Progress, random};
use geometry::Point;
use rand::RngExt;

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
    let components = Components::of(graph);
    let component_of = |node: u32| components.of_node[node as usize] as usize;
    let mut sizes = vec![0; components.sizes.len()];
    let mut position_in_component = Vec::with_capacity(graph.node_count());
    for node in graph.nodes() {
        position_in_component.push(sizes[component_of(node)]);
        sizes[component_of(node)] += 1;
    }
    let mut edges = vec![Vec::new(); sizes.len()];
    for ends in graph.edges() {
        edges[component_of(ends[0])].push(ends.map(|end| position_in_component[end as usize]));
    }

    let mut generator = random::stream(seed, "layout", 0);
    let mut drawings = Vec::new();
    let mut done = 0.0;
    for (&size, edges) in components.sizes.iter().zip(edges) {
        let component = Graph::new(size, edges, None).expect("part of a simple graph is simple");
        let share = size as f64 / graph.node_count() as f64;
        drawings.push(draw_connected(
            component,
            &mut generator,
            progress.part(done, done + share),
        )?);
        done += share;
    }
    packing::pack(&mut drawings);
    let place = |node| drawings[component_of(node)][position_in_component[node as usize] as usize];
    Ok(graph.nodes().map(place).collect())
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
        let spread = 0.2 * springs::mean_length(&graph, &points);
        let near = |&parent: &u32| {
            points[parent as usize].map(|x| x + spread * generator.random_range(-1.0..1.0))
        };
        points = parents.iter().map(near).collect();
        let share = |graph: &Graph| graph.node_count() as f64 / node_count as f64;
        springs::relax(&finer, &mut points, progress.part(share(&graph), share(&finer)))?;
        graph = finer;
    }
    Ok(points)
}
