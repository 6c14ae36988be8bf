//! A picture of pixels, cut into tiles that each cover some cells.
//!
//! Text can be sent between two tiles, and a tile that has not changed is not sent again.

use super::palette::{Indexed, Rgb};
use super::sixel;
use base64::prelude::{BASE64_STANDARD, Engine};
use ratatui::layout::Rect;
use std::sync::Arc;

/// With six rows, a tile is a whole number of sixel bands high.
const ROWS: u16 = 6;
const COLUMNS: u16 = 20;

/// All tiles of the screen together take no more than this.
const MOST_BYTES: usize = 400_000;

/// Where the terminal scales pictures, they are drawn with no more pixels than this.
const MOST_PIXELS: f32 = 2_500_000.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Protocol {
    Kitty,
    Sixel,
    Iterm2,
}

/// How a terminal takes pictures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Graphics {
    pub protocol: Protocol,
    /// The width and the height of a cell, in pixels.
    pub cell: [u16; 2],
    /// How many colours a tile may have.
    pub colours: u8,
}

#[derive(Clone, PartialEq)]
pub struct Tile {
    pub area: Rect,
    pub protocol: Protocol,
    /// A sixel string, or else a PNG in base64.
    pub content: Arc<[u8]>,
}

impl Graphics {
    /// The tiles of a picture for an area, one of `sharers` on the screen. `paint` gives the RGBA
    /// pixels for a size and the height of a cell. A picture that is too many bytes loses colours, and
    /// then pixels. If that is not enough, there is none.
    pub fn tiles<E>(
        self,
        area: Rect,
        sharers: usize,
        paint: impl Fn([u32; 2], u16) -> Result<Vec<u8>, E>,
    ) -> Result<Option<Vec<Tile>>, E> {
        for share in [1.0, 0.7, 0.5] {
            let (area, cell) = self.shrunk(area, share);
            if area.is_empty() {
                break;
            }
            let size = [(area.width, cell[0]), (area.height, cell[1])];
            let pixels =
                paint(size.map(|(cells, side)| u32::from(cells) * u32::from(side)), cell[1])?;
            for tolerance in [16, 40] {
                let tiles = Self { cell, ..self }.cut(area, &pixels, tolerance);
                if sharers * tiles.iter().map(|tile| tile.content.len()).sum::<usize>()
                    <= MOST_BYTES
                {
                    return Ok(Some(tiles));
                }
            }
        }
        Ok(None)
    }

    /// The area and the size of a cell for a share of each side's pixels. Sixel cannot be scaled,
    /// so it gets the middle of the area.
    fn shrunk(self, area: Rect, share: f32) -> (Rect, [u16; 2]) {
        if self.protocol == Protocol::Sixel {
            let [width, height] =
                [area.width, area.height].map(|it| (share * f32::from(it)) as u16);
            let (x, y) = (area.x + (area.width - width) / 2, area.y + (area.height - height) / 2);
            return (Rect::new(x, y, width, height), self.cell);
        }
        let pixels = area.area() as f32 * f32::from(self.cell[0]) * f32::from(self.cell[1]);
        let share = share * (MOST_PIXELS / pixels).sqrt().min(1.0);
        (area, self.cell.map(|side| (share * f32::from(side)).round().max(1.0) as u16))
    }

    fn cut(self, area: Rect, rgba: &[u8], tolerance: u32) -> Vec<Tile> {
        let [cell_width, cell_height] = self.cell.map(usize::from);
        let rows: Vec<&[u8]> = rgba.chunks(4 * cell_width * usize::from(area.width)).collect();
        let mut tiles = Vec::new();
        for y in (area.y..area.bottom()).step_by(ROWS.into()) {
            for x in (area.x..area.right()).step_by(COLUMNS.into()) {
                let place = Rect::new(x, y, COLUMNS, ROWS).intersection(area);
                let [left, width] =
                    [x - area.x, place.width].map(|it| cell_width * usize::from(it));
                let [top, height] =
                    [y - area.y, place.height].map(|it| cell_height * usize::from(it));
                let mut pixels: Vec<Rgb> = Vec::with_capacity(width * height);
                for row in &rows[top..top + height] {
                    let own = row[4 * left..4 * (left + width)].chunks(4);
                    pixels.extend(own.map(|pixel| [pixel[0], pixel[1], pixel[2]]));
                }
                let picture = Indexed::of(&pixels, width, tolerance, self.colours.into());
                let content = match self.protocol {
                    Protocol::Sixel => sixel::encode(&picture),
                    _ => BASE64_STANDARD.encode(as_png(&picture)).into_bytes(),
                };
                tiles.push(Tile { area: place, protocol: self.protocol, content: content.into() });
            }
        }
        tiles
    }
}

fn as_png(picture: &Indexed) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, picture.width as u32, picture.height() as u32);
    encoder.set_color(png::ColorType::Indexed);
    encoder.set_palette(picture.palette.as_flattened());
    encoder.set_filter(png::Filter::NoFilter);
    let written =
        encoder.write_header().and_then(|mut writer| writer.write_image_data(&picture.pixels));
    written.expect("a tile has pixels, and memory takes them");
    bytes
}
