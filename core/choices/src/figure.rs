//! How a drawing is to look on paper.

use netspine_messages::{Error, Result};
use serde::{Deserialize, Serialize};
use std::path::PathBuf;
use std::{fmt, str::FromStr};

/// The choices for a drawing. What is not chosen is left to netspine.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct FigureStyle {
    /// The printed width, for which the text is sized.
    pub width: Option<Width>,
    /// How many nodes are named, as far as there is room.
    pub label_count: Option<usize>,
    /// The nodes that are named before any others.
    pub show: Vec<String>,
    /// Whether cliques are drawn as their ties.
    pub no_shapes: bool,
    /// Whether the caption is left out.
    pub no_caption: bool,
    /// `labels`, `network`, `own`, or the name of a number that the nodes have.
    pub colour: Option<String>,
    /// `own`, `network` or `coordinates`.
    pub layout: Option<String>,
    /// What lies under the nodes' coordinates.
    pub basemap: Option<Basemap>,
}

impl FigureStyle {
    /// Whether nothing is chosen.
    pub fn is_usual(&self) -> bool {
        *self == Self::default()
    }
}

/// The width of a printed figure, written as `85mm`, `8.5cm`, `3.5in` or `240pt`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Width {
    micrometres: u32,
}

impl Width {
    /// That of two columns in most journals.
    pub const USUAL: Self = Self { micrometres: 180_000 };

    /// In millimetres.
    pub fn millimetres(self) -> f32 {
        self.micrometres as f32 / 1000.0
    }

    /// In points, of which an inch has 72.
    pub fn points(self) -> f32 {
        self.millimetres() * 72.0 / 25.4
    }
}

impl FromStr for Width {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        const UNITS: [(&str, f64); 4] =
            [("mm", 1.0), ("cm", 10.0), ("in", 25.4), ("pt", 25.4 / 72.0)];
        let in_unit = |(unit, millimetres): (&str, f64)| {
            let number: f64 = text.trim().strip_suffix(unit)?.trim().parse().ok()?;
            Some(number * millimetres)
        };
        match UNITS.into_iter().find_map(in_unit) {
            Some(millimetres) if (40.0..=1200.0).contains(&millimetres) => {
                Ok(Self { micrometres: (1000.0 * millimetres).round() as u32 })
            }
            Some(_) => Err(Error::Usage(format!("a figure is 40mm to 1200mm wide, not {text}"))),
            None => Err(Error::Usage(format!(
                "'{text}' is not a width; give a number and a unit, as in 85mm, 8.5cm, 3.5in or 240pt"
            ))),
        }
    }
}

impl fmt::Display for Width {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}mm", self.millimetres())
    }
}

impl TryFrom<String> for Width {
    type Error = Error;

    fn try_from(text: String) -> Result<Self> {
        text.parse()
    }
}

impl From<Width> for String {
    fn from(width: Width) -> Self {
        width.to_string()
    }
}

/// What lies under the nodes of a map.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Basemap {
    /// The outline of the land, from Natural Earth.
    Land,
    /// Nothing.
    None,
    /// The areas and lines of a GeoJSON file.
    File(PathBuf),
}

impl FromStr for Basemap {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text {
            "land" => Ok(Self::Land),
            "none" => Ok(Self::None),
            file if file.contains(['.', '/']) => Ok(Self::File(file.into())),
            other => Err(Error::unknown("basemap", other, ["land", "none", "FILE.geojson"])),
        }
    }
}

impl fmt::Display for Basemap {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Land => out.write_str("land"),
            Self::None => out.write_str("none"),
            Self::File(path) => path.display().fmt(out),
        }
    }
}
