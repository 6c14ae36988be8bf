//! Finds the pairs of columns that could be the two ends of ties.

use super::profile::{MISSING, Profile};
use crate::ColumnKind;
use crate::table::normalised;
use crate::table::vocabulary::{are_backwards, named_as_ends};

/// The ends stand among the first columns, and every two of those are compared.
const MOST_COLUMNS: usize = 60;

#[derive(Clone, Copy)]
pub(crate) struct Pair {
    pub ends: [usize; 2],
    /// Whether their names say so, as "reporter" and "partner" do.
    pub is_named: bool,
    pub shares_values: bool,
}

/// How two columns' values compare.
pub(super) struct Overlap {
    pub shared: usize,
    /// The number of rows in which the two are equal.
    pub loops: usize,
}

impl Profile {
    pub(super) fn overlap(&self, ends: [usize; 2]) -> Overlap {
        let [one, other] = ends.map(|at| &self.columns[at]);
        let in_other: Vec<Option<u32>> = one.texts().map(|text| other.values.find(text)).collect();
        let shared = in_other.iter().flatten().count();
        let is_loop = |&(&a, &b): &(&u32, &u32)| a != MISSING && in_other[a as usize] == Some(b);
        let loops =
            if shared == 0 { 0 } else { one.rows.iter().zip(&other.rows).filter(is_loop).count() };
        Overlap { shared, loops }
    }

    /// Every pair that does not merely describe a better one, the likeliest first.
    pub fn pairs(&self) -> Vec<Pair> {
        let may_be_end = |at: &usize| {
            let column = &self.columns[*at];
            let is_quantity = column.is_numeric && !column.is_whole;
            !column.is_ignored
                && !is_quantity
                && !matches!(column.kind, ColumnKind::Empty | ColumnKind::Time)
        };
        let columns: Vec<usize> =
            (0..self.columns.len().min(MOST_COLUMNS)).filter(may_be_end).collect();
        let mut pairs = Vec::new();
        for (position, &one) in columns.iter().enumerate() {
            pairs.extend(
                columns[position + 1..].iter().filter_map(|&other| self.pair([one, other])),
            );
        }
        let words =
            |pair: &Pair| pair.ends.iter().filter(|&&at| !self.columns[at].is_numeric).count();
        let length =
            |pair: &Pair| pair.ends.map(|at| self.columns[at].length()).iter().sum::<usize>();
        // Of a code and its name, the name makes the better node.
        pairs.sort_by_key(|pair| {
            let readability = if words(pair) == 2 { length(pair) } else { 0 };
            std::cmp::Reverse((pair.is_named, pair.shares_values, readability))
        });
        pairs.truncate(MOST_COLUMNS);
        let is_outdone = |position: usize| {
            let own = pairs[position].ends;
            let outdoes = |(at, other): (usize, &Pair)| {
                let is_as_good =
                    at < position || (!self.describes(other.ends, own) && other.shares_values);
                let is_as_named = other.is_named || !pairs[position].is_named;
                at != position && is_as_named && self.describes(own, other.ends) && is_as_good
            };
            pairs.iter().enumerate().any(outdoes)
        };
        (0..pairs.len())
            .filter(|&position| !is_outdone(position))
            .map(|position| pairs[position])
            .collect()
    }

    /// Whether the table lists events, as a rising number and two nodes that it has little to do with.
    pub fn follows_a_clock(&self, pair: &Pair) -> bool {
        /// Fewer rows of two nodes and a weight may look like this by chance.
        const ENOUGH_ROWS: usize = 20;
        let clock = &self.columns[0];
        let is_telling = self.rows >= ENOUGH_ROWS || self.columns.len() > 3;
        let is_apart = || 4 * self.overlap([0, 1]).shared < clock.distinct();
        pair.ends == [1, 2] && clock.is_rising && is_telling && is_apart()
    }

    /// Whether one pair of columns only tells more about the ends in another, such as their roles.
    pub(super) fn describes(&self, one: [usize; 2], other: [usize; 2]) -> bool {
        let follows = |[first, second]: [usize; 2]| {
            self.determines(other[0], first) && self.determines(other[1], second)
        };
        follows(one) || follows([one[1], one[0]])
    }

    fn pair(&self, ends: [usize; 2]) -> Option<Pair> {
        /// Flags such as "yes" and "no" draw on the same values too.
        const FEWEST_NODES: usize = 3;
        let [one, other] = ends.map(|at| &self.columns[at]);
        if one.is_numeric != other.is_numeric {
            return None;
        }
        // "q1" and "q2" are no pair if there is a "q3".
        let is_series = || {
            let third = one.name.strip_suffix('1').map(|stem| format!("{stem}3"));
            self.columns.iter().any(|column| Some(&column.name) == third.as_ref())
        };
        let named = named_as_ends(&normalised(&one.name), &normalised(&other.name));
        let named = named.filter(|named| named.is_sure || !is_series());
        let Overlap { shared, loops } = self.overlap(ends);
        let (fewer, more) =
            (one.distinct().min(other.distinct()), one.distinct().max(other.distinct()));
        // Any two columns of small numbers share values, so they need more to show for it.
        let shares_values = match one.is_numeric && named.is_none() {
            true => 2 * shared >= more && 20 * loops <= self.rows && ends[1] == ends[0] + 1,
            false => 2 * shared >= fewer && 10 * loops < 9 * self.rows,
        };
        let shares_values = shares_values && shared > 0;
        let is_named = named.is_some_and(|named| named.is_sure || shares_values);
        let is_reversed =
            named.map_or_else(|| are_backwards(&one.name, &other.name), |named| named.is_reversed);
        let has_nodes = one.distinct() + other.distinct() - shared >= FEWEST_NODES;
        let varies = fewer > 1 || is_named;
        ((is_named || shares_values) && has_nodes && varies).then_some(Pair {
            ends: if is_reversed { [ends[1], ends[0]] } else { ends },
            is_named,
            shares_values,
        })
    }
}
