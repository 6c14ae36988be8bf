//! The names that users give to communities.

use netspine_messages::{Error, Result};
use serde::{Deserialize, Serialize};
use std::{fmt, str::FromStr};

/// A name for the community that holds a node, written `NODE=NAME`.
///
/// It goes by a member, since the number of a community changes with the seed and the backbone.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CommunityName {
    /// The node's name, or what it is shown as.
    pub node: String,
    /// What its community is called.
    pub name: String,
}

impl CommunityName {
    /// The name for the community of a node.
    pub fn new(node: impl Into<String>, name: impl Into<String>) -> Self {
        Self { node: node.into(), name: name.into() }
    }
}

impl FromStr for CommunityName {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.rsplit_once('=').map(|(node, name)| (node, name.trim())) {
            Some((node, name)) if !node.is_empty() && !name.is_empty() => Ok(Self::new(node, name)),
            _ => Err(Error::Usage(
                "write one of the community's nodes and then its name, as in 'Valjean=The convicts'"
                    .to_owned(),
            )),
        }
    }
}

impl fmt::Display for CommunityName {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}={}", self.node, self.name)
    }
}
