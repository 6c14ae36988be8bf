//! A list of names to rename, merge or drop, in the format of VOSviewer.

use crate::cancel::Cancel;
use crate::error::{Problem, Result, counted, listed, quoted};
use crate::notes::Notes;
use crate::renaming::{self, NewName, Numbers};
use crate::table::{Records, normalised};
use crate::{Error, File, Network, ReadOptions, decode};
use foldhash::HashSet;
use netspine_messages::Code;
use std::collections::BTreeMap;

/// What is to stand for each of some names, in whatever case they are written.
///
/// ```
/// use netspine_formats::{ReadOptions, Thesaurus, read};
///
/// let mut options = ReadOptions::default();
/// options.thesaurus = Some(Thesaurus::read(b"label\treplace by\nWLAN\twifi\n", "terms.txt")?.into());
/// let network = read(b"wlan range\nwifi cost\n", "terms.edges", &options)?.network;
/// assert_eq!(network.names.len(), 3);
/// # Ok::<(), netspine_formats::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Thesaurus {
    file_name: String,
    /// By label in lower case: its replacement, which is empty for one that is dropped.
    replacements: BTreeMap<String, String>,
}

impl Thesaurus {
    /// Reads a table with the columns `label` and `replace by`.
    pub fn read(bytes: &[u8], file_name: &str) -> std::result::Result<Self, Error> {
        let unpacked =
            File::new(bytes, file_name).unpack(&ReadOptions::default(), Cancel::NEVER)?;
        let mut thesaurus = Self { file_name: file_name.to_owned(), ..Self::default() };
        for content in &unpacked.contents {
            decode::with_text(content, None, |text, _| thesaurus.add_rows(text))?;
        }
        thesaurus.follow_chains().map_err(|problem| problem.in_file(file_name, ""))?;
        Ok(thesaurus)
    }

    fn add_rows(&mut self, text: &str) -> Result<()> {
        let with_header = |delimiter: u8| {
            let (mut records, mut header) = (Records::new(text, delimiter), Vec::new());
            records.next(&mut header).ok()?;
            let column = |name: &str| header.iter().position(|field| normalised(field) == name);
            Some((records, column("label")?, column("replaceby")?, header.len()))
        };
        let found = b"\t,;".iter().copied().find_map(with_header);
        let Some((mut records, labels, replacements, width)) = found else {
            return Err(Problem::new(
                "a thesaurus starts with the line \"label\", a tab and \"replace by\"; add that line",
            ));
        };
        let mut fields = Vec::new();
        while let Some(line) = records.next(&mut fields)? {
            if fields.iter().skip(width).any(|field| !field.is_empty()) {
                let advice = "put a name that holds the delimiter in quotes";
                return Err(Problem::at(line, format!("this row has too many fields; {advice}")));
            }
            let field = |column: usize| fields.get(column).map_or("", |field| field.trim());
            let (label, replacement) = (field(labels), field(replacements));
            let before = self.replacements.insert(label.to_lowercase(), replacement.to_owned());
            if before.is_some_and(|before| before.to_lowercase() != replacement.to_lowercase()) {
                let message = format!("{} has two replacements; remove one", quoted(label));
                return Err(Problem::at(line, message));
            }
        }
        Ok(())
    }

    /// If a becomes b and b becomes c, then a becomes c.
    fn follow_chains(&mut self) -> Result<()> {
        /// Nobody writes a longer chain, so one that goes on is a circle.
        const LONGEST: usize = 100;
        let direct = self.replacements.clone();
        for (label, replacement) in &mut self.replacements {
            for step in 0.. {
                let key = replacement.to_lowercase();
                let Some(next) = direct.get(&key).filter(|_| !key.is_empty()) else { break };
                replacement.clone_from(next);
                if next.to_lowercase() == key {
                    break;
                }
                if step == LONGEST {
                    let label = quoted(label);
                    let advice = "give its spellings one name that is not replaced";
                    return Err(Problem::new(format!("{label} is replaced in a circle; {advice}")));
                }
            }
        }
        Ok(())
    }

    /// Renames the nodes, and says what it did.
    pub(crate) fn apply(&self, network: &mut Network, notes: &mut Notes) -> Numbers {
        let targets: HashSet<String> =
            self.replacements.values().map(|name| name.to_lowercase()).collect();
        let mut used = HashSet::default();
        let (mut renamed, mut dropped, mut others) = (0, 0, 0);
        let numbers = renaming::rename(network, |name| {
            let label = name.to_lowercase();
            match self.replacements.get(&label) {
                Some(replacement) => {
                    used.insert(label);
                    *(if replacement.is_empty() { &mut dropped } else { &mut renamed }) += 1;
                    (!replacement.is_empty()).then(|| NewName::in_any_case(replacement))
                }
                None if targets.contains(&label) => Some(NewName::in_any_case(name)),
                None => {
                    // It stays apart, even from a namesake.
                    others += 1;
                    Some(NewName { shown: name.to_owned(), key: format!("\0{others}") })
                }
            }
        });
        let effect = format!("replaced {} and dropped {dropped}", counted(renamed, "name"));
        notes.change(format!("the thesaurus {effect}"));
        network.preparation.push(format!("The thesaurus {} {effect}.", self.file_name));
        let unused: Vec<_> = self.replacements.keys().filter(|one| !used.contains(*one)).collect();
        if used.is_empty() && !unused.is_empty() {
            let advice = "spell them as the nodes are spelled";
            let warning =
                format!("no node has a label of the thesaurus, such as {}", quoted(unused[0]));
            notes.warn(Code::DoubtfulNames, format!("{warning}; {advice}"));
        } else if !unused.is_empty() {
            notes.change(format!("no node is called {}", listed(unused)));
        }
        numbers
    }
}
