//! Decides from its values which network a table holds, where neither its header nor a flag says so.
//!
//! The first two columns are the ends of ties unless there is evidence against them. Other columns
//! are taken only if one pair stands out. Otherwise the table is refused, with its likely readings.

mod long_or_wide;
mod pairs;
mod profile;
mod readings;

pub(crate) use profile::Profile;

use super::header;
use super::layout::{Table, width};
use super::records::Row;
use super::roles::Roles;
use super::{matrix, vocabulary, wide};
use crate::cancel::Cancel;
use crate::error::{ErrorKind, Problem, Result, counted};
use crate::notes::Notes;
use crate::number::is_number;
use crate::{ColumnKind, Format, Merge, ReadOptions};
use foldhash::HashSet;
use netspine_messages::flag::{FORMAT, SOURCE, TARGET, WEIGHT};
use netspine_messages::{Code, Diagnostic, Remedy, text};
use pairs::Pair;
use readings::Weight;

/// A guess looks at no more cells than this, so that it costs a large file little.
const GUESSED_CELLS: usize = 3_000_000;
/// A table of four columns or fewer is nearly always a plain list, which is read fast.
const GUESSED_CELLS_OF_A_LIST: usize = 120_000;

/// How a table is to be read.
pub(crate) enum Plan {
    /// As its header and the options say.
    AsGiven,
    /// With these options, which name its columns.
    With(Box<ReadOptions>),
    /// As cases by variables, with a variable in each column.
    Wide,
}

pub(crate) fn plan(
    text: &str,
    options: &ReadOptions,
    notes: &mut Notes,
    cancel: Cancel,
) -> Result<Plan> {
    let table = Table::new(text, options)?;
    if options.links_cases() {
        return long_or_wide::plan(&table, options, notes, cancel);
    }
    let is_chosen = options.source.is_some() || options.target.is_some() || options.project;
    if is_chosen || options.format == Some(Format::Matrix) || is_plain_list(&table, options) {
        return Ok(Plan::AsGiven);
    }
    let is_too_wide = match matrix::shape(&table, options) {
        Ok(None) => has_rows_of_measurements(&table),
        Err(problem) if problem.is_ambiguous() => true,
        _ => return Ok(Plan::AsGiven),
    };
    let header = header::find(&table, options)?;
    let names = header.as_ref().map_or(&[][..], |header| &header.names);
    let is_described = vocabulary::named_ends(names).is_some()
        || vocabulary::key_of_node_table(names).is_some()
        || vocabulary::cytoscape_edges(names).is_some();
    let first_two = match Roles::new(&table, header.as_ref(), options) {
        _ if is_too_wide => [0, 1],
        Ok(roles) if !is_described && !roles.dictionaries => roles.ends,
        _ => return Ok(Plan::AsGiven),
    };
    let is_narrow = table.sample.iter().all(|row| row.len() <= 4);
    let cells = if is_narrow { GUESSED_CELLS_OF_A_LIST } else { GUESSED_CELLS };
    let profile = profile(&table, is_too_wide, cells, options, cancel)?;
    if first_two.iter().any(|&at| at >= profile.columns.len()) {
        return Ok(Plan::AsGiven);
    }
    let fault = match is_too_wide {
        true => Some(format!(
            "its {} are not a square matrix",
            counted(profile.columns.len(), "column")
        )),
        false => fault_of(&profile, first_two),
    };
    let pairs = profile.pairs();
    let rivals = rivals_of(&profile, first_two, fault.is_some(), &pairs);
    match rivals[..] {
        [] if fault.is_none() || options.format == Some(Format::EdgeList) => {
            warn_if_arbitrary(&profile, first_two, notes);
            Ok(Plan::AsGiven)
        }
        [best, ..] if !is_too_wide && is_clear(&profile, &rivals, fault.is_some()) => {
            Ok(Plan::With(Box::new(adopt(&profile, best, options, notes))))
        }
        _ => {
            let [one, other] = first_two.map(|at| profile.title(at));
            let mut readings = profile.readings(&rivals);
            let is_at_a_loss = readings.is_empty();
            if is_too_wide && is_at_a_loss {
                readings.push(
                    FORMAT.to("matrix").reading("take its rows and columns for two kinds of node"),
                );
            }
            if fault.is_none() || is_at_a_loss {
                readings.push(profile.as_edges(first_two, Weight::Unknown));
            }
            let fault = fault.unwrap_or(format!(
                "{one} and {other} have no value in common, but other columns do"
            ));
            Err(unclear(&fault, readings))
        }
    }
}

/// The profile of a table. That of a `wide` one finds its header as reading it would.
pub(crate) fn profile(
    table: &Table,
    is_wide: bool,
    most_cells: usize,
    options: &ReadOptions,
    cancel: Cancel,
) -> Result<Profile> {
    let (mut names, header_rows) = match header::find(table, options)? {
        Some(header) if !is_wide => (header.names, usize::from(header.is_row)),
        None if !is_wide => (Vec::new(), 0),
        _ => wide::Heading::of(table, options).map(|heading| (heading.names, heading.rows))?,
    };
    let widest = table.sample.iter().map(width).max().unwrap_or(0);
    names.resize(names.len().max(widest), String::new());
    let mut body = table.body(false)?;
    for _ in 0..header_rows {
        body.next(&mut Vec::new())?;
    }
    // Reading says what is wrong with a row.
    let next_row = |fields: &mut _| matches!(body.next(fields), Ok(Some(_)));
    Profile::new(next_row, &names, table.margin(), most_cells, options, cancel)
}

/// Whether the first rows alone show two columns of nodes, as they do in most large files.
fn is_plain_list(table: &Table, options: &ReadOptions) -> bool {
    let widest = table.sample.iter().map(width).max().unwrap_or(0);
    let values = |at: usize| -> HashSet<&str> {
        table.sample.iter().filter_map(|row| Some(row.get(at)?.as_ref())).collect()
    };
    let [first, second] = [0, 1].map(values);
    let are_words = first.iter().chain(&second).all(|value| !is_number(value));
    let shares_values = 2 * first.intersection(&second).count() >= first.len().min(second.len());
    widest <= 2 || (shares_values && (widest == 3 || are_words) && options.ignore.is_empty())
}

/// Whether a table is wide and ends with fractions throughout, whatever stands above them.
pub(super) fn has_rows_of_measurements(table: &Table) -> bool {
    const FEWEST_COLUMNS: usize = 20;
    let is_fraction = |field: &str| field.contains('.') && is_number(field);
    let names_ends =
        table.sample.first().is_some_and(|first| vocabulary::named_ends(first).is_some());
    let is_measured =
        |row: &&Row| row.len() >= FEWEST_COLUMNS && row[1..].iter().all(|field| is_fraction(field));
    !names_ends && table.sample.last().filter(is_measured).is_some()
}

/// Why two columns are not the ends of ties, if their values show it.
fn fault_of(profile: &Profile, ends: [usize; 2]) -> Option<String> {
    /// In fewer rows, a few equal values are no evidence.
    const ENOUGH_ROWS: usize = 20;
    let overlap = profile.overlap(ends);
    let [one, other] = ends.map(|at| profile.title(at));
    let has_more = profile.columns.len() > 3;
    let are_scores = ends.iter().all(|&at| {
        profile.columns[at].kind == ColumnKind::Number && !profile.columns[at].name.is_empty()
    });
    if has_more
        && are_scores
        && profile.rows >= ENOUGH_ROWS
        && 8 * overlap.loops > profile.rows
        && profile.combinations(ends) < profile.rows
    {
        return Some(format!("{one} and {other} hold scores"));
    }
    let fewer = profile.columns[ends[0]].distinct().min(profile.columns[ends[1]].distinct());
    // Under a header, such as "open" and "high", measurements that often agree are still no nodes.
    let is_measured = |at: usize| {
        let column = &profile.columns[at];
        column.kind == ColumnKind::Number && !column.is_whole && !column.name.is_empty()
    };
    let may_be_nodes = !ends.into_iter().any(is_measured) || profile.columns.len() == 3;
    if overlap.shared > 0 && 4 * overlap.shared >= fewer && may_be_nodes {
        return None;
    }
    let is_count = |at: usize| {
        let column = &profile.columns[at];
        let is_unknown = !column.name.is_empty()
            && !vocabulary::is_column_name(&column.name)
            && !vocabulary::is_made_up(&column.name);
        let is_beside_words = !profile.columns[ends[0]].is_numeric && at == ends[1];
        is_unknown
            && is_beside_words
            && profile.rows >= ENOUGH_ROWS
            && 4 * column.distinct() > 3 * profile.rows
    };
    for at in ends {
        let column = &profile.columns[at];
        let fault = match column.kind {
            // Large ids look like Unix times.
            ColumnKind::Time
                if !column.is_numeric
                    || vocabulary::names_a_time(&column.name)
                    || !profile.pairs().is_empty() =>
            {
                "holds times"
            }
            ColumnKind::Number if is_count(at) => "holds amounts",
            ColumnKind::Number if !column.is_whole => "holds measurements",
            ColumnKind::Constant if has_more => "is the same in every row",
            _ => continue,
        };
        return Some(format!("{} {fault}", profile.title(at)));
    }
    (has_more && profile.are_twins(ends[0], ends[1])).then(|| format!("{other} only names {one}"))
}

/// Among many named columns, the first two may be the two modes of a network or just any two.
fn warn_if_arbitrary(profile: &Profile, ends: [usize; 2], notes: &mut Notes) {
    const MANY_COLUMNS: usize = 5;
    let has_header = !profile.columns[ends[1]].name.is_empty();
    let repeats_pairs = 2 * profile.combinations(ends) <= profile.rows;
    if has_header
        && profile.columns.len() >= MANY_COLUMNS
        && repeats_pairs
        && profile.overlap(ends).shared == 0
    {
        let [one, other] = ends.map(|at| profile.title(at));
        let fault =
            format!("took {one} and {other} for the ends of edges only because they come first");
        let warning = text!("{fault}; choose others with {} and {}", SOURCE, TARGET);
        notes.warn(Code::DoubtfulLayout, warning.offering(profile.readings(&[])));
    }
}

/// The pairs that are likelier ends than the first two columns.
fn rivals_of(
    profile: &Profile,
    first_two: [usize; 2],
    are_faulty: bool,
    pairs: &[Pair],
) -> Vec<Pair> {
    let is_first_two =
        |pair: &Pair| pair.ends == first_two || pair.ends == [first_two[1], first_two[0]];
    if are_faulty {
        return pairs.iter().copied().filter(|pair| !is_first_two(pair)).collect();
    }
    if pairs.iter().any(is_first_two) {
        return Vec::new();
    }
    let are_apart = profile.overlap(first_two).shared == 0;
    let is_rival = |pair: &&Pair| {
        let has_words = !profile.columns[pair.ends[0]].is_numeric;
        let is_dependent = profile.describes(pair.ends, first_two)
            && !pair.ends.iter().any(|at| first_two.contains(at));
        let is_other = pair.is_named || (are_apart && has_words) || profile.follows_a_clock(pair);
        is_other && !is_dependent
    };
    pairs.iter().filter(is_rival).copied().collect()
}

fn is_clear(profile: &Profile, rivals: &[Pair], are_first_two_faulty: bool) -> bool {
    let best = &rivals[0];
    if best.is_named {
        return rivals[1..].iter().all(|other| !other.is_named);
    }
    let has_other_numbers =
        profile.columns[best.ends[0]].is_numeric && profile.of_kind(ColumnKind::Number).count() > 3;
    rivals.len() == 1
        && !has_other_numbers
        && (are_first_two_faulty || profile.follows_a_clock(best))
}

/// The options that read a pair of columns as the ends of ties.
fn adopt(profile: &Profile, pair: Pair, options: &ReadOptions, notes: &mut Notes) -> ReadOptions {
    let key = |at: usize| Some(profile.columns[at].key.clone());
    let mut settled =
        ReadOptions { source: key(pair.ends[0]), target: key(pair.ends[1]), ..options.clone() };
    let is_open = options.weight.is_none() && !options.unweighted;
    let weighed = match profile.weight(pair.ends) {
        Weight::Column(at) if is_open => {
            settled.weight = key(at);
            format!(", and {} for their weights", profile.title(at))
        }
        Weight::Rows if is_open && options.merge.is_none() => {
            settled.merge = Some(Merge::Sum);
            ", and counted the rows of each".to_owned()
        }
        _ => String::new(),
    };
    let [source, target] = pair.ends.map(|at| profile.title(at));
    let reason = if pair.shares_values { "draw on the same values" } else { "are named so" };
    let notice = text!(
        "took {source} and {target} for the ends of edges, since they {reason}{weighed}; {}, {} \
         and {} choose other columns",
        SOURCE,
        TARGET,
        WEIGHT,
    );
    notes.notices.push(Diagnostic::new(Code::Guessed, notice));
    settled
}

/// There is at least one reading.
fn unclear(fault: &str, readings: Vec<Remedy>) -> Problem {
    let message = text!(
        "it is unclear which network this table holds, since {fault}; choose one, as with {}",
        readings[0].clone()
    );
    Problem::new(message.offering(readings)).of_kind(ErrorKind::Ambiguous)
}
