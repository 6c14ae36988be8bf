//! Reads GML.

use crate::draft::{Direction, Draft, Element, Kind};
use crate::error::{Problem, Result, printable};
use crate::limits::check_depth;
use crate::number::is_number;
use crate::text::{split_line, unescape};
use std::borrow::Cow;

struct Tokens<'a>(&'a str);

impl<'a> Tokens<'a> {
    /// A bracket, a word, or a string with its quotes; empty at the end of the text.
    fn next(&mut self) -> Result<&'a str> {
        let mut rest = self.0.trim_start();
        while rest.starts_with('#') {
            rest = split_line(rest).1.trim_start();
        }
        let end = match rest.as_bytes().first() {
            Some(b'[' | b']') => 1,
            Some(b'"') => rest[1..].find('"').ok_or_else(|| Problem::unclosed("quote", rest))? + 2,
            _ => (rest
                .bytes()
                .position(|byte| byte.is_ascii_whitespace() || b"[]\"".contains(&byte)))
            .unwrap_or(rest.len()),
        };
        let token;
        (token, self.0) = rest.split_at(end);
        Ok(token)
    }

    /// The next key and value in the list opened by `bracket`, or in the file if there is none.
    fn pair(&mut self, bracket: Option<&str>) -> Result<Option<(&'a str, &'a str)>> {
        let key = match (self.next()?, bracket) {
            ("]", Some(_)) | ("", None) => return Ok(None),
            ("", Some(bracket)) => return Err(Problem::unclosed("bracket", bracket)),
            (key, _) if key.starts_with(|first: char| first.is_alphabetic() || first == '_') => key,
            (other, _) => return Err(Problem::expected("a key", other)),
        };
        match self.next()? {
            value @ ("" | "]") => {
                Err(Problem::expected(&format!("a value for {}", printable(key, 40)), value))
            }
            value => Ok(Some((key, value))),
        }
    }

    /// Passes over a value, and over its content if it opens a list.
    fn skip(&mut self, value: &str, depth: usize) -> Result<()> {
        check_depth(depth, value)?;
        while value == "["
            && let Some((_, inner)) = self.pair(Some(value))?
        {
            self.skip(inner, depth + 1)?;
        }
        Ok(())
    }

    /// Reads the content of a node or an edge. A list within it is flattened, and deeper ones are skipped.
    fn fields(&mut self, bracket: &str, fields: &mut Vec<(Cow<'a, str>, &'a str)>) -> Result<()> {
        fields.clear();
        while let Some((key, value)) = self.pair(Some(bracket))? {
            if value != "[" {
                fields.push((key.into(), value));
                continue;
            }
            while let Some((inner_key, inner)) = self.pair(Some(value))? {
                match (key, inner_key, inner) {
                    (_, _, "[") | ("LabelGraphics" | "edgeAnchor", ..) => self.skip(inner, 4)?,
                    ("graphics", "x" | "y" | "z", _) => fields.push((inner_key.into(), inner)),
                    _ => {
                        fields.push((format!("{}_{inner_key}", printable(key, 100)).into(), inner))
                    }
                }
            }
        }
        Ok(())
    }
}

/// Whether the text opens a `graph [` after at most a few lines such as `Creator "…"`.
pub(crate) fn begins(head: &str) -> bool {
    let mut tokens = Tokens(head);
    let mut pairs = std::iter::from_fn(|| tokens.pair(None).ok()?).take(10);
    let first_other = pairs.find(|(_, value)| !value.starts_with('"') && !is_number(value));
    first_other.is_some_and(|(key, value)| key.eq_ignore_ascii_case("graph") && value == "[")
}

pub(crate) fn read(text: &str, draft: &mut Draft) -> Result<()> {
    let mut tokens = Tokens(text);
    let mut graphs = 0;
    while let Some((key, value)) = tokens.pair(None)? {
        let is_graph = key.eq_ignore_ascii_case("graph") && value == "[";
        graphs += usize::from(is_graph);
        if is_graph && graphs == 1 {
            graph(&mut tokens, value, draft)?;
        } else {
            tokens.skip(value, 1)?;
        }
    }
    if graphs == 0 {
        return Err(Problem::expected("graph [", split_line(text.trim_start()).0));
    }
    draft.notes.count("read the first graph and skipped", graphs - 1, "other", "");
    draft.note_undeclared_nodes();
    draft.name_by(&["label", "name"])?;
    draft.weigh_by_attribute(None)
}

fn content(value: &str) -> (Cow<'_, str>, Kind) {
    match value.strip_prefix('"').and_then(|value| value.strip_suffix('"')) {
        Some(text) => (unescape(text), Kind::Text),
        None if value.eq_ignore_ascii_case("nan") => ("NaN".into(), Kind::Unknown),
        None if value.eq_ignore_ascii_case("-inf") => ("-inf".into(), Kind::Unknown),
        None if value.trim_start_matches('+').eq_ignore_ascii_case("inf") => {
            ("inf".into(), Kind::Unknown)
        }
        None => (value.into(), Kind::Unknown),
    }
}

fn graph(tokens: &mut Tokens, bracket: &str, draft: &mut Draft) -> Result<()> {
    let mut direction = Direction::Unstated;
    let mut fields = Vec::new();
    while let Some((key, value)) = tokens.pair(Some(bracket))? {
        draft.cancel.check()?;
        let is_node = key.eq_ignore_ascii_case("node");
        if value != "[" || !(is_node || key.eq_ignore_ascii_case("edge")) {
            if key == "directed" && matches!(value, "0" | "1") && direction != Direction::OneWay {
                direction = Direction::stated(value == "1");
            }
            tokens.skip(value, 2)?;
            continue;
        }
        tokens.fields(value, &mut fields)?;
        let mut take = |name: &str| {
            let at = fields.iter().position(|(key, _)| key.eq_ignore_ascii_case(name));
            let missing = || Problem::at(key, format!("this {key} has no {name}; add one"));
            Ok(content(fields.remove(at.ok_or_else(missing)?).1).0)
        };
        let element = if is_node {
            Element::Node(draft.nodes.declare(&take("id")?, key)?)
        } else {
            let ends = [draft.nodes.get(&take("source")?), draft.nodes.get(&take("target")?)];
            draft.edge(ends, Direction::Unstated, key)
        };
        // A repeated key is how networkx writes a list.
        for list in fields.chunk_by(|a, b| a.0 == b.0) {
            let (mut text, mut kind) = content(list[0].1);
            for (_, value) in &list[1..] {
                text.to_mut().extend([", ", &content(value).0]);
                kind = Kind::Text;
            }
            draft.set(element, &list[0].0, &text, kind)?;
        }
    }
    draft.direct_all_edges(direction);
    Ok(())
}
