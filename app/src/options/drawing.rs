//! How a network is drawn.

use super::shell::with_value;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use netspine_engine::drawing::Layout;
use netspine_engine::messages::Flag;
use netspine_engine::{Basemap, FigureStyle, Width};

/// The flags that the report's map follows too.
#[derive(Args)]
#[command(next_help_heading = "Drawing")]
pub struct Mapping {
    /// Place the nodes by the backbone's own edges, by the network's, or by their coordinates; a
    /// network file gets the places as x and y [default: coordinates if there are any, or else own]
    #[arg(long, value_parser = PossibleValuesParser::new(Layout::ALL.map(Layout::name)).try_map(|name| name.parse::<Layout>()))]
    pub layout: Option<Layout>,
    /// Colour the nodes by `labels`, by the communities of the `network` or the backbone's `own`, or
    /// by a number such as mean_year
    ///
    /// The default is the first of the three that tells nodes apart. A number is an attribute of the
    /// nodes, or mean_NAME for the mean of an attribute of their papers.
    #[arg(long, alias = "color")]
    colour: Option<String>,
    /// What lies under the nodes' coordinates: land, none or FILE.geojson [default: land, under
    /// latitudes and longitudes]
    #[arg(long)]
    basemap: Option<Basemap>,
}

impl Mapping {
    /// A saved style as the flags change it.
    pub fn apply(&self, saved: &FigureStyle) -> FigureStyle {
        let mut style = saved.clone();
        style.layout = self.layout.map(|layout| layout.name().to_owned()).or(style.layout);
        style.colour = self.colour.clone().or(style.colour);
        style.basemap = self.basemap.clone().or(style.basemap);
        style
    }
}

/// The flag that every figure follows.
#[derive(Args)]
#[command(next_help_heading = "Drawing")]
pub struct Printing {
    /// The printed width of the figure, such as 85mm or 3.5in
    #[arg(long)]
    pub width: Option<Width>,
}

#[derive(Args)]
#[command(next_help_heading = "Drawing")]
pub struct Placing {
    #[command(flatten)]
    pub mapping: Mapping,
    #[command(flatten)]
    printing: Printing,
    /// Name up to N nodes, without overlapping names
    #[arg(long, value_name = "N")]
    label_count: Option<usize>,
    /// Name this node before any others; may be repeated
    #[arg(long, value_name = "NODE")]
    show: Vec<String>,
    /// Draw each clique as its edges, not as a shape
    #[arg(long)]
    no_shapes: bool,
    /// Leave out the caption, and keep the legend
    #[arg(long)]
    no_caption: bool,
}

impl Placing {
    /// A flag that was given although only a picture can follow it.
    pub fn flag_for_picture(&self) -> Option<Flag> {
        let given = [
            (Flag("colour"), self.mapping.colour.is_some()),
            (Flag("basemap"), self.mapping.basemap.is_some()),
            (Flag("width"), self.printing.width.is_some()),
            (Flag("label-count"), self.label_count.is_some()),
            (Flag("show"), !self.show.is_empty()),
            (Flag("no-shapes"), self.no_shapes),
            (Flag("no-caption"), self.no_caption),
        ];
        given.into_iter().find_map(|(flag, is_given)| is_given.then_some(flag))
    }

    /// A saved style as the flags change it.
    pub fn apply(&self, saved: &FigureStyle) -> FigureStyle {
        let mut style = self.mapping.apply(saved);
        style.width = self.printing.width.or(style.width);
        style.label_count = self.label_count.or(style.label_count);
        if !self.show.is_empty() {
            style.show.clone_from(&self.show);
        }
        style.no_shapes |= self.no_shapes;
        style.no_caption |= self.no_caption;
        style
    }

    /// The flags that ask for a style.
    pub fn flags(style: &FigureStyle) -> Vec<String> {
        let values = [
            ("--layout", style.layout.clone()),
            ("--colour", style.colour.clone()),
            ("--basemap", style.basemap.as_ref().map(Basemap::to_string)),
            ("--width", style.width.map(String::from)),
            ("--label-count", style.label_count.map(|count| count.to_string())),
        ];
        let mut flags = Vec::new();
        for (flag, value) in values {
            flags.extend(value.into_iter().flat_map(|value| with_value(flag, value)));
        }
        flags.extend(style.show.iter().map(|name| format!("--show={name}")));
        flags.extend(style.no_shapes.then(|| "--no-shapes".to_owned()));
        flags.extend(style.no_caption.then(|| "--no-caption".to_owned()));
        flags
    }
}

/// How the workbench draws a network.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub enum GraphicsChoice {
    /// Pixels if the terminal says that it shows them, and otherwise braille
    #[default]
    Auto,
    /// Pixels, as kitty and Ghostty take them
    Kitty,
    /// Pixels, as xterm, foot, Konsole and Windows Terminal take them
    Sixel,
    /// Pixels, as iTerm2 and WezTerm take them
    Iterm2,
    /// Dots, which any terminal shows
    Braille,
}
