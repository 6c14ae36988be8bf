//! The papers that a search of a literature database might find.

use crate::random::{self, Generator};
use rand::RngExt;
use std::ops::RangeInclusive;

const PAPERS: usize = 360;
const YEARS: RangeInclusive<u32> = 2005..=2024;
/// How much more is published each year than in the one before.
const GROWTH: f64 = 1.13;
/// The chance that a paper comes from a team that has not published before.
const NEW_TEAM: f64 = 0.5;
/// The chance that a team takes one more author, and that such an author is new to it.
const LARGER_TEAM: f64 = 0.7;
const NEWCOMER: f64 = 0.45;
const MOST_AUTHORS: usize = 9;
/// The chance that a team with several papers invites a member of another such team.
const GUEST: f64 = 0.4;
const ESTABLISHED_PAPERS: usize = 3;
/// The chance that a keyword or a reference belongs to the paper's own topic.
const ON_TOPIC: f64 = 0.8;

/// Papers, whose topics, keywords, references and countries are numbers.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Literature {
    /// By year.
    pub papers: Vec<Paper>,
    /// Each author's team.
    pub team_of: Vec<usize>,
    /// Each team's country and topic.
    pub teams: Vec<Team>,
}

/// One record of a [`Literature`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Paper {
    /// The year of publication.
    pub year: u32,
    /// Its authors, without repeats.
    pub authors: Vec<usize>,
    /// Each keyword as a topic and a rank within it, without repeats.
    pub keywords: Vec<[usize; 2]>,
    /// The cited works in the same way.
    pub references: Vec<[usize; 2]>,
}

/// People who work at one place.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Team {
    /// Lower numbers are commoner.
    pub country: usize,
    /// Later topics become popular later.
    pub topic: usize,
    /// An author for each paper signed, so that a uniform draw favours the prolific.
    signatures: Vec<usize>,
    papers: usize,
}

impl Literature {
    /// How many topics there are.
    pub const TOPICS: usize = 4;
    /// How many keywords each topic has.
    pub const KEYWORDS: usize = 12;
    /// How many works each topic cites.
    pub const REFERENCES: usize = 40;
    /// How many countries there are.
    pub const COUNTRIES: usize = 14;

    fn found_team(&mut self, lateness: f64, generator: &mut Generator) -> usize {
        let around = lateness + generator.random_range(-0.6..0.6);
        let topic = (around.clamp(0.0, 0.999) * Self::TOPICS as f64) as usize;
        let country = favouring_first(Self::COUNTRIES, generator);
        self.teams.push(Team { country, topic, signatures: Vec::new(), papers: 0 });
        self.teams.len() - 1
    }

    fn choose_authors(&mut self, team: usize, generator: &mut Generator) -> Vec<usize> {
        let mut authors = Vec::new();
        loop {
            let earlier = &self.teams[team].signatures;
            if earlier.is_empty() || (!authors.is_empty() && generator.random_bool(NEWCOMER)) {
                authors.push(self.team_of.len());
                self.team_of.push(team);
            } else {
                push_new(&mut authors, earlier[generator.random_range(0..earlier.len())]);
            }
            if authors.len() == MOST_AUTHORS || !generator.random_bool(LARGER_TEAM) {
                break;
            }
        }
        self.teams[team].signatures.extend(&authors);
        self.teams[team].papers += 1;

        let is_established = |team: &&Team| team.papers >= ESTABLISHED_PAPERS;
        if is_established(&&self.teams[team]) && generator.random_bool(GUEST) {
            let hosts: Vec<&Team> = self.teams.iter().filter(is_established).collect();
            let members = &hosts[generator.random_range(0..hosts.len())].signatures;
            push_new(&mut authors, members[generator.random_range(0..members.len())]);
        }
        authors
    }
}

/// 360 papers from twenty years. Half of them come from teams that appear only then, so the
/// coauthorship network is mostly small cliques, beside one piece of teams that work together.
pub fn literature(seed: u64) -> Literature {
    let generator = &mut random::stream(seed, "literature", 0);
    let mut literature = Literature { papers: Vec::new(), team_of: Vec::new(), teams: Vec::new() };
    let span = f64::from(YEARS.end() - YEARS.start() + 1);
    let mut team_of_paper: Vec<usize> = Vec::new();
    for paper in 0..PAPERS {
        let share = (paper as f64 + 0.5) / PAPERS as f64;
        let years = libm::log(1.0 + share * (libm::pow(GROWTH, span) - 1.0)) / libm::log(GROWTH);
        let team = match paper == 0 || generator.random_bool(NEW_TEAM) {
            true => literature.found_team(share, generator),
            false => team_of_paper[generator.random_range(0..paper)],
        };
        team_of_paper.push(team);
        let authors = literature.choose_authors(team, generator);
        let topic = literature.teams[team].topic;
        literature.papers.push(Paper {
            year: YEARS.start() + years as u32,
            authors,
            keywords: items_near(topic, 5, Literature::KEYWORDS, generator),
            references: items_near(topic, 14, Literature::REFERENCES, generator),
        });
    }
    literature
}

/// Up to `draws` items, mostly of one topic, which has `count` of them.
fn items_near(
    topic: usize,
    draws: usize,
    count: usize,
    generator: &mut Generator,
) -> Vec<[usize; 2]> {
    let mut items = Vec::new();
    for _ in 0..draws {
        let is_on_topic = generator.random_bool(ON_TOPIC);
        let topic = if is_on_topic { topic } else { generator.random_range(0..Literature::TOPICS) };
        push_new(&mut items, [topic, favouring_first(count, generator)]);
    }
    items
}

fn favouring_first(count: usize, generator: &mut Generator) -> usize {
    let uniform: f64 = generator.random();
    (uniform * uniform * count as f64) as usize
}

fn push_new<T: PartialEq>(items: &mut Vec<T>, item: T) {
    if !items.contains(&item) {
        items.push(item);
    }
}
