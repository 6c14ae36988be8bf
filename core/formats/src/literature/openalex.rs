//! OpenAlex's JSON: a page of its API, a list of works or pages, or one of either on each line.

use super::record::{Record, identifies_a_person};
use super::{Bibliography, countries};
use crate::Link;
use crate::error::{Problem, Result, printable};
use serde::Deserialize;

pub(crate) fn begins(head: &str) -> bool {
    head.starts_with(['{', '[']) && head.contains("\"authorships\"")
}

/// A work, or a page of them.
#[derive(Deserialize)]
struct Work {
    results: Option<Vec<Work>>,
    meta: Option<Meta>,
    id: Option<String>,
    doi: Option<String>,
    title: Option<String>,
    display_name: Option<String>,
    publication_year: Option<i64>,
    primary_location: Option<Location>,
    #[serde(rename = "type")]
    document_type: Option<String>,
    authorships: Option<Vec<Authorship>>,
    /// The API lists only the first hundred authors, unless a work is fetched alone.
    is_authors_truncated: Option<bool>,
    keywords: Option<Vec<Named>>,
    referenced_works: Option<Vec<String>>,
}

#[derive(Deserialize)]
struct Location {
    source: Option<Named>,
}

/// A keyword, an institution or a journal.
#[derive(Deserialize)]
struct Named {
    #[serde(alias = "keyword")]
    display_name: Option<String>,
    country_code: Option<String>,
}

#[derive(Deserialize)]
struct Meta {
    /// How many works the search found, on all its pages.
    count: Option<usize>,
}

#[derive(Deserialize)]
struct Authorship {
    author: Option<Person>,
    raw_author_name: Option<String>,
    institutions: Option<Vec<Named>>,
    countries: Option<Vec<String>>,
}

#[derive(Default, Deserialize)]
struct Person {
    id: Option<String>,
    display_name: Option<String>,
}

pub(crate) fn read(text: &str, bibliography: &mut Bibliography) -> Result<()> {
    bibliography.take_entries_from(match bibliography.chosen_link().map(Link::listed) {
        Some(Link::Keywords) => "keywords",
        Some(Link::References) => "referenced_works",
        _ => "authorships",
    });
    let values = serde_json::Deserializer::from_str(text);
    if text.trim_start().starts_with('[') {
        for works in values.into_iter::<Vec<Work>>() {
            for work in works.map_err(|error| malformed(text, &error))? {
                add(work, bibliography)?;
            }
        }
    } else {
        for work in values.into_iter::<Work>() {
            add(work.map_err(|error| malformed(text, &error))?, bibliography)?;
        }
    }
    Ok(())
}

fn add(work: Work, bibliography: &mut Bibliography) -> Result<()> {
    if let Some(works) = work.results {
        let found = work.meta.and_then(|meta| meta.count).unwrap_or(0);
        bibliography.found_by_search = bibliography.found_by_search.max(found);
        for work in works {
            add(work, bibliography)?;
        }
        return Ok(());
    }
    let mut record = Record {
        title: work.title.or(work.display_name).unwrap_or_default(),
        year: work.publication_year,
        doi: work.doi.unwrap_or_default(),
        id: work.id.unwrap_or_default(),
        journal: work.primary_location.and_then(|it| it.source?.display_name).unwrap_or_default(),
        document_type: work.document_type.unwrap_or_default(),
        is_cut_short: work.is_authors_truncated.unwrap_or(false),
        ..Record::default()
    };
    let mut authorships = work.authorships.unwrap_or_default();
    if let Some(link) = bibliography.chosen_link().map(Link::listed) {
        let countries: Vec<String> =
            authorships.iter_mut().filter_map(|one| one.countries.take()).flatten().collect();
        let institutions = authorships.into_iter().filter_map(|one| one.institutions).flatten();
        let entries: Vec<String> = match link {
            Link::Keywords => {
                work.keywords.into_iter().flatten().filter_map(|one| one.display_name).collect()
            }
            Link::Countries => {
                institutions.filter_map(|one| one.country_code).chain(countries).collect()
            }
            Link::Institutions => institutions.filter_map(|one| one.display_name).collect(),
            _ => work.referenced_works.unwrap_or_default(),
        };
        for entry in entries {
            // "NA" would be taken for a missing value, and not for Namibia.
            let country = countries::named(&entry).filter(|_| link == Link::Countries);
            record.add(link, country.unwrap_or(entry.trim_start_matches("https://openalex.org/")));
        }
        return bibliography.add(record);
    }
    for authorship in authorships {
        let person = authorship.author.unwrap_or_default();
        let id = person.id.unwrap_or_default();
        let name = match identifies_a_person(&id) {
            true => person.display_name.or(authorship.raw_author_name),
            false => authorship.raw_author_name.or(person.display_name),
        };
        record.add_author(&name.unwrap_or_default(), &id);
    }
    bibliography.add(record)
}

fn malformed(text: &str, error: &serde_json::Error) -> Problem {
    let line = text.split('\n').nth(error.line().saturating_sub(1)).unwrap_or(text);
    let cause = printable(&error.to_string(), 120);
    Problem::at(
        line,
        format!("this is not OpenAlex's JSON ({cause}); check that the file is complete"),
    )
}
