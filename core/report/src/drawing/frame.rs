//! Where the unit square of a layout lies on a page or a screen.

use netspine_engine::Width;
use netspine_engine::drawing::Places;

/// A figure is so many units wide, whatever its printed width.
const WIDTH: f32 = 1000.0;

#[derive(Clone, Copy)]
pub struct Frame {
    pub size: [f32; 2],
    /// The units in a printer's point. Text and the finest marks are sized by it.
    pub point: f32,
    /// The place that is in the middle.
    pub centre: [f32; 2],
    /// The units in the side of the square, on each axis.
    pub scale: [f32; 2],
}

impl Frame {
    /// The whole of a layout, on a page that is no taller than it is wide.
    pub fn of_page(places: &Places, width: Width) -> Self {
        const MARGIN: f32 = 35.0;
        const LEAST_HEIGHT: f32 = 300.0;
        let extent = places.bounds.map(|[low, high]| high - low);
        let scale = (WIDTH - 2.0 * MARGIN) / extent[0].max(extent[1]).max(1e-6);
        Self {
            size: [WIDTH, (scale * extent[1] + 2.0 * MARGIN).max(LEAST_HEIGHT).round()],
            point: WIDTH / width.points(),
            centre: places.bounds.map(|[low, high]| low.midpoint(high)),
            scale: [scale; 2],
        }
    }

    pub fn place(&self, place: [f32; 2]) -> [f32; 2] {
        [0, 1].map(|axis| {
            self.size[axis] / 2.0 + self.scale[axis] * (place[axis] - self.centre[axis])
        })
    }

    /// The part of the square that is in the frame.
    pub fn view(&self) -> [[f32; 2]; 2] {
        [0, 1].map(|axis| {
            let reach = self.size[axis] / 2.0 / self.scale[axis];
            [self.centre[axis] - reach, self.centre[axis] + reach]
        })
    }

    pub fn contains(&self, point: [f32; 2]) -> bool {
        (0..2).all(|axis| (0.0..=self.size[axis]).contains(&point[axis]))
    }

    /// Whether a segment lies wholly beyond one of the sides.
    pub fn misses(&self, [from, to]: [[f32; 2]; 2]) -> bool {
        (0..2).any(|axis| {
            from[axis].max(to[axis]) < 0.0 || from[axis].min(to[axis]) > self.size[axis]
        })
    }
}
