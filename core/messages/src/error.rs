//! Why a question has no answer.

use crate::{Code, Diagnostic, Place, Setting, Text, text};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::{fmt::Display, path::Path};

/// See [`Error::keep_diagnostics`].
static KEEPS_DIAGNOSTICS: AtomicBool = AtomicBool::new(false);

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
    /// Either of those, with its code, place and remedies. Only a program that has called
    /// [`Error::keep_diagnostics`] gets it.
    #[error("{0}")]
    Diagnosed(Arc<Diagnostic>),
}

impl Error {
    /// Lets errors be [`Error::Diagnosed`] from now on, in the whole process.
    ///
    /// A program that does not call this may tell its errors apart by matching [`Error::Usage`] and
    /// [`Error::Failed`], which hold only words. One that does asks [`Error::is_usage`] instead.
    pub fn keep_diagnostics() {
        KEEPS_DIAGNOSTICS.store(true, Relaxed);
    }

    /// An error that has a code of its own, or that points to a flag.
    pub fn new(code: Code, statement: impl Into<Text>) -> Self {
        Diagnostic::new(code, statement).into()
    }

    /// The error as data. Without [`Error::keep_diagnostics`], it has only a general code and words.
    pub fn diagnostic(&self) -> Diagnostic {
        match self {
            Self::Diagnosed(diagnostic) => Diagnostic::clone(diagnostic),
            Self::Usage(message) => Diagnostic::new(Code::Usage, message),
            other => Diagnostic::new(Code::Failed, other.to_string()),
        }
    }

    /// Whether the request itself is wrong.
    pub fn is_usage(&self) -> bool {
        self.diagnostic().code().is_usage()
    }

    /// A failure to read or write a file.
    pub fn file(verb: &str, path: &Path, cause: impl Display) -> Self {
        let file = Place::file(path.display().to_string());
        Self::new(Code::FileAccess, text!("cannot {verb} {}: {cause}", file))
    }

    /// A name that is not among the known ones, with the nearest as a suggestion.
    pub fn unknown<'a>(kind: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        let known: Vec<&str> = known.into_iter().collect();
        let choice = if known.is_empty() {
            "there are none".to_owned()
        } else {
            format!("choose from {}", known.join(", "))
        };
        Self::misspelt(kind, name, known, choice.into())
    }

    /// Like [`Error::unknown`], with advice of one's own for when no known name is near.
    #[doc(hidden)]
    pub fn misspelt<'a>(
        kind: &str,
        name: &str,
        known: impl IntoIterator<Item = &'a str>,
        advice: Text,
    ) -> Self {
        let distance = |other: &&str| strsim::damerau_levenshtein(name, other);
        let near = known.into_iter().min_by_key(distance).filter(|near| distance(near) <= 2);
        let advice = near.map_or(advice, |near| text!("did you mean '{near}'?"));
        Self::new(Code::UnknownName, text!("there is no {kind} '{name}'; {}", advice))
    }

    /// Whether this is the final word, and not work that is pending or was cancelled.
    pub fn is_failure(&self) -> bool {
        !matches!(self, Self::Pending | Self::Cancelled)
    }

    /// The settings that its words name. [`Diagnostic::remedies`] also has their values.
    pub fn remedies(&self) -> Vec<Setting> {
        match self {
            Self::Diagnosed(diagnostic) => {
                diagnostic.text().flags().filter_map(Setting::named).collect()
            }
            plain => Setting::mentioned_in(&plain.to_string()).collect(),
        }
    }

    /// The same error, said of a subject such as a backbone's name.
    #[must_use]
    pub fn about(self, subject: impl Display) -> Self {
        self.about_text(subject.to_string())
    }

    /// Like [`Error::about`], for a subject that is a flag or a place.
    #[must_use]
    pub fn about_text(self, subject: impl Into<Text>) -> Self {
        if self.is_failure() { self.diagnostic().about(subject).into() } else { self }
    }

    /// The same error, under this code if it is a failure without a code of its own.
    #[must_use]
    pub fn or_code(self, code: Code) -> Self {
        let diagnostic = self.diagnostic();
        let is_general = self.is_failure() && diagnostic.code() == Code::Failed;
        if is_general { diagnostic.with_code(code).into() } else { self }
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        if KEEPS_DIAGNOSTICS.load(Relaxed) {
            Self::Diagnosed(Arc::new(diagnostic))
        } else if diagnostic.code().is_usage() {
            Self::Usage(diagnostic.to_string())
        } else {
            Self::Failed(diagnostic.to_string())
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
