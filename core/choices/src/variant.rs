//! Which backbone, with which parameters, cut where.

use backbone_api::Cut;
use netspine_jobs::{Key, KeyPart};
use netspine_messages::{Error, Result};
use serde::{Deserialize, Serialize};
use std::{fmt, str::FromStr};

/// A backbone's name and parameters, written `NAME` or `NAME:key=value,key=value`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Spec {
    /// The plugin's name.
    pub name: String,
    /// The parameters that were given, as typed.
    pub params: Vec<(String, String)>,
}

impl FromStr for Spec {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let malformed = |problem: &str| {
            Error::Usage(format!("'{text}' {problem}; write NAME or NAME:key=value,key=value"))
        };
        let (name, settings) = text.split_once(':').unwrap_or((text, ""));
        let mut spec = Self { name: name.trim().to_owned(), params: Vec::new() };
        if spec.name.is_empty() {
            return Err(malformed("names no backbone"));
        }
        for setting in settings.split(',').filter(|setting| !setting.trim().is_empty()) {
            let (key, value) = setting.split_once('=').ok_or_else(|| malformed("lacks a '='"))?;
            if spec.params.iter().any(|(given, _)| given == key.trim()) {
                return Err(malformed(&format!("sets {key} twice")));
            }
            spec.params.push((key.trim().to_owned(), value.trim().to_owned()));
        }
        Ok(spec)
    }
}

impl fmt::Display for Spec {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.name)?;
        for (position, (key, value)) in self.params.iter().enumerate() {
            write!(formatter, "{}{key}={value}", if position == 0 { ':' } else { ',' })?;
        }
        Ok(())
    }
}

const CONNECTED: &str = "+connected";

/// One backbone to extract, written `SPEC` or `SPEC@CUT`, and either with `+connected` after it.
///
/// ```
/// let variant: netspine_choices::Variant = "convex:strategy=paper@edges=800".parse().unwrap();
/// assert_eq!(variant.cut, Some(backbone_api::Cut::Edges(800)));
/// ```
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Variant {
    /// The method.
    pub spec: Spec,
    /// The cut, or `None` for the method's default.
    pub cut: Option<Cut>,
    /// Whether the spanning forest that the ranking prefers is kept before any other edge, so that
    /// no component falls apart. The cut decides only how many edges are kept.
    pub connected: bool,
    /// For a consensus, the backbones that vote and the votes that an edge needs.
    vote: Option<(Vec<Variant>, usize)>,
}

impl Variant {
    /// A method at its default cut.
    pub fn new(spec: Spec) -> Self {
        Self { spec, cut: None, connected: false, vote: None }
    }

    /// The backbone of the edges that at least `quorum` of the voters keep. It is connected if they
    /// all are, and has no text form.
    pub fn consensus(voters: Vec<Variant>, quorum: usize) -> Self {
        let params = vec![("k".to_owned(), quorum.to_string())];
        Self {
            connected: voters.iter().all(|voter| voter.connected),
            vote: Some((voters, quorum)),
            ..Self::new(Spec { name: "consensus".into(), params })
        }
    }

    /// The backbones that vote and the votes that an edge needs, if this is a consensus.
    #[doc(hidden)]
    pub fn vote(&self) -> Option<(&[Variant], usize)> {
        self.vote.as_ref().map(|(voters, quorum)| (&voters[..], *quorum))
    }

    /// The votes that an edge needs, if this is a consensus.
    pub fn quorum(&self) -> Option<usize> {
        self.vote.as_ref().map(|&(_, quorum)| quorum)
    }

    /// Whether this came from [`Variant::consensus`].
    pub fn is_consensus(&self) -> bool {
        self.vote.is_some()
    }

    /// Its text without the cut.
    pub fn name(&self) -> String {
        self.with_cut(None).to_string()
    }

    /// The [name](Variant::name) of each, with its cut if another variant has the same name.
    pub fn names(variants: &[Self]) -> Vec<String> {
        let name = |variant: &Self| {
            let has_twin =
                variants.iter().filter(|other| other.name() == variant.name()).count() > 1;
            if has_twin { variant.to_string() } else { variant.name() }
        };
        let names: Vec<String> = variants.iter().map(name).collect();
        let numbered = |(position, name): (usize, &String)| match names[..position]
            .iter()
            .filter(|&other| other == name)
            .count()
        {
            0 => name.clone(),
            earlier => format!("{name} ({})", earlier + 1),
        };
        names.iter().enumerate().map(numbered).collect()
    }

    /// The same method at another cut.
    #[must_use]
    pub fn with_cut(&self, cut: Option<Cut>) -> Self {
        Self { cut, ..self.clone() }
    }
}

impl FromStr for Variant {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let unsuffixed = text.strip_suffix(CONNECTED);
        let connected = unsuffixed.is_some();
        let text = unsuffixed.unwrap_or(text);
        let Some((spec, cut)) = text.split_once('@') else {
            return Ok(Self { connected, ..Self::new(text.parse()?) });
        };
        let cut = cut.parse::<Cut>().map_err(|error| Error::Usage(error.to_string()))?;
        Ok(Self { cut: Some(cut), connected, ..Self::new(spec.parse()?) })
    }
}

impl fmt::Display for Variant {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.spec.fmt(formatter)?;
        if let Some(cut) = &self.cut {
            write!(formatter, "@{cut}")?;
        }
        formatter.write_str(if self.connected { CONNECTED } else { "" })
    }
}

impl TryFrom<String> for Variant {
    type Error = Error;

    fn try_from(text: String) -> Result<Self> {
        text.parse()
    }
}

impl From<Variant> for String {
    fn from(variant: Variant) -> Self {
        variant.to_string()
    }
}

impl KeyPart for Variant {
    fn add_to(&self, key: Key) -> Key {
        let Self { spec: Spec { name, params }, cut, connected, vote } = self;
        key.with(name).with(params).with(cut).with(connected).with(vote)
    }
}
