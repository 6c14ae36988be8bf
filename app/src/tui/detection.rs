//! Finds out whether the terminal shows pixels, without waiting for it.
//!
//! The questions go out once, and the answers come in among the keys. Until they have, and whenever
//! they leave doubt, the workbench draws in braille.

use super::draw::{Graphics, Protocol};
use super::vocabulary::Report;
use crate::options::GraphicsChoice;

/// The terminal's name, and the colours of its sixels. Unlike kitty's own query, these are control
/// sequences, which a terminal that does not know them passes over.
pub const ABOUT_TERMINAL: &str = "\x1b[>0q\x1b[?1;1;0S";
pub const ABOUT_CELL: &str = "\x1b[16t";

/// More would cost bytes, and could not be seen.
const MOST_COLOURS: u8 = 64;

pub struct Detection {
    choice: GraphicsChoice,
    /// A multiplexer does not say what the terminal around it can do, and leaves the pictures of
    /// kitty and iTerm2 behind when it switches windows.
    is_in_multiplexer: bool,
    name: String,
    /// Known once the terminal has answered, which is its last answer.
    has_sixel: Option<bool>,
    colours: Option<u16>,
    cell: Option<[u16; 2]>,
}

impl Detection {
    /// `variable` gives those of the environment.
    pub fn new(choice: GraphicsChoice, variable: impl Fn(&str) -> Option<String>) -> Self {
        let kind = variable("TERM").unwrap_or_default();
        let is_in_multiplexer =
            ["TMUX", "STY", "ZELLIJ"].iter().any(|name| variable(name).is_some())
                || ["tmux", "screen"].iter().any(|start| kind.starts_with(start));
        let is_hopeless = is_in_multiplexer || kind == "linux" || kind.starts_with("vt");
        let choice = match choice {
            GraphicsChoice::Auto if is_hopeless => GraphicsChoice::Braille,
            other => other,
        };
        Self {
            choice,
            is_in_multiplexer,
            name: String::new(),
            has_sixel: None,
            colours: None,
            cell: None,
        }
    }

    pub fn has_questions(&self) -> bool {
        self.choice != GraphicsChoice::Braille
    }

    pub fn has_answer(&self) -> bool {
        self.has_sixel.is_some()
    }

    pub fn learn(&mut self, report: Report) {
        match report {
            Report::Attributes { has_sixel } => self.has_sixel = Some(has_sixel),
            Report::CellSize(cell) => self.cell = Some(cell),
            Report::Colours(count) => self.colours = Some(count),
            Report::Name(name) => {
                self.name = name.to_lowercase();
                // It may run on the user's own machine, on the far side of SSH.
                self.is_in_multiplexer |= self.is_one_of(&["tmux", "zellij"]);
            }
        }
    }

    fn is_one_of(&self, names: &[&str]) -> bool {
        names.iter().any(|name| self.name.starts_with(name))
    }

    /// How pictures are shown, or else why they are not. `cell` is what the window's size tells.
    pub fn graphics(&self, cell: Option<[u16; 2]>) -> Result<Graphics, &'static str> {
        let has_sixel = self.has_sixel == Some(true);
        let protocol = match self.choice {
            GraphicsChoice::Sixel if has_sixel || !self.is_in_multiplexer => Protocol::Sixel,
            _ if self.is_in_multiplexer => {
                return Err(
                    "within tmux or screen, pixels need --graphics sixel and a tmux that was built with sixel",
                );
            }
            GraphicsChoice::Kitty => Protocol::Kitty,
            GraphicsChoice::Iterm2 => Protocol::Iterm2,
            GraphicsChoice::Auto if self.is_one_of(&["kitty", "ghostty"]) => Protocol::Kitty,
            GraphicsChoice::Auto if self.is_one_of(&["iterm2", "wezterm"]) => Protocol::Iterm2,
            GraphicsChoice::Auto if has_sixel => Protocol::Sixel,
            _ => return Err("no way to show pixels was found or chosen; --graphics names one"),
        };
        // Some terminals take no sixel picture wider than 1,000 pixels, which a tile of these cells fits.
        let is_credible =
            |&[width, height]: &[u16; 2]| (4..=50).contains(&width) && (6..=100).contains(&height);
        let cell = match cell.filter(is_credible).or(self.cell.filter(is_credible)) {
            Some(cell) => cell,
            None if protocol == Protocol::Sixel => {
                return Err("the terminal does not tell the size of its cells, which sixel needs");
            }
            // The others are scaled to their cells.
            None => [10, 20],
        };
        let registers = self.colours.filter(|_| protocol == Protocol::Sixel);
        let colours =
            registers.map_or(MOST_COLOURS, |count| count.clamp(2, MOST_COLOURS.into()) as u8);
        Ok(Graphics { protocol, cell, colours })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use GraphicsChoice::{Auto, Braille, Kitty, Sixel};

    #[test]
    fn doubt_means_braille() {
        for (choice, kind, name, has_sixel, has_cell, expected) in [
            (Auto, "xterm", "XTerm(379)", true, true, Some(Protocol::Sixel)),
            (Auto, "xterm", "XTerm(379)", true, false, None),
            (Auto, "xterm", "XTerm(379)", false, true, None),
            (Auto, "xterm-kitty", "kitty(0.26.5)", false, true, Some(Protocol::Kitty)),
            (Auto, "xterm", "iTerm2 3.5", true, false, Some(Protocol::Iterm2)),
            (Auto, "tmux-256color", "", true, true, None),
            (Auto, "xterm", "tmux 3.5", true, true, None),
            (Sixel, "tmux-256color", "tmux 3.5", true, true, Some(Protocol::Sixel)),
            (Sixel, "tmux-256color", "tmux 3.3", false, true, None),
            (Kitty, "screen", "", false, true, None),
            (Braille, "xterm-kitty", "kitty(0.26.5)", true, true, None),
        ] {
            let mut detection =
                Detection::new(choice, |name| (name == "TERM").then(|| kind.to_owned()));
            detection.learn(Report::Name(name.to_owned()));
            detection.learn(Report::Attributes { has_sixel });
            let found = detection.graphics(has_cell.then_some([8, 16]));
            assert_eq!(found.ok().map(|it| it.protocol), expected, "{choice:?} in {kind}, {name}");
        }
    }
}
