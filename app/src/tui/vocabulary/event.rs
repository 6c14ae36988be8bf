//! What can wake the workbench.

use crossterm::event::KeyEvent;

pub enum Event {
    Key(KeyEvent),
    Paste(String),
    Report(Report),
    Resized,
    JobEnded,
    PluginsChanged,
    Suspend,
    /// The signal that asks the process to end.
    Interrupt(i32),
}

/// The terminal's answer to a question.
#[derive(Debug, PartialEq)]
pub enum Report {
    Attributes {
        has_sixel: bool,
    },
    /// The width and the height of a cell, in pixels.
    CellSize([u16; 2]),
    /// How many a sixel picture may have.
    Colours(u16),
    Name(String),
}
