//! Adjacency matrices, and the incidence matrices of two-mode networks.
//!
//! A short edge list can be square by chance. So a bare square of up to four rows is a matrix only
//! if it has fractions in its first two columns or a zero diagonal. With four rows, symmetry is
//! enough too.
//!
//! | In the matrix | What happens |
//! |---|---|
//! | Titles above it, notes below it, a column of remarks, a row of means | They are skipped. |
//! | One side numbered from 0, with a zero diagonal or symmetry | The other side names the nodes. |
//! | `Fir` and `Fir Town` at the same position | They are one node, with a warning. |
//! | At least half of the labels on both sides | Rows and columns join by name, with a warning. |
//! | Fewer | It has two modes. |

mod labels;
mod margins;

use super::layout::{Table, column_of_labels, counts_up, width};
use super::records::Row;
use super::vocabulary::{directed_ends, is_group, named_ends};
use crate::draft::{Direction, Draft};
use crate::error::{ErrorKind, Problem, Result, counted, listed};
use crate::notes::Notes;
use crate::number::{self, is_number, is_placeholder};
use crate::{Format, Negative, ReadOptions, Similarity};
use labels::Pairing;
use margins::Margins;
use netspine_messages::flag::{DIRECTED, DROP_ISOLATED, FORMAT, SOURCE, TARGET};
use netspine_messages::{Code, text};

/// An edge list has no more columns of numbers than this, unless its header says which hold the nodes.
const WIDEST_LIST: usize = 6;
/// A matrix may have this many rows of totals and notes.
const SPARE_ROWS: usize = 10;

/// Whether the first row, and the first column, hold labels.
#[derive(Clone, Copy)]
struct Frame {
    header: bool,
    labelled_rows: bool,
}

pub(super) struct Shape {
    frame: Frame,
    /// The label of each node, the rows' first; empty where the file has none.
    labels: Vec<String>,
    /// The node of each row and of each column; `None` for one that is skipped.
    rows: Vec<Option<usize>>,
    columns: Vec<Option<usize>>,
    /// Whether rows and columns are the same nodes, going by their labels or their number.
    pub pairs_up: bool,
    /// Whether they are read as two kinds of node, which `--project` asks for even if they pair up.
    has_two_modes: bool,
    notes: Notes,
}

fn value(cell: &str) -> Option<f64> {
    number::parse(cell, '.').or_else(|| number::parse(cell, ','))
}

fn is_zero(cell: &str) -> bool {
    matches!(cell, "" | "0") || value(cell) == Some(0.0)
}

/// Whether a program wrote this for a missing number, as opposed to a person's dash or blank.
fn is_not_available(cell: &str) -> bool {
    number::is_missing(cell) && cell.contains(char::is_alphabetic)
}

fn is_cell(field: &str) -> bool {
    is_number(field) || is_placeholder(field)
}

impl Frame {
    /// The frame that a table has if it is a matrix, and the labels of its columns.
    fn new(first: &Row, body: &[Row], options: &ReadOptions) -> (Self, Vec<String>) {
        // R writes no corner above the labels of the rows.
        let cornerless = body.first().map(width) == Some(first.len() + 1);
        let blank_corner = first[0].is_empty();
        let worded_rows = body.iter().any(|row| !is_cell(&row[0]));
        let worded_corner = !is_cell(&first[0]) && !worded_rows;
        let worded_columns = !first.iter().skip(1).all(|field| is_cell(field));
        let numbered_columns =
            counts_up(first) && (body.len() == first.len() || first.len() > WIDEST_LIST);
        // Papers number their variables, and head the columns with those numbers alone.
        let is_journal_table = !is_cell(&first[0])
            && counts_up(&first[1..])
            && body.len() + 1 == first.len()
            && body.len() > 2;
        let header = options.header.unwrap_or(
            is_journal_table
                || cornerless
                || blank_corner
                || worded_corner
                || worded_columns
                || numbered_columns,
        );
        let repeats_labels =
            worded_corner && body.first().is_some_and(|row| first.get(1) == row.first());
        // pandas writes a table of numbered people by numbered groups as `author,1,2,3`.
        let names_row_labels = worded_corner && !worded_columns && first.len() > 3;
        let labelled_rows = worded_rows
            || (header && (cornerless || blank_corner || repeats_labels || names_row_labels));
        let top = first[..width(first)].iter().skip(usize::from(labelled_rows && !cornerless));
        let labels = top.map(|label| if header { label.trim().into() } else { String::new() });
        (Self { header, labelled_rows }, labels.collect())
    }

    fn column<'a>(self, table: &'a Table, at: usize) -> impl Iterator<Item = &'a str> {
        let rows = table.sample.iter().skip(usize::from(self.header));
        rows.map(move |row| row.get(at + usize::from(self.labelled_rows)).map_or("", |cell| cell))
    }

    /// Whether the cells look like memberships, mostly zeros or else ones, and not like nodes and weights.
    fn holds_memberships(self, table: &Table, columns: usize) -> bool {
        let zeros = |at| self.column(table, at).filter(|cell| is_zero(cell)).count();
        let sparse = (0..2).all(|at| zeros(at) >= 1.max(table.sample.len() / 4));
        let binary = (0..columns.min(20))
            .all(|at| self.column(table, at).all(|cell| is_zero(cell) || cell == "1"));
        let named_rows = table.sample.iter().skip(1).any(|row| !is_cell(&row[0]));
        match self.header && self.labelled_rows {
            true => {
                (table.sample[0][0].is_empty() && named_rows) || (columns > 2 && (sparse || binary))
            }
            false => columns > 3 && binary,
        }
    }

    /// Whether the sampled part of a square has an empty diagonal, or mirrors itself across it.
    fn is_hollow_or_symmetric(self, table: &Table, size: usize) -> bool {
        let rows = &table.sample[usize::from(self.header)..];
        let size = size.min(rows.len());
        let cell = |row: usize, column: usize| {
            rows[row]
                .get(column + usize::from(self.labelled_rows))
                .and_then(|cell| value(cell))
                .unwrap_or(0.0)
        };
        let is_mirrored = |i, j| (cell(i, j) - cell(j, i)).abs() <= 1e-6 * cell(i, j).abs();
        (0..size).all(|at| cell(at, at) == 0.0)
            || (0..size).all(|i| (0..i).all(|j| is_mirrored(i, j)))
    }

    /// Whether a square table is a matrix, and not a short list of edges that is square by chance.
    fn is_square_by_design(self, table: &Table, size: usize) -> bool {
        let cell = |row, column| self.column(table, column).nth(row).unwrap_or("");
        let first = &table.sample[0];
        let named = self.header && self.labelled_rows && !is_number(&table.sample[1][0]);
        if size > 4 || (named && (size > 2 || first[0].is_empty())) {
            return true;
        }
        // No node is numbered 0.25.
        let is_fraction = |cell: &str| value(cell).is_some_and(|number| number.fract() != 0.0);
        let has_fractions = |column| self.column(table, column).any(is_fraction);
        if size > 1 && !self.labelled_rows && (0..2).all(has_fractions) {
            return true;
        }
        let hollow = (0..size).all(|at| is_zero(cell(at, at)));
        let symmetric = (0..size).all(|i| (0..i).all(|j| cell(i, j) == cell(j, i)));
        match (first[0].is_empty(), size) {
            (true, _) => hollow || (symmetric && size > 2) || named_ends(first).is_none(),
            (false, 0 | 1) => false,
            (false, 2) => named && hollow,
            (false, 3) => hollow,
            (false, _) => hollow || symmetric,
        }
    }
}

/// The shape of the matrix, if the table is one.
pub(super) fn shape(table: &Table, options: &ReadOptions) -> Result<Option<Shape>> {
    let Some((first, body)) = table.sample.split_first() else { return Ok(None) };
    let forced = options.format == Some(Format::Matrix);
    let chosen = options.source.is_some() || options.target.is_some() || options.weight.is_some();
    let ruled_out = chosen
        || options.format == Some(Format::EdgeList)
        || body.is_empty()
        || directed_ends(first).is_some();
    if ruled_out && !forced {
        return Ok(None);
    }
    let has_only_cells = body.iter().all(|row| row.iter().skip(1).all(|field| is_cell(field)));
    match column_of_labels(&table.sample).filter(|_| !has_only_cells) {
        // Such a matrix has a column of remarks, or a cell that reading will complain of.
        Some(0) => {}
        Some(column) => {
            return Err(Problem::at(
                table.lines[0],
                text!(
                    "this is a matrix with its rows' labels in column {}; make that the \
                     first column, or read a list of edges with {}",
                    column + 1,
                    FORMAT.to("edgelist"),
                ),
            ));
        }
        None if has_only_cells || forced => {}
        None => return Ok(None),
    }
    let (frame, columns) = Frame::new(first, body, options);
    // `node1` and `node2` may name the ends of edges, or two nodes of a square matrix.
    let ends_are_named = named_ends(first).is_some();
    let certain = forced || (!ends_are_named && frame.holds_memberships(table, columns.len()));

    // A list of edges is told by having many more rows than columns, without reading them all.
    let row_limit = if certain { usize::MAX } else { 2 * columns.len() + SPARE_ROWS };
    let mut records = table.body(frame.header)?;
    let mut fields = Vec::new();
    let mut rows = Vec::new();
    let mut is_blank = Vec::new();
    while rows.len() < row_limit && records.next(&mut fields)?.is_some() {
        rows.push(if frame.labelled_rows { fields[0].trim().to_owned() } else { String::new() });
        is_blank.push(
            frame.labelled_rows
                && !fields[1..].iter().any(|cell| is_number(cell) || is_not_available(cell)),
        );
    }
    if rows.len() < row_limit {
        let shape = Shape::new(table, frame, [&rows, &columns], &is_blank, options)?;
        let size = shape.rows.iter().flatten().count();
        if certain || (shape.pairs_up && frame.is_square_by_design(table, size)) {
            return Ok(Some(shape));
        }
    }
    if columns.len() > WIDEST_LIST && !ends_are_named {
        return Err(Problem::new(text!(
            "these {} columns of numbers are not a square matrix; use {} if rows and columns \
             are two kinds of node, or choose the ends of edges with {} and {}",
            columns.len(),
            FORMAT.to("matrix"),
            SOURCE,
            TARGET
        ))
        .of_kind(ErrorKind::Ambiguous));
    }
    Ok(None)
}

impl Shape {
    fn new(
        table: &Table,
        frame: Frame,
        [all_rows, all_columns]: [&[String]; 2],
        is_blank: &[bool],
        options: &ReadOptions,
    ) -> Result<Self> {
        let mut notes = Notes::default();
        let mut margins = Margins::of_totals(table, frame, all_rows, all_columns)?;
        let mut totals = marked(all_rows, &margins.rows, true);
        totals.extend(marked(all_columns, &margins.columns, true));
        totals.dedup();
        if !totals.is_empty() {
            notes.change(format!("left out the totals under {}", listed(totals)));
        }
        let remarks = margins.add_remarks(table, frame, all_rows, all_columns);
        if !remarks.is_empty() {
            notes.change(format!("left out the text under {}", listed(remarks)));
        }
        let columns = marked(all_columns, &margins.columns, false);
        let without_totals = margins.rows.clone();
        if frame.header {
            margins.add_notes(all_rows, is_blank, &columns);
        }
        let mut rows = marked(all_rows, &margins.rows, false);
        let mut pairing_notes = Notes::default();
        let pairing = pair(table, frame, &rows, &columns, &mut pairing_notes);
        let pairs_up = pairing.is_some();
        let pairing = pairing.filter(|_| !options.project);
        if !options.project {
            notes.warnings = pairing_notes.warnings;
        }
        let has_two_modes = pairing.is_none();
        if has_two_modes {
            // Here a row without cells is someone who took part in nothing.
            margins.rows = without_totals;
            rows = marked(all_rows, &margins.rows, false);
        } else {
            let count = |skipped: &[bool]| skipped.iter().filter(|&&is_skipped| is_skipped).count();
            notes.count(
                "skipped",
                count(&margins.rows) - count(&without_totals),
                "row",
                "without numbers or a column",
            );
        }
        let pairing = pairing.unwrap_or_else(|| Pairing {
            node_of_column: (rows.len()..rows.len() + columns.len()).collect(),
            labels: [rows, columns].concat(),
        });
        Ok(Self {
            frame,
            rows: spread(0.., &margins.rows),
            columns: spread(pairing.node_of_column.into_iter(), &margins.columns),
            labels: pairing.labels,
            pairs_up,
            has_two_modes,
            notes,
        })
    }
}

/// The labels whose mark is `wanted`.
fn marked(labels: &[String], marks: &[bool], wanted: bool) -> Vec<String> {
    labels
        .iter()
        .zip(marks)
        .filter(|(_, mark)| **mark == wanted)
        .map(|(label, _)| label.clone())
        .collect()
}

/// The nodes in turn, with `None` at each place that is skipped.
fn spread(mut nodes: impl Iterator<Item = usize>, is_skipped: &[bool]) -> Vec<Option<usize>> {
    is_skipped.iter().map(|&is_skipped| if is_skipped { None } else { nodes.next() }).collect()
}

/// Which rows and columns are one node, unless they are two kinds of node.
fn pair(
    table: &Table,
    frame: Frame,
    rows: &[String],
    columns: &[String],
    notes: &mut Notes,
) -> Option<Pairing> {
    let is_square = rows.len() == columns.len();
    if !(frame.header && frame.labelled_rows) {
        return is_square
            .then(|| Pairing::by_position(if frame.labelled_rows { rows } else { columns }));
    }
    if let Some(pairing) = Pairing::exact(rows, columns) {
        return Some(pairing);
    }
    // pandas numbers whichever side it was given no labels for.
    if is_square
        && counts_up(rows) != counts_up(columns)
        && frame.is_hollow_or_symmetric(table, rows.len())
    {
        return Some(Pairing::by_position(if counts_up(rows) { columns } else { rows }));
    }
    Pairing::partial(rows, columns, notes)
}

/// Half a matrix may be arcs without a cycle, as in a food web, or stand for a symmetric whole.
fn warn_of_empty_half(draft: &mut Draft) {
    let has_upper = draft.edges.iter().any(|[row, column]| row < column);
    let has_lower = draft.edges.iter().any(|[row, column]| row > column);
    if has_upper != has_lower {
        draft.notes.warn(
            Code::DoubtfulDirection,
            text!(
                "one half of the matrix is empty, so no arc leads back; if that half mirrors the \
                 other, leave out {}",
                DIRECTED.off(),
            ),
        );
    }
}

pub(super) fn read(table: Table, shape: Shape, draft: &mut Draft) -> Result<()> {
    draft.check_no_weight_chosen()?;
    let Shape { frame, labels, rows, columns, has_two_modes, notes, .. } = shape;
    let row_count = rows.iter().flatten().count();
    // Under a corner such as "Paper", it is the columns that a projection is wanted of.
    let rows_are_groups = draft.options.project && frame.header && is_group(&table.sample[0][0]);
    for node in 0..labels.len() {
        let is_column = node >= row_count;
        draft.nodes.append(&(node + 1).to_string(), has_two_modes && is_column != rows_are_groups);
    }
    draft.nodes.name(labels.iter().cloned().map(Some));
    draft.notes.changed.extend(notes.changed);
    draft.notes.warnings.extend(notes.warnings);

    let mut records = table.body(frame.header)?;
    let mut fields = Vec::new();
    let skipped = usize::from(frame.labelled_rows);
    let mut missing = 0;
    // A correlation of 0 becomes a tie of 1/2, and a value of 0 belongs to its series.
    let is_correlated = draft.options.similarity.is_some_and(Similarity::is_correlation);
    let shifts = draft.options.negative == Some(Negative::Shift) || is_correlated;
    // By node: whether it has a cell that is missing, and one that is not.
    let mut lacks_value = vec![false; draft.nodes.len()];
    let mut has_value = vec![false; draft.nodes.len()];
    let mut has_only_short_rows = !has_two_modes && frame.header;
    for source in rows {
        draft.cancel.check()?;
        let Some(line) = records.next(&mut fields)? else { break };
        let Some(source) = source else { continue };
        let cells = &fields[skipped..];
        let is_triangular =
            !has_two_modes && frame.header && (source..=source + 1).contains(&cells.len());
        has_only_short_rows &= is_triangular;
        if width(&fields) > skipped + columns.len()
            || (cells.len() < columns.len() && !is_triangular)
        {
            let found = counted(cells.len(), "value");
            let advice =
                text!("correct it, or read a list of edges with {}", FORMAT.to("edgelist"));
            return Err(Problem::at(
                line,
                text!("this row of the matrix has {found}, not {}; {}", columns.len(), advice),
            ));
        }
        for (cell, &target) in cells.iter().zip(&columns) {
            let Some(target) = target else { continue };
            let is_missing = !cell.is_empty() && number::is_missing(cell);
            if target != source && !cell.is_empty() {
                let is_marked = if is_missing { &mut lacks_value } else { &mut has_value };
                is_marked[source] = true;
                is_marked[target] = true;
            }
            let is_tie_of_zero = shifts && !cell.is_empty() && target != source;
            if (is_zero(cell) && !is_tie_of_zero) || (target == source && !is_number(cell)) {
                continue;
            }
            // R has NA in the unused half of a matrix, people type a dash, and no road is endless.
            let is_endless = draft.options.distances && value(cell) == Some(f64::INFINITY);
            if is_missing || is_endless {
                missing += 1;
            } else {
                draft.edges.push([source as u32, target as u32]);
                draft.weights.push(cell, line)?;
            }
        }
    }
    if shifts && !has_two_modes {
        draft.drop_zeros_of_an_unused_half();
    }
    let without_data = (0..labels.len()).filter(|&node| lacks_value[node] && !has_value[node]);
    let name = |node: usize| match labels[node].as_str() {
        "" => (node + 1).to_string(),
        label => label.to_owned(),
    };
    let without_data = listed(without_data.map(name));
    if !without_data.is_empty() {
        draft.notes.warn(
            Code::IsolatedNodes,
            text!(
                "the matrix has no data for {without_data}; {} leaves out nodes without edges",
                DROP_ISOLATED.on()
            ),
        );
    }
    if has_only_short_rows {
        draft.direct_all_edges(Direction::BothWays);
    } else if draft.options.directed && !has_two_modes {
        warn_of_empty_half(draft);
    }
    draft.notes.count(
        "took",
        missing,
        "cell",
        "with NA, NaN, a dash or an endless distance for no edge",
    );
    draft.notes.assume(text!(
        "{row_count} by {} (for a list of edges, use {})",
        columns.iter().flatten().count(),
        FORMAT.to("edgelist")
    ));
    Ok(())
}
