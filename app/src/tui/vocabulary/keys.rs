//! Which keys ask for an action, and the step that each gives it.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

/// The step of Page Up and Page Down, and of a shifted arrow.
pub const LEAP: isize = 10;

/// The step of Home and End.
pub const ALL_THE_WAY: isize = 1 << 40;

/// The keys of one command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keys {
    /// Only the palette offers it.
    None,
    Char(char),
    Code(KeyCode),
    Control(char),
    /// One step back, and one forward.
    Pair(char, char),
    /// 1 to 9, each with its number as the step.
    Digits,
    Tab,
    Vertical,
    Horizontal,
    /// Left and right, without the letters that otherwise stand for them.
    Sideways,
}

impl Keys {
    pub const ENTER: Self = Self::Code(KeyCode::Enter);
    pub const BACKSPACE: Self = Self::Code(KeyCode::Backspace);

    /// The step that a key gives, if it is one of these. While text is typed, letters are not arrows.
    pub fn step(self, key: KeyEvent, is_typing: bool) -> Option<isize> {
        use KeyCode::*;
        if key.modifiers.contains(KeyModifiers::CONTROL) {
            // Some terminals send Ctrl-H for Backspace.
            let is_backspace = self == Self::Code(Backspace) && key.code == Char('h');
            return (is_backspace
                || matches!((self, key.code), (Self::Control(own), Char(typed)) if own == typed))
            .then_some(1);
        }
        let stride = if key.modifiers.contains(KeyModifiers::SHIFT) { LEAP } else { 1 };
        match (self, key.code) {
            (_, Char(_)) if is_typing => None,
            (Self::Char(own), Char(typed)) if own == typed => Some(1),
            (Self::Code(own), typed) if own == typed => Some(1),
            (Self::Pair(back, _), Char(typed)) if back == typed => Some(-1),
            (Self::Pair(_, forward), Char(typed))
                if forward == typed || (forward, typed) == ('+', '=') =>
            {
                Some(1)
            }
            (Self::Digits, Char(digit @ '1'..='9')) => Some(digit as isize - '0' as isize),
            (Self::Tab, Tab) => Some(1),
            (Self::Tab, BackTab) => Some(-1),
            (Self::Vertical, Up | Char('k')) | (Self::Horizontal, Left | Char('h')) => {
                Some(-stride)
            }
            (Self::Vertical, Down | Char('j')) | (Self::Horizontal, Right | Char('l')) => {
                Some(stride)
            }
            (Self::Sideways, Left) => Some(-stride),
            (Self::Sideways, Right) => Some(stride),
            (Self::Vertical, PageUp) => Some(-LEAP),
            (Self::Vertical, PageDown) => Some(LEAP),
            (Self::Vertical, Home) => Some(-ALL_THE_WAY),
            (Self::Vertical, End) => Some(ALL_THE_WAY),
            _ => None,
        }
    }

    pub fn label(self, ascii: bool) -> String {
        match self {
            Self::None => String::new(),
            Self::Char(' ') => "Space".to_owned(),
            Self::Char(key) => key.to_string(),
            Self::Code(KeyCode::Backspace) => "Bksp".to_owned(),
            Self::Code(code) => format!("{code:?}"),
            Self::Control(key) => format!("Ctrl-{}", key.to_ascii_uppercase()),
            Self::Pair(back, forward) => format!("{back} {forward}"),
            Self::Digits => "1-9".to_owned(),
            Self::Tab => "Tab".to_owned(),
            Self::Vertical => if ascii { "Up/Dn" } else { "↑↓" }.to_owned(),
            Self::Horizontal | Self::Sideways => if ascii { "Lt/Rt" } else { "←→" }.to_owned(),
        }
    }
}

/// A cursor among `count` items after a step, stopping at the ends.
pub fn stepped(cursor: usize, step: isize, count: usize) -> usize {
    let last = count.saturating_sub(1);
    cursor.min(last).saturating_add_signed(step).min(last)
}

/// A cursor among `count` items after a step, wrapping around.
pub fn cycled(cursor: usize, step: isize, count: usize) -> usize {
    (cursor as isize + step.signum()).rem_euclid(count.max(1) as isize) as usize
}
