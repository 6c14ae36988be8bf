//! Reads a table with a case in each row and a variable in each column.

mod body;
mod heading;

pub(super) use heading::Heading;

use crate::cancel::Cancel;
use crate::cases::{self, Cells};
use crate::error::{ErrorKind, Problem, Result, counted, each_of, listed, quoted};
use crate::notes::Notes;
use crate::number::{self, is_gap, is_number};
use crate::table::column;
use crate::table::layout::{Table, counts_up, width};
use crate::table::vocabulary::{is_total, names_a_code, names_a_coordinate, names_a_time};
use crate::{Attribute, Link, Network, ReadOptions, Value};
use body::{read_body, truth};
use netspine_messages::flag::{IGNORE, SOURCE, TARGET};
use netspine_messages::{Code, text};

/// In fewer rows, a column may rise throughout, or lack a 0, by chance.
const ENOUGH_ROWS: usize = 20;

/// What a column is for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Use {
    Variable,
    /// It names or describes the rows.
    Label,
    Ignored,
}

/// The name and the use of each column.
pub(super) fn columns(
    table: &Table,
    heading: &Heading,
    options: &ReadOptions,
) -> Result<Vec<(String, Use)>> {
    let body = &table.sample[heading.rows.min(table.sample.len())..];
    let mut names = heading.names.clone();
    let widest = body.iter().map(width).max().unwrap_or(0);
    names.truncate(
        widest.max(names.iter().rposition(|name| !name.is_empty()).map_or(0, |last| last + 1)),
    );
    if names.is_empty() {
        names = (1..=widest).map(|number| number.to_string()).collect();
    }
    let has_header = !heading.names.is_empty();
    let mut uses = Vec::new();
    for (at, name) in names.iter().enumerate() {
        let known: Vec<&str> = body
            .iter()
            .filter_map(|row| Some(row.get(at)?.as_ref()))
            .filter(|field| !is_gap(field))
            .collect();
        let is_numeric =
            2 * known.iter().filter(|field| is_number(field) || truth(field).is_some()).count()
                >= known.len();
        let numbers: Option<Vec<u64>> = known.iter().map(|field| field.parse().ok()).collect();
        let rises =
            numbers.is_some_and(|all| all.len() >= ENOUGH_ROWS && all.is_sorted_by(|a, b| a < b));
        let numbers_rows =
            at == 0 && (name.is_empty() || rises || (known.len() > 3 && counts_up(&known)));
        let is_whole = || known.iter().all(|field| number::is_digits(field));
        // Among the variables, "T" is likelier a share and "NO" a gas.
        let leads = !uses.contains(&Use::Variable);
        let is_telling = leads || (name.len() > 2 && is_whole());
        let is_named_so =
            is_telling && has_header && (names_a_time(name) || (names_a_code(name) && is_whole()));
        uses.push(if is_numeric && !numbers_rows && !is_named_so && !names_a_coordinate(name) {
            Use::Variable
        } else {
            Use::Label
        });
    }
    for choice in &options.ignore {
        uses[column(IGNORE, choice, &names, has_header)?] = Use::Ignored;
    }
    for (number, name) in (1..).zip(&mut names).skip(1).filter(|(_, name)| name.is_empty()) {
        *name = format!("column{number}");
    }
    Ok(names.into_iter().zip(uses).collect())
}

pub(crate) fn read(
    text: &str,
    options: &ReadOptions,
    notes: &mut Notes,
    cancel: Cancel,
) -> Result<(Network, u8)> {
    let table = Table::new(text, options)?;
    let heading = Heading::of(&table, options)?;
    let columns = columns(&table, &heading, options)?;
    let named =
        |wanted: Use| columns.iter().filter(move |(_, used)| *used == wanted).map(|(name, _)| name);
    if named(Use::Variable).count() < 2 {
        let advice =
            text!("if it is a long table, name its columns with {} and {}", SOURCE, TARGET);
        let message = text!("fewer than two columns of this table hold numbers; {}", advice);
        return Err(Problem::new(message).of_kind(ErrorKind::WrongSetting));
    }
    for assumption in table.assumptions() {
        notes.assume(assumption);
    }
    let mut body = read_body(&table, &heading, &columns, options, notes, cancel)?;
    body.put_in_order_of_time(options, notes);
    let variables = counted(body.variables.len(), "column");
    notes.assume(format!("{} by {variables} of numbers", counted(body.row_count, "row")));
    if heading.names.is_empty() {
        notes.assume("no header");
    }
    match named(Use::Label).filter(|name| !name.is_empty()).collect::<Vec<_>>() {
        labels if !labels.is_empty() => {
            notes.assume(format!("rows described by {}", listed(labels)))
        }
        _ if columns[0].1 == Use::Label => notes.assume("names of the rows in the first column"),
        _ => {}
    }
    if !options.similarity.unwrap_or_default().is_correlation() {
        warn_of_measurements(named(Use::Variable).zip(&body.variables), notes);
    }
    if named(Use::Ignored).next().is_some() {
        let ignored: Vec<_> = named(Use::Ignored).map(|name| quoted(name)).collect();
        notes.preparation.push(format!("These columns were left out: {}.", ignored.join(", ")));
    }
    if let Some(total) = named(Use::Variable).find(|name| is_total(name)) {
        let warning = text!(
            "{} may be the total of the other columns; {} leaves it out",
            quoted(total),
            IGNORE.to(total)
        );
        notes.warn(Code::DoubtfulLayout, warning);
    }

    let mut of_columns = Network::new(named(Use::Variable).cloned().collect(), Vec::new(), None);
    for group in &heading.groups {
        let is_corner = columns[0].1 != Use::Variable && !group[0].is_empty();
        let values = columns.iter().enumerate().filter(|(_, (_, used))| *used == Use::Variable);
        let value =
            |at: usize| group.get(at).filter(|text| !text.is_empty()).cloned().map(Value::Text);
        let attribute = Attribute::new(
            if is_corner { &group[0] } else { "group" },
            values.map(|(at, _)| value(at)),
        );
        notes.assume(format!("a header row as the attribute {}", quoted(attribute.name())));
        of_columns.add_node_attribute(attribute);
    }
    let mut of_rows = Network::new(body.row_names(), Vec::new(), None);
    of_rows.node_attributes = body.labels;
    let (mut nodes, cases, values) = match options.link {
        Some(Link::Rows) => {
            let row = |row: usize| body.variables.iter().map(move |values| values[row]);
            (of_rows, of_columns, (0..body.row_count).flat_map(row).collect())
        }
        _ => (of_columns, of_rows, body.variables.concat()),
    };
    drop(body.variables);
    nodes.preparation = std::mem::take(&mut notes.preparation);
    let cells = Cells::Wide { case_count: cases.names.len(), values };
    let mut attributes = cases.node_attributes;
    if attributes.iter().all(|attribute| !attribute.name().eq_ignore_ascii_case("id")) {
        attributes.push(Attribute::new(
            "id",
            cases.names.into_iter().map(|name| Some(Value::Text(name))),
        ));
    }
    let mut network = cases::from_table(nodes, cells, attributes, options, notes, cancel)?;
    network.column_names = columns.into_iter().map(|(name, _)| name).collect();
    Ok((network, table.delimiter))
}

/// A table of species by site often has the depth or the temperature of each site too.
fn warn_of_measurements<'a>(
    variables: impl Iterator<Item = (&'a String, &'a Vec<f64>)>,
    notes: &mut Notes,
) {
    let (mut cells, mut zeros, mut full) = (0, 0, Vec::new());
    for (name, values) in variables {
        let own_zeros = values.iter().filter(|&&value| value == 0.0).count();
        cells += values.len();
        zeros += own_zeros;
        full.extend((own_zeros == 0 && values.len() >= ENOUGH_ROWS).then_some(name));
    }
    if let Some(first) = full.first().filter(|_| 3 * zeros >= cells) {
        let fault =
            format!("counted {} as present in every row, unlike the other columns", listed(&full));
        let remedies = each_of(IGNORE, &full);
        let warning = text!(
            "{fault}; leave out any that only describes the rows, as with {}",
            IGNORE.to(first)
        );
        notes.warn(Code::DoubtfulLayout, warning.offering(remedies));
    }
}
