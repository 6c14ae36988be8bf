//! Turns a data frame into CSV, so that every rule for tables holds for it too.

use super::Table;
use crate::cancel::Cancel;
use crate::container::{Sheet, check_size};
use crate::error::Result;
use crate::table::is_formula;

/// The text, and where each row starts in it.
pub(crate) fn as_csv(table: &Table, cancel: Cancel) -> Result<(Vec<u8>, Sheet)> {
    let mut text = String::new();
    for column in &table.columns {
        push_field(&column.name, &mut text);
        text.push(',');
    }
    text.pop();
    text.push('\n');
    let mut rows = Vec::with_capacity(table.rows);
    for row in 0..table.rows {
        cancel.check()?;
        rows.push((text.len(), row + 1));
        for column in &table.columns {
            match column.text(row) {
                Some(cell) => push_field(cell, &mut text),
                None => column.print(row, &mut text),
            }
            text.push(',');
        }
        text.pop();
        text.push('\n');
        // One long text may stand in every row.
        check_size(text.len() as u64)?;
    }
    Ok((text.into_bytes(), Sheet::handed_over(rows)))
}

/// Appends a text in the form from which the reader of tables gets it back unchanged.
fn push_field(text: &str, out: &mut String) {
    if text
        .chars()
        .all(|letter| letter.is_alphanumeric() || matches!(letter, '_' | '.' | '+' | '-'))
    {
        return out.push_str(text);
    }
    out.push('"');
    if text.starts_with('\'') && is_formula(text) {
        // The reader drops the first apostrophe before a formula such as `=A1`.
        out.push('\'');
    }
    for piece in text.split_inclusive('"') {
        out.push_str(piece);
        out.extend(piece.ends_with('"').then_some('"'));
    }
    out.push('"');
}
