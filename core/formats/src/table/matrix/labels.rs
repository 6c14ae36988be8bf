//! Decides from their labels which rows and columns of a matrix are one node.

use crate::error::{counted, quoted};
use crate::notes::Notes;
use crate::number::is_number;
use crate::spelling::push_letters;
use crate::table::layout::counts_up;
use foldhash::{HashMap, HashSet};
use netspine_messages::flag::PROJECT;
use netspine_messages::{Code, text};

/// The nodes of a one-mode matrix. The rows are the first ones, in their order.
pub(super) struct Pairing {
    pub labels: Vec<String>,
    pub node_of_column: Vec<usize>,
}

impl Pairing {
    /// Each column is the node of the row at its position.
    pub fn by_position(labels: &[String]) -> Self {
        Self { labels: labels.to_vec(), node_of_column: (0..labels.len()).collect() }
    }

    /// Pairs all columns with all rows, in any order or as R respells them (`X1`, `New.York`).
    pub fn exact(rows: &[String], columns: &[String]) -> Option<Self> {
        if rows.len() != columns.len() {
            return None;
        }
        let mut by_label: HashMap<_, _> = rows.iter().zip(0..).collect();
        let permuted: Option<Vec<_>> = columns.iter().map(|label| by_label.remove(label)).collect();
        if let Some(node_of_column) = permuted {
            return Some(Self { labels: rows.to_vec(), node_of_column });
        }
        let is_in_step = rows.iter().zip(columns).all(|(row, column)| is_respelt(row, column));
        is_in_step.then(|| Self::by_position(rows))
    }

    /// Pairs the labels that agree, if at least half of the shorter side's do. A table of moves
    /// lacks the rows of places that nobody left, and a typed one has the odd label spelt two ways.
    pub fn partial(rows: &[String], columns: &[String], notes: &mut Notes) -> Option<Self> {
        let by_label: HashMap<_, _> = rows.iter().zip(0..).collect();
        let column_labels: HashSet<_> = columns.iter().collect();
        let is_ambiguous = by_label.len() < rows.len() || column_labels.len() < columns.len();
        // People and events may both be numbered from 1.
        let is_numbered = |labels: &[String]| {
            counts_up(labels) || labels.iter().all(|label| is_number(label) && label.len() < 3)
        };
        if is_ambiguous || is_numbered(rows) || is_numbered(columns) {
            return None;
        }
        let mut matches: Vec<Option<usize>> =
            columns.iter().map(|label| by_label.get(label).copied()).collect();
        let is_square = rows.len() == columns.len();
        let mut respelt = Vec::new();
        for at in (0..rows.len()).filter(|_| is_square) {
            let is_free = matches[at].is_none() && !column_labels.contains(&rows[at]);
            if is_free
                && (is_respelt(&rows[at], &columns[at]) || is_shortened(&rows[at], &columns[at]))
            {
                matches[at] = Some(at);
                respelt.push(at);
            }
        }
        let shared = matches.iter().flatten().count();
        if shared < 2 || 2 * shared < rows.len().min(columns.len()) {
            if let Some(label) = columns.iter().find(|label| by_label.contains_key(label)) {
                notes.warn(Code::DoubtfulLayout, format!(
                    "took rows and columns for two kinds of node, though both have {}; if they are one \
                     kind, give them the same labels",
                    quoted(label)
                ));
            }
            return None;
        }
        if let Some(&at) = respelt.first() {
            notes.warn(Code::DoubtfulNames, format!(
                "took the row {} and the column {} for one node, by their position ({} in all); if they \
                 are two, give the network as a list of edges",
                quoted(&rows[at]),
                quoted(&columns[at]),
                counted(respelt.len(), "such pair"),
            ));
        }
        let mut labels = rows.to_vec();
        let mut node_of_column = Vec::new();
        for (label, row) in columns.iter().zip(&matches) {
            node_of_column.push(row.unwrap_or(labels.len()));
            if row.is_none() {
                labels.push(label.clone());
            }
        }
        let is_paired: HashSet<_> = matches.iter().flatten().collect();
        let lone_row = (0..rows.len()).find(|row| !is_paired.contains(row));
        if let Some(example) = labels.get(rows.len()).or(lone_row.map(|row| &rows[row])) {
            notes.warn(
                Code::DoubtfulNames,
                text!(
                    "joined rows and columns by name, and found {} on one side only, such as {}; \
                     check their spelling, or use {} if these are two kinds of node",
                    counted(labels.len() - shared, "label"),
                    quoted(example),
                    PROJECT.on(),
                ),
            );
        }
        Some(Self { labels, node_of_column })
    }
}

fn letters(label: &str) -> String {
    label.replace(|letter: char| !letter.is_alphanumeric(), "")
}

pub(super) fn is_respelt(row: &str, column: &str) -> bool {
    if is_number(column)
        && row.strip_prefix(column).is_some_and(|rest| rest.starts_with(['.', ')', ' ']))
    {
        return true;
    }
    let (row, column) = (letters(row), letters(column));
    row == column || column.strip_prefix(['X', 'V']) == Some(&row)
}

/// Whether one label is the other but for case and accents, or is its first words or letters.
fn is_shortened(one: &str, other: &str) -> bool {
    /// `A` is not short for `Ash`.
    const SHORTEST: usize = 3;
    let [one, other] = [one, other].map(|label| {
        let mut key = String::new();
        push_letters(label, &mut key);
        key
    });
    let (short, long) = if one.len() < other.len() { (&one, &other) } else { (&other, &one) };
    // `Plot 1` and `Plot 12` are two plots.
    let rest = long.strip_prefix(short.as_str());
    rest.is_some_and(|rest| {
        rest.is_empty() || (short.len() >= SHORTEST && !rest.starts_with(char::is_numeric))
    })
}
