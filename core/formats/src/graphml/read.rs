//! Reads GraphML.

use crate::draft::{Columns, Direction, Draft, Element, Kind};
use crate::error::{ErrorKind, Problem, Result};
use crate::xml::{self, Tag, Visitor};
use foldhash::HashMap;
use netspine_messages::flag::PROJECT;
use netspine_messages::text;

struct Key {
    name: String,
    kind: Kind,
    /// The elements it is declared for: `node`, `edge`, `all` or another.
    domain: String,
}

impl Key {
    fn columns<'a>(&self, draft: &'a mut Draft) -> Vec<&'a mut Columns> {
        match self.domain.as_str() {
            "node" => vec![&mut draft.node_columns],
            "edge" => vec![&mut draft.edge_columns],
            "all" => vec![&mut draft.node_columns, &mut draft.edge_columns],
            _ => Vec::new(),
        }
    }
}

struct Reader<'a, 'o> {
    draft: &'a mut Draft<'o>,
    keys: HashMap<String, Key>,
    /// The id of the open `<key>`, or the key of the open `<data>`.
    key: String,
    /// The owners of data that are open; `None` stands for a graph or a port.
    owners: Vec<Option<Element>>,
    /// How many elements are open from a `<data>` inwards, and whether there were any within it.
    data_depth: usize,
    structured: bool,
    /// Whether yEd's data has given its label, which is the first of several.
    labelled: bool,
    text: String,
    /// The default of each graph that is open, the innermost last.
    directions: Vec<Direction>,
    graphs: usize,
}

pub(crate) fn read(text: &str, draft: &mut Draft) -> Result<()> {
    let mut reader = Reader {
        draft,
        keys: HashMap::default(),
        key: String::new(),
        owners: Vec::new(),
        data_depth: 0,
        structured: false,
        labelled: false,
        text: String::new(),
        directions: Vec::new(),
        graphs: 0,
    };
    xml::walk(text, "graphml", &mut reader)?;
    let skipped = reader.graphs.saturating_sub(1);
    draft.notes.count("read the first graph and skipped", skipped, "other", "");
    draft.apply_defaults()?;
    draft.note_undeclared_nodes();
    draft.name_by_id_or_label()?;
    draft.weigh_by_attribute(None)
}

impl Reader<'_, '_> {
    fn owner(&self) -> Option<Element> {
        self.owners.last().copied().flatten()
    }

    fn default_direction(&self) -> Direction {
        self.directions.last().copied().unwrap_or(Direction::Unstated)
    }

    fn open_within_data(&mut self, tag: &Tag) -> Result<()> {
        self.data_depth += 1;
        self.structured = true;
        if matches!(tag.name, "NodeLabel" | "EdgeLabel") {
            self.text.clear();
        }
        let kept: &[_] = match tag.name {
            _ if self.labelled => &[],
            "Geometry" => &[("x", Kind::Float), ("y", Kind::Float)],
            "Fill" | "LineStyle" => &[("color", Kind::Text)],
            _ => &[],
        };
        for &(name, kind) in kept {
            if let (Some(owner), Some(value)) = (self.owner(), tag.get(name)) {
                self.draft.set(owner, name, value, kind)?;
            }
        }
        Ok(())
    }

    fn close_within_data(&mut self, name: &str) -> Result<()> {
        self.data_depth -= 1;
        let Some(owner) = self.owner() else { return Ok(()) };
        if self.data_depth == 0 && !self.structured {
            return match self.keys.get(&self.key) {
                Some(key) => self.draft.set(owner, &key.name, &self.text, key.kind),
                None => self.draft.set(owner, &self.key, &self.text, Kind::Unknown),
            };
        }
        if matches!(name, "NodeLabel" | "EdgeLabel")
            && !self.labelled
            && !self.text.trim().is_empty()
        {
            self.labelled = true;
            self.draft.set(owner, "label", self.text.trim(), Kind::Text)?;
        }
        Ok(())
    }
}

impl Visitor for Reader<'_, '_> {
    fn open(&mut self, tag: &Tag) -> Result<()> {
        self.draft.cancel.check()?;
        if self.data_depth > 0 {
            return self.open_within_data(tag);
        }
        self.text.clear();
        self.graphs += usize::from(tag.name == "graph" && self.owners.is_empty());
        match tag.name {
            _ if self.graphs > 1 && tag.name != "graph" => {}
            "key" => {
                self.key = tag.require("id")?.into();
                let key = Key {
                    name: tag.get("attr.name").unwrap_or(&self.key).into(),
                    kind: xml::kind(tag.get("attr.type")),
                    domain: tag.get("for").unwrap_or("all").into(),
                };
                // Attributes keep the order of their keys.
                for columns in key.columns(self.draft) {
                    columns.position(&key.name, key.kind)?;
                }
                self.keys.insert(self.key.clone(), key);
            }
            "graph" => {
                let stated = tag.get("edgedefault").map(|how| Direction::stated(how == "directed"));
                self.directions.push(stated.unwrap_or(self.default_direction()));
                self.owners.push(None);
            }
            "port" => self.owners.push(None),
            "node" => {
                let node = self.draft.nodes.declare(tag.require("id")?, tag.place)?;
                self.owners.push(Some(Element::Node(node)));
            }
            "edge" => {
                let ends = [tag.require("source")?, tag.require("target")?];
                let ends = ends.map(|id| self.draft.nodes.get(id));
                let stated = tag.get("directed").map(|how| matches!(how, "true" | "1"));
                let direction = stated.map_or(self.default_direction(), Direction::stated);
                self.owners.push(Some(self.draft.edge(ends, direction, tag.place)));
            }
            "hyperedge" => {
                return Err(Problem::at(
                    tag.place,
                    text!(
                        "hyperedges are not read; list their members in a table and use {}",
                        PROJECT.on()
                    ),
                )
                .of_kind(ErrorKind::Unsupported));
            }
            "data" => {
                tag.require("key")?.clone_into(&mut self.key);
                self.data_depth = 1;
                self.structured = false;
                self.labelled = false;
            }
            _ => {}
        }
        Ok(())
    }

    fn text(&mut self, text: &str) {
        self.text.push_str(text);
    }

    fn close(&mut self, name: &str) -> Result<()> {
        match name {
            _ if self.data_depth > 0 => self.close_within_data(name)?,
            _ if self.graphs > 1 && name != "graph" => {}
            "graph" => {
                self.owners.pop();
                self.directions.pop();
            }
            "port" | "node" | "edge" => _ = self.owners.pop(),
            "default" => {
                let Some(key) = self.keys.get(&self.key) else { return Ok(()) };
                for columns in key.columns(self.draft) {
                    columns.set_default(&key.name, &self.text, key.kind)?;
                }
            }
            _ => {}
        }
        Ok(())
    }
}
