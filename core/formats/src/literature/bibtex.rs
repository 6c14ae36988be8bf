//! BibTeX and BibLaTeX.
//!
//! The crates for these refuse what databases export: keys that repeat or hold spaces, field names
//! with spaces, and abstracts with a stray brace. So the text is first cut where a line starts an
//! entry, and a fault within one entry cannot reach the next.

use super::author_list::{Style, split_at_and};
use super::record::{Record, tidy};
use super::{Bibliography, fields, tex};
use crate::Link;
use crate::error::{ErrorKind, Problem, Result, quoted};
use crate::text::{first_word, split_line};
use foldhash::HashMap;
use netspine_messages::flag::AUTHORS;
use netspine_messages::text;

/// Strings may be defined by each other, and so double in length with every line.
const LONGEST_EXPANSION: usize = 1 << 12;

pub(crate) fn begins(head: &str) -> bool {
    head.contains('=') && head.split(['\n', '\r']).any(|line| opening(line.trim_start()).is_some())
}

/// The type of the entry that a text starts with, as in `@article{`, and the text from its bracket on.
fn opening(text: &str) -> Option<(&str, &str)> {
    let after = text.strip_prefix('@')?.trim_start_matches([' ', '\t']);
    let end = after.find(|letter: char| !letter.is_ascii_alphabetic()).filter(|&end| end > 0)?;
    let body = after[end..].trim_start_matches([' ', '\t']);
    body.starts_with(['{', '(']).then_some((&after[..end], body))
}

/// The next entry in what follows another. Text between entries is a comment, such as the number
/// in a pasted list. An entry after a `%` on its line was put aside on purpose.
fn next_entry(text: &str) -> Option<(&str, &str)> {
    if let Some(entry) = opening(text.trim_start_matches([' ', '\t', ','])) {
        return Some(entry);
    }
    let mut is_put_aside = false;
    for (at, sign) in text.match_indices(['@', '%', '\n', '\r']) {
        if sign != "@" {
            is_put_aside = sign == "%";
            continue;
        }
        let entry = opening(&text[at..]).filter(|(_, body)| has_key_and_field(body));
        if entry.is_some() && !is_put_aside {
            return entry;
        }
    }
    None
}

/// Whether a text starts like `{key, author =`, which no e-mail address in a comment does.
fn has_key_and_field(body: &str) -> bool {
    /// No key and name of a field are longer together.
    const LONGEST: usize = 200;
    let head: String = body.chars().take(LONGEST).collect();
    let name = head.split_once(',').and_then(|(_, fields)| fields.split_once('='));
    head.starts_with('{')
        && name.is_some_and(|(name, _)| name.trim().bytes().all(|byte| byte.is_ascii_alphabetic()))
}

pub(crate) fn read(text: &str, bibliography: &mut Bibliography) -> Result<()> {
    let mut chosen = chosen_field(&bibliography.options.authors)?;
    if let Some(link) = bibliography.chosen_link().filter(|_| chosen.is_none()) {
        let field = field_for(link, text).ok_or_else(|| fields::lacking(link, "BibTeX"))?;
        bibliography.notes.assume(format!("{} in {}", link.listed().plural(), quoted(&field)));
        chosen = Some(field);
    }
    let link = chosen.as_deref().map_or(Link::Authors, |name| match name {
        "editor" => Link::Authors,
        _ => Link::of_field(name),
    });
    bibliography.link = link;
    bibliography.take_entries_from(chosen.as_deref().unwrap_or_default());
    let link = bibliography.link;
    let is_of_wos = bibliography.chosen_link().is_some() && text.contains("{WOS:");
    bibliography.mentions.ignores_name_order = link.may_be_people();
    let separator = bibliography.options.list_separator.clone();
    // What divides keywords is decided for the whole file, so their entries wait until its end.
    let mut waiting = Vec::new();
    let mut has_chosen = false;
    let mut starts = vec![0];
    for at in memchr::memchr_iter(b'@', text.as_bytes()) {
        let before = text[..at].trim_end_matches([' ', '\t', '\u{feff}']);
        if (before.is_empty() || before.ends_with(['\n', '\r'])) && opening(&text[at..]).is_some() {
            starts.push(at);
        }
    }
    let mut strings = HashMap::default();
    for (position, &start) in starts.iter().enumerate() {
        let end = starts.get(position + 1).copied();
        let mut parser =
            Parser { rest: &text[start..end.unwrap_or(text.len())], strings: &mut strings };
        while let Some((kind, body)) = next_entry(parser.rest) {
            let mut fields = Fields { chosen: chosen.as_deref(), ..Fields::default() };
            let outcome = parser.entry(kind, body, &mut fields);
            // A fault after the authors costs nothing that matters, unless the file breaks off there.
            let is_harmless =
                fields.author.is_some() && (end.is_some() || text.trim_end().ends_with("\n}"));
            match outcome {
                Ok(false) => continue,
                Ok(true) => {}
                Err(_) if is_harmless => {
                    bibliography.irregular.ragged += 1;
                    parser.rest = "";
                }
                Err(problem) => return Err(problem),
            }
            has_chosen |= fields.author.is_some();
            if link.may_be_people() {
                bibliography.add(fields.into_record(separator.as_deref()))?;
            } else {
                let list = fields.author.take().unwrap_or_default();
                waiting
                    .push((fields.into_record(None), entries_on_one_line(&list, link, is_of_wos)));
            }
        }
    }
    if let Some(name) = chosen.filter(|_| !has_chosen) {
        let advice = text!("give {} a field such as keywords, or leave it out", AUTHORS);
        let message = text!("no entry has the field {}; {}", quoted(&name), advice);
        return Err(Problem::new(message).of_kind(ErrorKind::WrongSetting));
    }
    let lists = waiting.iter().map(|(_, list)| list.as_str());
    let style = separator.map_or_else(|| Style::of_entries(link, lists), Style::Given);
    for (mut record, list) in waiting {
        for entry in style.split(&list) {
            record.add(link, entry);
        }
        bibliography.add(record)?;
    }
    Ok(())
}

/// The field whose entries are linked in place of the authors, in lower case.
fn chosen_field(given: &[String]) -> Result<Option<String>> {
    match given {
        [] => Ok(None),
        [name] => Ok(Some(name.to_ascii_lowercase())),
        _ => Err(Problem::new(text!("give {} one field of a BibTeX file, not several", AUTHORS))
            .of_kind(ErrorKind::WrongSetting)),
    }
}

/// The best of the fields that list what is to be linked, as the file spells it in lower case.
fn field_for(link: Link, text: &str) -> Option<String> {
    let mut present = HashMap::default();
    for at in memchr::memchr_iter(b'=', text.as_bytes()) {
        let before = text[..at].trim_end();
        let start =
            before.trim_end_matches(|last: char| last.is_ascii_alphabetic() || "-_".contains(last));
        let name = &before[start.len()..];
        if start.trim_end().ends_with(',') && !present.contains_key(name) {
            present.insert(name, crate::table::normalised(name));
        }
    }
    let spelled = |wanted: &str| {
        present
            .iter()
            .filter(|(_, name)| *name == wanted)
            .map(|(name, _)| name.to_lowercase())
            .min()
    };
    fields::names(link).filter(|name| *name != "id").find_map(spelled)
}

/// Web of Science gives each reference a line of its own, and wraps all other lists anywhere. If the
/// file `is_of_wos`, a full stop ends each address.
fn entries_on_one_line(list: &str, link: Link, is_of_wos: bool) -> String {
    match link {
        Link::Countries | Link::Institutions if is_of_wos => {
            // Each starts with its authors, divided by semicolons, and the last of them by two commas.
            let address = |line: &str| {
                let last = line.rsplit(';').next().unwrap_or_default();
                let has_author = last
                    .split(',')
                    .next()
                    .is_some_and(|first| first.split_whitespace().count() == 1);
                let skipped = if has_author || line.contains(';') { 2 } else { 0 };
                format!(
                    "[] {}",
                    tidy(&tex::decode(last.splitn(skipped + 1, ',').last().unwrap_or_default()))
                )
            };
            list.split(".\n").map(address).collect::<Vec<_>>().join("|")
        }
        Link::References if list.contains('\n') => {
            list.lines().map(|line| tex::decode(line.trim())).collect::<Vec<_>>().join("|")
        }
        _ => tidy(&tex::decode(list)),
    }
}

/// The fields that matter, still in TeX.
#[derive(Default)]
struct Fields<'c> {
    /// The field that stands in for `author`.
    chosen: Option<&'c str>,
    author: Option<String>,
    title: Option<String>,
    year: Option<String>,
    date: Option<String>,
    doi: Option<String>,
    journal: Option<String>,
    /// That of the entry, such as `article`.
    kind: String,
}

impl Fields<'_> {
    fn slot(&mut self, name: &str) -> Option<&mut Option<String>> {
        match name {
            _ if self.chosen == Some(name) => Some(&mut self.author),
            "author" | "authors" if self.chosen.is_none() => Some(&mut self.author),
            "title" => Some(&mut self.title),
            "year" => Some(&mut self.year),
            "date" => Some(&mut self.date),
            "doi" => Some(&mut self.doi),
            "journal" | "journaltitle" | "booktitle" => Some(&mut self.journal),
            _ => None,
        }
    }

    fn into_record(self, separator: Option<&str>) -> Record {
        let plain = |field: Option<String>| tex::decode(&field.unwrap_or_default());
        let mut record = Record {
            title: plain(self.title),
            doi: plain(self.doi),
            journal: plain(self.journal),
            document_type: self.kind,
            ..Record::default()
        };
        record.set_year(&plain(self.year));
        record.set_year(&plain(self.date));
        let list = self.author.unwrap_or_default();
        let names =
            separator.map_or_else(|| split_at_and(&list), |mark| list.split(mark).collect());
        for name in names {
            let usual_form = from_extended_form(name);
            record.add_author(&tex::decode(usual_form.as_deref().unwrap_or(name)), "");
        }
        record
    }
}

/// BibLaTeX's `family=Berg, given=Ada, prefix=van der` as BibTeX's `van der Berg, Ada`.
fn from_extended_form(name: &str) -> Option<String> {
    if !name.contains('=') {
        return None;
    }
    let mut parts = Vec::new();
    let mut depth = 0usize;
    let mut is_quoted = false;
    // A part with a comma stands in braces or in quotes.
    let divides = |letter: char| {
        match letter {
            '{' => depth += 1,
            '}' => depth = depth.saturating_sub(1),
            '"' if depth == 0 => is_quoted = !is_quoted,
            _ => {}
        }
        letter == ',' && depth == 0 && !is_quoted
    };
    // An umlaut's quote opens nothing.
    let name = name.replace("\\\"", "\0");
    for part in name.split(divides) {
        let (key, value) = part.trim().trim_matches('"').split_once('=')?;
        parts.push((key.trim().to_ascii_lowercase(), value.trim().trim_matches('"')));
    }
    let part = |wanted: &str| parts.iter().find(|(key, _)| key == wanted).map(|(_, value)| *value);
    let family = part("family").or(part("given"))?;
    let family = part("prefix").map_or(family.to_owned(), |prefix| format!("{prefix} {family}"));
    let given = part("given").or(part("given-i")).filter(|_| part("family").is_some());
    let ordered: Vec<&str> =
        [Some(&*family), part("suffix"), given].into_iter().flatten().collect();
    Some(ordered.join(", ").replace('\0', "\\\""))
}

struct Parser<'a, 's> {
    rest: &'a str,
    /// What `@string` has defined, by name in lower case.
    strings: &'s mut HashMap<String, String>,
}

impl<'a> Parser<'a, '_> {
    /// Reads an entry from its opening bracket on, and returns whether it is a reference.
    fn entry(&mut self, kind: &str, body: &'a str, fields: &mut Fields) -> Result<bool> {
        let closing = if body.starts_with('{') { '}' } else { ')' };
        let kind = kind.to_ascii_lowercase();
        fields.kind.clone_from(&kind);
        self.rest = &body[1..];
        // BibLaTeX's `@set` and `@xdata` only group other entries or lend them fields.
        if matches!(kind.as_str(), "comment" | "preamble" | "set" | "xdata") {
            self.rest = split_line(self.rest).1;
            return Ok(false);
        }
        if kind != "string" {
            self.skip_key();
        }
        loop {
            self.skip_gaps();
            if let Some(rest) = self.rest.strip_prefix(closing) {
                self.rest = rest;
                return Ok(kind != "string");
            }
            if self.rest.is_empty() {
                return Err(Problem::unclosed("entry", body));
            }
            let end = self
                .rest
                .find(['=', '{', '}', ',', '"'])
                .filter(|&end| self.rest[end..].starts_with('='));
            let end = end.ok_or_else(|| {
                Problem::expected("a field such as author = {...}", first_word(self.rest))
            })?;
            let name = self.rest[..end].trim().to_ascii_lowercase();
            self.rest = &self.rest[end + 1..];
            if kind == "string" {
                let value = self.value(true, closing)?;
                self.strings.insert(name, value);
            } else {
                let slot = fields.slot(&name);
                let value = self.value(slot.is_some(), closing)?;
                if let Some(slot) = slot {
                    slot.get_or_insert(value);
                }
            }
        }
    }

    /// Some producers leave out the key, and its comma too.
    fn skip_key(&mut self) {
        let end = self.rest.find([',', '\n', '}']).unwrap_or(self.rest.len());
        let is_field = self.rest[..end]
            .split_once('=')
            .is_some_and(|(_, value)| value.trim_start().starts_with(['{', '"']));
        if !is_field {
            self.rest = &self.rest[end..];
        }
    }

    /// Skips spaces, commas and comments.
    fn skip_gaps(&mut self) {
        loop {
            self.rest = self
                .rest
                .trim_start_matches(|letter: char| letter.is_whitespace() || letter == ',');
            if !self.rest.starts_with('%') {
                return;
            }
            self.rest = split_line(self.rest).1;
        }
    }

    /// Reads the parts of a value, which `#` joins. One that is not wanted comes back empty.
    fn value(&mut self, is_wanted: bool, closing: char) -> Result<String> {
        let mut value = String::new();
        let mut expanded = 0;
        loop {
            self.rest = self.rest.trim_start();
            let part = if self.rest.starts_with(['{', '"']) {
                self.delimited()?
            } else {
                let ends = |letter: char| {
                    letter.is_whitespace() || letter == closing || matches!(letter, ',' | '#')
                };
                let (word, rest) =
                    self.rest.split_at(self.rest.find(ends).unwrap_or(self.rest.len()));
                self.rest = rest;
                let meaning =
                    self.strings.get(&word.to_ascii_lowercase()).map_or(word, String::as_str);
                expanded += meaning.len();
                if is_wanted && expanded > LONGEST_EXPANSION {
                    return Err(Problem::at(
                        word,
                        "this @string is longer than any list of authors; write it out",
                    )
                    .of_kind(ErrorKind::TooLarge));
                }
                meaning
            };
            if is_wanted {
                value.push_str(part);
            }
            match self.rest.trim_start().strip_prefix('#') {
                Some(rest) => self.rest = rest,
                None => return Ok(value),
            }
        }
    }

    /// Reads a text in braces or quotes, within which braces nest.
    fn delimited(&mut self) -> Result<&'a str> {
        let (opening, inside) = self.rest.split_at(1);
        let closing = if opening == "{" { b'}' } else { b'"' };
        let mut depth = 0usize;
        for at in memchr::memchr3_iter(b'{', b'}', b'"', inside.as_bytes()) {
            let byte = inside.as_bytes()[at];
            let is_umlaut = byte == b'"' && inside[..at].ends_with('\\');
            if byte == closing && depth == 0 && !is_umlaut {
                self.rest = &inside[at + 1..];
                return Ok(&inside[..at]);
            }
            match byte {
                b'{' => depth += 1,
                b'}' => depth = depth.saturating_sub(1),
                _ => {}
            }
        }
        Err(Problem::unclosed(if closing == b'}' { "brace" } else { "quote" }, opening))
    }
}
