//! Known groups of nodes, such as research fields.

use super::bytes::read_bytes;
use netspine_formats::{Attribute, Network, ReadOptions, Value};
use netspine_messages::flag::LABELS;
use netspine_messages::{Diagnostic, Error, Result};
use sha2::{Digest, Sha256};
use std::{collections::BTreeSet, path::Path};

/// A label for some or all of the nodes.
#[derive(Clone, Debug, Hash)]
#[non_exhaustive]
pub struct Labels {
    /// The distinct labels, sorted.
    pub names: Vec<String>,
    /// Each node's position in `names`.
    pub of_node: Vec<Option<u32>>,
}

impl Labels {
    pub(super) fn new(texts: &[Option<&str>]) -> Self {
        let names: Vec<&str> =
            texts.iter().flatten().copied().collect::<BTreeSet<_>>().into_iter().collect();
        let position =
            |text: &Option<&str>| names.binary_search(&(*text)?).ok().map(|at| at as u32);
        Self {
            of_node: texts.iter().map(position).collect(),
            names: names.into_iter().map(String::from).collect(),
        }
    }
}

/// Each node's label in the network's own order, from an attribute or else a file. Those from a
/// file become the attribute `group`, so that exports carry them.
pub(super) fn read(
    network: &mut Network,
    source: &str,
    options: &ReadOptions,
    notices: &mut Vec<Diagnostic>,
    digest: &mut Sha256,
) -> Result<Vec<Option<String>>> {
    if let Some(attribute) = network.node_attribute(source) {
        let text = |node| {
            attribute.get(node).map(|value| value.to_string()).filter(|text| !text.is_empty())
        };
        return Ok((0..network.names.len()).map(text).collect());
    }
    if !Path::new(source).exists() {
        let attributes = network.node_attributes.iter().map(Attribute::name);
        return Err(Error::unknown("file or node attribute", source, attributes).about_text(LABELS));
    }
    let bytes = read_bytes(Path::new(source), true, &|| false)?;
    digest.update(&*bytes);
    let (labels, said) = netspine_formats::labels_from(network, &bytes, source, options)?;
    notices.extend(said);
    network.add_node_attribute(Attribute::new(
        "group",
        labels.iter().map(|label| label.clone().map(Value::Text)),
    ));
    Ok(labels)
}
