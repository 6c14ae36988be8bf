//! Splits the rows of an exported table.
//!
//! Unlike an edge table, an export has no comments, and its titles and abstracts hold quotes that
//! the database forgot to double. Most of its bytes are in fields that nobody asks for, so a field
//! is only unquoted on demand.

use crate::error::{Problem, Result};
use crate::text::check_length;
use std::borrow::Cow;

#[derive(Clone, Copy, Default)]
pub(super) struct Field<'a> {
    /// Without the quotes around it.
    raw: &'a str,
    is_quoted: bool,
}

impl<'a> Field<'a> {
    pub fn text(self) -> Cow<'a, str> {
        let text = self.raw.trim();
        if self.is_quoted && text.contains('"') {
            text.replace("\"\"", "\"").into()
        } else {
            text.into()
        }
    }

    pub fn is_empty(self) -> bool {
        self.raw.trim().is_empty()
    }
}

#[derive(Clone)]
pub(super) struct Rows<'a> {
    rest: &'a str,
    pub delimiter: u8,
    /// Whether a quote can hold the delimiter. Web of Science quotes nothing, so a title that
    /// opens a quotation and never closes it must not swallow the fields after it.
    pub quotes_span_fields: bool,
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a str, delimiter: u8) -> Self {
        Self { rest: text, delimiter, quotes_span_fields: true }
    }

    /// Fills `fields` with the next row that is not empty, and returns its text.
    pub fn next(&mut self, fields: &mut Vec<Field<'a>>) -> Result<Option<&'a str>> {
        loop {
            fields.clear();
            self.rest = self.rest.trim_start_matches(['\r', '\n', '\u{feff}']);
            if self.rest.is_empty() {
                return Ok(None);
            }
            let start = self.rest;
            let row = loop {
                fields.push(self.field()?);
                let row = check_length(&start[..start.len() - self.rest.len()])?;
                match self.rest.strip_prefix(char::from(self.delimiter)) {
                    Some(rest) => self.rest = rest,
                    None => break row,
                }
            };
            if !fields.iter().all(|field| field.is_empty()) {
                return Ok(Some(row));
            }
        }
    }

    fn ends_field(&self, after: &str) -> bool {
        let next = after.trim_start_matches(' ').bytes().next();
        next.is_none_or(|byte| byte == self.delimiter || byte == b'\n' || byte == b'\r')
    }

    fn field(&mut self) -> Result<Field<'a>> {
        if let Some(inside) = self.rest.trim_start_matches(' ').strip_prefix('"')
            && let Some(end) = self.closing_quote(inside)?
        {
            self.rest = inside[end + 1..].trim_start_matches(' ');
            return Ok(Field { raw: &inside[..end], is_quoted: true });
        }
        let end = memchr::memchr3(self.delimiter, b'\n', b'\r', self.rest.as_bytes());
        let (raw, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest;
        Ok(Field { raw, is_quoted: false })
    }

    /// Where a field that opened with a quote ends, or `None` if the quote is only part of its text.
    fn closing_quote(&self, inside: &str) -> Result<Option<usize>> {
        let reach = match self.quotes_span_fields {
            true => inside,
            false => inside.split(char::from(self.delimiter)).next().unwrap_or(inside),
        };
        let mut from = 0;
        let mut has_stray_quote = false;
        while let Some(offset) = memchr::memchr(b'"', &reach.as_bytes()[from..]) {
            let at = from + offset;
            let after = &inside[at + 1..];
            if self.ends_field(after) {
                return Ok(Some(at));
            }
            // Where quotes are not doubled, two in a row close a quotation and then the field.
            let is_doubled =
                after.starts_with('"') && !(has_stray_quote && self.ends_field(&after[1..]));
            has_stray_quote |= !after.starts_with('"');
            from = at + if is_doubled { 2 } else { 1 };
        }
        if self.quotes_span_fields { Err(Problem::unclosed("quote", inside)) } else { Ok(None) }
    }
}
