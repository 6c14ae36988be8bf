//! Lines, words and character references, as several formats use them.

use crate::error::{ErrorKind, Problem, Result};
use crate::limits::MAX_LINE_BYTES;
use foldhash::{HashMap, HashSet};
use html_escape::NAMED_ENTITIES;
use netspine_messages::flag::FORMAT;
use netspine_messages::text;
use std::{borrow::Cow, fmt};

/// Many short strings in one allocation.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct TextList {
    text: String,
    ends: Vec<usize>,
}

impl TextList {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn push(&mut self, text: &str) {
        self.text.push_str(text);
        self.ends.push(self.text.len());
    }

    pub fn get(&self, at: usize) -> &str {
        &self.text[at.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[at]]
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len()).map(|at| self.get(at))
    }
}

impl<T: AsRef<str>> FromIterator<T> for TextList {
    fn from_iter<I: IntoIterator<Item = T>>(texts: I) -> Self {
        let mut list = Self::default();
        for text in texts {
            list.push(text.as_ref());
        }
        list
    }
}

/// Splits at the first CR or LF, which goes with the second part.
pub(crate) fn split_line(text: &str) -> (&str, &str) {
    text.split_at(memchr::memchr2(b'\n', b'\r', text.as_bytes()).unwrap_or(text.len()))
}

#[inline]
pub(crate) fn check_length(line: &str) -> Result<&str> {
    if line.len() > MAX_LINE_BYTES {
        let limit = MAX_LINE_BYTES >> 20;
        let advice = text!("break it up, or name the file's real format with {}", FORMAT);
        return Err(Problem::at(
            line,
            text!("the line exceeds the limit of {limit} MiB; {}", advice),
        )
        .of_kind(ErrorKind::TooLarge));
    }
    Ok(line)
}

/// The trimmed lines of a text, without blank lines and those that start with one of `comments`.
pub(crate) fn lines<'a>(
    mut text: &'a str,
    comments: &'static [char],
) -> impl Iterator<Item = Result<&'a str>> + Clone {
    let all = std::iter::from_fn(move || {
        let line;
        (line, text) = split_line(text.trim_start());
        (!line.is_empty()).then_some(line.trim_end())
    });
    all.filter(move |line| !line.starts_with(comments)).map(check_length)
}

/// Where the first line of `text` has its first quote that no backslash escapes.
pub(crate) fn unescaped_quote(text: &str) -> Option<usize> {
    let mut escaped = false;
    let end = text.bytes().position(|byte| {
        let ends = (byte == b'"' && !escaped) || byte == b'\n' || byte == b'\r';
        escaped = byte == b'\\' && !escaped;
        ends
    });
    end.filter(|&at| text.as_bytes()[at] == b'"')
}

/// The word that starts `text`, for error messages.
pub(crate) fn first_word(text: &str) -> &str {
    text.split(char::is_whitespace).next().unwrap_or(text)
}

pub(crate) fn strip_prefix_any_case<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(prefix.len())?;
    start.eq_ignore_ascii_case(prefix).then_some(rest)
}

/// The character that `&name;` stands for: a number, or one of XML's five names.
pub(crate) fn character_reference(name: &str) -> Option<char> {
    let Some(number) = name.strip_prefix('#') else {
        return quick_xml::escape::resolve_xml_entity(name)?.chars().next();
    };
    let code = match number.strip_prefix(['x', 'X']) {
        Some(digits) => u32::from_str_radix(digits, 16),
        None => number.parse(),
    };
    char::from_u32(code.ok()?)
}

/// The text that HTML, and so GML, calls `&name;`.
fn html_reference(name: &str) -> Option<&'static str> {
    let found = NAMED_ENTITIES.binary_search_by_key(&name.as_bytes(), |entity| entity.0);
    Some(NAMED_ENTITIES[found.ok()?].1)
}

/// Displays text with character references in place of the characters that a test picks.
#[derive(Clone, Copy)]
pub(crate) struct Escaped<'a>(pub &'a str, pub fn(char) -> bool);

impl fmt::Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut written = 0;
        for (at, letter) in self.0.char_indices().filter(|&(_, letter)| self.1(letter)) {
            f.write_str(&self.0[written..at])?;
            match letter {
                '&' => f.write_str("&amp;")?,
                '"' => f.write_str("&quot;")?,
                _ => write!(f, "&#{};", u32::from(letter))?,
            }
            written = at + letter.len_utf8();
        }
        f.write_str(&self.0[written..])
    }
}

/// Resolves character references, and leaves any other `&` as it is.
pub(crate) fn unescape(text: &str) -> Cow<'_, str> {
    const LONGEST: usize = "CounterClockwiseContourIntegral;".len();
    let Some((start, rest)) = text.split_once('&') else { return text.into() };
    let mut plain = String::from(start);
    for part in rest.split('&') {
        let end = part.bytes().take(LONGEST).position(|byte| byte == b';');
        let name = &part[..end.unwrap_or(0)];
        if let Some(letter) = character_reference(name) {
            plain.push(letter);
        } else if let Some(letters) = html_reference(name) {
            plain.push_str(letters);
        } else {
            plain.extend(["&", part]);
            continue;
        }
        plain.push_str(&part[name.len() + 1..]);
    }
    plain.into()
}

/// Gives each repeat of a name the first free form of `numbered(name, 2..)`, and counts them.
pub(crate) fn make_unique(names: &mut [String], numbered: fn(&str, usize) -> String) -> usize {
    let mut taken = HashSet::default();
    let repeats: Vec<_> =
        (0..names.len()).filter(|&at| !taken.insert(names[at].as_str())).collect();
    let mut last_numbers = HashMap::<&str, usize>::default();
    let mut renamed = Vec::new();
    for &at in &repeats {
        let number = last_numbers.entry(&names[at]).or_insert(1);
        renamed.push(loop {
            *number += 1;
            let name = numbered(&names[at], *number);
            if !taken.contains(name.as_str()) {
                break name;
            }
        });
    }
    for (&at, name) in repeats.iter().zip(renamed) {
        names[at] = name;
    }
    repeats.len()
}
