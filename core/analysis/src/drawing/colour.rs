//! What the colours of a drawing's nodes stand for.

use crate::Study;
use netspine_messages::{Error, Result};
use std::str::FromStr;

/// The groups that a drawing's colours show.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Colour {
    /// The nodes' labels.
    Labels,
    /// The network's communities.
    Network,
    /// The communities of the backbone that is drawn.
    Own,
}

impl Colour {
    /// Every choice.
    pub const ALL: &[Self] = &[Self::Labels, Self::Network, Self::Own];

    /// What users type.
    pub fn name(self) -> &'static str {
        match self {
            Self::Labels => "labels",
            Self::Network => "network",
            Self::Own => "own",
        }
    }
}

impl FromStr for Colour {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let found = Self::ALL.iter().copied().find(|colour| colour.name() == name);
        found.ok_or_else(|| Error::unknown("colour", name, Self::ALL.iter().map(|one| one.name())))
    }
}

impl Study {
    /// The labels if there are any, or else the network's communities. A dense network is often one
    /// community, and then only a backbone's own tell anything.
    pub fn usual_colour(&self) -> Result<Colour> {
        if self.dataset().labels().is_some() {
            return Ok(Colour::Labels);
        }
        let is_divided = self.communities(&self.whole())?.count > 1;
        Ok(if is_divided { Colour::Network } else { Colour::Own })
    }
}
