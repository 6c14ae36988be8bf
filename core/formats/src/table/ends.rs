//! Finds the ends of edges in a table whose header does not name them.

use super::layout::Table;
use super::records::Row;
use super::vocabulary::precedes_ends;
use crate::error::{ErrorKind, Problem, Result, quoted};
use crate::number::{is_digits, is_number};
use foldhash::HashSet;
use netspine_messages::flag::{FORMAT, SOURCE, TARGET};
use netspine_messages::text;

fn column<'a>(rows: &'a [Row], at: usize) -> impl Iterator<Item = &'a str> {
    rows.iter().filter_map(move |row| row.get(at)).map(|field| field.as_ref())
}

fn is_word(field: &str) -> bool {
    !field.is_empty() && !is_number(field)
}

/// How many of the first `spare` columns have names like `index` or `year`.
pub(super) fn leading_by_name(names: &[String], spare: usize) -> usize {
    // pandas heads a series of pairs with `,,0`.
    let is_series = matches!(names, [first, _, last] if first.is_empty() && last == "0");
    names.iter().take(spare).take_while(|name| !is_series && precedes_ends(name)).count()
}

/// Whether column `at` holds numbers that stand before the nodes: R's quoted row names, or any
/// numbers before two columns of words that lead on to each other.
pub(super) fn leads_by_values(table: &Table, body: &[Row], at: usize) -> bool {
    let quotes_only_its_number = |line: &&str| {
        let parts = line.strip_prefix('"').and_then(|rest| rest.split_once('"'));
        parts.is_some_and(|(number, rest)| {
            is_digits(number) && rest.as_bytes().get(1).is_some_and(u8::is_ascii_digit)
        })
    };
    let sources: HashSet<_> = column(body, at + 1).filter(|field| is_word(field)).collect();
    let leads_on = |row: &Row| {
        row.get(at + 2).is_some_and(|target| *target != row[at + 1] && sources.contains(&**target))
    };
    (at == 0 && table.lines.iter().all(quotes_only_its_number))
        || (column(body, at).all(is_number) && body.iter().any(leads_on))
}

/// Whether this is a Unix time between 1989 and 2049, in seconds or milliseconds.
pub(super) fn is_time(field: &str) -> bool {
    let seconds = 600_000_000..2_500_000_000;
    let whole = field.split_once('.').filter(|(_, fraction)| is_digits(fraction));
    (whole.map_or(field, |split| split.0).parse::<u64>())
        .is_ok_and(|time| seconds.contains(&time) || seconds.contains(&(time / 1000)))
}

/// Refuses a table without a header whose rows seem to hold more than two nodes.
pub(super) fn check_first_two(table: &Table) -> Result<()> {
    let rows = &table.sample;
    let Some(at) = rows.iter().position(|row| row.len() > 2) else { return Ok(()) };
    let spaced = table.delimiter == b' ';
    let nodes: HashSet<_> = column(rows, 0).chain(column(rows, 1)).collect();
    let pairs: HashSet<_> = rows.iter().filter_map(|row| row.get(..2)).collect();

    let ragged = rows.iter().any(|row| row.len() > 1 && row.len() != rows[at].len())
        && column(rows, 2).all(|field| is_word(field) && !field.starts_with('{'));
    // A spreadsheet pads short rows, so there the sign is a third column of nodes with gaps.
    let thirds: Vec<_> = column(rows, 2).filter(|field| is_word(field)).collect();
    let is_padded_list = thirds.len() < column(rows, 2).count()
        && column(rows, 2).all(|field| !is_number(field))
        && 2 * thirds.iter().filter(|field| nodes.contains(*field)).count() > thirds.len();
    let splits_names = |row: &Row| {
        row.len() > 3
            && (row[row.len() - 1].ends_with('}')
                || (is_word(&row[2]) && is_word(&row[3]) && pairs.contains(&row[2..4])))
    };
    let ends_at = |[source, target]: [usize; 2]| SOURCE.to(source + 1).and(TARGET.to(target + 1));
    let doubt = if spaced && (ragged || rows.iter().any(splits_names)) {
        text!(
            "seems to have spaces within names or to list neighbours; quote the names and \
             give each edge a line, or use {}",
            FORMAT.to("adjlist"),
        )
    } else if is_padded_list
        || (ragged
            && (table.delimiter != b'\t' || column(rows, 2).any(|field| nodes.contains(field))))
    {
        text!(
            "seems to list all neighbours of a node or to lack quotes; give each edge a row \
             of two fields, or use {}",
            FORMAT.to("adjlist"),
        )
    } else {
        return Ok(());
    };
    let line = table.lines[at];
    let shown = quoted(line.trim());
    Err(Problem::at(
        line,
        text!("{shown} {}, or keep the first two with {}", doubt, ends_at([0, 1])),
    )
    .of_kind(ErrorKind::Ambiguous))
}
