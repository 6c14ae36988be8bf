//! What users should know of the records that were read.

use super::Bibliography;
use crate::error::{counted, quoted};
use crate::literature::name_shapes::looks_like_a_list;
use crate::literature::nodes;
use crate::{Counting, Link, Network, coauthorship};
use netspine_messages::flag::{AUTHORS, LIST_SEPARATOR};
use netspine_messages::{Code, text};

impl Bibliography<'_> {
    pub(super) fn describe(&mut self, network: &Network) {
        let Some(papers) = network.papers() else { return };
        let (notes, irregular) = (&mut self.notes, &self.irregular);
        let (link, entries) = (papers.link(), self.link.plural());
        let record = link.record_noun();
        let meaning = match (network.cases(), self.options.counting.unwrap_or_default()) {
            (Some(cases), _) => format!("a weight is {}", cases.meaning()),
            (_, Counting::Full) => format!("a weight counts the {record}s that two share"),
            (_, Counting::Fractional) => {
                format!("a {record} of k {} adds 1/(k - 1) to each of its edges", link.plural())
            }
        };
        let authors = counted(network.names.len(), link.noun());
        let files =
            if self.files > 1 { format!(" in {} files", self.files) } else { String::new() };
        let summary = format!(
            "linked {authors} {} {}{files}",
            if link == Link::Papers { "through" } else { "of" },
            counted(papers.len(), record)
        );
        notes.changed.insert(0, text!("{summary}; {meaning}"));
        notes.count("skipped", irregular.without_authors, "record", format!("without {entries}"));
        notes.count("skipped", irregular.repeated, "repeated record", "");
        notes.count(
            "kept",
            irregular.twins,
            "record",
            "with the same title, year and authors as another",
        );
        notes.count(&format!("took the {entries} of"), irregular.ragged, "ragged record", "");
        notes.count(
            "went by names in",
            irregular.misaligned,
            "record",
            "whose author ids do not fit them",
        );
        notes.count(
            "took only the named authors of",
            irregular.cut_short,
            "list",
            "cut short by \"et al.\"",
        );
    }

    pub(super) fn warn(&mut self, network: &Network) {
        let Some(papers) = network.papers() else { return };
        let (notes, irregular) = (&mut self.notes, &self.irregular);
        let entries = self.link.plural();
        let records = self.years.len() + irregular.without_authors;
        if records < self.found_by_search {
            notes.warn(Code::SkippedData, format!(
                "this is only {records} of the {} results of the search; download the other pages, \
                 and name all the files",
                self.found_by_search
            ));
        }
        if irregular.unreadable_fields > 0 {
            notes.warn(Code::SkippedData, format!(
                "left out the {entries}, year or DOI of {} with too few or too many fields, where it \
                 is unclear which field is which; export them again",
                counted(irregular.unreadable_fields, "record")
            ));
        }
        if let Some(example) = irregular.unplaced.iter().min() {
            let addresses =
                format!("{} of the {} addresses", irregular.unplaced.len(), irregular.addresses);
            let finding = format!(
                "found no {} in {addresses}, such as {}",
                self.link.noun(),
                quoted(example)
            );
            match 20 * irregular.unplaced.len() > irregular.addresses {
                true => {
                    notes.warn(Code::SkippedData, format!("{finding}, so their edges are missing"))
                }
                false => notes.change(finding),
            }
        }
        if self.options.link.is_some() && 5 * irregular.without_authors > records {
            let lacking = format!("{} of the {records} records", irregular.without_authors);
            notes.warn(
                Code::SkippedData,
                format!("{lacking} have no {entries}, so the network shows only the others"),
            );
        }
        let has_ids = network.node_attribute("author_id").is_some();
        let is_joined = self.kinds.iter().any(|kind| *kind != self.kind);
        if irregular.with_full_names > 0 && irregular.with_short_names > 0 && !has_ids && !is_joined
        {
            notes.warn(
                Code::DoubtfulNames,
                text!(
                    "took short names from {} without full ones, so one person may be two nodes; \
                     {} can choose the short names for all",
                    counted(irregular.with_short_names, "record"),
                    AUTHORS
                ),
            );
        }
        if self.link == Link::Authors && !has_ids && irregular.with_short_names == 0 {
            nodes::warn_of_initials(network, notes);
        }
        // Long lists of references are the rule, and a similarity weighs them anyway.
        if self.options.link.map(Link::listed) != Some(Link::References)
            && network.cases().is_none()
        {
            coauthorship::warn_of_dominant_papers(papers, self.options, notes);
        }
        // Among many names, a few are those of institutions or have stray commas.
        let lists: Vec<_> = network.names.iter().filter(|name| looks_like_a_list(name)).collect();
        if self.link.may_be_people() && 50 * lists.len() > network.names.len() {
            notes.warn(
                Code::DoubtfulNames,
                text!(
                    "took {} that may be several people for one, such as {}; say what divides \
                     them with {}",
                    counted(lists.len(), "name"),
                    quoted(lists[0]),
                    LIST_SEPARATOR,
                ),
            );
        }
        if network.edges.is_empty() {
            notes.warn(
                Code::NoEdges,
                text!(
                    "the network has no edges, since none of its {} has two {}; if one \
                     field holds several, say what divides them with {}",
                    counted(papers.len(), papers.link().record_noun()),
                    papers.link().plural(),
                    LIST_SEPARATOR,
                ),
            );
        }
    }
}
