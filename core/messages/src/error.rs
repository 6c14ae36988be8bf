//! Why a question has no answer.

use crate::Setting;
use std::{fmt::Display, path::Path};

/// The result of the engine's work.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a question has no answer. The text is written for users.
#[derive(Clone, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The answer is being computed in the background; ask again.
    #[error("not computed yet")]
    Pending,
    /// The work was cancelled.
    #[error("cancelled")]
    Cancelled,
    /// The request itself is wrong, such as an unknown backbone.
    #[error("{0}")]
    Usage(String),
    /// The work failed.
    #[error("{0}")]
    Failed(String),
}

impl Error {
    /// A failure to read or write a file.
    pub fn file(verb: &str, path: &Path, cause: impl Display) -> Self {
        Self::Failed(format!("cannot {verb} {}: {cause}", path.display()))
    }

    /// A name that is not among the known ones, with the nearest as a suggestion.
    pub fn unknown<'a>(kind: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        let known: Vec<&str> = known.into_iter().collect();
        let choice = if known.is_empty() {
            "there are none".to_owned()
        } else {
            format!("choose from {}", known.join(", "))
        };
        Self::misspelt(kind, name, known, &choice)
    }

    /// Like [`Error::unknown`], with advice of one's own for when no known name is near.
    #[doc(hidden)]
    pub fn misspelt<'a>(
        kind: &str,
        name: &str,
        known: impl IntoIterator<Item = &'a str>,
        advice: &str,
    ) -> Self {
        let distance = |other: &&str| strsim::damerau_levenshtein(name, other);
        let near = known.into_iter().min_by_key(distance).filter(|near| distance(near) <= 2);
        let advice = near.map_or(advice.to_owned(), |near| format!("did you mean '{near}'?"));
        Self::Usage(format!("there is no {kind} '{name}'; {advice}"))
    }

    /// Whether this is the final word, and not work that is pending or was cancelled.
    pub fn is_failure(&self) -> bool {
        !matches!(self, Self::Pending | Self::Cancelled)
    }

    /// The settings that could mend it. [`Setting::reword`] names them as a front end does.
    pub fn remedies(&self) -> Vec<Setting> {
        Setting::mentioned_in(&self.to_string()).collect()
    }

    /// The same error, said of a subject such as a backbone's name.
    #[must_use]
    pub fn about(self, subject: impl Display) -> Self {
        match self {
            Self::Usage(message) => Self::Usage(format!("{subject}: {message}")),
            Self::Failed(message) => Self::Failed(format!("{subject}: {message}")),
            waiting => waiting,
        }
    }
}

impl From<backbone_api::Cancelled> for Error {
    fn from(_: backbone_api::Cancelled) -> Self {
        Self::Cancelled
    }
}

impl From<backbone_api::Error> for Error {
    fn from(error: backbone_api::Error) -> Self {
        match error {
            backbone_api::Error::Cancelled => Self::Cancelled,
            other => Self::Failed(other.to_string()),
        }
    }
}
