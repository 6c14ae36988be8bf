//! Words for the items and cases, and for how they were linked.

use super::Cases;
use crate::error::{ErrorKind, Problem, Result, counted, listed, plural};
use crate::notes::Notes;
use crate::{Counting, Similarity};
use netspine_messages::flag::MIN_COUNT;
use netspine_messages::text;

impl Cases {
    fn is_long(&self) -> bool {
        self.row_count() > 0 && (self.link.is_of_table() || self.options.project)
    }

    /// What one item is called, such as "keyword". In a long table, it is no column or row.
    pub fn item_noun(&self) -> &'static str {
        if self.is_long() { "item" } else { self.link.noun() }
    }

    /// What one case is called, such as "paper".
    pub fn record_noun(&self) -> &'static str {
        if self.is_long() { "case" } else { self.link.record_noun() }
    }

    /// So many cases, in words.
    pub(super) fn counted(&self, count: usize) -> String {
        counted(count, self.record_noun())
    }

    pub(super) fn marked<'a>(&'a self, marks: &[bool]) -> impl Iterator<Item = &'a String> {
        self.items.iter().zip(marks).filter(|(_, mark)| **mark).map(|(name, _)| name)
    }

    /// Whether each item occurs often enough, given in how many cases it does.
    pub(super) fn frequent(&self, counts: &[usize], notes: &mut Notes) -> Result<Vec<bool>> {
        let least = self.options.min_count.unwrap_or(1);
        let is_rare: Vec<bool> = counts.iter().map(|&count| count < least).collect();
        let (rare, noun) = (self.marked(&is_rare).count(), self.item_noun());
        if rare == counts.len() && least > 1 {
            let most = counts.iter().max().copied().unwrap_or(0);
            let fault = format!("no {noun} occurs in {}", self.counted(least));
            let message = text!("{fault}, and the commonest is in {most}; lower {}", MIN_COUNT);
            return Err(Problem::new(message).of_kind(ErrorKind::TooSmall));
        }
        match least {
            1 if rare > 0 => notes.change(format!(
                "left out {}, with no value above 0",
                listed(self.marked(&is_rare))
            )),
            _ => notes.count(
                "left out",
                rare,
                noun,
                format!("in fewer than {}", self.counted(least)),
            ),
        }
        Ok(is_rare.iter().map(|is_rare| !is_rare).collect())
    }

    /// What a tie weighs, to follow "a weight is".
    pub fn meaning(&self) -> String {
        let (records, title) = (plural(self.record_noun()), self.similarity().title());
        match (self.similarity(), self.options.transform) {
            (Similarity::Count, _) if self.options.counting == Some(Counting::Fractional) => {
                let items = plural(self.item_noun());
                format!("the sum of 1/(k - 1) over the {records} of k {items} that two share")
            }
            (Similarity::Count, _) => format!("the number of {records} that two share"),
            (_, Some(transform)) => format!("the {title} of their {}", transform.title()),
            _ => format!("their {title}"),
        }
    }

    /// Sentences for a methods section, on how the ties follow from the cases.
    pub fn method(&self) -> Vec<String> {
        let (item, record) = (self.item_noun(), self.record_noun());
        let (items, records) = (plural(item), plural(record));
        let mut sentences = Vec::new();
        if let Some(least) = self.options.min_count {
            let least = self.counted(least);
            sentences.push(format!("Only the {items} that occur in at least {least} were kept."));
        }
        let symbols = format!("where they occur in nᵢ and nⱼ {records}, and together in c");
        let definition = match self.similarity() {
            Similarity::Jaccard => format!(", c/(nᵢ + nⱼ − c), {symbols}"),
            Similarity::Association => {
                format!(", Nc/(nᵢnⱼ) (van Eck and Waltman 2009), {symbols} of all N")
            }
            Similarity::TfIdf => format!(
                ": the cosine after each {record} was multiplied by ln(all {items} / its {items})"
            ),
            Similarity::Proximity => format!(
                ", c/max(nᵢ, nⱼ) (Hidalgo et al. 2007), {symbols}, counting only a revealed \
                 comparative advantage of at least 1"
            ),
            Similarity::Kendall => " (τ-b)".to_owned(),
            Similarity::Partial => format!(", given all other {items}"),
            _ => String::new(),
        };
        sentences.push(format!(
            "Over {}, the edge between two {items} was weighted by {}{definition}.",
            self.counted(self.count()),
            self.meaning(),
        ));
        let has_amounts = self.cells.filled().any(|cell| cell.value != 1.0);
        let counts_presence = matches!(
            self.similarity(),
            Similarity::Count | Similarity::Jaccard | Similarity::Association
        );
        if has_amounts && counts_presence {
            sentences.push("Any value above 0 counted as one occurrence.".to_owned());
        }
        sentences.extend(self.treatment.iter().cloned());
        sentences
    }
}
