//! Decides which mentions of authors are one person.
//!
//! A person is an identifier where the export gives one, and otherwise a name. A name without an
//! identifier joins the one identified person who bears it, if there is just one.
//!
//! A person with several spellings gets the commonest. If many identifiers stand for unrelated
//! names, the column is damaged, and only the names are used. The researcher ids of Dimensions and
//! Web of Science are given for some authors only, so they cannot be lined up with the names.

use super::record::Author;
use crate::Papers;
use crate::draft::Nodes;
use crate::notes::Notes;
use crate::spelling::push_letters;
use backbone_api::csr::Rows;
use netspine_messages::Code;

/// One author of one paper, by the numbers of their name and identifier.
#[derive(Clone, Copy, Default)]
struct Mention {
    name: u32,
    id: Option<u32>,
}

pub(super) struct Mentions {
    names: Nodes,
    ids: Nodes,
    by_paper: Rows<Mention>,
    /// Whether `Ada Arn` is `Arn, Ada`, as BibTeX defines.
    pub ignores_name_order: bool,
}

/// The people, in the order of their first mention.
#[derive(Default)]
pub(super) struct People {
    pub names: Vec<String>,
    pub ids: Vec<Option<String>>,
    pub papers: Papers,
}

/// Who has been mentioned under a name with an identifier.
#[derive(Clone, Copy, PartialEq)]
enum Bearers {
    None,
    One(u32),
    Several,
}

impl Default for Mentions {
    fn default() -> Self {
        Self {
            names: Nodes::new(0),
            ids: Nodes::new(0),
            by_paper: Rows::default(),
            ignores_name_order: false,
        }
    }
}

impl Mentions {
    pub fn add_paper(&mut self, authors: &[Author]) {
        let mut mentions = Vec::with_capacity(authors.len());
        for author in authors {
            let id = (!author.id.is_empty()).then(|| self.ids.get(&author.id));
            mentions.push(Mention { name: self.names.get(&author.name), id });
        }
        self.by_paper.push(mentions);
    }

    fn name(&self, name: u32) -> &str {
        self.names.ids().get(name as usize)
    }

    pub fn resolve(&self, notes: &mut Notes) -> People {
        let identified =
            self.by_paper.items().iter().filter_map(|each| Some((each.id?, each.name)));
        let mut names_of_id = Rows::grouped(self.ids.len(), identified);
        let usual_names: Vec<u32> =
            (0..self.ids.len()).map(|id| self.usual_name(names_of_id.row_mut(id as u32))).collect();
        let uses_ids = self.ids.len() > 0 && self.ids_fit_names(&names_of_id, &usual_names);
        if uses_ids {
            notes.assume("authors told apart by their ids");
        } else if self.ids.len() > 0 {
            notes.warn(
                Code::DoubtfulNames,
                "told authors apart by name, since many author ids stand for unrelated names; if \
                 the file was edited, export it again",
            );
        }
        let mut bearers = vec![Bearers::None; self.names.len()];
        for mention in self.by_paper.items() {
            let Some(id) = mention.id.filter(|_| uses_ids) else { continue };
            let bearers = &mut bearers[mention.name as usize];
            let is_sole = *bearers == Bearers::None || *bearers == Bearers::One(id);
            *bearers = if is_sole { Bearers::One(id) } else { Bearers::Several };
        }

        let same_name = self.same_names();
        let mut people = People::default();
        let mut node_of_id = vec![None; self.ids.len()];
        let mut node_of_name = vec![None; self.names.len()];
        let mut authors = Vec::new();
        for mentions in self.by_paper.iter() {
            authors.clear();
            for mention in mentions {
                let id = match (mention.id.filter(|_| uses_ids), bearers[mention.name as usize]) {
                    (Some(id), _) | (None, Bearers::One(id)) => Some(id as usize),
                    (None, _) => None,
                };
                let name = id.map_or(same_name[mention.name as usize], |id| usual_names[id]);
                let node = match id {
                    Some(id) => &mut node_of_id[id],
                    None => &mut node_of_name[name as usize],
                };
                authors.push(*node.get_or_insert_with(|| {
                    people.names.push(self.name(name).into());
                    people.ids.push(id.map(|id| self.ids.ids().get(id).into()));
                    people.names.len() as u32 - 1
                }));
            }
            people.papers.push(&mut authors);
        }
        people
    }

    /// The commonest of a person's names, and of those the longest. This sorts them.
    fn usual_name(&self, names: &mut [u32]) -> u32 {
        names.sort_unstable();
        let merit = |same: &&[u32]| (same.len(), self.name(same[0]).len(), self.name(same[0]));
        names.chunk_by(|a, b| a == b).max_by_key(merit).map_or(0, |same| same[0])
    }

    /// Whether the identifiers stand for people. One person's names differ often, but nearly always
    /// share a word; where they do not, a column has slipped or been filled in by a spreadsheet.
    fn ids_fit_names(&self, names_of_id: &Rows<u32>, usual_names: &[u32]) -> bool {
        /// Changes of name and of script are far rarer than this.
        const RETURNS_TO_A_CONFLICT: usize = 4;
        /// Fewer may be chance in a small export.
        const ENOUGH_CONFLICTS: usize = 3;
        let mut returns = 0;
        let mut conflicts = 0;
        for (names, &usual) in names_of_id.iter().zip(usual_names) {
            returns += names.len() - 1;
            for same in names.chunk_by(|a, b| a == b).filter(|same| same[0] != usual) {
                if !share_a_word(self.name(same[0]), self.name(usual)) {
                    conflicts += same.len();
                }
            }
        }
        conflicts < ENOUGH_CONFLICTS || RETURNS_TO_A_CONFLICT * conflicts < returns
    }

    /// For each name, the one that stands for it: itself, or its twin with the family name first.
    fn same_names(&self) -> Vec<u32> {
        let mut same: Vec<u32> = (0..self.names.len() as u32).collect();
        if self.ignores_name_order {
            for (number, name) in (0..).zip(self.names.ids().iter()) {
                let Some((family, given)) = name.split_once(", ") else { continue };
                let twin = self.names.find(&format!("{given} {family}"));
                if let Some(twin) = twin.filter(|_| !given.contains(',')) {
                    same[twin as usize] = number;
                }
            }
        }
        same
    }
}

/// Whether two names have a word in common, initials aside.
fn share_a_word(one: &str, other: &str) -> bool {
    /// No name has more, and the comparison is quadratic.
    const MOST_WORDS: usize = 20;
    let words = |name: &str| {
        let mut words = Vec::new();
        for word in name.split([' ', ',', '.', '-']).take(MOST_WORDS) {
            let mut letters = String::new();
            push_letters(word, &mut letters);
            if letters.len() > 1 {
                words.push(letters);
            }
        }
        words
    };
    let others = words(other);
    words(one).iter().any(|word| others.contains(word))
}
