//! The rows of an edge table that are no edges: totals, units, and those that lack a node.
//!
//! Under a header, `-` is a missing node, and `'-` is a node of that name. Where several pairs of
//! columns name the ends, as in BioGRID, the first pair without dashes is used.

use super::header::Header;
use super::layout::Table;
use super::records::Row;
use super::roles::Roles;
use super::vocabulary::is_total;
use crate::ReadOptions;
use crate::draft::Draft;
use crate::error::{Problem, Result, counted, quoted};
use crate::notes::Notes;
use crate::number::{is_number, is_placeholder};
use netspine_messages::flag::{FORMAT, MISSING, SOURCE, TARGET};
use netspine_messages::{Code, text};

/// What a row is.
pub(super) enum Verdict<'a> {
    Edge,
    /// Members of a group that has no name, and so is no other row's.
    UnnamedGroup,
    Node(&'a str),
    Skip,
}

/// How many rows were of one kind, and the first of them.
#[derive(Default)]
struct Tally {
    count: usize,
    first: String,
}

impl Tally {
    fn add(&mut self, example: &str) {
        if self.count == 0 {
            self.first = quoted(example.trim());
        }
        self.count += 1;
    }
}

pub(super) struct Gaps<'a> {
    roles: &'a Roles,
    is_projected: bool,
    /// Databases write a dash for a missing id. In a bare list of words it may be a word.
    dash_is_missing: bool,
    /// Infomap's lists name their columns in a comment, and leave out weights of 1.
    weight_is_optional: bool,
    rows: usize,
    lone_nodes: Tally,
    no_edges: Tally,
    dashes: Tally,
    skips_incomplete: bool,
    incomplete: Tally,
    unnamed_groups: Tally,
    default_weights: usize,
}

impl<'a> Gaps<'a> {
    pub fn new(
        table: &Table,
        roles: &'a Roles,
        header: Option<&Header>,
        options: &ReadOptions,
    ) -> Self {
        let is_spaced = table.delimiter == b' ';
        Self {
            roles,
            is_projected: options.project,
            dash_is_missing: header.is_some() && !is_spaced,
            weight_is_optional: is_spaced
                && roles.weight == Some(2)
                && header.is_some_and(|header| !header.is_row),
            rows: 0,
            lone_nodes: Tally::default(),
            no_edges: Tally::default(),
            dashes: Tally::default(),
            skips_incomplete: options.missing.is_some(),
            incomplete: Tally::default(),
            unnamed_groups: Tally::default(),
            default_weights: 0,
        }
    }

    pub fn fill_in_weight(&mut self, fields: &mut Row) {
        if self.weight_is_optional && fields.len() == 2 {
            fields.push("1".into());
            self.default_weights += 1;
        }
    }

    pub fn judge<'r>(
        &mut self,
        ends: [&'r str; 2],
        fields: &Row,
        line: &str,
    ) -> Result<Verdict<'r>> {
        let [source, target] = ends;
        self.rows += 1;
        let weight = self
            .roles
            .weight
            .and_then(|column| fields.get(column))
            .map_or("", |field| field.as_ref());
        if self.is_projected && !source.is_empty() && is_placeholder(target) {
            self.unnamed_groups.add(source);
            return Ok(Verdict::UnnamedGroup);
        }
        // A spreadsheet-safe `'-` is a name.
        let is_dash = |name: &str| name == "-" && self.dash_is_missing && !line.contains("'-");
        if is_dash(source) || is_dash(target) {
            let known = ends.into_iter().find(|name| !is_dash(name) && !name.is_empty());
            self.dashes.add(line);
            return Ok(known.filter(|_| !self.is_projected).map_or(Verdict::Skip, Verdict::Node));
        }
        let is_whole = !source.is_empty() && !target.is_empty();
        if is_whole && source != target && self.rows > 1 {
            return Ok(Verdict::Edge);
        }
        let is_bracketed =
            |field: &str| field.starts_with(['(', '[']) && field.ends_with([')', ']']);
        let has_figure = fields.iter().any(|field| is_number(field));
        // A second header describes the ends in words, and has the likes of `Migrants (persons)`.
        let is_second_header = !has_figure
            && weight.starts_with(char::is_alphabetic)
            && weight.ends_with([')', ']'])
            && ends.iter().all(|name| name.contains(' '));
        let is_units = self.rows == 1
            && !weight.is_empty()
            && !is_number(weight)
            && (is_second_header || ends.iter().all(|name| name.is_empty() || is_bracketed(name)));
        let is_totals = has_figure
            && (!is_whole || source == target)
            && ends.iter().all(|name| name.is_empty() || is_total(name));
        if is_units || is_totals || (source.is_empty() && (target.is_empty() || self.is_projected))
        {
            self.no_edges.add(line);
            Ok(Verdict::Skip)
        } else if is_whole {
            Ok(Verdict::Edge)
        } else if self.skips_incomplete {
            self.incomplete.add(line);
            Ok(Verdict::Skip)
        } else if !source.is_empty() && weight.is_empty() {
            self.lone_nodes.add(source);
            Ok(Verdict::Node(source))
        } else {
            let column = self.roles.ends[usize::from(!source.is_empty())];
            let name = quoted(&self.roles.names[column]);
            let message = text!(
                "this edge lacks one of its nodes, since {name} is empty; fill it in, leave out \
                 such rows with {}, or choose other columns with {} and {}",
                MISSING.to("skip").saying("leave out the rows that lack a node or a weight"),
                SOURCE,
                TARGET
            );
            Err(Problem::at(line, message))
        }
    }

    pub fn describe(&self, notes: &mut Notes) {
        let Self { lone_nodes, no_edges, dashes, .. } = self;
        let example = format!("with a node and no edge, such as {}", lone_nodes.first);
        notes.count("kept", lone_nodes.count, "row", &example);
        let example = format!("of totals or units, or without nodes, such as {}", no_edges.first);
        notes.count("skipped", no_edges.count, "row", &example);
        let example = format!("without one of its nodes, such as {}", self.incomplete.first);
        notes.count("skipped", self.incomplete.count, "row", &example);
        notes.count("gave", self.default_weights, "edge", "without a weight the weight 1");
        if self.unnamed_groups.count > 0 {
            notes.warn(Code::DoubtfulLayout, format!(
                "took each of {} without a paper or group for one of its own, such as that of {}; if \
                 a blank means the same as above, fill it in",
                counted(self.unnamed_groups.count, "row"),
                self.unnamed_groups.first,
            ));
        }
        if dashes.count > 0 {
            notes.warn(
                Code::SkippedData,
                text!(
                    "skipped {} with \"-\" for a missing node, such as {}; {} and {} may find \
                     fuller columns",
                    counted(dashes.count, "edge"),
                    &dashes.first,
                    SOURCE,
                    TARGET,
                ),
            );
        }
    }
}

/// Warns of a node whose name may only say that a value is missing. `NA` is also Namibia, so it stays.
pub(super) fn warn_of_placeholders(draft: &mut Draft) {
    for name in ["NA", "N/A", "n/a", "#N/A", "NaN", "nan", "NULL", "null", "None", "\\N", "?", "-"]
    {
        let Some(node) = draft.nodes.find(name) else { continue };
        let rows = draft.edges.iter().filter(|ends| ends.contains(&node)).count();
        if rows > 1 {
            draft.notes.warn(
                Code::DoubtfulNames,
                format!(
                    "{} is a node in {rows} rows; if it marks a missing value, remove those rows",
                    quoted(name)
                ),
            );
        }
    }
}

/// Warns if many names are like `Bo; Cy` or `2,3,4`, as in a table of each node's neighbours.
pub(super) fn warn_of_lists(draft: &mut Draft) {
    const SAMPLE: usize = 1000;
    let is_node = |name: &str| draft.nodes.find(name.trim()).is_some();
    let is_list = |name: &&str| {
        [';', ','].iter().any(|&mark| {
            name.contains(mark) && name.split(mark).filter(|part| is_node(part)).count() > 1
        })
    };
    let lists: Vec<_> = draft.nodes.ids().iter().take(SAMPLE).filter(is_list).collect();
    if 10 * lists.len() > draft.nodes.len().min(SAMPLE) {
        let example = quoted(lists[0]);
        draft.notes.warn(
            Code::DoubtfulLayout,
            text!(
                "took lists of nodes such as {example} for single nodes; {} links a row's first \
                 node to each",
                FORMAT.to("adjlist"),
            ),
        );
    }
}
