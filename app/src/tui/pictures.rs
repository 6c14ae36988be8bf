//! Keeps the tiles on the terminal in step with those of the frame, a few at a time.
//!
//! Each batch ends in a question, and its answer shows that the batch has arrived. So few bytes are
//! ever on their way, and on a slow link the text that answers a key never waits behind a whole picture.

use super::draw::{Protocol, Tile};
use ratatui::layout::Rect;
use std::collections::VecDeque;

/// No further batch is sent while so many bytes are on their way. At 10 Mbit/s they take 26 ms.
const MOST_UNDERWAY: usize = 32_000;
const BATCH: usize = 8_000;

/// Deletes all of kitty's pictures, which outlast the text around them.
pub const DELETE_ALL: &str = "\x1b_Ga=d,d=A,q=2\x1b\\";

#[derive(Default)]
pub struct Pictures {
    shown: Vec<Tile>,
    /// The sizes of the batches that have not been acknowledged.
    underway: VecDeque<usize>,
}

impl Pictures {
    /// Forgets the tiles, for a screen that is cleared. An answer that was lost then holds up nothing.
    pub fn forget(&mut self) {
        self.shown.clear();
        self.underway.clear();
    }

    pub fn acknowledge(&mut self) {
        self.underway.pop_front();
    }

    /// What erases the tiles that no `wanted` one replaces. It goes before the frame's text.
    pub fn erasures(&mut self, wanted: &[Tile]) -> Vec<u8> {
        let mut text = String::new();
        for tile in
            self.shown.extract_if(.., |tile| wanted.iter().all(|other| other.area != tile.area))
        {
            if tile.protocol == Protocol::Kitty {
                text += &format!("\x1b_Ga=d,d=I,i={},q=2\x1b\\", kitty_id(tile.area));
                continue;
            }
            // The frame has these cells as blank, and so would not write them.
            for row in tile.area.rows() {
                text += &(move_to(row) + &" ".repeat(row.width.into()));
            }
        }
        text.into_bytes()
    }

    /// The next of the `wanted` tiles that are not yet shown, unless there are none or the link is full.
    /// A terminal that `acknowledges` nothing gets all of them.
    pub fn next_batch(&mut self, wanted: &[Tile], acknowledges: bool) -> Option<Vec<u8>> {
        if self.underway.iter().sum::<usize>() >= MOST_UNDERWAY {
            return None;
        }
        let mut batch = Vec::new();
        for tile in wanted {
            if batch.len() < BATCH && !self.shown.contains(tile) {
                self.shown.retain(|other| other.area != tile.area);
                self.shown.push(tile.clone());
                batch.extend(placement(tile));
            }
        }
        self.underway.extend((acknowledges && !batch.is_empty()).then_some(batch.len()));
        (!batch.is_empty()).then_some(batch)
    }
}

fn move_to(area: Rect) -> String {
    format!("\x1b[{};{}H", area.y + 1, area.x + 1)
}

/// A picture replaces the one with its id, so each place has its own.
fn kitty_id(area: Rect) -> u32 {
    1 + (u32::from(area.y) << 16 | u32::from(area.x))
}

fn placement(tile: &Tile) -> Vec<u8> {
    const KITTY_CHUNK: usize = 4096;
    let Rect { width, height, .. } = tile.area;
    let mut bytes = move_to(tile.area).into_bytes();
    match tile.protocol {
        Protocol::Sixel => bytes.extend(&*tile.content),
        Protocol::Iterm2 => {
            let size = tile.content.iter().filter(|&&letter| letter != b'=').count() * 3 / 4;
            let keys =
                format!("inline=1;size={size};width={width};height={height};preserveAspectRatio=0");
            bytes.extend(
                [b"\x1b]1337;File=", keys.as_bytes(), b":", &tile.content, b"\x07"].concat(),
            );
        }
        Protocol::Kitty => {
            // It is a PNG that leaves the cursor alone and gets no answer.
            let mut keys = format!("a=T,f=100,i={},c={width},r={height},C=1,", kitty_id(tile.area));
            let mut chunks = tile.content.chunks(KITTY_CHUNK).peekable();
            while let Some(chunk) = chunks.next() {
                keys += &format!("q=2,m={};", u8::from(chunks.peek().is_some()));
                bytes.extend(
                    [b"\x1b_G", std::mem::take(&mut keys).as_bytes(), chunk, b"\x1b\\"].concat(),
                );
            }
        }
    }
    bytes
}
