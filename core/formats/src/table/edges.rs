//! Reads a table with an edge in each row.

use super::dictionary;
use super::gaps::{self, Gaps, Verdict};
use super::header::{self, Header};
use super::layout::{Table, width};
use super::records::Row;
use super::roles::Roles;
use super::trade;
use super::vocabulary::normalised;
use crate::draft::{Direction, Draft, Kind, names_a_flow};
use crate::error::{Place, Problem, Result, counted, quoted};
use crate::text::first_word;
use netspine_messages::flag::{DELIMITER, FORMAT, PROJECT};
use netspine_messages::{Code, Text, text};

pub(super) fn read(table: Table, header: Option<Header>, draft: &mut Draft) -> Result<()> {
    let header_row =
        table.sample.first().filter(|_| header.as_ref().is_some_and(|header| header.is_row));
    let roles = Roles::new(&table, header.as_ref(), draft.options)?;
    let Roles { names, ends, .. } = &roles;
    let first_comment = table.comments.first().and_then(|line| line.strip_prefix('%'));
    let konect = |kind| first_comment.is_some_and(|line| first_word(line.trim_start()) == kind);
    let columns = EdgeColumns::new(&roles, draft.options.project || konect("bip"), draft)?;

    draft.lists_only_edges = true;
    draft.group_column = header.as_ref().map(|_| names[ends[1]].clone());
    if header.is_some() {
        draft.column_names.clone_from(names);
    }

    let mut records = table.body(false)?;
    let mut fields = Vec::new();
    let header_line = if header_row.is_some() { records.next(&mut fields)? } else { None };
    records.doubtful_comments = 0;
    let mut first_line = None;
    let mut gaps = Gaps::new(&table, &roles, header.as_ref(), draft.options);
    let mut repeated_headers = 0;
    let mut author_lists = 0;
    let separator = draft.options.list_separator.as_deref().unwrap_or(";");
    while let Some(line) = records.next(&mut fields)? {
        draft.cancel.check()?;
        if first_line.is_none() && header_row.is_none() {
            records.doubtful_comments =
                if header.is_some() { 0 } else { table.comments_like_rows() };
        }
        first_line.get_or_insert(line);
        if width(&fields) > names.len() || fields.len() <= ends[0].max(ends[1]) {
            return Err(wrong_width(line, fields.len(), names.len(), header.is_some()));
        }
        // Files joined with `cat` repeat their header.
        if header_line == Some(line) {
            repeated_headers += 1;
            continue;
        }
        gaps.fill_in_weight(&mut fields);
        let [source, target] = roles.ends_of(&fields, line)?;
        let target = match gaps.judge([source, target], &fields, line)? {
            Verdict::Edge => Some(target),
            Verdict::UnnamedGroup => None,
            Verdict::Node(name) => {
                draft.nodes.get(name);
                continue;
            }
            Verdict::Skip => continue,
        };
        if !draft.options.project {
            let edge = [
                draft.nodes.get(source),
                draft.nodes.get_in_mode(target.unwrap_or(""), columns.two_modes),
            ];
            columns.add_edge(edge, &fields, line, draft)?;
            continue;
        }
        // Bibliographic databases export all authors of a paper in one field.
        let members = match draft.options.links_cases() {
            true => vec![source],
            false => crate::list::split(source, separator),
        };
        author_lists += usize::from(source.contains(separator) && !draft.options.links_cases());
        let mut group = None;
        for member in members.into_iter().filter(|member| !member.is_empty()) {
            let member = draft.nodes.get(member);
            let group = *group.get_or_insert_with(|| match target {
                Some(name) => draft.nodes.get_in_mode(name, true),
                None => draft.nodes.append("", true),
            });
            columns.add_edge([member, group], &fields, line, draft)?;
        }
    }

    let doubt = match first_line {
        _ if header.is_some() => None,
        None => {
            return Err(Problem::new(
                "there are no edges, only comments or empty rows; put a name that starts with # or % in quotes",
            ));
        }
        Some(_) if draft.options.header.is_some() => None,
        Some(line) => header::doubt(&table, line, &draft.edges, draft.nodes.len())?,
    };
    describe(&roles, header.is_some(), doubt, draft)?;
    if konect("asym") || konect("sym") {
        draft.direct_all_edges(Direction::stated(konect("asym")));
    }
    trade::note(&roles, draft);
    gaps.describe(&mut draft.notes);
    gaps::warn_of_placeholders(draft);
    gaps::warn_of_lists(draft);
    let separator = if separator == ";" { "semicolons".into() } else { quoted(separator) };
    draft.notes.count("split", author_lists, "list", format!("of names at {separator}"));
    draft.notes.count("skipped", repeated_headers, "repeated header", "");
    if records.doubtful_comments > 0 {
        let comments = counted(records.doubtful_comments, "comment");
        let advice = "put a name that starts with # or % in quotes";
        let warning = format!("skipped {comments} shaped like a row; {advice}");
        draft.notes.warn(Code::SkippedData, warning);
    }
    Ok(())
}

/// Where the fields of a row go.
struct EdgeColumns<'a> {
    roles: &'a Roles,
    /// Each other column of the table, and its position among the draft's attributes.
    attributes: Vec<(usize, usize)>,
    /// The column in which Gephi marks an edge as directed.
    direction: Option<usize>,
    /// Whether sources and targets are apart even under one name, as KONECT numbers both from 1.
    two_modes: bool,
    /// Whether a column of flows may turn out to hold the weights.
    has_flows: bool,
}

impl<'a> EdgeColumns<'a> {
    fn new(roles: &'a Roles, two_modes: bool, draft: &mut Draft) -> Result<Self> {
        let mut attributes = Vec::new();
        for (column, name) in roles.names.iter().enumerate() {
            let has_role = roles.ends.contains(&column) || roles.weight == Some(column);
            if !has_role && !roles.ignored.contains(&column) && !name.is_empty() {
                attributes.push((column, draft.edge_columns.position(name, Kind::Unknown)?));
            }
        }
        let direction = roles.names.iter().position(|name| name.eq_ignore_ascii_case("type"));
        let has_flows = roles.weight.is_none() && roles.names.iter().any(|name| names_a_flow(name));
        Ok(Self { roles, attributes, direction, two_modes, has_flows })
    }

    fn add_edge(&self, edge: [u32; 2], fields: &Row, line: &str, draft: &mut Draft) -> Result<()> {
        let field = |column: usize| fields.get(column).map_or("", |field| field.as_ref());
        if let Some(places) = &mut draft.row_places {
            places.push(line.into());
        }
        if self.roles.dictionaries {
            let edge = draft.edge(edge, Direction::Unstated, line);
            return dictionary::read(field(2), edge, line, draft);
        }
        let direction = match self.direction.map(field) {
            Some(word) if word.eq_ignore_ascii_case("directed") => Direction::OneWay,
            Some(word) if word.eq_ignore_ascii_case("undirected") => Direction::BothWays,
            _ => Direction::Unstated,
        };
        // Otherwise the two arcs would claim to have no direction when they are written.
        let is_relabelled = draft.options.directed && direction == Direction::BothWays;
        for &(column, position) in self.attributes.iter().take_while(|entry| entry.0 < fields.len())
        {
            let text = if is_relabelled && self.direction == Some(column) {
                "Directed"
            } else {
                &fields[column]
            };
            if !text.is_empty() {
                draft.edge_columns.push(position, draft.edges.len() as u32, text)?;
            }
        }
        draft.edges.push(edge);
        draft.places.extend(self.has_flows.then(|| Place::from(line)));
        draft.direct_last_edge(direction);
        self.roles.weight.map_or(Ok(()), |column| draft.weights.push(field(column).trim(), line))
    }
}

/// Notes the header and the weights, and finds the latter if they are in dictionaries.
fn describe(roles: &Roles, has_header: bool, doubt: Option<Text>, draft: &mut Draft) -> Result<()> {
    let name = |column: usize| quoted(&roles.names[column]);
    let ends = roles.ends.map(|column| &roles.names[column]);
    let looks_two_mode = has_header
        && !draft.options.project
        && super::vocabulary::member_and_group(&ends).is_some();
    if looks_two_mode {
        draft.notes.warn(
            Code::DoubtfulLayout,
            text!(
                "both columns are nodes; {} links the authors who share a paper instead",
                PROJECT.on()
            ),
        );
    }
    let has_third_author = roles.names.iter().any(|name| normalised(name) == "author3");
    if has_third_author && normalised(ends[0]) == "author1" && draft.options.source.is_none() {
        draft.notes.warn(
            Code::DoubtfulLayout,
            text!(
                "linked only the first two authors of each row; {} links all of them",
                PROJECT.on()
            ),
        );
    }
    if draft.options.source.is_some() && draft.options.target.is_some() && !draft.options.project {
        let [source, target] = roles.ends.map(name);
        let weight = roles
            .weight
            .map(|column| format!(", weighted by {}", name(column)))
            .unwrap_or_default();
        let sentence =
            format!("Each row of the file is an edge from {source} to {target}{weight}.");
        draft.notes.preparation.push(sentence);
    }
    draft.notes.assume(match has_header {
        true if roles.ends[0] == roles.ends[1] => {
            text!("header with both ends of edges in {}", name(roles.ends[0]))
        }
        true => {
            let [source, target] = roles.ends.map(name);
            Text::routine(format!("header with edges from {source} to {target}"))
        }
        false => doubt.unwrap_or("no header".into()),
    });
    let used = 2 + usize::from(roles.weight.is_some() || roles.dictionaries);
    if !has_header && roles.names.len() > used {
        let [source, target] = roles.ends.map(|column| column + 1);
        draft
            .notes
            .assume(format!("edges from column {source} to {target} of {}", roles.names.len()));
    }
    match roles.weight {
        _ if roles.dictionaries => draft.weigh_by_attribute(None)?,
        Some(column) if has_header => draft.note_weight_column(&roles.names[column]),
        Some(column) => draft.notes.assume(format!("weights from column {}", column + 1)),
        None => draft.weigh_by(draft.flows_to_add_up(), None)?,
    }
    Ok(())
}

fn wrong_width(line: &str, found: usize, columns: usize, has_header: bool) -> Problem {
    let advice = match found < columns {
        true => "an edge needs two nodes, so complete or remove the row",
        false => "put names that hold the delimiter in quotes",
    };
    let (row, found) = (quoted(line), counted(found, "field"));
    let otherwise = if has_header {
        Text::default()
    } else {
        text!("; if each row lists a node's neighbours, use {}", FORMAT.to("adjlist"))
    };
    Problem::at(
        line,
        text!(
            "{row} has {found} in a table of {columns} columns; {advice}, or name the right {}{}",
            DELIMITER,
            otherwise
        ),
    )
}
