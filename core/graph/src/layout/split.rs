//! Drawing a graph one component at a time.

use super::geometry::Point;
use crate::components::Components;
use crate::{Cancelled, Graph, Progress};
use backbone_api::csr::Rows;

/// A graph's nodes and edges by component.
pub(super) struct Split {
    /// Each component's nodes, in increasing order. Their positions here are their numbers within it.
    nodes: Rows<u32>,
    edges: Rows<[u32; 2]>,
}

impl Split {
    pub fn of(graph: &Graph) -> Self {
        let components = Components::of(graph);
        let count = components.sizes.len();
        let component_of = |node: u32| components.of_node[node as usize];
        let nodes = Rows::grouped(count, graph.nodes().map(|node| (component_of(node), node)));
        let mut numbers = vec![0; graph.node_count()];
        for members in nodes.iter() {
            for (number, &node) in (0..).zip(members) {
                numbers[node as usize] = number;
            }
        }
        let within =
            |ends: &[u32; 2]| (component_of(ends[0]), ends.map(|end| numbers[end as usize]));
        Self { edges: Rows::grouped(count, graph.edges().iter().map(within)), nodes }
    }

    /// Gives `draw` each component as a graph of its own, with its nodes in the whole.
    pub fn draw_each(
        &self,
        progress: Progress,
        mut draw: impl FnMut(Graph, &[u32], Progress) -> Result<Vec<Point>, Cancelled>,
    ) -> Result<Vec<Vec<Point>>, Cancelled> {
        let mut drawings = Vec::new();
        let mut done = 0.0;
        for (nodes, edges) in self.nodes.iter().zip(self.edges.iter()) {
            let component = Graph::new(nodes.len(), edges.to_vec(), None)
                .expect("part of a simple graph is simple");
            let share = nodes.len() as f64 / self.nodes.items().len() as f64;
            drawings.push(draw(component, nodes, progress.part(done, done + share))?);
            done += share;
        }
        Ok(drawings)
    }

    /// Each node's place, given the drawing of each component.
    pub fn join(&self, drawings: &[Vec<Point>]) -> Vec<Point> {
        let mut places = vec![[0.0; 2]; self.nodes.items().len()];
        for (&node, &place) in self.nodes.items().iter().zip(drawings.iter().flatten()) {
            places[node as usize] = place;
        }
        places
    }
}
