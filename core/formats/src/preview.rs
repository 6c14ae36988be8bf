//! The first rows of a table and the role of each column, even where reading it fails.

use crate::cancel::Cancel;
use crate::error::Result;
use crate::literature::{Export, PaperTable};
use crate::reading::{format_of, options_for};
use crate::text::lines;
use crate::{File, Format, Preview, ReadOptions, Role, decode, table};

/// How many rows a preview has, and how many characters of each field.
const ROWS: usize = 12;
const CHARACTERS: usize = 200;

/// Looks at the start of a file. What cannot be told is left empty; reading the file says why.
pub fn preview(file: File, options: &ReadOptions, is_cancelled: &dyn Fn() -> bool) -> Preview {
    let unpacked = match file.unpack(options, Cancel(is_cancelled)) {
        Ok(unpacked) => unpacked,
        Err(error) => return Preview { sheets: error.choices().to_vec(), ..Preview::default() },
    };
    let of_content = |content| {
        let of_text = |text: &str, _| {
            let options = options_for(content, options);
            let table = format_of(text, content, &options)
                .and_then(|format| of_table(text, format, &options, Cancel(is_cancelled)));
            Ok(table.unwrap_or_else(|_| of_lines(text)))
        };
        decode::with_text(content, options.encoding.as_deref(), of_text).ok()
    };
    let mut preview = unpacked.contents.first().and_then(of_content).unwrap_or_default();
    preview.sheets = unpacked.choices;
    preview.rows.truncate(ROWS);
    for field in preview.rows.iter_mut().flatten() {
        *field = field.chars().take(CHARACTERS).collect();
    }
    preview
}

fn of_lines(text: &str) -> Preview {
    let rows = lines(text, &[]).flatten().take(ROWS).map(|line| vec![line.to_owned()]);
    Preview { rows: rows.collect(), ..Preview::default() }
}

fn of_table(text: &str, format: Format, options: &ReadOptions, cancel: Cancel) -> Result<Preview> {
    // If the chosen authors are wrong, the table is still worth seeing.
    match Export::recognise(text, format, options).unwrap_or(None) {
        Some(Export::Table(table)) => Ok(of_papers(&table)),
        Some(_) => Ok(Preview { has_papers: true, ..of_lines(text) }),
        None if format.is_table() => table::preview(text, options, cancel),
        None => Ok(of_lines(text)),
    }
}

fn of_papers(table: &PaperTable) -> Preview {
    let mut preview = Preview::of(&table.header, table.has_header(), table.sample(ROWS));
    for column in table.author_columns() {
        preview.columns[column].role = Role::Authors;
    }
    Preview { has_papers: true, ..preview }
}
