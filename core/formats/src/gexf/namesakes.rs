//! Keeps both where a declared attribute has the name of one of GEXF's own properties.

use super::viz;
use crate::draft::{Draft, Element, Kind};
use crate::error::Result;
use foldhash::HashMap;

/// The properties that are XML attributes of a node or an edge.
const TAG_PROPERTIES: [&str; 5] = ["label", "pid", "kind", "start", "end"];

/// Where a value comes from.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    Attribute,
    Property,
}

struct Held {
    owner: Element,
    text: String,
    kind: Kind,
}

/// An attribute and a property of one name. One of them keeps it, and the other is held back.
struct Clash {
    name: String,
    of_edges: bool,
    /// The values of the one that keeps the name, by node or edge.
    kept: HashMap<u32, String>,
    has_default: bool,
    held: Vec<Held>,
}

#[derive(Default)]
pub(super) struct Namesakes(Vec<Clash>);

fn index(owner: Element) -> u32 {
    let (Element::Node(index) | Element::Edge(index)) = owner;
    index
}

fn is_same(one: &str, other: &str) -> bool {
    one == other
        || (one.starts_with('#') && one.eq_ignore_ascii_case(other))
        || one.parse::<f64>().is_ok_and(|number| other.parse() == Ok(number))
}

impl Namesakes {
    fn find(&mut self, name: &str, of_edges: bool) -> Option<&mut Clash> {
        self.0.iter_mut().find(|clash| clash.name == name && clash.of_edges == of_edges)
    }

    pub fn declare(&mut self, name: &str, of_edges: bool) {
        let is_property = viz::PROPERTIES.contains(&name) || TAG_PROPERTIES.contains(&name);
        if is_property && self.find(name, of_edges).is_none() {
            self.0.push(Clash {
                name: name.into(),
                of_edges,
                kept: HashMap::default(),
                has_default: false,
                held: Vec::new(),
            });
        }
    }

    pub fn declare_default(&mut self, name: &str, of_edges: bool) {
        if let Some(clash) = self.find(name, of_edges) {
            clash.has_default = true;
        }
    }

    /// Holds a value back if its name belongs to another, and tells whether it did.
    pub fn hold(
        &mut self,
        owner: Element,
        name: &str,
        text: &str,
        kind: Kind,
        origin: Origin,
    ) -> bool {
        let Some(clash) = self.find(name, matches!(owner, Element::Edge(_))) else { return false };
        // Users' data keeps its name, except from the label, which may have to name the node.
        let keeper = if name == "label" { Origin::Property } else { Origin::Attribute };
        if origin == keeper {
            clash.kept.insert(index(owner), text.into());
        } else {
            clash.held.push(Held { owner, text: text.into(), kind });
        }
        origin != keeper
    }

    /// Stores what was held back, unless it only repeats its namesake.
    pub fn store(self, draft: &mut Draft) -> Result<()> {
        for Clash { name, kept, has_default, held, .. } in self.0 {
            let repeats = |held: &Held| {
                kept.get(&index(held.owner)).is_some_and(|kept| is_same(kept, &held.text))
            };
            if held.iter().all(repeats) {
                continue;
            }
            let name = if kept.is_empty() && !has_default {
                name
            } else if viz::PROPERTIES.contains(&&*name) {
                viz::apart(&name)
            } else {
                format!("{name}_2")
            };
            for Held { owner, text, kind } in held {
                draft.set(owner, &name, &text, kind)?;
            }
        }
        Ok(())
    }
}
