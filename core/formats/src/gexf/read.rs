//! Reads GEXF.

use super::namesakes::{Namesakes, Origin};
use crate::draft::{Direction, Draft, Element, Kind};
use crate::error::Result;
use crate::xml::{self, Tag, Visitor};
use foldhash::HashMap;

struct Reader<'a, 'o> {
    draft: &'a mut Draft<'o>,
    /// The title and kind for each attribute id, of nodes and then of edges.
    declared: [HashMap<String, (String, Kind)>; 2],
    namesakes: Namesakes,
    declaring_edges: bool,
    /// The id of the open `<attribute>`.
    attribute: String,
    owners: Vec<Element>,
    text: String,
    default_direction: Direction,
}

pub(crate) fn read(text: &str, draft: &mut Draft) -> Result<()> {
    let mut reader = Reader {
        draft,
        declared: Default::default(),
        namesakes: Namesakes::default(),
        declaring_edges: false,
        attribute: String::new(),
        owners: Vec::new(),
        text: String::new(),
        default_direction: Direction::Unstated,
    };
    xml::walk(text, "gexf", &mut reader)?;
    reader.namesakes.store(draft)?;
    draft.apply_defaults()?;
    draft.note_undeclared_nodes();
    draft.name_by_id_or_label()?;
    draft.weigh_by_attribute(Some("1"))
}

/// The other types of edge are `undirected` and `mutual`.
fn direction(edge_type: &str) -> Direction {
    Direction::stated(edge_type == "directed")
}

impl Reader<'_, '_> {
    fn set_property(&mut self, owner: Element, name: &str, text: &str, kind: Kind) -> Result<()> {
        if self.namesakes.hold(owner, name, text, kind, Origin::Property) {
            return Ok(());
        }
        self.draft.set(owner, name, text, kind)
    }

    /// Copies those of the tag's XML attributes that it has.
    fn copy(&mut self, tag: &Tag, owner: Element, keys: &[&str], kind: Kind) -> Result<()> {
        for key in keys {
            if let Some(value) = tag.get(key) {
                self.set_property(owner, key, value, kind)?;
            }
        }
        Ok(())
    }

    fn describe(&mut self, tag: &Tag, owner: Element) -> Result<()> {
        let value = tag.get("value").unwrap_or("");
        match tag.name {
            "attvalue" => {
                let id = tag.get("id").map_or_else(|| tag.require("for"), Ok)?;
                let declared =
                    self.declared[usize::from(matches!(owner, Element::Edge(_)))].get(id);
                let (name, kind) =
                    declared.map_or((id, Kind::Unknown), |(title, kind)| (title, *kind));
                if self.namesakes.hold(owner, name, value, kind, Origin::Attribute) {
                    return Ok(());
                }
                self.draft.set(owner, name, value, kind)
            }
            "position" => {
                let flat = tag.get("z").is_none_or(|z| z.parse() == Ok(0.0));
                self.copy(
                    tag,
                    owner,
                    if flat { &["x", "y"] } else { &["x", "y", "z"] },
                    Kind::Float,
                )
            }
            "size" | "thickness" => self.set_property(owner, tag.name, value, Kind::Float),
            "shape" => self.set_property(owner, tag.name, value, Kind::Text),
            "color" => {
                let channel = |key| Some(format!("{:02x}", tag.get(key)?.parse::<u8>().ok()?));
                let mixed: Option<String> = ["r", "g", "b"].into_iter().map(channel).collect();
                let color =
                    mixed.map(|digits| format!("#{digits}")).or(tag.get("hex").map(String::from));
                if let Some(color) = color {
                    self.set_property(owner, "color", &color, Kind::Text)?;
                }
                match tag.get("a").filter(|opacity| opacity.parse() != Ok(1.0)) {
                    Some(opacity) => self.set_property(owner, "opacity", opacity, Kind::Float),
                    None => Ok(()),
                }
            }
            _ => Ok(()),
        }
    }
}

impl Visitor for Reader<'_, '_> {
    fn open(&mut self, tag: &Tag) -> Result<()> {
        self.draft.cancel.check()?;
        self.text.clear();
        match (tag.name, self.owners.last()) {
            ("graph", _) => {
                self.default_direction =
                    tag.get("defaultedgetype").map_or(Direction::Unstated, direction);
                if tag.get("mode") == Some("dynamic") {
                    self.draft.notes.assume("all times at once, with each attribute's last value");
                }
            }
            ("attributes", _) => self.declaring_edges = tag.get("class") == Some("edge"),
            ("attribute", _) => {
                self.attribute = tag.require("id")?.into();
                // Gephi declares changing weights under this id, with a title in the user's language.
                let title = tag
                    .get("title")
                    .filter(|_| self.attribute != "weight")
                    .unwrap_or(&self.attribute);
                self.namesakes.declare(title, self.declaring_edges);
                let declaration = (title.into(), xml::kind(tag.get("type")));
                self.declared[usize::from(self.declaring_edges)]
                    .insert(self.attribute.clone(), declaration);
            }
            ("node", _) => {
                let node = Element::Node(self.draft.nodes.declare(tag.require("id")?, tag.place)?);
                self.owners.push(node);
                self.copy(tag, node, &["label", "pid"], Kind::Text)?;
                self.copy(tag, node, &["start", "end"], Kind::Unknown)?;
            }
            ("edge", _) => {
                let ends = [tag.require("source")?, tag.require("target")?];
                let ends = ends.map(|id| self.draft.nodes.get(id));
                let direction = tag.get("type").map_or(self.default_direction, direction);
                let edge = self.draft.edge(ends, direction, tag.place);
                self.owners.push(edge);
                self.copy(tag, edge, &["label", "kind"], Kind::Text)?;
                self.copy(tag, edge, &["weight", "start", "end"], Kind::Unknown)?;
            }
            (_, Some(&owner)) => self.describe(tag, owner)?,
            (_, None) => {}
        }
        Ok(())
    }

    fn text(&mut self, text: &str) {
        self.text.push_str(text);
    }

    fn close(&mut self, name: &str) -> Result<()> {
        match (name, self.declared[usize::from(self.declaring_edges)].get(&self.attribute)) {
            ("node" | "edge", _) => _ = self.owners.pop(),
            ("default", Some((title, kind))) => {
                self.namesakes.declare_default(title, self.declaring_edges);
                let Draft { node_columns, edge_columns, .. } = self.draft;
                let columns = if self.declaring_edges { edge_columns } else { node_columns };
                columns.set_default(title, &self.text, *kind)?;
            }
            _ => {}
        }
        Ok(())
    }
}
