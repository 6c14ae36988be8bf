//! Turns a sheet of a workbook into tab-separated text, which is then read like any other table.

use super::merged_cells::{MergedCells, Visit};
use super::{Sheet, Unpacked, Wanted, archive::Archive, compression::check_size, no_such};
use crate::cancel::Cancel;
use crate::error::{Problem, Result, each_of, listed, printable, quoted};
use crate::table::write_text;
use crate::xlsx::{EXACT_TEXTS, tidied};
use calamine::{Data, ExcelDateTime, Reader, SheetType, SheetVisible, Sheets};
use netspine_messages::flag::SHEET;
use netspine_messages::{Code, Diagnostic, text};
use std::io::{Cursor, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};

type Workbook<'a> = Sheets<Cursor<&'a [u8]>>;

#[derive(Clone, Copy)]
pub(super) enum Kind {
    Xlsx,
    Xlsb,
    Xls,
    Ods,
}

impl Kind {
    /// Which kind of workbook a file is, if any. All but the old Excel's are zip archives.
    pub fn of(bytes: &[u8], archive: Option<&Archive>) -> Option<Self> {
        let Some(archive) = archive else {
            return bytes.starts_with(&[0xd0, 0xcf, 0x11, 0xe0]).then_some(Self::Xls);
        };
        let has = |member: &str| {
            archive.names.iter().any(|name| name.replace('\\', "/").eq_ignore_ascii_case(member))
        };
        if has("xl/workbook.bin") {
            Some(Self::Xlsb)
        } else if has("[Content_Types].xml") || has("xl/workbook.xml") {
            Some(Self::Xlsx)
        } else {
            (has("mimetype") && has("content.xml")).then_some(Self::Ods)
        }
    }

    fn open(self, bytes: &[u8]) -> Result<Workbook<'_>> {
        let file = Cursor::new(bytes);
        Ok(match self {
            Self::Xlsx => Sheets::Xlsx(Reader::new(file).map_err(unreadable)?),
            Self::Xlsb => Sheets::Xlsb(Reader::new(file).map_err(unreadable)?),
            Self::Xls => Sheets::Xls(Reader::new(file).map_err(unreadable)?),
            Self::Ods => Sheets::Ods(Reader::new(file).map_err(unreadable)?),
        })
    }
}

fn unreadable(cause: impl std::fmt::Display) -> Problem {
    let cause = printable(&cause.to_string(), 120);
    Problem::new(format!(
        "this workbook cannot be read ({cause}); save it again as xlsx or CSV, without a password"
    ))
}

/// The text of the wanted sheet, or else of the first that is not empty.
pub(super) fn read(
    bytes: &[u8],
    kind: Kind,
    wanted: Wanted,
    unpacked: &mut Unpacked,
    cancel: Cancel,
) -> Result<(Vec<u8>, Sheet)> {
    // The parsers of the binary formats can index out of bounds in a damaged file.
    let read = AssertUnwindSafe(|| choose(&mut kind.open(bytes)?, wanted, unpacked, cancel));
    catch_unwind(read).unwrap_or_else(|_| Err(unreadable("it is damaged")))
}

fn choose(
    workbook: &mut Workbook,
    wanted: Wanted,
    unpacked: &mut Unpacked,
    cancel: Cancel,
) -> Result<(Vec<u8>, Sheet)> {
    let mut names = Vec::new();
    for sheet in workbook.sheets_metadata() {
        let is_offered =
            sheet.visible == SheetVisible::Visible || matches!(wanted, Wanted::Named(_));
        if sheet.typ == SheetType::WorkSheet && is_offered {
            names.push(sheet.name.clone());
        }
    }
    unpacked.choices.clone_from(&names);
    let picked = wanted.pick(&names);
    if let (Wanted::Named(name), None) = (wanted, picked) {
        return Err(no_such("sheet", name, &names));
    }
    let candidates = picked.map_or(&names[..], |at| &names[at..=at]);
    for (at, name) in candidates.iter().enumerate() {
        let (mut text, mut sheet) = text_of(workbook, name, MergedCells::default(), cancel)?;
        if sheet.rows.is_empty() {
            continue;
        }
        unpacked.assumed.push(format!("sheet {}", quoted(name)));
        // Merged cells are listed after all the values, so finding them takes another pass.
        if sheet.has_gaps
            && let merged = merged_cells(workbook, name)?
            && !merged.is_empty()
        {
            (text, sheet) = text_of(workbook, name, merged, cancel)?;
            unpacked.assumed.push("merged cells hold for all their rows".to_owned());
        }
        let others: Vec<_> =
            candidates[at + 1..].iter().filter(|other| has_values(workbook, other)).collect();
        if !others.is_empty() {
            let choice = text!("{} can choose {}", SHEET, listed(&others));
            let warning = text!("read the first sheet, {}; {}", quoted(name), choice);
            let warning = warning.offering(each_of(SHEET, others));
            unpacked.warnings.push(Diagnostic::new(Code::SkippedData, warning));
        }
        return Ok((text, sheet));
    }
    Err(Problem::new(match picked {
        Some(at) => {
            text!("the sheet {} is empty; choose another with {}", quoted(&names[at]), SHEET)
        }
        None => "every sheet is empty; check that the workbook was saved with its data".into(),
    }))
}

fn merged_cells(workbook: &mut Workbook, name: &str) -> Result<MergedCells> {
    let regions = match workbook {
        Sheets::Xlsx(xlsx) => xlsx.merge_cells_by_sheet_name(name).map_err(unreadable)?,
        Sheets::Xlsb(xlsb) => xlsb.merge_cells_by_sheet_name(name).map_err(unreadable)?,
        Sheets::Xls(xls) => xls.merge_cells_by_sheet_name(name).map_err(unreadable)?,
        // The library does not give those of OpenDocument.
        Sheets::Ods(_) => Vec::new(),
    };
    Ok(MergedCells::new(&regions))
}

fn has_values(workbook: &mut Workbook, name: &str) -> bool {
    let mut found = false;
    // Failing is the way to stop at the first value.
    let _ = visit_cells(workbook, name, &mut |_, _, _| {
        found = true;
        Err(Problem::new("enough"))
    });
    found
}

/// Calls `visit` with the row, column and value of each filled cell, in the order of the file.
fn visit_cells(workbook: &mut Workbook, name: &str, visit: Visit) -> Result<()> {
    // An xlsx sheet can be streamed, which takes far less memory than its whole rectangle.
    if let Sheets::Xlsx(xlsx) = workbook {
        let mut cells = xlsx.worksheet_cells_reader(name).map_err(unreadable)?;
        while let Some(cell) = cells.next_cell().map_err(unreadable)? {
            let (row, column) = cell.get_position();
            let value = Data::from(cell.get_value().clone());
            if value != Data::Empty {
                visit(row as usize, column as usize, &value)?;
            }
        }
        return Ok(());
    }
    let range = workbook.worksheet_range(name).map_err(unreadable)?;
    let (top, left) = range.start().unwrap_or_default();
    for (row, column, value) in range.used_cells() {
        visit(top as usize + row, left as usize + column, value)?;
    }
    Ok(())
}

/// Rows that end early are not padded here, since the width is known only at the end.
fn text_of(
    workbook: &mut Workbook,
    name: &str,
    mut merged: MergedCells,
    cancel: Cancel,
) -> Result<(Vec<u8>, Sheet)> {
    let mut ragged = Vec::new();
    let mut rows: Vec<RaggedRow> = Vec::new();
    let mut pasted_lines = Vec::new();
    let mut width = 0;
    let mut cells = 0;
    let is_exact = workbook.defined_names().iter().any(|(name, _)| name == EXACT_TEXTS);
    let mut add = |row: usize, column: usize, value: &Data| {
        cancel.check()?;
        cells += 1;
        let is_next_row = rows.last().is_none_or(|last| row > last.row);
        if is_next_row {
            rows.push(RaggedRow { row, start: ragged.len(), last_column: 0 });
        }
        let Some(current) = rows.last_mut() else { return Ok(()) };
        if !is_next_row && (row < current.row || column <= current.last_column) {
            return Err(unreadable("its cells are out of order"));
        }
        check_size((ragged.len() + column) as u64)?;
        ragged.resize(ragged.len() + column - current.last_column, b'\t');
        current.last_column = column;
        width = width.max(column + 1);
        if width == 1 {
            pasted_lines.push(value.to_string());
        }
        write_cell(value, is_exact, &mut ragged).map_err(unreadable)
    };
    visit_cells(workbook, name, &mut |row, column, value| {
        merged.pass_on(row, column, value, &mut add)
    })?;
    merged.finish_row(&mut add)?;

    check_size((ragged.len() + rows.len() * width) as u64)?;
    let mut sheet = Sheet {
        name: name.to_owned(),
        has_columns: width > 1,
        has_gaps: cells < rows.len() * width,
        ..Sheet::default()
    };
    let mut text = Vec::with_capacity(ragged.len() + rows.len());
    for (at, row) in rows.iter().enumerate() {
        sheet.rows.push((text.len(), row.row + 1));
        if sheet.has_columns {
            let end = rows.get(at + 1).map_or(ragged.len(), |next| next.start);
            text.extend_from_slice(&ragged[row.start..end]);
            text.resize(text.len() + width - 1 - row.last_column, b'\t');
        } else {
            text.extend_from_slice(pasted_lines[at].as_bytes());
        }
        text.push(b'\n');
    }
    Ok((text, sheet))
}

struct RaggedRow {
    row: usize,
    start: usize,
    last_column: usize,
}

fn write_cell(value: &Data, is_exact: bool, out: &mut Vec<u8>) -> std::io::Result<()> {
    match value {
        Data::String(text) if is_exact => write_text(text, b'\t', out),
        Data::String(text) => write_text(&tidied(text), b'\t', out),
        Data::DateTime(time) if time.is_datetime() => write_date(time, out),
        Data::Error(error) => write_text(&error.to_string(), b'\t', out),
        // Whole numbers have no point, so that the id 7 is the node "7".
        other => write!(out, "{other}"),
    }
}

fn write_date(time: &ExcelDateTime, out: &mut Vec<u8>) -> std::io::Result<()> {
    let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
    write!(out, "{year}-{month:02}-{day:02}")?;
    if (hour, minute, second) != (0, 0, 0) {
        write!(out, "T{hour:02}:{minute:02}:{second:02}")?;
    }
    Ok(())
}
