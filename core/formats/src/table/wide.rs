//! Reads a table with a case in each row and a variable in each column.

use super::layout::{Table, counts_up, width};
use super::records::Row;
use super::vocabulary::{is_total, names_a_code, names_a_coordinate, names_a_time};
use super::{column, header};
use crate::cancel::Cancel;
use crate::cases::{self, Cells};
use crate::draft::{Columns, Kind};
use crate::error::{ErrorKind, Problem, Result, counted, each_of, listed, quoted};
use crate::notes::Notes;
use crate::number::{self, is_missing, is_number, is_placeholder};
use crate::{Attribute, Link, Network, ReadOptions, Value, date};
use foldhash::HashSet;
use netspine_messages::flag::{DECIMAL, DELIMITER, IGNORE, SOURCE, TARGET};
use netspine_messages::{Code, text};

/// pandas writes two rows of names and then one for the name of its index.
const MOST_HEADER_ROWS: usize = 3;
/// In fewer rows, a column may rise throughout, or lack a 0, by chance.
const ENOUGH_ROWS: usize = 20;

/// The rows above the values.
pub(super) struct Heading {
    /// One for each column, or none if the table has no header.
    pub names: Vec<String>,
    pub rows: usize,
    /// The other rows of a header that has several, such as each share's sector.
    groups: Vec<Vec<String>>,
}

impl Heading {
    pub fn of(table: &Table, options: &ReadOptions) -> Result<Self> {
        let sample = &table.sample;
        let texts = |row: &Row| row.iter().map(|field| field.trim().to_owned()).collect::<Vec<_>>();
        let has_no_number = |row: &Row| !row.iter().skip(1).any(|field| is_number(field));
        let mut rows: Vec<Vec<String>> = Vec::new();
        let mut count = 0;
        if let Some(header) = header::find(table, options)?.filter(|header| !header.is_row) {
            rows.push(header.names);
        } else if let Some(words) =
            words_below_numbers(sample).filter(|_| options.header != Some(false))
        {
            rows.extend(sample[..=words].iter().map(texts));
            count = rows.len();
        } else if let Some(first) = sample.first()
            && options.header.unwrap_or_else(|| has_no_number(first) || labels_by_numbers(sample))
        {
            rows.push(texts(first));
            count = 1;
            let has_words = |row: &Row| row.iter().skip(1).any(|field| !is_placeholder(field));
            let is_index_name =
                |row: &Row| width(row) == 1 && !is_number(&row[0]) && !date::is_date(&row[0]);
            // Words that go on to the end are values, and not a header.
            let has_numbers_below = sample.iter().skip(1).any(|row| !has_no_number(row));
            for row in
                sample[1..].iter().take(MOST_HEADER_ROWS - 1).take_while(|_| has_numbers_below)
            {
                if has_no_number(row) && has_words(row) {
                    rows.push(texts(row));
                } else if count > 1 && is_index_name(row) {
                    rows.iter_mut().take(1).for_each(|names| names[0] = row[0].to_string());
                } else {
                    break;
                }
                count += 1;
            }
        }
        // R writes no name above the names of the rows.
        let body_width = sample.get(count).map_or(0, Vec::len);
        for row in rows.iter_mut().filter(|row| row.len() + 1 == body_width) {
            row.insert(0, String::new());
        }
        let is_unique = |row: &Vec<String>| {
            let mut seen = HashSet::default();
            row.iter().skip(1).all(|name| seen.insert(name))
        };
        if rows.len() > 1 && !rows.iter().any(is_unique) {
            // Only all of its rows together name a column.
            let joined = |at: usize| {
                rows.iter().filter_map(|row| row.get(at).cloned()).collect::<Vec<_>>().join(" ")
            };
            let names =
                (0..rows[0].len()).map(|at| if at == 0 { String::new() } else { joined(at) });
            rows.insert(0, names.collect());
        }
        let of_names = rows.iter().position(is_unique).unwrap_or(0);
        let corner = rows.first().map(|first| first[0].clone());
        let mut names = if rows.is_empty() { Vec::new() } else { rows.remove(of_names) };
        if let Some(corner) = corner.filter(|_| of_names > 0) {
            rows[0][0] = String::new();
            names[0] = corner;
        }
        Ok(Self { names, rows: count, groups: rows })
    }
}

/// The last row of a header whose first row has numbers, such as those of groups.
fn words_below_numbers(sample: &[Row]) -> Option<usize> {
    let is_word = |field: &str| !is_number(field) && !is_gap(field) && truth(field).is_none();
    let words = sample
        .iter()
        .take(MOST_HEADER_ROWS)
        .position(|row| row.iter().all(|field| is_word(field)))?;
    (words > 0 && sample[0].iter().skip(1).all(|field| is_number(field))).then_some(words)
}

/// Whether the first row names the columns by numbers, such as years.
fn labels_by_numbers(sample: &[Row]) -> bool {
    let first = &sample[0];
    let numbers: Option<Vec<u64>> = first[1..].iter().map(|field| field.parse().ok()).collect();
    let rises =
        numbers.is_some_and(|numbers| numbers.len() > 2 && numbers.is_sorted_by(|a, b| a < b));
    let has_names = 2 * first
        .iter()
        .skip(1)
        .filter(|field| !is_number(field) && !is_placeholder(field))
        .count()
        >= first.len();
    first[0].is_empty() || has_names || (rises && (counts_up(first) || !is_number(&first[0])))
}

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

/// Statistical offices write a colon or dots for a figure that they lack.
fn is_gap(field: &str) -> bool {
    is_missing(field) || matches!(field, ":" | "." | ".." | "...")
}

fn truth(field: &str) -> Option<f64> {
    let is_among = |words: [&str; 2]| words.iter().any(|word| word.eq_ignore_ascii_case(field));
    is_among(["true", "yes"]).then_some(1.0).or(is_among(["false", "no"]).then_some(0.0))
}

/// The values, column by column, and the labels of the rows.
struct Body {
    row_count: usize,
    variables: Vec<Vec<f64>>,
    labels: Vec<Attribute>,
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
    body.put_in_order_of_time(notes);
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
    Ok((cases::from_table(nodes, cells, attributes, options, notes, cancel)?, table.delimiter))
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

fn read_body(
    table: &Table,
    heading: &Heading,
    columns: &[(String, Use)],
    options: &ReadOptions,
    notes: &mut Notes,
    cancel: Cancel,
) -> Result<Body> {
    let decimal = decimal_mark(table, options)?;
    let mut labels = Columns::new(crate::MAX_INPUT_BYTES as usize);
    labels.decimal_comma = decimal == ',';
    let mut variables =
        vec![Vec::new(); columns.iter().filter(|(_, used)| *used == Use::Variable).count()];
    let (mut records, mut fields, mut row_count) = (table.body(false)?, Vec::new(), 0);
    for _ in 0..heading.rows {
        records.next(&mut fields)?;
    }
    while let Some(line) = records.next(&mut fields)? {
        cancel.check()?;
        if columns[0].1 == Use::Label && is_total(&fields[0]) {
            notes.change(format!("left out the totals in the row {}", quoted(&fields[0])));
            continue;
        }
        // A sheet leaves out the empty cells at the end of a row.
        if width(&fields) > columns.len()
            || (fields.len() < columns.len() && table.delimiter != b'\t')
        {
            let found = counted(fields.len(), "field");
            let advice = text!("correct it, or name the right {}", DELIMITER);
            return Err(Problem::at(
                line,
                text!("this row has {found}, not {}; {}", columns.len(), advice),
            ));
        }
        let mut series = variables.iter_mut();
        for (at, (name, used)) in columns.iter().enumerate() {
            let field = fields.get(at).map_or("", |field| field.as_ref());
            if *used == Use::Label && !field.is_empty() {
                labels.set(
                    if name.is_empty() { "id" } else { name },
                    row_count as u32,
                    field,
                    Kind::Unknown,
                )?;
            } else if let Some(series) = (*used == Use::Variable).then(|| series.next()).flatten() {
                series.push(value(field, decimal).ok_or_else(|| {
                    let fault = format!(
                        "{} in the column {} is no finite number",
                        quoted(field),
                        quoted(name)
                    );
                    Problem::at(
                        line,
                        text!(
                            "{fault}; correct it, write NA for a gap, or use {}",
                            IGNORE.to(name)
                        ),
                    )
                })?);
            }
        }
        row_count += 1;
    }
    if row_count == 0 {
        return Err(Problem::new(
            "this table has a header and no rows; check that the file is complete",
        ));
    }
    let labels =
        labels.finish().into_iter().map(|label| date::comparable(label, row_count)).collect();
    Ok(Body { row_count, variables, labels })
}

fn value(field: &str, decimal: char) -> Option<f64> {
    let number = number::parse(field, decimal).filter(|number| number.is_finite());
    number.or_else(|| if is_gap(field) { Some(f64::NAN) } else { truth(field) })
}

fn decimal_mark(table: &Table, options: &ReadOptions) -> Result<char> {
    if let Some(mark) = options.decimal {
        return Ok(mark);
    }
    let fields = || {
        table.sample.iter().flatten().filter(|field| field.contains([',', '.']) && is_number(field))
    };
    let only_with = |other: char| fields().any(|field| number::parse(field, other).is_none());
    let doubtful = fields().find(|field| field.contains(','));
    match doubtful {
        _ if only_with('.') => Ok(','),
        None => Ok('.'),
        Some(_) if only_with(',') => Ok('.'),
        Some(_) if table.delimiter == b';' => Ok(','),
        Some(field) => {
            let advice = text!("settle it with {} or {}", DECIMAL.to("point"), DECIMAL.to("comma"));
            let message = text!("{} may have decimals or thousands; {}", quoted(field), advice);
            Err(Problem::new(message).of_kind(ErrorKind::Ambiguous))
        }
    }
}

impl Body {
    fn texts(&self, label: &Attribute) -> Vec<String> {
        (0..self.row_count)
            .map(|row| label.get(row).map(|value| value.to_string()).unwrap_or_default())
            .collect()
    }

    /// The first label that tells all rows apart, or else the first of all, or else their numbers.
    fn row_names(&self) -> Vec<String> {
        let mut labels: Vec<Vec<String>> =
            self.labels.iter().map(|label| self.texts(label)).collect();
        labels.retain(|texts| texts.iter().all(|text| !text.is_empty()));
        let is_unique =
            |texts: &Vec<String>| texts.iter().collect::<HashSet<_>>().len() == texts.len();
        match labels.iter().position(is_unique).or((!labels.is_empty()).then_some(0)) {
            Some(position) => labels.swap_remove(position),
            None => (1..=self.row_count).map(|number| number.to_string()).collect(),
        }
    }

    /// Sorts the rows by a column of dates that has none twice. Many downloads start with the last day.
    fn put_in_order_of_time(&mut self, notes: &mut Notes) {
        let is_dated = |texts: &Vec<String>| {
            texts.iter().all(|text| date::is_date(text))
                && texts.iter().collect::<HashSet<_>>().len() == texts.len()
        };
        let Some(dates) = self.labels.iter().map(|label| self.texts(label)).find(is_dated) else {
            return;
        };
        let Some(order) = date::order(&dates) else {
            return notes.change(
                "kept the order of the rows, since their dates do not show which number is the day",
            );
        };
        if order.is_sorted() {
            return;
        }
        for series in &mut self.variables {
            *series = order.iter().map(|&row| series[row]).collect();
        }
        for label in &mut self.labels {
            *label = Attribute::new(label.name(), order.iter().map(|&row| label.get(row)));
        }
        notes.change("sorted the rows by date");
    }
}
