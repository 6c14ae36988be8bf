//! A surface of braille dots, two across and four down in each cell.

use super::Pen;
use ratatui::{layout::Rect, style::Style};

/// The bit of each dot in a braille pattern, by row and column.
const DOT_BITS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];

#[derive(Clone, Copy, Default)]
struct Cell {
    dots: u8,
    glyph: Option<char>,
    style: Style,
    layer: u8,
}

/// A cell has one style, so a higher layer hides a lower one within it.
#[derive(Clone)]
pub struct Canvas {
    columns: usize,
    cells: Vec<Cell>,
    /// The width and height in dots.
    pub size: [f32; 2],
    /// From this layer up, dots join those beneath them in their style, so that lines stay unbroken.
    pub joins_from: u8,
    /// How many cells have a dot.
    pub dotted_cells: usize,
}

impl Canvas {
    pub fn heap_bytes(&self) -> usize {
        size_of_val(&self.cells[..])
    }

    pub fn new(area: Rect) -> Self {
        let size = [2.0 * f32::from(area.width), 4.0 * f32::from(area.height)];
        Self {
            columns: area.width.into(),
            cells: vec![Cell::default(); area.area() as usize],
            size,
            joins_from: u8::MAX,
            dotted_cells: 0,
        }
    }

    pub fn contains(&self, point: [f32; 2]) -> bool {
        (0.0..self.size[0]).contains(&point[0]) && (0.0..self.size[1]).contains(&point[1])
    }

    #[inline]
    fn cell(&mut self, point: [f32; 2]) -> Option<&mut Cell> {
        let index = self
            .contains(point)
            .then(|| point[1] as usize / 4 * self.columns + point[0] as usize / 2)?;
        self.cells.get_mut(index)
    }

    #[inline]
    pub fn dot(&mut self, point: [f32; 2], layer: u8, style: Style) {
        let joins_from = self.joins_from;
        let Some(cell) = self.cell(point) else { return };
        let is_first = cell.dots == 0 && cell.glyph.is_none();
        let joins = cell.layer == layer || cell.layer.min(layer) >= joins_from;
        let dot = DOT_BITS[point[1] as usize % 4][point[0] as usize % 2];
        if cell.layer <= layer {
            let earlier = if joins { cell.dots } else { 0 };
            *cell = Cell { dots: earlier | dot, glyph: None, style, layer };
        } else if joins {
            cell.dots |= dot;
        }
        self.dotted_cells += usize::from(is_first);
    }

    pub fn has_glyph(&self, [x, y]: [u16; 2]) -> bool {
        let cell = self.cells.get(usize::from(y) * self.columns + usize::from(x));
        cell.is_some_and(|cell| cell.glyph.is_some())
    }

    /// How much text over some cells would hide. A glyph counts as much as a few cells full of dots.
    pub fn ink_within(&self, area: Rect) -> u32 {
        let within = area.positions().filter(|at| usize::from(at.x) < self.columns);
        let cells = within
            .filter_map(|at| self.cells.get(usize::from(at.y) * self.columns + usize::from(at.x)));
        cells.map(|cell| if cell.glyph.is_some() { 24 } else { cell.dots.count_ones() }).sum()
    }

    pub fn glyph(&mut self, point: [f32; 2], glyph: char, layer: u8, style: Style) {
        if let Some(cell) = self.cell(point).filter(|cell| cell.layer <= layer) {
            *cell = Cell { dots: 0, glyph: Some(glyph), style, layer };
        }
    }

    /// A line of every `spacing`-th dot.
    pub fn line(&mut self, ends: [[f32; 2]; 2], spacing: usize, layer: u8, style: Style) {
        let Some([from, to]) = self.clip(ends) else { return };
        let steps = length([from, to]).ceil().max(1.0);
        for step in (0..=steps as usize).step_by(spacing) {
            self.dot(
                [0, 1].map(|axis| from[axis] + (to[axis] - from[axis]) * step as f32 / steps),
                layer,
                style,
            );
        }
    }

    /// A convex polygon's outline, with every other dot inside it.
    pub fn polygon(&mut self, corners: &[[f32; 2]], layer: u8, style: Style) {
        let sides =
            || corners.iter().zip(corners.iter().cycle().skip(1)).map(|(&from, &to)| [from, to]);
        for side in sides() {
            self.line(side, 1, layer, style);
        }
        let top = corners.iter().map(|corner| corner[1]).fold(self.size[1], f32::min);
        let bottom = corners.iter().map(|corner| corner[1]).fold(0.0, f32::max);
        for row in top as usize..bottom.min(self.size[1]).ceil() as usize {
            let y = row as f32 + 0.5;
            let crossings = sides().filter(|[from, to]| (from[1] <= y) != (to[1] <= y));
            let xs = crossings
                .map(|[from, to]| from[0] + (y - from[1]) / (to[1] - from[1]) * (to[0] - from[0]));
            let [left, right] =
                xs.fold([self.size[0], 0.0f32], |[left, right], x| [left.min(x), right.max(x)]);
            for column in left as usize..right.min(self.size[0]).ceil() as usize {
                if (column + row) % 2 == 0 {
                    self.dot([column as f32, y], layer, style);
                }
            }
        }
    }

    pub fn disc(&mut self, [x, y]: [f32; 2], radius: f32, layer: u8, style: Style) {
        let reach = radius as i32;
        for down in -reach..=reach {
            for across in -reach..=reach {
                if (across as f32).hypot(down as f32) <= radius {
                    self.dot([x + across as f32, y + down as f32], layer, style);
                }
            }
        }
    }

    /// The dots that a line would take.
    pub fn visible_length(&self, ends: [[f32; 2]; 2]) -> f32 {
        self.clip(ends).map_or(0.0, length)
    }

    /// The part of a line that is on the canvas (Liang and Barsky).
    fn clip(&self, [from, to]: [[f32; 2]; 2]) -> Option<[[f32; 2]; 2]> {
        let (mut enters, mut leaves) = (0f32, 1f32);
        for axis in 0..2 {
            if from[axis] == to[axis] {
                (0.0..self.size[axis]).contains(&from[axis]).then_some(())?;
                continue;
            }
            let crossings =
                [0.0, self.size[axis]].map(|side| (side - from[axis]) / (to[axis] - from[axis]));
            enters = enters.max(crossings[0].min(crossings[1]));
            leaves = leaves.min(crossings[0].max(crossings[1]));
        }
        (enters <= leaves).then(|| {
            [enters, leaves]
                .map(|along| [0, 1].map(|axis| from[axis] + along * (to[axis] - from[axis])))
        })
    }

    pub fn draw(&self, pen: &mut Pen, area: Rect) {
        for (index, cell) in
            self.cells.iter().enumerate().filter(|(_, cell)| cell.dots != 0 || cell.glyph.is_some())
        {
            let (x, y) = ((index % self.columns) as u16, (index / self.columns) as u16);
            let braille = || char::from_u32(0x2800 + u32::from(cell.dots)).unwrap_or(' ');
            let glyph = cell
                .glyph
                .unwrap_or_else(|| if pen.theme.ascii { stroke(cell.dots) } else { braille() });
            if x < area.width && y < area.height {
                pen.glyph(area.x + x, area.y + y, glyph, cell.style);
            }
        }
    }
}

fn length([from, to]: [[f32; 2]; 2]) -> f32 {
    (to[0] - from[0]).abs().max((to[1] - from[1]).abs())
}

/// The ASCII character that looks most like a pattern of dots.
fn stroke(dots: u8) -> char {
    let rows_in = |column: usize| (0..4).filter(move |&row| dots & DOT_BITS[row][column] != 0);
    let middle = |column| rows_in(column).sum::<usize>() as f32 / rows_in(column).count() as f32;
    match (rows_in(0).count(), rows_in(1).count()) {
        (3.., 3..) => '+',
        (0, 3..) | (3.., 0) => '|',
        (0, 2) | (2, 0) => ':',
        (0, _) | (_, 0) if dots & 0x1b != 0 => '\'',
        (0, _) | (_, 0) => '.',
        _ if middle(0) - middle(1) > 1.0 => '/',
        _ if middle(1) - middle(0) > 1.0 => '\\',
        _ => '-',
    }
}

#[test]
fn a_line_along_the_border_is_drawn_and_one_beyond_it_is_not() {
    let canvas = Canvas::new(Rect::new(0, 0, 5, 2));
    assert_eq!(
        [0.0, -1.0, 8.0].map(|y| canvas.visible_length([[-4.0, y], [6.0, y]])),
        [6.0, 0.0, 0.0]
    );
}
