//! The words and marks of DOT.

use crate::error::{Problem, Result};
use crate::text::{first_word, split_line};
use std::borrow::Cow;

/// The text that is left, starting at a token.
#[derive(Clone, Copy)]
pub(super) struct Tokens<'a>(&'a str);

fn is_word_part(letter: char) -> bool {
    letter.is_ascii_alphanumeric()
        || letter == '_'
        || letter == '.'
        || !(letter.is_ascii() || letter.is_whitespace())
}

impl<'a> Tokens<'a> {
    /// Passes over spaces and comments. An unclosed comment stays, to be reported as unexpected.
    pub fn new(mut text: &'a str) -> Self {
        loop {
            text = text.trim_start();
            if text.starts_with("//") || text.starts_with('#') {
                text = split_line(text).1;
            } else if let Some((_, rest)) =
                text.strip_prefix("/*").and_then(|rest| rest.split_once("*/"))
            {
                text = rest;
            } else {
                return Self(text);
            }
        }
    }

    pub fn rest(self) -> &'a str {
        self.0
    }

    pub fn unexpected(self, what: &str) -> Problem {
        Problem::expected(what, first_word(self.0))
    }

    /// Passes over a mark such as `{` or `--`, if it is next.
    pub fn mark(&mut self, mark: &str) -> bool {
        self.0.strip_prefix(mark).map(|rest| *self = Self::new(rest)).is_some()
    }

    /// Passes over a keyword in any letter case, if it is next.
    pub fn keyword(&mut self, keyword: &str) -> bool {
        let rest = crate::text::strip_prefix_any_case(self.0, keyword);
        rest.filter(|rest| !rest.starts_with(is_word_part))
            .map(|rest| *self = Self::new(rest))
            .is_some()
    }

    /// Reads a name, a number, a quoted string or an HTML string.
    pub fn id(&mut self) -> Result<Cow<'a, str>> {
        if self.0.starts_with('"') {
            let mut text = self.string()?;
            while self.mark("+") {
                text.to_mut().push_str(&self.string()?);
            }
            return Ok(text);
        }
        let (id, end) = if self.0.starts_with('<') {
            let mut depth = 0;
            let closes = |byte| {
                depth += i64::from(byte == b'<') - i64::from(byte == b'>');
                depth == 0
            };
            let end =
                self.0.bytes().position(closes).ok_or_else(|| Problem::unclosed("<", self.0))?;
            (&self.0[1..end], end + 1)
        } else {
            let word_end = |from: usize| {
                self.0[from..]
                    .find(|letter| !is_word_part(letter))
                    .map_or(self.0.len(), |at| from + at)
            };
            let start = usize::from(self.0.starts_with('-'));
            let mut end = word_end(start);
            if end == start {
                return Err(self.unexpected("a name"));
            }
            // Not in the grammar, but programs write `1e-05` without quotes.
            let mantissa = self.0[..end]
                .strip_suffix(['e', 'E'])
                .is_some_and(|digits| digits.parse::<f64>().is_ok());
            if mantissa && matches!(self.0.as_bytes()[end..], [b'-' | b'+', b'0'..=b'9', ..]) {
                end = word_end(end + 1);
            }
            (&self.0[..end], end)
        };
        *self = Self::new(&self.0[end..]);
        Ok(id.into())
    }

    fn string(&mut self) -> Result<Cow<'a, str>> {
        let mut rest =
            self.0.strip_prefix('"').ok_or_else(|| self.unexpected("a quoted string"))?;
        let mut text = Cow::Borrowed("");
        loop {
            let end = rest.find(['"', '\\']).ok_or_else(|| Problem::unclosed("quote", self.0))?;
            text += &rest[..end];
            let (kept, length) = match rest.as_bytes()[end..] {
                [b'"', ..] => {
                    *self = Self::new(&rest[end + 1..]);
                    return Ok(text);
                }
                [_, b'"', ..] => ("\"", 2),
                // Both stay: `"a\\b"` and `"a\b"` are two ids.
                [_, b'\\', ..] => ("\\\\", 2),
                [_, b'\r', b'\n', ..] => ("", 3),
                [_, b'\r' | b'\n', ..] => ("", 2),
                _ => ("\\", 1),
            };
            text += kept;
            rest = &rest[end + length..];
        }
    }
}
