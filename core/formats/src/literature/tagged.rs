//! Exports with a tag at the start of each line: RIS, Web of Science's plain text and MEDLINE.
//!
//! ```text
//! TY  - JOUR          PT J              PMID- 1
//! AU  - Arn, Ada      AU Arn, A         FAU - Arn, Ada
//! AU  - Bel, Bo          Bel, B         AU  - Arn A
//! ER  -               ER
//! ```

use super::Bibliography;
use super::record::Record;
use crate::Format;
use crate::error::{ErrorKind, Problem, Result, quoted};
use crate::setting::AUTHORS;
use crate::text::{check_length, lines, split_line};

pub(super) fn detect(head: &str) -> Option<Format> {
    /// Some producers of RIS introduce themselves first.
    const PREAMBLE: usize = 20;
    let mut lines = lines(head, &[]).flatten();
    let first = lines.clone().next()?;
    let has_version = lines.clone().nth(1).is_some_and(|second| second.starts_with("VR "));
    // `PT ES` may be an edge between countries, but no edge list has a line `ER`.
    let has_record_end = || lines.clone().any(|line| line == "ER");
    if first.starts_with("PMID-") && dashed(first).is_some() {
        Some(Format::Medline)
    } else if (first.starts_with("FN ") && has_version && first.len() > 8)
        || ((first.starts_with("PT ") || first.starts_with("FN ")) && has_record_end())
    {
        Some(Format::Wos)
    } else {
        let opens_record =
            |line| dashed(line).is_some_and(|(tag, value)| tag == "TY" && !value.is_empty());
        lines.by_ref().take(PREAMBLE).any(opens_record).then_some(Format::Ris)
    }
}

fn is_tag(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_uppercase())
        && text.bytes().all(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit())
}

/// The tag and value of a line such as `AU  - Arn, Ada` or `PMID- 1`.
fn dashed(line: &str) -> Option<(&str, &str)> {
    // Text that has passed through a word processor has other dashes and spaces.
    let (dash, sign) = line.char_indices().take(5).find(|(_, sign)| matches!(sign, '-' | '–'))?;
    let tag = line[..dash].trim_end();
    let value = &line[dash + sign.len_utf8()..];
    let is_spaced = dash > 2 && (value.is_empty() || value.starts_with(char::is_whitespace));
    (tag.len() > 1 && is_tag(tag) && is_spaced).then(|| (tag, value.trim()))
}

/// The tag and value of a line such as `AU Arn, A`.
fn spaced(line: &str) -> Option<(&str, &str)> {
    let (tag, value) = line.split_at_checked(2)?;
    (is_tag(tag) && (value.is_empty() || value.starts_with([' ', '\t'])))
        .then(|| (tag, value.trim()))
}

/// One line of a record. A line that goes on from the one above has that one's tag.
struct Line<'a> {
    tag: &'a str,
    value: &'a str,
    goes_on: bool,
}

pub(super) fn read(mut text: &str, format: Format, bibliography: &mut Bibliography) -> Result<()> {
    let opening_tag = match format {
        Format::Ris => "TY",
        Format::Wos => "PT",
        _ => "PMID",
    };
    let mut reader = Reader { format, bibliography, has_full_names: false };
    let mut record: Vec<Line> = Vec::new();
    let mut is_ever_closed = false;
    while !text.is_empty() {
        let (line, rest) = split_line(text.trim_start_matches(['\r', '\n', '\u{feff}']));
        text = rest;
        let line = check_length(line)?.trim_end();
        match if format == Format::Wos { spaced(line) } else { dashed(line) } {
            Some(("ER", _)) if format != Format::Medline => {
                is_ever_closed = true;
                reader.add(&mut record)?;
            }
            // Between records stand the marks of a file's start and end, and some producers' numbering.
            Some(("FN" | "VR" | "EF", _)) if record.is_empty() => {}
            Some((tag, value)) => {
                if tag == opening_tag && record.iter().any(|line| line.tag == opening_tag) {
                    reader.add(&mut record)?;
                }
                record.push(Line { tag, value, goes_on: false });
            }
            None if line.trim_start().is_empty() => {}
            None => {
                if let Some(&Line { tag, .. }) = record.last() {
                    record.push(Line { tag, value: line.trim_start(), goes_on: true });
                }
            }
        }
    }
    // A few producers of RIS close no record at all.
    let needs_end = format == Format::Wos
        || (format == Format::Ris
            && (is_ever_closed || reader.bibliography.records_in_file() == 0));
    if let Some(first) = record.first().filter(|_| needs_end) {
        return Err(Problem::at(
            first.tag,
            "this record has no ER to end it; check that the file is complete",
        ));
    }
    reader.add(&mut record)?;
    if reader.has_full_names {
        let advice = format!("full names ({AUTHORS} AU takes the names with initials)");
        reader.bibliography.notes.assume(advice);
    }
    Ok(())
}

struct Reader<'a, 'b> {
    format: Format,
    bibliography: &'a mut Bibliography<'b>,
    has_full_names: bool,
}

impl Reader<'_, '_> {
    /// Hands on the record whose lines these are, if there are any, and clears them.
    fn add(&mut self, lines: &mut Vec<Line>) -> Result<()> {
        if lines.is_empty() {
            return Ok(());
        }
        let value =
            |tags: &[&str]| tags.iter().find_map(|tag| values(lines, tag).into_iter().next());
        let mut record = Record::default();
        let (doi, id, date) = match self.format {
            Format::Ris => (value(&["DO"]), None, value(&["PY", "Y1", "DA"])),
            Format::Wos => (value(&["DI"]), value(&["UT"]), value(&["PY", "EA"])),
            _ => {
                let mut links = values(lines, "LID").into_iter().chain(values(lines, "AID"));
                let doi = links.find_map(|link| Some(link.strip_suffix(" [doi]")?.to_owned()));
                (doi, value(&["PMID"]), value(&["DP"]))
            }
        };
        record.title = value(&["TI", "T1", "BTI"]).unwrap_or_default();
        record.doi = doi.unwrap_or_default();
        record.id = id.unwrap_or_default();
        record.set_year(&date.unwrap_or_default());
        let separator = self.bibliography.options.list_separator.as_deref().unwrap_or(";");
        for list in self.author_lists(lines)? {
            for name in list.split(separator) {
                record.add_author(without_address(name), "");
            }
        }
        lines.clear();
        self.bibliography.add(record)
    }

    fn author_lists(&mut self, lines: &[Line]) -> Result<Vec<String>> {
        // Only MEDLINE wraps a name; elsewhere each line is another.
        let wraps = self.format == Format::Medline;
        let listed = |tag: &str| match wraps {
            true => values(lines, tag),
            false => {
                lines.iter().filter(|line| line.tag == tag).map(|line| line.value.into()).collect()
            }
        };
        let chosen = &self.bibliography.options.authors;
        if !chosen.is_empty() {
            let tags: Vec<_> = chosen.iter().map(|tag| tag.to_ascii_uppercase()).collect();
            if let Some(wrong) = tags.iter().find(|tag| !is_tag(tag) || tag.len() > 4) {
                return Err(Problem::new(format!(
                    "{} is no tag; give {AUTHORS} one such as AU",
                    quoted(wrong)
                ))
                .of_kind(ErrorKind::WrongSetting));
            }
            return Ok(tags.iter().flat_map(|tag| listed(tag)).collect());
        }
        let short = listed("AU");
        let full = match self.format {
            Format::Ris => return Ok(if short.is_empty() { listed("A1") } else { short }),
            Format::Wos => listed("AF"),
            _ => listed("FAU"),
        };
        let is_complete = !full.is_empty() && full.len() >= short.len();
        self.has_full_names |= is_complete && !short.is_empty();
        Ok(if is_complete { full } else { short })
    }
}

/// Each value of a tag, with its wrapped lines joined.
fn values(lines: &[Line], tag: &str) -> Vec<String> {
    let mut values: Vec<String> = Vec::new();
    for line in lines.iter().filter(|line| line.tag == tag) {
        match values.last_mut().filter(|_| line.goes_on) {
            Some(value) => {
                value.push(' ');
                value.push_str(line.value);
            }
            None => values.push(line.value.into()),
        }
    }
    values
}

/// Scopus puts the corresponding author's e-mail address after their name.
fn without_address(name: &str) -> &str {
    name.rsplit_once(',').filter(|(_, last)| last.contains('@')).map_or(name, |(name, _)| name)
}
