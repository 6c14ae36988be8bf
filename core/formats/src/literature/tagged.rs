//! Exports with a tag at the start of each line: RIS, Web of Science's plain text, MEDLINE and EndNote.
//!
//! ```text
//! TY  - JOUR          PT J              PMID- 1             %0 Journal Article
//! AU  - Arn, Ada      AU Arn, A         FAU - Arn, Ada      %A Arn, Ada
//! AU  - Bel, Bo          Bel, B         AU  - Arn A         %A Bel, Bo
//! ER  -               ER
//! ```

use super::Bibliography;
use super::bibliography::has_enough_full_names;
use super::columns::WEB_OF_SCIENCE;
use super::fields;
use super::record::Record;
use crate::error::{ErrorKind, Problem, Result, quoted};
use crate::text::{check_length, lines, split_line};
use crate::{Format, Link, list};
use netspine_messages::flag::AUTHORS;
use netspine_messages::text;

/// Scopus writes the references into RIS as a note that starts so.
const REFERENCES: &str = "References:";

pub(crate) fn detect(head: &str) -> Option<Format> {
    /// Some producers of RIS introduce themselves first.
    const PREAMBLE: usize = 20;
    let mut lines = lines(head, &[]).flatten();
    let first = lines.clone().next()?;
    let has_version = lines.clone().nth(1).is_some_and(|second| second.starts_with("VR "));
    // `PT ES` may be an edge between countries, but no edge list has a line `ER`.
    let has_record_end = || lines.clone().any(|line| line == "ER");
    let has_tag = |split: Split, tags: &[&str]| {
        lines.clone().any(|line| split(line).is_some_and(|(tag, _)| tags.contains(&tag)))
    };
    // A word processor may have made the space a no-break one. A tab would begin a table's header.
    let opens_with =
        |tag| first.strip_prefix(tag).is_some_and(|rest| rest.starts_with([' ', '\u{a0}']));
    // ERIC and other databases write MEDLINE without PubMed's identifier.
    let is_like_medline = || has_tag(dashed, &["AU", "FAU"]) && !has_tag(dashed, &["TY", "ER"]);
    // Pajek's and KONECT's comments start with a per cent sign too.
    let is_like_endnote = || has_tag(per_cent, &["A"]) && has_tag(per_cent, &["0", "T"]);
    if dashed(first).is_some_and(|(tag, _)| tag == "PMID" || is_like_medline()) {
        Some(Format::Medline)
    } else if per_cent(first).is_some() && is_like_endnote() {
        Some(Format::EndNote)
    } else if (opens_with("FN") && has_version && first.len() > 8)
        || ((opens_with("PT") || opens_with("FN")) && has_record_end())
    {
        Some(Format::Wos)
    } else {
        let opens_record =
            |line| dashed(line).is_some_and(|(tag, value)| tag == "TY" && !value.is_empty());
        lines.by_ref().take(PREAMBLE).any(opens_record).then_some(Format::Ris)
    }
}

/// Takes a line apart into its tag and its value.
type Split = fn(&str) -> Option<(&str, &str)>;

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
    (is_tag(tag) && (value.is_empty() || value.starts_with(char::is_whitespace)))
        .then(|| (tag, value.trim()))
}

/// The tag and value of a line such as `%A Arn, Ada`.
fn per_cent(line: &str) -> Option<(&str, &str)> {
    let (tag, value) = line.strip_prefix('%')?.split_at_checked(1)?;
    let is_sign = tag.bytes().all(|byte| byte.is_ascii_graphic());
    (is_sign && (value.is_empty() || value.starts_with([' ', '\t']))).then(|| (tag, value.trim()))
}

/// What a format's tags mean. Of several for one thing, the first that a record has is used.
struct Tags {
    split: Split,
    /// No record has two of these, and a record's first line is often one.
    opening: &'static str,
    /// Whether a line `ER` ends a record.
    has_end: bool,
    authors: &'static [&'static str],
    full_names: Option<&'static str>,
    keywords: &'static str,
    titles: &'static [&'static str],
    dates: &'static [&'static str],
    dois: &'static [&'static str],
    ids: &'static [&'static str],
    journals: &'static [&'static str],
    document_types: &'static [&'static str],
}

impl Tags {
    fn of(format: Format) -> Self {
        let ris = Self {
            split: dashed,
            opening: "TY",
            has_end: true,
            authors: &["AU", "A1"],
            full_names: None,
            keywords: "KW",
            titles: &["TI", "T1", "BTI"],
            dates: &["PY", "Y1", "DA"],
            dois: &["DO"],
            ids: &[],
            journals: &["JF", "T2", "JO", "JA"],
            document_types: &["TY"],
        };
        match format {
            Format::Wos => Self {
                split: spaced,
                opening: "PT",
                authors: &["AU"],
                full_names: Some("AF"),
                keywords: "DE",
                dates: &["PY", "EA"],
                dois: &["DI"],
                ids: &["UT"],
                journals: &["SO"],
                document_types: &["DT"],
                ..ris
            },
            Format::Medline => Self {
                opening: "PMID",
                has_end: false,
                authors: &["AU"],
                full_names: Some("FAU"),
                keywords: "OT",
                dates: &["DP"],
                dois: &["LID", "AID"],
                ids: &["PMID"],
                journals: &["JT", "TA"],
                document_types: &["PT"],
                ..ris
            },
            Format::EndNote => Self {
                split: per_cent,
                opening: "0",
                has_end: false,
                authors: &["A"],
                keywords: "K",
                titles: &["T"],
                dates: &["D", "8"],
                dois: &["R"],
                journals: &["J", "B"],
                document_types: &["0"],
                ..ris
            },
            _ => ris,
        }
    }
}

/// One line of a record. A line that goes on from the one above has that one's tag.
struct Line<'a> {
    tag: &'a str,
    value: &'a str,
    goes_on: bool,
}

pub(crate) fn read(mut text: &str, format: Format, bibliography: &mut Bibliography) -> Result<()> {
    let mut reader = Reader::new(text, format, bibliography)?;
    let Tags { split, opening, has_end, titles, .. } = reader.tags;
    let mut record: Vec<Line> = Vec::new();
    let mut is_ever_closed = false;
    let mut follows_gap = false;
    while !text.is_empty() {
        let (line, rest) = split_line(text.trim_start_matches('\u{feff}'));
        text = rest.strip_prefix("\r\n").or(rest.strip_prefix(['\r', '\n'])).unwrap_or(rest);
        let line = check_length(line)?.trim_end();
        let has = |tags: &[&str]| record.iter().any(|line| tags.contains(&line.tag));
        match split(line) {
            Some(("ER", _)) if has_end => {
                is_ever_closed = true;
                reader.add(&mut record)?;
            }
            // Between records stand the marks of a file's start and end, and some producers' numbering.
            Some(("FN" | "VR" | "EF", _)) if record.is_empty() => {}
            Some((tag, value)) => {
                // Without an end mark, a record is over once its first tag comes again after a gap.
                let starts_again = !has_end
                    && follows_gap
                    && (tag == opening || record.first().is_some_and(|first| first.tag == tag))
                    && has(titles);
                if starts_again || (tag == opening && has(&[opening])) {
                    reader.add(&mut record)?;
                } else if tag == opening && is_ever_closed && !reader.describes_a_paper(&record) {
                    // Ovid adds remarks, some with tags, after the end of a record.
                    record.clear();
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
        follows_gap = line.is_empty();
    }
    if is_ever_closed && !reader.describes_a_paper(&record) {
        record.clear();
    }
    // A few producers of RIS close no record at all.
    let needs_end = format == Format::Wos
        || (has_end && (is_ever_closed || reader.bibliography.records_in_file() == 0));
    if let Some(first) = record.first().filter(|_| needs_end) {
        return Err(Problem::at(
            first.tag,
            "this record has no ER to end it; check that the file is complete",
        ));
    }
    reader.add(&mut record)?;
    if reader.bibliography.irregular.with_full_names > 0 {
        let advice = text!("full names ({} takes the names with initials)", AUTHORS.to("AU"));
        reader.bibliography.notes.assume(advice);
    }
    Ok(())
}

struct Reader<'a, 'b> {
    format: Format,
    tags: Tags,
    bibliography: &'a mut Bibliography<'b>,
    /// The tags that the user chose in place of the authors'.
    chosen: Vec<String>,
    /// Whether enough records have full names for those to be used.
    prefers_full_names: bool,
}

impl<'a, 'b> Reader<'a, 'b> {
    fn new(text: &str, format: Format, bibliography: &'a mut Bibliography<'b>) -> Result<Self> {
        let tags = Tags::of(format);
        let mut chosen = Vec::new();
        for given in &bibliography.options.authors {
            let tag = given.trim_start_matches('%').to_ascii_uppercase();
            let is_sign = format == Format::EndNote && tag.len() == 1;
            if !is_sign && (!is_tag(&tag) || tag.len() > 4) {
                return Err(Problem::new(text!(
                    "{} is not a tag; give {} one such as {}, or {} for keywords",
                    quoted(&tag),
                    AUTHORS,
                    tags.authors[0],
                    tags.keywords
                ))
                .of_kind(ErrorKind::WrongSetting));
            }
            chosen.push(tag);
        }
        if let Some(link) = bibliography.chosen_link().filter(|_| chosen.is_empty()) {
            let is_present = |wanted: &&&str| {
                let mut lines = text.split(['\n', '\r']).filter_map(tags.split);
                lines.any(|(tag, value)| {
                    tag == **wanted && (tag != "N1" || value.starts_with(REFERENCES))
                })
            };
            let tag = fields::tags(link, format).iter().find(is_present);
            let kind = if format == Format::Wos { WEB_OF_SCIENCE } else { format.title() };
            let tag = tag.ok_or_else(|| fields::lacking(link, kind))?;
            bibliography.notes.assume(format!("{} in {tag}", link.listed().plural()));
            chosen.push((*tag).to_owned());
        }
        bibliography.link = Link::of_fields(&chosen);
        if let Some(tag) = chosen.first() {
            bibliography.take_entries_from(tag);
        }
        let (mut short, mut full) = (0, 0);
        if let Some(full_tag) = tags.full_names.filter(|_| chosen.is_empty()) {
            for (tag, _) in text.split(['\n', '\r']).filter_map(tags.split) {
                short += usize::from(tag == tags.authors[0]);
                full += usize::from(tag == full_tag);
            }
        }
        let prefers_full_names = has_enough_full_names(full, short);
        if !prefers_full_names && full > 0 {
            bibliography.notes.assume("names with initials (the full names have gaps)");
        }
        Ok(Self { format, tags, bibliography, chosen, prefers_full_names })
    }

    fn describes_a_paper(&self, lines: &[Line]) -> bool {
        let Tags { opening, authors, titles, .. } = self.tags;
        let is_essential =
            |tag: &str| tag == opening || authors.contains(&tag) || titles.contains(&tag);
        lines.iter().any(|line| is_essential(line.tag))
    }

    /// Hands on the record whose lines these are, if there are any, and clears them.
    fn add(&mut self, lines: &mut Vec<Line>) -> Result<()> {
        if lines.is_empty() {
            return Ok(());
        }
        let all = |tags: &'static [&str]| tags.iter().flat_map(|tag| values(lines, tag));
        let first = |tags| all(tags).next().unwrap_or_default();
        let mut record = Record {
            title: first(self.tags.titles),
            id: first(self.tags.ids),
            journal: first(self.tags.journals),
            document_type: first(self.tags.document_types),
            ..Record::default()
        };
        record.doi = match self.format {
            Format::Medline => all(self.tags.dois)
                .find_map(|link| Some(link.strip_suffix(" [doi]")?.to_owned()))
                .unwrap_or_default(),
            _ => first(self.tags.dois),
        };
        record.set_year(&first(self.tags.dates));
        let separator = self.bibliography.options.list_separator.as_deref().unwrap_or(";");
        for list in self.author_lists(lines) {
            for entry in list::split(&list, separator) {
                record.add(self.bibliography.link, entry);
            }
        }
        lines.clear();
        self.bibliography.add(record)
    }

    fn author_lists(&mut self, lines: &[Line]) -> Vec<String> {
        // MEDLINE wraps every value, and Web of Science its lists of keywords and institutions.
        // Elsewhere each line is another entry.
        let wraps = |tag: &str| match self.format {
            Format::Medline => true,
            Format::Wos => matches!(tag, "DE" | "ID" | "WC" | "SC" | "C3"),
            _ => false,
        };
        let listed = |tag: &str| match wraps(tag) {
            true => values(lines, tag),
            false => {
                lines.iter().filter(|line| line.tag == tag).map(|line| line.value.into()).collect()
            }
        };
        match self
            .chosen
            .first()
            .filter(|_| self.bibliography.chosen_link().is_some())
            .map(String::as_str)
        {
            Some("N1") => {
                let notes = values(lines, "N1");
                return notes
                    .iter()
                    .filter_map(|note| Some(note.strip_prefix(REFERENCES)?.to_owned()))
                    .collect();
            }
            // A star marks a major topic, and a slash starts its qualifiers.
            Some("MH") => {
                let heading =
                    |term: &String| term.split('/').next().unwrap_or_default().replace('*', "");
                return listed("MH").iter().map(heading).collect();
            }
            _ => {}
        }
        if !self.chosen.is_empty() {
            return self.chosen.iter().flat_map(|tag| listed(tag)).collect();
        }
        let mut lists = self.tags.authors.iter().map(|tag| listed(tag));
        let short = lists.find(|list| !list.is_empty()).unwrap_or_default();
        let Some(full) = self.tags.full_names.map(listed) else { return short };
        if short.is_empty() {
            return full;
        }
        let irregular = &mut self.bibliography.irregular;
        if self.prefers_full_names && full.len() >= short.len() {
            irregular.with_full_names += 1;
            full
        } else {
            irregular.with_short_names += 1;
            short
        }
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
