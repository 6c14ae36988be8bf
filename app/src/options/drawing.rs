//! How a network is drawn.

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use netspine_engine::drawing::{Colour, DrawingRequest, Layout};
use netspine_engine::messages::Flag;
use netspine_engine::{Dataset, Result};

#[derive(Args)]
#[command(next_help_heading = "Drawing")]
pub struct Placing {
    /// Place the nodes by the backbone's own edges, by the network's, or by their coordinates; a
    /// network file gets the places as x and y [default: coordinates if there are any, or else own]
    #[arg(long, value_parser = PossibleValuesParser::new(Layout::ALL.map(Layout::name)).try_map(|name| name.parse::<Layout>()))]
    pub layout: Option<Layout>,
    /// Colour the nodes by their labels, by the network's communities, or by the backbone's own
    /// [default: the first of these that tells nodes apart]
    #[arg(long, alias = "color", value_parser = PossibleValuesParser::new(Colour::ALL.iter().map(|colour| colour.name())).try_map(|name| name.parse::<Colour>()))]
    colour: Option<Colour>,
    /// Name this node before any others; may be repeated
    #[arg(long, value_name = "NODE")]
    show: Vec<String>,
}

impl Placing {
    /// Whether a flag was given that only a picture can follow.
    pub fn needs_picture(&self) -> bool {
        self.colour.is_some() || !self.show.is_empty()
    }

    pub fn apply(&self, dataset: &Dataset, drawing: &mut DrawingRequest) -> Result<()> {
        drawing.layout = self.layout;
        drawing.colour = self.colour;
        for name in &self.show {
            drawing
                .named
                .push(dataset.find_node(name).map_err(|error| error.about_text(Flag("show")))?);
        }
        Ok(())
    }
}
