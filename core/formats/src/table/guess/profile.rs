//! What each column of a table holds.

use crate::attribute::names_a_quantity;
use crate::cancel::Cancel;
use crate::draft::{Nodes, weight_rank};
use crate::error::Result;
use crate::number::{self, is_digits, is_number, is_placeholder};
use crate::table::ends::is_time;
use crate::table::vocabulary::{names_a_code, names_a_time};
use crate::table::{Row, column};
use crate::{ColumnKind, ReadOptions, date};
use netspine_messages::flag::IGNORE;

/// In place of the number of a value.
pub(super) const MISSING: u32 = u32::MAX;

pub(crate) struct Column {
    /// Empty if the table has no header.
    pub name: String,
    /// What a flag calls it.
    pub key: String,
    pub kind: ColumnKind,
    pub is_ignored: bool,
    /// Its distinct values.
    pub values: Nodes,
    /// By row: the number of its value among those, or [`MISSING`].
    pub(super) rows: Vec<u32>,
    pub missing: usize,
    /// Whether its values are all numbers, and whether all are whole.
    pub is_numeric: bool,
    pub is_whole: bool,
    pub least: f64,
    pub zeros: usize,
    /// Whether it has numbers that never fall.
    pub is_rising: bool,
}

pub(crate) struct Profile {
    pub columns: Vec<Column>,
    pub rows: usize,
    /// Whether those are all the rows of the table.
    pub is_complete: bool,
}

impl Profile {
    /// Looks at the rows that `next_row` gives until it has seen `most_cells`. `margin` empty columns
    /// stand before the first of `names`, which are empty if the table has no header.
    pub fn new<'a>(
        mut next_row: impl FnMut(&mut Row<'a>) -> bool,
        names: &[String],
        margin: usize,
        most_cells: usize,
        options: &ReadOptions,
        cancel: Cancel,
    ) -> Result<Self> {
        let mut columns: Vec<Column> =
            (margin..).zip(names).map(|(at, name)| Column::new(name, at)).collect();
        for choice in &options.ignore {
            columns[column(IGNORE, choice, names, names.iter().any(|name| !name.is_empty()))?]
                .is_ignored = true;
        }
        let (mut rows, mut fields, mut is_complete) = (0, Vec::new(), true);
        while next_row(&mut fields) {
            cancel.check()?;
            if rows * names.len() >= most_cells {
                is_complete = false;
                break;
            }
            rows += 1;
            for (at, column) in columns.iter_mut().enumerate() {
                let field = fields.get(at).filter(|field| !is_placeholder(field));
                column.rows.push(field.map_or(MISSING, |field| column.values.get(field)));
            }
        }
        for column in &mut columns {
            column.classify();
        }
        Ok(Self { columns, rows, is_complete })
    }

    /// Whether each value of one column always comes with the same value of another.
    pub fn determines(&self, one: usize, other: usize) -> bool {
        let mut partners = vec![None; self.columns[one].distinct()];
        let rows = self.columns[one].rows.iter().zip(&self.columns[other].rows);
        rows.filter(|(value, partner)| **value != MISSING && **partner != MISSING)
            .all(|(&value, &partner)| *partners[value as usize].get_or_insert(partner) == partner)
    }

    /// Whether two columns only ever repeat each other, as a code and its name do.
    pub fn are_twins(&self, one: usize, other: usize) -> bool {
        let has_repeats = (2..self.rows).contains(&self.columns[one].distinct());
        has_repeats && self.determines(one, other) && self.determines(other, one)
    }

    /// How many different pairs of values two columns have.
    pub fn combinations(&self, [one, other]: [usize; 2]) -> usize {
        let pairs = self.columns[one].rows.iter().zip(&self.columns[other].rows);
        pairs.collect::<foldhash::HashSet<_>>().len()
    }

    /// The columns of a kind that are not ignored.
    pub fn of_kind(&self, kind: ColumnKind) -> impl Iterator<Item = usize> + Clone {
        let is_wanted =
            move |at: &usize| self.columns[*at].kind == kind && !self.columns[*at].is_ignored;
        (0..self.columns.len()).filter(is_wanted)
    }

    /// A column in a message.
    pub fn title(&self, at: usize) -> String {
        match &self.columns[at] {
            Column { name, key, .. } if name.is_empty() => format!("column {key}"),
            Column { name, .. } => crate::error::quoted(name),
        }
    }
}

impl Column {
    fn new(name: &str, position: usize) -> Self {
        let is_key = name.contains(char::is_alphabetic);
        Self {
            name: name.to_owned(),
            key: if is_key { name.to_owned() } else { (position + 1).to_string() },
            kind: ColumnKind::Empty,
            is_ignored: false,
            values: Nodes::new(0),
            rows: Vec::new(),
            missing: 0,
            is_numeric: false,
            is_whole: false,
            least: 0.0,
            zeros: 0,
            is_rising: false,
        }
    }

    pub fn distinct(&self) -> usize {
        self.values.len()
    }

    pub fn texts(&self) -> impl Iterator<Item = &str> + Clone {
        self.values.ids().iter()
    }

    /// The mean length of its distinct values.
    pub(super) fn length(&self) -> usize {
        self.texts().map(str::len).sum::<usize>() / self.distinct().max(1)
    }

    fn classify(&mut self) {
        let known = || self.rows.iter().filter(|&&value| value != MISSING);
        self.missing = self.rows.len() - known().count();
        let parse = |text: &str| {
            number::parse(text, '.')
                .or_else(|| number::parse(text, ','))
                .filter(|_| is_number(text))
        };
        let numbers: Option<Vec<f64>> = self.texts().map(parse).collect();
        if let Some(numbers) = numbers.filter(|numbers| !numbers.is_empty()) {
            let by_row = || known().map(|&value| numbers[value as usize]);
            self.is_numeric = true;
            self.is_whole = numbers.iter().all(|number| number.fract() == 0.0);
            self.least = numbers.iter().copied().fold(f64::INFINITY, f64::min);
            self.zeros = by_row().filter(|&number| number == 0.0).count();
            self.is_rising = by_row().is_sorted();
        }
        let has_leading_zero =
            |text: &str| text.len() > 1 && text.starts_with('0') && is_digits(text);
        let is_named_as_code = names_a_code(&self.name) || !names_a_quantity(&self.name);
        let is_weight = weight_rank(&self.name).is_some();
        self.kind = if self.distinct() == 0 {
            ColumnKind::Empty
        } else if self.distinct() == 1 && self.rows.len() - self.missing > 1 && !is_weight {
            ColumnKind::Constant
        } else if self.texts().all(date::is_date)
            || ((self.is_whole || self.is_rising) && names_a_time(&self.name))
            || (self.is_rising && !is_named_as_code && !is_weight && self.texts().all(is_time))
        {
            ColumnKind::Time
        } else if !self.is_numeric {
            ColumnKind::Text
        } else if self.is_whole
            && !is_weight
            && (is_named_as_code || self.texts().any(has_leading_zero))
        {
            ColumnKind::Code
        } else {
            ColumnKind::Number
        };
    }
}
