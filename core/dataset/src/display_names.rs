//! What nodes are shown and searched as. Results and exports go by their names all the same.

use super::Input;
use netspine_formats::{Attribute, Network, Value};
use netspine_messages::flag::NAMES;
use netspine_messages::{Code, Diagnostic, Error, Result};
use std::collections::HashMap;

/// A text for each of the network's nodes, unless their names will do.
pub(super) fn choose(
    network: &Network,
    input: &Input,
    notices: &mut Vec<Diagnostic>,
) -> Result<Option<Vec<String>>> {
    let Some(wanted) = &input.names else {
        let is_number = |name: &String| name.bytes().all(|byte| byte.is_ascii_digit());
        let usual = ["label", "name"].into_iter().filter_map(|name| network.node_attribute(name));
        let mut usual = usual.filter(|_| network.names.iter().all(is_number));
        let Some(attribute) = usual.find(|attribute| holds_names(attribute, network)) else {
            return Ok(None);
        };
        let notice = format!("nodes are shown by their \"{}\"", attribute.name());
        notices.push(Diagnostic::new(Code::NodeData, notice));
        return Ok(Some(texts(attribute, network)));
    };
    match network.node_attribute(wanted) {
        Some(attribute) => Ok(Some(texts(attribute, network))),
        None if wanted.eq_ignore_ascii_case("id") => Ok(None),
        None => {
            let known = network.node_attributes.iter().map(Attribute::name).chain(["id"]);
            Err(Error::unknown("node attribute", wanted, known).about_text(NAMES))
        }
    }
}

/// Whether most values are distinct words. A `label` may as well be one of a few classes.
fn holds_names(attribute: &Attribute, network: &Network) -> bool {
    let text = |node| attribute.get(node).filter(|value| matches!(value, Value::Text(_)));
    let mut texts: Vec<String> =
        (0..network.names.len()).filter_map(text).map(|text| text.to_string()).collect();
    let given = texts.len();
    texts.sort_unstable();
    texts.dedup();
    2 * texts.len() > given
}

/// A node without a value keeps its name, and those that share one get their names after it.
fn texts(attribute: &Attribute, network: &Network) -> Vec<String> {
    let text = |(node, name): (usize, &String)| {
        let value = attribute.get(node).map(|value| value.to_string());
        value.filter(|text| !text.trim().is_empty()).unwrap_or_else(|| name.clone())
    };
    let texts: Vec<String> = network.names.iter().enumerate().map(text).collect();
    let mut bearers = HashMap::<&str, usize>::new();
    for text in &texts {
        *bearers.entry(text).or_default() += 1;
    }
    let unique = |(text, name): (&String, &String)| match bearers[text.as_str()] {
        1 => text.clone(),
        _ => format!("{text} ({name})"),
    };
    texts.iter().zip(&network.names).map(unique).collect()
}
