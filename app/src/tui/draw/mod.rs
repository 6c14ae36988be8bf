//! The means of drawing that panels share.

mod canvas;
mod grid;
mod heat_map;
mod palette;
mod pen;
mod plot;
mod sixel;
mod theme;
mod tiles;

pub use canvas::Canvas;
pub use grid::{Grid, window};
pub use heat_map::{draw_heat_map, heat_cell};
pub use pen::{Pen, row};
pub use plot::{draw_chart, draw_figure};
pub use theme::Theme;
pub use tiles::{Graphics, Protocol, Tile};
