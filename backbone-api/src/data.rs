//! What a network holds beside its ties and their weights.

use crate::{Attribute, Error, Memberships, Result};
use std::{fmt, str::FromStr, sync::Arc};

/// Something that a backbone gets only if it says so, with [`Info::reading`](crate::Info::reading)
/// or [`Info::needing`](crate::Info::needing).
///
/// As text: `memberships`, `signs`, `names`, `node:NAME`, `edge:NAME`, `attributes`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Data {
    /// See [`Run::memberships`](crate::Run::memberships).
    Memberships,
    /// See [`Run::signed_weights`](crate::Run::signed_weights).
    Signs,
    /// See [`Run::names`](crate::Run::names).
    Names,
    /// The node attribute of this name.
    NodeAttribute(String),
    /// The edge attribute of this name.
    EdgeAttribute(String),
    /// Every node and edge attribute, of which there may be none.
    Attributes,
}

impl fmt::Display for Data {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Memberships => formatter.write_str("memberships"),
            Self::Signs => formatter.write_str("signs"),
            Self::Names => formatter.write_str("names"),
            Self::NodeAttribute(name) => write!(formatter, "node:{name}"),
            Self::EdgeAttribute(name) => write!(formatter, "edge:{name}"),
            Self::Attributes => formatter.write_str("attributes"),
        }
    }
}

impl FromStr for Data {
    type Err = Error;

    /// Reads what `Display` writes.
    fn from_str(text: &str) -> Result<Self> {
        match (text, text.split_once(':')) {
            ("memberships", _) => Ok(Self::Memberships),
            ("signs", _) => Ok(Self::Signs),
            ("names", _) => Ok(Self::Names),
            ("attributes", _) => Ok(Self::Attributes),
            (_, Some(("node", name))) => Ok(Self::NodeAttribute(name.to_owned())),
            (_, Some(("edge", name))) => Ok(Self::EdgeAttribute(name.to_owned())),
            _ => Err(Error::new(format!(
                "'{text}' is none of memberships, signs, names, attributes, node:NAME and edge:NAME"
            ))),
        }
    }
}

/// The [`Data`] of one network, which a host or a test hands to
/// [`Run::with_data`](crate::Run::with_data). Clones share their content.
///
/// ```
/// use backbone_api::{NetworkData, Params, Run};
///
/// let mut data = NetworkData::default();
/// data.signed_weights = Some([0.5, -0.25].into());
/// assert_eq!(Run::new(Params::default()).with_data(data).signed_weights()?[1], -0.25);
/// # Ok::<(), backbone_api::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct NetworkData {
    /// The two-mode network of which this one is a projection.
    pub memberships: Option<Arc<Memberships>>,
    /// The value of each edge or arc before its sign was removed.
    pub signed_weights: Option<Arc<[f64]>>,
    /// The name of each node.
    pub names: Option<Arc<[String]>>,
    /// Columns with a row for each node.
    pub node_attributes: Vec<Arc<Attribute>>,
    /// Columns with a row for each edge or arc.
    pub edge_attributes: Vec<Arc<Attribute>>,
}

impl NetworkData {
    /// Whether it can meet a need.
    pub fn has(&self, data: &Data) -> bool {
        match data {
            Data::Memberships => self.memberships.is_some(),
            Data::Signs => self.signed_weights.is_some(),
            Data::Names => self.names.is_some(),
            Data::NodeAttribute(name) => find(&self.node_attributes, name).is_some(),
            Data::EdgeAttribute(name) => find(&self.edge_attributes, name).is_some(),
            Data::Attributes => true,
        }
    }

    /// Fails unless everything has one row for each node, or for each edge.
    pub fn validate(&self, node_count: usize, edge_count: usize) -> Result<()> {
        let check = |what: &str, rows: Option<usize>, wanted: usize| match rows {
            Some(rows) if rows != wanted => {
                Err(Error::new(format!("there are {rows} {what} where {wanted} belong")))
            }
            _ => Ok(()),
        };
        check("agents", self.memberships.as_deref().map(Memberships::agent_count), node_count)?;
        check("signed weights", self.signed_weights.as_deref().map(<[_]>::len), edge_count)?;
        check("names", self.names.as_deref().map(<[_]>::len), node_count)?;
        for (attributes, wanted) in
            [(&self.node_attributes, node_count), (&self.edge_attributes, edge_count)]
        {
            for attribute in attributes {
                check(&format!("values of {:?}", attribute.name()), Some(attribute.len()), wanted)?;
            }
        }
        Ok(())
    }
}

/// The attribute of this name, or else of this name in another letter case.
pub(crate) fn find<'a>(attributes: &'a [Arc<Attribute>], name: &str) -> Option<&'a Arc<Attribute>> {
    let exact = attributes.iter().find(|attribute| attribute.name() == name);
    exact.or_else(|| attributes.iter().find(|other| other.name().eq_ignore_ascii_case(name)))
}
