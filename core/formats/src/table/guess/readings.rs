//! The networks that could be made of a table, each as the flags that make it.

use super::pairs::Pair;
use super::profile::Profile;
use crate::ColumnKind::{Code, Number, Text, Time};
use crate::draft::weight_rank;
use crate::error::counted;
use crate::table::normalised;
use netspine_messages::Remedy;
use netspine_messages::flag::{
    LINK, MERGE, MISSING, NEGATIVE, SIMILARITY, SOURCE, TARGET, TRANSFORM, WEIGHT,
};

/// More rows are seldom meant as nodes, and take long to link.
const MOST_LINKED_ROWS: usize = 2000;
/// A long table has few columns of values, such as a day's prices and volume, raw and adjusted.
pub(super) const MOST_VALUES_OF_A_CELL: usize = 16;

/// What a tie between two columns' values weighs.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Weight {
    Column(usize),
    /// Each row is an event, so their number.
    Rows,
    Unknown,
}

impl Profile {
    /// The columns that measure a row, and are not the size or the like of one of its ends.
    fn measures(&self, ends: [usize; 2]) -> Vec<usize> {
        let describes_an_end = |at: usize| {
            let repeats = |end: usize| 2 * self.columns[end].distinct() <= self.rows;
            let is_code = |end: usize| self.columns[at].is_whole && self.are_twins(end, at);
            ends.iter().any(|&end| is_code(end) || (repeats(end) && self.determines(end, at)))
        };
        self.of_kind(Number).filter(|&at| !ends.contains(&at) && !describes_an_end(at)).collect()
    }

    /// The one of some columns whose name is likeliest for a value.
    fn best_named(&self, columns: &[usize]) -> Option<usize> {
        const USUAL: [&str; 9] = [
            "primaryvalue",
            "tradevalue",
            "tradevalueus",
            "obsvalue",
            "flow",
            "adjclose",
            "close",
            "price",
            "abundance",
        ];
        let rank = |at: usize| {
            let name = &self.columns[at].name;
            let usual = || USUAL.iter().position(|usual| *usual == normalised(name));
            weight_rank(name).map(|rank| (0, rank)).or_else(|| Some((1, usual()?)))
        };
        columns.iter().filter_map(|&at| Some((rank(at)?, at))).min().map(|(_, at)| at)
    }

    pub(super) fn weight(&self, ends: [usize; 2]) -> Weight {
        let measures = self.measures(ends);
        // Without a header, only its place tells a weight from a time or an id.
        let may_weigh = |at: &usize| !self.columns[*at].name.is_empty() || *at == ends[1] + 1;
        let values: Vec<usize> = measures.into_iter().filter(may_weigh).collect();
        match (self.best_named(&values), &values[..]) {
            (Some(column), _) | (None, &[column]) => Weight::Column(column),
            (None, []) if self.combinations(ends) < self.rows => Weight::Rows,
            _ => Weight::Unknown,
        }
    }

    pub(super) fn as_edges(&self, ends: [usize; 2], weight: Weight) -> Remedy {
        let [source, target] = ends.map(|at| &self.columns[at].key);
        let mut remedy = SOURCE.to(source).and(TARGET.to(target));
        let mut words = format!("link {} with {}", self.title(ends[0]), self.title(ends[1]));
        let mut has_gaps = ends.iter().any(|&at| self.columns[at].missing > 0);
        match weight {
            Weight::Column(at) => {
                remedy = remedy.and(WEIGHT.to(&self.columns[at].key));
                has_gaps |= self.columns[at].missing > 0;
                if self.columns[at].least < 0.0 {
                    remedy = remedy.and(NEGATIVE.to("drop"));
                }
                words += &format!(", weighted by {}", self.title(at));
            }
            Weight::Rows => {
                remedy = remedy.and(MERGE.to("sum"));
                words += ", weighted by the number of rows";
            }
            Weight::Unknown => {}
        }
        if has_gaps {
            remedy = remedy.and(MISSING.to("skip"));
        }
        remedy.reading(words)
    }

    /// The columns of the cases and of the items, if each row could be a cell of a long table.
    pub(super) fn long_keys(&self) -> Option<[usize; 2]> {
        /// Each two are compared.
        const MOST_KEYS: usize = 12;
        let repeats = |at: &usize| self.columns[*at].distinct() < self.rows;
        let mut keys: Vec<usize> = [Text, Code, Time]
            .into_iter()
            .flat_map(|kind| self.of_kind(kind))
            .filter(repeats)
            .take(MOST_KEYS)
            .collect();
        // Sites may be numbered, beside the names of the species and their counts.
        if let ([_], [first, _]) = (&keys[..], &self.of_kind(Number).collect::<Vec<_>>()[..]) {
            keys.extend(Some(*first).filter(|at| self.columns[*at].is_whole && repeats(at)));
        }
        let mut best = None;
        for (position, &one) in keys.iter().enumerate() {
            for &other in &keys[position + 1..] {
                let is_time = |at: usize| self.columns[at].kind == Time;
                let pair = if is_time(other) || (other < one && !is_time(one)) {
                    [other, one]
                } else {
                    [one, other]
                };
                let combinations = self.combinations(pair);
                let is_better = best.is_none_or(|(most, _)| combinations > most);
                if is_better && !is_time(pair[1]) && !self.are_twins(one, other) {
                    best = Some((combinations, pair));
                }
            }
        }
        best.map(|(_, pair)| pair)
    }

    /// The column of a long table's values, unless several could be.
    pub(super) fn long_value(&self, keys: [usize; 2]) -> Option<usize> {
        let measures = self.measures(keys);
        self.best_named(&measures).or(measures.first().copied().filter(|_| measures.len() == 1))
    }

    pub(super) fn as_long(&self) -> Vec<Remedy> {
        let is_long = self.of_kind(Number).count() <= MOST_VALUES_OF_A_CELL;
        let Some(keys) = self.long_keys().filter(|_| is_long) else { return Vec::new() };
        let [cases, items] = keys.map(|at| self.title(at));
        let value = self.long_value(keys).or(self.measures(keys).first().copied());
        let linking = |link: &str| {
            let [source, target] = keys.map(|at| &self.columns[at].key);
            let remedy = LINK.to(link).and(SOURCE.to(source)).and(TARGET.to(target));
            value
                .into_iter()
                .fold(remedy, |remedy, at| remedy.and(WEIGHT.to(&self.columns[at].key)))
        };
        let is_series = self.columns[keys[0]].kind == Time;
        if let Some(at) = value.filter(|&at| is_series || self.columns[at].least < 0.0) {
            let series = format!("{} of each {items} over {cases}", self.title(at));
            let mut readings = Vec::new();
            if is_series && self.columns[at].least > 0.0 {
                let remedy = correlating(linking("columns")).and(TRANSFORM.to("log-returns"));
                readings.push(remedy.reading(format!("correlate the returns of {series}")));
            }
            readings.push(correlating(linking("columns")).reading(format!("correlate {series}")));
            return readings;
        }
        vec![
            linking("columns").reading(format!("link the values of {items} that share a {cases}")),
            linking("rows").reading(format!("link the values of {cases} that share a {items}")),
        ]
    }

    pub(super) fn as_wide(&self) -> Vec<Remedy> {
        let is_numbering = |at: &usize| {
            *at == 0
                && self.columns[0].is_whole
                && self.columns[0].is_rising
                && self.columns[0].distinct() == self.rows
        };
        let variables: Vec<_> = self
            .of_kind(Number)
            .filter(|at| !is_numbering(at))
            .map(|at| &self.columns[at])
            .collect();
        if variables.len() < 3 {
            return Vec::new();
        }
        let columns = "the columns of numbers";
        let zeros: usize = variables.iter().map(|column| column.zeros).sum();
        let has_amounts = variables.iter().all(|column| column.least >= 0.0)
            && 10 * zeros >= variables.len() * self.rows;
        let is_series = self.of_kind(Time).any(|at| self.columns[at].distinct() == self.rows);
        let are_prices = is_series && variables.iter().all(|column| column.least > 0.0);
        let mut readings = Vec::new();
        if has_amounts {
            readings.push(
                LINK.to("columns").reading(format!("link {columns} by the rows that they share")),
            );
        }
        if are_prices {
            let remedy = correlating(LINK.to("columns")).and(TRANSFORM.to("log-returns"));
            readings.push(remedy.reading(format!("correlate the returns of {columns}")));
        }
        readings.push(correlating(LINK.to("columns")).reading(format!("correlate {columns}")));
        if self.is_complete && self.rows <= MOST_LINKED_ROWS && self.of_kind(Time).next().is_none()
        {
            let rows = format!("the {}", counted(self.rows, "row"));
            readings.push(match has_amounts {
                true => {
                    LINK.to("rows").reading(format!("link {rows} by the columns that they share"))
                }
                false => correlating(LINK.to("rows")).reading(format!("correlate {rows}")),
            });
        }
        readings
    }

    /// All of them, the likeliest first.
    pub fn readings(&self, pairs: &[Pair]) -> Vec<Remedy> {
        const MOST_PAIRS: usize = 3;
        let edges = pairs
            .iter()
            .take(MOST_PAIRS)
            .map(|pair| self.as_edges(pair.ends, self.weight(pair.ends)));
        let is_sure = pairs
            .first()
            .is_some_and(|pair| pair.is_named || !self.columns[pair.ends[0]].is_numeric);
        let is_grid = |keys: [usize; 2]| {
            let cells = self.columns[keys[0]].distinct() * self.columns[keys[1]].distinct();
            let is_filled = self.of_kind(Number).count() <= 1 || 3 * self.rows >= cells;
            is_filled && 10 * self.combinations(keys) >= 9 * self.rows
        };
        let is_long = self.long_keys().is_some_and(is_grid);
        match (is_sure, is_long) {
            (true, _) if self.columns.len() <= 3 && !pairs[0].shares_values => {
                edges.chain(self.as_long()).collect()
            }
            (true, _) => edges.collect(),
            _ if !pairs.is_empty() && self.of_kind(Number).count() <= 4 => edges.collect(),
            (false, true) => edges.chain(self.as_long()).chain(self.as_wide()).collect(),
            (false, false) => {
                self.as_wide().into_iter().chain(edges).chain(self.as_long()).collect()
            }
        }
    }
}

fn correlating(link: Remedy) -> Remedy {
    link.and(SIMILARITY.to("pearson")).and(NEGATIVE.to("shift"))
}
