//! What is varied to see how far a backbone can be trusted.

use netspine_messages::{Error, Result};
use serde::{Deserialize, Serialize};
use std::str::FromStr;

/// What differs between the backbones that one is checked against.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Vary {
    /// The records, rows or counted events are drawn again.
    Data,
    /// The cut goes from half to twice its size.
    Size,
    /// Every method is cut at the same size.
    Method,
}

impl Vary {
    /// Every choice.
    pub const ALL: &[Self] = &[Self::Data, Self::Size, Self::Method];

    /// What users type.
    pub fn name(self) -> &'static str {
        match self {
            Self::Data => "data",
            Self::Size => "size",
            Self::Method => "method",
        }
    }

    /// What one of the variations is called.
    pub fn noun(self) -> &'static str {
        match self {
            Self::Data => "resample",
            Self::Size => "size",
            Self::Method => "method",
        }
    }
}

impl FromStr for Vary {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let found = Self::ALL.iter().copied().find(|vary| vary.name() == name);
        found.ok_or_else(|| Error::unknown("choice", name, Self::ALL.iter().map(|it| it.name())))
    }
}

/// How a backbone's confidence is measured.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Resampling {
    /// Without a choice, the data are varied where that is possible, and otherwise the size.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub vary: Option<Vary>,
    /// How often the data are drawn again.
    pub resamples: usize,
    /// How many consecutive rows of a series are drawn together.
    pub block: usize,
}

impl Default for Resampling {
    fn default() -> Self {
        Self { vary: None, resamples: 200, block: 1 }
    }
}

impl Resampling {
    /// Fails if a count is zero or absurdly large.
    pub fn validate(&self) -> Result<()> {
        const MOST_RESAMPLES: usize = 1_000_000;
        if !(1..=MOST_RESAMPLES).contains(&self.resamples) {
            let fault =
                format!("resamples must be from 1 to {MOST_RESAMPLES}, not {}", self.resamples);
            return Err(Error::Usage(fault));
        }
        match self.block {
            0 => Err(Error::Usage("a block has 1 row or more".to_owned())),
            _ => Ok(()),
        }
    }
}
