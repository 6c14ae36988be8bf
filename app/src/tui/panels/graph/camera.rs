//! Which part of the layout is in view.

use backbone_api::Graph;
use netspine_engine::{Key, KeyPart};
use serde::{Deserialize, Serialize};

const MOST_ZOOM: i32 = 24;

/// A terminal is wider than a layout, which may be stretched this much to use the room.
const MOST_STRETCH: f32 = 2.0;

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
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
    Place([f32; 2]),
}

impl KeyPart for Camera {
    fn add_to(&self, key: Key) -> Key {
        let key = key.with(f64::from(self.level));
        match self.centre {
            Centre::Middle => key.with("middle"),
            Centre::Node(node) => key.with("node").with(node),
            Centre::Place([x, y]) => key.with("place").with(f64::from(x)).with(f64::from(y)),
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

    pub fn zoom(&mut self, step: isize, selected: Option<u32>) {
        if let (Centre::Middle, Some(node)) = (self.centre, selected) {
            self.follow(node);
        }
        self.level = (self.level + step.signum() as i32).clamp(0, MOST_ZOOM);
    }

    pub fn pan(&mut self, layout: &[[f32; 2]], axis: usize, step: isize) {
        let mut place = self.place(layout);
        place[axis] =
            (place[axis] + step.clamp(-4, 4) as f32 / 8.0 / self.magnification()).clamp(0.0, 1.0);
        self.centre = Centre::Place(place);
    }

    fn place(&self, layout: &[[f32; 2]]) -> [f32; 2] {
        match self.centre {
            Centre::Place(place) => place,
            Centre::Node(node) if self.level > 0 && (node as usize) < layout.len() => {
                layout[node as usize]
            }
            _ => bounds(layout).map(|[low, high]| (low + high) / 2.0),
        }
    }

    /// The best-connected node near the middle of the view, or else the nearest.
    pub fn central_node(&self, layout: &[[f32; 2]], graph: &Graph) -> Option<u32> {
        let [x, y] = self.place(layout);
        let remoteness = |node: u32| {
            let [node_x, node_y] = layout[node as usize];
            ((node_x - x).hypot(node_y - y) * self.magnification()).max(0.15)
        };
        graph.nodes().min_by(|&a, &b| {
            remoteness(a).total_cmp(&remoteness(b)).then(graph.degree(b).cmp(&graph.degree(a)))
        })
    }

    /// Each node's place on a canvas of this many dots.
    pub fn project(&self, layout: &[[f32; 2]], size: [f32; 2]) -> Vec<[f32; 2]> {
        let (centre, bounds) = (self.place(layout), bounds(layout));
        let fit = [0, 1].map(|axis| {
            (size[axis] - 2.0).max(1.0) / (bounds[axis][1] - bounds[axis][0]).max(1e-3)
        });
        let scale =
            [0, 1].map(|axis| fit[axis].min(MOST_STRETCH * fit[1 - axis]) * self.magnification());
        layout
            .iter()
            .map(|place| {
                [0, 1].map(|axis| (place[axis] - centre[axis]) * scale[axis] + size[axis] / 2.0)
            })
            .collect()
    }
}

fn bounds(layout: &[[f32; 2]]) -> [[f32; 2]; 2] {
    [0, 1].map(|axis| {
        layout
            .iter()
            .fold([1f32, 0f32], |[low, high], place| [low.min(place[axis]), high.max(place[axis])])
    })
}
