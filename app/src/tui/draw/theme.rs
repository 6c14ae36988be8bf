//! Colours and markers that work on any terminal.
//!
//! Text keeps the terminal's own colours, and accents come from those of the basic 16 that show on
//! dark and light backgrounds alike. Nothing is told by colour alone.

use super::Graphics;
use netspine_engine::figure::Owner;
use ratatui::style::{Color, Style};
use ratatui::text::{Line, Span};

const COLOURS: [Color; 9] = [
    Color::Green,
    Color::Magenta,
    Color::LightBlue,
    Color::Red,
    Color::Cyan,
    Color::Yellow,
    Color::LightMagenta,
    Color::Blue,
    Color::LightRed,
];

const MARKERS: &str = "■◆▲●▼★◀▶□◇△▽☆◁▷◎";
const ASCII_MARKERS: &str = "#@^&v$%x=+ABCDEF";

#[derive(Clone, Copy, Debug, Hash)]
pub struct Theme {
    pub colour: bool,
    pub ascii: bool,
    /// How the terminal takes pixels, if networks are drawn in those.
    pub graphics: Option<Graphics>,
}

impl Theme {
    pub fn detect(ascii: bool) -> Self {
        let colour = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        Self { colour, ascii: ascii || !crate::text::shows_unicode(), graphics: None }
    }

    pub fn tinted(self, colour: Color) -> Style {
        if self.colour { Style::new().fg(colour) } else { Style::new() }
    }

    /// The style of a backbone, community or label by its number.
    pub fn nth(self, index: usize) -> Style {
        self.tinted(COLOURS[index % COLOURS.len()])
    }

    pub fn style(self, owner: Owner) -> Style {
        match owner {
            Owner::Network => Style::new(),
            Owner::Backbone(position) => self.nth(position),
            // Not colours, which belong to the backbones.
            Owner::Metric(position) => {
                [Style::new(), self.faint(), Style::new().bold()][position % 3]
            }
            _ => self.faint(),
        }
    }

    pub fn marker(self, owner: Owner) -> char {
        let markers = if self.ascii { ASCII_MARKERS } else { MARKERS };
        match owner {
            Owner::Network => self.either('○', 'o'),
            Owner::Backbone(position) => {
                markers.chars().chain('G'..='Z').cycle().nth(position).unwrap_or('?')
            }
            _ => self.either('×', '*'),
        }
    }

    /// A marker and a name.
    pub fn label(self, owner: Owner, name: &str) -> Line<'static> {
        [self.marker(owner).to_string(), format!(" {name}")]
            .map(|text| Span::styled(text, self.style(owner)))
            .into_iter()
            .collect()
    }

    pub fn faint(self) -> Style {
        Style::new().dim()
    }

    pub fn error(self) -> Style {
        self.tinted(Color::Red).bold()
    }

    pub fn either<T>(self, unicode: T, ascii: T) -> T {
        if self.ascii { ascii } else { unicode }
    }

    /// A horizontal bar that fills a fraction of `width` cells.
    pub fn bar(self, fraction: f64, width: usize) -> String {
        let halves = (2.0 * fraction.clamp(0.0, 1.0) * width as f64).round() as usize;
        self.either("━", "=").repeat(halves / 2) + &self.either("╸", "-").repeat(halves % 2)
    }
}
