//! What is varied to measure the support of the ties.

use super::shell::with_value;
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use netspine_engine::{Resampling, Result, Vary};

pub const CONFIDENCE_HEADING: &str = "Confidence";

#[derive(Args)]
#[command(next_help_heading = CONFIDENCE_HEADING)]
pub struct Varying {
    /// Measure each edge's support by varying the data, the size or the method
    ///
    /// `data` draws the records, rows or counted events again, and is the default where that is
    /// possible. `size` cuts at half to twice as many edges. `method` takes every method that
    /// applies, at the same size.
    #[arg(long, value_name = "WHAT", value_parser = choices())]
    vary: Option<Vary>,
    /// Measure each edge's support in N resamples of the data [default: 200]
    #[arg(long, value_name = "N")]
    resamples: Option<usize>,
    /// Draw the rows of series in blocks of N, where neighbouring rows depend on each other
    #[arg(long, value_name = "N")]
    resample_block: Option<usize>,
}

fn choices() -> impl TypedValueParser<Value = Vary> {
    PossibleValuesParser::new(Vary::ALL.iter().map(|one| one.name()))
        .try_map(|name| name.parse::<Vary>())
}

impl Varying {
    /// A saved choice as the flags change it. Any of the flags asks for support.
    pub fn apply(&self, saved: Option<Resampling>) -> Result<Option<Resampling>> {
        if self.vary.is_none() && self.resamples.is_none() && self.resample_block.is_none() {
            return Ok(saved);
        }
        let mut resampling = saved.unwrap_or_default();
        resampling.vary = self.vary.or(resampling.vary);
        resampling.resamples = self.resamples.unwrap_or(resampling.resamples);
        resampling.block = self.resample_block.unwrap_or(resampling.block);
        resampling.validate()?;
        Ok(Some(resampling))
    }

    /// The flags that ask for it.
    pub fn flags(resampling: &Resampling) -> Vec<String> {
        let mut flags = Vec::new();
        if let Some(vary) = resampling.vary {
            flags.extend(with_value("--vary", vary.name().to_owned()));
        }
        if resampling.vary.is_none_or(|vary| vary == Vary::Data) {
            flags.extend(with_value("--resamples", resampling.resamples.to_string()));
            if resampling.block > 1 {
                flags.extend(with_value("--resample-block", resampling.block.to_string()));
            }
        }
        flags
    }
}

/// A least support, as a share or a percentage.
pub fn least_support(text: &str) -> Result<f64, String> {
    let share = match text.strip_suffix('%') {
        Some(percent) => percent.trim().parse::<f64>().map(|percent| percent / 100.0),
        None => text.parse(),
    };
    let is_share = |share: &f64| (0.0..=1.0).contains(share);
    share.ok().filter(is_share).ok_or("give a share from 0 to 1, such as 0.9".to_owned())
}
