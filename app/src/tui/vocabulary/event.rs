//! What can wake the workbench.

use crossterm::event::KeyEvent;

pub enum Event {
    Key(KeyEvent),
    Paste(String),
    Resized,
    JobEnded,
    PluginsChanged,
    Suspend,
    /// The signal that asks the process to end.
    Interrupt(i32),
}
