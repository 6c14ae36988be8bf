//! Where a ranking of edges is cut.

use crate::Error;
use std::{fmt, str::FromStr};

/// Which scores mark the edges worth keeping.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Order {
    /// High scores are kept first.
    #[default]
    High,
    /// Low scores are kept first, as with p-values.
    Low,
}

/// A rule for how much of a ranking to keep.
///
/// As text: `edges=N`, `fraction=F`, `threshold=T`, `convexity=X`, `peak-convexity`, `match=NAME`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Cut {
    /// The best so many edges; the seed breaks ties.
    Edges(usize),
    /// The best fraction of the edges, from 0 to 1.
    Fraction(f64),
    /// The edges whose score is strictly better than this.
    Threshold(f64),
    /// The largest prefix of the ranking whose corrected convexity reaches this.
    Convexity(f64),
    /// The prefix with the highest corrected convexity.
    PeakConvexity,
    /// As many edges as the named backbone keeps by default.
    Match(String),
}

impl Cut {
    /// Fails if the cut's number is out of range.
    pub fn validate(&self) -> Result<(), Error> {
        let problem = match self {
            Self::Fraction(value) | Self::Convexity(value) if !(0.0..=1.0).contains(value) => {
                "needs a number from 0 to 1"
            }
            Self::Threshold(value) if !value.is_finite() => "needs a finite number",
            Self::Match(name) if name.is_empty() => "needs the name of a backbone",
            _ => return Ok(()),
        };
        Err(Error::new(format!("the cut {self} {problem}")))
    }
}

impl fmt::Display for Cut {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Edges(count) => write!(formatter, "edges={count}"),
            Self::Fraction(fraction) => write!(formatter, "fraction={fraction}"),
            Self::Threshold(score) => write!(formatter, "threshold={score}"),
            Self::Convexity(target) => write!(formatter, "convexity={target}"),
            Self::PeakConvexity => formatter.write_str("peak-convexity"),
            Self::Match(name) => write!(formatter, "match={name}"),
        }
    }
}

impl FromStr for Cut {
    type Err = Error;

    /// Reads what `Display` writes; a space may stand for the `=`.
    fn from_str(text: &str) -> Result<Self, Error> {
        let text = text.trim();
        let (kind, value) = text.split_once(['=', ' ']).unwrap_or((text, ""));
        let value = value.trim();
        let cut = match kind {
            "edges" => value.parse().ok().map(Self::Edges),
            "fraction" => value.parse().ok().map(Self::Fraction),
            "threshold" => value.parse().ok().map(Self::Threshold),
            "convexity" => value.parse().ok().map(Self::Convexity),
            "peak-convexity" if value.is_empty() => Some(Self::PeakConvexity),
            "match" => Some(Self::Match(value.to_owned())),
            _ => None,
        };
        let cut = cut.ok_or_else(|| {
            Error::new(format!(
                "'{text}' is not a cut; write edges=N, fraction=F, threshold=T, convexity=X, \
                 peak-convexity or match=NAME"
            ))
        })?;
        cut.validate()?;
        Ok(cut)
    }
}

/// By its text, since floats have no hash.
impl std::hash::Hash for Cut {
    fn hash<H: std::hash::Hasher>(&self, hasher: &mut H) {
        self.to_string().hash(hasher);
    }
}
