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

/// Each of these is the name of several institutions, which their towns tell apart.
const CHAINS: [&str; 7] = [
    "national institute of technology",
    "indian institute of technology",
    "indian institute of management",
    "islamic azad university",
    "university of california",
    "california state university",
    "state university of new york",
];

/// The institution in an address. Web of Science starts with it, and the others with a department.
pub(super) fn institution(address: &str, is_first: bool) -> Option<String> {
    let without_authors = address.strip_prefix('[').and_then(|rest| rest.split_once(']'));
    let address = without_authors.map_or(address, |(_, address)| address);
    let parts = after_authors(address).split(',').map(|part| part.trim().trim_end_matches('.'));
    let parts: Vec<&str> = parts.filter(|part| part.contains(char::is_alphabetic)).collect();
    if is_first || without_authors.is_some() {
        return parts.first().map(|&part| part.to_owned());
    }
    let ranked = (0..parts.len()).filter_map(|at| {
        // The last two parts are usually the town and the country.
        let may_be_unmarked =
            (at == 0 || at + 2 < parts.len()) && countries::named(parts[at]).is_none();
        Some((rank(parts[at]).filter(|&rank| rank < INSTITUTIONS.len() || may_be_unmarked)?, at))
    });
    let (_, at) = ranked.min()?;
    let is_chain = CHAINS.iter().any(|chain| chain.eq_ignore_ascii_case(parts[at]));
    let town = parts.get(at + 1).filter(|_| is_chain);
    let town = town.map(|town| town.trim_end_matches(|last: char| !last.is_alphabetic()));
    Some(town.map_or(parts[at].to_owned(), |town| format!("{} {town}", parts[at])))
}

/// In its BibTeX, Web of Science starts an address with authors, such as `Arn, A. B., Bel, C.,`.
fn after_authors(mut address: &str) -> &str {
    while let Some((_, rest)) = address.split_once(',')
        && let Some((given, rest)) = rest.split_once(',')
    {
        let is_initial = |word: &str| word.len() == 2 && word.ends_with('.');
        let has_role = given.to_lowercase().ends_with(" author)");
        if !has_role && !given.split_whitespace().next_back().is_some_and(is_initial) {
            break;
        }
        address = rest;
    }
    address
}

/// The first of [`INSTITUTIONS`] that marks a part of an address, or their number if none does. It is
/// `None` for a department or a street.
fn rank(part: &str) -> Option<usize> {
    let part = part.to_lowercase();
    let is_marked = |words: &&str| words.split(',').any(|word| part.contains(word));
    let is_abbreviated = part.split(' ').any(|word| word == "univ");
    let rank = if is_abbreviated {
        0
    } else {
        INSTITUTIONS.iter().take_while(|words| !is_marked(words)).count()
    };
    let is_division = rank > 0 && DIVISIONS.iter().any(|start| part.starts_with(start));
    // "University Town" and "University Road" are places.
    let is_place =
        [" road", " town", " avenue", " street", " city"].iter().any(|end| part.ends_with(end));
    let has_number =
        rank == INSTITUTIONS.len() && part.contains(|letter: char| letter.is_ascii_digit());
    (!is_division && !is_place && !has_number).then_some(rank)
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
                "Countries were matched under their usual spellings, and each counted once per paper.",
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
            ("Arn, A. B., Bel, Bo C., Sandworks, Alby, Norway", "Sandworks"),
            ("ARN, AB (REPRINT AUTHOR), SANDWORKS, ALBY, NORWAY", "SANDWORKS"),
            ("School of Business, UNA Alby, PO Box 7, Alby, Australia", "UNA Alby"),
            (
                "National Institute of Technology, Alby 769008, India",
                "National Institute of Technology Alby",
            ),
        ];
        for (address, expected) in addresses {
            assert_eq!(institution(address, false).as_deref(), Some(expected));
        }
        assert_eq!(institution("Norway", false), None);
        assert_eq!(institution("Department of Finance, Alby, Norway", false), None);
    }
}
