//! Splits a DL file into words. Commas count as spaces, and quotes hold a label together.

use crate::error::{Problem, Result};
use crate::text::{check_length, split_line};

#[derive(Clone, Copy)]
pub(super) struct Word<'a> {
    /// Without its quotes.
    pub text: &'a str,
}

impl Word<'_> {
    pub fn is(self, keyword: &str) -> bool {
        self.text.eq_ignore_ascii_case(keyword)
    }
}

#[derive(Clone)]
pub(super) struct Words<'a> {
    rest: &'a str,
}

fn is_gap(letter: char) -> bool {
    letter.is_whitespace() || letter == ','
}

impl<'a> Words<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text }
    }

    pub fn rest(&self) -> &'a str {
        self.rest
    }

    /// The next word of the data.
    pub fn next(&mut self) -> Result<Option<Word<'a>>> {
        self.until(is_gap)
    }

    /// The next word of the header, where `=` and `:` count as spaces too.
    pub fn keyword(&mut self) -> Result<Option<Word<'a>>> {
        let word = self.until(|letter| is_gap(letter) || matches!(letter, '=' | ':'))?;
        let after = self.rest.trim_start_matches([' ', '\t']);
        self.rest = after.strip_prefix(':').unwrap_or(self.rest);
        Ok(word)
    }

    fn until(&mut self, ends_word: fn(char) -> bool) -> Result<Option<Word<'a>>> {
        self.rest = self.rest.trim_start_matches(ends_word);
        if self.rest.is_empty() {
            return Ok(None);
        }
        let text;
        if let Some(inside) = self.rest.strip_prefix('"') {
            let end = inside.find(['"', '\n']).filter(|&end| inside[end..].starts_with('"'));
            let end = end.ok_or_else(|| Problem::unclosed("quote", inside))?;
            text = &inside[..end];
            self.rest = &inside[end + 1..];
        } else {
            let end = self.rest.find(ends_word).unwrap_or(self.rest.len());
            text = &self.rest[..end];
            self.rest = &self.rest[end..];
        }
        Ok(Some(Word { text }))
    }

    /// The next line that has any words, and those words.
    pub fn line(&mut self) -> Result<Option<(&'a str, Vec<Word<'a>>)>> {
        let (line, rest) = split_line(self.rest.trim_start_matches(is_gap));
        self.rest = rest;
        let mut within = Self::new(check_length(line)?);
        let mut words = Vec::new();
        while let Some(word) = within.next()? {
            words.push(word);
        }
        Ok((!words.is_empty()).then_some((line, words)))
    }

    /// Whether the next line goes on with the header, and so ends a list of labels.
    pub fn is_at_heading(&self) -> bool {
        let line = split_line(self.rest.trim_start_matches(is_gap)).0.to_ascii_lowercase();
        let mut words = line.split(|letter: char| !letter.is_alphanumeric());
        let has_sign = line.contains([':', '=']);
        match words.next() {
            _ if line.starts_with('"') => false,
            Some("data" | "format" | "diagonal") => has_sign,
            Some("labels") => has_sign || line.contains("embedded"),
            Some("row" | "col" | "column" | "matrix" | "level") => line.contains("label"),
            _ => false,
        }
    }
}
