//! How a network is drawn.

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use netspine_engine::drawing::Layout;

#[derive(Args)]
#[command(next_help_heading = "Drawing (with -o OUT.svg or -o OUT.png)")]
pub struct Placing {
    /// Place the nodes by the backbone's own edges, by the network's, or by their coordinates; a
    /// network file gets the places as x and y [default: coordinates if there are any, or else own]
    #[arg(long, value_parser = PossibleValuesParser::new(Layout::ALL.map(Layout::name)).try_map(|name| name.parse::<Layout>()))]
    pub layout: Option<Layout>,
}
