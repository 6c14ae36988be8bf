//! The first rows of a table and the role of each column, even where reading it fails.

use crate::cancel::Cancel;
use crate::error::Result;
use crate::literature::{Export, PaperTable};
use crate::reading::{format_of, options_for};
use crate::text::lines;
use crate::{File, Format, ReadOptions, decode, table};

/// How many rows a preview has, and how many characters of each field.
const ROWS: usize = 12;
const CHARACTERS: usize = 200;

/// What a column of a table is used for.
#[non_exhaustive]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// One end of an edge.
    Source,
    /// Its other end.
    Target,
    /// Its weight.
    Weight,
    /// The authors of a paper.
    Authors,
    /// Nothing that shapes the network.
    Ignored,
}

/// A column of a [`Preview`].
#[non_exhaustive]
#[derive(Clone, Debug)]
pub struct PreviewColumn {
    /// Its header; empty if it has none.
    pub name: String,
    /// What the options call it: its name if that is unique, and otherwise its number.
    pub key: String,
    /// What it is used for.
    pub role: Role,
}

/// How a file starts, as the reader sees it.
#[non_exhaustive]
#[derive(Clone, Debug, Default)]
pub struct Preview {
    /// The sheets or members to choose from.
    pub sheets: Vec<String>,
    /// None unless the file is a table. In a matrix, all are ignored.
    pub columns: Vec<PreviewColumn>,
    /// The fields of the first rows or, without columns, the first lines.
    pub rows: Vec<Vec<String>>,
    /// Whether the first row was taken for a header.
    pub has_header: bool,
    /// Whether the file lists papers.
    pub has_papers: bool,
    /// Whether the table is a matrix.
    pub is_matrix: bool,
}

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
                .and_then(|format| of_table(text, format, &options));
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

fn of_table(text: &str, format: Format, options: &ReadOptions) -> Result<Preview> {
    // If the chosen authors are wrong, the table is still worth seeing.
    match Export::recognise(text, format, options).unwrap_or(None) {
        Some(Export::Table(table)) => Ok(of_papers(&table)),
        Some(_) => Ok(Preview { has_papers: true, ..of_lines(text) }),
        None if format.is_table() => table::preview(text, options),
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

impl Preview {
    /// A table whose columns are all ignored.
    pub(crate) fn of(names: &[String], has_header: bool, rows: Vec<Vec<String>>) -> Self {
        /// Nobody looks through more, and each name is compared with all the others.
        const NAMED_COLUMNS: usize = 1000;
        let column = |(at, name): (usize, &String)| {
            let is_same = |other: &&String| other.eq_ignore_ascii_case(name);
            let is_key = has_header
                && names.len() <= NAMED_COLUMNS
                && name.contains(char::is_alphabetic)
                && names.iter().filter(is_same).count() == 1;
            PreviewColumn {
                name: if has_header { name.clone() } else { String::new() },
                key: if is_key { name.clone() } else { (at + 1).to_string() },
                role: Role::Ignored,
            }
        };
        Self {
            columns: names.iter().enumerate().map(column).collect(),
            rows,
            has_header,
            ..Self::default()
        }
    }
}
