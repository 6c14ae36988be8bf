//! Splits delimited text into fields.
//!
//! CSV libraries do not say which fields were quoted or take runs of spaces as a delimiter, and both matter here.

use crate::error::{Problem, Result};
use crate::text::{check_length, split_line, unescaped_quote};
use std::borrow::Cow;

pub(crate) type Row<'a> = Vec<Cow<'a, str>>;

/// How many empty fields a row starts with.
pub(super) fn margin(row: &Row) -> usize {
    row.iter().take_while(|field| field.is_empty()).count()
}

/// By byte: whether it is printable ASCII that opens no quote, comment or dictionary.
static IS_PLAIN: [bool; 256] = {
    let mut is_plain = [false; 256];
    let mut byte = b'!';
    while byte <= b'~' {
        is_plain[byte as usize] = !matches!(byte, b'"' | b'\'' | b'#' | b'%' | b'{');
        byte += 1;
    }
    is_plain
};

/// The rows of a table, without comments and empty rows.
#[derive(Clone)]
pub(crate) struct Records<'a> {
    rest: &'a str,
    /// A space stands for any run of spaces and tabs.
    delimiter: u8,
    /// How many comments were passed that might be rows, such as `#rust,#python`.
    pub doubtful_comments: usize,
    /// How many empty columns to leave out at the start of each row.
    pub margin: usize,
}

impl<'a> Records<'a> {
    pub fn new(text: &'a str, delimiter: u8) -> Self {
        Self { rest: text, delimiter, doubtful_comments: 0, margin: 0 }
    }

    /// Fills `fields` with the next row, and returns its text. Unquoted fields are trimmed.
    pub fn next(&mut self, fields: &mut Row<'a>) -> Result<Option<&'a str>> {
        loop {
            fields.clear();
            self.rest = self.rest.trim_start_matches(['\r', '\n', '\u{feff}']);
            let start = self.rest;
            if self.margin == 0 && self.plain_row(fields) {
                return Ok(Some(&start[..start.len() - self.rest.len()]));
            }
            fields.clear();
            self.skip_padding();
            if self.rest.is_empty() {
                return Ok(None);
            }
            if self.rest.starts_with(['#', '%']) {
                let comment;
                (comment, self.rest) = split_line(self.rest);
                let attached = comment[1..].starts_with(char::is_alphanumeric);
                self.doubtful_comments +=
                    usize::from(attached && comment.contains(char::from(self.delimiter)));
                continue;
            }
            while self.field(fields)? {
                check_length(&start[..start.len() - self.rest.len()])?;
            }
            if fields.iter().any(|field| !field.is_empty()) {
                if self.margin > 0 {
                    fields.drain(..self.margin.min(margin(fields)));
                }
                return check_length(&start[..start.len() - self.rest.len()]).map(Some);
            }
        }
    }

    /// Reads a row in one pass, if it is of a sane length and has only [`IS_PLAIN`] bytes between single delimiters.
    /// Most rows of most large files are like that, and none of the rules of [`Self::field`] changes them.
    fn plain_row(&mut self, fields: &mut Row<'a>) -> bool {
        const LONGEST: usize = 1 << 20;
        let mut start = 0;
        for (at, byte) in self.rest.bytes().enumerate().take(LONGEST) {
            if IS_PLAIN[usize::from(byte)] && byte != self.delimiter {
                continue;
            }
            let ends_row = byte == b'\n' || byte == b'\r';
            if at == start || !(ends_row || byte == self.delimiter) {
                return false;
            }
            fields.push(self.rest[start..at].into());
            start = at + 1;
            if ends_row {
                self.rest = &self.rest[at..];
                return true;
            }
        }
        false
    }

    fn skip_padding(&mut self) {
        let is_padding = |&byte: &u8| byte == b' ' || (byte == b'\t' && self.delimiter != b'\t');
        self.rest = &self.rest[self.rest.bytes().take_while(is_padding).count()..];
    }

    /// Reads a field, and tells whether another follows.
    fn field(&mut self, fields: &mut Row<'a>) -> Result<bool> {
        let (delimiter, spaced) = (self.delimiter, self.delimiter == b' ');
        let ends_field = |byte: u8| {
            byte == delimiter || byte == b'\n' || byte == b'\r' || (spaced && byte == b'\t')
        };
        let field = match self.quoted(ends_field)? {
            Some(field) => field,
            None => {
                let opening = if spaced { "{" } else { "{'" };
                let end = if fields.len() == 2
                    && self.rest.starts_with(opening)
                    && (spaced || split_line(self.rest).0.ends_with('}'))
                {
                    split_line(self.rest).0.len()
                } else {
                    self.rest.bytes().position(ends_field).unwrap_or(self.rest.len())
                };
                let field;
                (field, self.rest) = self.rest.split_at(end);
                let field = field.trim();
                // Text pasted from the web brings no-break spaces, which look like any other.
                if !spaced && !field.is_ascii() && field.contains('\u{a0}') {
                    field.replace('\u{a0}', " ").into()
                } else {
                    field.into()
                }
            }
        };
        let protected = !spaced && field.strip_prefix('\'').is_some_and(super::write::is_formula);
        fields.push(if protected { field[1..].to_owned().into() } else { field });
        let delimited = !spaced && self.rest.as_bytes().first() == Some(&delimiter);
        self.rest = &self.rest[usize::from(delimited)..];
        self.skip_padding();
        Ok(delimited || (spaced && !matches!(self.rest.as_bytes(), [] | [b'\r' | b'\n', ..])))
    }

    /// Reads a field in quotes. One that only starts with a quoted word, like `"Doc" Holliday`, is left alone.
    fn quoted(&mut self, ends_field: impl Fn(u8) -> bool) -> Result<Option<Cow<'a, str>>> {
        let Some(inside) = self.rest.strip_prefix('"') else { return Ok(None) };
        let mut end = 0;
        loop {
            end += inside[end..].find('"').ok_or_else(|| Problem::unclosed("quote", inside))?;
            if !inside[end + 1..].starts_with('"') {
                break;
            }
            end += 2;
        }
        let (content, after) = (&inside[..end], &inside[end + 1..]);
        // R's `write.table` puts a backslash before a quote within a field.
        if content.ends_with('\\')
            && after.bytes().next().is_some_and(|byte| byte == b' ' || !ends_field(byte))
            && let Some(end) = unescaped_quote(inside)
            && inside[end + 1..].bytes().next().is_none_or(&ends_field)
        {
            self.rest = &inside[end + 1..];
            return Ok(Some(inside[..end].replace("\\\"", "\"").into()));
        }
        let after = if self.delimiter == b' ' { after } else { after.trim_start_matches(' ') };
        if after.bytes().next().is_none_or(&ends_field) {
            self.rest = after;
            let doubled = content.contains('"');
            Ok(Some(if doubled { content.replace("\"\"", "\"").into() } else { content.into() }))
        } else if content.bytes().any(ends_field) {
            let advice = "close it before the delimiter, and double any quote within a field";
            Err(Problem::at(inside, format!("this quote does not end with its field; {advice}")))
        } else {
            Ok(None)
        }
    }

    /// The next rows with their texts, as far as they can be read, up to a bounded size.
    pub fn sample(&self, count: usize) -> Vec<(&'a str, Row<'a>)> {
        const ENOUGH_BYTES: usize = 1 << 20;
        let (mut records, mut rows, mut fields) = (self.clone(), Vec::new(), Vec::new());
        while rows.len() < count
            && (rows.len() < 3 || self.rest.len() - records.rest.len() < ENOUGH_BYTES)
            && let Ok(Some(line)) = records.next(&mut fields)
        {
            rows.push((line, std::mem::take(&mut fields)));
        }
        rows
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 20_000,
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn a_plain_row_has_the_fields_that_the_full_rules_give(
            text in "([ab1=.-]{1,3}[,,;  \\t\\n\\r'\"#{é]){1,4}",
            delimiter in prop::sample::select(b",; \t.".to_vec()),
        ) {
            let mut quick = Records::new(&text, delimiter);
            let mut full = quick.clone();
            let (mut quick_fields, mut full_fields) = (Vec::new(), Vec::new());
            if quick.plain_row(&mut quick_fields) {
                while full.field(&mut full_fields).unwrap() {}
                prop_assert_eq!((quick_fields, quick.rest), (full_fields, full.rest));
            }
        }
    }
}
