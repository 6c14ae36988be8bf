//! One paper, as an export lists it.

use super::name_shapes::without_address;
use crate::{Link, number::is_placeholder};
use unicode_normalization::{UnicodeNormalization, is_nfc};

#[derive(Default)]
pub(super) struct Author {
    pub name: String,
    /// The database's identifier for the person; empty if it gives none.
    pub id: String,
}

/// Whatever the export does not give is empty.
#[derive(Default)]
pub(super) struct Record {
    pub authors: Vec<Author>,
    pub title: String,
    pub year: Option<i64>,
    pub doi: String,
    /// Or the book or proceedings that it is in.
    pub journal: String,
    /// Such as an article or a review, in the database's own words.
    pub document_type: String,
    /// The database's identifier for the paper. A DOI is none: a book's chapters may share one.
    pub id: String,
    /// Whether the list of authors ends in "et al." or the like.
    pub is_cut_short: bool,
}

impl Record {
    /// Adds one entry of the list that the network is made from.
    pub fn add(&mut self, link: Link, entry: &str) {
        if link.may_be_people() {
            return self.add_author(entry, "");
        }
        let name = tidy(entry);
        if name.contains(char::is_alphanumeric) && !is_placeholder(&name) {
            self.authors.push(Author { name, id: String::new() });
        }
    }

    /// Adds an author, unless the name only says that there is none, or that there are more.
    pub fn add_author(&mut self, name: &str, id: &str) {
        const NOBODY: [&str; 12] = [
            "deleted author",
            "null author_id",
            "no author name available",
            "no authors listed",
            "no author",
            "anonymous",
            "anon",
            "unknown",
            "n/a",
            "nan",
            "null",
            "none",
        ];
        // A corresponding author is starred on one paper and not on the next.
        let mut name = tidy(without_address(name).trim().trim_end_matches(['*', '†', '‡']));
        if let Some(before) = name.strip_suffix('…').or(name.strip_suffix("...")) {
            self.is_cut_short = true;
            name.truncate(before.trim_end().len());
        }
        let undotted = name.trim_end_matches('.');
        if let Some(before) =
            undotted.strip_suffix("et al").or((undotted == "others").then_some(""))
            && (before.is_empty() || before.ends_with([' ', ',']))
        {
            self.is_cut_short = true;
            name.truncate(before.trim_end_matches([' ', ',']).len());
        }
        let bare = name.trim_matches(['[', ']', '.']);
        let is_nobody = bare == "NA"
            || !bare.contains(char::is_alphanumeric)
            || NOBODY.iter().any(|nobody| nobody.eq_ignore_ascii_case(bare));
        let id = id.trim().trim_start_matches("https://openalex.org/");
        let has_id = identifies_a_person(id);
        match (is_nobody, has_id) {
            (false, _) => {
                self.authors.push(Author { name, id: if has_id { id } else { "" }.into() })
            }
            (true, true) if name.is_empty() => {
                self.authors.push(Author { name: id.into(), id: id.into() });
            }
            (true, _) => {}
        }
    }

    /// Takes the year from a date such as `2019 Mar`, `4-8 Aug. 2020` or `20170812`.
    pub fn set_year(&mut self, date: &str) {
        let numbers = date.split(|letter: char| !letter.is_ascii_digit());
        let mut years = numbers.filter(|digits| matches!(digits.len(), 4 | 8));
        self.year = self.year.or_else(|| years.next()?[..4].parse().ok());
    }
}

pub(super) fn identifies_a_person(id: &str) -> bool {
    /// OpenAlex files every author that it could not tell, and every deleted one, under these.
    const EVERYBODY: [&str; 2] = ["A9999999999", "A5317838346"];
    id.contains(|letter: char| letter.is_ascii_digit())
        && !EVERYBODY.iter().any(|shared| id.ends_with(shared))
}

/// A text on one line, with single spaces and its accents in one encoding.
pub(super) fn tidy(text: &str) -> String {
    let mut tidy = String::with_capacity(text.len());
    for word in text.split_whitespace() {
        if !tidy.is_empty() {
            tidy.push(' ');
        }
        tidy.push_str(word);
    }
    if tidy.is_ascii() || is_nfc(&tidy) { tidy } else { tidy.nfc().collect() }
}
