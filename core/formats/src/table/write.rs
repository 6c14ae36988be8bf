//! Writes CSV and TSV that are safe to open in a spreadsheet.

use crate::export::{Export, unchanged};
use crate::{Value, number};
use std::io::{self, BufWriter, Write};

/// Whether a spreadsheet would evaluate this text, or would once any apostrophes before it are gone.
pub(crate) fn is_formula(text: &str) -> bool {
    let bare = text.trim_start_matches('\'');
    bare.starts_with(['=', '+', '-', '@', '\t', '\r'])
        && !(number::is_number(bare) && bare.parse::<f64>().is_ok())
}

pub(crate) fn write_text(text: &str, delimiter: u8, out: &mut impl Write) -> io::Result<()> {
    let protection = if is_formula(text) { "'" } else { "" };
    let needs_quotes = text.bytes().any(|byte| byte == delimiter || b"\"\r\n".contains(&byte))
        || text.starts_with(['#', '%', '*', '{', '\u{feff}'])
        || text.contains('\u{a0}')
        || text.trim().len() != text.len();
    if needs_quotes {
        write!(out, "\"{protection}{}\"", text.replace('"', "\"\""))
    } else {
        out.write_all(protection.as_bytes())?;
        out.write_all(text.as_bytes())
    }
}

fn write_value(value: Option<Value>, delimiter: u8, out: &mut impl Write) -> io::Result<()> {
    match value {
        Some(Value::Text(text)) => write_text(&text, delimiter, out),
        Some(other) => write!(out, "{other}"),
        None => Ok(()),
    }
}

fn write_row(
    row: impl IntoIterator<Item = Option<Value>>,
    delimiter: u8,
    out: &mut impl Write,
) -> io::Result<()> {
    for (column, value) in row.into_iter().enumerate() {
        if column > 0 {
            out.write_all(&[delimiter])?;
        }
        write_value(value, delimiter, out)?;
    }
    out.write_all(b"\n")
}

/// Writes any table. Text that a spreadsheet would take for a formula gets an apostrophe before it.
pub fn write_table(
    header: &[&str],
    rows: impl IntoIterator<Item = Vec<Option<Value>>>,
    delimiter: u8,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut out = BufWriter::new(out);
    write_row(header.iter().map(|&name| Some(Value::Text(name.into()))), delimiter, &mut out)?;
    for row in rows {
        write_row(row, delimiter, &mut out)?;
    }
    out.flush()
}

pub(crate) fn write_edges(
    export: &mut Export,
    delimiter: u8,
    out: &mut impl Write,
) -> io::Result<()> {
    export.note_unstated_direction();
    export.lose_isolated_nodes();
    export.lose_node_attributes(&[]);
    let columns = export.edge_columns(&["source", "target"], unchanged);
    export.lose_types(&columns);
    let network = export.network;
    let header = ["source", "target"].into_iter().chain(export.weighted.then_some("weight"));
    let header = header.chain(columns.iter().map(|column| column.name.as_str()));
    write_row(header.map(|name| Some(Value::Text(name.into()))), delimiter, out)?;
    for (edge, &[source, target]) in network.edges.iter().enumerate() {
        match network.names[source as usize].as_str() {
            // Unquoted, this row could pass for a repeat of the header.
            "source" => out.write_all(b"\"source\"")?,
            name => write_text(name, delimiter, out)?,
        }
        out.write_all(&[delimiter])?;
        write_text(&network.names[target as usize], delimiter, out)?;
        if let Some(weight) = export.weight(edge) {
            write!(out, "{}{weight}", char::from(delimiter))?;
        }
        for column in &columns {
            out.write_all(&[delimiter])?;
            write_value(column.attribute.get(edge), delimiter, out)?;
        }
        out.write_all(b"\n")?;
    }
    Ok(())
}
