//! Statistics over the kept and over the removed ties.

use crate::{Subgraph, Table};
use netspine_formats::{Attribute, Value};
use std::collections::BTreeMap;

/// Of an attribute's values, only the commonest get a row.
const MOST_CATEGORIES: usize = 8;
/// A rarer value gets none, which leaves out names and titles.
const LEAST_SHARE: f64 = 0.05;

/// Whether an attribute's values name groups, even if they are numbers.
pub(super) fn is_category(attribute: &Attribute) -> bool {
    const GROUPINGS: [&str; 12] = [
        "id",
        "key",
        "code",
        "cluster",
        "community",
        "module",
        "group",
        "class",
        "type",
        "mode",
        "partition",
        "category",
    ];
    let name = attribute.name().to_lowercase();
    let mut words = name.split(|letter: char| !letter.is_alphabetic());
    !attribute.holds_numbers() || words.any(|word| GROUPINGS.contains(&word))
}

pub(super) struct Rows {
    /// The kept edges, and the removed.
    sides: [Vec<usize>; 2],
    table: Table,
}

impl Rows {
    pub fn new(edge_count: usize, subgraph: &Subgraph) -> Self {
        let sides: [Vec<usize>; 2] = (0..edge_count).partition(|&edge| subgraph.keeps(edge)).into();
        let mut rows =
            Self { table: Table::new(["attribute", "statistic", "kept", "removed"]), sides };
        let counts = rows.sides.each_ref().map(|edges| Some(Value::Integer(edges.len() as i64)));
        rows.push("ties", "number", counts);
        rows
    }

    pub fn into_table(self) -> Table {
        self.table
    }

    fn push(&mut self, attribute: &str, statistic: &str, [kept, removed]: [Option<Value>; 2]) {
        if kept.is_some() || removed.is_some() {
            self.table.rows.push(vec![
                Table::text(attribute),
                Table::text(statistic),
                kept,
                removed,
            ]);
        }
    }

    /// The mean of all the numbers that the edges give, any number of them each.
    pub fn mean<N: IntoIterator<Item = f64>>(
        &mut self,
        attribute: &str,
        statistic: &str,
        numbers: impl Fn(usize) -> N,
    ) {
        let means = self.sides.each_ref().map(|edges| {
            let mut mean = None;
            let all =
                edges.iter().flat_map(|&edge| numbers(edge)).filter(|number| number.is_finite());
            for (earlier, number) in all.enumerate() {
                let so_far = mean.unwrap_or(0.0);
                mean = Some(so_far + (number - so_far) / (earlier + 1) as f64);
            }
            mean.map(Value::Float)
        });
        self.push(attribute, statistic, means);
    }

    pub fn median(&mut self, attribute: &str, number: impl Fn(usize) -> Option<f64>) {
        let medians = self.sides.each_ref().map(|edges| {
            let mut numbers: Vec<f64> = edges.iter().filter_map(|&edge| number(edge)).collect();
            numbers.sort_by(f64::total_cmp);
            let upper = *numbers.get(numbers.len() / 2)?;
            Some(Value::Float(upper.midpoint(numbers[(numbers.len() - 1) / 2])))
        });
        self.push(attribute, "median", medians);
    }

    /// The share of the edges for which something holds, among those for which that is known.
    pub fn share(&mut self, attribute: &str, what: &str, holds: impl Fn(usize) -> Option<bool>) {
        self.mean(attribute, &format!("share {what}"), |edge| holds(edge).map(f64::from));
    }

    /// The mean of an attribute, or the shares of its commonest values.
    pub fn of_values<V: IntoIterator<Item = Value>>(
        &mut self,
        attribute: &Attribute,
        whose: &str,
        values: impl Fn(usize) -> V,
    ) {
        if is_category(attribute) {
            return self.categories(attribute.name(), whose, values);
        }
        let number = |value: Value| match value {
            Value::Integer(number) => Some(number as f64),
            Value::Float(number) => Some(number),
            _ => None,
        };
        self.mean(attribute.name(), &format!("mean{whose}"), |edge| {
            values(edge).into_iter().filter_map(number)
        });
    }

    pub fn categories<V: IntoIterator<Item = Value>>(
        &mut self,
        attribute: &str,
        whose: &str,
        values: impl Fn(usize) -> V,
    ) {
        // A hub, or one large paper, makes a value common that is still only its own name.
        if is_identifier(attribute) {
            return;
        }
        let mut counts = BTreeMap::<String, [usize; 2]>::new();
        let mut totals = [0; 2];
        for (side, edges) in self.sides.iter().enumerate() {
            for value in edges.iter().flat_map(|&edge| values(edge)) {
                counts.entry(value.to_string()).or_default()[side] += 1;
                totals[side] += 1;
            }
        }
        let overall =
            |count: &[usize; 2]| (count[0] + count[1]) as f64 / (totals[0] + totals[1]) as f64;
        let mut common: Vec<_> =
            counts.iter().filter(|(_, count)| overall(count) >= LEAST_SHARE).collect();
        common.sort_by(|a, b| overall(b.1).total_cmp(&overall(a.1)));
        for (value, count) in common.into_iter().take(MOST_CATEGORIES) {
            let share = |side: usize| {
                (totals[side] > 0).then(|| Value::Float(count[side] as f64 / totals[side] as f64))
            };
            self.push(attribute, &format!("share{whose}: {value}"), [0, 1].map(share));
        }
    }
}

fn is_identifier(attribute: &str) -> bool {
    ["id", "name", "label", "title", "doi", "description"]
        .contains(&attribute.to_lowercase().as_str())
}
