//! The file in which the Python and R packages hand their data to the command, and get a network back.
//!
//! Numbers stay binary in it, because those languages take longer to print them than netspine takes
//! for its work. It lives only as long as one call, and is no format for storing data.
//!
//! ```text
//! netspine handover 1
//! {"tables": [{"name": "records", "rows": 2, "columns": [
//!     {"name": "who", "type": "text", "texts": ["Ann", "Bo"]}, {"name": "age", "type": "number"}]}]}
//! ```
//!
//! The second line is JSON without line breaks. After it comes a little-endian array for each column
//! of each table, in order. [`column::Type`] lists their types. The tables say what the file is:
//!
//! | Tables | Meaning |
//! |---|---|
//! | `records` | A data frame, which is read as its CSV file would be |
//! | `nodes`, `edges` | A graph. The first column of `nodes` has their names, the first two of `edges` are the positions of their ends, and the others are attributes. `"directed"` stands beside `"tables"`. |
//! | `nodes`, `edges`, `origins` | A result that is a part of what was handed over. `origins` pairs the position of each `row` or edge there with the `edge` that it went into. |

mod column;
mod graph;
mod records;
mod write;

pub(crate) use graph::read as read_graph;
pub(crate) use records::as_csv;
pub use write::write_handover;

use crate::error::{ErrorKind, Problem, Result};
use column::{Column, Type};
use serde::{Deserialize, Serialize};

const SIGNATURE: &[u8] = b"netspine handover ";
const VERSION: &[u8] = b"1\n";

#[derive(Serialize, Deserialize)]
struct Header {
    #[serde(default)]
    directed: bool,
    tables: Vec<TableHeader>,
}

#[derive(Serialize, Deserialize)]
struct TableHeader {
    name: String,
    rows: u32,
    columns: Vec<ColumnHeader>,
}

#[derive(Serialize, Deserialize)]
struct ColumnHeader {
    name: String,
    #[serde(rename = "type")]
    kind: Type,
    #[serde(default)]
    texts: Vec<String>,
}

/// Some columns of one length. There is at least one, so the file's size bounds the rows.
pub(crate) struct Table<'a> {
    rows: usize,
    columns: Vec<Column<'a>>,
}

pub(crate) struct Graph<'a> {
    nodes: Table<'a>,
    edges: Table<'a>,
    is_directed: bool,
}

/// The data frame in a file, if it is the handover of one.
pub(crate) fn records(bytes: &[u8]) -> Result<Option<Table<'_>>> {
    let Some((header, mut arrays)) = open(bytes)? else { return Ok(None) };
    match <[_; 1]>::try_from(header.tables) {
        Ok([records]) => Table::take(records, &mut arrays).map(Some),
        Err(_) => Ok(None),
    }
}

/// The graph in a file, if it is the handover of one.
pub(crate) fn graph(bytes: &[u8]) -> Result<Option<Graph<'_>>> {
    let Some((header, mut arrays)) = open(bytes)? else { return Ok(None) };
    let mut tables = header.tables.into_iter();
    let Some((nodes, edges)) = tables.next().zip(tables.next()) else { return Ok(None) };
    let nodes = Table::take(nodes, &mut arrays)?;
    let edges = Table::take(edges, &mut arrays)?;
    Ok(Some(Graph { nodes, edges, is_directed: header.directed }))
}

/// The header and the arrays, or `None` if this is any other kind of file.
fn open(bytes: &[u8]) -> Result<Option<(Header, &[u8])>> {
    let Some(rest) = bytes.strip_prefix(SIGNATURE) else { return Ok(None) };
    let Some(rest) = rest.strip_prefix(VERSION) else {
        let message =
            "the Python or R package is newer than the netspine command; update the command";
        return Err(Problem::new(message).of_kind(ErrorKind::Unsupported));
    };
    let line_end = memchr::memchr(b'\n', rest).ok_or_else(damaged)?;
    let header = serde_json::from_slice(&rest[..line_end]).map_err(|_| damaged())?;
    Ok(Some((header, &rest[line_end + 1..])))
}

impl<'a> Table<'a> {
    /// Takes the table's arrays from the start of `arrays`.
    fn take(header: TableHeader, arrays: &mut &'a [u8]) -> Result<Self> {
        if header.columns.is_empty() {
            return Err(Problem::new("this table has no columns"));
        }
        let mut table = Self { rows: header.rows as usize, columns: Vec::new() };
        for column in header.columns {
            table.columns.push(Column::take(column, table.rows, arrays)?);
        }
        Ok(table)
    }
}

fn damaged() -> Problem {
    Problem::new("the data from Python or R is incomplete; check the space for temporary files")
}
