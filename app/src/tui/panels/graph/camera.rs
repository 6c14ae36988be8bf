//! Which part of the layout is in view.

use super::frame::Bounds;
use backbone_api::Graph;
use netspine_engine::drawing::{Layout, Places};
use serde::{Deserialize, Serialize};
use std::hash::{Hash, Hasher};

const MOST_ZOOM: i32 = 24;

/// A terminal is wider than a layout, which may be stretched this much to use the room.
const MOST_STRETCH: f32 = 2.2;
const MOST_MAP_STRETCH: f32 = 1.3;

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize, Hash)]
pub struct Camera {
    /// Each level magnifies by √2.
    level: i32,
    centre: Centre,
}

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
enum Centre {
    #[default]
    Middle,
    Node(u32),
    /// The highlighted nodes, at the level that fits them. Their places may not be known yet.
    Highlight,
    Place([f32; 2]),
}

impl Hash for Centre {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        std::mem::discriminant(self).hash(hasher);
        match self {
            Self::Middle | Self::Highlight => {}
            Self::Node(node) => node.hash(hasher),
            Self::Place(place) => place.map(f32::to_bits).hash(hasher),
        }
    }
}

impl Camera {
    pub fn magnification(&self) -> f32 {
        2f32.powf(self.level as f32 / 2.0)
    }

    /// Keeps a node in the middle whenever the whole network is not in view.
    pub fn follow(&mut self, node: u32) {
        self.centre = Centre::Node(node);
    }

    /// The same view of another slice, in which the node that it follows has this number, if any.
    pub fn renumbered(self, node: Option<u32>) -> Self {
        match self.centre {
            Centre::Node(_) => Self { centre: node.map_or(Centre::Middle, Centre::Node), ..self },
            _ => self,
        }
    }

    pub fn on_highlight() -> Self {
        Self { level: 0, centre: Centre::Highlight }
    }

    /// The same view, with a level and a centre of its own.
    pub fn settled(self, places: &Places, highlight: &[u32]) -> Self {
        /// The view is at least this many times as wide as the highlight.
        const SURROUNDINGS: f32 = 2.0;
        let points =
            || highlight.iter().filter(|&&node| places.has(node)).map(|&node| places.of(node));
        if !matches!(self.centre, Centre::Highlight) || points().next().is_none() {
            return self;
        }
        let low =
            [0, 1].map(|axis| points().map(|point| point[axis]).fold(f32::INFINITY, f32::min));
        let high =
            [0, 1].map(|axis| points().map(|point| point[axis]).fold(f32::NEG_INFINITY, f32::max));
        let times = |axis: usize| {
            (places.bounds[axis][1] - places.bounds[axis][0]) / (high[axis] - low[axis])
        };
        let level = 2.0 * (times(0).min(times(1)) / SURROUNDINGS).log2();
        let centre = Centre::Place([0, 1].map(|axis| low[axis].midpoint(high[axis])));
        Self { level: (level as i32).clamp(0, MOST_ZOOM), centre }
    }

    /// From the whole, it goes towards the selected node, or else to where most nodes are.
    /// The key may come before the places are known, and must not be lost.
    pub fn zoom(&mut self, step: isize, selected: Option<u32>, places: Option<&Places>) {
        self.level = (self.level + step.signum() as i32).clamp(0, MOST_ZOOM);
        self.centre = match (self.centre, selected) {
            _ if self.level == 0 => Centre::Middle,
            (Centre::Middle | Centre::Highlight, Some(node)) => Centre::Node(node),
            (Centre::Middle | Centre::Highlight, None) => {
                let median = |places| Centre::Place([0, 1].map(|axis| median(places, axis)));
                places.map_or(self.centre, median)
            }
            (centre, _) => centre,
        };
    }

    pub fn pan(&mut self, places: &Places, axis: usize, step: isize) {
        let mut place = self.place(places);
        place[axis] =
            (place[axis] + step.clamp(-4, 4) as f32 / 8.0 / self.magnification()).clamp(0.0, 1.0);
        self.centre = Centre::Place(place);
    }

    /// The place in the middle of the view.
    pub fn place(&self, places: &Places) -> [f32; 2] {
        match self.centre {
            Centre::Place(place) => place,
            Centre::Node(node)
                if self.level > 0 && (node as usize) < places.points.len() && places.has(node) =>
            {
                places.of(node)
            }
            _ => places.bounds.map(|[low, high]| (low + high) / 2.0),
        }
    }

    /// The best-connected node near the middle of the view, or else the nearest.
    pub fn central_node(&self, places: &Places, graph: &Graph) -> Option<u32> {
        let [x, y] = self.place(places);
        let remoteness = |node: u32| {
            let [node_x, node_y] = places.of(node);
            ((node_x - x).hypot(node_y - y) * self.magnification()).max(0.15)
        };
        graph.nodes().filter(|&node| places.has(node)).min_by(|&a, &b| {
            remoteness(a).total_cmp(&remoteness(b)).then(graph.degree(b).cmp(&graph.degree(a)))
        })
    }

    /// The map from the layout to a canvas of this many dots. A frame takes the place of the whole.
    pub fn projection(
        &self,
        places: &Places,
        frame: Option<Bounds>,
        size: [f32; 2],
    ) -> impl Fn([f32; 2]) -> [f32; 2] + use<> {
        let middle = |bounds: Bounds| bounds.map(|[low, high]| low.midpoint(high));
        let centre = frame.map_or_else(|| self.place(places), middle);
        let extent = frame.unwrap_or(places.bounds).map(|[low, high]| (high - low).max(1e-3));
        let fit = [0, 1].map(|axis| (size[axis] - 4.0).max(1.0) / extent[axis]);
        let stretch =
            if places.layout == Layout::Coordinates { MOST_MAP_STRETCH } else { MOST_STRETCH };
        let scale =
            [0, 1].map(|axis| fit[axis].min(stretch * fit[1 - axis]) * self.magnification());
        move |place| {
            [0, 1].map(|axis| (place[axis] - centre[axis]) * scale[axis] + size[axis] / 2.0)
        }
    }
}

fn median(places: &Places, axis: usize) -> f32 {
    let mut values: Vec<f32> =
        places.points.iter().map(|point| point[axis]).filter(|at| !at.is_nan()).collect();
    match values.len() {
        0 => 0.5,
        count => *values.select_nth_unstable_by(count / 2, f32::total_cmp).1,
    }
}
