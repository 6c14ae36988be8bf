//! How a network is split into slices.

use netspine_messages::flag::{PERIODS, STEP, WINDOW};
use netspine_messages::{Code, Error, Result, text};
use serde::{Deserialize, Serialize};
use std::hash::{Hash, Hasher};
use std::{fmt, str::FromStr};

/// What the slices of a network are. Without a window or periods, each value of the column is one.
///
/// ```
/// let mut split = netspine_choices::Split::by("date");
/// split.window = Some("1y".parse()?);
/// split.step = Some("3m".parse()?);
/// assert_eq!(split.to_string(), "by date, in windows of 1y every 3m");
/// # Ok::<(), netspine_messages::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Hash, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Split {
    /// The name or the number of a column, or `file`.
    pub by: String,
    /// The length of each window.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub window: Option<Length>,
    /// The distance between the starts of two windows, if that is not their length.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub step: Option<Length>,
    /// Ranges or values, such as `2000-2009` or `late=2010..`, or one word such as `months`.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub periods: Vec<String>,
}

impl Split {
    /// One slice for each value of a column.
    pub fn by(column: &str) -> Self {
        Self { by: column.to_owned(), ..Self::default() }
    }

    /// Fails if its parts contradict each other.
    pub fn validate(&self) -> Result<()> {
        let fault = if self.window.is_some() && !self.periods.is_empty() {
            text!("give {} or {}, not both", WINDOW, PERIODS)
        } else if self.window.is_none() && self.step.is_some() {
            text!("{} needs {}", STEP, WINDOW)
        } else {
            return Ok(());
        };
        Err(Error::new(Code::Usage, fault))
    }
}

impl fmt::Display for Split {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_number = self.by.parse::<usize>().is_ok();
        write!(formatter, "by {}{}", if is_number { "column " } else { "" }, self.by)?;
        match self.window {
            Some(_) if self.by == "file" => write!(formatter, ", in order")?,
            Some(window) => write!(formatter, ", in windows of {window}")?,
            None => {}
        }
        if let Some(step) = self.step {
            write!(formatter, " every {step}")?;
        }
        match &self.periods[..] {
            [] => Ok(()),
            [only] => write!(formatter, ", in {only}"),
            periods => write!(formatter, ", in {} periods", periods.len()),
        }
    }
}

/// A unit of time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Unit {
    /// `y`.
    Year,
    /// `m`.
    Month,
    /// `w`.
    Week,
    /// `d`.
    Day,
    /// `h`.
    Hour,
    /// `min`.
    Minute,
    /// `s`.
    Second,
}

impl Unit {
    const NAMES: [(Self, &str, &str); 7] = [
        (Self::Year, "y", "year"),
        (Self::Month, "m", "month"),
        (Self::Week, "w", "week"),
        (Self::Day, "d", "day"),
        (Self::Hour, "h", "hour"),
        (Self::Minute, "min", "minute"),
        (Self::Second, "s", "second"),
    ];

    /// The unit of this name, such as `day` or `Days`.
    #[doc(hidden)]
    pub fn named(word: &str) -> Option<Self> {
        let word = word.to_lowercase();
        let singular = word.strip_suffix('s').unwrap_or(&word);
        Self::NAMES.iter().find(|names| names.2 == singular).map(|names| names.0)
    }

    /// Its name in the singular.
    #[doc(hidden)]
    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize].2
    }
}

/// The length of a window or a step: a plain number, or a whole number with a unit, as in `3m`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
#[non_exhaustive]
pub struct Length {
    /// It is positive, and whole if there is a unit.
    pub amount: f64,
    /// `None` stands for the unit of the column.
    pub unit: Option<Unit>,
}

impl Hash for Length {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        (self.amount.to_bits(), self.unit).hash(hasher);
    }
}

impl FromStr for Length {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let malformed = || {
            Error::Usage(format!(
                "'{text}' is not a length; write a positive number, or a whole number with y, m \
                 (months), w, d, h, min or s, as in 3m"
            ))
        };
        let number = text.trim().trim_end_matches(char::is_alphabetic);
        let unit = match &text.trim()[number.len()..] {
            "" => None,
            word => {
                let short = Unit::NAMES.iter().find(|names| names.1.eq_ignore_ascii_case(word));
                Some(short.map(|names| names.0).or(Unit::named(word)).ok_or_else(malformed)?)
            }
        };
        let amount: f64 = number.trim().parse().map_err(|_| malformed())?;
        let is_sound = amount > 0.0 && amount < 1e19 && (unit.is_none() || amount.fract() == 0.0);
        is_sound.then_some(Self { amount, unit }).ok_or_else(malformed)
    }
}

impl fmt::Display for Length {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unit = self.unit.map_or("", |unit| Unit::NAMES[unit as usize].1);
        write!(formatter, "{}{unit}", self.amount)
    }
}

impl TryFrom<String> for Length {
    type Error = Error;

    fn try_from(text: String) -> Result<Self> {
        text.parse()
    }
}

impl From<Length> for String {
    fn from(length: Length) -> Self {
        length.to_string()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_length_reads_back_from_its_text_and_a_broken_one_is_refused() {
        for (text, written) in
            [("1y", "1y"), ("3 months", "3m"), ("20min", "20min"), ("0.5", "0.5"), ("1e3", "1000")]
        {
            assert_eq!(text.parse::<Length>().unwrap().to_string(), written);
        }
        for text in ["", "y", "0", "-1d", "1.5m", "3 fortnights", "inf", "NaN"] {
            assert!(text.parse::<Length>().is_err(), "{text}");
        }
    }
}
