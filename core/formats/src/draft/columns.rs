//! Attributes as text, until all values are in and their type is plain.

use super::weights::weight_rank_under;
use crate::error::{ErrorKind, Problem, Result};
use crate::limits::{MAX_ATTRIBUTES, attribute_bytes};
use crate::number::{self, is_digits, is_number, is_placeholder};
use crate::text::TextList;
use crate::{Attribute, ReadOptions, Value};
use foldhash::HashMap;

/// What a file says about the type of a value. A column takes the greatest among its values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    #[default]
    Unknown,
    Boolean,
    Float,
    Text,
}

#[derive(Default)]
pub(crate) struct Column {
    pub name: String,
    kind: Kind,
    indices: Vec<u32>,
    texts: TextList,
}

impl Column {
    /// Orders the values by index, and keeps the last where an index has several.
    fn sort(&mut self) {
        if self.indices.is_sorted_by(|a, b| a < b) {
            return;
        }
        let mut order: Vec<_> = (0..self.indices.len()).rev().collect();
        order.sort_by_key(|&at| self.indices[at]);
        order.dedup_by_key(|at| self.indices[*at]);
        self.texts = order.iter().map(|&at| self.texts.get(at)).collect();
        self.indices = order.iter().map(|&at| self.indices[at]).collect();
    }

    /// The text at index 0, 1, 2 and so on without end, for a sorted column.
    pub fn by_index(&self) -> impl Iterator<Item = Option<&str>> {
        let mut entries = self.indices.iter().zip(self.texts.iter()).peekable();
        (0..).map(move |index| entries.next_if(|entry| *entry.0 == index).map(|entry| entry.1))
    }

    fn is_filled(&self) -> bool {
        self.texts.iter().any(|text| !text.is_empty())
    }

    fn is_numeric(&self) -> bool {
        let mut present =
            self.texts.iter().filter(|text| !is_placeholder(text)).take(100).peekable();
        present.peek().is_some() && present.all(|text| is_number(text.trim()))
    }

    /// The column as values of one type, if `parse` takes every text but R's `NA`.
    fn typed(&self, parse: impl Fn(&str) -> Option<Value>) -> Option<Attribute> {
        let entries = self.indices.iter().zip(self.texts.iter());
        let mut present = entries.filter(|(_, text)| !is_missing(text)).peekable();
        present.peek()?;
        let mut complete = true;
        let values = present.map_while(|(&index, text)| {
            let value = parse(text.trim());
            complete = value.is_some();
            Some((index, value?))
        });
        let attribute = Attribute::from_entries(&self.name, values);
        complete.then_some(attribute)
    }

    fn finish(mut self, decimal_comma: bool) -> Attribute {
        self.sort();
        let typed = match self.kind {
            Kind::Text => None,
            Kind::Float => self.typed(|text| text.parse().ok().map(Value::Float)),
            Kind::Boolean => self.typed(|text| match text {
                "0" | "1" => Some(Value::Boolean(text == "1")),
                _ => boolean(text),
            }),
            Kind::Unknown => (self.typed(integer).or_else(|| self.typed(boolean)))
                .or_else(|| self.typed(|text| float(text, '.')))
                .or_else(|| decimal_comma.then(|| self.typed(|text| float(text, ',')))?),
        };
        typed.unwrap_or_else(|| {
            let present =
                self.indices.iter().zip(self.texts.iter()).filter(|(_, text)| !text.is_empty());
            Attribute::from_entries(
                &self.name,
                present.map(|(&index, text)| (index, Value::Text(text.into()))),
            )
        })
    }
}

fn is_missing(text: &str) -> bool {
    matches!(text, "" | "NA")
}

/// Whether the digits before any decimal mark are those of a quantity; `007` and `+386` are codes.
fn is_quantity(text: &str) -> bool {
    let digits = text.strip_prefix('-').unwrap_or(text).as_bytes();
    !matches!(digits, [b'+', ..] | [b'0', b'0'..=b'9', ..])
}

fn integer(text: &str) -> Option<Value> {
    text.parse().ok().filter(|_| is_quantity(text)).map(Value::Integer)
}

fn float(text: &str, decimal: char) -> Option<Value> {
    let too_long = text.len() > f64::DIGITS as usize && is_digits(text.trim_start_matches('-'));
    let plain = !text.contains(if decimal == '.' { ',' } else { '.' }) && !text.contains(' ');
    let special = matches!(text, "NaN" | "nan" | "inf" | "-inf");
    let value = number::parse(text, decimal).filter(|value| special || value.is_finite())?;
    (plain && !too_long && is_quantity(text)).then_some(Value::Float(value))
}

fn boolean(text: &str) -> Option<Value> {
    let truth = text.eq_ignore_ascii_case("true");
    (truth || text.eq_ignore_ascii_case("false")).then_some(Value::Boolean(truth))
}

/// Whether a column of these texts would be taken for numbers or truth values.
pub(crate) fn looks_typed(texts: &TextList) -> bool {
    let present = || texts.iter().filter(|text| !is_missing(text)).map(str::trim);
    present().next().is_some()
        && (present().all(|text| integer(text).or_else(|| float(text, '.')).is_some())
            || present().all(|text| boolean(text).is_some()))
}

/// The attributes of nodes, or of edges, in order of appearance.
pub(crate) struct Columns {
    columns: Vec<Column>,
    positions: HashMap<String, usize>,
    /// Whether `1,5` may be a number.
    pub decimal_comma: bool,
    /// Values for whatever has none, by position.
    defaults: Vec<(usize, String)>,
    /// How many more bytes may be stored. Defaults let a small file ask for any amount.
    room: usize,
}

impl Columns {
    pub fn new(file_bytes: usize) -> Self {
        Self {
            columns: Vec::new(),
            positions: HashMap::default(),
            decimal_comma: false,
            defaults: Vec::new(),
            room: attribute_bytes(file_bytes),
        }
    }

    /// The position of the column with this name, added if it is new.
    pub fn position(&mut self, name: &str, kind: Kind) -> Result<usize> {
        let position = self.positions.get(name).copied().unwrap_or(self.columns.len());
        if position == MAX_ATTRIBUTES {
            return Err(Problem::new(format!(
                "there are more attributes than the limit of {MAX_ATTRIBUTES}; remove some"
            ))
            .of_kind(ErrorKind::TooLarge));
        }
        if position == self.columns.len() {
            self.positions.insert(name.into(), position);
            self.columns.push(Column { name: name.into(), ..Column::default() });
        }
        self.columns[position].kind = self.columns[position].kind.max(kind);
        Ok(position)
    }

    pub fn push(&mut self, position: usize, index: u32, text: &str) -> Result<()> {
        let size = text.len() + size_of::<u32>() + size_of::<usize>();
        self.room = self.room.checked_sub(size).ok_or_else(|| {
            Problem::new(
                "default or shared attribute values exceed the limit on memory; remove some",
            )
            .of_kind(ErrorKind::TooLarge)
        })?;
        let column = &mut self.columns[position];
        column.indices.push(index);
        column.texts.push(text);
        Ok(())
    }

    pub fn set(&mut self, name: &str, index: u32, text: &str, kind: Kind) -> Result<()> {
        let position = self.position(name, kind)?;
        self.push(position, index, text)
    }

    pub fn set_default(&mut self, name: &str, text: &str, kind: Kind) -> Result<()> {
        let position = self.position(name, kind)?;
        if !text.trim().is_empty() && self.defaults.iter().all(|default| default.0 != position) {
            self.defaults.push((position, text.into()));
        }
        Ok(())
    }

    /// Gives the defaults to those of `count` nodes or edges that have no value.
    pub(super) fn apply_defaults(&mut self, count: usize) -> Result<()> {
        for (position, text) in std::mem::take(&mut self.defaults) {
            let mut missing = vec![true; count];
            for &index in &self.columns[position].indices {
                missing[index as usize] = false;
            }
            for index in (0..count).filter(|&index| missing[index]) {
                self.push(position, index as u32, &text)?;
            }
        }
        Ok(())
    }

    fn filled(&self) -> impl Iterator<Item = &Column> {
        self.columns.iter().filter(|column| column.is_filled())
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.filled().map(|column| column.name.as_str())
    }

    pub fn numeric_names(&self) -> impl Iterator<Item = &str> {
        let numeric = self.filled().filter(|column| column.is_numeric());
        numeric
            .map(|column| column.name.as_str())
            .filter(|name| !name.eq_ignore_ascii_case("id") && !name.starts_with("graphics_"))
    }

    /// The column that its name marks as the weights. One called `weight` need not look numeric.
    pub fn usual_weight(&self, options: &ReadOptions) -> Option<&str> {
        let ranked = self
            .filled()
            .filter_map(|column| Some((weight_rank_under(options, &column.name)?, column)));
        let usable = ranked.filter(|(rank, column)| *rank == 0 || column.is_numeric());
        let best = usable.min_by_key(|(rank, column)| (*rank, column.name != "weight"));
        best.map(|(_, column)| column.name.as_str())
    }

    /// The exact name of the column that goes by this one in any letter case.
    pub fn find(&self, name: &str) -> Option<&str> {
        let exact = self.names().find(|other| *other == name);
        exact.or_else(|| self.names().find(|other| other.eq_ignore_ascii_case(name)))
    }

    /// Removes a column, and returns it sorted.
    pub fn take(&mut self, name: &str) -> Option<Column> {
        let mut column = std::mem::take(&mut self.columns[self.positions.remove(name)?]);
        column.sort();
        Some(column)
    }

    /// Removes a column that only repeats `texts`.
    pub fn remove_if_same(&mut self, name: &str, texts: &TextList) {
        let Some(&position) = self.positions.get(name) else { return };
        self.columns[position].sort();
        if self.columns[position].texts == *texts {
            self.take(name);
        }
    }

    pub fn finish(self) -> Vec<Attribute> {
        let filled = self.columns.into_iter().filter(Column::is_filled);
        filled.map(|column| column.finish(self.decimal_comma)).collect()
    }
}
