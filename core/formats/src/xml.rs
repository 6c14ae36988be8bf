//! The XML that GraphML and GEXF share. No entity is ever fetched or expanded.

use crate::attribute::Values;
use crate::draft::Kind;
use crate::error::{Place, Problem, Result, printable, quoted};
use crate::limits::check_depth;
use crate::text::{Escaped, character_reference};
use crate::{Attribute, Value};
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use std::borrow::Cow;

/// An opening tag. Names come without their namespace prefix.
pub(crate) struct Tag<'a> {
    pub name: &'a str,
    pub place: Place,
    attributes: Vec<(&'a str, Cow<'a, str>)>,
}

impl<'a> Tag<'a> {
    fn new(start: &'a BytesStart, place: &str) -> Result<Self> {
        let mut attributes = Vec::new();
        for attribute in start.attributes().with_checks(false) {
            let attribute = attribute.map_err(|error| malformed(place, error))?;
            let value = attribute.normalized_value(XmlVersion::Explicit1_0);
            attributes.push((attribute.key.0, value.map_err(|error| malformed(place, error))?));
        }
        Ok(Self { name: start.local_name().into_inner(), place: place.into(), attributes })
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        self.attributes.iter().find(|(name, _)| *name == key).map(|(_, value)| value.as_ref())
    }

    pub fn require(&self, key: &str) -> Result<&str> {
        let missing =
            || Problem::at(self.place, format!("this <{}> has no {key}; add one", self.name));
        self.get(key).filter(|value| !value.is_empty()).ok_or_else(missing)
    }
}

/// What a format does with the parts of a document, in their order.
pub(crate) trait Visitor {
    fn open(&mut self, tag: &Tag) -> Result<()>;
    fn text(&mut self, text: &str);
    fn close(&mut self, name: &str) -> Result<()>;
}

fn malformed(place: &str, error: impl ToString) -> Problem {
    let error = printable(&error.to_string(), 120);
    Problem::at(
        place,
        format!("the XML is malformed ({error}); correct it or export the file again"),
    )
}

/// Visits a document whose outermost element must be `root`.
pub(crate) fn walk(text: &str, root: &str, visitor: &mut impl Visitor) -> Result<()> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let from = |offset: u64| text.get(offset as usize..).unwrap_or(text);
    let (mut open, mut seen_root) = (Vec::new(), false);
    loop {
        let place = from(reader.buffer_position());
        match reader
            .read_event()
            .map_err(|error| malformed(from(reader.error_position()), error))?
        {
            Event::Start(start) => {
                let tag = Tag::new(&start, place)?;
                if open.is_empty() && (tag.name != root || seen_root) {
                    let found = quoted(tag.name);
                    let advice = "of XML formats, only GraphML and GEXF are read";
                    return Err(Problem::at(
                        place,
                        format!("expected one <{root}> but found {found}; {advice}"),
                    ));
                }
                seen_root = true;
                open.push(place);
                check_depth(open.len(), place)?;
                visitor.open(&tag)?;
            }
            Event::End(end) => {
                open.pop();
                visitor.close(end.local_name().into_inner())?;
            }
            Event::Text(content) => visitor.text(&content.xml10_content()),
            Event::CData(content) => visitor.text(&content.xml10_content()),
            Event::GeneralRef(name) => {
                let letter = character_reference(&name).ok_or_else(|| {
                    let name = quoted(&name);
                    Problem::at(
                        place,
                        format!("the entity {name} is not expanded; write its text in its place"),
                    )
                })?;
                visitor.text(letter.encode_utf8(&mut [0; 4]));
            }
            Event::Eof => break,
            _ => {}
        }
    }
    match open.pop() {
        Some(place) => Err(Problem::unclosed("element", place)),
        None if seen_root => Ok(()),
        None => Err(Problem::expected(&format!("<{root}>"), text.trim())),
    }
}

/// The kind of value that a declared type stands for.
pub(crate) fn kind(declared: Option<&str>) -> Kind {
    match declared.map(str::to_ascii_lowercase).as_deref() {
        None | Some("int" | "integer" | "long" | "short" | "byte") => Kind::Unknown,
        Some("float" | "double") => Kind::Float,
        Some("boolean") => Kind::Boolean,
        Some(_) => Kind::Text,
    }
}

/// The type to declare for an attribute.
pub(crate) fn type_name(attribute: &Attribute) -> &'static str {
    match attribute.values {
        Values::Text(_) => "string",
        Values::Integer(_) => "long",
        Values::Float(_) => "double",
        Values::Boolean(_) => "boolean",
    }
}

/// Whether XML 1.0 has no way at all to write this character.
pub(crate) fn is_forbidden(letter: char) -> bool {
    matches!(letter, '\0'..='\x08' | '\x0b' | '\x0c' | '\x0e'..='\x1f' | '\u{fffe}' | '\u{ffff}')
}

pub(crate) fn legal(text: &str) -> Cow<'_, str> {
    if text.contains(is_forbidden) {
        text.replace(is_forbidden, "\u{fffd}").into()
    } else {
        text.into()
    }
}

/// Text as an attribute value or as content.
pub(crate) fn escaped(text: &str) -> Escaped<'_> {
    Escaped(text, |letter| matches!(letter, '&' | '<' | '>' | '"' | '\t' | '\n' | '\r'))
}

pub(crate) fn escaped_value(value: &Value) -> String {
    match value {
        Value::Text(text) => escaped(&legal(text)).to_string(),
        // The spelling that Java, Python and C all parse.
        Value::Float(number) if number.is_infinite() => {
            number.to_string().replace("inf", "Infinity")
        }
        other => other.to_string(),
    }
}

pub(crate) fn begins(head: &str) -> bool {
    let starts = |prefix| crate::text::strip_prefix_any_case(head, prefix).is_some();
    ["<?xml", "<!--", "<!doctype", "<graphml", "<gexf"].into_iter().any(starts)
}
