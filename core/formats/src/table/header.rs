//! Decides whether a table's first row names its columns or is an edge.
//!
//! A header has known names, such as `from` and `to`, or words that are no nodes further down and
//! that differ in kind from their columns, as `bill` does from `S144`. A comment such as `# u v
//! rank` may name the columns too.
//!
//! Two unknown words that occur nowhere else may be either. A CSV or TSV with ten or more edges,
//! few of them isolated like that one, is then refused. Otherwise the row is an edge, and a notice
//! points it out. A first row that equals the numbers of nodes and edges is refused too, and so is
//! pandas' `0,1,2` where it could be an edge.

use super::layout::{Table, counts_up, has_chosen_name, width};
use super::records::Row;
use super::vocabulary::{directed_ends, is_column_name, named_ends};
use crate::ReadOptions;
use crate::draft::weight_rank;
use crate::error::{ErrorKind, Problem, Result, counted, listed};
use crate::number::{is_digits, is_number, is_placeholder};
use crate::text::make_unique;
use foldhash::HashSet;
use netspine_messages::flag::HEADER;
use netspine_messages::{Text, text};

pub(super) struct Header {
    /// Unique, and empty only for a first column of row numbers.
    pub names: Vec<String>,
    /// Whether it is the first row, and not a comment above it.
    pub is_row: bool,
    /// Whether it is a comment that does not say where edges end. The file is then a plain list, in
    /// which a third column of numbers holds the weights.
    pub only_labels: bool,
}

impl Header {
    fn new(row: &Row, is_row: bool, table: &Table) -> Self {
        let mut names: Vec<String> = row.iter().map(|name| name.trim().into()).collect();
        if omits_row_names(row, usize::from(is_row), table) {
            names.insert(0, String::new());
        }
        for (at, name) in names.iter_mut().enumerate().skip(1).filter(|(_, name)| name.is_empty()) {
            *name = format!("column{}", at + 1);
        }
        make_unique(&mut names, |name, number| format!("{name}_{number}"));
        Self { names, is_row, only_labels: false }
    }
}

/// Whether the rows from `start` begin with names, which R leaves out of the header.
fn omits_row_names(header: &Row, start: usize, table: &Table) -> bool {
    let (body, columns) = (&table.sample[start..], header.len() + 1);
    let mut seen = HashSet::default();
    let quoted = table.lines.iter().all(|line| line.starts_with('"'));
    // Without quotes, the extra column may as well be the last, and hold weights.
    let numbered = |(at, row): (usize, &Row)| {
        let before_nodes = row.iter().skip(1).take(2).all(|field| is_digits(field));
        (is_digits(&row[0]) && !is_number(&row[1]))
            || (row[0].parse() == Ok(at + 1) && before_nodes)
    };
    body.iter().all(|row| row.len() >= columns && width(row) <= columns && seen.insert(&row[0]))
        && body.iter().any(|row| width(row) == columns)
        && (quoted || (body.len() > 1 && body.iter().enumerate().all(numbered)))
}

/// Whether a row has a number, other than the 0 that pandas puts above a third column without a name.
fn has_number(row: &Row) -> bool {
    let fields = if row.len() == 3 && row[2] == "0" { &row[..2] } else { row };
    fields.iter().any(|field| is_number(field))
}

pub(super) fn find(table: &Table, options: &ReadOptions) -> Result<Option<Header>> {
    if options.header == Some(false) {
        return Ok(None);
    }
    if let Some(row) = &table.commented_header {
        let only_labels = named_ends(row).is_none() && !has_chosen_name(row, options);
        return Ok(Some(Header { only_labels, ..Header::new(row, false, table) }));
    }
    let Some(first) = table.sample.first() else { return Ok(None) };
    let is_header = options.header == Some(true)
        || has_chosen_name(first, options)
        || names_columns(table, first)?;
    Ok(is_header.then(|| Header::new(first, true, table)))
}

fn names_columns(table: &Table, first: &Row) -> Result<bool> {
    let body = &table.sample[1..];
    if directed_ends(first).is_some() {
        // `source target 5` may be an edge of a flow network.
        return Ok(first.len() != 3 || !is_number(&first[2]) || !recurs(table, first)?);
    }
    let tops_numbers = |column: usize| {
        let mut below = body
            .iter()
            .filter_map(|row| row.get(column))
            .filter(|field| !is_placeholder(field))
            .peekable();
        !is_number(&first[column])
            && !is_placeholder(&first[column])
            && below.peek().is_some()
            && below.all(|field| is_number(field))
    };
    let columns = 0..first.len().min(100);
    if columns
        .clone()
        .skip(2)
        .any(|column| tops_numbers(column) && weight_rank(&first[column]).is_some())
    {
        return Ok(true);
    }
    // pandas numbers its rows in a first column without a name.
    if first[0].is_empty() && width(first) > 2 {
        return Ok(true);
    }
    // pandas also numbers columns that have no names.
    if is_numbered(table, first) {
        let has_words = |row: &Row| !row.iter().take(2).any(|field| is_number(field));
        let has_decimals = |row: &Row| row.get(2).is_some_and(|field| field.contains('.'));
        if body.iter().all(has_words) {
            return Ok(!recurs(table, first)?);
        }
        if first.len() > 2 && table.delimiter != b' ' {
            return Ok(body.iter().all(has_decimals) || !recurs(table, first)?);
        }
    }
    if has_number(first) {
        return Ok(false);
    }
    // `node1,node2` above `node3,node4` is an edge.
    let stem = |name: &str| name.get(..name.len().saturating_sub(1)).unwrap_or("").to_owned();
    let numbered = named_ends(first).is_some_and(|[end, _]| {
        let stem = stem(&first[end]);
        !body.iter().flatten().any(|field| {
            field.strip_prefix(&stem).is_some_and(|rest| rest.len() == 1 || is_digits(rest))
        })
    });
    let known = first.iter().filter(|field| is_column_name(field)).count();
    let evidence =
        numbered || known >= 2 || columns.clone().any(tops_numbers) || stands_out(first, body);
    Ok(evidence && !recurs(table, first)?)
}

/// Whether a word of the first row lacks what all the names below it have, as `bill` does above
/// `S144` and `S1612`.
fn stands_out(first: &Row, body: &[Row]) -> bool {
    /// Fewer names may be alike by chance.
    const ENOUGH_NAMES: usize = 10;
    let names = [0, 1].map(|column| -> HashSet<&str> {
        body.iter().filter_map(|row| Some(&**row.get(column)?)).collect()
    });
    let mut traits: Vec<fn(char) -> bool> = vec![char::is_uppercase, |mark| mark == ','];
    // Among names of one kind, such as genes, a few may well lack a digit.
    if names[0].is_disjoint(&names[1]) {
        traits.push(char::is_numeric);
    }
    first.iter().zip(&names).any(|(top, names)| {
        let sets_apart = |&has: &fn(char) -> bool| {
            !top.contains(has) && names.iter().all(|name| name.contains(has))
        };
        names.len() >= ENOUGH_NAMES
            && top.contains(char::is_alphabetic)
            && traits.iter().any(sets_apart)
    })
}

/// Whether a first row is `0,1,2` and so on, above enough rows to tell anything.
fn is_numbered(table: &Table, first: &Row) -> bool {
    first[0] == "0" && counts_up(first) && table.sample.len() > 2
}

/// Whether one of the first two fields of the first row is a node further down.
fn recurs(table: &Table, first: &Row) -> Result<bool> {
    let (mut records, mut fields) = (table.body(true)?, Vec::new());
    let ends = &first[..first.len().min(2)];
    while records.next(&mut fields)?.is_some() {
        if fields != *first && fields.iter().take(2).any(|field| ends.contains(field)) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Checks a first row that was read as an edge, given all of the edges, and returns any doubt worth a notice.
///
/// Two words that occur nowhere else may be a header, and two numbers may count the nodes and edges.
pub(super) fn doubt(
    table: &Table,
    line: &str,
    edges: &[[u32; 2]],
    nodes: usize,
) -> Result<Option<Text>> {
    /// Below this many edges, an odd first row is no evidence.
    const ENOUGH_EDGES: usize = 10;
    let (Some(first), Some(ends)) = (table.sample.first(), edges.first()) else { return Ok(None) };
    let numbers: Vec<usize> = first.iter().filter_map(|field| field.parse().ok()).collect();
    let may_be_sizes = numbers.len() == first.len() && numbers.last() == Some(&(edges.len() - 1));
    let (shown, flags) =
        (listed(first), text!("settle it with {} or {}", HEADER.to("yes"), HEADER.to("no")));
    let may_be_pandas = is_numbered(table, first) && table.delimiter != b' ';
    if may_be_pandas && first.len() > 2 && table.delimiter != b'\t' {
        let message = text!("{shown} may be an edge or the header that pandas writes; {}", flags);
        return Err(Problem::at(line, message).of_kind(ErrorKind::Ambiguous));
    }
    if !may_be_sizes && has_number(first) && !may_be_pandas {
        return Ok(None);
    }
    let mut degrees = vec![0u32; nodes];
    for &node in edges.iter().flatten() {
        degrees[node as usize] += 1;
    }
    let alone = |edge: &&[u32; 2]| edge.iter().all(|&node| degrees[node as usize] == 1);
    let enough = edges.len() >= ENOUGH_EDGES;
    let hint = text!("no header (if {shown} is one, use {})", HEADER.to("yes"));
    if may_be_sizes && !may_be_pandas {
        let others = nodes - ends.iter().filter(|&&node| degrees[node as usize] == 1).count();
        if enough && numbers[0] == others && (first.len() == 3 || degrees[ends[1] as usize] == 1) {
            let sizes =
                format!("{} and {}", counted(others, "node"), counted(edges.len() - 1, "edge"));
            return Err(Problem::at(
                line,
                text!("{shown} may be an edge or announce {sizes}; {}", flags),
            )
            .of_kind(ErrorKind::Ambiguous));
        }
        return Ok(None);
    }
    let shares_a_value =
        |row: &Row| row.iter().zip(first).skip(2).any(|(a, b)| a == b && !a.is_empty());
    if !alone(&ends) || table.sample[1..].iter().any(shares_a_value) {
        return Ok(may_be_pandas.then_some(hint));
    }
    if enough
        && table.delimiter != b' '
        && 10 * (edges.iter().filter(alone).count() - 1) < edges.len()
    {
        let message =
            text!("{shown} may be a header or an edge, as neither name occurs again; {}", flags);
        return Err(Problem::at(line, message).of_kind(ErrorKind::Ambiguous));
    }
    Ok(Some(hint))
}
