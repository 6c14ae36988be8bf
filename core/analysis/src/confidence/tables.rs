//! The result as tables.

use super::Confidence;
use crate::Table;
use netspine_choices::Vary;
use netspine_formats::Value;
use netspine_messages::{Error, Result};
use std::str::FromStr;

/// The tables of a [`Confidence`].
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize,
)]
#[non_exhaustive]
pub enum ConfidenceTable {
    /// Each tie's support.
    #[default]
    Ties,
    /// Each node's range of ranks.
    Nodes,
    /// Each community's stability.
    Communities,
}

impl ConfidenceTable {
    /// Every table.
    pub const ALL: &[Self] = &[Self::Ties, Self::Nodes, Self::Communities];

    /// What users type.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ties => "ties",
            Self::Nodes => "nodes",
            Self::Communities => "communities",
        }
    }
}

impl FromStr for ConfidenceTable {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let found = Self::ALL.iter().copied().find(|table| table.name() == name);
        found.ok_or_else(|| Error::unknown("table", name, Self::ALL.iter().map(|it| it.name())))
    }
}

impl Confidence {
    /// A whole table, with the nodes under their own names.
    pub fn table(&self, kind: ConfidenceTable) -> Table {
        self.rows(kind, 0..self.row_count(kind), false)
    }

    /// How many rows a table has.
    pub fn row_count(&self, kind: ConfidenceTable) -> usize {
        match kind {
            ConfidenceTable::Ties => self.ties.len(),
            ConfidenceTable::Nodes => self.nodes.len(),
            ConfidenceTable::Communities => self.communities.len(),
        }
    }

    /// Some rows of a table, with the nodes as they are shown to people, and shares rounded.
    pub fn shown_rows(
        &self,
        kind: ConfidenceTable,
        rows: impl IntoIterator<Item = usize>,
    ) -> Table {
        self.rows(kind, rows, true)
    }

    fn rows(
        &self,
        kind: ConfidenceTable,
        rows: impl IntoIterator<Item = usize>,
        is_shown: bool,
    ) -> Table {
        let dataset = self.dataset();
        let name =
            |node: u32| if is_shown { dataset.display_name(node) } else { dataset.name(node) };
        let whole = |number: usize| Some(Value::Integer(number as i64));
        let real = |number: f64| Some(Value::Float(number));
        let share =
            |share: f64| if is_shown { Table::text(&format!("{share:.3}")) } else { real(share) };
        // An export calls it so too, where `weight` is what reading made of it.
        let weight_column = if dataset.is_signed() { "signed_weight" } else { "weight" };
        let mut table = Table::new(match kind {
            ConfidenceTable::Ties => {
                vec!["source", "target", "kept", "support", "present", weight_column]
            }
            ConfidenceTable::Nodes => vec!["name", "rank", "rank_low", "rank_high", "first"],
            ConfidenceTable::Communities => vec!["id", "name", "size", "stability"],
        });
        for row in rows {
            table.rows.push(match kind {
                ConfidenceTable::Ties => {
                    let tie = &self.ties[row];
                    let weight = tie.edge.and_then(|edge| dataset.signed_weight(edge));
                    let is_count = dataset.has_whole_weights() && !dataset.input().read.unweighted;
                    vec![
                        Table::text(name(tie.ends[0])),
                        Table::text(name(tie.ends[1])),
                        Some(Value::Boolean(tie.is_kept)),
                        share(tie.support),
                        tie.edge.and_then(|edge| share(self.presence(edge))),
                        weight.and_then(|it| {
                            match is_count && it.fract() == 0.0 && it.abs() < 1e15 {
                                true => Some(Value::Integer(it as i64)),
                                false => real(it),
                            }
                        }),
                    ]
                }
                ConfidenceTable::Nodes => {
                    let node = &self.nodes[row];
                    let [rank, low, high] =
                        [node.rank, node.low, node.high].map(|it| whole(it as usize));
                    vec![Table::text(name(node.node)), rank, low, high, share(node.first)]
                }
                ConfidenceTable::Communities => {
                    let one = &self.communities[row];
                    vec![
                        whole(one.id),
                        Table::text(&one.name),
                        whole(one.members.len()),
                        share(one.stability),
                    ]
                }
            });
        }
        let is_always_present = self.vary() != Vary::Data
            || self.sums.present.iter().all(|&count| count as usize == self.sums.succeeded());
        if is_shown && is_always_present {
            table.drop_column("present");
        }
        if dataset.network().weights.is_none() {
            table.drop_column("weight");
        }
        table
    }
}
