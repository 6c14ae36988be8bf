//! Splits a field into its authors.
//!
//! Each field is split by the marks that it has, since people mix them and joined files do too. Only
//! a comma can mean two things: it divides people in `Ada Arn, Bo Bel`, and one name in
//! `De Arn, Ada Bo`. One field often cannot tell which, so that is decided for the whole column.

use super::glued;
use super::name_shapes::{ends_in_initials, is_initials, is_suffix, word_count};
use crate::{Link, list};

/// What divides the authors in a column.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Style {
    /// What the user named, and nothing else.
    Given(String),
    Bars,
    Lines,
    /// `Ada ArnBo Bel`.
    Glued,
    /// Keywords or the like, which one mark divides. "And" is part of an entry.
    Entries(&'static str),
    /// `Arn A, Bel B; The Study Group.`, with a full stop at the end.
    PubMed,
    /// Semicolons, "and", and commas as far as they divide people.
    Punctuated(Commas),
}

/// What a comma means where the field itself leaves it open.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Commas {
    /// `Arn, Ada and Bel, Bo`.
    WithinNames,
    /// `Arn A., Bel B.`, `Arn, A., Bel, B.` or `Ada Arn, Bo Bel and Cy Cor`.
    BetweenPeople,
    /// `Arn, Bel & Cor`.
    BetweenSurnames,
}

/// These never stand within a name. The last three are those of Chinese and Japanese.
const SEMICOLONS: [char; 4] = [';', '；', '，', '、'];

impl Style {
    pub const SEMICOLONS: Self = Self::Punctuated(Commas::WithinNames);

    /// The style of a column that lists something other than people.
    pub fn of_entries<'a>(link: Link, fields: impl Iterator<Item = &'a str> + Clone) -> Self {
        let having = |mark: &str| fields.clone().filter(|field| field.contains(mark)).count();
        // Of equals, the last wins.
        let marks = ["\n", "、", "；", "|", ";"];
        let commonest = marks.into_iter().max_by_key(|mark| having(mark)).unwrap_or(";");
        // References and addresses have commas of their own.
        let is_by_commas = link == Link::Keywords && having(",") > 2 * having(commonest);
        Self::Entries(if is_by_commas { "," } else { commonest })
    }

    /// The style that most of these fields show.
    pub fn of<'a>(fields: impl Iterator<Item = &'a str> + Clone) -> Self {
        let having =
            |marks: &[char]| fields.clone().filter(|field| field.trim().contains(marks)).count();
        let commas: Vec<_> = fields
            .clone()
            .filter(|field| !field.contains(SEMICOLONS))
            .filter_map(commas_in)
            .collect();
        let votes = |meaning: Commas| commas.iter().filter(|&&other| other == meaning).count();
        let lists = having(&SEMICOLONS) + votes(Commas::BetweenPeople);
        let glued = fields.clone().filter(|field| glued::split(field).len() > 1).count();
        if glued > having(&[',', '|', '\n']) + having(&SEMICOLONS) + having_and(fields.clone()) {
            Self::Glued
        } else if having(&['|']) > 0 && having(&['|']) >= having(&SEMICOLONS) {
            Self::Bars
        } else if having(&['\n']) > lists {
            Self::Lines
        } else if 10 * votes(Commas::BetweenSurnames) > commas.len() {
            // Few fields show this, since any even number of surnames could be pairs of names.
            Self::Punctuated(Commas::BetweenSurnames)
        } else if votes(Commas::BetweenPeople) > votes(Commas::WithinNames) + having(&SEMICOLONS) {
            Self::Punctuated(Commas::BetweenPeople)
        } else {
            Self::SEMICOLONS
        }
    }

    /// The names in a field, trimmed. An empty place between two marks stays, to keep ids in step.
    pub fn split<'a>(&self, field: &'a str) -> Vec<&'a str> {
        let field = field.trim();
        let at = |mark: &str| field.split(mark).map(str::trim).collect::<Vec<_>>();
        match self {
            Self::Given(separator) => list::split(field, separator),
            Self::Glued => glued::split(field),
            Self::Bars => at("|"),
            Self::PubMed => split_pubmed(field),
            _ if field.starts_with("['") || field.starts_with("[\"") => split_python_list(field),
            Self::Entries(mark) => list::split(field, mark),
            _ if field.contains(SEMICOLONS) => split_at_semicolons(field),
            Self::Lines => at("\n"),
            Self::Punctuated(commas) => {
                let parts = split_at_and(field);
                // "Food and Drug Office" is one author, unless names are single words here.
                let is_list = *commas == Commas::BetweenSurnames
                    || parts.iter().all(|part| word_count(part) > 1)
                    || parts.iter().all(|part| word_count(part) == 1)
                    || field.contains(',');
                let parts = if is_list { parts } else { vec![field] };
                parts.into_iter().flat_map(|part| commas.split(part)).collect()
            }
        }
    }
}

impl Commas {
    fn split(self, part: &str) -> Vec<&str> {
        if self == Self::BetweenSurnames {
            return part.split(',').map(str::trim).collect();
        }
        let names = split_at_commas(part);
        // No name has three parts of several words each, or two that end in initials.
        let is_plain_list = names.iter().all(|name| ends_in_initials(name))
            || names.iter().filter(|name| word_count(name) > 1).count() > 2;
        if self == Self::BetweenPeople || is_plain_list { names } else { vec![part] }
    }
}

fn having_and<'a>(fields: impl Iterator<Item = &'a str>) -> usize {
    fields.filter(|field| split_at_and(field).len() > 1).count()
}

/// Whether the lists end with a full stop, as a sentence does: `Eck E, Fay F.`. If the other names
/// end in a dot too, it belongs to an initial.
pub(super) fn end_with_full_stops<'a>(lists: impl Iterator<Item = Vec<&'a str>>) -> bool {
    let (mut count, mut stopped) = (0, 0);
    let (mut others, mut dotted_others) = (0, 0);
    for names in lists {
        let Some((last, before)) = names.split_last() else { continue };
        count += 1;
        stopped += usize::from(last.ends_with('.'));
        others += before.len();
        dotted_others += before.iter().filter(|name| name.ends_with('.')).count();
    }
    4 * stopped > 3 * count && 4 * dotted_others < others
}

/// Whether only the last of a list's names has a dot after its initials or its surname.
pub(super) fn ends_with_full_stop(names: &[&str]) -> bool {
    let Some((last, before)) = names.split_last().filter(|(_, before)| !before.is_empty()) else {
        return false;
    };
    let is_undotted = |name: &&str| ends_in_initials(name) && !name.contains('.');
    last.strip_suffix('.').is_some_and(|last| is_undotted(&last)) && before.iter().all(is_undotted)
}

/// What the commas of a field suggest, if anything.
fn commas_in(field: &str) -> Option<Commas> {
    let parts = split_at_and(field);
    let (first, last) = (parts[0], parts[parts.len() - 1]);
    let pieces: Vec<_> = parts.iter().flat_map(|part| part.split(',')).collect();
    let is_surname =
        |piece: &&str| word_count(piece) == 1 && !is_initials(piece) && !is_suffix(piece);
    let names = split_at_commas(first);
    let full_names = names.iter().filter(|name| word_count(name) > 1).count();
    let is_inverted = |part: &str| {
        part.split(',').filter(|piece| !is_suffix(piece) && !is_initials(piece)).count() == 2
    };
    if !field.contains(',') {
        None
    } else if pieces.iter().all(is_surname) && last.split(',').count() % 2 == 1 {
        Some(Commas::BetweenSurnames)
    } else if parts.len() > 1 && is_inverted(last) {
        // In a list with "and", the last person stands alone.
        Some(Commas::WithinNames)
    } else if names.len() > 1 && 2 * full_names > names.len() {
        Some(Commas::BetweenPeople)
    } else {
        is_inverted(first).then_some(Commas::WithinNames)
    }
}

/// The last two of a list may have "and" between them, with or without a semicolon.
fn split_at_semicolons(field: &str) -> Vec<&str> {
    let mut names: Vec<_> =
        field.trim_end_matches(SEMICOLONS).split(SEMICOLONS).map(str::trim).collect();
    let last = names.pop().unwrap_or_default();
    let last = last.strip_prefix("and ").or(last.strip_prefix("& ")).unwrap_or(last);
    let two = split_at_and(last);
    let is_like_the_first = |name: &&str| {
        names.first().is_some_and(|first| {
            name.contains(',') == first.contains(',')
                && word_count(name).abs_diff(word_count(first)) < 2
                && (word_count(name) > 1 || word_count(first) == 1)
        })
    };
    if two.len() == 2 && two.iter().all(is_like_the_first) && !last.ends_with(')') {
        names.extend(two);
    } else {
        names.push(last);
    }
    names
}

/// pandas writes a list as `['Ada Arn', "Bo O'Bel"]`.
fn split_python_list(mut field: &str) -> Vec<&str> {
    let mut names = Vec::new();
    while let Some(start) = field.find(['\'', '"']) {
        let (quote, inside) = field[start..].split_at(1);
        let (name, rest) = inside.split_once(quote).unwrap_or((inside, ""));
        names.push(name);
        field = rest;
    }
    names
}

/// Splits at each `and` or `&` that stands between spaces and outside brackets.
pub(super) fn split_at_and(field: &str) -> Vec<&str> {
    let mut names = Vec::new();
    let mut name_start = 0;
    let mut word_start = 0;
    for (at, letter) in outside_brackets(field).filter(|(_, letter)| letter.is_whitespace()) {
        let word = &field[word_start..at];
        if word_start > 0 && (word.eq_ignore_ascii_case("and") || word == "&") {
            names.push(field[name_start..word_start].trim().trim_end_matches(','));
            name_start = at;
        }
        word_start = at + letter.len_utf8();
    }
    names.push(field[name_start..].trim());
    names
}

/// The characters of a text with their positions, but for those in braces, or in parentheses that close.
fn outside_brackets(text: &str) -> impl Iterator<Item = (usize, char)> {
    let has_pairs = text.matches('(').count() == text.matches(')').count();
    let mut depth = 0usize;
    text.char_indices().filter(move |&(_, letter)| {
        match letter {
            '(' | ')' if !has_pairs => {}
            '{' | '(' => depth += 1,
            '}' | ')' => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0
    })
}

/// Splits at the commas that may stand between people.
fn split_at_commas(field: &str) -> Vec<&str> {
    let commas = outside_brackets(field).filter(|&(_, letter)| letter == ',');
    let mut ends: Vec<usize> = commas.map(|(at, _)| at).collect();
    ends.push(field.len());
    let piece = |at: usize| {
        Some(&field[at.checked_sub(1).map_or(0, |before| ends[before] + 1)..*ends.get(at)?])
    };
    let mut names = Vec::new();
    let mut name_start = 0;
    // Whether the current name is so far one word, and so may be a family name that awaits its given one.
    let mut is_one_word = false;
    for (at, text) in (0..ends.len()).filter_map(|at| Some((at, piece(at)?))) {
        let has_own_initials = at + 1 < ends.len() && piece(at + 1).is_some_and(is_initials);
        let is_given_name =
            is_one_word && text.split_whitespace().count() == 1 && !has_own_initials;
        let starts_name = at == 0 || !(is_suffix(text) || is_initials(text) || is_given_name);
        if starts_name && at > 0 {
            names.push(field[name_start..ends[at - 1]].trim());
            name_start = ends[at - 1] + 1;
        }
        is_one_word = starts_name && word_count(text) == 1;
    }
    names.push(field[name_start..].trim());
    names.retain(|name| !name.is_empty());
    names
}

/// Groups stand apart from the people, beyond a semicolon. They are no authors, as in MEDLINE.
fn split_pubmed(field: &str) -> Vec<&str> {
    let field = field.strip_suffix('.').unwrap_or(field);
    let mut names = Vec::new();
    for part in field.split(';') {
        let pieces: Vec<_> = part.split(',').map(str::trim).collect();
        let is_person = |piece: &&&str| ends_in_initials(piece) || **piece == "et al";
        if 2 * pieces.iter().filter(is_person).count() >= pieces.len() {
            names.extend(pieces);
        }
    }
    names
}
