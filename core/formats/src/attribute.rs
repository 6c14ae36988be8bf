//! Typed columns of node and edge data.

use crate::text::TextList;
use std::fmt;

/// One value of an [`Attribute`].
#[non_exhaustive]
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// Any text.
    Text(String),
    /// A whole number.
    Integer(i64),
    /// A real number.
    Float(f64),
    /// True or false.
    Boolean(bool),
}

impl fmt::Display for Value {
    /// A float gets the fewest digits that read back exactly, and a point or an exponent.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => text.fmt(f),
            Self::Integer(number) => number.fmt(f),
            Self::Float(number) => fmt::Debug::fmt(number, f),
            Self::Boolean(truth) => truth.fmt(f),
        }
    }
}

/// The values of a column, all of one type.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Values {
    Text(TextList),
    Integer(Vec<i64>),
    Float(Vec<f64>),
    Boolean(Vec<bool>),
}

impl Values {
    fn len(&self) -> usize {
        match self {
            Self::Text(values) => values.len(),
            Self::Integer(values) => values.len(),
            Self::Float(values) => values.len(),
            Self::Boolean(values) => values.len(),
        }
    }

    fn get(&self, at: usize) -> Value {
        match self {
            Self::Text(values) => Value::Text(values.get(at).into()),
            Self::Integer(values) => Value::Integer(values[at]),
            Self::Float(values) => Value::Float(values[at]),
            Self::Boolean(values) => Value::Boolean(values[at]),
        }
    }

    /// Appends a value, widening the type of the column if it must.
    fn push(&mut self, value: Value) {
        let exact = |number: &i64| number.unsigned_abs() <= 1 << f64::MANTISSA_DIGITS;
        let empty = self.len() == 0;
        match (&mut *self, value) {
            (Self::Integer(values), Value::Integer(number)) => values.push(number),
            (Self::Float(values), Value::Float(number)) => values.push(number),
            (Self::Boolean(values), Value::Boolean(truth)) => values.push(truth),
            (Self::Text(values), Value::Text(text)) => values.push(&text),
            (_, Value::Integer(number)) if empty => *self = Self::Integer(vec![number]),
            (_, Value::Float(number)) if empty => *self = Self::Float(vec![number]),
            (_, Value::Boolean(truth)) if empty => *self = Self::Boolean(vec![truth]),
            (Self::Text(values), other) => values.push(&other.to_string()),
            (Self::Float(values), Value::Integer(n)) if exact(&n) => values.push(n as f64),
            (Self::Integer(values), Value::Float(number)) if values.iter().all(exact) => {
                *self = Self::Float(values.iter().map(|&n| n as f64).chain([number]).collect());
            }
            (_, other) => {
                let all = (0..self.len()).map(|at| self.get(at)).chain([other]);
                *self = Self::Text(all.map(|value| value.to_string()).collect());
            }
        }
    }
}

/// A named, typed column with a value for some or all nodes or edges.
#[derive(Clone, Debug, PartialEq)]
pub struct Attribute {
    pub(crate) name: String,
    /// The ascending indices that have a value; empty if they are simply 0, 1, 2 and so on.
    indices: Vec<u32>,
    pub(crate) values: Values,
}

impl Attribute {
    /// Builds a column. Integers among floats become floats, and any other mixture becomes text.
    pub fn new(name: &str, values: impl IntoIterator<Item = Option<Value>>) -> Self {
        let present = (0..).zip(values).filter_map(|(index, value)| Some((index, value?)));
        Self::from_entries(name, present)
    }

    /// Builds a column from values with ascending indices.
    pub(crate) fn from_entries(name: &str, entries: impl Iterator<Item = (u32, Value)>) -> Self {
        let (mut indices, mut values) = (Vec::new(), Values::Text(TextList::default()));
        for (index, value) in entries {
            let count = values.len() as u32;
            if index != count {
                indices.extend(indices.len() as u32..count);
                indices.push(index);
            }
            values.push(value);
        }
        Self { name: name.into(), indices, values }
    }

    /// The name of the column.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The value of a node or an edge, if it has one.
    pub fn get(&self, index: usize) -> Option<Value> {
        Some(self.values.get(self.position_of(index)?))
    }

    /// The value of a node or an edge, if it has one and the column holds text.
    #[doc(hidden)]
    pub fn text(&self, index: usize) -> Option<&str> {
        let Values::Text(texts) = &self.values else { return None };
        Some(texts.get(self.position_of(index)?))
    }

    fn position_of(&self, index: usize) -> Option<usize> {
        match self.indices.is_empty() {
            true => (index < self.values.len()).then_some(index),
            false => self.indices.binary_search(&index.try_into().ok()?).ok(),
        }
    }

    /// Whether all its values are numbers.
    pub fn holds_numbers(&self) -> bool {
        matches!(self.values, Values::Integer(_) | Values::Float(_))
    }

    /// The value of a node or an edge, if it has one and that is a number.
    pub fn number(&self, index: usize) -> Option<f64> {
        match self.get(index)? {
            Value::Integer(number) => Some(number as f64),
            Value::Float(number) => Some(number),
            _ => None,
        }
    }

    /// Whether it holds numbers that measure something, going by their type and the column's name.
    pub(crate) fn is_quantity(&self) -> bool {
        self.holds_numbers() && suggests_weights(&self.name)
    }

    pub(crate) fn heap_bytes(&self) -> usize {
        let values = match &self.values {
            Values::Text(texts) => texts.iter().map(|text| size_of::<usize>() + text.len()).sum(),
            Values::Integer(numbers) => size_of_val(&numbers[..]),
            Values::Float(numbers) => size_of_val(&numbers[..]),
            Values::Boolean(truths) => truths.len(),
        };
        size_of_val(&self.indices[..]) + values
    }

    pub(crate) fn entries(&self) -> impl Iterator<Item = (u32, Value)> {
        let index = |at| self.indices.get(at).copied().unwrap_or(at as u32);
        (0..self.values.len()).map(move |at| (index(at), self.values.get(at)))
    }

    /// The column after some nodes or edges are removed; `renumbered` must keep their order.
    pub(crate) fn select(&self, renumbered: &[Option<u32>]) -> Self {
        let kept = |at: usize| {
            let index = self.indices.get(at).map_or(at, |&index| index as usize);
            Some(((*renumbered.get(index)?)?, self.values.get(at)))
        };
        Self::from_entries(&self.name, (0..self.values.len()).filter_map(kept))
    }
}

/// Whether numbers under this name may measure something, as those of ids, dates and drawings do not.
pub(crate) fn names_a_quantity(name: &str) -> bool {
    const OTHERS: &str = "id ids key suid code year date time timestamp graphics viz relation";
    let name = name.to_lowercase();
    let mut words = name.split(|letter: char| !letter.is_alphanumeric());
    !words.any(|word| OTHERS.split(' ').any(|other| other == word))
}

/// Whether to offer numbers under this name as weights. A bare `t` is usually the time.
pub(crate) fn suggests_weights(name: &str) -> bool {
    names_a_quantity(name) && !name.eq_ignore_ascii_case("t")
}

/// The attribute of this name, or else of this name in another letter case.
pub(crate) fn find<'a>(attributes: &'a [Attribute], name: &str) -> Option<&'a Attribute> {
    let exact = attributes.iter().find(|attribute| attribute.name == name);
    exact.or_else(|| attributes.iter().find(|attribute| attribute.name.eq_ignore_ascii_case(name)))
}
