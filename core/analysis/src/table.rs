//! Results as rows and columns, and the files they are saved as.

use netspine_formats::Value;
use netspine_jobs::HeapBytes;
use netspine_presentation::{TextTable, latex, markdown, number};
use std::{io, path::Path};

/// Named columns of values, any of which may be missing.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Table {
    /// The headers.
    pub columns: Vec<String>,
    /// One value a column in each.
    pub rows: Vec<Vec<Option<Value>>>,
}

/// How a [`Table`] is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TableFormat {
    /// Comma-separated, at full precision.
    Csv,
    /// Tab-separated, at full precision.
    Tsv,
    /// A list of objects, at full precision.
    Json,
    /// A pipe table, rounded.
    Markdown,
    /// A `tabular` environment, or several for a large table, rounded.
    Latex,
    /// An Excel workbook, at full precision.
    Xlsx,
}

impl TableFormat {
    /// Whether it is for programs, and so keeps every digit.
    pub fn is_exact(self) -> bool {
        matches!(self, Self::Csv | Self::Tsv | Self::Json | Self::Xlsx)
    }
    /// The format that a file's extension names.
    pub fn from_path(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_str()?.to_ascii_lowercase();
        match name.trim_end_matches(".gz").rsplit_once('.')?.1 {
            "csv" => Some(Self::Csv),
            "tsv" => Some(Self::Tsv),
            "json" => Some(Self::Json),
            "md" => Some(Self::Markdown),
            "xlsx" => Some(Self::Xlsx),
            "tex" => Some(Self::Latex),
            _ => None,
        }
    }
}

impl Table {
    /// A table with these headers and no rows.
    pub fn new<S: Into<String>>(columns: impl IntoIterator<Item = S>) -> Self {
        Self { columns: columns.into_iter().map(Into::into).collect(), rows: Vec::new() }
    }

    /// The table for reading: each `X_std_error` column is folded into column `X` after a `±`.
    #[must_use]
    pub fn with_errors_inline(&self) -> Self {
        let mut table = self.clone();
        for (position, column) in self.columns.iter().enumerate().skip(1).rev() {
            if column.strip_suffix("_std_error") == Some(&self.columns[position - 1]) {
                for row in &mut table.rows {
                    if let [Some(Value::Float(value)), Some(Value::Float(error))] =
                        row[position - 1..=position]
                        && error > 0.0
                    {
                        row[position - 1] = Self::text(&format!(
                            "{} {}",
                            number::real(value),
                            number::spread(value, error)
                        ));
                    }
                }
                table.drop_column(column);
            }
        }
        table
    }

    /// Removes the column of this name, if there is one.
    pub fn drop_column(&mut self, name: &str) {
        if let Some(position) = self.columns.iter().position(|column| column == name) {
            self.columns.remove(position);
            for row in &mut self.rows {
                row.remove(position);
            }
        }
    }

    /// A cell that holds text.
    pub fn text(text: &str) -> Option<Value> {
        Some(Value::Text(text.to_owned()))
    }

    /// A cell as people read it: numbers rounded, a missing value as a dash.
    pub fn cell_text(cell: &Option<Value>) -> String {
        match cell {
            None => "-".to_owned(),
            Some(Value::Float(value)) => number::real(*value),
            Some(value) => value.to_string(),
        }
    }

    /// Whether a column holds names, which are aligned left, and not numbers.
    pub fn holds_names(&self, column: usize) -> bool {
        let is_name = |text: &str| {
            text.contains("; ")
                || !text.trim_start_matches(['~', '-']).starts_with(char::is_numeric)
        };
        self.rows.iter().any(|row| matches!(&row[column], Some(Value::Text(text)) if is_name(text)))
    }

    /// A cell as JSON, where a missing or infinite value is `null`.
    pub fn cell_json(cell: &Option<Value>) -> serde_json::Value {
        match cell {
            None => serde_json::Value::Null,
            Some(Value::Integer(value)) => (*value).into(),
            Some(Value::Float(value)) => (*value).into(),
            Some(Value::Boolean(value)) => (*value).into(),
            Some(value) => value.to_string().into(),
        }
    }

    /// The rows as a list of objects.
    pub fn to_json(&self) -> serde_json::Value {
        let object = |row: &Vec<Option<Value>>| {
            serde_json::Value::Object(
                self.columns.iter().cloned().zip(row.iter().map(Self::cell_json)).collect(),
            )
        };
        self.rows.iter().map(object).collect()
    }

    /// Writes the table. Text stays text in every format.
    pub fn write(&self, format: TableFormat, out: &mut dyn io::Write) -> io::Result<()> {
        let header: Vec<&str> = self.columns.iter().map(String::as_str).collect();
        let rows = self.rows.iter().cloned();
        match format {
            TableFormat::Csv => netspine_formats::write_table(&header, rows, b',', out),
            TableFormat::Tsv => netspine_formats::write_table(&header, rows, b'\t', out),
            TableFormat::Xlsx => netspine_formats::write_workbook(&header, rows, out),
            TableFormat::Json => writeln!(out, "{:#}", self.to_json()),
            TableFormat::Markdown => markdown::write(&self.rounded(), out),
            TableFormat::Latex => latex::write(&self.rounded(), out),
        }
    }

    fn rounded(&self) -> TextTable {
        let mut lines = vec![self.columns.clone()];
        for row in &self.rows {
            lines.push(row.iter().map(Self::cell_text).collect());
        }
        let holds_names = (0..self.columns.len()).map(|column| self.holds_names(column)).collect();
        TextTable { lines, holds_names }
    }
}

impl HeapBytes for Table {
    fn heap_bytes(&self) -> usize {
        self.columns.heap_bytes() + self.rows.heap_bytes()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(format: TableFormat) -> String {
        let mut table = Table::new(["name", "⟨ℓ⟩"]);
        table.rows.push(vec![Some(Value::Text("a|b_&<i>".into())), Some(Value::Float(0.12345))]);
        table.rows.push(vec![Some(Value::Text("[c".into())), None]);
        let mut bytes = Vec::new();
        table.write(format, &mut bytes).unwrap();
        String::from_utf8(bytes).unwrap()
    }

    #[test]
    fn markdown_keeps_names_as_text() {
        let expected = "| name | ⟨ℓ⟩ |\n|:--|--:|\n| a\\|b\\_\\&\\<i\\> | 0.123 |\n| \\[c | - |\n";
        assert_eq!(written(TableFormat::Markdown), expected);
    }
}
