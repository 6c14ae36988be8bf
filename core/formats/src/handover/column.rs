//! One column of a handover.

use super::{ColumnHeader, damaged};
use crate::error::{Problem, Result, quoted};
use serde::{Deserialize, Serialize};

/// What a column's array holds. A missing value is a negative integer, or NaN.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Type {
    /// 32-bit positions among the column's `texts`, from 0.
    Text,
    /// Texts in UTF-8, each ended by a NUL. An empty one is missing.
    Strings,
    /// 32-bit positions of nodes, rows or edges, from 0.
    Position,
    /// 32-bit integers: 0 for false, and 1 for true.
    Truth,
    /// Doubles, of which the whole ones count as integers.
    Number,
    /// Doubles, of which 7 is written `7.0`.
    Float,
    /// Singles. Each stands for its shortest decimal, so 0.7 is not 0.699999988.
    Float32,
}

pub(super) struct Column<'a> {
    pub name: String,
    pub kind: Type,
    texts: Vec<String>,
    /// In a column of [`Type::Strings`], that of each row.
    strings: Vec<&'a str>,
    array: &'a [u8],
}

impl<'a> Column<'a> {
    /// Takes the column's array from the start of `arrays`, and checks its positions among the texts.
    pub fn take(header: ColumnHeader, rows: usize, arrays: &mut &'a [u8]) -> Result<Self> {
        let ColumnHeader { name, kind, texts } = header;
        let size = match kind {
            Type::Strings if rows == 0 => 0,
            Type::Strings => memchr::memchr_iter(0, arrays).nth(rows - 1).ok_or_else(damaged)? + 1,
            Type::Number | Type::Float => 8 * rows,
            _ => 4 * rows,
        };
        let array = arrays.split_off(..size).ok_or_else(damaged)?;
        let mut column = Self { name, kind, texts, strings: Vec::new(), array };
        if kind == Type::Strings {
            let advice = "convert it to UTF-8";
            let fault =
                |_| Problem::new(format!("{} is no valid text; {advice}", quoted(&column.name)));
            column.strings = str::from_utf8(array).map_err(fault)?.split_terminator('\0').collect();
        }
        let is_beyond = |row| column.position(row).is_some_and(|at| at >= column.texts.len());
        if kind == Type::Text && (0..rows).any(is_beyond) {
            return Err(damaged());
        }
        Ok(column)
    }

    pub fn holds_numbers(&self) -> bool {
        matches!(self.kind, Type::Number | Type::Float | Type::Float32)
    }

    /// The value in a column of texts. A missing one is empty.
    pub fn text(&self, row: usize) -> Option<&str> {
        match self.kind {
            Type::Strings => Some(self.strings[row]),
            Type::Text => Some(self.position(row).map_or("", |position| &self.texts[position])),
            _ => None,
        }
    }

    /// The value in a column of 32-bit integers.
    pub fn position(&self, row: usize) -> Option<usize> {
        i32::from_le_bytes(self.array.as_chunks().0[row]).try_into().ok()
    }

    /// The value in a column that holds numbers.
    pub fn number(&self, row: usize) -> f64 {
        if self.kind != Type::Float32 {
            return f64::from_le_bytes(self.array.as_chunks().0[row]);
        }
        let single = f32::from_le_bytes(self.array.as_chunks().0[row]);
        zmij::Buffer::new().format(single).parse().unwrap_or(f64::NAN)
    }

    /// Appends a value as a file would have it. A missing one is empty.
    pub fn print(&self, row: usize, out: &mut String) {
        if self.holds_numbers() {
            return print_number(self.number(row), self.kind != Type::Number, out);
        }
        if let Some(text) = self.text(row) {
            return out.push_str(text);
        }
        match (self.kind, self.position(row)) {
            (_, None) => {}
            (Type::Truth, Some(truth)) => out.push_str(if truth == 0 { "False" } else { "True" }),
            (_, Some(position)) => print_number(position as f64, false, out),
        }
    }
}

/// Every integer up to this size is a double.
pub(super) const EXACT_INTEGERS: u64 = 1 << f64::MANTISSA_DIGITS;

fn print_number(number: f64, needs_point: bool, out: &mut String) {
    let integer = number as i64;
    if !needs_point && integer as f64 == number && integer.unsigned_abs() <= EXACT_INTEGERS {
        out.push_str(itoa::Buffer::new().format(integer));
    } else if !number.is_nan() {
        out.push_str(zmij::Buffer::new().format(number));
    }
}
