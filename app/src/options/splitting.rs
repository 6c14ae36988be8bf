//! How the network is split into slices.

use clap::Args;
use netspine_engine::messages::Remedy;
use netspine_engine::messages::flag::{BY, PERIODS, STEP, WINDOW};
use netspine_engine::{Length, Split};

#[derive(Args)]
#[command(next_help_heading = "Slices")]
pub struct Splitting {
    /// Split by a column's name or number, or by `file`
    ///
    /// Each value of the column is a slice, unless there are windows or periods. With `file`, each
    /// of several files is one. In a table of series, `row` is the number of the row.
    #[arg(long, value_name = "COLUMN")]
    by: Option<String>,
    /// Slices of this length, such as 5, 1y, 3m, 2w, 1d, 6h, 10min or 30s
    ///
    /// The first starts at the least value. A window includes its start, but not its end.
    #[arg(long, value_name = "LENGTH", requires = "by", conflicts_with = "periods")]
    window: Option<Length>,
    /// Start a window this often [default: its length]
    #[arg(long, value_name = "LENGTH", requires = "window")]
    step: Option<Length>,
    /// Slices such as 2000-2009,late=2010.., or the calendar's years, quarters, months, weeks or days
    ///
    /// A period includes both its ends, which may be dates, as in 2020-01..2020-06. For a column of
    /// words, list the values in their order, as in before,after.
    #[arg(long, value_name = "LIST", value_delimiter = ',', requires = "by")]
    periods: Vec<String>,
}

impl Splitting {
    pub fn split(&self) -> Option<Split> {
        let mut split = Split::by(self.by.as_ref()?);
        split.window = self.window;
        split.step = self.step;
        split.periods.clone_from(&self.periods);
        Some(split)
    }

    /// The flags that give a split.
    pub fn remedy(split: &Split) -> Remedy {
        let mut remedy = BY.to(&split.by);
        for (flag, length) in [(WINDOW, split.window), (STEP, split.step)] {
            remedy = length.into_iter().fold(remedy, |remedy, length| remedy.and(flag.to(length)));
        }
        if !split.periods.is_empty() {
            remedy = remedy.and(PERIODS.to(split.periods.join(",")));
        }
        remedy
    }

    /// The same as words of a command line.
    pub fn flags(split: &Split) -> Vec<String> {
        Self::remedy(split).arguments()
    }
}
