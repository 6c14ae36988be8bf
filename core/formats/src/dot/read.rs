//! Reads DOT.

use super::escapes::{LABEL_KEYS, Owner, drawn_label, with_single_backslashes};
use super::subgraphs::{Setting, Subgraphs, override_defaults};
use super::tokens::Tokens;
use crate::draft::{Direction, Draft, Element, Kind, NAME_KEYS};
use crate::error::{ErrorKind, Problem, Result};
use crate::limits::{MAX_GENERATED_EDGES, check_depth};
use foldhash::{HashMap, HashSet};
use std::borrow::Cow;

/// What `strict digraph name {` says.
struct Header<'a> {
    strict: bool,
    operator: &'static str,
    name: Cow<'a, str>,
}

/// What stands on one side of an edge operator.
enum Group {
    Node(u32),
    List(Vec<u32>),
    Subgraph(usize),
}

struct Reader<'a, 'd, 'o> {
    tokens: Tokens<'a>,
    draft: &'d mut Draft<'o>,
    header: Header<'a>,
    subgraphs: Subgraphs<'a>,
    /// The edges of a strict graph, where a repeated edge is the same edge.
    by_ends: HashMap<[u32; 2], Element>,
    /// The edges with a `key`, by which a later statement can refer to them.
    by_ends_and_key: HashMap<([u32; 2], Cow<'a, str>), Element>,
    /// How many edges and memberships subgraphs have made beyond those that are written out.
    generated: u64,
}

fn header<'a>(tokens: &mut Tokens<'a>) -> Result<Header<'a>> {
    let strict = tokens.keyword("strict");
    let operator = if tokens.keyword("graph") {
        "--"
    } else if tokens.keyword("digraph") {
        "->"
    } else {
        return Err(tokens.unexpected("graph or digraph"));
    };
    let name = if tokens.rest().starts_with('{') { "".into() } else { tokens.id()? };
    if tokens.mark("{") {
        Ok(Header { strict, operator, name })
    } else {
        Err(tokens.unexpected("{"))
    }
}

pub(crate) fn begins(head: &str) -> bool {
    header(&mut Tokens::new(head)).is_ok()
}

pub(crate) fn read(text: &str, draft: &mut Draft) -> Result<()> {
    let mut tokens = Tokens::new(text);
    let start = tokens.rest();
    let header = header(&mut tokens)?;
    let mut reader = Reader {
        tokens,
        draft,
        header,
        subgraphs: Subgraphs::new(),
        by_ends: HashMap::default(),
        by_ends_and_key: HashMap::default(),
        generated: 0,
    };
    reader.statements(start)?;
    let mut tokens = reader.tokens;
    tokens.mark(";");
    if begins(tokens.rest()) {
        draft.notes.change("read the first graph and skipped the rest");
    } else if !tokens.rest().is_empty() {
        return Err(tokens.unexpected("the end of the file"));
    }
    name_as_drawn(draft);
    draft.name_by_id_or_label()?;
    draft.weigh_by_attribute(Some("1"))
}

/// Names `"a\\b"` as Graphviz draws it, `a\b`, unless that would give two nodes one name.
fn name_as_drawn(draft: &mut Draft) {
    let ids = draft.nodes.ids();
    if !ids.iter().any(|id| id.contains("\\\\")) {
        return;
    }
    let names: Vec<_> = ids.iter().map(|id| with_single_backslashes(id).into_owned()).collect();
    if names.iter().collect::<HashSet<_>>().len() == names.len() {
        draft.nodes.name(names.into_iter().map(Some));
    }
}

fn store<'a>(
    settings: impl IntoIterator<Item = &'a Setting<'a>>,
    element: Element,
    header: &Header,
    draft: &mut Draft,
) -> Result<()> {
    for Setting { key, value, is_html } in settings {
        let text = if *is_html {
            Cow::Borrowed(&**value)
        } else if LABEL_KEYS.contains(&&**key) && value.contains(['\\', '&']) {
            let id = |node: u32| draft.nodes.ids().get(node as usize);
            let owner = match element {
                Element::Node(node) => Owner::Node(id(node)),
                Element::Edge(edge) => {
                    let [tail, head] = draft.edges[edge as usize].map(id);
                    Owner::Edge { tail, operator: header.operator, head }
                }
            };
            let too_long = || {
                Problem::at(&**key, "this label expands beyond the limit on a line; shorten it")
                    .of_kind(ErrorKind::TooLarge)
            };
            drawn_label(value, owner, &header.name).ok_or_else(too_long)?.into()
        } else {
            with_single_backslashes(value)
        };
        let kind = if NAME_KEYS.contains(&&**key) { Kind::Text } else { Kind::Unknown };
        draft.set(element, &with_single_backslashes(key), &text, kind)?;
    }
    Ok(())
}

impl<'a> Reader<'a, '_, '_> {
    /// Reads up to and including the brace that closes the one at `start`.
    fn statements(&mut self, start: &str) -> Result<()> {
        check_depth(self.subgraphs.depth(), start)?;
        while !self.tokens.mark("}") {
            self.draft.cancel.check()?;
            if self.tokens.rest().is_empty() {
                return Err(Problem::unclosed("brace", start));
            } else if self.tokens.keyword("graph") {
                self.settings()?;
            } else if self.tokens.keyword("node") {
                let more = self.settings()?;
                override_defaults(&mut self.subgraphs.innermost().node_defaults, more);
            } else if self.tokens.keyword("edge") {
                let more = self.settings()?;
                override_defaults(&mut self.subgraphs.innermost().edge_defaults, more);
            } else if !self.tokens.mark(";") {
                let earlier = self.subgraphs.count();
                self.statement()?;
                self.subgraphs.forget_from(earlier);
            }
        }
        Ok(())
    }

    fn statement(&mut self) -> Result<()> {
        let place = self.tokens.rest();
        let mut ahead = self.tokens;
        if ahead.id().is_ok() && ahead.mark("=") {
            ahead.id()?;
            self.tokens = ahead;
            return Ok(());
        }
        let mut groups = vec![self.group()?];
        let mut directed = false;
        loop {
            let arrow = self.tokens.mark("->");
            if !arrow && !self.tokens.mark("--") {
                break;
            }
            directed = arrow;
            groups.push(self.group()?);
        }
        let settings = self.settings()?;
        // Graphviz ignores a list of attributes after a lone subgraph.
        if let [nodes @ (Group::Node(_) | Group::List(_))] = &groups[..] {
            for node in self.nodes(nodes) {
                store(&settings, Element::Node(node), &self.header, self.draft)?;
            }
        }
        for pair in groups.windows(2) {
            let count = self.size(&pair[0]) as u64 * self.size(&pair[1]) as u64;
            if count == 0 {
                continue;
            }
            self.generate(count - 1, place)?;
            let targets = self.nodes(&pair[1]);
            for source in self.nodes(&pair[0]) {
                for &target in &targets {
                    self.edge([source, target], directed, &settings, place)?;
                }
            }
        }
        Ok(())
    }

    fn size(&self, group: &Group) -> usize {
        match group {
            Group::Node(_) => 1,
            Group::List(nodes) => nodes.len(),
            Group::Subgraph(number) => self.subgraphs.get(*number).members.len(),
        }
    }

    fn nodes(&self, group: &Group) -> Vec<u32> {
        match group {
            Group::Node(node) => vec![*node],
            Group::List(nodes) => nodes.clone(),
            Group::Subgraph(number) => {
                self.subgraphs.get(*number).members.iter().copied().collect()
            }
        }
    }

    fn generate(&mut self, count: u64, place: &str) -> Result<()> {
        self.generated += count;
        if self.generated > MAX_GENERATED_EDGES {
            let message = format!(
                "subgraphs expand to more edges and nodes than the limit of {MAX_GENERATED_EDGES}; make them smaller"
            );
            return Err(Problem::at(place, message).of_kind(ErrorKind::TooLarge));
        }
        Ok(())
    }

    /// Adds an edge, or finds the one that is meant, and gives it the settings.
    fn edge(
        &mut self,
        [u, v]: [u32; 2],
        directed: bool,
        settings: &[Setting<'a>],
        place: &str,
    ) -> Result<()> {
        let ends = if directed { [u, v] } else { [u.min(v), u.max(v)] };
        let key = settings.iter().rfind(|setting| setting.key == "key");
        let ends_and_key = key.map(|key| (ends, key.value.clone()));
        let known = match &ends_and_key {
            Some(ends_and_key) => self.by_ends_and_key.get(ends_and_key),
            None => self.by_ends.get(&ends),
        };
        if let Some(&edge) = known {
            return store(settings, edge, &self.header, self.draft);
        }
        // A new key asks for a second edge, which a strict graph leaves out.
        if self.by_ends.contains_key(&ends) {
            return Ok(());
        }
        let edge = self.draft.edge([u, v], Direction::stated(directed), place);
        if self.header.strict {
            self.by_ends.insert(ends, edge);
        }
        if let Some(ends_and_key) = ends_and_key {
            self.by_ends_and_key.insert(ends_and_key, edge);
        }
        let defaults = self.subgraphs.enclosing().flat_map(|subgraph| &subgraph.edge_defaults);
        store(defaults.chain(settings), edge, &self.header, self.draft)
    }

    fn group(&mut self) -> Result<Group> {
        let place = self.tokens.rest();
        let mut name = None;
        if self.tokens.keyword("subgraph") && !self.tokens.rest().starts_with('{') {
            name = Some(self.tokens.id()?);
            if !self.tokens.rest().starts_with('{') {
                return Err(self.tokens.unexpected("{"));
            }
        }
        if self.tokens.mark("{") {
            let number = self.subgraphs.enter(name);
            self.statements(place)?;
            self.subgraphs.leave();
            return Ok(Group::Subgraph(number));
        }
        let first = self.node()?;
        if !self.tokens.rest().starts_with(',') {
            return Ok(Group::Node(first));
        }
        let mut nodes = vec![first];
        while self.tokens.mark(",") {
            nodes.push(self.node()?);
        }
        Ok(Group::List(nodes))
    }

    fn node(&mut self) -> Result<u32> {
        let place = self.tokens.rest();
        let known = self.draft.nodes.len();
        let node = self.draft.nodes.get(&self.tokens.id()?);
        if node as usize == known {
            let defaults = self.subgraphs.enclosing().flat_map(|subgraph| &subgraph.node_defaults);
            store(defaults, Element::Node(node), &self.header, self.draft)?;
        }
        let memberships = self.subgraphs.add_member(node);
        self.generate(memberships.saturating_sub(1), place)?;
        // Ports only matter for drawing.
        while self.tokens.mark(":") {
            self.tokens.id()?;
        }
        Ok(node)
    }

    fn settings(&mut self) -> Result<Vec<Setting<'a>>> {
        let mut settings = Vec::new();
        while self.tokens.mark("[") {
            while !self.tokens.mark("]") {
                let key = self.tokens.id()?;
                let has_value = self.tokens.mark("=");
                let is_html = has_value && self.tokens.rest().starts_with('<');
                let value = if has_value { self.tokens.id()? } else { "true".into() };
                settings.push(Setting { key, value, is_html });
                _ = self.tokens.mark(",") || self.tokens.mark(";");
            }
        }
        Ok(settings)
    }
}
