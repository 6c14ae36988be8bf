//! Reads node-link JSON one node or edge at a time, without building a tree of the document.

use crate::ReadOptions;
use crate::draft::{Direction, Draft, Element, Kind};
use crate::error::{Problem, Result, listed, printable, quoted};
use crate::number::is_digits;
use netspine_messages::flag::{SOURCE, TARGET};
use netspine_messages::text;
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;
use std::{borrow::Cow, fmt};

/// The keys of an edge's ends. Those at one position belong together.
const SOURCE_KEYS: &[&str] = &["source", "from", "src", "source_id"];
const TARGET_KEYS: &[&str] = &["target", "to", "dst", "target_id"];
const ID_KEYS: &[&str] = &["id", "key", "name", "label"];

/// The members of an object in their order, each value still as its JSON text.
#[derive(Default)]
struct Object<'a>(Vec<(Cow<'a, str>, &'a str)>);

impl<'a> Deserialize<'a> for Object<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        deserializer.deserialize_map(Object::default())
    }
}

impl<'a> Visitor<'a> for Object<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(mut self, mut map: M) -> std::result::Result<Self, M::Error> {
        while let Some((key, value)) = map.next_entry::<&RawValue, &RawValue>()? {
            self.0.push((content(key.get()), value.get()));
        }
        Ok(self)
    }
}

impl<'a> Object<'a> {
    /// A node or an edge. The wrappers that some libraries put around its data are dissolved.
    fn element(json: &'a str) -> Result<Self> {
        let mut members = Vec::new();
        let mut ends = Vec::new();
        for (key, value) in parse::<Self>(json)?.0 {
            if value.starts_with('{')
                && ["data", "attributes", "metadata", "position"].contains(&&*key)
            {
                members.extend(parse::<Self>(value)?.0);
            } else if value == "null" {
                continue;
            } else if key == SOURCE_KEYS[0] || key == TARGET_KEYS[0] {
                ends.push((key, value));
            } else {
                members.push((key, value));
            }
        }
        // An edge's own `source` goes before an attribute of that name from a wrapper.
        ends.append(&mut members);
        Ok(Self(ends))
    }

    /// Where the first of these keys is: as it is spelt, or else in another letter case.
    fn position(&self, keys: &[&str]) -> Option<usize> {
        keys.iter().find_map(|key| {
            let exact = self.0.iter().position(|member| member.0 == *key);
            exact.or_else(|| self.0.iter().position(|member| member.0.eq_ignore_ascii_case(key)))
        })
    }

    /// The keys to try for the source and the target. Beside `from` and `to`, a lone `Source` is data.
    fn end_keys(&self) -> [&'static [&'static str]; 2] {
        let pair = |at: usize| [&SOURCE_KEYS[at..=at], &TARGET_KEYS[at..=at]];
        let is_whole = |pair: &[&[&str]; 2]| pair.iter().all(|key| self.position(key).is_some());
        (0..SOURCE_KEYS.len()).map(pair).find(is_whole).unwrap_or([SOURCE_KEYS, TARGET_KEYS])
    }

    fn check_has_an_end(&self) -> Result<()> {
        if self.position(SOURCE_KEYS).or(self.position(TARGET_KEYS)).is_some() {
            return Ok(());
        }
        let keys = listed(self.0.iter().map(|member| &member.0));
        let fault = format!("there is no \"source\" or \"target\" among the keys {keys}");
        Err(Problem::new(text!("{fault}; name the two ends with {} and {}", SOURCE, TARGET)))
    }

    fn get(&self, keys: &[&str]) -> Option<&'a str> {
        Some(self.0[self.position(keys)?].1)
    }

    fn take(&mut self, keys: &[&str], json: &str) -> Result<&'a str> {
        let missing = || {
            Problem::at(json, format!("{} has no \"{}\"; add one", printable(json, 40), keys[0]))
        };
        let at = self.position(keys).ok_or_else(missing)?;
        Ok(self.0.remove(at).1)
    }

    /// What an edge of a mixed graph says about itself. It is removed, being untrue of an arc.
    fn take_direction(&mut self) -> Option<Direction> {
        let is_statement = |(key, value): &(Cow<str>, &str)| {
            matches!(&**key, "directed" | "undirected") && matches!(*value, "true" | "false")
        };
        let (key, value) = self.0.remove(self.0.iter().position(is_statement)?);
        Some(Direction::stated((key == "directed") == (value == "true")))
    }

    fn store(self, element: Element, draft: &mut Draft) -> Result<()> {
        for (key, value) in
            self.0.into_iter().filter(|member| !matches!(member.1, "null" | r#""""#))
        {
            let kind = if value.starts_with(['"', '[', '{']) { Kind::Text } else { Kind::Unknown };
            draft.set(element, &key, &content(value), kind)?;
        }
        Ok(())
    }
}

fn parse<'a, T: Deserialize<'a>>(json: &'a str) -> Result<T> {
    serde_json::from_str(json).map_err(|error| {
        let line = json.split('\n').nth(error.line().saturating_sub(1)).unwrap_or(json);
        let message = error.to_string();
        let cause =
            printable(message.rsplit_once(" at line ").map_or(&message, |split| split.0), 100);
        Problem::at(
            line,
            format!("this is not node-link JSON ({cause}); correct it or export it again"),
        )
    })
}

fn items(json: &str) -> Result<Vec<&RawValue>> {
    parse(json)
}

/// The text of a string, or any other value as it is written.
fn content(json: &str) -> Cow<'_, str> {
    match json.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')) {
        Some(text) if text.contains('\\') => {
            serde_json::from_str(json).map_or(text.into(), Cow::Owned)
        }
        Some(text) => text.into(),
        None => json.into(),
    }
}

/// The text of an id. Programs that keep numbers as floats write 7 as `7.0`, and networkx writes
/// a tuple as a list, indented as its place demands.
fn id(json: &str) -> Cow<'_, str> {
    if json.starts_with('[')
        && let Ok(tuple) = serde_json::from_str::<serde_json::Value>(json)
    {
        return tuple.to_string().into();
    }
    content(json.strip_suffix(".0").unwrap_or(json))
}

pub(crate) fn read(text: &str, draft: &mut Draft) -> Result<()> {
    if !text.contains("NaN") && !text.contains("Infinity") {
        return read_standard(text, draft);
    }
    let standard = without_python_numbers(text);
    read_standard(&standard, draft).map_err(|problem| problem.moved(&standard, text))
}

/// Replaces the `NaN` and `Infinity` that Python writes, which are not JSON, with strings of the same length.
fn without_python_numbers(text: &str) -> String {
    let (mut in_string, mut escaped) = (false, false);
    let parts = text.split_inclusive(|letter| {
        let delimits = letter == '"' && !escaped;
        escaped = letter == '\\' && !escaped;
        delimits
    });
    let mut standard = String::with_capacity(text.len());
    for part in parts {
        if !in_string && part.contains(['N', 'I']) {
            standard += &part
                .replace("NaN", r#""" "#)
                .replace("-Infinity", r#""-inf"   "#)
                .replace("Infinity", r#""inf"   "#);
        } else {
            standard += part;
        }
        in_string = !in_string;
    }
    standard
}

fn read_standard(text: &str, draft: &mut Draft) -> Result<()> {
    let (nodes, mut edges, direction) = find_lists(text.trim_start())?;
    // Cytoscape.js may have nodes and edges in one list.
    let has_data = |item: &&RawValue| {
        parse::<Object>(item.get()).is_ok_and(|item| item.get(&["data"]).is_some())
    };
    if nodes.is_none() && edges.first().is_some_and(has_data) {
        let is_node = |item: &mut &RawValue| {
            Object::element(item.get())
                .is_ok_and(|item| item.get(SOURCE_KEYS).or(item.get(TARGET_KEYS)).is_none())
        };
        read_node_list(edges.extract_if(.., is_node).collect(), ID_KEYS, draft)?;
    }
    let first_edge = edges.first().and_then(|edge| Object::element(edge.get()).ok());
    let first_source = first_edge.as_ref().and_then(|edge| edge.get(edge.end_keys()[0]));
    if let Some(nodes) = nodes {
        read_nodes(nodes, first_source.filter(|source| source.starts_with('"')), draft)?;
    }
    let listed = draft.nodes.len();
    // A bare list of edges is a table, whose ends can be chosen like columns.
    let ReadOptions { source, target, .. } = draft.options;
    let chosen = source.as_deref().zip(target.as_deref()).filter(|_| nodes.is_none());
    let chosen = chosen.map(|(source, target)| [[source], [target]]);
    if let Some(first) = first_edge.filter(|_| nodes.is_none() && chosen.is_none()) {
        first.check_has_an_end()?;
    }
    // D3 refers to nodes by their position, even where they have ids.
    let by_position = first_source.is_some_and(|source| is_digits(&id(source)))
        && !draft.nodes.ids().iter().any(is_digits);
    let node = |json: &str, draft: &mut Draft| {
        let name = id(if json.starts_with('{') {
            Object::element(json)?.take(&["id", "index"], json)?
        } else {
            json
        });
        if listed == 0 || !is_digits(&name) {
            return Ok(draft.nodes.get(&name));
        }
        let position = || name.parse().ok().filter(|&at| (at as usize) < listed);
        let found = if by_position { position() } else { draft.nodes.find(&name) };
        found.ok_or_else(|| {
            Problem::at(
                json,
                format!("there is no node {}; add it or correct the edge", quoted(&name)),
            )
        })
    };
    for json in edges.iter().map(|edge| edge.get()) {
        draft.cancel.check()?;
        let mut edge = if json.starts_with('[') { tuple(json)? } else { Object::element(json)? };
        let [source_keys, target_keys] = match &chosen {
            Some([source, target]) => [&source[..], &target[..]],
            None => edge.end_keys(),
        };
        let ends = [
            node(edge.take(source_keys, json)?, draft)?,
            node(edge.take(target_keys, json)?, draft)?,
        ];
        let own = if draft.options.directed { edge.take_direction() } else { None };
        edge.store(draft.edge(ends, own.unwrap_or(direction), json), draft)?;
    }
    if nodes.is_some() {
        draft.note_undeclared_nodes();
    }
    draft.name_by_id_or_label()?;
    match chosen {
        Some(_) => draft.take_weights(None),
        None => draft.weigh_by_attribute(None),
    }
}

/// The nodes, the edges, and what the file says about their direction.
fn find_lists(text: &str) -> Result<(Option<&str>, Vec<&RawValue>, Direction)> {
    if text.starts_with('[') {
        return Ok((None, items(text)?, Direction::Unstated));
    }
    let mut document: Object = parse(text)?;
    let edge_keys = &["links", "edges"];
    if document.get(edge_keys).is_none()
        && let Some(inner) =
            document.get(&["elements", "graph", "network"]).filter(|inner| inner.starts_with('{'))
    {
        document.0.extend(parse::<Object>(inner)?.0);
    }
    let elements = || document.get(&["elements"]).filter(|list| list.starts_with('['));
    let Some(edges) = document.get(edge_keys).or_else(elements) else {
        let keys = listed(document.0.iter().map(|member| &member.0));
        return Err(Problem::new(format!(
            "there is no \"edges\" or \"links\" among the keys [{keys}]; export the network as node-link JSON"
        )));
    };
    Ok((document.get(&["nodes", "vertices", "items"]), items(edges)?, direction(&document)))
}

fn direction(document: &Object) -> Direction {
    // graphology has the type of the graph among its options.
    let options = document.get(&["options"]).and_then(|options| parse::<Object>(options).ok());
    let graph_type = options.and_then(|options| options.get(&["type"]));
    match (document.get(&["directed"]), graph_type) {
        (Some("true"), _) => Direction::OneWay,
        (Some("false"), _) | (_, Some(r#""undirected""#)) => Direction::BothWays,
        _ => Direction::Unstated,
    }
}

/// An edge written as `[source, target]`, perhaps with a weight or an object of data.
fn tuple(json: &str) -> Result<Object<'_>> {
    let parts: Vec<_> = items(json)?.into_iter().map(RawValue::get).collect();
    let mut edge = match parts[..] {
        [_, _] => Object::default(),
        [_, _, data] if data.starts_with('{') => parse(data)?,
        [_, _, weight] => Object(vec![("weight".into(), weight)]),
        _ => return Err(Problem::expected("[source, target] or [source, target, weight]", json)),
    };
    edge.0.splice(..0, [("source".into(), parts[0]), ("target".into(), parts[1])]);
    Ok(edge)
}

/// `mention` is a name by which an edge refers to a node, if edges do so by names.
fn read_nodes(json: &str, mention: Option<&str>, draft: &mut Draft) -> Result<()> {
    if json.starts_with('{') {
        for (id, data) in parse::<Object>(json)?.0 {
            let node = draft.nodes.declare(&id, data)?;
            Object::element(data)?.store(Element::Node(node), draft)?;
        }
        return Ok(());
    }
    let nodes = items(json)?;
    let Some(mention) = mention else { return read_node_list(nodes, &["id"], draft) };
    match key_of_mention(&nodes, &id(mention)) {
        Some(key) => read_node_list(nodes, &[key], draft),
        None => read_node_list(nodes, ID_KEYS, draft),
    }
}

/// Of several keys that could hold the ids, the one under which a node has the name that an edge uses.
/// So `ID` is data where edges go by `name`. An exact `id` needs no such proof.
fn key_of_mention(nodes: &[&RawValue], mention: &str) -> Option<&'static str> {
    let first = Object::element(nodes.first()?.get()).ok()?;
    // A number may be a position, and equal some node's name by chance.
    if first.0.iter().any(|member| member.0 == "id") || is_digits(mention) {
        return None;
    }
    ID_KEYS.iter().copied().filter(|key| first.get(&[key]).is_some()).find(|key| {
        let mut nodes = nodes.iter().filter_map(|node| Object::element(node.get()).ok());
        nodes.any(|node| node.get(&[key]).is_some_and(|value| id(value) == mention))
    })
}

fn read_node_list(nodes: Vec<&RawValue>, id_keys: &[&str], draft: &mut Draft) -> Result<()> {
    let mut has_ids = None;
    for (position, json) in nodes.into_iter().map(RawValue::get).enumerate() {
        draft.cancel.check()?;
        if !json.starts_with('{') {
            draft.nodes.declare(&id(json), json)?;
            continue;
        }
        let mut data = Object::element(json)?;
        let id = match has_ids.get_or_insert(data.get(id_keys).is_some()) {
            true => id(data.take(id_keys, json)?),
            false => position.to_string().into(),
        };
        data.store(Element::Node(draft.nodes.declare(&id, json)?), draft)?;
    }
    Ok(())
}
