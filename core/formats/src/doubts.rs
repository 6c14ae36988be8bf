//! Signs that a table's rows should not all have been added up. They go by the network alone, so
//! that those of a filtered network can be found again.

use crate::error::{listed, quoted};
use crate::table::{is_total, names_a_time, normalised};
use crate::{Attribute, Merge, Network};
use netspine_messages::flag::WHERE;
use netspine_messages::{Code, Diagnostic, Remedy, Text, text};
use std::collections::{BTreeMap, BTreeSet};

/// A column with more values than this tells things apart, and not kinds of row.
const MOST_KINDS: usize = 30;
/// "flowCode" and "flowDesc" start with this many letters in common.
const SUBJECT_LETTERS: usize = 4;

impl Network {
    /// Warnings of mixed units, kinds and years, of nodes that are totals, and of who reports trade.
    #[doc(hidden)]
    pub fn doubts(&self) -> Vec<Diagnostic> {
        if self.weights.is_none() || self.papers.is_some() || self.cases.is_some() {
            return Vec::new();
        }
        let summed = self.rows().filter(|rows| rows.rule == Merge::Sum);
        let attributes = self.row_attributes();
        let is_added =
            |attribute: &&Attribute| summed.is_some_and(|rows| rows.differ_in(attribute));
        let mut mixtures = Vec::new();
        let units = attributes.iter().filter(|attribute| names_a_unit(attribute.name()));
        mixtures.extend(units.filter_map(mixed_units));
        // A code and its name would give the same warning twice, and the name stands last.
        let kinds = attributes.iter().rev().filter(|attribute| !attribute.holds_numbers());
        let mut subjects = Vec::new();
        for attribute in kinds {
            let subject: String =
                normalised(attribute.name()).chars().take(SUBJECT_LETTERS).collect();
            if let Some(mixture) = mixed_kinds(attribute)
                .filter(|_| !subjects.contains(&subject) && is_added(&attribute))
            {
                mixtures.push(mixture);
                subjects.push(subject);
            }
        }
        let mut times: Vec<_> = attributes
            .iter()
            .filter(|one| names_a_time(one.name()))
            .filter_map(|one| Some((one, years(one)?)))
            .collect();
        times.sort_by_key(|(attribute, _)| !normalised(attribute.name()).contains("year"));
        // If one column has a single year, that has been chosen, and the others say something else.
        let is_one_year = times.iter().any(|(_, years)| years.len() == 1);
        let pooled = times.iter().find(|(attribute, _)| !is_one_year && is_added(attribute));
        let years = pooled.and_then(|(attribute, years)| pooled_years(attribute, years));
        let years = years.map(|text| Diagnostic::new(Code::PooledYears, text));
        let mixtures = mixtures.into_iter().map(|text| Diagnostic::new(Code::MixedRows, text));
        mixtures.chain(self.totals()).chain(years).chain(self.doubts_on_reporters()).collect()
    }

    /// A node is a total if it is named like one, and is the heaviest tie of most of its neighbours.
    fn totals(&self) -> Vec<Diagnostic> {
        /// No total has a longer name, and a million names are looked at.
        const LONGEST: usize = 20;
        let is_named_so = |name: &str| {
            let starts_so =
                name.starts_with(['W', 'w', 'T', 't', 'A', 'a', '_']) && name.len() <= LONGEST;
            starts_so && (is_total(name) || matches!(name, "W00" | "WLD" | "_T"))
        };
        let suspects: Vec<u32> = (0..)
            .zip(&self.names)
            .filter(|(_, name)| is_named_so(name))
            .map(|(node, _)| node)
            .collect();
        let Some(weights) = self.weights.as_ref().filter(|_| !suspects.is_empty()) else {
            return Vec::new();
        };
        // Where ties have a direction, a total outweighs only those that lead the same way.
        let side = |end: usize| if self.is_directed { end } else { 0 };
        let mut heaviest = vec![[0.0_f64; 2]; self.names.len()];
        for (ends, &weight) in self.edges.iter().zip(weights) {
            for (end, &node) in ends.iter().enumerate() {
                let heaviest = &mut heaviest[node as usize][side(end)];
                *heaviest = heaviest.max(weight);
            }
        }
        let mut warnings = Vec::new();
        for suspect in suspects.into_iter().take(MOST_KINDS) {
            let (mut ties, mut leading) = (0, 0);
            for (ends, &weight) in self.edges.iter().zip(weights) {
                let Some(own) = ends.iter().position(|&node| node == suspect) else { continue };
                ties += 1;
                leading += usize::from(weight >= heaviest[ends[1 - own] as usize][side(1 - own)]);
            }
            let name = &self.names[suspect as usize];
            if ties > 0 && (2 * leading >= ties || name == "W00") {
                let remedy =
                    WHERE.to(format!("name!={name}")).saying(format!("leave out {}", quoted(name)));
                let text = text!(
                    "{} seems to be the total of the other nodes; {} leaves it out",
                    quoted(name),
                    remedy
                );
                warnings.push(Diagnostic::new(Code::TotalNode, text));
            }
        }
        warnings
    }
}

fn names_a_unit(name: &str) -> bool {
    let name = normalised(name);
    "unit units currency unitmeasure unitofmeasure uom".split(' ').any(|word| word == name)
}

/// A column's few values, the commonest first.
fn kinds(attribute: &Attribute) -> Option<Vec<String>> {
    let mut counts = BTreeMap::<String, usize>::new();
    for (_, value) in attribute.entries() {
        *counts.entry(value.to_string()).or_default() += 1;
        if counts.len() > MOST_KINDS {
            return None;
        }
    }
    let mut kinds: Vec<_> = counts.into_iter().collect();
    kinds.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    (kinds.len() > 1).then(|| kinds.into_iter().map(|(kind, _)| kind).collect())
}

/// A remedy that keeps the rows of the first kind, and offers the next few.
fn choosing(attribute: &Attribute, kinds: &[String]) -> Text {
    let only = |kind: &String| -> Remedy {
        let name = attribute.name();
        WHERE
            .to(format!("{name}={kind}"))
            .saying(format!("keep only the rows whose {name} is {kind}"))
    };
    Text::from(only(&kinds[0])).offering(kinds[1..].iter().take(2).map(only))
}

fn mixed_units(attribute: &Attribute) -> Option<Text> {
    let units = kinds(attribute)?;
    let fault = format!(
        "the weights mix different units, {}, which cannot be added up or compared",
        listed(&units)
    );
    Some(text!("{fault}; choose one, as with {}", choosing(attribute, &units)))
}

fn mixed_kinds(attribute: &Attribute) -> Option<Text> {
    const KINDS: [&str; 7] =
        ["flow", "element", "indicator", "measure", "variable", "direction", "series"];
    let mut kinds = kinds(attribute)?;
    let position = |word: &str| kinds.iter().position(|kind| kind.to_lowercase().starts_with(word));
    // UN Comtrade's codes for them.
    let coded = |code: &str| {
        kinds
            .iter()
            .position(|kind| kind == code)
            .filter(|_| normalised(attribute.name()).contains("flow"))
    };
    let (export, import) = (position("export").or(coded("X")), position("import").or(coded("M")));
    let name = quoted(attribute.name());
    let fault = if let (Some(export), Some(_)) = (export, import) {
        kinds.swap(0, export);
        format!("added up imports and exports ({name}), which repeat each other")
    } else if let Some(total) = kinds.iter().position(|kind| is_total(kind)) {
        kinds.swap(0, total);
        format!("added up {} and its parts ({name}), which counts them twice", quoted(&kinds[0]))
    } else {
        let is_kind = KINDS.iter().any(|word| normalised(attribute.name()).contains(word));
        is_kind.then(|| format!("added up rows that differ in {name}: {}", listed(&kinds)))?
    };
    Some(text!("{fault}; choose one kind, as with {}", choosing(attribute, &kinds)))
}

/// A column's values, if all are years.
fn years(attribute: &Attribute) -> Option<BTreeSet<u16>> {
    let year = |text: String| text.parse().ok().filter(|year| (1000..2200).contains(year));
    attribute.entries().map(|(_, value)| year(value.to_string())).collect()
}

fn pooled_years(attribute: &Attribute, years: &BTreeSet<u16>) -> Option<Text> {
    let (first, last) = (years.first()?, years.last()?);
    let latest = choosing(attribute, &[last.to_string()]);
    Some(text!(
        "added up {} years, from {first} to {last}; for one of them, use {}; track follows them all",
        years.len(),
        latest
    ))
}
