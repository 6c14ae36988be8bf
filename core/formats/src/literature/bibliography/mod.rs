//! Gathers the records of one or more exports, and turns them into a coauthorship network.

mod notices;

use super::identity::Mentions;
use super::record::{Record, tidy};
use super::{countries, entries, fields, nodes};
use crate::cancel::Cancel;
use crate::draft::number_namesakes;
use crate::error::{Problem, Result, counted, quoted};
use crate::limits::DEFAULT_MAX_AUTHORS;
use crate::notes::Notes;
use crate::number::is_placeholder;
use crate::text::TextList;
use crate::{Attribute, Link, Network, ReadOptions, Value, cases, coauthorship};
use foldhash::{HashMap, HashSet};
use netspine_messages::flag::THESAURUS;
use netspine_messages::text;
use std::sync::Arc;

/// Records that were not simply taken.
#[derive(Default)]
pub(super) struct Irregular {
    without_authors: usize,
    cut_short: usize,
    repeated: usize,
    /// Those that equal another in the same file, with no identifier to say that they are one.
    twins: usize,
    /// Those with too few or too many fields, or with a fault after their authors.
    pub ragged: usize,
    /// Those of them in which a field that is needed could not be found.
    pub unreadable_fields: usize,
    /// Those that give their authors' full names, and those that give only the short ones.
    pub with_full_names: usize,
    pub with_short_names: usize,
    /// Those with more or fewer author identifiers than names.
    pub misaligned: usize,
    /// How many addresses were read, and those without a country or an institution.
    addresses: usize,
    unplaced: Vec<String>,
}

/// How often a record without an identifier has been seen.
#[derive(Default)]
struct Copies {
    kept: usize,
    /// The last file that listed it, and how often that file did.
    file: usize,
    in_file: usize,
}

pub(crate) struct Bibliography<'a> {
    pub(super) options: &'a ReadOptions,
    pub(super) cancel: Cancel<'a>,
    pub notes: Notes,
    pub(super) irregular: Irregular,
    pub(super) mentions: Mentions,
    pub(super) link: Link,
    /// How many records the search found, if an export says so.
    pub(super) found_by_search: usize,
    /// The present file's kind of export, and that of each paper.
    kind: &'static str,
    kinds: Vec<&'static str>,
    /// Whether the present file's entries are addresses, of which a part is wanted.
    reads_addresses: bool,
    entries_in_file: usize,
    files: usize,
    records_in_file: usize,
    ids_seen: HashSet<String>,
    copies: HashMap<String, Copies>,
    titles: TextList,
    dois: TextList,
    ids: TextList,
    journals: TextList,
    document_types: TextList,
    years: Vec<Option<i64>>,
}

impl<'a> Bibliography<'a> {
    pub fn new(options: &'a ReadOptions, cancel: Cancel<'a>) -> Self {
        Self {
            options,
            cancel,
            notes: Notes::default(),
            irregular: Irregular::default(),
            mentions: Mentions::default(),
            link: Link::Authors,
            found_by_search: 0,
            kind: "",
            kinds: Vec::new(),
            reads_addresses: false,
            entries_in_file: 0,
            files: 0,
            records_in_file: 0,
            ids_seen: HashSet::default(),
            copies: HashMap::default(),
            titles: TextList::default(),
            dois: TextList::default(),
            ids: TextList::default(),
            journals: TextList::default(),
            document_types: TextList::default(),
            years: Vec::new(),
        }
    }

    pub(super) fn begin_file(&mut self, kind: &'static str) {
        self.kind = kind;
        self.files += 1;
        self.records_in_file = 0;
        self.entries_in_file = 0;
        self.reads_addresses = false;
    }

    /// Fails if the file has nothing for the network that was asked for.
    pub(super) fn end_file(&self) -> Result<()> {
        match self.chosen_link() {
            Some(link) if self.entries_in_file == 0 => Err(fields::lacking(link, self.kind)),
            _ => Ok(()),
        }
    }

    /// What the user asked to link, unless that is the authors.
    pub(super) fn chosen_link(&self) -> Option<Link> {
        self.options.link.filter(|&link| link != Link::Authors)
    }

    /// Says which field of the present file the entries come from.
    pub(super) fn take_entries_from(&mut self, field: &str) {
        let Some(link) = self.chosen_link() else { return };
        self.link = link.listed();
        self.reads_addresses =
            matches!(link, Link::Countries | Link::Institutions) && fields::holds_addresses(field);
        let sentence =
            format!("The {} were taken from the field {}.", self.link.plural(), quoted(field));
        if !self.notes.preparation.contains(&sentence) {
            self.notes.preparation.push(sentence);
        }
        if self.reads_addresses && link == Link::Institutions {
            self.notes.assume(text!(
                "one institution from each address ({} can join its other names)",
                THESAURUS
            ));
        }
    }

    /// Puts its country or its institution in the place of each address.
    fn read_addresses(&mut self, record: &mut Record) {
        let starts_with_institution = self.kind == super::columns::WEB_OF_SCIENCE;
        for address in std::mem::take(&mut record.authors) {
            let found = match self.link {
                Link::Countries => countries::of_address(&address.name).map(str::to_owned),
                _ => entries::institution(&address.name, starts_with_institution),
            };
            self.irregular.addresses += 1;
            match found {
                Some(name) => record.add(self.link, &name),
                None => self.irregular.unplaced.push(address.name),
            }
        }
    }

    pub(super) fn records_in_file(&self) -> usize {
        self.records_in_file
    }

    pub(super) fn add(&mut self, mut record: Record) -> Result<()> {
        self.cancel.check()?;
        self.records_in_file += 1;
        self.entries_in_file += record.authors.len();
        if self.reads_addresses {
            self.read_addresses(&mut record);
        }
        record.title = tidy(&record.title);
        for field in [&mut record.id, &mut record.doi] {
            let bare = field.trim().trim_start_matches("https://doi.org/");
            let bare = bare.trim_start_matches("https://openalex.org/");
            *field = if is_placeholder(bare) { String::new() } else { bare.into() };
        }
        if record.authors.is_empty() {
            self.irregular.without_authors += 1;
        } else if self.is_repeat(&record) {
            self.irregular.repeated += 1;
        } else {
            self.irregular.cut_short += usize::from(record.is_cut_short);
            self.mentions.add_paper(&record.authors);
            self.titles.push(&record.title);
            self.dois.push(&record.doi);
            self.ids.push(&record.id);
            self.journals.push(&record.journal);
            self.document_types.push(&record.document_type);
            self.years.push(record.year);
            self.kinds.push(self.kind);
        }
        Ok(())
    }

    /// An identifier settles it. Without one, a record repeats only an equal record of another
    /// file, since one file may well list two "Editorial"s by the same people.
    fn is_repeat(&mut self, record: &Record) -> bool {
        if !record.id.is_empty() {
            return !self.ids_seen.insert(record.id.clone());
        }
        let mut content =
            format!("{}\n{}\n{:?}\n{}", self.kind, record.title, record.year, record.doi);
        for author in &record.authors {
            content.push('\n');
            content.push_str(&author.name);
        }
        let copies = self.copies.entry(content).or_default();
        if copies.file != self.files {
            copies.file = self.files;
            copies.in_file = 0;
        }
        copies.in_file += 1;
        if copies.in_file <= copies.kept {
            return true;
        }
        copies.kept += 1;
        self.irregular.twins += usize::from(copies.kept > 1 && !record.title.is_empty());
        false
    }

    pub fn finish(mut self) -> Result<(Network, Notes)> {
        if self.years.is_empty() {
            return Err(Problem::new(format!(
                "none of the {} has {article} {noun}; export them again with their {}",
                counted(self.irregular.without_authors, "record"),
                self.link.plural(),
                article = if self.link.noun().starts_with(['a', 'i']) { "an" } else { "a" },
                noun = self.link.noun(),
            )));
        }
        let attributes = self.paper_attributes();
        let (options, notes) = (self.options, &mut self.notes);
        let people = self.mentions.resolve(notes);
        let mut network = Network::new(people.names, Vec::new(), None);
        if people.ids.iter().any(Option::is_some) {
            let ids = people.ids.into_iter().map(|id| id.map(Value::Text));
            network.add_node_attribute(Attribute::new("author_id", ids));
        }
        let mut papers = people.papers;
        papers.attributes = attributes;
        papers.link = self.link;
        network.papers = Some(Arc::new(papers));

        network.preparation = std::mem::take(&mut notes.preparation);

        let mut network = nodes::settle(network, &self.kinds, options, notes);
        let limit = options.max_authors.unwrap_or(DEFAULT_MAX_AUTHORS);
        coauthorship::skip_large_papers(&mut network, limit, notes);
        tell_namesakes_apart(&mut network, notes);
        match options.needs_cases() {
            true => network = cases::from_papers(network, options, notes, self.cancel)?,
            false => coauthorship::link(&mut network, options, self.cancel)?,
        }
        network.weights.take_if(|weights| weights.iter().all(|&weight| weight == 1.0));
        network.add_node_attribute(coauthorship::paper_counts(&network));
        self.describe(&network);
        self.warn(&network);
        Ok((network, self.notes))
    }

    fn paper_attributes(&self) -> Vec<Attribute> {
        let texts = |name, list: &TextList| {
            let value = |text: &str| (!text.is_empty()).then(|| Value::Text(text.into()));
            Attribute::new(name, list.iter().map(value))
        };
        let years = Attribute::new("year", self.years.iter().map(|year| year.map(Value::Integer)));
        let all = [
            texts("title", &self.titles),
            years,
            texts("doi", &self.dois),
            texts("id", &self.ids),
            texts("journal", &self.journals),
            texts("document_type", &self.document_types),
        ];
        all.into_iter().filter(|attribute| attribute.entries().next().is_some()).collect()
    }
}

/// Whether full names are given often enough to be used. With many gaps, a person would be one
/// node under their full name and another under their short one.
pub(super) fn has_enough_full_names(full: usize, all: usize) -> bool {
    10 * full >= 9 * all
}

/// Adds its identifier to each name that several people share. Unlike a running number, that does
/// not depend on the order of the records.
fn tell_namesakes_apart(network: &mut Network, notes: &mut Notes) {
    let Some(ids) = network.node_attribute("author_id").cloned() else { return };
    let mut bearers = HashMap::<&str, usize>::default();
    for name in &network.names {
        *bearers.entry(name).or_default() += 1;
    }
    let is_shared: Vec<bool> =
        network.names.iter().map(|name| bearers[name.as_str()] > 1).collect();
    let mut renamed = 0;
    for (node, name) in network.names.iter_mut().enumerate() {
        if let Some(id) = ids.get(node).filter(|_| is_shared[node]) {
            *name = format!("{name} ({id})");
            renamed += 1;
        }
    }
    number_namesakes(&mut network.names);
    notes.count("added the id to the names of", renamed, "namesake", "");
}
