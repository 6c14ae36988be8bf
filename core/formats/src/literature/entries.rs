//! Brings keywords, institutions and references to the form in which equal ones match.

use super::countries;
use crate::renaming::{NewName, rename};
use crate::spelling::push_letters;
use crate::{Link, Network};

/// Words that mark a part of an address as an institution, the surest first.
const INSTITUTIONS: [&str; 3] = [
    "universi,üniversite,uniwersytet,univerz,hochschule,politecnic,polytechni,institute of technology,école,ecole,eth ",
    "academy,hospital,clinic,council,corporation,company,ltd,inc.,gmbh,museum,agency,ministry,cnrs,csic,csiro,bank",
    "institut,college,foundation,national lab,school,cent",
];
/// What a part of an institution starts with.
const DIVISIONS: [&str; 9] = [
    "dep",
    "dipart",
    "facult",
    "division",
    "school of",
    "college of",
    "key lab",
    "state key lab",
    "graduate school",
];

/// The institution in an address. Web of Science starts with it, and the others with a department.
pub(super) fn institution(address: &str, is_first: bool) -> Option<&str> {
    let without_authors = address.strip_prefix('[').and_then(|rest| rest.split_once(']'));
    let address = without_authors.map_or(address, |(_, address)| address);
    let parts = address.split(',').map(|part| part.trim().trim_end_matches('.'));
    let parts: Vec<&str> = parts.filter(|part| part.contains(char::is_alphabetic)).collect();
    if is_first || without_authors.is_some() {
        return parts.first().copied();
    }
    let rank = |part: &&str| {
        let part = part.to_lowercase();
        let is_division = DIVISIONS.iter().any(|start| part.starts_with(start));
        let rank =
            INSTITUTIONS.iter().position(|words| words.split(',').any(|word| part.contains(word)));
        let rank = if part.split(' ').any(|word| word == "univ") { Some(0) } else { rank };
        // "University Town" and "University Road" are places.
        let is_place =
            ["road", "town", "avenue", "park", "city"].iter().any(|end| part.ends_with(end));
        (
            is_place,
            rank.is_none() || (is_division && rank != Some(0)),
            rank.unwrap_or(INSTITUTIONS.len()),
        )
    };
    parts
        .iter()
        .copied()
        .min_by_key(rank)
        .filter(|part| parts.len() > 1 || countries::named(part).is_none())
}

/// Makes the spellings of one thing one node. Returns a sentence on it for a methods section.
pub(super) fn match_spellings(network: &mut Network, link: Link) -> Option<&'static str> {
    match link.listed() {
        Link::Keywords => {
            rename(network, |name| Some(NewName::in_any_case(name)));
            Some("Keywords were matched regardless of case.")
        }
        Link::Institutions => {
            rename(network, |name| Some(by_letters(name.strip_prefix("The ").unwrap_or(name))));
            Some("Institutions were matched by the letters of their names.")
        }
        Link::Countries => {
            rename(network, |name| {
                Some(NewName::in_any_case(countries::named(name).unwrap_or(name)))
            });
            Some(
                "Countries were matched under their usual spellings, and each counted once a paper.",
            )
        }
        Link::References => {
            rename(network, |name| {
                Some(NewName {
                    shown: name.to_owned(),
                    key: doi(name).unwrap_or(name).to_lowercase(),
                })
            });
            rename(network, |name| {
                Some(by_letters(without_doi(name))).filter(|name| is_a_work(&name.key))
            });
            Some(
                "References were matched by their DOI, or else by the letters and digits of their text.",
            )
        }
        _ => None,
    }
}

fn by_letters(name: &str) -> NewName {
    NewName { shown: name.to_owned(), key: letters(name) }
}

/// The letters and digits of a text, in lower case and without accents.
pub(super) fn letters(text: &str) -> String {
    let mut key = String::new();
    push_letters(text, &mut key);
    key.retain(char::is_alphanumeric);
    key
}

fn doi(reference: &str) -> Option<&str> {
    let is_doi = |word: &&str| word.starts_with("10.") && word.contains('/');
    let words =
        reference.split([' ', '[', ']']).map(|word| word.rsplit("doi.org/").next().unwrap_or(word));
    words.map(|word| word.trim_end_matches([',', '.'])).find(is_doi)
}

/// Web of Science adds the DOI to only some citations of a work. Its volume and page tell it too.
fn without_doi(reference: &str) -> &str {
    let has_number = |text: &str, mark: &str| {
        text.match_indices(mark)
            .any(|(at, _)| text[at + mark.len()..].starts_with(|next: char| next.is_ascii_digit()))
    };
    let before = reference.split_once(", DOI ").map(|(before, _)| before);
    before.filter(|text| has_number(text, ", V") && has_number(text, ", P")).unwrap_or(reference)
}

/// A reference without an author or a title would join papers that have nothing in common.
fn is_a_work(key: &str) -> bool {
    let rest = key.replace("anonymous", "").replace("notitlecaptured", "");
    !(rest.is_empty() || (rest.len() == 4 && crate::number::is_digits(&rest)))
}

#[cfg(test)]
mod tests {
    use super::institution;

    #[test]
    fn an_address_gives_its_institution() {
        let addresses = [
            ("[Arn, Ada; Bel, Bo] Univ Alby, Dept Sand, Alby, Norway", "Univ Alby"),
            ("College of Sand, Alby University, Alby, 100070, China", "Alby University"),
            (
                "Centre for Tides, Institute of Sand, Alby Academy of Sciences, Alby, China.",
                "Alby Academy of Sciences",
            ),
            (
                "Department of Sand, Alby Institute of Technology, University Road, Alby, India",
                "Alby Institute of Technology",
            ),
            ("Sandworks, Alby, Norway", "Sandworks"),
        ];
        for (address, expected) in addresses {
            assert_eq!(institution(address, false), Some(expected));
        }
        assert_eq!(institution("Norway", false), None);
    }
}
