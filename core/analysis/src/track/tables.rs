//! A track as tables.

use super::{Event, EventKind, Presence, SliceResult, Track};
use crate::{Metric, Table};
use netspine_formats::Value;
use netspine_messages::{Error, Result};
use std::str::FromStr;

/// With more slices, a letter for each would be too many to read.
const MOST_LETTERS: usize = 200;

/// The tables of a [`Track`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TrackTable {
    /// A row for each slice.
    Slices,
    /// A row for each tie that is ever kept.
    Ties,
    /// A row for each of those in each slice that has it in its data.
    Long,
    /// A row for each node.
    Nodes,
    /// A row for each node in each slice.
    Members,
    /// A row for each community.
    Communities,
    /// A row for each beginning, split, merger and end.
    Events,
}

impl TrackTable {
    /// Every table.
    pub const ALL: &[Self] = &[
        Self::Slices,
        Self::Ties,
        Self::Long,
        Self::Nodes,
        Self::Members,
        Self::Communities,
        Self::Events,
    ];

    /// What users type.
    pub fn name(self) -> &'static str {
        self.words().0
    }

    /// What it holds, in a line.
    pub fn summary(self) -> &'static str {
        self.words().1
    }

    fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Slices => ("slices", "The size and the metrics of each slice"),
            Self::Ties => ("ties", "Each edge that is ever kept, with its history"),
            Self::Long => ("long", "Each of those edges in each slice: kept or dropped"),
            Self::Nodes => ("nodes", "Each node, from those that rise to those that fall"),
            Self::Members => ("members", "Each node in each slice, with its degree and community"),
            Self::Communities => ("communities", "Each community, from its beginning to its end"),
            Self::Events => ("events", "Where communities begin, split, merge and end"),
        }
    }
}

impl FromStr for TrackTable {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let found = Self::ALL.iter().copied().find(|table| table.name() == name);
        found.ok_or_else(|| {
            Error::unknown("table", name, Self::ALL.iter().map(|table| table.name()))
        })
    }
}

type Cell = Option<Value>;

fn whole(count: impl Into<Option<usize>>) -> Cell {
    count.into().map(|count| Value::Integer(count as i64))
}

fn id(lineage: Option<u32>) -> Cell {
    whole(lineage.map(|lineage| lineage as usize + 1))
}

impl Track {
    /// One of its tables, for programs. A `label` column follows a node's name if it is shown otherwise.
    pub fn table(&self, kind: TrackTable) -> Table {
        match kind {
            TrackTable::Slices => self.slice_table(),
            TrackTable::Ties => self.tie_table(&self.ties_by_persistence()),
            TrackTable::Long => self.long_table(),
            TrackTable::Nodes => self.node_table(&self.nodes_by_rise()),
            TrackTable::Members => self.member_table(),
            TrackTable::Communities => {
                self.community_table(&Vec::from_iter(0..self.lineages.len() as u32))
            }
            TrackTable::Events => self.event_table(),
        }
    }

    fn slice_table(&self) -> Table {
        let mut table = Table::new([
            "slice",
            "nodes",
            "edges",
            "kept",
            "communities",
            "isolated",
            "jaccard_previous",
            "new",
            "new_but_present",
            "lost",
            "lost_but_present",
            "jaccard_majority",
        ]);
        for slice in &self.slices {
            let change = slice.change;
            table.rows.push(vec![
                Table::text(&slice.name),
                whole(slice.node_count()),
                whole(slice.edge_count()),
                whole(slice.kept_count()),
                whole(slice.community_count()),
                whole(slice.isolated_count()),
                change.and_then(|change| change.jaccard).map(Value::Float),
                whole(change.map(|change| change.new)),
                whole(change.map(|change| change.new_but_present)),
                whole(change.map(|change| change.lost)),
                whole(change.map(|change| change.lost_but_present)),
                slice.jaccard_majority.map(Value::Float),
            ]);
        }
        for (position, metric) in self.own_metrics() {
            let measured = |slice: &SliceResult| slice.measurement(position);
            self.add_column(&mut table, metric.name(), |slice| {
                Some(metric.typed(measured(slice)?.value?))
            });
            let error = |slice: &SliceResult| measured(slice)?.std_error.map(Value::Float);
            if self.slices.iter().any(|slice| error(slice).is_some()) {
                self.add_column(&mut table, &format!("{metric}_std_error"), error);
            }
        }
        self.add_column(&mut table, "remark", |slice| slice.remark().map(Value::Text));
        table
    }

    /// The slices as people read them, without the columns that say nothing of these.
    pub fn rounded_table(&self) -> Table {
        let mut table = self.slice_table();
        table.columns.truncate(4);
        for row in &mut table.rows {
            row.truncate(4);
        }
        if self.is_ordered() {
            self.add_column(&mut table, "new", |slice| whole(slice.change?.new));
            self.add_column(&mut table, "lost", |slice| whole(slice.change?.lost));
        }
        self.add_column(&mut table, "overlap", |slice| self.overlap(slice).map(Value::Float));
        self.add_column(&mut table, "communities", |slice| whole(slice.community_count()));
        if self.slices.iter().any(|slice| slice.isolated_count() > Some(0)) {
            self.add_column(&mut table, "isolated", |slice| whole(slice.isolated_count()));
        }
        for (position, metric) in self.own_metrics() {
            let text =
                |slice: &SliceResult| slice.measurement(position).filter(|it| it.shown().is_some());
            self.add_column(&mut table, metric.name(), |slice| {
                Table::text(&text(slice)?.text_with_spread(metric))
            });
        }
        if self.slices.iter().any(|slice| slice.remark().is_some()) {
            self.add_column(&mut table, "remark", |slice| {
                Table::text(&slice.remark().unwrap_or_default())
            });
        }
        table
    }

    /// A slice's Jaccard index with the one before it or, without an order, with what most slices keep.
    pub fn overlap(&self, slice: &SliceResult) -> Option<f64> {
        if self.is_ordered() { slice.change?.jaccard } else { slice.jaccard_majority }
    }

    /// The metrics that were asked for, with their positions, but for those that every slice has anyway.
    #[doc(hidden)]
    pub fn own_metrics(&self) -> impl Iterator<Item = (usize, Metric)> {
        let metrics = self.request.metrics.iter().copied().enumerate();
        metrics.filter(|(_, metric)| {
            !matches!(metric, Metric::Nodes | Metric::Edges | Metric::Communities)
        })
    }

    fn add_column(&self, table: &mut Table, name: &str, cell: impl Fn(&SliceResult) -> Cell) {
        table.columns.push(name.to_owned());
        for (row, slice) in table.rows.iter_mut().zip(&self.slices) {
            row.push(cell(slice));
        }
    }

    /// The headings for some nodes, which have a label each if they are not shown by their names.
    fn node_headings(&self, roles: &[&str]) -> Vec<String> {
        let labels = roles.iter().filter(|_| self.has_display_names);
        let label = |role: &&str| {
            if roles.len() == 1 { "label".to_owned() } else { format!("{role}_label") }
        };
        roles.iter().map(|&role| role.to_owned()).chain(labels.map(label)).collect()
    }

    fn node_cells(&self, nodes: &[u32]) -> Vec<Cell> {
        let labels =
            nodes.iter().filter(|_| self.has_display_names).map(|&node| self.display_name(node));
        nodes.iter().map(|&node| self.name(node)).chain(labels).map(Table::text).collect()
    }

    fn slice_name(&self, position: Option<usize>) -> Cell {
        Table::text(&self.slices[position?].name)
    }

    /// A row for each of these ties.
    #[doc(hidden)]
    pub fn tie_table(&self, ties: &[u32]) -> Table {
        let mut table = Table::new(self.node_headings(&["source", "target"]));
        let has_history = self.slices.len() <= MOST_LETTERS;
        let mut headings = vec!["kept_in", "present_in", "course", "first", "last", "mean_weight"];
        headings.extend(has_history.then_some("history"));
        table.columns.extend(headings.into_iter().map(String::from));
        for tie in ties.iter().map(|&tie| &self.ties[tie as usize]) {
            let mut row = self.node_cells(&tie.ends);
            row.extend([
                whole(tie.kept_in.len()),
                whole(tie.present_count),
                Table::text(tie.course.name()),
            ]);
            let ends = [tie.kept_in.first(), tie.kept_in.last()];
            row.extend(ends.map(|position| self.slice_name(position.map(|&at| at as usize))));
            row.push(Some(Value::Float(tie.mean_weight)));
            let history = || self.history(tie.ends).map(Presence::letter).collect();
            row.extend(has_history.then(|| Some(Value::Text(history()))));
            table.rows.push(row);
        }
        table
    }

    fn long_table(&self) -> Table {
        let is_signed = self.is_signed();
        let mut table = Table::new(["slice"]);
        table.columns.extend(self.node_headings(&["source", "target"]));
        table.columns.extend(["kept", "weight"].map(String::from));
        table.columns.extend(is_signed.then(|| "signed_weight".to_owned()));
        for (position, slice) in self.followed() {
            for tie in self.present_ties(position) {
                let mut row = vec![Table::text(&slice.name)];
                row.extend(self.node_cells(&self.ties[tie as usize].ends));
                row.push(Some(Value::Boolean(slice.weight(tie).is_some())));
                row.push(slice.weight(tie).map(Value::Float));
                row.extend(is_signed.then(|| slice.signed_weight(tie).map(Value::Float)));
                table.rows.push(row);
            }
        }
        table
    }

    /// All nodes, from those that rise most to those that fall most, and among equals by their kept ties.
    pub fn nodes_by_rise(&self) -> Vec<u32> {
        let mut nodes: Vec<u32> = (0..self.names.len() as u32).collect();
        nodes.sort_by(|&a, &b| {
            let [a, b] = [a, b].map(|node| &self.trends[node as usize]);
            let by_rise = b.rise().unwrap_or(0.0).total_cmp(&a.rise().unwrap_or(0.0));
            by_rise.then(b.total_degree.cmp(&a.total_degree))
        });
        nodes
    }

    /// A row for each of these nodes.
    #[doc(hidden)]
    pub fn node_table(&self, nodes: &[u32]) -> Table {
        let has_halves = self.halves().is_some();
        let slice_count = self.followed().count() as f64;
        let mut table = Table::new(self.node_headings(&["node"]));
        let mut headings = vec!["present_in", "linked_in", "mean_degree"];
        let of_halves = [
            "early_degree",
            "late_degree",
            "early_share",
            "late_share",
            "rise",
            "early_present_in",
            "late_present_in",
        ];
        headings.extend(of_halves.iter().filter(|_| has_halves));
        table.columns.extend(headings.into_iter().map(String::from));
        for &node in nodes {
            let trend = &self.trends[node as usize];
            let mut row = self.node_cells(&[node]);
            row.extend([whole(trend.present_count), whole(trend.linked_count)]);
            row.push(Some(Value::Float(trend.total_degree as f64 / slice_count)));
            let measures =
                trend.degrees.into_iter().chain(trend.shares).flatten().chain(trend.rise());
            row.extend(measures.map(|value| Some(Value::Float(value))));
            row.extend(trend.present_in_halves.into_iter().filter(|_| has_halves).map(whole));
            table.rows.push(row);
        }
        table
    }

    fn member_table(&self) -> Table {
        let mut table = Table::new(["slice"]);
        table.columns.extend(self.node_headings(&["node"]));
        table.columns.extend(["degree", "community"].map(String::from));
        for (_, slice) in self.followed() {
            for (&node, &degree) in slice.nodes.iter().zip(&slice.degrees) {
                let mut row = vec![Table::text(&slice.name)];
                row.extend(self.node_cells(&[node]));
                row.extend([whole(degree as usize), id(slice.lineage_of(node))]);
                table.rows.push(row);
            }
        }
        table
    }

    /// A row for each of these communities.
    #[doc(hidden)]
    pub fn community_table(&self, lineages: &[u32]) -> Table {
        let mut table =
            Table::new(["id", "name", "slices", "first", "last", "first_size", "last_size"]);
        table.columns.extend(
            ["split_from", "merged_into"]
                .map(String::from)
                .into_iter()
                .filter(|_| self.is_ordered()),
        );
        let relatives = self.relatives();
        for &position in lineages {
            let lineage = &self.lineages[position as usize];
            let ends = [lineage.members.first(), lineage.members.last()];
            let mut row =
                vec![id(Some(position)), Table::text(&lineage.name), whole(lineage.members.len())];
            row.extend(ends.map(|end| self.slice_name(end.map(|&(at, _)| at))));
            row.extend(ends.map(|end| whole(end.map(|(_, members)| members.len()))));
            row.extend(
                relatives[position as usize].map(id).into_iter().filter(|_| self.is_ordered()),
            );
            table.rows.push(row);
        }
        table
    }

    /// By lineage: the one that it began by splitting from, and the one that it ended by merging into.
    #[doc(hidden)]
    pub fn relatives(&self) -> Vec<[Option<u32>; 2]> {
        let mut relatives = vec![[None; 2]; self.lineages.len()];
        // A slice's events have the best matches first.
        for &Event { slice, lineage, kind } in &self.events {
            match kind {
                EventKind::SplitsInto(part)
                    if self.lineages[part as usize].members[0].0 == slice =>
                {
                    relatives[part as usize][0].get_or_insert(lineage);
                }
                EventKind::MergesInto(other)
                    if self.lineages[lineage as usize].members_in(slice).is_empty() =>
                {
                    relatives[lineage as usize][1].get_or_insert(other);
                }
                _ => {}
            }
        }
        relatives
    }

    fn event_table(&self) -> Table {
        let mut table = Table::new(["slice", "community", "event", "into", "description"]);
        for event in &self.events {
            table.rows.push(vec![
                self.slice_name(Some(event.slice)),
                id(Some(event.lineage)),
                Table::text(event.kind.name()),
                id(event.kind.other()),
                Table::text(&self.describe_event(event)),
            ]);
        }
        table
    }
}
