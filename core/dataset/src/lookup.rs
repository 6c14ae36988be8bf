//! Finding a node by what a user types.

use super::{Dataset, name_order};
use netspine_formats::Value;
use netspine_messages::{Error, Result};
use std::cmp::Reverse;

const MOST_SUGGESTIONS: usize = 5;

impl Dataset {
    /// The node that has exactly this name.
    #[doc(hidden)]
    pub fn node_named(&self, name: &str) -> Option<u32> {
        let order = |&row: &u32| name_order(&self.network().names[row as usize]);
        self.node_rows.binary_search_by_key(&name_order(name), order).ok().map(|node| node as u32)
    }

    /// The node of this name, or the one that is shown as it. Letter case counts only where it
    /// tells two apart. If there is none, the error lists the nodes that mention the text.
    pub fn find_node(&self, text: &str) -> Result<u32> {
        let nodes = || self.graph.nodes();
        let named = nodes().find(|&node| self.name(node) == text);
        if let Some(node) = named.or_else(|| nodes().find(|&node| self.display_name(node) == text))
        {
            return Ok(node);
        }
        // No command line can hold a NUL, so it may be spelled as screens show it.
        let with_nul = text.replace(r"\x00", "\0");
        if let Some(node) = nodes().find(|&node| self.name(node) == with_nul) {
            return Ok(node);
        }
        let lower = text.to_lowercase();
        let mut found: Vec<u32> = nodes()
            .filter(|&node| self.display_name(node).to_lowercase().contains(&lower))
            .collect();
        let mut equal =
            found.iter().filter(|&&node| self.display_name(node).to_lowercase() == lower);
        if let (Some(&only), None) = (equal.next(), equal.next()) {
            return Ok(only);
        }
        if found.is_empty() {
            found = nodes().filter(|&node| self.mention(node, text).is_some()).collect();
        }
        if found.is_empty() {
            let names = nodes().map(|node| self.display_name(node));
            return Err(Error::misspelt("node", text, names, "`netspine nodes` lists them".into()));
        }
        found.sort_by_key(|&node| Reverse(self.graph.degree(node)));
        let suggestions: Vec<String> = found
            .iter()
            .take(MOST_SUGGESTIONS)
            .map(|&node| format!("'{}'", self.display_name(node)))
            .collect();
        Err(Error::Usage(format!(
            "there is no node '{text}'; did you mean {}?",
            suggestions.join(" or ")
        )))
    }

    /// The first of a node's attributes whose text holds another, in any letter case.
    #[doc(hidden)]
    pub fn mention(&self, node: u32, text: &str) -> Option<String> {
        let attributes = self.network().node_attributes.iter();
        attributes.filter(|attribute| !attribute.holds_numbers()).find_map(|attribute| {
            let Value::Text(value) = self.node_value(attribute, node)? else { return None };
            value.to_lowercase().contains(&text.to_lowercase()).then_some(value)
        })
    }
}
