//! Writes workbooks. A cell declares its type, so text stays text and needs no apostrophe.

use crate::Value;
use crate::export::{Export, unchanged};
use netspine_messages::flag::NODES;
use netspine_messages::text;
use rust_xlsxwriter::{Format as Style, Workbook, Worksheet, XlsxError};
use std::io::{self, Write};

/// Excel's limits.
const MAX_ROWS: usize = 1 << 20;
const MAX_COLUMNS: usize = 1 << 14;

/// A workbook that defines this name has its texts read exactly. In any other, spaces around a
/// text are taken for slips of typing.
pub(crate) const EXACT_TEXTS: &str = "netspine_exact_texts";

/// A cell's text as it is read from people's workbooks.
pub(crate) fn tidied(text: &str) -> String {
    text.replace('\u{a0}', " ").trim().to_owned()
}

type Row = Vec<Option<Value>>;

/// Writes any table as a workbook of one sheet.
pub fn write_workbook(
    header: &[&str],
    rows: impl IntoIterator<Item = Row>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut workbook = Workbook::new();
    fill(workbook.add_worksheet(), "Table", header, rows).map_err(refusal)?;
    save(workbook, out)
}

/// Writes a sheet of edges and, where there is more to say of them, a sheet of nodes.
pub(crate) fn write_network(export: &mut Export, out: &mut dyn Write) -> io::Result<()> {
    let network = export.network;
    let name = |node: usize| Some(Value::Text(network.names[node].clone()));
    let mut workbook = Workbook::new();
    export.note_unstated_direction();

    let columns = export.edge_columns(&["source", "target"], unchanged);
    let mut header = vec!["source", "target"];
    header.extend(export.weighted.then_some("weight"));
    header.extend(columns.iter().map(|column| column.name.as_str()));
    let edge_row = |edge: usize| {
        let mut row: Row = network.edges[edge].iter().map(|&node| name(node as usize)).collect();
        row.extend(export.weight(edge).map(|weight| Some(Value::Float(weight.0))));
        row.extend(columns.iter().map(|column| column.attribute.get(edge)));
        row
    };
    let rows = (0..network.edges.len()).map(edge_row);
    fill(workbook.add_worksheet(), "Edges", &header, rows).map_err(refusal)?;

    let columns = export.node_columns(&["id"], unchanged);
    if !columns.is_empty() || network.isolated_nodes().contains(&true) {
        let mut header = vec!["id"];
        header.extend(columns.iter().map(|column| column.name.as_str()));
        let node_row = |node: usize| {
            let mut row = vec![name(node)];
            row.extend(columns.iter().map(|column| column.attribute.get(node)));
            row
        };
        let rows = (0..network.names.len()).map(node_row);
        fill(workbook.add_worksheet(), "Nodes", &header, rows).map_err(refusal)?;
        export.note(text!(
            "the nodes are on a sheet of their own; to read them back, name the workbook \
                 after {} too",
            NODES,
        ));
    }
    if network.names.iter().any(|name| tidied(name) != *name) {
        workbook.define_name(EXACT_TEXTS, "=1").map_err(refusal)?;
    }
    save(workbook, out)
}

fn fill(
    sheet: &mut Worksheet,
    name: &str,
    header: &[&str],
    rows: impl IntoIterator<Item = Row>,
) -> Result<(), XlsxError> {
    if header.len() > MAX_COLUMNS {
        return Err(XlsxError::RowColumnLimitError);
    }
    sheet.set_name(name)?.set_freeze_panes(1, 0)?;
    let bold = Style::new().set_bold();
    for (column, title) in (0..).zip(header) {
        sheet.write_string_with_format(0, column, *title, &bold)?;
    }
    for (row, values) in (1..).zip(rows) {
        for (column, value) in (0..).zip(values) {
            let Some(value) = value else { continue };
            // A cell holds a finite double, and Excel shows 15 digits of it.
            match value {
                Value::Boolean(truth) => sheet.write_boolean(row, column, truth),
                Value::Float(number) if number.is_finite() => {
                    sheet.write_number(row, column, number)
                }
                Value::Integer(number) if number.unsigned_abs() < 10u64.pow(15) => {
                    sheet.write_number(row, column, number as f64)
                }
                other => sheet.write_string(row, column, other.to_string()),
            }?;
        }
    }
    sheet.set_autofit_max_row(200).set_autofit_max_width(400).autofit();
    Ok(())
}

fn save(mut workbook: Workbook, out: &mut dyn Write) -> io::Result<()> {
    // A fixed date makes equal results equal files.
    let date = rust_xlsxwriter::ExcelDateTime::from_ymd(2000, 1, 1).map_err(refusal)?;
    workbook.set_properties(&rust_xlsxwriter::DocProperties::new().set_creation_datetime(&date));
    out.write_all(&workbook.save_to_buffer().map_err(refusal)?)
}

fn refusal(error: XlsxError) -> io::Error {
    let cause = match error {
        XlsxError::RowColumnLimitError => {
            format!("a sheet holds at most {MAX_ROWS} rows and {MAX_COLUMNS} columns")
        }
        XlsxError::MaxStringLengthExceeded => "a cell holds at most 32767 characters".into(),
        other => other.to_string(),
    };
    io::Error::new(io::ErrorKind::InvalidInput, format!("{cause}; write CSV instead"))
}
