//! Where rankings are cut.

use backbone_api::Cut;
use clap::Args;
use netspine_engine::{Error, Result};

pub const CUT_HEADING: &str = "Cut";

/// Whether a cut keeps the same number of edges of every ranking.
pub fn is_size(cut: &Cut) -> bool {
    matches!(cut, Cut::Edges(_) | Cut::Fraction(_) | Cut::Match(_))
}

#[derive(Args)]
#[group(multiple = false)]
#[command(next_help_heading = CUT_HEADING)]
pub struct Cutting {
    /// Keep the best N edges
    #[arg(long, value_name = "N")]
    edges: Option<usize>,
    /// Keep the best fraction F of the edges
    #[arg(long, value_name = "F")]
    fraction: Option<f64>,
    /// Keep the edges that score strictly better than T
    #[arg(long, value_name = "T", allow_negative_numbers = true)]
    threshold: Option<f64>,
    /// Keep as many edges as possible at a corrected convexity of X
    #[arg(long, value_name = "X")]
    convexity: Option<f64>,
    /// Cut where the corrected convexity peaks
    #[arg(long)]
    peak_convexity: bool,
    /// Keep as many edges as this backbone does by default
    #[arg(long = "match", value_name = "NAME")]
    matching: Option<String>,
}

impl Cutting {
    pub fn cut(&self) -> Result<Option<Cut>> {
        let cut = self
            .edges
            .map(Cut::Edges)
            .or(self.fraction.map(Cut::Fraction))
            .or(self.threshold.map(Cut::Threshold))
            .or(self.convexity.map(Cut::Convexity))
            .or(self.peak_convexity.then_some(Cut::PeakConvexity))
            .or(self.matching.clone().map(Cut::Match));
        if let Some(cut) = &cut {
            cut.validate().map_err(|error| Error::Usage(error.to_string()))?;
        }
        Ok(cut)
    }
}
