//! The generated sample of a literature export. It is written as Scopus writes one, and read back.

use netspine_formats::{Network, ReadOptions};
use netspine_graph::generate::{self, Literature, Paper};
use netspine_messages::Result;

pub(super) const NAME: &str = "literature";
const SEED: u64 = 1;

#[rustfmt::skip]
const KEYWORDS: [[&str; Literature::KEYWORDS]; Literature::TOPICS] = [
    ["air quality", "traffic", "emissions", "particulate matter", "ozone", "public health",
     "exposure", "dispersion model", "monitoring", "street canyon", "noise", "cycling"],
    ["urban heat island", "remote sensing", "land cover", "thermal comfort", "heat wave", "albedo",
     "microclimate", "cool roofs", "urban form", "energy use", "mortality", "shade"],
    ["green infrastructure", "stormwater", "flooding", "ecosystem services", "green roofs", "runoff",
     "biodiversity", "street trees", "wetlands", "parks", "soil", "water quality"],
    ["climate adaptation", "resilience", "governance", "machine learning", "vulnerability", "equity",
     "participation", "risk assessment", "planning", "digital twin", "finance", "housing"],
];

#[rustfmt::skip]
const COUNTRIES: [&str; Literature::COUNTRIES] = [
    "China", "United States", "United Kingdom", "Germany", "Italy", "Australia", "Netherlands",
    "India", "Spain", "Brazil", "Canada", "Japan", "South Africa", "Slovenia",
];

/// Names are made of these, so that they are nobody's.
#[rustfmt::skip]
const SYLLABLES: [&str; 31] = [
    "arn", "bel", "cor", "dov", "esk", "fen", "gul", "hov", "ilm", "jor", "kes", "lum", "mox", "nev",
    "olt", "pim", "quo", "ruv", "sel", "tav", "ulm", "vex", "wyn", "xan", "yor", "zel", "bru", "dra",
    "gli", "plo", "stu",
];

const HEADER: &str =
    "Authors,Author(s) ID,Title,Year,DOI,Affiliations,Author Keywords,References,EID\n";

pub(super) fn literature(options: &ReadOptions) -> Result<Network> {
    Ok(netspine_formats::read(table().as_bytes(), "sample:literature", options)?.network)
}

pub(super) fn table() -> String {
    let literature = generate::literature(SEED);
    let mut table = HEADER.to_owned();
    for (number, paper) in (1..).zip(&literature.papers) {
        // No field has a quote in it.
        let fields = fields(&literature, paper, number).map(|field| format!("\"{field}\""));
        table += &fields.join(",");
        table.push('\n');
    }
    table
}

fn fields(literature: &Literature, paper: &Paper, number: usize) -> [String; 9] {
    let keyword = |&[topic, rank]: &[usize; 2]| KEYWORDS[topic][rank].to_owned();
    let affiliation = |&team: &usize| {
        let town = word(7 * team + 3);
        format!("University of {town}, {town}, {}", COUNTRIES[literature.teams[team].country])
    };
    let reference = |&[topic, rank]: &[usize; 2]| {
        let author = person(5000 + topic * Literature::REFERENCES + rank);
        let subject = KEYWORDS[topic][rank % Literature::KEYWORDS];
        let year = 1985 + rank / 2;
        format!("{author}, On {subject}, Sample Letters, {}, pp. 1-9, ({year})", rank + 1)
    };
    let mut teams: Vec<usize> = paper.authors.iter().map(|&one| literature.team_of[one]).collect();
    teams.dedup();
    [
        joined(&paper.authors, |&author| person(author)),
        joined(&paper.authors, |author| (1_000_000 + author).to_string()),
        format!("Study {number} of {} in cities", keyword(&paper.keywords[0])),
        paper.year.to_string(),
        // This prefix is reserved for examples.
        format!("10.5555/sample.{number}"),
        joined(&teams, affiliation),
        joined(&paper.keywords, keyword),
        joined(&paper.references, reference),
        format!("2-s2.0-{}", 1_000_000 + number),
    ]
}

fn joined<T>(items: &[T], text: impl Fn(&T) -> String) -> String {
    items.iter().map(text).collect::<Vec<_>>().join("; ")
}

/// The counts of words and of initials have no common factor, so no two of the sample's names agree.
fn person(number: usize) -> String {
    let initial = char::from(b'A' + (number % 23) as u8);
    format!("{} {initial}.", word(number))
}

fn word(number: usize) -> String {
    let count = SYLLABLES.len();
    // The stride keeps the members of one team from sharing a syllable.
    let scattered = number * 389 % (count * count);
    let word = [scattered / count, scattered % count].map(|at| SYLLABLES[at]).concat();
    word[..1].to_uppercase() + &word[1..]
}
