//! The part of a layout that a small picture shows of a network in many pieces.

use backbone_api::Graph;
use netspine_engine::drawing::{Layout, Places};
use netspine_graph::components::Components;

/// The least and the greatest value on each axis.
pub type Bounds = [[f32; 2]; 2];

/// How many of the largest pieces the frame may grow to take in.
const MOST_TRIED: usize = 30;

pub struct Frame {
    pub bounds: Bounds,
    /// By node. A piece is shown whole or not at all.
    pub is_shown: Vec<bool>,
    pub pieces: usize,
}

impl Frame {
    /// The largest piece, with as many of those beside it as leave at most `most_nodes` in view.
    /// There is no frame if all pieces fit, or in a layout in which they are not side by side.
    pub fn of_largest_pieces(graph: &Graph, places: &Places, most_nodes: usize) -> Option<Self> {
        if graph.node_count() <= most_nodes
            || matches!(places.layout, Layout::Coordinates | Layout::Slices)
        {
            return None;
        }
        let components = Components::of(graph);
        let nowhere = [[f32::INFINITY, f32::NEG_INFINITY]; 2];
        let mut boxes = vec![nowhere; components.sizes.len()];
        for node in graph.nodes() {
            let own = &mut boxes[components.of_node[node as usize] as usize];
            *own = union(*own, places.of(node).map(|at| [at, at]));
        }
        let holds = |bounds: Bounds, piece: usize| union(bounds, boxes[piece]) == bounds;
        let within = |bounds: Bounds| (0..boxes.len()).filter(move |&piece| holds(bounds, piece));

        let order = components.by_size();
        let mut bounds = boxes[*order.first()? as usize];
        for &piece in order.iter().take(MOST_TRIED) {
            let grown = union(bounds, boxes[piece as usize]);
            if within(grown).map(|piece| components.sizes[piece]).sum::<usize>() <= most_nodes {
                bounds = grown;
            }
        }
        let pieces = within(bounds).count();
        let is_shown = components.of_node.iter().map(|&piece| holds(bounds, piece as usize));
        (pieces < boxes.len()).then(|| Self { bounds, is_shown: is_shown.collect(), pieces })
    }
}

fn union(first: Bounds, second: Bounds) -> Bounds {
    [0, 1].map(|axis| [first[axis][0].min(second[axis][0]), first[axis][1].max(second[axis][1])])
}
